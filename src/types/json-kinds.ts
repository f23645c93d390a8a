import { FORMAT_TEST_NAMES } from '../runtime/format-names.ts';
import {
  choice,
  list,
  message,
  number,
  optional,
  part,
  record,
  schema,
  text,
  value,
} from './fields.ts';
import { onArrays, onNumbers, onObjects, onStrings, schemaKind, validation } from './kind.ts';

/** What each wrapper takes. It stands in for that schema, so the schema is bare: no pipe, no `async`. */
const WRAPPED_TYPES: Readonly<Record<string, readonly string[] | undefined>> = {
  json_object: ['loose_object', 'strict_object', 'object_with_rest', 'record'],
  json_tuple: ['loose_tuple', 'strict_tuple', 'tuple_with_rest'],
};

const own = true;
const wrapper = { own, family: 'wrapper' } as const;
const options = list(schema);
const pattern = value('regexp');
const evaluated = record({
  keys: optional(list(text)),
  patterns: optional(list(pattern)),
  when: optional(options),
});

/** Rules that JSON Schema has and Valibot lacks. */
export const jsonKinds = {
  json_object: schemaKind(
    { schema },
    { ...wrapper, gives: 'object', holds: WRAPPED_TYPES.json_object },
  ),
  json_tuple: schemaKind(
    { schema },
    { ...wrapper, gives: 'array', holds: WRAPPED_TYPES.json_tuple },
  ),
  all_of: schemaKind({ options }, { own, family: 'intersection', gives: 'derived' }),
  one_of: schemaKind({ options, message }, { own, family: 'union', gives: 'derived' }),
  if_type: schemaKind(
    { jsonType: choice(['string', 'number', 'array', 'object']), schema },
    { ...wrapper, gives: 'unknown' },
  ),
  matches: validation({ schema }, { own }),
  not: validation({ schema, message }, { own }),
  if_then_else: validation(
    { condition: schema, consequent: optional(schema), alternative: optional(schema) },
    { own },
  ),
  if_key: validation({ key: text, schema }, { ...onObjects, own }),
  pattern_properties: validation({ pattern, schema: part }, { ...onObjects, own }),
  unevaluated_properties: validation(
    { schema: part, evaluated: list(evaluated) },
    { ...onObjects, own },
  ),
  contains: validation(
    { item: part, min: optional(number), max: optional(number), message },
    { ...onArrays, own },
  ),
  unique_items: validation({ message }, { ...onArrays, own }),
  decimal_multiple_of: validation({ requirement: number, message }, { ...onNumbers, own }),
  string_format: validation(
    { format: choice(/* @__PURE__ */ Object.keys(FORMAT_TEST_NAMES)), message },
    { ...onStrings, own },
  ),
};
