import type { jsonKinds } from './json-kinds.ts';
import {
  allOf,
  anyOf,
  hasOnlyKeywords,
  ifThenElse,
  type JsonSchema,
  type JsonSchemaType,
  KEYWORDS_BY_TYPE,
  NOTHING,
} from './mapping/json-schema.ts';
import { areDisjoint } from './mapping/options.ts';
import {
  convertTest,
  isExactTest,
  type JsonSchemaRules,
  type RuleContext,
} from './mapping/rule.ts';
import { changesAround, either, type Shape, together } from './mapping/shape.ts';
import { between } from './mapping/size.ts';
import { keyPattern, restOfKeys } from './mapping/unevaluated.ts';
import type { SchemaNode } from './nodes.ts';

/**
 * Converts the schemas that a check holds the whole value to, unless it does not see the input.
 * Defaults do not count here: `fromJsonSchema` fills in only those that change no verdict.
 */
function tests(
  nodes: readonly (SchemaNode | undefined)[],
  context: RuleContext,
  shape: Shape,
): (JsonSchema | undefined)[] | undefined {
  if (context.seesChange(shape, 'partReplaced', 'stripped')) return undefined;
  const schemas = nodes.map((node) => node && convertTest(node, context));
  return nodes.every((node, index) => !node || schemas[index]) ? schemas : undefined;
}

function convertOneOf(nodes: SchemaNode[], context: RuleContext): Shape {
  const shapes = nodes.map((node) => context.convert(node));
  if (context.settings.profile && !areDisjoint(shapes)) {
    context.refuse('refuses what two options take, which the profile cannot say');
  }
  // An option that takes too much could become a second match.
  const isExact = shapes.length > 0 && shapes.every((shape) => isExactTest(shape, context));
  const schemas = shapes.map(({ json }) => json);
  return either(isExact ? { oneOf: schemas } : anyOf(schemas), shapes);
}

function convertIfType(jsonType: string, shape: Shape): Shape {
  const { type, ...keywords } = shape.json;
  const own = [...(KEYWORDS_BY_TYPE[jsonType] ?? []), ...(jsonType === 'string' ? ['format'] : [])];
  const isPlain = type === jsonType && hasOnlyKeywords(keywords, own);
  const json = isPlain ? keywords : ifThenElse({ type: jsonType as JsonSchemaType }, shape.json);
  return { json, changes: shape.changes };
}

function convertJsonTuple(node: SchemaNode, context: RuleContext): Shape {
  const { json, types, parts = [] } = context.convert(node);
  return { json, types, changes: changesAround(parts) };
}

function contains(
  item: JsonSchema,
  min: number,
  max: number,
  context: RuleContext,
): JsonSchema | undefined {
  const bounds = between('Contains', min, max);
  if (bounds === NOTHING) return NOTHING;
  const { minContains = 0, maxContains } = bounds;
  if (minContains === 1 && maxContains === undefined) return { contains: item };
  if (minContains === 0 && !maxContains)
    return maxContains === 0 ? { not: { type: 'array', contains: item } } : {};
  if (context.settings.target === 'draft-2020-12')
    return { contains: item, minContains, ...bounds };
  return context.refuse(
    'counts items, which this target cannot',
    'Use draft 2020-12 or OpenAPI 3.1',
  );
}

function ifKey(key: string, schema: JsonSchema): JsonSchema {
  const { required, properties = {}, type = 'object' } = schema;
  const onlyRequires =
    type === 'object' &&
    Object.keys(schema).every((keyword) => ['type', 'properties', 'required'].includes(keyword)) &&
    Object.values(properties).every((property) => !Object.keys(property).length);
  return required && onlyRequires
    ? { dependentRequired: { [key]: required } }
    : { dependentSchemas: { [key]: schema } };
}

export const jsonToJsonSchema = {
  json_object: ({ schema }, context) => context.convert(schema),
  json_tuple: ({ schema }, context) => convertJsonTuple(schema, context),
  all_of: ({ options }, context) => {
    const shapes = options.map((option) => context.convert(option));
    return together(allOf(shapes.map(({ json }) => json)), shapes);
  },
  one_of: ({ options }, context) => convertOneOf(options, context),
  if_type: ({ jsonType, schema }, context) => convertIfType(jsonType, context.convert(schema)),
  matches: ({ schema }, ...rest) => {
    const [json] = tests([schema], ...rest) ?? [];
    return json && { allOf: [json] };
  },
  not: ({ schema }, ...rest) => {
    const [json] = tests([schema], ...rest) ?? [];
    return json && { not: json };
  },
  if_then_else: ({ condition, consequent, alternative }, ...rest) => {
    const [test, onPass, onFail] = tests([condition, consequent, alternative], ...rest) ?? [];
    return test && ifThenElse(test, onPass, onFail);
  },
  if_key: ({ key, schema }, ...rest) => {
    const [json] = tests([schema], ...rest) ?? [];
    return json && ifKey(key, json);
  },
  pattern_properties: (args, context, shape) => {
    const [json] = tests([args.schema], context, shape) ?? [];
    const pattern = json && keyPattern(args.pattern, context);
    return json && pattern !== undefined ? { patternProperties: { [pattern]: json } } : undefined;
  },
  unevaluated_properties: ({ schema, evaluated }, context, shape) => {
    const [json] = tests([schema], context, shape) ?? [];
    return json && restOfKeys(json, evaluated, context);
  },
  contains: ({ item, min = 1, max = Infinity }, context, shape) => {
    const [json] = tests([item], context, shape) ?? [];
    return json && contains(json, min, max, context);
  },
  unique_items: (_, ...rest) => tests([], ...rest) && { uniqueItems: true },
  decimal_multiple_of: ({ requirement }) =>
    requirement && Number.isFinite(requirement) ? { multipleOf: Math.abs(requirement) } : NOTHING,
  string_format: ({ format }) => ({ format }),
} satisfies JsonSchemaRules<typeof jsonKinds>;
