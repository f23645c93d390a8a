import { type ComparisonName, MIRRORED } from '../comparison-operators.ts';
import type { Operation } from '../operators.ts';
import { runOf } from '../operators.ts';
import type { OperatorName } from '../rule-expression.ts';
import {
  fieldOf,
  Inexact,
  JSON_TYPES,
  ofField,
  type Scope,
  type Verdicts,
} from './expression-fields.ts';
import { enumOf, ifThenElse, type JsonSchema, NOTHING } from './json-schema.ts';
import { patternOf } from './regex.ts';
import type { RuleContext } from './rule.ts';
import type { Shape } from './shape.ts';
import { between } from './size.ts';
import { ALL, both, either, opposite, testOf } from './tests.ts';

type Converter = (operands: unknown[], scope: Scope) => Verdicts;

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
  name: ComparisonName,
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

function compare(name: ComparisonName, [left, right]: unknown[], scope: Scope): Verdicts {
  if (!Array.isArray(left) && Array.isArray(right))
    return compare(MIRRORED[name], [right, left], scope);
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
  (name: ComparisonName): Converter =>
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
