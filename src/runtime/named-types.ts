import type * as v from 'valibot';

/** A copy of a union. Declaration files refer to an alias of it, where they would write it out. */
export type EachOf<TUnion> = TUnion extends unknown ? TUnion : never;

/** The type of a schema, with aliases for the types of its input and output. */
export type WithData<TSchema extends v.GenericSchema, TInput, TOutput> = {
  [TKey in keyof TSchema]: TKey extends Extract<keyof v.GenericSchema, `~${string}`>
    ? v.GenericSchema<TInput, TOutput, v.InferIssue<TSchema>>[TKey]
    : TSchema[TKey];
};
