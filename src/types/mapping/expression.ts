import type { Keys, Operation } from '../operators.ts';
import { runOf } from '../operators.ts';
import type { OperatorName } from '../rule-expression.ts';
import { enumOf, ifThenElse, type JsonSchema, NOTHING } from './json-schema.ts';
import { patternOf } from './regex.ts';
import type { RuleContext } from './rule.ts';
import { hasChange, type Shape } from './shape.ts';
import { between } from './size.ts';
import { ALL, atKey, both, either, opposite, type Test, testOf } from './tests.ts';

/** Ends the conversion of an expression. Without a message, it has been reported already. */
class Inexact extends Error {}

/** Whether a condition is exactly true, or exactly false. */
type Verdicts = (verdict: boolean) => Test;

interface Scope {
  readonly context: RuleContext;
  readonly shape: Shape;
}

type Converter = (operands: unknown[], scope: Scope) => Verdicts;

const JSON_TYPES = ['string', 'number', 'boolean', 'array', 'object', 'null', 'undefined'];

function pathOf(operand: unknown): Keys {
  const [name, ...keys] = Array.isArray(operand) ? operand : [];
  if (name === 'field' || name === 'input') return keys;
  throw new Inexact(name ? `computes a value with ${name}` : 'has a test that reads no field');
}

/** What the conversion knows of a field. */
interface Field {
  readonly shape: Shape;
  /** Lifts a test of its value to a test of the input. A missing field fails, but for its default. */
  lift(test: Test, takes: (value: unknown) => boolean): Test;
}

function fieldOf(operand: unknown, { context, shape }: Scope, needsValue: boolean): Field {
  const path = pathOf(operand);
  const shapes = [shape];
  const assertUnchanged = (one: Shape, ...changes: Parameters<typeof hasChange>[1][]): void => {
    if (context.seesChange(one, ...changes)) throw new Inexact();
  };
  for (const key of path) {
    if (typeof key !== 'string') throw new Inexact('reads an item by its index');
    const owner = shapes.at(-1) as Shape;
    assertUnchanged(owner, 'replaced');
    const entry = owner.entries?.get(key);
    if (!entry) assertUnchanged(owner, 'partReplaced', 'stripped', 'filled');
    shapes.push(entry ?? { json: {} });
  }
  const own = shapes.at(-1) as Shape;
  // Text that is trimmed, say, is still there.
  const staysPresent =
    own.json.type === 'string' &&
    own.types?.includes('string') &&
    own.types.every((type) => type === 'string' || type === 'undefined');
  if (needsValue || !staysPresent) assertUnchanged(own, 'replaced');
  if (needsValue && own.types?.some((type) => !JSON_TYPES.includes(type))) {
    throw new Inexact('tests a value whose JSON form has another type');
  }
  const lift: Field['lift'] = (test, takes) =>
    path.reduceRight((inner, key, index) => {
      const [owner, entry] = [shapes[index] as Shape, shapes[index + 1] as Shape];
      const isFilled = entry.absent === 'filled' && context.settings.typeMode !== 'output';
      const fill = entry.json.default;
      if (isFilled && (entry !== own || fill === undefined || hasChange(entry, 'filled'))) {
        throw new Inexact('looks into a default');
      }
      return atKey(key as string, inner, {
        whenMissing: isFilled && takes(fill),
        isObject: owner.json.type === 'object',
      });
    }, test);
  return { shape: own, lift };
}

/** A test of one field, which is unknown unless the field has the JSON type `on` (any, without it). */
function ofField(
  operand: unknown,
  scope: Scope,
  passes: JsonSchema,
  run: (value: unknown) => unknown,
  on?: JsonSchema['type'] & string,
): Verdicts {
  const { shape, lift } = fieldOf(operand, scope, true);
  const isKnown = on ? shape.json.type === on : !!shape.types && !shape.types.includes('null');
  const applies = isKnown ? ALL : on ? testOf({ type: on }) : opposite(testOf({ type: 'null' }));
  return (verdict) => {
    const test = verdict ? testOf(passes) : opposite(testOf(passes));
    return lift(both(verdict && !on ? [test] : [applies, test]), (value) => run(value) === verdict);
  };
}

const FLIPPED: Readonly<Record<string, OperatorName>> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};
const BOUNDS: Readonly<Record<string, string>> = {
  '<': 'exclusiveMaximum',
  '<=': 'maximum',
  '>': 'exclusiveMinimum',
  '>=': 'minimum',
};

function jsonConstant(value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value;
  throw new Inexact(
    Array.isArray(value)
      ? 'compares two values that vary'
      : 'compares with a value that JSON lacks',
  );
}

function compareCount(
  name: OperatorName,
  [measure, operand]: Operation,
  bound: number,
  scope: Scope,
): Verdicts {
  const min = name[0] === '<' ? 0 : name === '>' ? Math.floor(bound) + 1 : Math.ceil(bound);
  const max = name[0] === '>' ? Infinity : name === '<' ? Math.ceil(bound) - 1 : Math.floor(bound);
  const types = fieldOf(operand, scope, true).shape.types ?? JSON_TYPES;
  const isText = measure === 'codePoints' || !types.includes('array');
  // Whether a text is empty is all that code units and code points agree on.
  if (
    measure === 'length' &&
    types.includes('string') &&
    !(isText && min <= 1 && (max < 1 || max === Infinity))
  ) {
    throw new Inexact('counts text with length, where JSON Schema counts as codePoints does');
  }
  const run = (value: unknown): unknown => runOf(name)(runOf(measure)(value), bound);
  return ofField(
    operand,
    scope,
    between(isText ? 'Length' : 'Items', min, max),
    run,
    isText ? 'string' : 'array',
  );
}

