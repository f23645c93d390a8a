import { arithmetic } from './arithmetic.ts';
import { OPERATORS } from './arrays.ts';
import { align, coerce, compare, conditionOf, isOneOf, isSame, numberOf } from './compare.ts';
import {
  all,
  always,
  any,
  excludeEachOther,
  expressionOf,
  isTrue,
  not,
  present,
  same,
  termOf,
} from './conditions.ts';
import { dateArithmetic, isTemporal } from './dates.ts';
import { type Expression, needing } from './expressions.ts';
import type { Condition, Scope, Term, Translator, Translators } from './model.ts';
import { isNumeric, numberConstant } from './numbers.ts';
import { computed, NULL } from './terms.ts';

/** A choice of terms as one term. `choose` gets their expressions in one form. */
function choice(
  terms: readonly Term[],
  scope: Scope,
  choose: (values: Expression[]) => Expression,
): Term {
  const [values, { type = 'null', ...shape }] = align(terms, scope);
  return type === 'null' ? NULL : computed(type, choose(values), terms, shape);
}

/** `CASE`. One that gives conditions becomes what each branch requires. */
export function caseOf(tests: readonly Condition[], results: readonly Term[], scope: Scope): Term {
  const isCondition =
    results.some(({ type }) => type === 'boolean') &&
    results.every(
      ({ type, expression }) =>
        type === 'boolean' || type === 'null' || expression === 0 || expression === 1,
    );
  if (isCondition) {
    const branches = results.map((result, index) => {
      const test = tests[index] ?? always(true);
      const earlier = tests.slice(0, index).filter((other) => !excludeEachOther(other, test));
      const demand = isNumeric(result)
        ? always(result.expression === 1)
        : conditionOf(result, scope);
      return any([...earlier.map(isTrue), not(isTrue(test)), demand]);
    });
    return termOf(all(branches));
  }
  const [only] = tests;
  if (only && tests.length === 1 && results[0]?.expression === 1 && results[1]?.expression === 0)
    return numberOf(isTrue(only));
  return choice(results, scope, (values) =>
    tests.reduceRight(
      (otherwise: Expression, test, index) => ['if', expressionOf(test), values[index], otherwise],
      values.at(-1),
    ),
  );
}

const coalesce: Translator = (terms, scope) => {
  const [first, second, ...others] = terms;
  if (!first.isNullable) return first;
  if (first.type === 'boolean' && typeof second?.expression === 'boolean') {
    const condition = conditionOf(first, scope);
    return termOf(second.expression ? not(isTrue(not(condition))) : isTrue(condition));
  }
  // `array_length` is null for an empty array.
  if (first.aspect?.is === 'itemsOrNull' && second?.expression === 0 && !others.length)
    return coalesce([first.aspect.part as Term, second], scope);
  const isNullable = terms.every((term) => term.isNullable);
  return {
    ...choice(terms, scope, (values) => ['coalesce', ...values]),
    isNullable,
    label: first.label,
  };
};

/** PostgreSQL passes over a null operand, and the others give null for it. */
const extreme =
  (operator: '<' | '>'): Translator =>
  (terms, scope) => {
    if (terms.length < 2 || !terms.every((term) => isNumeric(term) || isTemporal(term)))
      return undefined;
    const pick = (a: Expression, b: Expression): Expression => {
      const either = ['if', [operator, a, b], a, ['if', [`${operator}=`, b, a], b]];
      return scope.dialect === 'postgresql' ? ['coalesce', either, a, b] : either;
    };
    const label = terms.every((term) => term.label)
      ? `the ${operator === '<' ? 'least' : 'greatest'} of ${terms.map((term) => term.label).join(' and ')}`
      : undefined;
    return terms.length > 4
      ? undefined
      : { ...choice(terms, scope, (values) => values.reduce(pick)), label };
  };

function countOf(conditions: readonly Condition[]): Term {
  const parts = conditions.map((condition) => numberOf(condition).expression);
  const range = [0n, BigInt(parts.length)] as const;
  return {
    ...numberOf(always(true)),
    expression: parts.length > 1 ? ['+', ...parts] : parts[0],
    range,
    counts: conditions,
  };
}

const calculates =
  (operator: string): Translator =>
  ([first, second], scope) => {
    if (!second) return undefined;
    if (first.type === 'null' || second.type === 'null') return NULL;
    if (isTemporal(first) || isTemporal(second))
      return dateArithmetic(operator, first, second, scope.dialect === 'postgresql');
    const [left, right] = [first, second].map((term) =>
      coerce(term, numberConstant('0'), scope),
    ) as [Term, Term];
    return isNumeric(left) && isNumeric(right)
      ? arithmetic(operator, left, right, scope)
      : undefined;
  };

/** The kind of value that SQLite stores, which is not fixed by the column. */
const storageClass: Translator = ([term], scope) => {
  const { column } = term;
  if (!column || scope.dialect !== 'sqlite' || column.type === 'numeric') return undefined;
  const cases = new Map(['integer', 'real', 'text', 'blob'].map((name) => [name, always(false)]));
  cases.set('null', not(present(term))).set(column.type, present(term));
  if (column.type === 'integer' && column.mode === 'number') {
    const value = needing('moderate', term.expression);
    const fits = computed('boolean', ['==', ['%', value, 1], 0], [term], { label: term.label });
    const isWhole: Condition = {
      is: 'true',
      term: fits,
      holds: true,
      wording: 'be a whole number',
    };
    cases
      .set('integer', all([present(term), isWhole]))
      .set('real', all([present(term), not(isWhole)]));
  }
  return computed('text', ['typeOf', term.expression], [], { cases, unlike: 'typeName' });
};

const binary =
  (test: (left: Term, right: Term, scope: Scope) => Condition): Translator =>
  ([left, right], scope) =>
    right && termOf(test(left, right, scope));

export const logicFunctions: Translators = {
  ...Object.fromEntries(
    Object.entries(OPERATORS).map(([name, operator]) => [
      name,
      binary((left, right, scope) => compare(left, operator, right, scope)),
    ]),
  ),
  ...Object.fromEntries(['+', '-', '*', '/', '%', 'div'].map((name) => [name, calculates(name)])),
  mod: calculates('%'),
  not: ([term], scope) => termOf(not(conditionOf(term, scope))),
  xor: binary((left, right, scope) =>
    not(same(conditionOf(left, scope), conditionOf(right, scope))),
  ),
  is: binary(isSame),
  'is null': ([term]) => termOf(not(present(term))),
  'is true': ([term], scope) => termOf(isTrue(conditionOf(term, scope))),
  'is false': ([term], scope) => termOf(isTrue(not(conditionOf(term, scope)))),
  in: ([term, ...options], scope) => termOf(isOneOf(term, options, scope)),
  between: ([term, low, high], scope) =>
    low && high && termOf(all([compare(term, '>=', low, scope), compare(term, '<=', high, scope)])),
  coalesce,
  ifnull: coalesce,
  nullif([term, other], scope) {
    if (!other) return undefined;
    const isEqual = expressionOf(compare(term, '==', other, scope));
    return {
      ...choice([term, NULL], scope, ([value]) => ['if', isEqual, null, value]),
      label: term.label,
    };
  },
  greatest: extreme('>'),
  least: extreme('<'),
  max: extreme('>'),
  min: extreme('<'),
  num_nonnulls: (terms) => countOf(terms.map(present)),
  num_nulls: (terms) => countOf(terms.map((term) => not(present(term)))),
  typeof: storageClass,
};
