import * as v from 'valibot';
import { counted } from '../../../codegen/words.ts';
import { decimalMultipleOf } from '../../../runtime/numbers.ts';
import { mostCharactersOf, withoutNul } from '../database/column-schemas.ts';
import { bitsOf, type Column, digitsOf, secondDigitsOf } from '../database/columns.ts';
import { type Action, codePoints } from '../database/library.ts';
import { between, WHOLE_NUMBER } from '../database/number-schemas.ts';
import type { Need } from './expressions.ts';
import { MOST_PLACES } from './numbers.ts';

function places(column: Column, count: number): Action {
  const message = count ? `Must have at most ${counted(count, 'decimal place')}` : WHOLE_NUMBER;
  if (column.mode === 'string')
    return v.regex(new RegExp(`^[^.]*(?:\\.\\d{0,${count}}0*)?$`), message);
  return count > 0 ? decimalMultipleOf(Number(`1e-${count}`), message) : v.integer(message);
}

function plainDecimal(column: Column): Action[] {
  const { dialect, mode } = column;
  const [, scale] = digitsOf(column) ?? [];
  // SQLite keeps text that is no number, and sorts it after all numbers.
  if (mode === 'string' && dialect === 'sqlite')
    return [v.regex(/^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/, 'Must be a number')];
  if (mode === 'string')
    return dialect === 'postgresql' ? [v.regex(/\d/, 'Must be a finite number')] : [];
  if (mode === 'number' && dialect === 'sqlite') return [v.finite('Must be a finite number')];
  if (scale === undefined || (mode === 'bigint' && scale >= 0)) return [];
  if (scale >= 0) return [places(column, scale)];
  const step = 10 ** -scale;
  return [
    v.multipleOf(
      (mode === 'bigint' ? BigInt(step) : step) as number,
      `Must be a multiple of ${step}`,
    ),
  ];
}

/** Dates and times as text that JavaScript reads as the database does. */
function plainTime(column: Column): Action[] {
  const { type, hasZone } = column;
  if (type === 'date')
    return column.dialect === 'mysql'
      ? []
      : [v.regex(/^\d{4}-\d\d-\d\d$/, 'Must be in a year from 1 to 9999')];
  const digits = type === 'time' ? secondDigitsOf(column) : Math.max(secondDigitsOf(column), 3);
  const clock = String.raw`(?:[01]\d|2[0-4]):\d\d(?::\d\d(?:\.\d{0,${digits}}0*)?)?`;
  if (type === 'time')
    return [v.regex(new RegExp(`^${clock}$`), 'Must be a time of day, with no zone')];
  const zone = hasZone ? String.raw`(?:Z|[+-]\d\d(?::?\d\d)?)?` : '(?:Z|\\+00(?::?00)?)?';
  const message = `Must be in a year from 1 to 9999${hasZone ? '' : ', with no offset'}`;
  return [v.regex(new RegExp(String.raw`^\d{4}-\d\d-\d\d(?:.${clock}${zone})?$`), message)];
}

const isText = ({ mode, type, options }: Column): boolean =>
  mode === 'string' && !options && /text|char/.test(type);

const ACTIONS: Readonly<Record<Need, (column: Column) => Action[] | false>> = {
  value(column) {
    if (column.type === 'numeric') return plainDecimal(column);
    return (
      column.mode === 'string' &&
      /^(?:date|time|datetime|timestamp)$/.test(column.type) &&
      plainTime(column)
    );
  },
  fewPlaces: (column) =>
    column.type === 'numeric' &&
    column.mode !== 'bigint' &&
    !digitsOf(column) && [places(column, MOST_PLACES)],
  safeInteger: (column) =>
    column.mode === 'number' && bitsOf(column) === 64 && [v.safeInteger('Must be a safe integer')],
  wholeNumber: (column) =>
    column.mode === 'number' && column.type === 'integer' && [v.integer(WHOLE_NUMBER)],
  moderate: (column) =>
    column.mode === 'number' &&
    (column.dialect === 'sqlite' || column.type === 'real' || column.type === 'double') &&
    between(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  fullLength(column) {
    const length = mostCharactersOf(column) as number;
    return (
      !column.options && [
        codePoints('min', length, `Must have exactly ${counted(length, 'character')}`),
      ]
    );
  },
  noNul: (column) => isText(column) && [withoutNul()],
  basicPlane: (column) =>
    isText(column) && [v.regex(/^[^\u{10000}-\u{10ffff}]*$/u, 'Must not contain emoji')],
  // The CHECK that lists the options sees to this.
  listedOptions: () => false,
};

/** Refuses the few values on which a rule and the database could differ. */
export function actionsForNeeds(column: Column, needs: ReadonlySet<Need>): Action[] {
  return column.dimensions ? [] : [...needs].flatMap((need) => ACTIONS[need](column) || []);
}
