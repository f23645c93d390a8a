import { keyed, message, part } from './fields.ts';
import { asyncToo, schemaKind } from './kind.ts';
import { hasOnlyKeywords, type JsonSchema } from './mapping/json-schema.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import { changesAround, hasChange, type Shape } from './mapping/shape.ts';
import { countDeclaredKeys } from './mapping/size.ts';
import type { SchemaNode } from './nodes.ts';

const entries = keyed('schema', part);
const object = { ...asyncToo, family: 'object', gives: 'object' } as const;

export const objectKinds = {
  object: schemaKind({ entries, message }, { ...object, rest: 'stripped' }),
  loose_object: schemaKind({ entries, message }, { ...object, rest: 'kept' }),
  strict_object: schemaKind({ entries, message }, { ...object, rest: 'refused' }),
  object_with_rest: schemaKind({ entries, rest: part, message }, object),
  record: schemaKind({ key: part, value: part, message }, { ...object, family: 'collection' }),
};

type Entry = Shape & { node: SchemaNode };

function convertEntry(node: SchemaNode, context: RuleContext): Entry {
  const shape = context.convert(node);
  if (shape.absent !== 'filled') return { ...shape, node };
  // A default goes through its schema, so one that fails makes the key required.
  const holder: SchemaNode = { type: 'object', entries: [{ key: 'entry', schema: node }] };
  return { ...shape, node, absent: context.accepts(holder, {}) === false ? undefined : 'filled' };
}

/** `rest` is the schema of undeclared keys, or what is done with them. */
function convertObject(
  pairs: [string, SchemaNode][],
  rest: SchemaNode | 'strip' | 'keep' | 'refuse',
  context: RuleContext,
): Shape {
  const converted = pairs.map(([key, node]) => [key, convertEntry(node, context)] as const);
  const keysThatAre = (...states: Shape['absent'][]): string[] =>
    converted.filter(([, { absent }]) => states.includes(absent)).map(([key]) => key);
  const [given, present] = [keysThatAre(undefined), keysThatAre(undefined, 'filled')];
  const others = typeof rest === 'object' ? context.convert(rest) : undefined;
  const [strips, fills] = [rest === 'strip', present.length > given.length];
  const closed = strips || rest === 'refuse';
  return {
    json: {
      type: 'object',
      properties: Object.fromEntries(converted.map(([key, { json }]) => [key, json])),
      required: context.settings.typeMode === 'output' ? present : given,
      ...((others || rest === 'refuse') && { additionalProperties: others?.json ?? false }),
    },
    types: ['object'],
    changes: changesAround(
      [...converted.map(([, entry]) => entry), ...(others ? [others] : [])],
      (strips || fills) && 'resized',
      strips && 'stripped',
      fills && 'filled',
    ),
    entries: new Map(converted),
    closed,
    count: countDeclaredKeys(given.length, present.length, closed && keysThatAre('skipped')),
  };
}

/** OpenAPI 3.0 has no `propertyNames`, but a list of keys can be spelt out. */
function keysForOpenApi(key: Shape, value: JsonSchema, context: RuleContext): JsonSchema {
  if (key.values) {
    const names = key.values.filter((name) => typeof name === 'string');
    const properties = Object.fromEntries(names.map((name) => [name, value]));
    return { properties, additionalProperties: false };
  }
  if ((key.json.type ?? 'string') !== 'string' || !hasOnlyKeywords(key.json, ['type'])) {
    context.refuse('checks its keys, which OpenAPI 3.0 cannot', 'Use OpenAPI 3.1');
  }
  return { additionalProperties: value };
}

export function convertRecord(key: Shape, value: Shape, context: RuleContext): Shape {
  const keywords =
    context.settings.target === 'openapi-3.0'
      ? keysForOpenApi(key, value.json, context)
      : { propertyNames: key.json, additionalProperties: value.json };
  return {
    json: { type: 'object', ...keywords },
    types: ['object'],
    // Two keys can become one.
    changes: changesAround([key, value], hasChange(key, 'replaced') && 'resized'),
  };
}

export const objectToJsonSchema = {
  object: (args, context) => convertObject(args.entries, 'strip', context),
  loose_object: (args, context) => convertObject(args.entries, 'keep', context),
  strict_object: (args, context) => convertObject(args.entries, 'refuse', context),
  object_with_rest: (args, context) => convertObject(args.entries, args.rest, context),
  record: ({ key, value }, context) =>
    convertRecord(context.convert(key), context.convert(value), context),
} satisfies JsonSchemaRules<typeof objectKinds>;
