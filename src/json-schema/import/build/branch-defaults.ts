import type { ActionNode, SchemaNode } from '../../../types/nodes.ts';
import { conditionalSchemas } from '../analyze/unevaluated.ts';
import { OBJECT } from '../json-types.ts';
import { derive, type Rule, rulesOf, type Subschema } from '../rules.ts';
import type { Builder } from './builder.ts';
import { withActions } from './nodes.ts';

/** A `then`, an `else` or a dependent schema, which applies if a value passes all of `when`. */
interface Branch {
  readonly when: readonly Subschema[];
  readonly rules: readonly Rule[];
}

/** The branches among some rules, at any depth, as far as that is affordable. */
function branchesIn({ analysis, current }: Builder, top: readonly Rule[]): Branch[] {
  const branches: Branch[] = [{ when: [], rules: top }];
  for (const { when, rules } of branches) {
    const conditional = rules.filter(({ kind }) => kind === 'if' || kind === 'dependent');
    for (const rule of conditional) {
      for (const { condition, schema } of conditionalSchemas(rule, current.schema)) {
        const facts = analysis.factsOf(schema);
        if (!analysis.budget.allows('branches', 1 + when.length + facts.weight)) continue;
        branches.push({ when: [...when, condition], rules: facts.rules });
      }
    }
  }
  return branches.slice(1);
}

/** The properties among some rules that may get a default, each with the schema that holds it. */
function defaultsIn({ analysis }: Builder, rules: readonly Rule[]): Map<string, Subschema> {
  const defaults = new Map<string, Subschema>();
  for (const { properties } of rulesOf(rules, 'properties')) {
    for (const [key, schema] of properties) {
      const source = analysis.mayDefault(schema) && analysis.factsOf(schema).defaulted;
      if (source) defaults.set(key, source);
    }
  }
  return defaults;
}

/**
 * Schemas that take every object, and fill in the defaults of the branches that apply to it.
 * The checks that hold those branches put out nothing.
 */
export function buildBranchDefaults(builder: Builder, rules: readonly Rule[]): SchemaNode[] {
  const branches = branchesIn(builder, rules);
  if (!branches.length) return [];
  const own = defaultsIn(builder, rules);
  return branches.flatMap((branch) => {
    const properties = new Map<string, Subschema>();
    for (const [key, { position, notes }] of defaultsIn(builder, branch.rules)) {
      if (own.has(key) || builder.unfillable.has(position)) continue;
      const bare = { ...derive(position, []), notes: { default: notes?.default } };
      builder.branchDefaults.add(bare);
      properties.set(key, bare);
    }
    if (!properties.size) return [];
    const filling = derive(builder.current.schema.position, [
      { kind: 'type', types: OBJECT },
      { kind: 'properties', properties, patterns: [], additional: undefined },
    ]);
    const tests = branch.when.map((condition): ActionNode => {
      const [only, another] = condition.rules;
      return only?.kind === 'not' && !another
        ? { type: 'not', schema: builder.test(only.schema, OBJECT) }
        : { type: 'matches', schema: builder.test(condition, OBJECT) };
    });
    const options = [withActions(builder.use(filling), tests), { type: 'unknown' } as const];
    return { type: 'union', options };
  });
}
