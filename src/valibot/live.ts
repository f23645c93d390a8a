import type { GenericSchema, GenericSchemaAsync } from 'valibot';
import type { KindInfo } from '../types/table.ts';

/** A Valibot schema, synchronous or not. */
export type AnySchema = GenericSchema | GenericSchemaAsync;

/** A schema or an action as table-driven code sees it: properties by name. */
export interface LiveItem {
  kind: string;
  type: string;
  async?: boolean;
  reference?: unknown;
  pipe?: LiveItem[];
  /** Set by our own kinds that return a copy of their argument, such as `jsonObject`. */
  wrapper?: { type: string; reference: (schema: LiveItem) => LiveItem };
  '~run'?: (dataset: object, config: object) => unknown;
  [property: string]: unknown;
}

/** The call of a builder that an item stands for. */
export interface BuilderCall {
  readonly kind: KindInfo;
  readonly async: boolean;
  /** By field name. An item that shows its arguments serves as this itself. */
  readonly args: Readonly<Record<string, unknown>>;
}

/** The call of `pipe` or `pipeAsync` that a schema stands for. */
export interface PipeCall {
  readonly kind?: undefined;
  readonly async: boolean;
  readonly items: readonly LiveItem[];
}

export type Call = BuilderCall | PipeCall;

/**
 * Reads a property of an item that may be a pipe. V8 gives each pipe a shape of its own, so the dot
 * would miss its cache every time, at several times the cost of this.
 */
export function propertyOf<TName extends keyof LiveItem & string>(
  item: LiveItem,
  name: TName,
): LiveItem[TName] {
  return Reflect.get(item, name);
}

export function isLiveItem(value: unknown): value is LiveItem {
  const item = value as LiveItem | undefined;
  return (
    typeof item?.type === 'string' &&
    (item.kind === 'metadata' || typeof item['~run'] === 'function')
  );
}

/** Whether a value is a Valibot schema, from any copy of Valibot. */
export function isValibotSchema(value: unknown): value is AnySchema {
  return isLiveItem(value) && value.kind === 'schema';
}

/**
 * Links a compiled schema to its original, across copies of this library too. It stands on the
 * `~run`, and on the schema, from where a wrapper's copy gets it.
 */
export const COMPILED: unique symbol = /* @__PURE__ */ Symbol.for('belikto.compiled');

type CompiledLink = { compiled: LiveItem; original: LiveItem };

export function compiledLink(holder: object | undefined): CompiledLink | undefined {
  return (holder as { [COMPILED]?: CompiledLink } | undefined)?.[COMPILED];
}

/** The schema that a compiled one, or a changed copy of it, stands for. */
export function uncompiled(item: LiveItem): LiveItem {
  const link = compiledLink(item['~run']);
  if (!link) return item;
  const { compiled, original } = link;
  return item === compiled ? original : ({ ...item, '~run': original['~run'] } as LiveItem);
}
