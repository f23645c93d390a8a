import { list, message, schema, text } from './fields.ts';
import { asyncToo, schemaKind } from './kind.ts';
import { allOf, anyOf, type JsonSchema, NOTHING } from './mapping/json-schema.ts';
import { areExclusive, mayDisagree } from './mapping/options.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import { either, type Shape, together } from './mapping/shape.ts';
import { CHOOSE_TYPE_MODE } from './mapping/transformed.ts';
import type { SchemaNode } from './nodes.ts';

const options = list(schema);
const union = { ...asyncToo, family: 'union', gives: 'derived' } as const;

export const unionKinds = {
  union: schemaKind({ options, message }, union),
  intersect: schemaKind({ options, message }, { ...union, family: 'intersection' }),
  variant: schemaKind({ key: text, options, message }, { ...union, gives: 'object' }),
};

/** An option for what JSON cannot hold in any form: NaN, an infinity or an invalid date. */
function addsNoJson(option: SchemaNode, options: readonly SchemaNode[]): boolean {
  const {
    type,
    literal,
    class: instanceOf,
    pipe,
  } = option as unknown as { type: string } & Record<
    'literal' | 'class' | 'pipe',
    Record<string, unknown> | undefined
  >;
  if (type === 'literal') return literal?.tagged === 'number' && literal.value !== '-0';
  const hasDates = options.some((other) => other.type === 'date' && !other.pipe);
  return (
    type === 'nan' ||
    (instanceOf?.tagged === 'class' && instanceOf.name === 'Date' && !pipe && hasDates)
  );
}

function convertUnion(nodes: SchemaNode[], context: RuleContext): Shape {
  // No JSON is `undefined`, so without a strategy such an option has nothing to add.
  const adds = ({ type }: SchemaNode): boolean =>
    !!context.settings.undefinedStrategy || (type !== 'undefined' && type !== 'void');
  const json = nodes.filter((node) => adds(node) && !addsNoJson(node, nodes));
  const shapes = (json.length ? json : nodes.filter(adds)).map((node) => context.convert(node));
  return either(anyOf(shapes.map(({ json }) => json)), shapes);
}

/** OpenAPI's hint for code generators. It can only point to named schemas, by strings. */
function discriminate(key: string, shapes: Shape[]): JsonSchema {
  const mapping = new Map<string, string>();
  for (const { json, entries } of shapes) {
    const entry = entries?.get(key);
    if (!json.$ref || !entry?.values || entry.absent) return {};
    for (const value of entry.values) {
      if (typeof value !== 'string' || mapping.has(value)) return {};
      mapping.set(value, json.$ref);
    }
  }
  return { discriminator: { propertyName: key, mapping: Object.fromEntries(mapping) } };
}

function convertVariant(key: string, nodes: SchemaNode[], context: RuleContext): Shape {
  const shapes = nodes.map((node) => context.convert(node));
  const schemas = shapes.map(({ json }) => json);
  const json =
    schemas.length && areExclusive(shapes, key)
      ? { oneOf: schemas, ...(context.settings.forOpenApi && discriminate(key, shapes)) }
      : anyOf(schemas);
  return either(json, shapes);
}

function convertIntersect(nodes: SchemaNode[], context: RuleContext): Shape {
  const shapes = nodes.map((node) => context.convert(node));
  const clashes = (shape: Shape, index: number): boolean =>
    shapes.slice(0, index).some((earlier) => mayDisagree(earlier, shape));
  if (context.settings.typeMode === 'ignore' && shapes.some(clashes)) {
    context.refuse('fails where its options turn one value into two', CHOOSE_TYPE_MODE);
  }
  return together(shapes.length ? allOf(shapes.map(({ json }) => json)) : NOTHING, shapes);
}

export const unionToJsonSchema = {
  union: (args, context) => convertUnion(args.options, context),
  variant: (args, context) => convertVariant(args.key, args.options, context),
  intersect: (args, context) => convertIntersect(args.options, context),
} satisfies JsonSchemaRules<typeof unionKinds>;