function compare(name: OperatorName, [left, right]: unknown[], scope: Scope): Verdicts {
  if (!Array.isArray(left) && Array.isArray(right))
    return compare(FLIPPED[name] ?? name, [right, left], scope);
  if (name === '!=') return (verdict) => compare('==', [left, right], scope)(!verdict);
  const [first, second] = [left, right].map((one) => (Array.isArray(one) ? one[0] : undefined));
  if (name === '==' && first === 'present' && second === 'present') {
    const [a, b] = [verdictsOf(left, scope), verdictsOf(right, scope)];
    return (verdict) => either([both([a(true), b(verdict)]), both([a(false), b(!verdict)])]);
  }
  const constant = jsonConstant(right);
  if (typeof constant === 'number' && (first === 'length' || first === 'codePoints')) {
    return compareCount(name, left as Operation, constant, scope);
  }
  const run = (value: unknown): unknown => runOf(name)(value, constant);
  if (name === '==') return ofField(left, scope, { const: constant }, run);
  if (typeof constant !== 'number') throw new Inexact('puts values in order that are no numbers');
  return ofField(left, scope, { type: 'number', [BOUNDS[name] as string]: constant }, run);
}

const compares =
  (name: OperatorName): Converter =>
  (operands, scope) =>
    compare(name, operands, scope);

const joins =
  (unanimous: boolean): Converter =>
  (operands, scope) =>
  (verdict) =>
    (verdict === unanimous ? both : either)(operands.map((one) => verdictsOf(one, scope)(verdict)));

const isThere =
  (takesNull: boolean): Converter =>
  ([operand], scope) => {
    const { shape, lift } = fieldOf(operand, scope, false);
    const isNeverNull = shape.types && !shape.types.includes('null');
    const test = takesNull || isNeverNull ? ALL : opposite(testOf({ type: 'null' }));
    const lifted = lift(test, (value) => takesNull || value !== null);
    return (verdict) => (verdict ? lifted : opposite(lifted));
  };

const isTrue =
  (name: OperatorName): Converter =>
  (keys, scope) =>
    ofField([name, ...keys], scope, { const: true }, (value) => value, 'boolean');

/** How each operator is written where it stands as a condition. Those with `undefined` cannot be. */
const CONVERTERS: Readonly<Record<OperatorName, Converter | undefined>> = {
  field: /* @__PURE__ */ isTrue('field'),
  input: /* @__PURE__ */ isTrue('input'),
  '==': /* @__PURE__ */ compares('=='),
  '!=': /* @__PURE__ */ compares('!='),
  '<': /* @__PURE__ */ compares('<'),
  '<=': /* @__PURE__ */ compares('<='),
  '>': /* @__PURE__ */ compares('>'),
  '>=': /* @__PURE__ */ compares('>='),
  in: ([operand, ...options], scope) =>
    ofField(operand, scope, enumOf(options.map(jsonConstant)), (value) =>
      runOf('in')([value, ...options]),
    ),
  and: /* @__PURE__ */ joins(true),
  or: /* @__PURE__ */ joins(false),
  not:
    ([operand], scope) =>
    (verdict) =>
      verdictsOf(operand, scope)(!verdict),
  present: /* @__PURE__ */ isThere(false),
  given: /* @__PURE__ */ isThere(true),
  if:
    ([condition, yes, no], scope) =>
    (verdict) => {
      const asked = verdictsOf(condition, scope)(true);
      const [first, second] = [verdictsOf(yes, scope)(verdict), verdictsOf(no, scope)(verdict)];
      if (second.yes === NOTHING) return both([asked, first]);
      return {
        yes: ifThenElse(asked.yes, first.yes, second.yes),
        no: ifThenElse(asked.yes, first.no, second.no),
      };
    },
  matches: ([operand, regex], scope) => {
    const pattern = patternOf(regex as RegExp, scope.context);
    if (pattern === undefined) throw new Inexact();
    return ofField(
      operand,
      scope,
      { pattern },
      (value) => runOf('matches')(value, regex),
      'string',
    );
  },
  coalesce: undefined,
  '+': undefined,
  '-': undefined,
  '*': undefined,
  '/': undefined,
  '%': undefined,
  div: undefined,
  length: undefined,
  codePoints: undefined,
  bytes: undefined,
  lower: undefined,
  upper: undefined,
  trim: undefined,
  includes: undefined,
  typeOf: undefined,
  now: undefined,
  today: undefined,
  date: undefined,
  shift: undefined,
  abs: undefined,
  floor: undefined,
  float32: undefined,
  number: undefined,
  scaled: undefined,
  concat: undefined,
  slice: undefined,
  remove: undefined,
  text: undefined,
  json: undefined,
  parseJson: undefined,
  at: undefined,
  has: undefined,
  rectangular: undefined,
  epoch: undefined,
};

function verdictsOf(operand: unknown, scope: Scope): Verdicts {
  if (!Array.isArray(operand)) return (verdict) => (operand === verdict ? ALL : opposite(ALL));
  const [name, ...operands] = operand as unknown as Operation;
  const convert = CONVERTERS[name];
  if (!convert) throw new Inexact(`computes a value with ${name}`);
  return convert(operands, scope);
}

/** The keywords that hold just where a rule does. It is refused if there are none. */
export function convertExpression(
  expression: unknown,
  context: RuleContext,
  shape: Shape,
): JsonSchema | undefined {
  try {
    const { no: passes } = verdictsOf(expression, { context, shape })(false);
    return 'if' in passes ? passes : { allOf: [passes] };
  } catch (error) {
    if (!(error instanceof Inexact)) throw error;
    if (!error.message) return undefined;
    return context.refuse(`${error.message}, which JSON Schema cannot`);
  }
}
