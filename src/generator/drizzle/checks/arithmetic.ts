import { integerRange } from '../database/columns.ts';
import { all, any, not, present } from './conditions.ts';
import { needing } from './expressions.ts';
import type { Scope, Term, Translator, Translators } from './model.ts';
import {
  alignNumbers,
  compareNumbers,
  isNumeric,
  numberConstant,
  toFloat,
  toUnits,
} from './numbers.ts';
import { computed, isConstant, phrase, refuse } from './terms.ts';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

function clamped(
  [least, most]: readonly [bigint, bigint],
  min: bigint,
  max: bigint,
): [bigint, bigint] {
  const clamp = (end: bigint): bigint => (end < min ? min : end < max ? end : max);
  return [clamp(least), clamp(most)];
}

function magnitude([min, max]: readonly [bigint, bigint]): bigint {
  return -min > max ? -min : max;
}

/** The range of an operand. A number that a rule calculates with has to be a safe integer. */
function rangeOf({ range = [0n, 0n], held }: Term): readonly [bigint, bigint] {
  return held === 'number' ? clamped(range, -SAFE, SAFE) : range;
}

function resultRange(operator: string, left: Term, right: Term): [bigint, bigint] {
  const [[a, b], [c, d]] = [rangeOf(left), rangeOf(right)];
  if (operator === '+') return [a + c, b + d];
  if (operator === '-') return [a - d, b - c];
  if (operator === '%') return [a < 0n ? 1n - magnitude([c, d]) : 0n, magnitude([c, d]) - 1n];
  if (operator === 'div')
    return c >= 0n ? [a < 0n ? a : 0n, b] : [-magnitude([a, b]), magnitude([a, b])];
  const products = [a * c, a * d, b * c, b * d].sort((x, y) => (x < y ? -1 : 1));
  return [products[0], products[3]] as [bigint, bigint];
}

/** An integer that overflows its type is an error. */
export function withinType(term: Term, scope: Scope): Term {
  const [min, max] = integerRange(term.bits ?? 64, Boolean(term.isUnsigned));
  const [least, most] = term.range as [bigint, bigint];
  const bounds = [
    ...(least < min ? [compareNumbers(term, '>=', numberConstant(`${min}`))] : []),
    ...(most > max ? [compareNumbers(term, '<=', numberConstant(`${max}`))] : []),
  ];
  scope.require(all(bounds), 'Is out of the range that the database can calculate in');
  return { ...term, range: clamped([least, most], min, max) };
}

function integerArithmetic(operator: string, left: Term, right: Term, scope: Scope): Term {
  const range = resultRange(operator, left, right);
  // A float's quotient may round up to a whole number that the true one is just short of.
  const limit = operator === 'div' ? 2n ** 32n : SAFE;
  const isSmall = left.held === 'number' && right.held === 'number' && magnitude(range) <= limit;
  const operands = [left, right].map((term) =>
    needing('safeInteger', isSmall ? term.expression : toUnits(term, 0)),
  );
  const isMysql = scope.dialect === 'mysql';
  const result = computed('integer', [operator, ...operands], [left, right], {
    held: isSmall ? 'number' : 'bigint',
    scale: 0,
    range,
    bits: isMysql ? 64 : Math.max(left.bits ?? 64, right.bits ?? 64),
    isUnsigned: left.isUnsigned || (operator !== '%' && right.isUnsigned),
  });
  return withinType(result, scope);
}

/** `0.25` for 4, where the database's quotient is sure to have room for every digit. */
function reciprocalOf(dividend: Term, { expression }: Term): Term | undefined {
  const digits = dividend.bits && dividend.bits <= 32 ? 10 : dividend.column?.sizes[0];
  const divides =
    typeof expression === 'number' && Number.isInteger(expression) && 10_000 % expression === 0;
  return divides && digits && digits <= 12 ? numberConstant(`${1 / expression}`) : undefined;
}

function decimalArithmetic(operator: string, left: Term, right: Term): Term {
  const reciprocal = operator === '/' && reciprocalOf(left, right);
  if (reciprocal) return decimalArithmetic('*', left, reciprocal);
  if (operator === '/' || operator === 'div')
    refuse('it divides decimals, which the database rounds');
  const [a, b] = [left.scale ?? 0, right.scale ?? 0];
  const scale = operator === '*' ? a + b : Math.max(a, b);
  const scales = operator === '*' ? [a, b] : [scale, scale];
  const operands = [left, right].map((term, index) => toUnits(term, scales[index] as number));
  return computed('decimal', [operator, ...operands], [left, right], { held: 'bigint', scale });
}

function floatArithmetic(operator: string, left: Term, right: Term, scope: Scope): Term {
  const operands = [left, right].map((term) => needing('moderate', toFloat(term)));
  const isSingle =
    scope.dialect === 'postgresql' &&
    [left, right].every(({ type, bits }) => type === 'float' && bits === 32);
  const expression = isSingle ? ['float32', [operator, ...operands]] : [operator, ...operands];
  return computed('float', expression, [left, right], { held: 'number', bits: isSingle ? 32 : 64 });
}

