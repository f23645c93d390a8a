import { list, message, part } from './fields.ts';
import { asyncToo, schemaKind } from './kind.ts';
import { isSameJson, type JsonSchema } from './mapping/json-schema.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import { changesAround, onlyType, type Shape } from './mapping/shape.ts';
import { between, countPaddedItems } from './mapping/size.ts';
import type { SchemaNode } from './nodes.ts';
import { convertRecord } from './objects.ts';

const items = list(part);
const tuple = { ...asyncToo, family: 'tuple', gives: 'array' } as const;
const collection = { ...asyncToo, family: 'collection' } as const;

export const collectionKinds = {
  array: schemaKind({ item: part, message }, { ...collection, gives: 'array' }),
  tuple: schemaKind({ items, message }, { ...tuple, rest: 'stripped' }),
  loose_tuple: schemaKind({ items, message }, { ...tuple, rest: 'kept' }),
  strict_tuple: schemaKind({ items, message }, { ...tuple, rest: 'refused' }),
  tuple_with_rest: schemaKind({ items, rest: part, message }, tuple),
  map: schemaKind({ key: part, value: part, message }, { ...collection, gives: 'map' }),
  set: schemaKind({ value: part, message }, { ...collection, gives: 'set' }),
};

/** `rest` is the schema of all later items, or `false` if there may be none. */
function positions(
  first: JsonSchema[],
  rest: JsonSchema | false | undefined,
  context: RuleContext,
): JsonSchema {
  if (context.settings.target !== 'openapi-3.0') {
    return {
      ...(first.length && { prefixItems: first }),
      ...(rest !== undefined && { items: rest }),
    };
  }
  const all = rest === false ? first : [...first, rest ?? {}];
  if (all.some((item) => !isSameJson(item, all[0]))) {
    context.refuse(
      'gives each position its own schema, which OpenAPI 3.0 cannot',
      'Use OpenAPI 3.1, or a strictTuple of equal items',
    );
  }
  return {
    items: all.length ? { anyOf: all } : {},
    ...(rest === false && { maxItems: first.length }),
  };
}

/** `rest` is the schema of later items, or what is done with them. */
function convertTuple(
  nodes: SchemaNode[],
  rest: SchemaNode | 'strip' | 'keep' | 'refuse',
  context: RuleContext,
): Shape {
  const first = nodes.map((node) => context.convert(node));
  const later = typeof rest === 'object' ? context.convert(rest) : undefined;
  const parts = later ? [...first, later] : first;
  // Valibot reads a missing item as `undefined`.
  const minItems = nodes.findLastIndex((node) => context.accepts(node, undefined) === false) + 1;
  const closed = rest === 'strip' || rest === 'refuse';
  const resized = rest === 'strip' || minItems < nodes.length;
  const { typeMode, target } = context.settings;
  // An output has no later items. Only OpenAPI 3.0 needs to be told so, to be exact.
  const needsEnd =
    rest === 'refuse' || (closed && typeMode === 'output' && target === 'openapi-3.0');
  const schemas = first.map(({ json }) => json);
  return {
    json: {
      type: 'array',
      ...positions(schemas, needsEnd ? false : later?.json, context),
      minItems,
    },
    types: ['array'],
    changes: changesAround(parts, resized && 'resized', resized && 'stripped'),
    parts,
    closed,
    count: countPaddedItems(nodes.length, !closed),
  };
}

function convertList(item: Shape, type: 'array' | 'set'): Shape {
  return {
    json: { type: 'array', items: item.json, ...(type === 'set' && { uniqueItems: true }) },
    types: [type],
    changes: changesAround([item]),
  };
}

/** A map with string keys stands as an object, and any other as a list of pairs. */
function convertMap(key: Shape, value: Shape, context: RuleContext): Shape {
  const isObject = onlyType(key) === 'string';
  const both = [key.json, value.json];
  const members =
    context.settings.target === 'openapi-3.0' ? { items: { anyOf: both } } : { prefixItems: both };
  const json: JsonSchema = isObject
    ? convertRecord(key, value, context).json
    : { type: 'array', items: { type: 'array', ...members, minItems: 2, maxItems: 2 } };
  const unit = isObject ? 'Properties' : 'Items';
  return { json, types: ['map'], count: (min, max) => between(unit, min, max) };
}

export const collectionToJsonSchema = {
  array: ({ item }, context) => convertList(context.convert(item), 'array'),
  set: ({ value }, context) => convertList(context.convert(value), 'set'),
  map: ({ key, value }, context) =>
    convertMap(context.convert(key), context.convert(value), context),
  tuple: (args, context) => convertTuple(args.items, 'strip', context),
  loose_tuple: (args, context) => convertTuple(args.items, 'keep', context),
  strict_tuple: (args, context) => convertTuple(args.items, 'refuse', context),
  tuple_with_rest: (args, context) => convertTuple(args.items, args.rest, context),
} satisfies JsonSchemaRules<typeof collectionKinds>;
