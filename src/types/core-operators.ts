import {
  allTrue,
  anyTrue,
  asDate,
  calculate,
  compareValues,
  equalsAny,
  includesValue,
  lengthOf,
  negate,
  shiftValue,
  todayIn,
  typeNameOf,
  withText,
} from '../runtime/operations.ts';
import type { OperatorName } from './rule-expression.ts';

/** The types that a rule tells apart. A set of them is a number, with a bit for each. */
const TYPE_NAMES = [
  'string',
  'number',
  'bigint',
  'boolean',
  'date',
  'array',
  'object',
  'null',
  'undefined',
] as const;

export const STRING = 1;
export const NUMBER = 2;
export const BIGINT = 4;
export const BOOLEAN = 8;
export const DATE = 16;
export const ARRAY = 32;
/** Any other value. */
export const OBJECT = 64;
export const NULL = 128;
export const UNDEFINED = 256;
export const NUMERIC = 6;
const COMPARABLE = 31;
export const PRESENT = 127;
export const MISSING = 384;
export const ANY = 511;

export function typeNamed(name: string): number {
  const index = (TYPE_NAMES as readonly string[]).indexOf(name);
  return index < 0 ? OBJECT : 1 << index;
}

export function typeOfValue(value: unknown): number {
  return typeNamed(typeNameOf(value) ?? `${value}`);
}

export function namesOfTypes(types: number): (typeof TYPE_NAMES)[number][] {
  return TYPE_NAMES.filter((_, index) => types & (1 << index));
}

export const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'] as const;

/** An operand that is written out, and never computed. */
export type Constant = 'key' | 'integer' | 'pattern' | 'unit' | 'zone';

/** What an operator does. It never throws. Operands that repeat come as one list. */
export type Run = (...operands: never[]) => unknown;

/** One row of the table of operators. */
export interface Operator {
  /** For each operand, the types of an expression or the sort of a constant. */
  readonly takes: readonly (number | Constant)[];
  /** The last operand may be left out, or may repeat. */
  readonly last?: 'optional' | 'repeats';
  /** The types of its result. Without them, it gives one of the operands that take any type. */
  readonly gives?: number;
  /** It compares its first operand with the others. */
  readonly compares?: true;
  /** Its result changes with time. */
  readonly readsClock?: true;
  /** One without it gives the input at the path of its operands. */
  readonly run?: Run;
}

/** The operators that only SQL's checks need. */
export type ConversionName =
  | 'abs'
  | 'floor'
  | 'float32'
  | 'number'
  | 'scaled'
  | 'bytes'
  | 'concat'
  | 'slice'
  | 'remove'
  | 'text'
  | 'json'
  | 'parseJson'
  | 'at'
  | 'has'
  | 'rectangular'
  | 'epoch';

type CoreName = Exclude<OperatorName, ConversionName>;

/** Operators by name. */
export type Operators = Readonly<Record<OperatorName, Operator>>;

const comparison = (operator: string): Operator => ({
  takes: [COMPARABLE, COMPARABLE],
  gives: BOOLEAN,
  compares: true,
  run: (left, right) => compareValues(left, operator, right),
});

const arithmetic = (operator: string): Operator => ({
  takes: [NUMERIC, NUMERIC],
  gives: NUMERIC,
  run: (left, right) => calculate(left, operator, right),
});

const chained = (operator: string): Operator => ({
  ...arithmetic(operator),
  last: 'repeats',
  run: (values: unknown[]) => values.reduce((left, right) => calculate(left, operator, right)),
});

const onText = (gives: number, use: (text: string) => unknown): Operator => ({
  takes: [STRING],
  gives,
  run: (value) => withText(value, use),
});

/** The operators that forms need. The `rule` of `belikto/loader` has only these. */
export function coreOperators(): Readonly<Record<CoreName, Operator>> {
  return {
    field: { takes: ['key'], last: 'repeats' },
    input: { takes: [] },
    '==': comparison('=='),
    '!=': comparison('!='),
    '<': comparison('<'),
    '<=': comparison('<='),
    '>': comparison('>'),
    '>=': comparison('>='),
    in: {
      ...comparison('=='),
      last: 'repeats',
      run: (values: unknown[]) => equalsAny(values[0], values.slice(1)),
    },
    and: { takes: [BOOLEAN], last: 'repeats', gives: BOOLEAN, run: allTrue },
    or: { takes: [BOOLEAN], last: 'repeats', gives: BOOLEAN, run: anyTrue },
    not: { takes: [BOOLEAN], gives: BOOLEAN, run: negate },
    present: { takes: [ANY], gives: BOOLEAN, run: (value) => value != null },
    given: { takes: [ANY], gives: BOOLEAN, run: (value) => value !== undefined },
    if: {
      takes: [BOOLEAN, ANY, ANY],
      last: 'optional',
      run: (condition, yes, no) => (condition === true ? yes : no) ?? null,
    },
    coalesce: {
      takes: [ANY],
      last: 'repeats',
      run: (values: unknown[]) => values.find((value) => value != null) ?? null,
    },
    '+': chained('+'),
    '-': arithmetic('-'),
    '*': chained('*'),
    '/': arithmetic('/'),
    '%': arithmetic('%'),
    div: arithmetic('div'),
    length: { takes: [STRING | ARRAY], gives: NUMBER, run: lengthOf },
    codePoints: onText(NUMBER, (text) => [...text].length),
    lower: onText(STRING, (text) => text.toLowerCase()),
    upper: onText(STRING, (text) => text.toUpperCase()),
    trim: onText(STRING, (text) => text.trim()),
    matches: {
      takes: [STRING, 'pattern'],
      gives: BOOLEAN,
      run: (value, pattern: RegExp) => withText(value, (text) => pattern.test(text)),
    },
    includes: { takes: [STRING | ARRAY, COMPARABLE], gives: BOOLEAN, run: includesValue },
    typeOf: { takes: [ANY], gives: STRING, run: typeNameOf },
    now: { takes: [], gives: DATE, readsClock: true, run: () => new Date() },
    today: { takes: ['zone'], last: 'optional', gives: DATE, readsClock: true, run: todayIn },
    date: { takes: [STRING | DATE], gives: DATE, run: asDate },
    shift: { takes: [STRING | DATE, NUMERIC, 'unit'], gives: DATE, run: shiftValue },
  };
}

/** An expression as table-driven code sees it. */
export type Operation = readonly [operator: OperatorName, ...operands: unknown[]];

export type Keys = readonly (string | number)[];

/** The paths that an expression reads, each once and in the order written. `input` is `[]`. */
export function pathsOf(expression: unknown): Keys[] {
  const paths = new Map<string, Keys>();
  const visit = (operand: unknown): void => {
    if (!Array.isArray(operand)) return;
    const rest = operand.slice(1);
    if (operand[0] === 'field' || operand[0] === 'input') paths.set(JSON.stringify(rest), rest);
    else rest.forEach(visit);
  };
  visit(expression);
  return [...paths.values()];
}

/** The paths that must be typed for a rule to run. None if it waits for the whole input. */
export function partialPathsOf(expression: unknown): Keys[] {
  const paths = pathsOf(expression);
  return paths.every((path) => path.length) ? paths : [];
}
