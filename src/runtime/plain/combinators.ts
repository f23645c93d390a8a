import * as v from 'valibot';
import {
  type AllInputs,
  type AllOutputs,
  type JsonTypes,
  mergeOutputs,
  type OtherTypes,
} from '../combinators.ts';
import type { Message } from '../parts.ts';
import { type Like, parserFor } from './parts.ts';

/** Makes a schema keep the keys that it does not declare. */
export function keepKeys<TSchema extends v.GenericSchema>(schema: TSchema): Like<TSchema> {
  return v.lazy((input) =>
    v.pipe(
      schema,
      v.transform((output) => mergeOutputs(input, output)),
    ),
  );
}

/** A schema that takes what all of some schemas take. */
export type AllOf<TOptions> = v.GenericSchema<AllInputs<TOptions>, AllOutputs<TOptions>>;

/** Takes what every option takes. Unlike `v.intersect`, it never fails to merge their outputs. */
export function allOf<const TOptions extends readonly v.GenericSchema[]>(
  options: TOptions,
): AllOf<TOptions> {
  const schema: v.GenericSchema = v.pipe(
    v.unknown(),
    v.rawTransform((context) =>
      options
        .map((option) => parserFor(context)(option, context.dataset.value))
        .reduce(mergeOutputs),
    ),
  );
  return schema as AllOf<TOptions>;
}

/** Takes what exactly one option takes. */
export function oneOf<const TOptions extends readonly v.GenericSchema[]>(
  options: TOptions,
  message?: Message,
): Like<TOptions[number]> {
  return v.pipe(
    v.unknown(),
    v.rawTransform((context) => {
      const results = options.map((option) => v.safeParse(option, context.dataset.value));
      const valid = results.filter(({ success }) => success);
      const expected = 'exactly 1 matching option';
      if (valid.length !== 1) context.addIssue({ message, expected, received: `${valid.length}` });
      return valid[0]?.output;
    }),
  );
}

/** A schema for the values of one type, which takes all other values too. */
export type IfType<TType, TSchema extends v.GenericSchema> = v.GenericSchema<
  v.InferInput<TSchema> | OtherTypes<TType>,
  v.InferOutput<TSchema> | OtherTypes<TType>
>;

/** Holds values of one type to a schema, and takes all other values as they are. */
export function ifType<TType extends keyof JsonTypes, TSchema extends v.GenericSchema>(
  jsonType: TType,
  schema: TSchema,
): IfType<TType, TSchema> {
  return v.lazy((input): v.GenericSchema => {
    const type = Array.isArray(input) ? 'array' : input === null ? 'null' : typeof input;
    return type === jsonType ? schema : v.unknown();
  });
}