/** SQLite's numbers have no fixed type: it divides as integers those values that are integers. */
function sqliteArithmetic(operator: string, left: Term, right: Term): Term {
  const isWhole = left.type === 'integer' && right.type === 'integer';
  const divides = operator === '/' || operator === '%';
  if (operator === '%' && !isWhole) refuse('it takes the remainder of a float');
  const operands = [left, right].map((term) => {
    const expression = needing('moderate', toFloat(term));
    return divides && isWhole ? needing('wholeNumber', expression) : expression;
  });
  const expression = [isWhole && operator === '/' ? 'div' : operator, ...operands];
  const result = computed(isWhole ? 'integer' : 'float', expression, [left, right], {
    held: 'number',
  });
  return divides && !(isConstant(right) && right.expression)
    ? { ...result, isNullable: true }
    : result;
}

const WORDS: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '%': 'modulo',
};

export function arithmetic(operator: string, left: Term, right: Term, scope: Scope): Term {
  const { dialect } = scope;
  const types = [left.type, right.type];
  const divides = !'+-*'.includes(operator);
  // SQLite makes null of a division by zero.
  if (divides && dialect !== 'sqlite' && !(isConstant(right) && right.expression))
    scope.require(any([not(present(left)), compareNumbers(right, '!=', numberConstant('0'))]));
  const isWhole =
    types.every((type) => type === 'integer') && !(dialect === 'mysql' && operator === '/');
  let result: Term;
  if (dialect === 'sqlite') result = sqliteArithmetic(operator, left, right);
  else if (isWhole)
    result = integerArithmetic(operator === '/' ? 'div' : operator, left, right, scope);
  else if (types.includes('float') && operator !== 'div')
    result = floatArithmetic(operator, left, right, scope);
  else result = decimalArithmetic(operator, left, right);

  const isSimple =
    '+-'.includes(operator) ||
    ![left, right].some(({ label }) => / (?:plus|minus) /.test(label ?? ''));
  const label =
    isSimple && left.label && right.label
      ? `${left.label} ${WORDS[operator] ?? 'divided by'} ${right.label}`
      : undefined;
  const counts =
    operator === '+' && left.counts && right.counts ? [...left.counts, ...right.counts] : undefined;
  return { ...result, label, counts, operation: { operator, left, right } };
}

/** `floor`, `ceil`, `round` or `trunc`. Halves of a decimal round away from zero. */
export function rounded(how: string, term: Term, places: number, scope: Scope): Term | undefined {
  if (term.type === 'float' || scope.dialect === 'sqlite') {
    if ((how !== 'floor' && how !== 'ceil') || places) return undefined;
    const expression =
      how === 'floor' ? ['floor', term.expression] : ['-', 0, ['floor', ['-', 0, term.expression]]];
    return computed(term.type, expression, [term], { held: 'number', bits: 64 });
  }
  const { scale = 0 } = term;
  if (scale <= places) return term;
  const units = toUnits(term, scale);
  const step = 10n ** BigInt(scale - places);
  const [down = 0n, up = 0n] =
    { round: [step / 2n, step / 2n], floor: [step - 1n, 0n], ceil: [0n, step - 1n] }[how] ?? [];
  const moved = down || up ? ['+', units, ['if', ['<', units, 0n], -down, up]] : units;
  return computed('decimal', ['div', moved, step], [term], {
    held: 'bigint',
    scale: places,
    label: phrase`${term} when rounded`,
  });
}

const rounding =
  (how: string): Translator =>
  ([term, places = numberConstant('0')], scope) => {
    const count = places.expression;
    const isKnown = isNumeric(term) && typeof count === 'number' && count >= 0;
    return isKnown ? rounded(how, term, count, scope) : undefined;
  };

export const numberFunctions: Translators = {
  negative([term], scope) {
    if (!isNumeric(term)) return undefined;
    const isWritten = isConstant(term) && term.type !== 'float';
    if (isWritten) return numberConstant(`-${term.label}`.replace('--', ''));
    return arithmetic('-', numberConstant('0'), { ...term, isUnsigned: false }, scope);
  },
  abs([term], scope) {
    if (!isNumeric(term)) return undefined;
    const [[value], shape] = alignNumbers([term]);
    const isInteger = term.type === 'integer' && scope.dialect !== 'sqlite';
    const expression = ['abs', isInteger ? needing('safeInteger', value) : value];
    const label = phrase`the size of ${term}`;
    const result = computed(term.type, expression, [term], { ...shape, label });
    if (!isInteger) return result;
    const bits = scope.dialect === 'mysql' ? 64 : term.bits;
    return withinType({ ...result, bits, range: [0n, magnitude(rangeOf(term))] }, scope);
  },
  floor: rounding('floor'),
  ceil: rounding('ceil'),
  ceiling: rounding('ceil'),
  round: rounding('round'),
  trunc: rounding('trunc'),
  truncate: rounding('trunc'),
};
