import type { Side } from '../../codegen/types.ts';
import type { AnySchema } from '../../valibot/live.ts';
import { hasIdentity } from '../load/values.ts';

/** One of the schemas of a table, a view or an enum. */
export interface Variant {
  readonly suffix: 'Select' | 'Insert' | 'Update';
  /** Which of its types is exported: what a query gives, or what a caller has to pass. */
  readonly side: Side;
  readonly schema: AnySchema;
}

/** What is read of one of drizzle's columns, in 0.x and in 1.0. */
export interface DrizzleColumn {
  readonly name: string;
  readonly table: object;
  readonly config: { readonly customTypeParams?: Record<string, unknown> };
  readonly columnType: string;
  readonly dataType: string;
  readonly notNull: boolean;
  readonly primary: boolean;
  readonly hasDefault: boolean;
  readonly keyAsName?: boolean;
  readonly default?: unknown;
  readonly defaultFn?: unknown;
  readonly onUpdateFn?: unknown;
  readonly enumValues?: readonly string[];
  readonly generated?: { readonly type: string; readonly as: unknown };
  readonly generatedIdentity?: { readonly type: string };
  /** An array's items, in 0.x. */
  readonly baseColumn?: DrizzleColumn;
  /** How deep an array is in 1.0, and how long a vector is in 0.x. */
  readonly dimensions?: number;
  readonly codec?: string;
  readonly mode?: string;
  getSQLType(): string;
  mapToDriverValue(value: unknown): unknown;
}

/** drizzle marks its objects with registered symbols, which hold across copies and versions. */
export function marked(value: object, mark: string): unknown {
  const key = Symbol.for(`drizzle:${mark}`);
  return key in value ? Reflect.get(value, key) : undefined;
}

/** The name that drizzle gives a value's class, such as `PgTable` or `SQL`. */
export function classOf(value: unknown): string | undefined {
  // Views and subqueries are proxies that take any property for one of their fields.
  const made = hasIdentity(value) ? Object.getPrototypeOf(value)?.constructor : undefined;
  return made && (marked(made, 'entityKind') as string | undefined);
}

export function isDrizzleEntity(value: unknown): value is object {
  if (!hasIdentity(value)) return false;
  return ['IsDrizzleTable', 'ViewBaseConfig', 'isPgEnum', 'isCockroachEnum'].some((mark) =>
    marked(value, mark),
  );
}

export function isColumn(value: unknown): value is DrizzleColumn {
  return Boolean(classOf(value)) && 'columnType' in (value as object);
}

/** What drizzle keeps of a view. */
export interface View {
  readonly name: string;
  readonly originalName: string;
  readonly selectedFields: Record<string, unknown>;
  readonly query?: unknown;
}

export function viewOf(entity: object): View | undefined {
  return marked(entity, 'ViewBaseConfig') as View | undefined;
}

/** A table's columns by their keys. Views and enums have none. */
export function columnsOf(entity: object): [key: string, column: DrizzleColumn][] {
  return Object.entries(marked(entity, 'Columns') ?? {});
}

/** The name of a table, a view or an enum in the database. */
export function sqlNameOf(entity: object): string {
  return `${marked(entity, 'BaseName') ?? viewOf(entity)?.name ?? Reflect.get(entity, 'enumName')}`;
}
