import { message, number, optional, value } from './fields.ts';
import { type Kind, type Measure, onObjects, onStrings, validation } from './kind.ts';
import type { JsonSchema } from './mapping/json-schema.ts';
import type { CheckRule, JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import { hasChange, type Shape } from './mapping/shape.ts';
import { between, type Unit } from './mapping/size.ts';

type Bound<TMeasure extends string> = TMeasure | `${'min' | 'max' | 'not'}_${TMeasure}`;

/** Each measure has an exact, a lowest, a highest and a forbidden count. */
function bounds<TMeasure extends Measure, TKind extends Kind>(
  measure: TMeasure,
  kind: TKind,
): Record<Bound<TMeasure>, TKind> {
  const rows = (['exact', 'min', 'max', 'not'] as const).map((bound) => [
    bound === 'exact' ? measure : `${bound}_${measure}`,
    { ...kind, counts: [bound, measure] },
  ]);
  return Object.fromEntries(rows);
}

const count = { requirement: number, message };
const locales = optional(value('string', 'array', 'dictionary'));
const onLengths = { on: ['string', 'array'] } as const;

export const countKinds = {
  ...bounds('length', validation(count, onLengths)),
  empty: validation({ message }, { ...onLengths, counts: ['max', 'length'] }),
  non_empty: validation({ message }, { ...onLengths, counts: ['not', 'length'] }),
  ...bounds('size', validation(count, { on: ['map', 'set', 'blob'] })),
  ...bounds('entries', validation(count, onObjects)),
  ...bounds('bytes', validation(count, onStrings)),
  ...bounds('code_points', validation(count, onStrings)),
  ...bounds('graphemes', validation(count, onStrings)),
  ...bounds('words', validation({ locales, ...count }, onStrings)),
};

type Range = (
  min: number,
  max: number,
  context: RuleContext,
  shape: Shape,
) => JsonSchema | undefined;

const UNITS: Readonly<Record<string, Unit>> = {
  string: 'Length',
  blob: 'Length',
  array: 'Items',
  set: 'Items',
  object: 'Properties',
};

const ownSize: Range = (min, max, context, shape) => {
  if (shape.types?.includes('map')) {
    return shape.count?.(min, max) ?? context.refuse('counts a map that has no single form');
  }
  if (hasChange(shape, 'resized') && context.settings.typeMode !== 'output') {
    const keywords = shape.count?.(min, max);
    if (keywords || context.seesChange(shape, 'resized')) return keywords;
  }
  const units = shape.types?.flatMap((type) => UNITS[type] ?? []) ?? [];
  return Object.assign({}, ...units.map((unit) => between(unit, min, max)));
};

const inOtherUnit: Range = (_min, _max, context) =>
  context.refuse('counts in a unit that JSON Schema lacks');

/** Only an empty string has no bytes and no graphemes. */
const inTextUnit: Range = (min, max, context, shape) =>
  (min <= 1 && (max < 1 || max === Infinity) ? ownSize : inOtherUnit)(min, max, context, shape);

/** Gives each measure its four rules. A count of `NaN` equals nothing, and bounds nothing. */
function boundRules<TMeasure extends string>(
  ranges: Record<TMeasure, Range>,
): Record<Bound<TMeasure>, CheckRule<{ requirement: number }>> {
  const rules: Record<string, CheckRule<{ requirement: number }>> = {};
  const or = (number: number, other: number): number => (Number.isNaN(number) ? other : number);
  for (const [measure, range] of Object.entries<Range>(ranges)) {
    const exactly: CheckRule<{ requirement: number }> = ({ requirement }, ...rest) =>
      range(or(requirement, -1), or(requirement, -1), ...rest);
    rules[measure] = exactly;
    rules[`min_${measure}`] = ({ requirement }, ...rest) =>
      range(or(requirement, -1), Infinity, ...rest);
    rules[`max_${measure}`] = ({ requirement }, ...rest) =>
      range(-1, or(requirement, Infinity), ...rest);
    rules[`not_${measure}`] = (...all) => {
      const forbidden = exactly(...all);
      return forbidden && { not: forbidden };
    };
  }
  return rules as ReturnType<typeof boundRules<TMeasure>>;
}

export const countToJsonSchema = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ boundRules({
    length: ownSize,
    size: ownSize,
    entries: ownSize,
    code_points: ownSize,
    bytes: inTextUnit,
    graphemes: inTextUnit,
    words: inOtherUnit,
  }),
  {
    empty: (_: unknown, context: RuleContext, shape: Shape) => ownSize(-1, 0, context, shape),
    non_empty: (_: unknown, context: RuleContext, shape: Shape) =>
      ownSize(1, Infinity, context, shape),
  },
) satisfies JsonSchemaRules<typeof countKinds>;
