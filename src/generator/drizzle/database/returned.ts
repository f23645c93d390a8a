import * as v from 'valibot';
import { driverModes, shapeSchema, sharing } from './column-schemas.ts';
import { bitsOf, type Column } from './columns.ts';
import type { Library, Schema } from './library.ts';
import { numberOrNaN } from './number-schemas.ts';

function returnedItem(column: Column, library: Library): Schema {
  const share = sharing(column, library);
  const { mode, type, dialect, options } = column;
  const hasNaN =
    dialect === 'sqlite' ? type === 'numeric' : dialect === 'postgresql' && !bitsOf(column);
  if (options) return v.picklist(options);
  switch (mode) {
    case 'string':
      return v.string();
    case 'bigint':
      return v.bigint();
    case 'boolean':
      return v.boolean();
    case 'number':
      return hasNaN ? numberOrNaN(share) : v.number();
    case 'date':
      // drizzle makes an invalid date of `infinity`, of a year BC and of MySQL's zero date.
      return dialect === 'sqlite'
        ? v.date()
        : share('returnedDate', () => v.union([v.date(), v.instance(Date)]));
    case 'buffer':
      return v.instance(Uint8Array);
    case 'array':
    case 'object':
      return type.includes('vec')
        ? v.array(v.number())
        : shapeSchema(column, () => numberOrNaN(share));
    case 'driver':
      return v.union(
        driverModes(column).map((one) => returnedItem({ ...column, mode: one }, library)),
      );
    default:
      return v.unknown();
  }
}

/**
 * What a query may give for a column, apart from null. It checks no more than the type, as a row
 * may be older than a CHECK, and the text of a value depends on the session's settings.
 */
export function returnedValue(column: Column, library: Library): Schema {
  let schema = returnedItem(column, library);
  // Any item of an array may be NULL, though drizzle's type does not say so.
  if (column.dimensions) schema = v.nullable(schema);
  for (let depth = 0; depth < column.dimensions; depth++) schema = v.array(schema);
  return schema;
}
