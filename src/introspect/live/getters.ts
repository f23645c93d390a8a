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
import { getter } from './narrow.ts';

/** The `type` of a schema, such as `'strict_object'`. */
export function getSchemaType<TSchema extends AnySchema>(schema: TSchema): TSchema['type'] {
  return schema.type;
}

/** The schema of an array's items, or `null`. */
export const getArrayItem = /* @__PURE__ */ getter(isArraySchema, 'item');
/** The schemas of a tuple's items, or `null`. */
export const getTupleItems = /* @__PURE__ */ getter(isTupleSchema, 'items');
/** The schema of the later items of a `tupleWithRest`, or `null`. */
export const getTupleRest = /* @__PURE__ */ getter(isTupleWithRestSchema, 'rest');
/** The schema of the other entries of an `objectWithRest`, or `null`. */
export const getObjectRest = /* @__PURE__ */ getter(isObjectWithRestSchema, 'rest');
/** The schema of a record's keys, or `null`. */
export const getRecordKey = /* @__PURE__ */ getter(isRecordSchema, 'key');
/** The schema of a record's values, or `null`. */
export const getRecordValue = /* @__PURE__ */ getter(isRecordSchema, 'value');
/** The schema of a map's keys, or `null`. */
export const getMapKey = /* @__PURE__ */ getter(isMapSchema, 'key');
/** The schema of a map's values, or `null`. */
export const getMapValue = /* @__PURE__ */ getter(isMapSchema, 'value');
/** The schema of a set's items, or `null`. */
export const getSetItem = /* @__PURE__ */ getter(isSetSchema, 'value');
/** The value of a literal, or `null`. */
export const getLiteralValue = /* @__PURE__ */ getter(isLiteralSchema, 'literal');
/** The enum object of an `enum` schema, or `null`. */
export const getEnumOptions = /* @__PURE__ */ getter(isEnumSchema, 'enum');
/** The values of a picklist, or `null`. */
export const getPicklistOptions = /* @__PURE__ */ getter(isPicklistSchema, 'options');
/** The options of a union, or `null`. */
export const getUnionOptions = /* @__PURE__ */ getter(isUnionSchema, 'options');
/** The options of a variant, or `null`. */
export const getVariantOptions = /* @__PURE__ */ getter(isVariantSchema, 'options');
/** The key that tells a variant's options apart, or `null`. */
export const getVariantKey = /* @__PURE__ */ getter(isVariantSchema, 'key');
/** The options of an intersection, or `null`. */
export const getIntersectOptions = /* @__PURE__ */ getter(isIntersectSchema, 'options');
/** The class of an `instance` schema, or `null`. */
export const getInstanceClass = /* @__PURE__ */ getter(isInstanceSchema, 'class');
/** The getter of a lazy schema, or `null`. */
export const getLazyGetter = /* @__PURE__ */ getter(isLazySchema, 'getter');
