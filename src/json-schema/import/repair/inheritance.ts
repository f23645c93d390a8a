import { postOrder } from '../../../document/graph.ts';
import type { Budget } from '../budget.ts';
import { OBJECT } from '../json-types.ts';
import type { Report } from '../report.ts';
import {
  derive,
  include,
  propertyRule,
  type Rule,
  type RuleOf,
  rulesOf,
  type Subschema,
  untaggedRule,
} from '../rules.ts';

/** A schema and all that it takes in through `allOf` and references, up to `parent`. */
function ancestorsOf(child: Subschema, parent: Subschema, budget: Budget): Subschema[] {
  return postOrder([child], ({ rules }) => {
    budget.spend(parent.position, rules.length);
    return rulesOf(rules, 'include').flatMap(({ schema }) => (schema === parent ? [] : schema));
  });
}

function includes(rule: Rule, schema: Subschema): boolean {
  return rule.kind === 'include' && rule.schema === schema;
}

/** A definition that only stands for its parent is no child, and must keep its meaning. */
function extendsParent({ rules, named }: Subschema, parent: Subschema): boolean {
  return rules.some((rule) => includes(rule, parent)) && !(named && rules.length === 1);
}

/** The rules by which a discriminator picks a child. One that lists its own tags keeps those. */
function tagRules(ancestry: readonly Subschema[], key: string, tags: readonly string[]): Rule[] {
  const rules: Rule[] = [
    { kind: 'type', types: OBJECT },
    { kind: 'required', keys: [key] },
  ];
  const listsOwn = rulesOf(
    ancestry.flatMap((schema) => schema.rules),
    'properties',
  ).some(({ properties }) => properties.get(key)?.rules.some(({ kind }) => kind === 'enum'));
  if (listsOwn || !tags.length) return rules;
  const tag = derive((ancestry.at(-1) as Subschema).position, [{ kind: 'enum', values: tags }]);
  return [...rules, propertyRule(key, tag)];
}

function untangle(
  parent: Subschema,
  choice: RuleOf<'choice'>,
  budget: Budget,
  report: Report,
): void {
  const { discriminator, options } = choice;
  if (!discriminator && !report.lenient) return;
  const ancestries = options.map((option) => ancestorsOf(option, parent, budget));
  const children = new Set(ancestries.flat().filter((schema) => extendsParent(schema, parent)));
  if (!children.size) return;
  const shared = parent.rules.filter((rule) => rule !== choice);
  const base = derive(parent.position, shared);
  for (const child of children) {
    child.rules = child.rules.map((rule) => (includes(rule, parent) ? include(base) : rule));
  }
  if (!discriminator) {
    const reason =
      'lists schemas that extend it, so validation would never end. They take its other rules, and any one of them may hold.';
    report.warn('endless_definition', parent.position, [], reason);
    parent.rules = [...shared, { ...choice, exclusive: false }];
    return;
  }
  const { key, options: hints } = discriminator;
  const tags = hints.map(({ mapped, names, isFallback }) =>
    isFallback ? [] : mapped.length ? mapped : names,
  );
  const tagged = options.map((option, index) => {
    const rules = hints[index]?.isFallback
      ? [untaggedRule(option.position, key, tags.flat())]
      : tagRules(ancestries[index] ?? [], key, tags[index] ?? []);
    return derive(option.position, [include(option), ...rules]);
  });
  parent.rules = [...shared, { ...choice, options: tagged }];
}

/**
 * In OpenAPI a parent often lists its children, and each child extends it with `allOf`. As JSON
 * Schema that would never end, so it is read as meant: a child takes the parent's other rules, and
 * the discriminator picks the child. Without one that is a liberty, and any child will do.
 */
export function untangleInheritance(
  schemas: readonly Subschema[],
  budget: Budget,
  report: Report,
): void {
  for (const schema of schemas) {
    if (!schema.named) continue;
    for (const choice of rulesOf(schema.rules, 'choice')) untangle(schema, choice, budget, report);
  }
}
