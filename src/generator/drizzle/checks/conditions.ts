import { MIRRORED, OPPOSITE } from '../../../types/comparison-operators.ts';
import type { Column } from '../database/columns.ts';
import { type Expression, keyOf, Read, readsOf } from './expressions.ts';
import type { Comparison, Condition, Items, Membership, Term } from './model.ts';
import { isConstant } from './terms.ts';

export function always(value: boolean | null): Condition {
  return { is: 'constant', value };
}

function junction(is: 'and' | 'or', given: readonly Condition[]): Condition {
  const decides = is === 'or';
  const parts = given
    .flatMap((part) => (part.is === is ? part.parts : [part]))
    .filter((part) => part.is !== 'constant' || part.value !== !decides);
  if (parts.some((part) => part.is === 'constant' && part.value === decides))
    return always(decides);
  return parts.length > 1 ? { is, parts } : (parts[0] ?? always(!decides));
}

export function all(parts: readonly Condition[]): Condition {
  return junction('and', parts);
}

export function any(parts: readonly Condition[]): Condition {
  return junction('or', parts);
}

/** The same comparison, written from its other side. */
export function mirrored({ operator, left, right, operands: [a, b] }: Comparison): Comparison {
  return {
    is: 'comparison',
    operator: MIRRORED[operator],
    left: right,
    right: left,
    operands: [b, a],
  };
}

export function not(condition: Condition): Condition {
  switch (condition.is) {
    case 'and':
    case 'or':
      return junction(condition.is === 'and' ? 'or' : 'and', condition.parts.map(not));
    case 'constant':
      return always(condition.value === null ? null : !condition.value);
    case 'same':
      return same(condition.parts[0], not(condition.parts[1]));
    case 'comparison':
      return { ...condition, operator: OPPOSITE[condition.operator] };
    default:
      return { ...condition, holds: !condition.holds };
  }
}

export function same(left: Condition, right: Condition): Condition {
  const [fixed, other] = left.is === 'constant' ? [left, right] : [right, left];
  if (fixed.is !== 'constant') return { is: 'same', parts: [left, right] };
  return fixed.value === null ? fixed : fixed.value ? other : not(other);
}

export function present(term: Term): Condition {
  if (!term.isNullable || term.type === 'null') return always(!term.isNullable);
  return { is: 'present', term, holds: true };
}

export function mayBeUnknown(condition: Condition): boolean {
  if ('parts' in condition) return condition.parts.some(mayBeUnknown);
  if (condition.is === 'constant') return condition.value === null;
  if (condition.is === 'comparison') return condition.left.isNullable || condition.right.isNullable;
  return condition.is !== 'present' && condition.term.isNullable;
}

/** `IS TRUE`: false where the condition is unknown. */
export function isTrue(condition: Condition): Condition {
  if (!mayBeUnknown(condition)) return condition;
  switch (condition.is) {
    case 'and':
    case 'or':
      return junction(condition.is, condition.parts.map(isTrue));
    case 'constant':
      return always(false);
    case 'same':
      return all([...condition.parts.map((part) => present(termOf(part))), condition]);
    case 'comparison':
      return all([present(condition.left), present(condition.right), condition]);
    default:
      return all([present(condition.term), condition]);
  }
}

/** A condition as a value. */
export function termOf(condition: Condition): Term {
  const expression = expressionOf(condition);
  return { type: 'boolean', expression, isNullable: mayBeUnknown(condition), condition };
}

function everyItemIn({ term, options }: Items): Expression {
  const texts = options.map(({ expression }) => escapeRegExp(JSON.stringify(expression)));
  return [
    'matches',
    ['text', term.expression],
    new RegExp(`^\\[(?:(?:${texts.join('|')})[,\\]])*\\]?$`),
  ];
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

function testOf(test: Extract<Condition, { holds: boolean }>): Expression {
  const { expression, column, exists } = test.term;
  switch (test.is) {
    case 'present':
      return exists ?? ['present', column ? new Read(column) : expression];
    case 'member':
      return ['in', ...test.operands];
    case 'pattern':
      return ['matches', expression, test.pattern];
    case 'items':
      return everyItemIn(test);
    default:
      return expression;
  }
}

export function expressionOf(condition: Condition): Expression {
  if ('parts' in condition)
    return [condition.is === 'same' ? '==' : condition.is, ...condition.parts.map(expressionOf)];
  if (condition.is === 'constant') return condition.value;
  if (condition.is === 'comparison') return [condition.operator, ...condition.operands];
  return condition.holds ? testOf(condition) : ['not', testOf(condition)];
}

const columnsByCondition = new WeakMap<Condition, readonly Column[]>();

export function columnsIn(condition: Condition): readonly Column[] {
  const columns = columnsByCondition.get(condition) ?? [
    ...new Set(readsOf(expressionOf(condition)).map(({ column }) => column)),
  ];
  columnsByCondition.set(condition, columns);
  return columns;
}

/** The condition for the rows in which a column is not null. */
export function assumePresent(condition: Condition, column: Column): Condition {
  const within = (part: Condition): Condition => assumePresent(part, column);
  if (condition.is === 'same') return same(within(condition.parts[0]), within(condition.parts[1]));
  if ('parts' in condition) return junction(condition.is, condition.parts.map(within));
  const isSettled = condition.is === 'present' && condition.term.column === column;
  return isSettled ? always(condition.holds) : condition;
}

/** A test that a term has one of some constant values, however it is written. */
export function asMembership(condition: Condition): Membership | undefined {
  if (condition.is === 'member') return condition;
  if (condition.is === 'comparison') {
    const { operator, left, right, operands } = condition;
    if (!isConstant(right) || (operator !== '==' && operator !== '!=')) return undefined;
    return { is: 'member', term: left, options: [right], operands, holds: operator === '==' };
  }
  if (condition.is !== 'or') return undefined;
  const parts = condition.parts.map(asMembership) as [Membership, ...Membership[]];
  const [first] = parts;
  const isAlike = (part: Membership | undefined): boolean =>
    Boolean(part?.holds) && keyOf(part?.operands[0]) === keyOf(first.operands[0]);
  if (!parts.every(isAlike)) return undefined;
  const operands = [first.operands[0], ...parts.flatMap((part) => part.operands.slice(1))];
  return { ...first, options: parts.flatMap(({ options }) => options), operands };
}

/** Whether two conditions ask one term for different values, so that both are never true. */
export function excludeEachOther(one: Condition, other: Condition): boolean {
  const [a, b] = [asMembership(one), asMembership(other)];
  if (!a?.holds || !b?.holds) return false;
  const [subject, ...values] = a.operands.map(keyOf);
  const [otherSubject, ...otherValues] = b.operands.map(keyOf);
  return subject === otherSubject && !values.some((value) => otherValues.includes(value));
}
