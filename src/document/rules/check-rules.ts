import { ANY, type Keys } from '../../types/core-operators.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { StoredValue } from '../../types/values.ts';
import type { NodeChecker, Target } from '../check-node.ts';
import { describe } from '../errors.ts';
import { decodeValue } from '../values.ts';
import { checkExpression, type OperatorSet } from './check-expression.ts';
import { type Output, OutputFinder } from './outputs.ts';

/** The expression or the path of a rule. A dictionary entry has no place there, and stays an object. */
export function decodeList(stored: unknown = []): Keys {
  return decodeValue(stored as StoredValue, (reference) => reference) as Keys;
}

/** Checks the expression and the path of each rule against the data that reaches it. */
export function checkRules(checker: NodeChecker, target: Target, set: OperatorSet): void {
  const finder = new OutputFinder(target, (node) => checker.kindOf(node));
  const checkRule = (rule: LooseNode, input: Output): void => {
    const report = (steps: Keys, reason: string): void => {
      const owner = steps.slice(0, -1).reduce((above, step) => above[step] as LooseNode, rule);
      checker.report(owner, steps.at(-1), reason);
    };
    const typesAt = (keys: Keys, steps: Keys): number => {
      let data: Output | undefined = input;
      for (const key of keys) {
        data = finder.field(data, key);
        if (!data) {
          report(steps, `there is no field ${describe(key)} here. Add it, or change the rule.`);
          return ANY;
        }
      }
      return data.types;
    };
    checkExpression(decodeList(rule.expression), set, {
      typesAt: (keys, at) => typesAt(keys, ['expression', ...at]),
      report: (at, reason) => report(['expression', ...at], reason),
    });
    typesAt(decodeList(rule.path), ['path']);
  };
  for (const node of checker.withRules) finder.walkPipe(node, checkRule);
}
