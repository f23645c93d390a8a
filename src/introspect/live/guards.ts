import type * as v from 'valibot';
import type * as kind from './kinds.ts';
import { guard, type SchemaGuard } from './narrow.ts';

/** Whether a schema is Valibot's `any`. */
export const isAnySchema: SchemaGuard<v.AnySchema> = /* @__PURE__ */ guard('any');
/** Whether a schema is Valibot's `array`. */
export const isArraySchema: SchemaGuard<kind.ArrayKind> = /* @__PURE__ */ guard('array');
/** Whether a schema is Valibot's `bigint`. */
export const isBigintSchema: SchemaGuard<v.BigintSchema<kind.Message<v.BigintIssue>>> =
  /* @__PURE__ */ guard('bigint');
/** Whether a schema is Valibot's `blob`. */
export const isBlobSchema: SchemaGuard<v.BlobSchema<kind.Message<v.BlobIssue>>> =
  /* @__PURE__ */ guard('blob');
/** Whether a schema is Valibot's `boolean`. */
export const isBooleanSchema: SchemaGuard<v.BooleanSchema<kind.Message<v.BooleanIssue>>> =
  /* @__PURE__ */ guard('boolean');
/** Whether a schema is Valibot's `date`. */
export const isDateSchema: SchemaGuard<v.DateSchema<kind.Message<v.DateIssue>>> =
  /* @__PURE__ */ guard('date');
/** Whether a schema is Valibot's `enum`. */
export const isEnumSchema: SchemaGuard<kind.EnumKind> = /* @__PURE__ */ guard('enum');
/** Whether a schema is Valibot's `function`. */
export const isFunctionSchema: SchemaGuard<v.FunctionSchema<kind.Message<v.FunctionIssue>>> =
  /* @__PURE__ */ guard('function');
/** Whether a schema is Valibot's `instance`. */
export const isInstanceSchema: SchemaGuard<kind.InstanceKind> = /* @__PURE__ */ guard('instance');
/** Whether a schema is Valibot's `intersect`. */
export const isIntersectSchema: SchemaGuard<kind.IntersectKind> =
  /* @__PURE__ */ guard('intersect');
/** Whether a schema is Valibot's `lazy`. */
export const isLazySchema: SchemaGuard<kind.LazyKind> = /* @__PURE__ */ guard('lazy');
/** Whether a schema is Valibot's `literal`. */
export const isLiteralSchema: SchemaGuard<kind.LiteralKind> = /* @__PURE__ */ guard('literal');
/** Whether a schema is Valibot's `map`. */
export const isMapSchema: SchemaGuard<kind.MapKind> = /* @__PURE__ */ guard('map');
/** Whether a schema is Valibot's `nan`. */
export const isNanSchema: SchemaGuard<v.NanSchema<kind.Message<v.NanIssue>>> =
  /* @__PURE__ */ guard('nan');
/** Whether a schema is Valibot's `never`. */
export const isNeverSchema: SchemaGuard<v.NeverSchema<kind.Message<v.NeverIssue>>> =
  /* @__PURE__ */ guard('never');
/** Whether a schema is Valibot's `null`. */
export const isNullSchema: SchemaGuard<v.NullSchema<kind.Message<v.NullIssue>>> =
  /* @__PURE__ */ guard('null');
/** Whether a schema is Valibot's `number`. */
export const isNumberSchema: SchemaGuard<v.NumberSchema<kind.Message<v.NumberIssue>>> =
  /* @__PURE__ */ guard('number');
/** Whether a schema is Valibot's `object`, `looseObject`, `strictObject` or `objectWithRest`. */
export const isObjectSchema: SchemaGuard<kind.ObjectKind> = /* @__PURE__ */ guard(
  'object',
  'loose_object',
  'strict_object',
  'object_with_rest',
);
/** Whether a schema is Valibot's `objectWithRest`. */
export const isObjectWithRestSchema: SchemaGuard<kind.ObjectWithRestKind> =
  /* @__PURE__ */ guard('object_with_rest');
/** Whether a schema is Valibot's `picklist`. */
export const isPicklistSchema: SchemaGuard<kind.PicklistKind> = /* @__PURE__ */ guard('picklist');
/** Whether a schema is Valibot's `record`. */
export const isRecordSchema: SchemaGuard<kind.RecordKind> = /* @__PURE__ */ guard('record');
/** Whether a schema is Valibot's `set`. */
export const isSetSchema: SchemaGuard<kind.SetKind> = /* @__PURE__ */ guard('set');
/** Whether a schema is Valibot's `string`. */
export const isStringSchema: SchemaGuard<v.StringSchema<kind.Message<v.StringIssue>>> =
  /* @__PURE__ */ guard('string');
/** Whether a schema is Valibot's `symbol`. */
export const isSymbolSchema: SchemaGuard<v.SymbolSchema<kind.Message<v.SymbolIssue>>> =
  /* @__PURE__ */ guard('symbol');
/** Whether a schema is Valibot's `tuple`, `looseTuple`, `strictTuple` or `tupleWithRest`. */
export const isTupleSchema: SchemaGuard<kind.TupleKind> = /* @__PURE__ */ guard(
  'tuple',
  'loose_tuple',
  'strict_tuple',
  'tuple_with_rest',
);
/** Whether a schema is Valibot's `tupleWithRest`. */
export const isTupleWithRestSchema: SchemaGuard<kind.TupleWithRestKind> =
  /* @__PURE__ */ guard('tuple_with_rest');
/** Whether a schema is Valibot's `undefined`. */
export const isUndefinedSchema: SchemaGuard<v.UndefinedSchema<kind.Message<v.UndefinedIssue>>> =
  /* @__PURE__ */ guard('undefined');
/** Whether a schema is Valibot's `union`. */
export const isUnionSchema: SchemaGuard<kind.UnionKind> = /* @__PURE__ */ guard('union');
/** Whether a schema is Valibot's `unknown`. */
export const isUnknownSchema: SchemaGuard<v.UnknownSchema> = /* @__PURE__ */ guard('unknown');
/** Whether a schema is Valibot's `variant`. */
export const isVariantSchema: SchemaGuard<kind.VariantKind> = /* @__PURE__ */ guard('variant');
/** Whether a schema is Valibot's `void`. */
export const isVoidSchema: SchemaGuard<v.VoidSchema<kind.Message<v.VoidIssue>>> =
  /* @__PURE__ */ guard('void');
