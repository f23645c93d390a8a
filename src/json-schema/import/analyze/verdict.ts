import type { ActionNode, NodeOf } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import { isComposite, typeOf } from '../json-types.ts';
import type { Rule, Subschema } from '../rules.ts';
import type { Analysis } from './analysis.ts';

/** `undefined` where only running the schema could tell. */
type Verdict = boolean | undefined;

/** Choices nested deeper than this are left to run. */
const DEEPEST = 4;

function compare(action: ActionNode, value: number): Verdict {
  const [side, isOpen] = kindOf(action).limits ?? [];
  if (side !== 'min' && side !== 'max') return undefined;
  const bound = (action as NodeOf<'min_value'>).requirement as number;
  return (side === 'min' ? value > bound : value < bound) || (!isOpen && value === bound);
}

/** Whether a value follows a rule, where types, listed scalars and bounds settle that. */
export function ruleVerdict(analysis: Analysis, rule: Rule, value: unknown, depth = 0): Verdict {
  if (typeOf(value) & analysis.uncheckedBy(rule)) return true;
  if (rule.kind === 'type') return false;
  if (isComposite(value)) return undefined;
  if (rule.kind === 'action') return compare(rule.action, value as number);
  if (rule.kind === 'enum') {
    return analysis.budget.allows('proofs', rule.values.length / 16)
      ? rule.values.includes(value)
      : undefined;
  }
  if (rule.kind !== 'choice' || depth > DEEPEST) return undefined;
  if (!analysis.budget.allows('proofs', rule.options.length)) return undefined;
  const verdicts = rule.options.map((option) => quickVerdict(analysis, option, value, depth + 1));
  const passes = verdicts.filter(Boolean).length;
  if (passes > (rule.exclusive ? 1 : 0)) return !rule.exclusive;
  return verdicts.includes(undefined) ? undefined : passes > 0;
}

/** Whether a value passes a schema, where types, listed scalars and bounds settle that. */
export function quickVerdict(
  analysis: Analysis,
  schema: Subschema,
  value: unknown,
  depth = 0,
): Verdict {
  const { types, rules } = analysis.factsOf(schema);
  if (!(typeOf(value) & types)) return false;
  if (!analysis.budget.allows('proofs', rules.length)) return undefined;
  const verdicts = rules.map((rule) => ruleVerdict(analysis, rule, value, depth));
  if (verdicts.includes(false)) return false;
  return verdicts.includes(undefined) ? undefined : true;
}
