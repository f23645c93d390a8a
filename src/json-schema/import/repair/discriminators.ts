import { describe } from '../../../document/errors.ts';
import { postOrder } from '../../../document/graph.ts';
import { Analysis, type Facts } from '../analyze/analysis.ts';
import { factsAtKey, requiredKeys } from '../analyze/disjoint.ts';
import type { Budget } from '../budget.ts';
import { isWithin, NULL, OBJECT } from '../json-types.ts';
import type { Report } from '../report.ts';
import {
  childrenOf,
  type Discriminator,
  derive,
  include,
  propertyRule,
  type Rule,
  type RuleOf,
  rulesOf,
  type Subschema,
  untaggedRule,
} from '../rules.ts';

type Choice = RuleOf<'choice'> & { readonly discriminator: Discriminator };

/** What an option says of the discriminator's key, and what the discriminator says of the option. */
interface Option {
  readonly schema: Subschema;
  readonly facts: Facts;
  /** The values that the option lists for the key, if it does. */
  readonly listed: readonly unknown[] | undefined;
  readonly default: unknown;
  readonly requiresKey: boolean;
  readonly mapped: readonly string[];
  readonly names: readonly string[];
  readonly isFallback?: boolean;
}

/** Choices nested deeper than this are taken to list no tags. */
const DEEPEST = 3;

/** The values that a schema lists for a key, itself or in all the options of a choice. */
function listedAt(
  analysis: Analysis,
  facts: Facts,
  key: string,
  depth = 0,
): readonly unknown[] | undefined {
  const valuesOf = ({ values, rules, types }: Facts): readonly unknown[] | undefined => {
    if (types === NULL) return [null];
    const lists = rulesOf(rules, 'choice')[0]?.options.map((one) => analysis.factsOf(one));
    const isList = lists?.every((one) => one.values || one.types === NULL);
    return values ?? (isList ? lists?.flatMap((one) => one.values ?? [null]) : undefined);
  };
  const own = valuesOf(factsAtKey(analysis, facts, key));
  const [choice] = rulesOf(facts.rules, 'choice');
  if (own || !choice || depth > DEEPEST || !analysis.budget.allows('proofs', choice.options.length))
    return own;
  const lists = choice.options
    .map(analysis.factsOf)
    .filter(({ types }) => types & OBJECT)
    .map((option) => listedAt(analysis, option, key, depth + 1));
  return lists.every(Boolean) ? [...new Set(lists.flat())] : undefined;
}

function describeOptions(analysis: Analysis, owner: Subschema, choice: Choice): Option[] {
  const { key, options: hints } = choice.discriminator;
  const isAlwaysRequired = requiredKeys(analysis.factsOf(owner).rules).has(key);
  return choice.options.map((schema, index) => {
    const facts = analysis.factsOf(schema);
    return {
      schema,
      facts,
      listed: listedAt(analysis, facts, key),
      default: factsAtKey(analysis, facts, key).defaulted?.notes?.default,
      requiresKey: isAlwaysRequired || requiredKeys(facts.rules).has(key),
      ...(hints[index] ?? { mapped: [], names: [] }),
    };
  });
}

/** How often each value stands in some lists. */
function countValues(lists: readonly (readonly unknown[])[]): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  for (const value of lists.flat()) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The values of the key that pick each option. It has none if nothing says which they are. */
function tagsOf(options: readonly Option[]): (readonly unknown[])[] {
  const listings = countValues(options.map(({ listed = [] }) => listed));
  const defaults = countValues(options.map((option) => [option.default]));
  const taken = new Set<unknown>(options.flatMap(({ mapped }) => mapped));
  return options.map(({ listed, mapped, names, default: fallback, facts }) => {
    const ownDefault = fallback !== undefined && defaults.get(fallback) === 1 ? [fallback] : [];
    const unclaimed = [...ownDefault, ...names].filter((tag) => !taken.has(tag));
    const meant: readonly unknown[] = mapped.length ? mapped : unclaimed;
    // The name of a choice is no tag: its own options have those.
    const isChoice = rulesOf(facts.rules, 'choice').length > 0;
    if (!listed) return mapped.length || !isChoice ? [...new Set(meant)] : [];
    // Children often inherit a list of all tags. A value that only this option lists stays its own.
    if (!listed.some((value) => meant.includes(value))) return listed;
    return listed.filter((value) => meant.includes(value) || listings.get(value) === 1);
  });
}

