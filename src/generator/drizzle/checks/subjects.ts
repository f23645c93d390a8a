import type { Column } from '../database/columns.ts';
import { asMembership, columnsIn } from './conditions.ts';
import { readsOf } from './expressions.ts';
import type { Condition } from './model.ts';

/** Whether a condition picks a case, as `kind = 'firm'` does, rather than demanding something. */
function picksCase(condition: Condition): boolean {
  if (condition.is === 'present') return !condition.holds;
  return condition.is === 'true' ? !condition.wording : Boolean(asMembership(condition));
}

/** The column that an issue lands on: the one that a user would most likely change. */
export function subjectOf(condition: Condition, order: readonly Column[]): Column | undefined {
  if (condition.is === 'or' || condition.is === 'same') {
    const isDemand = (part: Condition): boolean =>
      condition.is === 'same' ? part.is === 'present' : !picksCase(part);
    const parts = condition.parts.filter((part) => columnsIn(part).length);
    const part =
      parts.findLast(isDemand) ?? parts.findLast((one) => one.is === 'present') ?? parts.at(-1);
    return part && subjectOf(part, order);
  }
  if (condition.is === 'and') return subjectOf(condition.parts.at(-1) as Condition, order);
  if (condition.is === 'comparison' && condition.left.counts)
    return readsOf(condition.left.expression)[0]?.column;
  const columns = order.filter((column) => columnsIn(condition).includes(column));
  const sides =
    condition.is === 'comparison' ? [condition.left.column, condition.right.column] : [];
  const whole = columns.filter((column) => sides.includes(column));
  const candidates = whole.length ? whole : columns;
  // The database fills in a time such as `created at`.
  const isFilledIn = ({ source, type }: Column): boolean =>
    source.primary ||
    (source.hasDefault && (type === 'timestamp' || source.dataType.endsWith('date')));
  return candidates.findLast((column) => !isFilledIn(column)) ?? candidates.at(-1);
}
