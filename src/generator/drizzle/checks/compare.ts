import { compareValues } from '../../../runtime/operations.ts';
import { MIRRORED } from '../../../types/comparison-operators.ts';
import { UUID } from '../database/text-forms.ts';
import { compareText, textMember } from './compare-text.ts';
import {
  all,
  always,
  any,
  expressionOf,
  isTrue,
  mayBeUnknown,
  not,
  present,
  same,
  termOf,
} from './conditions.ts';
import { alignTimes, isInstant, isTemporal, temporalConstant } from './dates.ts';
import type { Expression } from './expressions.ts';
import type { Condition, Operator, Scope, Term } from './model.ts';
import { alignNumbers, compareNumbers, isNumeric, numberConstant } from './numbers.ts';
import { computed, constant, isConstant, NULL, refuse } from './terms.ts';
import { includes, isText, textOf } from './text.ts';

/** A term where SQL wants a condition. MySQL and SQLite take any number but zero for true. */
export function conditionOf(term: Term, scope: Scope): Condition {
  if (term.condition) return term.condition;
  if (term.type === 'null') return always(null);
  if (term.type === 'boolean')
    return isConstant(term)
      ? always(term.expression as boolean)
      : { is: 'true', term, holds: true };
  if (isNumeric(term) && scope.dialect !== 'postgresql')
    return compare(term, '!=', numberConstant('0'), scope);
  return refuse(`it uses a value of type ${term.type} as a condition`);
}

/** A condition as 1 or 0. */
export function numberOf(condition: Condition): Term {
  const [yes, no] = [expressionOf(condition), expressionOf(not(condition))];
  const expression = ['if', yes, 1, mayBeUnknown(condition) ? ['if', no, 0] : 0];
  const rest = {
    held: 'number',
    scale: 0,
    bits: 32,
    range: [0n, 1n],
    counts: [condition],
  } as const;
  return computed('integer', expression, [termOf(condition)], rest);
}

/** The text of a flat array, such as `{a,"b c"}`. */
export function listOf(text: string): Term {
  const [, inner = ''] =
    /^\{([^{}\\]*)\}$/.exec(text) ?? refuse(`belikto cannot read the array '${text}'`);
  const items = [...inner.matchAll(/\s*(?:"([^"]*)"|([^,]*[^,\s]))/g)].map(([, quoted, bare]) =>
    bare?.toLowerCase() === 'null' ? NULL : constant('literal', quoted ?? bare),
  );
  return { type: 'list', expression: null, isNullable: false, items };
}

/** Reads quoted text, and in MySQL and SQLite a condition, as a value of another term's type. */
export function coerce(term: Term, like: Term, scope: Scope): Term {
  if (term.type === 'boolean' && isNumeric(like) && scope.dialect !== 'postgresql')
    return isConstant(term)
      ? numberConstant(`${Number(term.expression)}`)
      : numberOf(conditionOf(term, scope));
  if (term.type !== 'literal') return term;
  const text = term.expression as string;
  // SQLite converts text only for a column, and else sorts it after every number.
  if (isNumeric(like) && (like.column || scope.dialect !== 'sqlite')) return numberConstant(text);
  if (isTemporal(like)) {
    const type =
      scope.dialect === 'mysql' && like.type === 'date' && text.length > 10
        ? 'timestamp'
        : like.type;
    return temporalConstant(type, text, like.column?.hasZone ?? true);
  }
  if (like.type === 'uuid' && UUID.test(text)) return constant('uuid', text.toLowerCase());
  if (like.type === 'enum') return constant('enum', text);
  if (like.type === 'array') return listOf(text);
  if (like.type === 'json' && /^(?:\{\}|\[\])$/.test(text))
    return constant('json', text, { label: text });
  if (like.type === 'boolean' && /^(?:t|true|f|false)$/i.test(text))
    return constant('boolean', /^t/i.test(text));
  return term;
}

/** Terms of one type in one form, and a term without a value that describes it. */
export function align(given: readonly Term[], scope: Scope): [Expression[], Partial<Term>] {
  const known = given.filter(({ type }) => type !== 'null');
  const like =
    known.find(isNumeric) ?? known.find(({ type }) => type !== 'literal') ?? known[0] ?? NULL;
  const terms = known.map((term) => coerce(term, like, scope));
  const isAlike = terms.every(({ type }) => type === like.type);
  let aligned: [Expression[], Partial<Term>];
  if (terms.length && terms.every(isNumeric)) aligned = alignNumbers(terms);
  else if (terms.length && (terms.every(isInstant) || (isAlike && isTemporal(like))))
    aligned = alignTimes(terms);
  else if (
    terms.every(isText) ||
    (isAlike && /^(?:boolean|uuid|enum|json|array)$/.test(like.type))
  ) {
    const type = isText(like) ? 'text' : like.type;
    const find = <TKey extends keyof Term>(key: TKey): Term[TKey] | undefined =>
      terms.find((term) => term[key])?.[key];
    if (
      terms.some(({ unlike, exists }) => exists || (unlike && unlike !== 'jsonText')) ||
      (type === 'json' && terms.some(isConstant))
    )
      refuse('it chooses between values that a rule cannot tell apart');
    aligned = [
      terms.map(({ expression }) => expression),
      { type, collation: find('collation'), unlike: find('unlike') },
    ];
  } else {
    const unread = terms.find(({ type }) => type === 'opaque');
    return refuse(
      unread
        ? `belikto does not compare ${unread.column ? `a column of the type ${unread.column.source.getSQLType()}` : 'such a value'}`
        : `it mixes the types ${[...new Set(terms.map(({ type }) => (type === 'literal' ? 'text' : type)))].join(' and ')}`,
    );
  }
  const [values, shape] = aligned;
  return [given.map(({ type }) => (type === 'null' ? null : values.shift())), shape];
}

