import type * as v from 'valibot';
import { BeliktoError } from '../document/errors.ts';
import { checkExpression } from '../document/rules/check-expression.ts';
import { checkFields } from '../runtime/check-fields.ts';
import { fieldAt } from '../runtime/operations.ts';
import { type Config, type Dataset, kind, type Message } from '../runtime/parts.ts';
import { ANY, type Keys, type Operation, operators, partialPathsOf } from '../types/operators.ts';
import type { FieldPath, RuleExpression } from '../types/rule-expression.ts';

/** The issue of a rule. It is that of `v.partialCheck`, or of `v.check` for a rule that reads `input`. */
export interface RuleIssue extends v.BaseIssue<unknown> {
  readonly kind: 'validation';
  readonly type: 'partial_check' | 'check';
}

/** Options of {@link rule}. */
export interface RuleOptions<TInput = unknown> {
  /** The field that the issue lands on. Without it, the input as a whole. */
  path?: FieldPath<TInput> | undefined;
  /** The issue's message. */
  message?: v.ErrorMessage<RuleIssue> | undefined;
}

/** As `NoInfer`, which older compilers lack: the input's type comes from the pipe, not from paths. */
type FromPipe<TInput> = [TInput][TInput extends unknown ? 0 : never];

type Evaluate = (input: unknown) => unknown;

/** Turns an expression into nested functions, as evaluating source is forbidden in many places. */
export function prepare(operand: unknown): Evaluate {
  if (!Array.isArray(operand)) return () => operand;
  const [name, ...operands] = operand as unknown as Operation;
  const run = operators[name].run as ((...operands: unknown[]) => unknown) | undefined;
  if (!run) return (input) => fieldAt(input, operands as Keys);
  const parts = operands.map(prepare);
  if (operators[name].last === 'repeats')
    return (input) => {
      const values = new Array<unknown>(parts.length);
      for (let at = 0; at < parts.length; at++) values[at] = (parts[at] as Evaluate)(input);
      return run(values);
    };
  const [first, second, third] = parts;
  // Most operations test something against a constant, which needs no call.
  const constant = operands[1];
  if (first && !third && !Array.isArray(constant)) return (input) => run(first(input), constant);
  return (input) => run(first?.(input), second?.(input), third?.(input));
}

/**
 * A validation whose condition is data, so that it can be stored and edited. Logic is SQL's: a
 * missing field is null, a comparison with null is unknown, and the rule fails only on false.
 * Like `v.partialCheck`, it runs though other fields fail.
 *
 * @example
 * v.pipe(
 *   v.object({ from: v.date(), to: v.optional(v.date()) }),
 *   rule(['<', ['field', 'from'], ['field', 'to']], { path: ['to'], message: 'Must be later' }),
 * );
 */
export function rule<TInput>(
  expression: RuleExpression<FromPipe<TInput>>,
  options?: RuleOptions<FromPipe<TInput>>,
): v.BaseValidation<TInput, TInput, RuleIssue>;
export function rule(expression: unknown, ...rest: unknown[]): object {
  // A document is loaded by passing the fields of each node in order.
  const options = rest.length > 1 ? { path: rest[0], message: rest[1] } : (rest[0] ?? {});
  const { path, message, ...unknown } = options as { path?: Keys; message?: Message };
  const refuse = (at: Keys, reason: string): never => {
    throw new BeliktoError('invalid_argument', at, reason);
  };
  const isPath = !path || (Array.isArray(path) && path.every((key) => Object(key) !== key));
  const isMessage = !message || typeof message === 'string' || typeof message === 'function';
  if (typeof options !== 'object' || Object.keys(unknown).length || !isPath || !isMessage) {
    refuse(['options'], "are not those of a rule. Write them as { path: ['to'], message: '…' }.");
  }
  checkExpression(expression, {
    typesAt: () => ANY,
    report: (at, reason) => refuse(['expression', ...at], reason),
  });
  const evaluate = prepare(expression);
  const holds = (input: unknown): boolean => evaluate(input) !== false;
  const check = checkFields(partialPathsOf(expression), holds, message, path);
  return {
    kind: 'validation',
    async: false,
    expects: null,
    ...kind('rule', rule, { expression, path, message }),
    '~run': (dataset: Dataset, config: Config): Dataset =>
      dataset.typed && evaluate(dataset.value) !== false
        ? dataset
        : check['~run'](dataset as never, config),
  };
}
