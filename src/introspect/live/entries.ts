import type { AnySchema } from '../../valibot/live.ts';
import { isObjectSchema } from './guards.ts';
import type { ObjectKind } from './kinds.ts';
import type { MaybeSchema, Part } from './narrow.ts';

type Entries<TSchema> = Part<TSchema, ObjectKind, 'entries'>;

type Pairs<TEntries> = TEntries extends object
  ? { [TKey in keyof TEntries]: [`${TKey & (string | number)}`, TEntries[TKey]] }[keyof TEntries][]
  : null;

type Fields<TEntries> = TEntries extends object
  ? {
      [TKey in keyof TEntries]: ObjectField<`${TKey & (string | number)}`, TEntries[TKey]>;
    }[keyof TEntries][]
  : null;

type Entry<TEntries, TKey extends string> = TEntries extends object
  ? string extends TKey | keyof TEntries
    ? TEntries[keyof TEntries] | null
    : TKey extends keyof TEntries
      ? TEntries[TKey]
      : null
  : null;

type Field<TKey extends string, TEntry> = TEntry extends null ? null : ObjectField<TKey, TEntry>;

/** An entry of an object schema. */
export interface ObjectField<TKey extends string = string, TSchema = AnySchema> {
  key: TKey;
  schema: TSchema;
}

function pairsOf(schema: MaybeSchema): [string, AnySchema][] | null {
  return isObjectSchema(schema) ? Object.entries(schema.entries) : null;
}

function entryOf(schema: MaybeSchema, key: string): AnySchema | null {
  const isDeclared = isObjectSchema(schema) && Object.hasOwn(schema.entries, key);
  return isDeclared ? (schema.entries[key] as AnySchema) : null;
}

/** The entries of an object schema as `[key, schema]` pairs, or `null`. */
export function getObjectEntries<TSchema extends MaybeSchema>(
  schema: TSchema,
): Pairs<Entries<TSchema>> {
  return pairsOf(schema) as never;
}

/** The entries of an object schema as `{ key, schema }`, or `null`. */
export function getObjectFields<TSchema extends MaybeSchema>(
  schema: TSchema,
): Fields<Entries<TSchema>> {
  return (pairsOf(schema)?.map(([key, entry]) => ({ key, schema: entry })) ?? null) as never;
}

/** The schema that an object schema declares for a key, or `null`. */
export function getObjectEntry<TSchema extends MaybeSchema, TKey extends string>(
  schema: TSchema,
  key: TKey,
): Entry<Entries<TSchema>, TKey> {
  return entryOf(schema, key) as never;
}

/** The entry that an object schema declares for a key, as `{ key, schema }`, or `null`. */
export function getObjectField<TSchema extends MaybeSchema, TKey extends string>(
  schema: TSchema,
  key: TKey,
): Field<TKey, Entry<Entries<TSchema>, TKey>> {
  const entry = entryOf(schema, key);
  return (entry && { key, schema: entry }) as never;
}
