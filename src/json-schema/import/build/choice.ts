import { encodeText } from '../../../document/values.ts';
import type { NodeOf, SchemaNode } from '../../../types/nodes.ts';
import type { Analysis, Facts } from '../analyze/analysis.ts';
import { areDisjoint, findTag } from '../analyze/disjoint.ts';
import { leftoversRule } from '../analyze/unevaluated.ts';
import { NULL, OBJECT, splitTypes, type Types } from '../json-types.ts';
import { derive, include, type Rule, type RuleOf, rulesOf, type Subschema } from '../rules.ts';
import type { Builder } from './builder.ts';
import { unionOf } from './nodes.ts';
import { buildValues } from './scalars.ts';

type Choice = RuleOf<'choice'>;

/** Whether a schema is its listed values and nothing else, not even a name or a note. */
function isBareList({ values, alias, notes, rules }: Facts): boolean {
  return (
    !!values && !alias && !notes && rules.every(({ kind }) => kind === 'enum' || kind === 'type')
  );
}

/** The plainest of `picklist`, `nullable`, `variant`, `union` and `one_of` that is exact. */
export function buildChoice(
  builder: Builder,
  { options: all, exclusive, discriminator }: Choice,
): SchemaNode {
  const { analysis } = builder;
  const { factsOf } = analysis;
  const possible = all.filter((option) => factsOf(option).types);
  const isNull = (option: Subschema): boolean => {
    const facts = factsOf(option);
    return facts.types === NULL && (facts.unchecked === NULL || isBareList(facts));
  };
  const options = possible.filter((option) => !isNull(option));
  const nulls = possible.length - options.length;
  const areObjects =
    options.length > 1 && options.every((option) => factsOf(option).types === OBJECT);
  const tag = areObjects ? findTag(analysis, options, discriminator?.key, []) : undefined;
  if (exclusive && !(tag !== undefined && nulls < 2) && !areDisjoint(analysis, possible)) {
    return { type: 'one_of', options: possible.map(builder.use) };
  }
  if (tag !== undefined) {
    const variant: NodeOf<'variant'> = {
      type: 'variant',
      key: encodeText(tag),
      options: options.map(builder.use),
    };
    builder.variants.push(variant);
    return unionOf([variant], nulls > 0);
  }
  if (options.every((option) => !option.named && isBareList(factsOf(option)))) {
    const values = options.flatMap((option) => factsOf(option).values);
    return buildValues(builder, [...new Set(nulls ? [...values, null] : values)]);
  }
  return unionOf(options.map(builder.use), nulls > 0);
}

/** Whether a choice describes members that the rules beside it do not, and so adds to the type. */
export function addsMembers(
  { factsOf, budget }: Analysis,
  choice: Choice,
  beside: readonly Rule[],
): boolean {
  const weight = choice.options.reduce((sum, option) => sum + factsOf(option).weight, 1);
  if (!budget.allows('proofs', weight * (beside.length + 1))) return false;
  const declared = rulesOf(beside, 'properties');
  const isDescribed = (key: string): boolean =>
    declared.some(({ properties }) => properties.get(key)?.rules.length);
  const adds = (rule: Rule): boolean => {
    if (rule.kind === 'items') return !beside.some(({ kind }) => kind === 'items');
    if (rule.kind !== 'properties') return false;
    return [...rule.properties].some(
      ([key, schema]) => schema.rules.length && factsOf(schema).types && !isDescribed(key),
    );
  };
  return choice.options.some((option) => factsOf(option).rules.some(adds));
}

/** A rule as it reads once a value is known to pass one option, and none of the others. */
function given(rule: Rule, chosen: Subschema, options: ReadonlySet<Subschema>): Rule | Rule[] {
  if (rule.kind !== 'leftovers') return rule;
  const groups = rule.groups.flatMap((group) => {
    const [condition, ...when] = group.when;
    if (condition === chosen) return { ...group, when };
    return condition && options.has(condition) ? [] : group;
  });
  return leftoversRule(rule.schema, groups);
}

/**
 * Moves the rules beside a choice into each option, where the result is plainer: objects with a tag
 * become a variant, and the actions for one type join the options of that type.
 */
export function distribute(
  { analysis, current }: Builder,
  choice: Choice,
  beside: readonly Rule[],
  types: Types,
): Choice | undefined {
  const isPlainer =
    types === OBJECT
      ? choice.options.length === 1 ||
        findTag(analysis, choice.options, choice.discriminator?.key, beside) !== undefined
      : splitTypes(types).length > 1 &&
        beside.every(({ kind }) => kind === 'action' || kind === 'format');
  if (!isPlainer) return undefined;
  const { weight } = analysis.factsOf(derive(current.schema.position, beside));
  if (!analysis.budget.allows('copy', weight * choice.options.length)) return undefined;
  const all = new Set(choice.options);
  const options = choice.options.map((option) => {
    const rules = beside.flatMap((rule) => given(rule, option, all));
    return derive(option.position, [{ kind: 'type', types }, ...rules, include(option)]);
  });
  return { ...choice, options };
}