/** A test of a condition's 1 or 0, or of the place of some text, that only asks whether it is 0. */
function asksForZero(term: Term, operator: Operator, value: number): Condition | undefined {
  const holdsFor = (number: number): boolean => !!compareValues(number, operator, value);
  const [only, ...others] = term.counts ?? [];
  if (only && !others.length && holdsFor(0) !== holdsFor(1)) return holdsFor(1) ? only : not(only);
  const { is, of, part } = term.aspect ?? {};
  const isSettled = holdsFor(0) !== holdsFor(1) && value <= 1 && holdsFor(1) === holdsFor(2);
  return is === 'position' && isSettled
    ? includes(of as Term, textOf(part) as string, holdsFor(1))
    : undefined;
}

/** An enum of PostgreSQL is ordered as its options are listed. */
function compareEnum(term: Term, operator: Operator, value: Term, scope: Scope): Condition {
  const options = term.column?.options ?? [];
  const place = options.indexOf(value.expression as string);
  if (place < 0) refuse('it orders the values of an enum');
  const allowed = options.filter((_, index) => compareValues(index, operator, place));
  return isOneOf(
    term,
    allowed.map((option) => constant('enum', option)),
    scope,
  );
}

/** A column that a rule reads as a number refuses NaN for that alone. */
function isNotNaN(term: Term): Condition {
  if (term.held === 'text') return not(includes(term, 'NaN', true));
  return compareNumbers(term, '<=', constant('float', Infinity, { held: 'number' }));
}

export function compare(first: Term, operator: Operator, second: Term, scope: Scope): Condition {
  if (first.type === 'null' || second.type === 'null') return always(null);
  if (isConstant(first) && !isConstant(second))
    return compare(second, MIRRORED[operator], first, scope);
  if (
    second.expression === 'NaN' &&
    operator === '!=' &&
    isNumeric(first) &&
    scope.dialect === 'postgresql'
  )
    return isNotNaN(first);
  const left = coerce(first, second, scope);
  const right = coerce(second, left, scope);
  const isEquality = operator === '==' || operator === '!=';
  const orOpposite = (equal: Condition): Condition => (operator === '==' ? equal : not(equal));
  if (isNumeric(left) && isNumeric(right)) {
    const value = right.expression;
    return (
      (typeof value === 'number' && asksForZero(left, operator, value)) ||
      compareNumbers(left, operator, right)
    );
  }
  if (isText(left) && isText(right))
    return isEquality && isConstant(right)
      ? orOpposite(textMember(left, [right], scope))
      : compareText(left, operator, right, scope);
  if (left.type === 'boolean' && right.type === 'boolean') {
    const [a, b] = [conditionOf(left, scope), conditionOf(right, scope)];
    return isEquality ? orOpposite(same(a, b)) : compareNumbers(numberOf(a), operator, numberOf(b));
  }
  if (left.type === 'enum' && !isEquality) return compareEnum(left, operator, right, scope);
  if (left.type === 'json' || left.type === 'array') {
    // Only what is empty has one spelling.
    const text = right.items?.length === 0 ? '[]' : right.type === 'json' && right.expression;
    if (!isEquality || typeof text !== 'string' || scope.dialect === 'mysql')
      refuse(`it compares values of type ${left.type}`);
    const isEmpty = ['==', ['text', left.expression], text];
    const expression =
      left.type === 'array'
        ? isEmpty
        : ['and', ['!=', ['typeOf', left.expression], 'string'], isEmpty];
    const term = computed('boolean', expression, [left], { label: left.label });
    return orOpposite({ is: 'true', term, holds: true, wording: 'be empty' });
  }
  const [[a, b]] = align([left, right], scope);
  return { is: 'comparison', operator, left, right, operands: [a, b] };
}

export function isOneOf(term: Term, given: readonly Term[], scope: Scope): Condition {
  const options = given.map((option) => coerce(option, term, scope));
  const areConstants =
    options.length && options.every((one) => isConstant(one) && one.type !== 'null');
  if (areConstants && isText(term) && options.every(isText))
    return textMember(term, options, scope);
  if (!areConstants || term.type === 'boolean' || term.type === 'null' || term.type === 'json')
    return any(options.map((option) => compare(term, '==', option, scope)));
  return {
    is: 'member',
    term,
    options,
    operands: align([term, ...options], scope)[0],
    holds: true,
  };
}

/** `IS NOT DISTINCT FROM`: null equals null, and nothing is unknown. */
export function isSame(left: Term, right: Term, scope: Scope): Condition {
  const areNull = all([not(present(left)), not(present(right))]);
  return any([areNull, isTrue(compare(left, '==', right, scope))]);
}
