import type { FormForms } from '../runtime/coerce-form.ts';
import type { JsonForms } from '../runtime/coerce-json.ts';
import { choice, flag, list, optional, record, schema, text } from './fields.ts';
import { schemaKind } from './kind.ts';
import type { JsonSchemaRules } from './mapping/rule.ts';
import type { LooseNode } from './nodes.ts';

/** The types that a coercion can read its input as. */
export type Reading = keyof JsonForms | keyof FormForms;

// Each reading, with the TypeScript types of what is sent for it.
const JSON_READINGS: Record<keyof JsonForms, string> = {
  unchanged: '',
  date: 'string',
  milliseconds: 'number',
  bigint: 'string|number',
  bytes: 'string',
  buffer: 'string',
  set: 'unknown[]',
  map: '{ [key: string]: unknown }',
  pairs: 'unknown[]',
};

const FORM_READINGS: Record<keyof FormForms, string> = {
  unchanged: 'string',
  number: 'string',
  bigint: 'string',
  boolean: 'string',
  checkbox: 'string|boolean|string[]',
  date: 'string',
  object: 'object',
  map: 'object',
  array: 'string|object',
  list: 'string|object',
  tuple: 'string|object',
  set: 'string|object',
};

/** The TypeScript types that a coercion takes besides those of its schema. */
export function sentTypesOf({ type, to }: LooseNode): string[] {
  if (type === 'coerce_parameters') return ['object'];
  const types: Record<string, string> = type === 'coerce_json' ? JSON_READINGS : FORM_READINGS;
  return (to as Reading[]).flatMap((reading) => types[reading]?.match(/[^|]+/g) ?? []);
}

const coercion = {
  own: true,
  family: 'wrapper',
  gives: 'derived',
  async: 'inherited',
  coerces: true,
} as const;

const layout = record({
  name: text,
  prefix: optional(text),
  separator: optional(text),
  as: optional(choice(['json', 'parts', 'pairs', 'assignments', 'spread'])),
  keys: optional(list(text)),
  required: optional(flag),
  skipsBlank: optional(flag),
});

/** What `coerce` puts around a schema. Each reads its input as the types in `to`, in turn. */
export const coercionKinds = {
  coerce_json: schemaKind({ schema, to: list(choice(Object.keys(JSON_READINGS))) }, coercion),
  coerce_form: schemaKind(
    { schema, to: list(choice(Object.keys(FORM_READINGS))), groups: optional(list(text)) },
    coercion,
  ),
  // `fromOpenApi` puts this one around the parameters and the forms of an operation.
  coerce_parameters: schemaKind(
    { schema, from: choice(['form', 'headers']), layouts: optional(list(layout)) },
    coercion,
  ),
};

/** In a coerced document, every value is written as it is sent: see `RuleSettings.isCoerced`. */
export const coercionToJsonSchema = {
  coerce_json: (args, context) => ({ ...context.convert(args.schema), absent: undefined }),
  coerce_form: (args, context) => ({ ...context.convert(args.schema), absent: undefined }),
  coerce_parameters: (args, context) => ({ ...context.convert(args.schema), absent: undefined }),
} satisfies JsonSchemaRules<typeof coercionKinds>;
