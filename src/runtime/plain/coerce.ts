import * as v from 'valibot';
import { asItems, type FormForms, readForm, restoreIndexes } from '../coerce-form.ts';
import { type JsonForms, readingsOr, readJson } from '../coerce-json.ts';
import {
  gatherFields,
  type ParameterLayout,
  parsedOrKept,
  readParameters,
} from '../coerce-parameters.ts';
import { parserFor } from './parts.ts';

/** A schema that also takes `TSent`. */
export type Coerced<TSchema extends v.GenericSchema, TSent> = v.GenericSchema<
  v.InferInput<TSchema> | TSent,
  v.InferOutput<TSchema>
>;

/** Runs a schema on the first reading of the input that passes, or else on the last. */
export function coercing(
  schema: v.GenericSchema,
  read: (input: unknown) => unknown[],
): v.GenericSchema {
  const pick = (input: unknown): unknown =>
    read(input).find((reading, index, all) => index === all.length - 1 || v.is(schema, reading));
  return v.pipe(v.unknown(), v.transform(pick), schema);
}

/** Lets a schema also take text, which each of some functions tries to read. */
export function fromText<TSchema extends v.GenericSchema>(
  schema: TSchema,
  ...readers: ((text: string) => unknown)[]
): Coerced<TSchema, string> {
  return coercing(schema, (input) =>
    readingsOr(
      input,
      readers.map((read) => read(input as string)),
    ),
  );
}

/** Lets an array schema also take a form's list. An issue keeps the index that its row was sent at. */
export function coercedList<TSchema extends v.GenericSchema>(
  schema: TSchema,
): Coerced<TSchema, string | object> {
  return v.pipe(
    v.unknown(),
    v.rawTransform((context) => {
      const { value } = context.dataset;
      const output = parserFor(context)(schema, asItems(value as object) ?? value);
      restoreIndexes(context.dataset, value);
      return output;
    }),
  );
}

/** Lets an object schema also take `Headers`, and its names in any case. */
export function fromHeaders<TSchema extends v.GenericSchema>(
  schema: TSchema,
  ...names: string[]
): Coerced<TSchema, object> {
  return coercing(schema, (input) => [gatherFields(input, 'headers', names) ?? input]);
}

/** Lets an object schema also take `URLSearchParams` or `FormData`. Some fields may be JSON text. */
export function fromForm<TSchema extends v.GenericSchema>(
  schema: TSchema,
  ...inJson: string[]
): Coerced<TSchema, object> {
  return coercing(schema, (input) => {
    const fields = gatherFields(input, 'form', inJson);
    for (const [name, value] of Object.entries(fields ?? {})) {
      if (fields && inJson.includes(name))
        fields[name] = Array.isArray(value) ? value.map(parsedOrKept) : parsedOrKept(value);
    }
    return [fields ?? input];
  });
}

/** Lets an object schema also take `Headers`, `URLSearchParams` or `FormData`, in OpenAPI's styles. */
export function coerceParameters<TSchema extends v.GenericSchema>(
  schema: TSchema,
  from: 'form' | 'headers',
  layouts?: readonly ParameterLayout[],
): Coerced<TSchema, object> {
  return coercing(schema, (input) => [readParameters(input, from, layouts)]);
}

/** Lets a schema also take its values as a form or a query string sends them. */
export function coerceForm<TSchema extends v.GenericSchema, TType extends keyof FormForms>(
  schema: TSchema,
  to: readonly TType[],
  groups?: readonly string[],
): Coerced<TSchema, FormForms[TType]> {
  return coercing(schema, (input) => readForm(input, to, groups));
}

/** Lets a schema also take its values as JSON holds them, such as a date as RFC 3339 text. */
export function coerceJson<TSchema extends v.GenericSchema, TType extends keyof JsonForms>(
  schema: TSchema,
  to: readonly TType[],
): Coerced<TSchema, JsonForms[TType]> {
  return coercing(schema, (json) => readJson(json, to));
}
