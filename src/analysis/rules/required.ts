import {
  type Keys,
  type Operation,
  operationsOf,
  operators,
  runOf,
} from '../../types/operators.ts';

/** A decoded expression, or its answer where that does not depend on the data. */
export type Condition = Operation | boolean;

/** Operators that can give an answer though an operand is null. */
const SEE_NULL: readonly unknown[] = ['present', 'given', 'coalesce', 'if', 'and', 'or'];

const OPPOSITES = new Map<unknown, Operation[0]>([
  ['==', '!='],
  ['!=', '=='],
]);

/** Conditions joined, without those whose answer is known. */
export function joined(name: 'and' | 'or', parts: readonly Condition[]): Condition {
  const decides = name === 'or';
  if (parts.includes(decides)) return decides;
  const open = parts.filter((part) => part !== !decides);
  return open.length > 1 ? [name, ...open] : (open[0] ?? !decides);
}

/** The parts of an expression that must each hold. */
export function conjunctsOf(expression: unknown): unknown[] {
  const isAnd = Array.isArray(expression) && expression[0] === 'and';
  return isAnd ? expression.slice(1).flatMap(conjunctsOf) : [expression];
}

/**
 * The condition under which some rules fail for want of the field at a path: it is required where
 * that is true, and not where it is false or unknown. Expressions are decoded, as by `decodeList`.
 * `blank` is the value that the field then has, if it has one.
 */
export function requiredWhen(
  expressions: readonly unknown[],
  path: Keys,
  blank?: unknown,
): Condition {
  const isField = (operand: unknown): boolean =>
    Array.isArray(operand) &&
    operand[0] === 'field' &&
    path.every((key, at) => operand[at + 1] === key);
  const reads = (operand: unknown): boolean =>
    Array.isArray(operand) && operationsOf(operand).some(isField);

  /** An expression with the field missing. What is then null for certain is `null`. */
  const without = (operand: unknown): unknown => {
    if (!reads(operand)) return operand;
    if (isField(operand))
      return (operand as Operation).length > path.length + 1 ? null : (blank ?? null);
    const [name, ...rest] = operand as Operation;
    const operands = rest.map(without);
    const isNull = operands[0] === null;
    if (isNull && (name === 'present' || name === 'given'))
      return name === 'given' && (blank !== undefined || !isField(rest[0]));
    if (name === 'in' && !isNull)
      return [name, ...operands.map((one) => one ?? ['coalesce', null])];
    if (!SEE_NULL.includes(name) && operands.includes(null)) return null;
    const known = name === 'coalesce' ? operands.filter((one) => one !== null) : operands;
    if (name === 'coalesce' && known.length < 2) return known[0] ?? null;
    const { last, readsClock } = operators[name];
    const apply = runOf(name);
    if (readsClock || known.some(Array.isArray)) return [name, ...known];
    return last === 'repeats' ? apply(known) : apply(...known);
  };

  /** A condition that is true just where an expression is exactly `verdict`. */
  const is = (operand: unknown, verdict: boolean): Condition => {
    if (!Array.isArray(operand)) return operand === verdict;
    const [name, ...operands] = operand as unknown as Operation;
    const [first, second, third] = operands;
    if (name === 'not') return is(first, !verdict);
    if (name === 'and' || name === 'or') {
      const parts = operands.map((one) => is(one, verdict));
      return joined((name === 'and') === verdict ? 'and' : 'or', parts);
    }
    if (name === 'if') {
      const [asked, yes, no] = [is(first, true), is(second, verdict), is(third, verdict)];
      if (typeof asked === 'boolean') return asked ? yes : no;
      return no === false ? joined('and', [asked, yes]) : ['if', asked, yes, no];
    }
    const opposite = OPPOSITES.get(name);
    if (verdict) return operand as unknown as Operation;
    return opposite ? [opposite, ...operands] : ['not', operand];
  };

  const concerned = expressions.flatMap(conjunctsOf).filter(reads);
  return joined(
    'or',
    concerned.map((one) => is(without(one), false)),
  );
}
