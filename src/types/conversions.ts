import { callback, choice, list, message, optional, primitive, record, value } from './fields.ts';
import { onStrings, sameRow, transformation } from './kind.ts';
import type { ChangeRule, JsonSchemaRules } from './mapping/rule.ts';
import type { Shape, ShapeType } from './mapping/shape.ts';
import { transformed } from './mapping/transformed.ts';

const words = optional(list(primitive));
const replacer = optional(value('function', 'array'));
const space = optional(value('string', 'number'));
const editsText = { ...onStrings, gives: 'string', neverFails: true } as const;
const textMethod = { ...editsText, callsMethod: true } as const;

export const conversionKinds = {
  ...sameRow(transformation({}, textMethod), [
    'trim',
    'trim_start',
    'trim_end',
    'to_lower_case',
    'to_upper_case',
  ]),
  ...sameRow(transformation({}, editsText), [
    'to_camel_case',
    'to_kebab_case',
    'to_pascal_case',
    'to_snake_case',
  ]),
  normalize: transformation({ form: optional(choice(['NFC', 'NFD', 'NFKC', 'NFKD'])) }, textMethod),
  to_string: transformation({ message }, { gives: 'string' }),
  to_number: transformation({ message }, { gives: 'number' }),
  to_bigint: transformation({ message }, { gives: 'bigint' }),
  to_date: transformation({ message }, { gives: 'date' }),
  to_boolean: transformation({}, { gives: 'boolean', neverFails: true }),
  parse_boolean: transformation(
    { config: optional(record({ truthy: words, falsy: words })), message },
    { gives: 'boolean' },
  ),
  parse_json: transformation(
    { config: optional(record({ reviver: optional(callback) })), message },
    { ...onStrings, gives: 'unknown', reshapes: true },
  ),
  stringify_json: transformation(
    { config: optional(record({ replacer, space })), message },
    { gives: 'string' },
  ),
};

const toText: ChangeRule<unknown> = (_, context, shape) =>
  transformed(context, shape, { type: 'string' });

function canBeOtherThan(shape: Shape, ...safe: ShapeType[]): boolean {
  return !shape.types?.every((type) => safe.includes(type));
}

export const conversionToJsonSchema = {
  trim: toText,
  trim_start: toText,
  trim_end: toText,
  to_lower_case: toText,
  to_upper_case: toText,
  to_camel_case: toText,
  to_kebab_case: toText,
  to_pascal_case: toText,
  to_snake_case: toText,
  normalize: toText,
  to_string: toText,
  stringify_json: toText,
  to_boolean: (_, context, shape) => transformed(context, shape, { type: 'boolean' }),
  to_number: (_, context, shape) =>
    transformed(context, shape, {
      type: 'number',
      mayFail: canBeOtherThan(shape, 'number', 'bigint', 'boolean', 'null', 'date'),
    }),
  to_bigint: (_, context, shape) =>
    transformed(context, shape, {
      type: 'bigint',
      mayFail: canBeOtherThan(shape, 'bigint', 'boolean'),
    }),
  to_date: (_, context, shape) =>
    transformed(context, shape, { type: 'date', mayFail: canBeOtherThan(shape, 'date') }),
  parse_boolean: (_, context, shape) =>
    transformed(context, shape, { type: 'boolean', mayFail: true }),
  parse_json: (_, context, shape) => transformed(context, shape, { json: {}, mayFail: true }),
} satisfies JsonSchemaRules<typeof conversionKinds>;
