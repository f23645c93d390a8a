import { postOrder, spreadBackwards } from '../../../document/graph.ts';
import type { Report } from '../report.ts';
import {
  ANYTHING,
  childrenOf,
  type Rule,
  rulesOf,
  type Subschema,
  schemasInPlace,
} from '../rules.ts';

/** The schemas that are incomplete, and all that lead to one by some kind of step. */
function leadingToGaps(
  all: readonly Subschema[],
  successors: (schema: Subschema) => readonly Subschema[],
): Set<Subschema> {
  const marked = new Set(all.filter(({ incomplete }) => incomplete));
  if (marked.size) spreadBackwards(marked, all, successors);
  return marked;
}

/** What is left of a rule that counts on one of `loose` to fail, and what to say of it. */
function loosened(rule: Rule, loose: ReadonlySet<Subschema>): [Rule[], string] | undefined {
  if (rule.kind === 'not' && loose.has(rule.schema)) return [[], 'its not is left out'];
  if (rule.kind === 'choice' && rule.exclusive && rule.options.some((one) => loose.has(one)))
    return [[{ ...rule, exclusive: false }], 'its oneOf is read as anyOf'];
  if (rule.kind === 'contains' && rule.max !== undefined && loose.has(rule.schema))
    return [[{ ...rule, max: undefined }], 'its maxContains is left out'];
  if (rule.kind !== 'if' || !loose.has(rule.condition)) return undefined;
  const options = [rule.consequent ?? ANYTHING, rule.alternative ?? ANYTHING];
  return [[{ kind: 'choice', options, exclusive: false }], 'either then or else may hold'];
}

/**
 * A schema that lost a rule takes more values. Under `not`, `if` or `oneOf` that would make valid
 * data fail, so those rules give way too.
 */
export function loosenAroundGaps(schemas: readonly Subschema[], report: Report): void {
  const all = postOrder(schemas, childrenOf);
  const loose = leadingToGaps(all, childrenOf);
  // What was left out may have evaluated keys or items.
  const unsure = leadingToGaps(all, ({ rules }) => rules.flatMap(schemasInPlace));
  for (const schema of loose) {
    const unevaluated: Rule[] = unsure.has(schema)
      ? [
          ...rulesOf(schema.rules, 'unevaluatedItems'),
          ...rulesOf(schema.rules, 'unevaluatedProperties'),
        ]
      : [];
    schema.rules = schema.rules.flatMap((rule) => {
      const [rules, outcome] = unevaluated.includes(rule)
        ? [[], `its ${rule.kind} is left out`]
        : (loosened(rule, loose) ?? []);
      if (!rules) return rule;
      const reason = `depends on a rule that was left out, so ${outcome}.`;
      report.warn('loosened_rule', schema.position, [], reason);
      return rules;
    });
  }
}
