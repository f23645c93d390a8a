import type { Field } from './fields.ts';
import type { NodeType } from './nodes.ts';
import {
  COERCION_ROWS,
  COMMON_ROWS,
  JSON_SCHEMA_ROWS,
  type RowData,
  RULE_ROWS,
  type SignatureRow,
} from './row-data.ts';

/** What loading needs of a row, with what it would otherwise work out again for each node. */
export interface Signature extends SignatureRow {
  readonly type: string;
  /** The name of the synchronous builder. */
  readonly builder: string;
  readonly args: readonly (readonly [name: string, field: Field])[];
  /** Every field that a node may have, as an action and as a schema. */
  readonly actionFields: readonly string[];
  readonly schemaFields: readonly string[];
}

/** Signatures by `type`. A `Map`, so that no text in a document can reach a prototype. */
export type Signatures = ReadonlyMap<string, Signature>;

/**
 * The row of each type. Engines are fastest with objects of one shape, so all get every trait, and
 * with strings that have been keys.
 */
export function rowsByType<TRow extends object>(
  tables: readonly RowData<TRow>[],
): [string, TRow][] {
  const blank: Record<string, unknown> = {};
  const rows: Record<string, TRow> = {};
  for (const [types, row] of tables.flatMap((table) => Object.entries(table))) {
    for (const trait in row) blank[trait] = undefined;
    for (const type of types.split(' ')) rows[type] = row;
  }
  return Object.entries(rows).map(([type, row]) => [type, { ...blank, ...row }]);
}

export function describeRow<TRow extends SignatureRow>(type: string, row: TRow): Signature & TRow {
  const names = Object.keys(row.fields);
  return {
    type,
    builder: type.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    args: Object.entries(row.fields),
    actionFields: ['type', ...names, 'async'],
    schemaFields: ['type', ...names, 'pipe', 'async', 'pipeAsync'],
    ...row,
  };
}

export function signaturesOf(tables: readonly RowData<SignatureRow>[]): Signatures {
  return new Map(rowsByType(tables).map(([type, row]) => [type, describeRow(type, row)]));
}

/** The signature of every kind. A loader has those of its builders instead. */
export const signatures: Signatures = /* @__PURE__ */ signaturesOf([
  COMMON_ROWS,
  JSON_SCHEMA_ROWS,
  RULE_ROWS,
  COERCION_ROWS,
]);

/** The signature of a node whose type is known. */
export function signatureFor(node: { readonly type: string }): Signature {
  return signatures.get(node.type) as Signature;
}

/** Whether an item has one of some types. `tsc` checks the names. */
export function isAmong(item: { readonly type: string }, types: readonly NodeType[]): boolean {
  return types.includes(item.type as NodeType);
}

/** The name of the function that builds a kind, in its synchronous or asynchronous form. */
export function builderName(kind: Signature, async: boolean | undefined): string {
  return async || kind.async === 'always' ? `${kind.builder}Async` : kind.builder;
}
