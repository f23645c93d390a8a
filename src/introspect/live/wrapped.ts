import * as v from 'valibot';
import type { SchemaNode } from '../../types/nodes.ts';
import type { optionalKinds } from '../../types/optionals.ts';
import type { StoredValue } from '../../types/values.ts';
import type { AnySchema } from '../../valibot/live.ts';
import type { WrappedKind } from './kinds.ts';
import type { MaybeSchema, Narrow } from './narrow.ts';

interface Presence {
  required?: boolean;
  nullable?: boolean;
}

/** What each wrapper settles. It hands every other value on to the schema inside it. */
const WRAPPERS: Record<keyof typeof optionalKinds, Presence> = {
  optional: { required: false },
  exact_optional: { required: false },
  undefinedable: { required: false },
  nullable: { nullable: true },
  nullish: { required: false, nullable: true },
  non_optional: { required: true },
  non_nullable: { nullable: false },
  non_nullish: { required: true, nullable: false },
};

type Innermost<TSchema> = TSchema extends { type: WrappedKind['type']; wrapped: infer TInner }
  ? Innermost<TInner>
  : TSchema;

type Generic<TSchema> = TSchema extends { async: false } ? v.GenericSchema : AnySchema;

interface Peeled<TInner> {
  wasWrapped: true;
  /** The schema inside all wrappers. */
  schema: TInner;
  /** `false` if the wrappers let the value be missing or `undefined`. */
  required: boolean;
  /** `true` if the wrappers let the value be `null`. */
  nullable: boolean;
  /** The outermost default that can apply. A function has been called for its value. */
  defaultValue: unknown;
}

/** What {@link getWrappedSchema} returns. */
export type WrappedSchema<TSchema extends AnySchema = AnySchema> = TSchema extends unknown
  ? string extends TSchema['type']
    ? Peeled<Generic<TSchema>> | { wasWrapped: false; schema: TSchema }
    : TSchema['type'] extends WrappedKind['type']
      ? Peeled<Innermost<TSchema>>
      : { wasWrapped: false; schema: TSchema }
  : never;

/** What {@link getWrappedASTNode} returns. */
export interface WrappedNode {
  /** The node inside all wrappers. */
  node: SchemaNode;
  required: boolean;
  nullable: boolean;
  /** The outermost default that can apply, in its stored form. */
  default?: StoredValue;
}

interface Layer {
  type: string;
  wrapped?: unknown;
  default?: unknown;
}

function isWrapper(layer: Layer | null | undefined): boolean {
  return !!layer?.wrapped && Object.hasOwn(WRAPPERS, layer.type);
}

/** The outermost wrapper that settles a question has the last word on it. */
function peel<TLayer extends Layer>(
  outermost: TLayer,
): Required<Presence> & { inner: TLayer; withDefault: TLayer | undefined } {
  let settled: Presence = {};
  let withDefault: TLayer | undefined;
  let inner = outermost;
  for (; isWrapper(inner); inner = inner.wrapped as TLayer) {
    const own = WRAPPERS[inner.type as keyof typeof WRAPPERS];
    const isReached = Object.keys(own).some((question) => !(question in settled));
    if (isReached && inner.default !== undefined) withDefault ??= inner;
    settled = { ...own, ...settled };
  }
  return { required: true, nullable: false, ...settled, inner, withDefault };
}

/** Whether a schema is `optional`, `nullable`, `nonNullish` or another wrapper of that family. */
export function isWrappedSchema<TSchema extends MaybeSchema>(
  schema: TSchema,
): schema is Narrow<TSchema, WrappedKind> {
  return isWrapper(schema);
}

/**
 * Peels every optional-like wrapper off a schema. `dataset` and `config` go to a default that is a
 * function, as in Valibot's `getDefault`.
 *
 * @example
 * getWrappedSchema(v.optional(v.string(), 'a'));
 * // { wasWrapped: true, schema: v.string(), required: false, nullable: false, defaultValue: 'a' }
 */
export function getWrappedSchema<TSchema extends AnySchema>(
  schema: TSchema,
  dataset?: v.UnknownDataset,
  config?: v.Config<v.BaseIssue<unknown>>,
): WrappedSchema<TSchema> {
  const { inner, required, nullable, withDefault } = peel<AnySchema>(schema);
  if (inner === schema) return { wasWrapped: false, schema } as WrappedSchema<TSchema>;
  const defaultValue: unknown = withDefault && v.getDefault(withDefault, dataset, config);
  return { wasWrapped: true, schema: inner, required, nullable, defaultValue } as never;
}

/** Peels every optional-like wrapper off a document's node. */
export function getWrappedASTNode(node: SchemaNode): WrappedNode {
  const { inner, required, nullable, withDefault } = peel<SchemaNode & Layer>(node);
  const stored = withDefault && { default: withDefault.default as StoredValue };
  return { node: inner, required, nullable, ...stored };
}
