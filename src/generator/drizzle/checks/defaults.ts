import type { Column } from '../database/columns.ts';
import { classOf } from '../entities.ts';
import { coerce } from './compare.ts';
import type { Term } from './model.ts';
import { readColumn } from './read-column.ts';
import { isConstant, Untranslatable } from './terms.ts';
import { type Table, Translation, textOfTemplate } from './translate.ts';

/** What a column gets when an insert leaves it out. `unknown` is taken not to be null. */
export type Default =
  { readonly is: 'value'; readonly value: unknown } | { readonly is: 'now' | 'today' | 'unknown' };

const UNKNOWN: Default = { is: 'unknown' };

/** How SQLite's tables ask for the time, in seconds or in milliseconds. */
const SQLITE_NOW =
  /^[\s(]*(?:cast[\s(]+)?(?:unixepoch|strftime|julianday)\((?:'%s', *)?(?:'now'|'subsec(?:ond)?')?\)(?: - 2440587\.5\) ?\* ?86400000| ?\* ?1000)?(?: as integer)?[\s)]*$/i;

/** A constant of SQL as a program would give it for a column. */
function asGiven(term: Term, column: Column): Default {
  const { expression, type, items } = term;
  const { mode } = column;
  if (items?.every((item) => item.type === 'literal' || item.type === 'text') && mode === 'string')
    return { is: 'value', value: items.map((item) => item.expression) };
  if (items?.length === 0) return { is: 'value', value: [] };
  if (Array.isArray(expression) && (expression[0] === 'now' || expression[0] === 'today'))
    return { is: expression[0] };
  if (!isConstant(term) || column.dimensions) return UNKNOWN;
  if (type === 'json') return { is: 'value', value: JSON.parse(expression as string) };
  if (expression === null || (typeof expression === mode && type !== 'date'))
    return { is: 'value', value: expression };
  if (typeof expression !== 'number' || (type !== 'integer' && type !== 'decimal')) return UNKNOWN;
  if (mode === 'boolean') return { is: 'value', value: expression !== 0 };
  return mode === 'string'
    ? { is: 'value', value: `${expression}` }
    : mode === 'bigint' && type === 'integer'
      ? { is: 'value', value: BigInt(expression) }
      : UNKNOWN;
}

export function defaultOf(column: Column, table: Table): Default {
  const { default: given, defaultFn, onUpdateFn, hasDefault } = column.source;
  // drizzle calls these itself, and they may give anything.
  if (defaultFn || (onUpdateFn && !given)) return UNKNOWN;
  if (given === undefined) return hasDefault ? UNKNOWN : { is: 'value', value: null };
  // `default(new Date())` is one moment in the migration, and another in this run.
  if (given instanceof Date) return UNKNOWN;
  if (!classOf(given)) return { is: 'value', value: given };
  const sql = textOfTemplate(given, table.dialect);
  if (column.mode === 'date' && SQLITE_NOW.test(sql)) return { is: 'now' };
  try {
    const translation = new Translation(table, 'rounds');
    const term = translation.term(table.parse(sql, table.dialect));
    const found = asGiven(coerce(term, readColumn(column, 'rounds'), translation), column);
    // SQLite's clock gives text of its own form, and a day is not a moment.
    const isClock = found.is === 'now' || found.is === 'today';
    const suits =
      table.dialect !== 'sqlite' &&
      (found.is === 'today') === (column.type === 'date') &&
      column.type !== 'time';
    return isClock && !(suits && /date|time/.test(column.type)) ? UNKNOWN : found;
  } catch (error) {
    if (error instanceof Untranslatable) return UNKNOWN;
    throw error;
  }
}
