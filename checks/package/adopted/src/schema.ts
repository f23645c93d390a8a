import { sql } from 'drizzle-orm';
import { check, integer, pgTable } from 'drizzle-orm/pg-core';

export const ranges = pgTable(
  'ranges',
  { low: integer().notNull(), high: integer().notNull() },
  ({ low, high }) => [check('in_order', sql`${low} < ${high}`)],
);
