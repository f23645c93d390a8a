import { encodeNumber, encodeText } from '../../../document/values.ts';
import type { ActionNode } from '../../../types/nodes.ts';
import type { Analysis } from '../analyze/analysis.ts';
import { isWithin, NUMBER, OBJECT, STRING, type Types, typeOf } from '../json-types.ts';
import { derive, propertyRule, type Rule } from '../rules.ts';

/** Says a `not` with Valibot's own means, where it only excludes some values or one key. */
export function withoutNegation(analysis: Analysis, rule: Rule, types: Types): Rule {
  if (rule.kind !== 'not') return rule;
  const { rules, values, weight } = analysis.factsOf(rule.schema);
  if (!analysis.budget.allows('proofs', weight)) return rule;
  const [only, another] = rules.filter((inner) => !isWithin(types, analysis.uncheckedBy(inner)));
  if (!only || another) return rule;

  if (only.kind === 'required' && only.keys.length === 1 && types === OBJECT) {
    const never = derive(rule.schema.position, [{ kind: 'type', types: 0 }]);
    return propertyRule(only.keys[0] as string, never);
  }
  // Valibot compares loosely, which is exact only between values of one type.
  if (only.kind !== 'enum' || !values || (types !== STRING && !isWithin(types, NUMBER)))
    return rule;
  const excluded = values
    .filter((value) => typeOf(value) & types)
    .map((value) =>
      typeof value === 'string' ? encodeText(value) : encodeNumber(value as number),
    );
  const [first] = excluded;
  const action: ActionNode =
    first !== undefined && excluded.length === 1
      ? { type: 'not_value', requirement: first }
      : { type: 'not_values', requirement: excluded };
  return { kind: 'action', on: types, action };
}
