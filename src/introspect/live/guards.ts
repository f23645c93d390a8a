import type * as v from 'valibot';
import type * as kind from './kinds.ts';
import { guard } from './narrow.ts';

/** Whether a schema is Valibot's `any`. */
export const isAnySchema = /* @__PURE__ */ guard<v.AnySchema>('any');
/** Whether a schema is Valibot's `array`. */
export const isArraySchema = /* @__PURE__ */ guard<kind.ArrayKind>('array');
/** Whether a schema is Valibot's `bigint`. */
export const isBigintSchema =
  /* @__PURE__ */ guard<v.BigintSchema<kind.Message<v.BigintIssue>>>('bigint');
/** Whether a schema is Valibot's `blob`. */
export const isBlobSchema = /* @__PURE__ */ guard<v.BlobSchema<kind.Message<v.BlobIssue>>>('blob');
/** Whether a schema is Valibot's `boolean`. */
export const isBooleanSchema =
  /* @__PURE__ */ guard<v.BooleanSchema<kind.Message<v.BooleanIssue>>>('boolean');
/** Whether a schema is Valibot's `date`. */
export const isDateSchema = /* @__PURE__ */ guard<v.DateSchema<kind.Message<v.DateIssue>>>('date');
/** Whether a schema is Valibot's `enum`. */
export const isEnumSchema = /* @__PURE__ */ guard<kind.EnumKind>('enum');
/** Whether a schema is Valibot's `function`. */
export const isFunctionSchema =
  /* @__PURE__ */ guard<v.FunctionSchema<kind.Message<v.FunctionIssue>>>('function');
/** Whether a schema is Valibot's `instance`. */
export const isInstanceSchema = /* @__PURE__ */ guard<kind.InstanceKind>('instance');
/** Whether a schema is Valibot's `intersect`. */
export const isIntersectSchema = /* @__PURE__ */ guard<kind.IntersectKind>('intersect');
/** Whether a schema is Valibot's `lazy`. */
export const isLazySchema = /* @__PURE__ */ guard<kind.LazyKind>('lazy');
/** Whether a schema is Valibot's `literal`. */
export const isLiteralSchema = /* @__PURE__ */ guard<kind.LiteralKind>('literal');
/** Whether a schema is Valibot's `map`. */
export const isMapSchema = /* @__PURE__ */ guard<kind.MapKind>('map');
/** Whether a schema is Valibot's `nan`. */
export const isNanSchema = /* @__PURE__ */ guard<v.NanSchema<kind.Message<v.NanIssue>>>('nan');
/** Whether a schema is Valibot's `never`. */
export const isNeverSchema =
  /* @__PURE__ */ guard<v.NeverSchema<kind.Message<v.NeverIssue>>>('never');
/** Whether a schema is Valibot's `null`. */
export const isNullSchema = /* @__PURE__ */ guard<v.NullSchema<kind.Message<v.NullIssue>>>('null');
/** Whether a schema is Valibot's `number`. */
export const isNumberSchema =
  /* @__PURE__ */ guard<v.NumberSchema<kind.Message<v.NumberIssue>>>('number');
/** Whether a schema is Valibot's `object`, `looseObject`, `strictObject` or `objectWithRest`. */
export const isObjectSchema = /* @__PURE__ */ guard<kind.ObjectKind>(
  'object',
  'loose_object',
  'strict_object',
  'object_with_rest',
);
/** Whether a schema is Valibot's `objectWithRest`. */
export const isObjectWithRestSchema =
  /* @__PURE__ */ guard<kind.ObjectWithRestKind>('object_with_rest');
/** Whether a schema is Valibot's `picklist`. */
export const isPicklistSchema = /* @__PURE__ */ guard<kind.PicklistKind>('picklist');
/** Whether a schema is Valibot's `record`. */
export const isRecordSchema = /* @__PURE__ */ guard<kind.RecordKind>('record');
/** Whether a schema is Valibot's `set`. */
export const isSetSchema = /* @__PURE__ */ guard<kind.SetKind>('set');
/** Whether a schema is Valibot's `string`. */
export const isStringSchema =
  /* @__PURE__ */ guard<v.StringSchema<kind.Message<v.StringIssue>>>('string');
/** Whether a schema is Valibot's `symbol`. */
export const isSymbolSchema =
  /* @__PURE__ */ guard<v.SymbolSchema<kind.Message<v.SymbolIssue>>>('symbol');
/** Whether a schema is Valibot's `tuple`, `looseTuple`, `strictTuple` or `tupleWithRest`. */
export const isTupleSchema = /* @__PURE__ */ guard<kind.TupleKind>(
  'tuple',
  'loose_tuple',
  'strict_tuple',
  'tuple_with_rest',
);
/** Whether a schema is Valibot's `tupleWithRest`. */
export const isTupleWithRestSchema =
  /* @__PURE__ */ guard<kind.TupleWithRestKind>('tuple_with_rest');
/** Whether a schema is Valibot's `undefined`. */
export const isUndefinedSchema =
  /* @__PURE__ */ guard<v.UndefinedSchema<kind.Message<v.UndefinedIssue>>>('undefined');
/** Whether a schema is Valibot's `union`. */
export const isUnionSchema = /* @__PURE__ */ guard<kind.UnionKind>('union');
/** Whether a schema is Valibot's `unknown`. */
export const isUnknownSchema = /* @__PURE__ */ guard<v.UnknownSchema>('unknown');
/** Whether a schema is Valibot's `variant`. */
export const isVariantSchema = /* @__PURE__ */ guard<kind.VariantKind>('variant');
/** Whether a schema is Valibot's `void`. */
export const isVoidSchema = /* @__PURE__ */ guard<v.VoidSchema<kind.Message<v.VoidIssue>>>('void');
