import type * as v from 'valibot';
import type { NodeChecker, Target } from '../document/check-node.ts';
import { BeliktoError } from '../document/errors.ts';
import { checkExpression, type OperatorSet } from '../document/rules/check-expression.ts';
import { checkRules } from '../document/rules/check-rules.ts';
import { EVERY_OPERATOR } from '../document/vocabulary.ts';
import { checkFields } from '../runtime/check-fields.ts';
import { type Config, type Dataset, kind, type Message } from '../runtime/parts.ts';
import { ANY, coreOperators, type Keys, partialPathsOf } from '../types/core-operators.ts';
import type { FieldPath, RuleExpression } from '../types/rule-expression.ts';
import { prepareWith } from './evaluate.ts';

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

type RuleBuilder = <TInput>(
  expression: RuleExpression<FromPipe<TInput>>,
  options?: RuleOptions<FromPipe<TInput>>,
) => v.BaseValidation<TInput, TInput, RuleIssue>;

function makeRule(builder: unknown, set: OperatorSet, [expression, ...rest]: unknown[]): object {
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
  checkExpression(expression, set, {
    typesAt: () => ANY,
    report: (at, reason) => refuse(['expression', ...at], reason),
  });
  const evaluate = prepareWith(set.operators, expression);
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

/** The builder brings a loader the check of rules, so that other loaders do without it. */
function builderFor(set: OperatorSet): RuleBuilder {
  const rule = (...args: unknown[]): never => makeRule(rule, set, args) as never;
  rule.checkRules = (checker: NodeChecker, target: Target): void =>
    checkRules(checker, target, set);
  return rule;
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
export const rule: RuleBuilder = /* @__PURE__ */ builderFor(EVERY_OPERATOR);

/** As the `rule` of `belikto`, but smaller: it lacks the conversions that SQL's checks need. */
export const coreRule: RuleBuilder = /* @__PURE__ */ builderFor({
  operators: /* @__PURE__ */ coreOperators(),
  others: ", or import rule from 'belikto'",
});
