import { append } from '../../../document/graph.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import { type Discriminator, derive, include, type Rule, type Subschema } from '../rules.ts';
import type { KeywordReader, Site } from './site.ts';

function readReference(site: Site, keyword: string): Rule {
  return include(site.around.target(keyword, site.text(keyword) as string));
}

function members(site: Site, keyword: string): Subschema[] {
  const schemas = site.schemas(keyword);
  if (!schemas.length) site.fail([keyword], 'is empty. Give it a schema, or remove it.');
  return schemas;
}

/** An option's tags are the keys of `mapping` that name it, or else the name that it refers to. */
function readDiscriminator(site: Site, keyword: string): Discriminator | undefined {
  const hint = site.json.discriminator;
  if (!isJsonObject(hint) || typeof hint.propertyName !== 'string') return undefined;
  const mapped = new Map<unknown, string[]>();
  const mapping = Object.entries(isJsonObject(hint.mapping) ? hint.mapping : {});
  site.around.budget.spend(site.place, mapping.length);
  for (const [tag, target] of mapping) append(mapped, target, tag);
  const tags = (site.list(keyword) ?? []).map((option) => {
    if (!isJsonObject(option) || typeof option.$ref !== 'string') return [];
    const name = option.$ref.slice(option.$ref.lastIndexOf('/') + 1);
    const listed = [option.$ref, name].flatMap((target) => mapped.get(target) ?? []);
    return listed.length ? listed : [name];
  });
  return { key: hint.propertyName, tags };
}

function readChoice(site: Site, keyword: string): Rule {
  return {
    kind: 'choice',
    options: members(site, keyword),
    exclusive: keyword === 'oneOf',
    discriminator: readDiscriminator(site, keyword),
  };
}

function readCondition(site: Site): Rule {
  const condition = site.schema('if') as Subschema;
  return {
    kind: 'if',
    condition,
    consequent: site.schema('then'),
    alternative: site.schema('else'),
  };
}

function readProperties(site: Site): Rule {
  const properties = new Map<string, Subschema>();
  for (const [key, json] of site.entries('properties')) {
    properties.set(key, site.around.subschema(json, ['properties', key]));
  }
  const patterns = site.entries('patternProperties').map(([source, json]) => {
    const steps = ['patternProperties', source];
    return [site.regex(source, steps), site.around.subschema(json, steps)] as const;
  });
  return {
    kind: 'properties',
    properties,
    patterns,
    additional: site.schema('additionalProperties'),
  };
}

function readDependencies(site: Site, keyword: string): Rule[] {
  return site.entries(keyword).map(([key, json]) => {
    const steps = [keyword, key];
    const listsKeys =
      keyword === 'dependencies' ? Array.isArray(json) : keyword === 'dependentRequired';
    const schema = listsKeys
      ? derive(site.place, [{ kind: 'required', keys: site.keys(json, steps) }])
      : site.around.subschema(json, steps);
    return { kind: 'dependent', key, schema };
  });
}

function readItems(site: Site): Rule {
  if (!Array.isArray(site.get('items'))) {
    return { kind: 'items', prefix: site.schemas('prefixItems'), rest: site.schema('items') };
  }
  if (site.dialect.keywords.has('prefixItems')) {
    site.fail(
      ['items'],
      'is an array, as in earlier drafts. Rename it to prefixItems, or read the schema as draft-07.',
    );
  }
  return { kind: 'items', prefix: site.schemas('items'), rest: site.schema('additionalItems') };
}

function readContains(site: Site): Rule {
  return {
    kind: 'contains',
    schema: site.schema('contains') as Subschema,
    min: site.count('minContains') ?? 1,
    max: site.count('maxContains'),
    evaluates: site.dialect.draft === 'draft-2020-12',
  };
}

function readOneSchema(site: Site, keyword: string): Rule {
  const kind = keyword as 'not' | 'propertyNames' | 'unevaluatedItems' | 'unevaluatedProperties';
  return { kind, schema: site.schema(keyword) as Subschema };
}

/** The keywords that hold schemas. Those named together are read together. */
export function applicatorReaders(): Record<string, KeywordReader> {
  return {
    $ref: readReference,
    $dynamicRef: readReference,
    $recursiveRef: readReference,
    allOf: (site, keyword) => members(site, keyword).map(include),
    'properties patternProperties additionalProperties': readProperties,
    propertyNames: readOneSchema,
    dependencies: readDependencies,
    dependentRequired: readDependencies,
    dependentSchemas: readDependencies,
    'prefixItems items': readItems,
    contains: readContains,
    oneOf: readChoice,
    anyOf: readChoice,
    not: readOneSchema,
    if: readCondition,
    unevaluatedItems: readOneSchema,
    unevaluatedProperties: readOneSchema,
  };
}