/** An option that is held to its tags. It is the option itself if that says as much already. */
function withTags(
  option: Option,
  key: string,
  tags: readonly unknown[],
  isKeyOptional: boolean,
): Subschema {
  const { schema, facts, listed, requiresKey } = option;
  if (!tags.length) return schema;
  const rules: Rule[] = [];
  if (!isWithin(facts.types, OBJECT | NULL)) rules.push({ kind: 'type', types: OBJECT });
  if (!requiresKey && !isKeyOptional && !rulesOf(facts.rules, 'choice').length)
    rules.push({ kind: 'required', keys: [key] });
  if (listed?.length !== tags.length)
    rules.push(propertyRule(key, derive(schema.position, [{ kind: 'enum', values: tags }])));
  return rules.length ? derive(schema.position, [include(schema), ...rules]) : schema;
}

function decide(analysis: Analysis, owner: Subschema, choice: Choice, report: Report): Choice {
  const { key } = choice.discriminator;
  const all = describeOptions(analysis, owner, choice).filter(({ facts }) => facts.types & OBJECT);
  const objects = all.filter(({ isFallback }) => !isFallback);
  const tags = tagsOf(objects);
  // An option that lists its tag, and unlike others neither requires it nor has a default, means that.
  const someRequire = objects.some(({ requiresKey }) => requiresKey);
  const mayOmit = (option: Option): boolean =>
    someRequire && !option.requiresKey && !!option.listed && option.default === undefined;
  const tagged = new Map(
    objects.map((option, index) => [
      option.schema,
      withTags(option, key, tags[index] ?? [], mayOmit(option)),
    ]),
  );
  for (const { schema } of all.filter(({ isFallback }) => isFallback)) {
    const rules = [include(schema), untaggedRule(schema.position, key, tags.flat())];
    tagged.set(schema, derive(schema.position, rules));
  }
  const options = choice.options.map((option) => tagged.get(option) ?? option);
  const isDecisive =
    tags.every(({ length }) => length) &&
    objects.filter(mayOmit).length + all.length - objects.length < 2 &&
    [...countValues(tags).values()].every((count) => count === 1);

  const warn = (reason: string): void =>
    report.warn('discriminator', owner.position, ['discriminator'], reason);
  if (options.some((option, index) => option !== choice.options[index]))
    warn(`picks the option by ${describe(key)}, which the options leave open.`);
  if (choice.exclusive && !isDecisive)
    warn(`does not tell all options apart by ${describe(key)}, so oneOf is read as anyOf.`);
  return { ...choice, options, exclusive: choice.exclusive && isDecisive };
}

function hasDiscriminator(rule: Rule): rule is Choice {
  return rule.kind === 'choice' && !!rule.discriminator;
}

/** Lets each discriminator pick the option, where JSON Schema would try them all. */
export function applyDiscriminators(
  schemas: readonly Subschema[],
  budget: Budget,
  report: Report,
): void {
  const owners = postOrder(schemas, childrenOf).filter(({ rules }) => rules.some(hasDiscriminator));
  if (!owners.length) return;
  // An analysis remembers its answers, so no schema changes before all are decided.
  const analysis = new Analysis(schemas, false, budget.copy());
  const decided = owners.map((owner) =>
    owner.rules.map((rule) =>
      hasDiscriminator(rule) ? decide(analysis, owner, rule, report) : rule,
    ),
  );
  for (const [index, owner] of owners.entries()) owner.rules = decided[index] as Rule[];
}
