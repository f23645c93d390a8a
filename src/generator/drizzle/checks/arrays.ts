import { coerce, compare, isOneOf } from './compare.ts';
import { all, any, not, termOf } from './conditions.ts';
import { Read } from './expressions.ts';
import type { Condition, Operator, Scope, Term, Translator, Translators } from './model.ts';
import { readColumn } from './read-column.ts';
import { computed, count, isConstant, NULL, phrase, refuse } from './terms.ts';
import { textOf } from './text.ts';

export const OPERATORS: Readonly<Record<string, Operator>> = {
  '=': '==',
  '<>': '!=',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

function itemsOf(term: Term, scope: Scope): readonly Term[] | undefined {
  return coerce(term, { ...NULL, type: 'array' }, scope).items;
}

/** Values as the items of an array hold them. Only items that compare as they are can be sought. */
function asItems({ column }: Term, values: readonly Term[], scope: Scope): Term[] {
  const item = column && readColumn({ ...column, dimensions: 0 }, 'truncates');
  const isPlain =
    item?.expression instanceof Read &&
    !item.collation &&
    (item.type === 'text' ||
      item.type === 'enum' ||
      (item.type === 'integer' && item.held === 'number'));
  if (!isPlain) refuse('it searches an array whose items are not text or integers');
  const items = values.map((value) => coerce(value, item, scope));
  if (items.some(({ type, held }) => type === 'null' || (held ?? item.held) !== item.held))
    refuse('it searches an array for a value of another type');
  return items;
}

function has(array: Term, value: Term, scope: Scope): Condition {
  const [item] = asItems(array, [value], scope) as [Term];
  const found = ['includes', array.expression, item.expression];
  // Nothing is in an empty array, not even null.
  const expression = item.isNullable
    ? ['and', ['>', ['length', array.expression], 0], found]
    : found;
  const term = computed('boolean', expression, [array, item], { label: array.label });
  return { is: 'true', term, holds: true, wording: item.label && `contain ${item.label}` };
}

function within(array: Term, list: readonly Term[], scope: Scope): Condition | undefined {
  if (!list.length || !list.every(isConstant)) return undefined;
  return { is: 'items', term: array, options: asItems(array, list, scope), holds: true };
}

const quantified =
  (isAny: boolean): Translator =>
  ([term, written, given], scope) => {
    const operator = OPERATORS[textOf(written) as string];
    if (!operator || !given) return undefined;
    const isSearch = operator === (isAny ? '==' : '!=');
    const items = itemsOf(given, scope);
    if (items && !isSearch)
      return termOf((isAny ? any : all)(items.map((item) => compare(term, operator, item, scope))));
    if (!isSearch || !(items || given.type === 'array')) return undefined;
    const found = items ? isOneOf(term, items, scope) : has(given, term, scope);
    return termOf(isAny ? found : not(found));
  };

const isContained: Translator = ([inner, outer], scope) => {
  if (!outer || (inner.type !== 'array' && outer.type !== 'array')) return undefined;
  const items = itemsOf(inner.type === 'array' ? outer : inner, scope);
  if (!items?.length || items.some((item) => item.isNullable)) return undefined;
  const condition =
    inner.type === 'array'
      ? within(inner, items, scope)
      : all(items.map((item) => has(outer, item, scope)));
  return condition && termOf(condition);
};

function lengthOf(term: Term): Term | undefined {
  if (term.type !== 'array') return undefined;
  const rest = { label: phrase`the length of ${term}`, aspect: { is: 'items', of: term } } as const;
  return count(['length', term.expression], term, rest);
}

export const arrayFunctions: Translators = {
  array: (items) => ({ type: 'list', expression: null, isNullable: false, items }),
  any: quantified(true),
  all: quantified(false),
  '<@': isContained,
  '@>': ([outer, inner], scope) => inner && isContained([inner, outer], scope),
  '&&'([array, list], scope) {
    const items = list && array.type === 'array' ? itemsOf(list, scope) : undefined;
    return items?.length && items.every(isConstant)
      ? termOf(any(items.map((item) => has(array, item, scope))))
      : undefined;
  },
  cardinality: ([term]) => lengthOf(term),
  // The length of an empty array is null, so `array_length(a, 1) > 0` lets one pass.
  array_length([term, dimension]) {
    const length = dimension?.expression === 1 ? lengthOf(term) : undefined;
    if (!length) return undefined;
    const expression = ['if', ['>', length.expression, 0], length.expression];
    return {
      ...length,
      expression,
      isNullable: true,
      aspect: { is: 'itemsOrNull', of: term, part: length },
    };
  },
  array_ndims([term]) {
    const length = lengthOf(term);
    return length && { ...count(['if', ['>', length.expression, 0], 1], term), isNullable: true };
  },
  // No item can be null, as drizzle's type for an array does not allow it.
  array_position([array, value], scope) {
    if (array.type !== 'array' || !value) return undefined;
    if (value.type === 'null') return NULL;
    const { term } = has(array, value, scope) as { term: Term };
    return { type: 'opaque', expression: ['if', term.expression, true], isNullable: true };
  },
};
