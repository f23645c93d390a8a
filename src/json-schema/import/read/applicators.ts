import { isJsonObject } from '../../../runtime/parts.ts';
import { derive, include, type Rule, type Subschema } from '../rules.ts';
import { readDiscriminator } from './discriminator.ts';
import type { KeywordReader, Site } from './site.ts';

function readReference(site: Site, keyword: string): Rule {
  return include(site.context.target(keyword, site.text(keyword) as string));
}

function members(site: Site, keyword: string): Subschema[] {
  const schemas = site.schemas(keyword);
  if (!schemas.length) site.fail([keyword], 'is empty. Give it a schema, or remove it.');
  return schemas;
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

/** Tools that bundle descriptions also follow a `$ref` that stands in place of the properties. */
function referencedProperties(site: Site, reference: unknown): [string, Subschema][] | undefined {
  if (!site.context.report.lenient || typeof reference !== 'string') return undefined;
  const target = site.context.referenceChain(reference).at(-1);
  if (!target || !isJsonObject(target.json)) return undefined;
  site.warn(
    'misplaced_reference',
    ['properties', '$ref'],
    'is read as the properties that it leads to.',
  );
  return Object.entries(target.json).map(([key, json]) => [
    key,
    site.context.subschema(json, [key], target),
  ]);
}

function readProperties(site: Site): Rule {
  const properties = new Map<string, Subschema>();
  for (const [key, json] of site.entries('properties')) {
    const members = (key === '$ref' && referencedProperties(site, json)) || [
      [key, site.context.subschema(json, ['properties', key])],
    ];
    for (const [name, schema] of members) properties.set(name, schema);
  }
  const written = site.entries('patternProperties');
  const patterns = written.flatMap(([source, json]) => {
    const steps = ['patternProperties', source];
    const regex = site.attempt(() => site.regex(source, steps));
    return regex ? [[regex, site.context.subschema(json, steps)] as const] : [];
  });
  const additional = site.schema('additionalProperties');
  // Without all the patterns, nothing says which keys are additional.
  return {
    kind: 'properties',
    properties,
    patterns,
    additional: patterns.length < written.length ? undefined : additional,
  };
}

function readDependencies(site: Site, keyword: string): Rule[] {
  return site.entries(keyword).map(([key, json]) => {
    const steps = [keyword, key];
    const listsKeys =
      keyword === 'dependencies' ? Array.isArray(json) : keyword === 'dependentRequired';
    const schema = listsKeys
      ? derive(site.place, [{ kind: 'required', keys: site.keys(json, steps) }])
      : site.context.subschema(json, steps);
    return { kind: 'dependent', key, schema };
  });
}

function readItems(site: Site): Rule {
  if (!Array.isArray(site.get('items'))) {
    return { kind: 'items', prefix: site.schemas('prefixItems'), rest: site.schema('items') };
  }
  if (site.dialect.keywords.has('prefixItems')) {
    const remedy = 'Rename it to prefixItems, or read the schema as draft-07';
    site.asInOtherDraft('items', 'is an array, as in earlier drafts', remedy);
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
