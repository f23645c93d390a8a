import { fieldAt } from '../runtime/operations.ts';
import {
  type Keys,
  type Operation,
  type Operator,
  type Operators,
  operators,
} from '../types/operators.ts';

type Evaluate = (input: unknown) => unknown;

/** Turns an expression into nested functions, as evaluating source is forbidden in many places. */
export function prepareWith(known: Partial<Operators>, operand: unknown): Evaluate {
  if (!Array.isArray(operand)) return () => operand;
  const [name, ...operands] = operand as unknown as Operation;
  const operator = known[name] as Operator;
  const run = operator.run as ((...operands: unknown[]) => unknown) | undefined;
  if (!run) return (input) => fieldAt(input, operands as Keys);
  const parts = operands.map((one) => prepareWith(known, one));
  if (operator.last === 'repeats') {
    return (input) => {
      const values = new Array<unknown>(parts.length);
      for (let at = 0; at < parts.length; at++) values[at] = (parts[at] as Evaluate)(input);
      return run(values);
    };
  }
  const [first, second, third] = parts;
  // Most operations test something against a constant, which needs no call.
  const constant = operands[1];
  if (first && !third && !Array.isArray(constant)) return (input) => run(first(input), constant);
  return (input) => run(first?.(input), second?.(input), third?.(input));
}

/** The function that gives an expression's value for an input. */
export function prepare(expression: unknown): Evaluate {
  return prepareWith(operators, expression);
}
