// Printed code calls these where a value has one reading, so that it carries no other reader.
// The parameter of a reader names what is sent. It is given any input, and passes over the rest.
import * as v from 'valibot';
import { asItems, restoreIndexes } from './coerce-form.ts';

/** Lets a schema also take what `read` converts. Any other input reaches it as it came. */
export function coerced<TSchema extends v.GenericSchema, TSent>(
  schema: TSchema,
  read: (input: TSent) => unknown,
): v.GenericSchema<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>> {
  const convert = v.transform((input) => read(input as TSent) ?? input);
  return v.pipe({ ...v.unknown(), expects: schema.expects as never }, convert, schema);
}

/** Lets an async schema also take what `read` converts. Any other input reaches it as it came. */
export function coercedAsync<TSchema extends v.GenericSchemaAsync, TSent>(
  schema: TSchema,
  read: (input: TSent) => unknown,
): v.GenericSchemaAsync<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>> {
  const convert = v.transform((input) => read(input as TSent) ?? input);
  return v.pipeAsync({ ...v.unknown(), expects: schema.expects as never }, convert, schema);
}

/** Lets an array schema also take a form's list. An issue keeps the index that its row was sent at. */
export function coercedList<TSchema extends v.GenericSchema>(
  schema: TSchema,
): v.GenericSchema<v.InferInput<TSchema> | string | object, v.InferOutput<TSchema>> {
  const list: v.GenericSchema = {
    ...v.unknown(),
    expects: schema.expects,
    '~run'({ value }, config) {
      const result = schema['~run']({ value: asItems(value as object) ?? value }, config);
      restoreIndexes(result, value);
      return result;
    },
  };
  // A pipe has a `~standard` of its own.
  return v.pipe(list);
}
