import { type Operation, readsClock } from '../../types/operators.ts';

/** What is left of a rule once time has passed. */
export interface Lasting {
  readonly expression: unknown;
  /** All that passes it has passed the rule at some time. */
  readonly isExact: boolean;
}

const isTimed = (operand: unknown): boolean => Array.isArray(operand) && readsClock(operand);

/** Whether an operand is the present, or a fixed distance from it. */
function movesWithClock(operand: unknown): boolean {
  const [name, base, amount] = operand as Operation;
  if (name === 'shift') return typeof amount === 'number' && isTimed(base) && movesWithClock(base);
  return name === 'now' || name === 'today';
}

/**
 * A stored expression that holds now for all that another held for at an earlier time. "At least
 * 18 years ago" stays as it is, and "not before today" says nothing any more.
 */
export function lastingPart(expression: unknown): Lasting {
  let isExact = true;
  /** `helps` is the value of this operand with which the rule is most likely to pass. */
  const weaken = (operand: unknown, helps: boolean): unknown => {
    if (!isTimed(operand)) return operand;
    const [name, ...operands] = operand as Operation;
    const [first, second, third] = operands;
    if (name === 'not') return [name, weaken(first, !helps)];
    if (name === 'and' || name === 'or')
      return [name, ...operands.map((one) => weaken(one, helps))];
    if (name === 'if' && !isTimed(first))
      return [name, first, ...operands.slice(1).map((one) => weaken(one, helps))];
    if (name === 'if' && helps && (third ?? true) === true) {
      return [name, weaken(first, false), weaken(second, true), ...operands.slice(2)];
    }
    const timed = operands.filter(isTimed);
    const isOrder =
      ['<', '<=', '>', '>='].includes(name) && timed.length === 1 && movesWithClock(timed[0]);
    isExact &&= isOrder;
    const becomesTrue = name.startsWith('<') === isTimed(second);
    return isOrder && becomesTrue === helps ? operand : helps;
  };
  const lasting = weaken(expression, true);
  return { expression: Array.isArray(lasting) ? lasting : ['and', lasting], isExact };
}
