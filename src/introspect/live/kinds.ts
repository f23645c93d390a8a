import type * as v from 'valibot';
import type { AnySchema } from '../../valibot/live.ts';

// The widest form of each of Valibot's schemas that have children, synchronous or not.

export type Message<TIssue extends v.BaseIssue<unknown>> = v.ErrorMessage<TIssue> | undefined;

type Sync = v.GenericSchema;
type Key = v.GenericSchema<string, string | number | symbol>;
type KeyAsync = Key | v.GenericSchemaAsync<string, string | number | symbol>;

export type ArrayKind =
  v.ArraySchema<Sync, Message<v.ArrayIssue>> | v.ArraySchemaAsync<AnySchema, Message<v.ArrayIssue>>;

export type ObjectWithRestKind =
  | v.ObjectWithRestSchema<v.ObjectEntries, Sync, Message<v.ObjectWithRestIssue>>
  | v.ObjectWithRestSchemaAsync<v.ObjectEntriesAsync, AnySchema, Message<v.ObjectWithRestIssue>>;

export type ObjectKind =
  | v.ObjectSchema<v.ObjectEntries, Message<v.ObjectIssue>>
  | v.ObjectSchemaAsync<v.ObjectEntriesAsync, Message<v.ObjectIssue>>
  | v.LooseObjectSchema<v.ObjectEntries, Message<v.LooseObjectIssue>>
  | v.LooseObjectSchemaAsync<v.ObjectEntriesAsync, Message<v.LooseObjectIssue>>
  | v.StrictObjectSchema<v.ObjectEntries, Message<v.StrictObjectIssue>>
  | v.StrictObjectSchemaAsync<v.ObjectEntriesAsync, Message<v.StrictObjectIssue>>
  | ObjectWithRestKind;

export type TupleWithRestKind =
  | v.TupleWithRestSchema<v.TupleItems, Sync, Message<v.TupleWithRestIssue>>
  | v.TupleWithRestSchemaAsync<v.TupleItemsAsync, AnySchema, Message<v.TupleWithRestIssue>>;

export type TupleKind =
  | v.TupleSchema<v.TupleItems, Message<v.TupleIssue>>
  | v.TupleSchemaAsync<v.TupleItemsAsync, Message<v.TupleIssue>>
  | v.LooseTupleSchema<v.TupleItems, Message<v.LooseTupleIssue>>
  | v.LooseTupleSchemaAsync<v.TupleItemsAsync, Message<v.LooseTupleIssue>>
  | v.StrictTupleSchema<v.TupleItems, Message<v.StrictTupleIssue>>
  | v.StrictTupleSchemaAsync<v.TupleItemsAsync, Message<v.StrictTupleIssue>>
  | TupleWithRestKind;

export type RecordKind =
  | v.RecordSchema<Key, Sync, Message<v.RecordIssue>>
  | v.RecordSchemaAsync<KeyAsync, AnySchema, Message<v.RecordIssue>>;

export type MapKind =
  | v.MapSchema<Sync, Sync, Message<v.MapIssue>>
  | v.MapSchemaAsync<AnySchema, AnySchema, Message<v.MapIssue>>;

export type SetKind =
  v.SetSchema<Sync, Message<v.SetIssue>> | v.SetSchemaAsync<AnySchema, Message<v.SetIssue>>;

type UnionMessage = Message<v.UnionIssue<v.BaseIssue<unknown>>>;

export type UnionKind =
  | v.UnionSchema<v.UnionOptions, UnionMessage>
  | v.UnionSchemaAsync<v.UnionOptionsAsync, UnionMessage>;

export type VariantKind =
  | v.VariantSchema<string, v.VariantOptions<string>, Message<v.VariantIssue>>
  | v.VariantSchemaAsync<string, v.VariantOptionsAsync<string>, Message<v.VariantIssue>>;

export type IntersectKind =
  | v.IntersectSchema<v.IntersectOptions, Message<v.IntersectIssue>>
  | v.IntersectSchemaAsync<v.IntersectOptionsAsync, Message<v.IntersectIssue>>;

export type LazyKind = v.LazySchema<Sync> | v.LazySchemaAsync<AnySchema>;

export type LiteralKind = v.LiteralSchema<v.Literal, Message<v.LiteralIssue>>;
export type EnumKind = v.EnumSchema<v.Enum, Message<v.EnumIssue>>;
export type PicklistKind = v.PicklistSchema<v.PicklistOptions, Message<v.PicklistIssue>>;
export type InstanceKind = v.InstanceSchema<v.Class, Message<v.InstanceIssue>>;

export type WrappedKind =
  | v.OptionalSchema<Sync, unknown>
  | v.OptionalSchemaAsync<AnySchema, unknown>
  | v.ExactOptionalSchema<Sync, unknown>
  | v.ExactOptionalSchemaAsync<AnySchema, unknown>
  | v.UndefinedableSchema<Sync, unknown>
  | v.UndefinedableSchemaAsync<AnySchema, unknown>
  | v.NullableSchema<Sync, unknown>
  | v.NullableSchemaAsync<AnySchema, unknown>
  | v.NullishSchema<Sync, unknown>
  | v.NullishSchemaAsync<AnySchema, unknown>
  | v.NonOptionalSchema<Sync, Message<v.NonOptionalIssue>>
  | v.NonOptionalSchemaAsync<AnySchema, Message<v.NonOptionalIssue>>
  | v.NonNullableSchema<Sync, Message<v.NonNullableIssue>>
  | v.NonNullableSchemaAsync<AnySchema, Message<v.NonNullableIssue>>
  | v.NonNullishSchema<Sync, Message<v.NonNullishIssue>>
  | v.NonNullishSchemaAsync<AnySchema, Message<v.NonNullishIssue>>;
