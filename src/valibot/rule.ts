import type * as v from 'valibot';
import { BeliktoError } from '../document/errors.ts';
import { checkExpression } from '../document/rules/check-expression.ts';
import { checkFields } from '../runtime/check-fields.ts';
import { type Config, type Dataset, kind, type Message } from '../runtime/parts.ts';
import { runOf } from '../types/conversion-operators.ts';
import { ANY, type Keys, operators, partialPathsOf } from '../types/operators.ts';
import type { FieldPath, RuleExpression } from '../types/rule-expression.ts';
import { prepareWith, type Runs } from './evaluate.ts';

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

function makeRule(builder: unknown, runs: Runs, [expression, ...rest]: unknown[]): object {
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
  const evaluate = prepareWith(runs, expression);
  const holds = (input: unknown): boolean => evaluate(input) !== false;
  const check = checkFields(partialPathsOf(expression), holds, message, path);
  return {
    kind: 'validation',
    async: false,
    expects: null,
    ...kind('rule', builder, { expression, path, message }),
    '~run': (dataset: Dataset, config: Config): Dataset =>
      dataset.typed && evaluate(dataset.value) !== false
        ? dataset
        : check['~run'](dataset as never, config),
  };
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
export function rule(...args: unknown[]): object {
  return makeRule(rule, runOf, args);
}

const coreRunOf: Runs = (name) => {
  const { run } = operators[name];
  if (run) return run as never;
  const reason = `${name} is not an operator of this rule(). Import rule from 'belikto' instead.`;
  throw new BeliktoError('unsupported_runtime', ['expression'], reason);
};

/** As the `rule` of `belikto`, but smaller: it lacks the conversions that SQL's checks need. */
export function coreRule<TInput>(
  expression: RuleExpression<FromPipe<TInput>>,
  options?: RuleOptions<FromPipe<TInput>>,
): v.BaseValidation<TInput, TInput, RuleIssue>;
export function coreRule(...args: unknown[]): object {
  return makeRule(coreRule, coreRunOf, args);
}
