import type { AnySchema } from '../../valibot/live.ts';

/** Guards and getters take what a getter returns, so that calls can be chained. */
export type MaybeSchema = AnySchema | null | undefined;

/** The members of `TSchema` that are a `TKind`. A generic schema may be one. */
export type Narrow<TSchema, TKind extends { type: string }> = TSchema extends { type: infer TType }
  ? string extends TType
    ? TSchema & TKind
    : TType extends TKind['type']
      ? TSchema
      : never
  : never;

/** A property of a `TKind`: exact for a known schema, and `null` for one of another kind. */
export type Part<
  TSchema,
  TKind extends { type: string },
  TName extends keyof TKind,
> = TSchema extends {
  type: infer TType;
}
  ? string extends TType
    ? TKind[TName] | null
    : TType extends TKind['type']
      ? TSchema[TName & keyof TSchema]
      : null
  : null;

/** A function that tells whether a schema is a `TKind`, and narrows its type. */
export type SchemaGuard<TKind extends { type: string }> = <TSchema extends MaybeSchema>(
  schema: TSchema,
) => schema is Narrow<TSchema, TKind>;

/** A function that returns one property of a `TKind`, and `null` for any other schema. */
export type SchemaGetter<TKind extends { type: string }, TName extends keyof TKind> = <
  TSchema extends MaybeSchema,
>(
  schema: TSchema,
) => Part<TSchema, TKind, TName>;

/** Goes by `type`, which is the same in every copy of Valibot and in the async builders. */
export function guard<TKind extends { type: string }>(
  ...types: TKind['type'][]
): SchemaGuard<TKind> {
  return ((schema: MaybeSchema) => !!schema && types.includes(schema.type)) as SchemaGuard<TKind>;
}

export function getter<TKind extends { type: string }, TName extends keyof TKind>(
  isKind: SchemaGuard<TKind>,
  name: TName,
): SchemaGetter<TKind, TName> {
  return (schema) => (isKind(schema) ? (schema as unknown as TKind)[name] : null) as never;
}
