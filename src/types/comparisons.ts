import { list, message, value } from './fields.ts';
import { onNumbers, sameRow, type Traits, transformation, validation } from './kind.ts';
import { boundOfSentBigint } from './mapping/bigints.ts';
import { toJsonValue, toJsonValues, typeOfValue } from './mapping/data.ts';
import { constOf, enumOf, type JsonSchema, NOTHING } from './mapping/json-schema.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import { onlyType, type Shape } from './mapping/shape.ts';
import { transformed } from './mapping/transformed.ts';

const comparable = value(
  'string',
  'number',
  'bigint',
  'boolean',
  'date',
  'null',
  'undefined',
  'dictionary',
);
const onComparables = { on: ['string', 'number', 'bigint', 'boolean', 'date'] } as const;
const comparison = (limits?: Traits['limits']) =>
  validation({ requirement: comparable, message }, { ...onComparables, limits });

export const comparisonKinds = {
  value: comparison(['exact']),
  not_value: comparison(),
  min_value: comparison(['min']),
  max_value: comparison(['max']),
  gt_value: comparison(['min', true]),
  lt_value: comparison(['max', true]),
  ...sameRow(validation({ requirement: list(comparable), message }, onComparables), [
    'values',
    'not_values',
  ]),
  ...sameRow(transformation({ requirement: comparable }, { ...onComparables, gives: 'same' }), [
    'to_min_value',
    'to_max_value',
  ]),
  ...sameRow(validation({ message }, onNumbers), ['integer', 'safe_integer', 'finite']),
  multiple_of: validation(
    { requirement: value('number', 'bigint'), message },
    { on: ['number', 'bigint'] },
  ),
};

type BoundKeyword = 'minimum' | 'maximum' | 'exclusiveMinimum' | 'exclusiveMaximum';

/** Valibot compares with `<=` and `>=`, which convert between types as JSON Schema never does. */
function isComparable(values: readonly unknown[], context: RuleContext, shape: Shape): boolean {
  const type = onlyType(shape);
  if (shape.types?.length === 0 || values.every((item) => typeOfValue(item) === type)) return true;
  context.refuse(
    'compares values of different types',
    'Give it values of the one type that the schema has',
  );
  return false;
}

function matching(values: unknown[], context: RuleContext, shape: Shape): unknown[] | undefined {
  return isComparable(values, context, shape) ? toJsonValues(values, context) : undefined;
}

function bound(
  keyword: BoundKeyword,
  limit: unknown,
  context: RuleContext,
  shape: Shape,
): JsonSchema | undefined {
  if (!isComparable([limit], context, shape)) return undefined;
  if (typeof limit === 'number' && !Number.isFinite(limit)) {
    return limit === (/minimum/i.test(keyword) ? -Infinity : Infinity) ? {} : NOTHING;
  }
  const json = toJsonValue(limit, context.settings);
  if (typeof json === 'number') return { [keyword]: json };
  if (typeof limit === 'bigint' && context.settings.isCoerced) {
    const [side, step] = /minimum/i.test(keyword)
      ? (['minimum', 1n] as const)
      : (['maximum', -1n] as const);
    const keywords = boundOfSentBigint(side, keyword === side ? limit : limit + step);
    if (keywords) return keywords;
  }
  if (limit instanceof Date && json) {
    // The keywords of ajv-formats: the standard has none for the order of dates.
    const name = `format${keyword.charAt(0).toUpperCase()}${keyword.slice(1)}`;
    return { format: 'date-time', [name]: json };
  }
  const remedy = typeof limit === 'bigint' ? "Set bigintStrategy to 'integer'" : undefined;
  return context.refuse('orders values that are not numbers in JSON', remedy);
}

function multipleOf(divisor: number | bigint, context: RuleContext): JsonSchema | undefined {
  if (typeof divisor === 'bigint' && context.settings.bigintStrategy !== 'integer') {
    return context.refuse(
      'divides values that are not numbers in JSON',
      "Set bigintStrategy to 'integer'",
    );
  }
  const size = Math.abs(Number(divisor));
  if (size === Infinity) return { const: 0 };
  return size ? { multipleOf: size } : NOTHING;
}

/** A clamped number is within the new bound, and within an earlier one on the other side of it. */
function clamp(
  side: 'minimum' | 'maximum',
  limit: unknown,
  context: RuleContext,
  shape: Shape,
): Shape {
  const type = typeOfValue(limit) === onlyType(shape) ? onlyType(shape) : undefined;
  if (type !== 'number' || !Number.isFinite(limit)) return transformed(context, shape, { type });
  const [opposite, pick] =
    side === 'minimum' ? (['maximum', Math.max] as const) : (['minimum', Math.min] as const);
  const earlier = shape.json[opposite];
  const json: JsonSchema = {
    type: shape.json.type === 'integer' && Number.isInteger(limit) ? 'integer' : 'number',
    [side]: limit,
    ...(earlier !== undefined && { [opposite]: pick(earlier, limit as number) }),
  };
  return transformed(context, shape, { type, json });
}

export const comparisonToJsonSchema = {
  value: ({ requirement }, ...rest) => {
    const values = matching([requirement], ...rest);
    return values && constOf(values);
  },
  not_value: ({ requirement }, ...rest) => {
    const values = matching([requirement], ...rest);
    return values && { not: constOf(values) };
  },
  values: ({ requirement }, ...rest) => {
    const values = matching(requirement, ...rest);
    return values && enumOf(values);
  },
  not_values: ({ requirement }, ...rest) => {
    const values = matching(requirement, ...rest);
    return values && (values.length ? { not: enumOf(values) } : {});
  },
  min_value: ({ requirement }, ...rest) => bound('minimum', requirement, ...rest),
  max_value: ({ requirement }, ...rest) => bound('maximum', requirement, ...rest),
  gt_value: ({ requirement }, ...rest) => bound('exclusiveMinimum', requirement, ...rest),
  lt_value: ({ requirement }, ...rest) => bound('exclusiveMaximum', requirement, ...rest),
  to_min_value: ({ requirement }, ...rest) => clamp('minimum', requirement, ...rest),
  to_max_value: ({ requirement }, ...rest) => clamp('maximum', requirement, ...rest),
  integer: () => ({ type: 'integer' }),
  safe_integer: () => ({
    type: 'integer',
    minimum: Number.MIN_SAFE_INTEGER,
    maximum: Number.MAX_SAFE_INTEGER,
  }),
  // Every number in JSON is finite.
  finite: () => ({}),
  multiple_of: ({ requirement }, context) => multipleOf(requirement, context),
} satisfies JsonSchemaRules<typeof comparisonKinds>;
