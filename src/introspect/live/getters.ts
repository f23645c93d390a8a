import type { AnySchema } from '../../valibot/live.ts';
import {
  isArraySchema,
  isEnumSchema,
  isInstanceSchema,
  isIntersectSchema,
  isLazySchema,
  isLiteralSchema,
  isMapSchema,
  isObjectWithRestSchema,
  isPicklistSchema,
  isRecordSchema,
  isSetSchema,
  isTupleSchema,
  isTupleWithRestSchema,
  isUnionSchema,
  isVariantSchema,
} from './guards.ts';
import type * as kind from './kinds.ts';
import { getter, type SchemaGetter } from './narrow.ts';

/** The `type` of a schema, such as `'strict_object'`. */
export function getSchemaType<TSchema extends AnySchema>(schema: TSchema): TSchema['type'] {
  return schema.type;
}

/** The schema of an array's items, or `null`. */
export const getArrayItem: SchemaGetter<kind.ArrayKind, 'item'> = /* @__PURE__ */ getter(
  isArraySchema,
  'item',
);
/** The schemas of a tuple's items, or `null`. */
export const getTupleItems: SchemaGetter<kind.TupleKind, 'items'> = /* @__PURE__ */ getter(
  isTupleSchema,
  'items',
);
/** The schema of the later items of a `tupleWithRest`, or `null`. */
export const getTupleRest: SchemaGetter<kind.TupleWithRestKind, 'rest'> = /* @__PURE__ */ getter(
  isTupleWithRestSchema,
  'rest',
);
/** The schema of the other entries of an `objectWithRest`, or `null`. */
export const getObjectRest: SchemaGetter<kind.ObjectWithRestKind, 'rest'> = /* @__PURE__ */ getter(
  isObjectWithRestSchema,
  'rest',
);
/** The schema of a record's keys, or `null`. */
export const getRecordKey: SchemaGetter<kind.RecordKind, 'key'> = /* @__PURE__ */ getter(
  isRecordSchema,
  'key',
);
/** The schema of a record's values, or `null`. */
export const getRecordValue: SchemaGetter<kind.RecordKind, 'value'> = /* @__PURE__ */ getter(
  isRecordSchema,
  'value',
);
/** The schema of a map's keys, or `null`. */
export const getMapKey: SchemaGetter<kind.MapKind, 'key'> = /* @__PURE__ */ getter(
  isMapSchema,
  'key',
);
/** The schema of a map's values, or `null`. */
export const getMapValue: SchemaGetter<kind.MapKind, 'value'> = /* @__PURE__ */ getter(
  isMapSchema,
  'value',
);
/** The schema of a set's items, or `null`. */
export const getSetItem: SchemaGetter<kind.SetKind, 'value'> = /* @__PURE__ */ getter(
  isSetSchema,
  'value',
);
/** The value of a literal, or `null`. */
export const getLiteralValue: SchemaGetter<kind.LiteralKind, 'literal'> = /* @__PURE__ */ getter(
  isLiteralSchema,
  'literal',
);
/** The enum object of an `enum` schema, or `null`. */
export const getEnumOptions: SchemaGetter<kind.EnumKind, 'enum'> = /* @__PURE__ */ getter(
  isEnumSchema,
  'enum',
);
/** The values of a picklist, or `null`. */
export const getPicklistOptions: SchemaGetter<kind.PicklistKind, 'options'> =
  /* @__PURE__ */ getter(isPicklistSchema, 'options');
/** The options of a union, or `null`. */
export const getUnionOptions: SchemaGetter<kind.UnionKind, 'options'> = /* @__PURE__ */ getter(
  isUnionSchema,
  'options',
);
/** The options of a variant, or `null`. */
export const getVariantOptions: SchemaGetter<kind.VariantKind, 'options'> = /* @__PURE__ */ getter(
  isVariantSchema,
  'options',
);
/** The key that tells a variant's options apart, or `null`. */
export const getVariantKey: SchemaGetter<kind.VariantKind, 'key'> = /* @__PURE__ */ getter(
  isVariantSchema,
  'key',
);
/** The options of an intersection, or `null`. */
export const getIntersectOptions: SchemaGetter<kind.IntersectKind, 'options'> =
  /* @__PURE__ */ getter(isIntersectSchema, 'options');
/** The class of an `instance` schema, or `null`. */
export const getInstanceClass: SchemaGetter<kind.InstanceKind, 'class'> = /* @__PURE__ */ getter(
  isInstanceSchema,
  'class',
);
/** The getter of a lazy schema, or `null`. */
export const getLazyGetter: SchemaGetter<kind.LazyKind, 'getter'> = /* @__PURE__ */ getter(
  isLazySchema,
  'getter',
);
