import { anyValue, message, optional, schema } from './fields.ts';
import { asyncToo, schemaKind } from './kind.ts';
import { constrain } from './mapping/constrain.ts';
import { toJsonValue } from './mapping/data.ts';
import { isNullable, type JsonSchema, nullable } from './mapping/json-schema.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import { type Change, changesOf, either, hasChange, type Shape } from './mapping/shape.ts';
import type { SchemaNode } from './nodes.ts';

const defaulted = { wrapped: schema, default: optional(anyValue) };
const refusing = { wrapped: schema, message };
const allows = { ...asyncToo, family: 'optional', gives: 'derived' } as const;
const refuses = { ...allows, family: 'required' } as const;

export const optionalKinds = {
  optional: schemaKind(defaulted, { ...allows, empty: [undefined], omissible: true }),
  exact_optional: schemaKind(defaulted, { ...allows, empty: [], omissible: true }),
  undefinedable: schemaKind(defaulted, { ...allows, empty: [undefined] }),
  nullable: schemaKind(defaulted, { ...allows, empty: [null] }),
  nullish: schemaKind(defaulted, { ...allows, empty: [null, undefined], omissible: true }),
  non_optional: schemaKind(refusing, { ...refuses, empty: [undefined] }),
  non_nullable: schemaKind(refusing, { ...refuses, empty: [null] }),
  non_nullish: schemaKind(refusing, { ...refuses, empty: [null, undefined] }),
};

interface Wrapper {
  readonly wrapped: SchemaNode;
  readonly default: unknown;
}

function withDefault(shape: Shape, value: unknown, context: RuleContext): Shape {
  // A form's blank is filled in only so that it fails with the field's own message.
  const isBlank = context.settings.isCoerced && value === '' && !shape.values?.includes('');
  if (isBlank && context.accepts((context.node as unknown as Wrapper).wrapped, '') === false)
    return shape;
  const json = toJsonValue(value, context.settings);
  return json === undefined ? shape : { ...shape, json: { ...shape.json, default: json } };
}

/** JSON has no `undefined`, so only an object's missing key can tell these from what they wrap. */
function orUndefined(args: Wrapper, context: RuleContext): Shape {
  return withDefault(
    { ...context.convert(args.wrapped), absent: undefined },
    args.default,
    context,
  );
}

function orNull(args: Wrapper, context: RuleContext): Shape {
  const wrapped = context.convert(args.wrapped);
  const json = nullable(wrapped.json);
  if (args.default === undefined || args.default === null) {
    const onlyNull: Shape = { json: {}, types: ['null'], values: [null] };
    return withDefault(either(json, [wrapped, onlyNull]), args.default, context);
  }
  // The default takes the place of `null`, and has to pass the wrapped schema.
  const bare = { ...context.node, pipe: undefined } as SchemaNode;
  const shape: Shape =
    context.accepts(bare, null) === false
      ? withoutNull(wrapped)
      : {
          json: context.settings.typeMode === 'output' ? wrapped.json : json,
          types: wrapped.types,
          changes: changesOf([wrapped], 'replaced'),
        };
  return withDefault(shape, args.default, context);
}

function omissible(shape: Shape, args: Wrapper): Shape {
  return { ...shape, absent: args.default === undefined ? 'skipped' : 'filled' };
}

/** A shape that no longer takes `null`. */
export function withoutNull(shape: Shape): Shape {
  const types = shape.types?.filter((type) => type !== 'null');
  const values = shape.values?.filter((value) => value !== null);
  const known = { ...shape, types, values, absent: undefined };
  if (types && types.length === shape.types?.length && !hasChange(shape, 'replaced')) return known;
  const { anyOf = [], ...others } = shape.json;
  const json = isNullable(shape.json) ? constrain(anyOf[0] as JsonSchema, others) : shape.json;
  const isTyped = typeof json.type === 'string' && json.type !== 'null';
  return { ...known, json: isTyped ? json : constrain(json, { not: { type: 'null' } }) };
}

/** These wrappers check the output too, so they turn a fallback to nothing back into a failure. */
function convertChecked(node: SchemaNode, context: RuleContext, ...changes: Change[]): Shape {
  const shape = context.convert(node);
  context.seesChange(shape, ...changes);
  return { ...shape, absent: undefined };
}

export const optionalToJsonSchema = {
  optional: (args, context) => omissible(orUndefined(args, context), args),
  exact_optional: (args, context) => omissible(orUndefined(args, context), args),
  undefinedable: orUndefined,
  nullable: orNull,
  nullish: (args, context) => omissible(orNull(args, context), args),
  non_optional: ({ wrapped }, context) => convertChecked(wrapped, context, 'unset'),
  non_nullable: ({ wrapped }, context) => withoutNull(convertChecked(wrapped, context, 'nulled')),
  non_nullish: ({ wrapped }, context) =>
    withoutNull(convertChecked(wrapped, context, 'nulled', 'unset')),
} satisfies JsonSchemaRules<typeof optionalKinds>;
