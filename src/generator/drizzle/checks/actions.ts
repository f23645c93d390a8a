import * as v from 'valibot';
import { type Column, digitsOf } from '../database/columns.ts';
import { type Action, codePoints } from '../database/library.ts';
import { type Expression, Read } from './expressions.ts';
import type { Comparison, Condition, Pattern, Term } from './model.ts';
import { inClass, regExp } from './patterns.ts';
import { instantOf } from './read-column.ts';
import { textOf } from './text.ts';

/** Valibot's own way to say a condition on one column. */
export interface Said {
  readonly actions?: readonly Action[];
  /** The values, or the items, that are left. */
  readonly options?: readonly unknown[];
  /** The actions are exact on all of the column's values, rounded or special ones too. */
  readonly takesAnyValue?: boolean;
}

const isValue = (expression: Expression): boolean =>
  !Array.isArray(expression) && !(expression instanceof Read);

const BOUNDS = {
  '<': v.ltValue,
  '<=': v.maxValue,
  '>': v.gtValue,
  '>=': v.minValue,
  '!=': v.notValue,
  '==': v.value,
};

function bound(operator: Comparison['operator'], value: unknown, message: string): Action {
  return (BOUNDS[operator] as (value: unknown, message: string) => Action)(value, message);
}

/** The least and the most count that a comparison allows. */
function countsOf(
  operator: Comparison['operator'],
  count: number,
): [min: number, max: number] | undefined {
  if (operator === '!=') return count === 0 ? [1, Infinity] : undefined;
  if (operator === '==') return [count, count];
  return operator.startsWith('<')
    ? [0, count - +(operator === '<')]
    : [count + +(operator === '>'), Infinity];
}

/** The length of text without some characters at its ends. */
function trimmedLength([min, max]: [number, number], characters: string): RegExp {
  const set = [...characters].map(inClass).join('');
  const [blank, other] = [set === ' ' ? ' ' : `[${set}]`, `[^${set}]`];
  if (min === 1 && max === Infinity) return regExp(other);
  const least =
    min > 1 ? `(?=${other}.{${min - 2},}${other})` : min ? `(?=${other})` : `(?!${blank})`;
  return regExp(`^${blank}*${least}${max === Infinity ? '' : `.{0,${max}}${blank}*$`}`);
}

function ofCount({ operator, left, right }: Comparison, message: string): Action[] | undefined {
  const { is, of } = left.aspect ?? {};
  const counts = Number.isInteger(right.expression)
    ? countsOf(operator, right.expression as number)
    : undefined;
  if (!of || !counts || counts[1] < 0) return undefined;
  const [min, max] = counts;
  const within = (
    atLeast: (count: number, message: string) => Action,
    atMost: typeof atLeast,
  ): Action[] => [
    ...(min > 0 ? [min === 1 ? v.nonEmpty(message) : atLeast(min, message)] : []),
    ...(max < Infinity ? [atMost(max, message)] : []),
  ];
  const isWhole = (term: Term): boolean =>
    term.expression instanceof Read && term.column?.mode === 'string';
  if (is === 'items' && of.type === 'array')
    return min === max ? [v.length(min, message)] : within(v.minLength, v.maxLength);
  if (is === 'bytes' && isWhole(of))
    return min === max ? [v.bytes(min, message)] : within(v.minBytes, v.maxBytes);
  if (is !== 'length') return undefined;
  if (isWhole(of))
    return within(
      (count) => codePoints('min', count, message),
      (count) => codePoints('max', count, message),
    );
  const { aspect } = of;
  const isTrimmed = aspect?.is === 'trimmed' && isWhole(aspect.of);
  return isTrimmed
    ? [v.regex(trimmedLength(counts, textOf(aspect.part) as string), message)]
    : undefined;
}

/** The sign of a decimal can be read off its text. PostgreSQL sorts NaN after every number. */
const SIGNS = {
  '>=': /^[^-]/,
  '>': /^(?!-|[+0.]*$)/,
  '<=': /^(?:-|[+0.]*$)/,
  '<': /^-(?![0.]*$)/,
  '!=': /[^-+0.]/,
  '==': /^[-+0.]*$/,
};

/**
 * A bound on a number that the column rounds. One that the column can hold is not crossed by
 * rounding, so it serves for the number as it is given.
 */
