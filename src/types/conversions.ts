import { callback, choice, list, message, optional, primitive, record, value } from './fields.ts';
import { onStrings, sameRow, transformation } from './kind.ts';
import { type ChangeRule, type JsonSchemaRules, sameRule } from './mapping/rule.ts';
import type { ShapeType } from './mapping/shape.ts';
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

/** A conversion to the type on its row. Unless that says `neverFails`, only `safe` data is sure to pass. */
function convert(safe: readonly ShapeType[] | 'all' = []): ChangeRule<unknown> {
  return (_, context, shape) => {
    const { gives, neverFails } =
      conversionKinds[context.node.type as keyof typeof conversionKinds];
    const isSafe =
      safe === 'all' || (safe.length && shape.types?.every((type) => safe.includes(type)));
    const mayFail = !neverFails && !isSafe;
    return transformed(context, shape, { type: gives as ShapeType, mayFail });
  };
}

function conversionRules(): JsonSchemaRules<typeof conversionKinds> {
  return {
    ...sameRule(conversionKinds, convert()),
    to_string: convert('all'),
    stringify_json: convert('all'),
    to_number: convert(['number', 'bigint', 'boolean', 'null', 'date']),
    to_bigint: convert(['bigint', 'boolean']),
    to_date: convert(['date']),
    parse_json: (_, context, shape) => transformed(context, shape, { json: {}, mayFail: true }),
  };
}

export const conversionToJsonSchema = /* @__PURE__ */ conversionRules();
