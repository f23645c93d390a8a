import { message, value } from './fields.ts';
import { type Gives, schemaKind } from './kind.ts';
import { describeType } from './mapping/data.ts';
import { type JsonSchema, NOTHING } from './mapping/json-schema.ts';
import { type JsonSchemaRules, type RuleContext, refuseSchema } from './mapping/rule.ts';
import type { Shape, ShapeType } from './mapping/shape.ts';

const leaf = (gives: Gives) => schemaKind({ message }, { family: 'leaf', gives });

export const primitiveKinds = {
  any: schemaKind({}, { family: 'leaf', gives: 'any' }),
  unknown: schemaKind({}, { family: 'leaf', gives: 'unknown' }),
  string: leaf('string'),
  number: leaf('number'),
  bigint: leaf('bigint'),
  boolean: leaf('boolean'),
  date: leaf('date'),
  symbol: leaf('symbol'),
  null: leaf('null'),
  undefined: leaf('undefined'),
  void: leaf('undefined'),
  never: leaf('derived'),
  nan: leaf('number'),
  blob: leaf('blob'),
  file: leaf('blob'),
  function: leaf('function'),
  promise: leaf('promise'),
  instance: schemaKind(
    { class: value('class', 'function'), message },
    { family: 'leaf', gives: 'unknown' },
  ),
};

const NOT_JSON = 'takes values that JSON lacks';

const BASE64: JsonSchema = {
  type: 'string',
  contentEncoding: 'base64',
  pattern: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$',
};

function typed(type: ShapeType, context: RuleContext): Shape {
  const json = describeType(type, context.settings);
  if (!json) context.refuse(NOT_JSON, `Set ${type}Strategy`);
  return { json: json ?? {}, types: [type] };
}

export const primitiveToJsonSchema = {
  any: () => ({ json: {} }),
  unknown: () => ({ json: {} }),
  never: () => ({ json: NOTHING, types: [], values: [] }),
  string: (_, context) => typed('string', context),
  number: (_, context) => typed('number', context),
  bigint: (_, context) => typed('bigint', context),
  boolean: (_, context) => typed('boolean', context),
  date: (_, context) => typed('date', context),
  null: (_, context) => ({ ...typed('null', context), values: [null] }),
  undefined: (_, context) => typed('undefined', context),
  void: (_, context) => typed('undefined', context),
  blob: (_, context) => typed('blob', context),
  file: (_, context) => typed('blob', context),
  symbol: (_, context) => refuseSchema(context, NOT_JSON),
  nan: (_, context) => refuseSchema(context, NOT_JSON),
  function: (_, context) => refuseSchema(context, NOT_JSON),
  promise: (_, context) => refuseSchema(context, NOT_JSON),
  instance: (args, context) =>
    context.settings.isCoerced && args.class === Uint8Array
      ? { json: BASE64 }
      : refuseSchema(context, NOT_JSON),
} satisfies JsonSchemaRules<typeof primitiveKinds>;
