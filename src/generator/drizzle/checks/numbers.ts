import { type Expression, needing } from './expressions.ts';
import type { Comparison, Operator, Term } from './model.ts';
import { constant, isConstant, refuse } from './terms.ts';

/** The decimal places to which a `numeric` with no scale is held, where a rule calculates with it. */
export const MOST_PLACES = 30;

export function isNumeric({ type }: Term): boolean {
  return type === 'integer' || type === 'decimal' || type === 'float';
}

/** A number's text as a count of its last decimal place, and how many places it has. */
function unitsOf(text: string): [units: bigint, scale: number] {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^\s*([+-]?)(?=\.?\d)(\d*)\.?(\d*?)0*(?:e([+-]?\d{1,3}))?\s*$/i.exec(text) ??
    refuse(`${text} is not a plain number`);
  const scale = fraction.length - Number(exponent);
  const units = BigInt(`${sign}0${whole}${fraction}`) * 10n ** BigInt(Math.max(-scale, 0));
  return [units, Math.max(scale, 0)];
}

export function numberConstant(text: string): Term {
  const [units, scale] = unitsOf(text);
  const number = Number(text) || 0;
  const isExact = Number.isFinite(number) && `${unitsOf(`${number}`)}` === `${[units, scale]}`;
  const held = isExact && (scale || Number.isSafeInteger(number)) ? 'number' : 'bigint';
  const value = held === 'number' ? number : units;
  const bits = [32, 64].find((size) => BigInt.asIntN(size, units) === units);
  if (/[.e]/i.test(text) || !bits) return constant('decimal', value, { held, scale, label: text });
  return constant('integer', value, { held, scale, bits, range: [units, units], label: text });
}

/** An exact number as a bigint that counts steps of so many decimal places. */
export function toUnits(term: Term, scale: number): Expression {
  const { expression, held, scale: own = 0 } = term;
  const factor = 10n ** BigInt(scale - own);
  // Its text says more than a bigint with so many zeros.
  if (isConstant(term) && expression && scale - own > 6) return ['scaled', term.label, scale];
  if (isConstant(term))
    return (held === 'bigint' ? (expression as bigint) : unitsOf(`${expression}`)[0]) * factor;
  if (held === 'bigint') return factor === 1n ? expression : ['*', expression, factor];
  return ['scaled', needing('fewPlaces', expression), scale];
}

/** A number as the nearest float. */
export function toFloat(term: Term): Expression {
  const { expression, held, scale } = term;
  if (held === 'number') return expression;
  if (isConstant(term)) return Number(`${expression}e-${scale}`);
  if (held === 'bigint' && scale) refuse('it mixes floats with the result of decimal arithmetic');
  return ['number', expression];
}

/** Two decimals of at most 15 digits differ as floats too. */
function fitsFloat({ held, column, range }: Term): boolean {
  if (held !== 'text') return held === 'number';
  return !range && (column?.sizes[0] ?? (column?.dialect === 'mysql' ? 10 : Infinity)) <= 15;
}

/** Numbers in one form, and a term without a value that describes it. */
export function alignNumbers(terms: readonly Term[]): [Expression[], Partial<Term>] {
  const types = terms.map(({ type }) => type);
  const type = (['float', 'decimal'] as const).find((one) => types.includes(one)) ?? 'integer';
  const ends = terms.flatMap(({ range = [] }) => range).sort((a, b) => (a < b ? -1 : 1));
  const shape = {
    type,
    scale: Math.max(...terms.map(({ scale = 0 }) => scale)),
    bits: Math.max(...terms.map(({ bits = 64 }) => bits)),
    range: type === 'integer' ? ([ends[0], ends.at(-1)] as [bigint, bigint]) : undefined,
    isUnsigned: terms.every(({ isUnsigned }) => isUnsigned),
  } as const;
  if (type === 'float' || terms.every(fitsFloat))
    return [terms.map(toFloat), { ...shape, held: 'number' }];
  return [terms.map((term) => toUnits(term, shape.scale)), { ...shape, held: 'bigint' }];
}

export function compareNumbers(left: Term, operator: Operator, right: Term): Comparison {
  const [operands] = alignNumbers([left, right]);
  return { is: 'comparison', operator, left, right, operands: operands as [unknown, unknown] };
}
