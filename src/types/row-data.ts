// The rows as plain data, divided by who needs them. The build puts the values of these exports in
// the place of this module (scripts/fold-data.mjs), so a bundle carries only those that it uses.
import { coercionKinds } from './coercions.ts';
import { jsonKinds } from './json-kinds.ts';
import type { Kind } from './kind.ts';
import { commonRows, rows } from './rows.ts';
import { ruleKinds } from './rules.ts';

/** The traits that checking and building a document do without. */
const FOR_OTHER_PASSES = [
  'coerces',
  'counts',
  'empty',
  'family',
  'limits',
  'neverFails',
  'seesUntyped',
] as const;

export type OtherTraits = Pick<Kind, (typeof FOR_OTHER_PASSES)[number]>;

/** A row's arguments, and the traits that loading reads. */
export type SignatureRow = Omit<Kind, keyof OtherTraits>;

/** Rows by their types. Neighbours that are alike share a key, such as `'brand flavor'`. */
export type RowData<TRow> = Readonly<Record<string, TRow>>;

/** Takes some properties of each row. A row that has none of them is left out. */
function project<TRow>(
  table: Readonly<Record<string, Kind>>,
  keeps: (property: string) => boolean,
): RowData<TRow> {
  const groups: { types: string[]; text: string; row: object }[] = [];
  for (const [type, kind] of Object.entries(table)) {
    const kept = Object.entries(kind).filter(([name, value]) => value && keeps(name));
    const text = JSON.stringify(kept, (_, value) => (value === undefined ? 'undefined' : value));
    const last = groups.at(-1);
    if (last?.text === text) last.types.push(type);
    else if (kept.length) groups.push({ types: [type], text, row: Object.fromEntries(kept) });
  }
  return Object.fromEntries(groups.map(({ types, row }) => [types.join(' '), row as TRow]));
}

function isForOtherPasses(property: string): boolean {
  return FOR_OTHER_PASSES.some((trait) => trait === property);
}

function signatureRows(table: Readonly<Record<string, Kind>>): RowData<SignatureRow> {
  return project(table, (property) => !isForOtherPasses(property));
}

export { anyValue, text } from './fields.ts';

export const COMMON_ROWS = signatureRows(commonRows);
export const JSON_SCHEMA_ROWS = signatureRows(jsonKinds);
export const RULE_ROWS = signatureRows(ruleKinds);
export const COERCION_ROWS = signatureRows({ ...coercionKinds, matches: jsonKinds.matches });
export const OTHER_TRAITS = project<OtherTraits>(rows, isForOtherPasses);
