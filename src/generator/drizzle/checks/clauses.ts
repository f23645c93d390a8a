import type { Column } from '../database/columns.ts';
import {
  all,
  any,
  asMembership,
  columnsIn,
  excludeEachOther,
  expressionOf,
  mayBeUnknown,
  not,
} from './conditions.ts';
import { type Expression, keyOf, Read } from './expressions.ts';
import type { Condition } from './model.ts';

function partsOf(condition: Condition, is: 'and' | 'or'): readonly Condition[] {
  return condition.is === is ? condition.parts : [condition];
}

function keyOfCondition(condition: Condition): string {
  return keyOf(expressionOf(condition));
}

function areOpposite(one: Condition, other: Condition): boolean {
  return keyOfCondition(not(one)) === keyOfCondition(other);
}

/**
 * Turns `(kind = 'a' AND x) OR (kind = 'b' AND y)` into what each kind requires, so that a message
 * can name the one thing that is wrong.
 */
function byCase(options: readonly Condition[]): Condition | undefined {
  const branches = options.map((option) => partsOf(option, 'and'));
  const heads = branches.map(([head]) => head as Condition);
  const isSplit = branches.slice(0, -1).every((branch) => branch.length === 1);
  if (isSplit || heads.some(mayBeUnknown)) return undefined;
  const isEitherOr = heads.length === 2 && areOpposite(...(heads as [Condition, Condition]));
  const isExclusive = heads.every((head, index) =>
    heads.slice(0, index).every((earlier) => excludeEachOther(earlier, head)),
  );
  if (!isEitherOr && !isExclusive) return undefined;
  const demands = branches.map(([head, ...rest]) => any([not(head as Condition), all(rest)]));
  return all(isEitherOr ? demands : [asMembership(any(heads)) as Condition, ...demands]);
}

/** The operators that give a known result for null. */
const ABSORB_NULL = new Set<unknown>(['present', 'given', 'coalesce', 'if']);

/** The reads of an expression for which null may give something other than unknown. */
export function nullAwareReads(expression: Expression, isAware = false): Read[] {
  if (expression instanceof Read) return isAware ? [expression] : [];
  if (!Array.isArray(expression)) return [];
  return expression.flatMap((part) =>
    nullAwareReads(part, isAware || ABSORB_NULL.has(expression[0])),
  );
}

function isNullWith(expression: Expression, columns: readonly Column[]): boolean {
  if (expression instanceof Read) return columns.includes(expression.column);
  if (!Array.isArray(expression) || ABSORB_NULL.has(expression[0])) return false;
  const isLogic = expression[0] === 'and' || expression[0] === 'or';
  return expression.slice(1)[isLogic ? 'every' : 'some']((part) => isNullWith(part, columns));
}

/** Whether an expression cannot be false while a column is null. */
export function passesWithout(expression: Expression, column: Column): boolean {
  const [operator, ...parts] = Array.isArray(expression) ? expression : [];
  if (operator !== 'and' && operator !== 'or') return isNullWith(expression, [column]);
  return parts[operator === 'or' ? 'some' : 'every']((part) => passesWithout(part, column));
}

/** `a IS NULL OR a > 0` fails just where `a > 0` does. */
function withoutNeedlessNullTests(parts: readonly Condition[]): Condition[] {
  return parts.filter((part) => {
    const columns = partsOf(part, 'and').map((test) =>
      test.is === 'present' && !test.holds ? test.term.column : undefined,
    );
    return (
      columns.includes(undefined) ||
      !parts.some((other) => isNullWith(expressionOf(other), columns as Column[]))
    );
  });
}

/** The parts of a conjunction, with those together that are about the same columns. */
function byColumns(parts: readonly Condition[]): Condition[] {
  const groups = new Map<unknown, Condition[]>();
  for (const part of parts) {
    const key =
      part.is === 'present' || part.is === 'or'
        ? part
        : `${columnsIn(part).map((column) => column.key)}`;
    groups.set(key, [...(groups.get(key) ?? []), part]);
  }
  return [...groups.values()].map(all);
}

/** Small conditions, of which one is false exactly when the whole is. Each makes one issue. */
export function clausesOf(condition: Condition): Condition[] {
  if (condition.is === 'and') return condition.parts.flatMap(clausesOf);
  if (condition.is === 'constant' && condition.value !== false) return [];
  if (condition.is !== 'or') return [condition];
  if (condition.parts.some((part) => part.is === 'constant')) return [];
  const parts = withoutNeedlessNullTests(condition.parts);
  if (parts.length < condition.parts.length) return clausesOf(any(parts));
  const [last] = parts.slice(-1) as [Condition];
  const others = parts.slice(0, -1);
  const demands = others.some((part) => part.is === 'and') ? [] : byColumns(partsOf(last, 'and'));
  if (demands.length > 1) return demands.flatMap((demand) => clausesOf(any([...others, demand])));
  const cases = byCase(parts);
  return cases ? clausesOf(cases) : [asMembership(condition) ?? condition];
}