function ofRounded(
  { operator, right }: Comparison,
  column: Column,
  value: number,
  message: string,
): Said | undefined {
  const isInclusive = operator === '<=' || operator === '>=';
  if (column.type === 'real') {
    const isExact = isInclusive
      ? Math.fround(value) === value
      : !value && column.dialect === 'postgresql';
    return isExact ? { actions: [bound(operator, value, message)] } : undefined;
  }
  if (column.type !== 'numeric') return undefined;
  const [precision = Infinity, scale = 0] = digitsOf(column) ?? [];
  if (
    precision > 15 ||
    scale < 0 ||
    (right.scale ?? Infinity) > scale ||
    operator === '==' ||
    operator === '!='
  )
    return undefined;
  const step = isInclusive ? 0 : (operator === '>' ? 1 : -1) * 10 ** -scale;
  const action = bound(
    operator.startsWith('<') ? '<=' : '>=',
    Number((value + step).toFixed(scale)),
    message,
  );
  return { actions: [action], takesAnyValue: true };
}

function ofComparison(comparison: Comparison, column: Column, message: string): Said | undefined {
  const {
    operator,
    left,
    right,
    operands: [subject, value],
  } = comparison;
  const counts = ofCount(comparison, message);
  if (counts) return { actions: counts };
  if (left.column !== column || !isValue(value)) return undefined;
  // A column of seconds drops the rest, so a date is after one second only from the next on.
  const isOpen = column.source.mode === 'timestamp' && (operator === '>' || operator === '<=');
  const date = operator === '==' || operator === '!=' ? undefined : instantOf(left, right, +isOpen);
  if (date)
    return { actions: [bound(isOpen ? (operator === '>' ? '>=' : '<') : operator, date, message)] };
  if (
    left.held === 'text' &&
    (left.type === 'decimal' || left.type === 'integer') &&
    right.expression === 0
  )
    return { actions: [v.regex(SIGNS[operator], message)], takesAnyValue: true };
  const rounded =
    typeof value === 'number' &&
    column.mode === 'number' &&
    column.dialect !== 'sqlite' &&
    ofRounded(comparison, column, value, message);
  if (rounded) return rounded;
  if (typeof value === 'bigint' && column.mode === 'bigint' && subject instanceof Read)
    return { actions: [bound(operator, value, message)] };
  if (!(subject instanceof Read)) return undefined;
  return operator === '==' && !(value instanceof Date)
    ? { options: [value] }
    : { actions: [bound(operator, value, message)] };
}

/** The pattern for text that does not match. */
function opposite(pattern: RegExp): RegExp {
  const { source, flags } = pattern;
  const [, negation, set] = /^\[(\^?)((?:\\.|[^\]\\])*)\]$/.exec(source) ?? [];
  if (set) return new RegExp(`^[${negation ? '' : '^'}${set}]*$`, flags);
  const isAnchored = source.startsWith('^') && !/\|/.test(source.replace(/\\.|\([^()]*\)/g, ''));
  return new RegExp(isAnchored ? `^(?!${source.slice(1)})` : `^(?![\\s\\S]*?(?:${source}))`, flags);
}

const LITERALS: Readonly<
  Record<'startsWith' | 'endsWith' | 'includes', (text: string, message: string) => Action>
> = { startsWith: v.startsWith, endsWith: v.endsWith, includes: v.includes };

function ofPattern({ pattern, literal, holds }: Pattern, message: string): Action {
  if (literal && holds) return LITERALS[literal[0]](literal[1], message);
  if (literal?.[0] === 'includes') return v.excludes(literal[1], message);
  return v.regex(holds ? pattern : opposite(pattern), message);
}

/** The actions for a condition on a value that is not null, if Valibot has them. */
export function actionsFor(
  condition: Condition,
  column: Column,
  message: string,
): Said | undefined {
  switch (condition.is) {
    case 'comparison':
      return ofComparison(condition, column, message);
    case 'pattern':
      return condition.term.expression instanceof Read
        ? { actions: [ofPattern(condition, message)] }
        : undefined;
    case 'items':
      return condition.holds
        ? { options: condition.options.map(({ expression }) => expression) }
        : undefined;
    case 'member': {
      const [subject, ...values] = condition.operands;
      if (!(subject instanceof Read) || values.some((value) => value instanceof Date))
        return undefined;
      if (condition.holds) return { options: values };
      if (values.length > 1) return { actions: [v.notValues(values as string[], message)] };
      return {
        actions: [values[0] === '' ? v.nonEmpty(message) : bound('!=', values[0], message)],
      };
    }
    default:
      return undefined;
  }
}
