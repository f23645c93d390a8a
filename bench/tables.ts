import * as v from 'valibot';
import { range } from './own-samples.ts';

/** Builds one table, as a drizzle adapter would. No two columns share a schema. */
export type Table = (index: number) => v.GenericSchema;

const wideTable: Table = (index) =>
  v.object({
    id: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(2147483647)),
    uuid: v.pipe(v.string(), v.uuid()),
    [`name${index}`]: v.pipe(v.string(), v.minLength(1), v.maxLength(80 + index)),
    email: v.pipe(v.string(), v.email()),
    status: v.picklist(['draft', 'live', `gone${index}`]),
    active: v.boolean(),
    price: v.nullable(v.pipe(v.number(), v.minValue(0))),
    note: v.optional(v.nullable(v.string())),
    tags: v.array(v.pipe(v.string(), v.maxLength(20))),
    created: v.pipe(v.string(), v.isoTimestamp()),
    rank: v.optional(v.number(), 0),
    place: v.object({ x: v.number(), y: v.number() }),
  });

/** Its keys and its pattern are literals, which makes calling the builders as cheap as it gets. */
const narrowTable: Table = (index) =>
  v.object({
    id: v.pipe(v.number(), v.integer(), v.minValue(1)),
    name: v.pipe(v.string(), v.minLength(1), v.maxLength(80 + index)),
    slug: v.pipe(v.string(), v.regex(/^[a-z][a-z\d-]*$/)),
    role: v.picklist(['admin', 'editor', 'viewer']),
    note: v.nullable(v.pipe(v.string(), v.maxLength(500))),
    tags: v.optional(v.array(v.string())),
  });

/** The shapes of table, by what they have. */
export const TABLES: Readonly<Record<string, Table>> = {
  '12 columns': wideTable,
  '6 columns and a regex': narrowTable,
};

export function buildTables(table: Table, count: number): v.GenericSchema {
  return v.object(Object.fromEntries(range(count, (index) => [`table${index}`, table(index)])));
}
