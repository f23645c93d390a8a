import {
  bitsOf,
  type Column,
  digitsOf,
  integerRange,
  secondDigitsOf,
} from '../database/columns.ts';
import { DAY, flooredTo } from './dates.ts';
import { type Expression, Read } from './expressions.ts';
import type { SqlType, Term } from './model.ts';
import { MOST_PLACES } from './numbers.ts';
import { trimmed } from './text.ts';

/** What MySQL does with a fraction of a second that a column lacks, and what MariaDB does. */
export type Fraction = 'rounds' | 'truncates';

/** `starts at` for the key `startsAt`, and `done` for the flag `isDone`. */
export function labelOf({ key, mode }: Column): string {
  const words = key
    .replace(/(?<=[a-z\d])(?=[A-Z])|_+/g, ' ')
    .trim()
    .toLowerCase();
  return mode === 'boolean' ? words.replace(/^is /, '') : words;
}

/** PostgreSQL counts from this day, and rounds halves away from it. */
const POSTGRES_EPOCH = Date.UTC(2000, 0);

function temporal(column: Column, read: Read, fraction: Fraction): Partial<Term> {
  const { dialect, type, mode } = column;
  const held = mode === 'date' ? 'date' : 'text';
  const digits = secondDigitsOf(column);
  const milliseconds = ['epoch', read];
  if (dialect === 'sqlite') {
    const expression = digits ? milliseconds : ['floor', ['/', milliseconds, 1000]];
    return { type: 'integer', held: 'number', expression };
  }
  if (type === 'time') return { type: column.hasZone ? 'opaque' : type, held };
  if (type === 'date')
    return held === 'text'
      ? { type, held }
      : { type, held: 'number', expression: flooredTo(DAY, milliseconds), source: read };
  if (digits >= 3) return { type: 'timestamp', held };
  const step = 10 ** (3 - digits);
  let half: Expression = step / 2;
  if (dialect === 'postgresql')
    half = ['if', ['<', milliseconds, POSTGRES_EPOCH], step / 2 - 1, half];
  const moved =
    dialect === 'mysql' && fraction === 'truncates' ? milliseconds : ['+', milliseconds, half];
  return { type: 'timestamp', held: 'number', expression: flooredTo(step, moved) };
}

function numeric(column: Column, read: Read): Partial<Term> {
  const { dialect, type, mode, sizes, isUnsigned } = column;
  const held = mode === 'string' ? 'text' : (mode as 'number' | 'bigint');
  const bits = bitsOf(column);
  if (dialect === 'sqlite') {
    const expression = held === 'number' ? read : ['number', read];
    return { type: bits ? 'integer' : 'float', held: 'number', expression };
  }
  if (bits)
    return {
      type: 'integer',
      held,
      scale: 0,
      bits,
      isUnsigned,
      range: integerRange(bits, isUnsigned),
    };
  if (type === 'numeric') {
    const scale = held === 'bigint' ? 0 : Math.max(digitsOf(column)?.[1] ?? MOST_PLACES, 0);
    return { type: 'decimal', held, scale };
  }
  if (sizes.length > 1) return { type: 'opaque' };
  if (type === 'double' || (sizes[0] ?? 0) > 24) return { type: 'float', held, bits: 64 };
  return { type: 'float', held, bits: 32, expression: ['float32', read] };
}

const TEXT = /^(?:(?:tiny|medium|long|ci)?text|(?:var)?char|enum|varbinary)$/;

function heldValue(
  column: Column,
  read: Read,
  fraction: Fraction,
): Partial<Term> & { type?: SqlType } {
  const { dialect, type, mode, dimensions } = column;
  if (mode === 'unknown' || mode === 'driver' || dimensions > 1) return {};
  if (dimensions) return { type: 'array' };
  if (mode === 'boolean') return { type: 'boolean' };
  if (mode === 'buffer') return { type: 'blob' };
  if (mode === 'json') return type === 'blob' ? {} : { type: 'json' };
  if (mode === 'date' || /^(?:date|time|datetime|timestamp)$/.test(type))
    return temporal(column, read, fraction);
  if (bitsOf(column) || /^(?:numeric|real|double)$/.test(type)) return numeric(column, read);
  if (type === 'year')
    return {
      type: 'integer',
      held: 'number',
      scale: 0,
      bits: 16,
      isUnsigned: true,
      range: [0n, 2155n],
    };
  if (type === 'uuid') return { type, expression: ['lower', read] };
  if (type === 'enum' && dialect === 'postgresql') return { type };
  if (!TEXT.test(type)) return {};
  const collation = type === 'citext' ? type : type === 'varbinary' ? 'binary' : column.collation;
  // The trailing spaces of `char` are padding.
  return {
    type: 'text',
    collation,
    expression: type === 'char' && !column.options ? trimmed(read, 'end') : read,
  };
}

/** A column as the database holds it, which may be less finely than a program gave it. */
export function readColumn(column: Column, fraction: Fraction): Term {
  const read = new Read(column, ['value']);
  const rest = { label: labelOf(column), isNullable: !column.notNull, column };
  return { type: 'opaque', expression: read, ...rest, ...heldValue(column, read, fraction) };
}

/** The date that a number stands for, beside a column of SQLite that holds dates as integers. */
export function instantOf(
  { column }: Term,
  { type, expression }: Term,
  later = 0,
): Date | undefined {
  if (
    column?.dialect !== 'sqlite' ||
    column.mode !== 'date' ||
    type !== 'integer' ||
    typeof expression !== 'number'
  )
    return undefined;
  const date = new Date((expression + later) * (secondDigitsOf(column) ? 1 : 1000));
  return Number.isNaN(+date) ? undefined : date;
}
