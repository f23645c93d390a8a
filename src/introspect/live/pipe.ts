import type * as v from 'valibot';
import type { AnySchema } from '../../valibot/live.ts';
import type { Message } from './kinds.ts';
import type { MaybeSchema } from './narrow.ts';

type Issue = v.BaseIssue<unknown>;

/** A validation action, synchronous or not. */
export type ValidationItem =
  v.BaseValidation<never, unknown, Issue> | v.BaseValidationAsync<never, unknown, Issue>;

/** A transformation action, synchronous or not. */
export type TransformationItem =
  | v.BaseTransformation<unknown, unknown, Issue>
  | v.BaseTransformationAsync<unknown, unknown, Issue>;

/** Anything in a pipe: a schema or an action. */
export type PipeItem = AnySchema | ValidationItem | TransformationItem | v.BaseMetadata<unknown>;

/** The action that sets the lowest, the highest or the exact amount of a measure. */
export type BoundAction<TMeasure extends string, TRequirement = number> = ValidationItem & {
  readonly type: TMeasure | `min_${TMeasure}` | `max_${TMeasure}`;
  readonly requirement: TRequirement;
  readonly message: Message<Issue>;
};

/** What {@link findPipeItems} looks for: one value or any of several. Both have to match. */
export interface PipeFilter {
  kind?: PipeItem['kind'] | readonly PipeItem['kind'][] | undefined;
  type?: string | readonly string[] | undefined;
}

interface Piped {
  readonly pipe: readonly [AnySchema, ...PipeItem[]];
}

/** The members of `TSchema` that are known to have a pipe. If there are none, any may have one. */
type WithPipe<TSchema> = [Extract<TSchema, { pipe: unknown }>] extends [never]
  ? TSchema & Piped
  : Extract<TSchema, { pipe: unknown }>;

/** A list that is only there if the schema has a pipe. */
type IfPiped<TSchema, TItem> = TSchema extends { pipe: unknown } ? TItem[] : TItem[] | null;

/** Whether a schema was made by `pipe` or `pipeAsync`. */
export function hasPipe<TSchema extends MaybeSchema>(schema: TSchema): schema is WithPipe<TSchema> {
  return Array.isArray((schema as Partial<Piped> | null | undefined)?.pipe);
}

/** A schema's pipe as it was written, with the base schema first, or `null`. */
export function getPipeItems<TSchema extends MaybeSchema>(
  schema: TSchema,
): TSchema extends { pipe: infer TPipe } ? TPipe : Piped['pipe'] | null {
  return (hasPipe(schema) ? schema.pipe : null) as never;
}

/** The items of a pipe in the order in which they run, with nested pipes spelt out. */
export function flattenPipe(item: PipeItem): PipeItem[] {
  return item.kind === 'schema' && hasPipe(item) ? item.pipe.flatMap(flattenPipe) : [item];
}

/** All that follows the base schema, also in nested pipes, or `null` without a pipe. */
export function getPipeActions<TSchema extends MaybeSchema>(
  schema: TSchema,
): IfPiped<TSchema, PipeItem> {
  return (hasPipe(schema) ? flattenPipe(schema as AnySchema).slice(1) : null) as never;
}

function isAmong(value: string, wanted: PipeFilter['type']): boolean {
  return wanted === undefined || [wanted].flat().includes(value);
}

/**
 * The items of a pipe, and of nested pipes, that match a filter. `null` without a pipe.
 *
 * @example
 * findPipeItems(schema, { kind: 'validation', type: ['email', 'url'] });
 */
export function findPipeItems<TSchema extends MaybeSchema>(
  schema: TSchema,
  filter: PipeFilter = {},
): IfPiped<TSchema, PipeItem> {
  const matches = ({ kind, type }: PipeItem): boolean =>
    isAmong(kind, filter.kind) && isAmong(type, filter.type);
  return (hasPipe(schema) ? flattenPipe(schema as AnySchema).filter(matches) : null) as never;
}

type Finder<TItem> = <TSchema extends MaybeSchema>(schema: TSchema) => IfPiped<TSchema, TItem>;

function finder<TItem>(filter: PipeFilter): Finder<TItem> {
  return (schema) => findPipeItems(schema, filter) as never;
}

function bounds<TMeasure extends string, TRequirement = number>(
  measure: TMeasure,
): Finder<BoundAction<TMeasure, TRequirement>> {
  return finder({ type: [measure, `min_${measure}`, `max_${measure}`] });
}

/** The validations in a pipe, or `null` without a pipe. */
export const getValidationActions: Finder<ValidationItem> = /* @__PURE__ */ finder({
  kind: 'validation',
});
/** The transformations in a pipe, or `null` without a pipe. */
export const getTransformationActions: Finder<TransformationItem> = /* @__PURE__ */ finder({
  kind: 'transformation',
});
/** The `minLength`, `maxLength` and `length` actions in a pipe, or `null` without a pipe. */
export const getLengthActions: Finder<BoundAction<'length', number>> =
  /* @__PURE__ */ bounds('length');
/** The `minValue`, `maxValue` and `value` actions in a pipe, or `null` without a pipe. */
export const getValueActions: Finder<BoundAction<'value', v.ValueInput>> =
  /* @__PURE__ */ bounds('value');
/** The `minSize`, `maxSize` and `size` actions in a pipe, or `null` without a pipe. */
export const getSizeActions: Finder<BoundAction<'size', number>> = /* @__PURE__ */ bounds('size');
/** The `minBytes`, `maxBytes` and `bytes` actions in a pipe, or `null` without a pipe. */
export const getBytesActions: Finder<BoundAction<'bytes', number>> =
  /* @__PURE__ */ bounds('bytes');
