import type { SerializedSchema } from 'belikto';
import { sql } from 'drizzle-orm';
import { integer, jsonb, pgTable, primaryKey, serial, text } from 'drizzle-orm/pg-core';

/** Every version of every form. A row is never changed. */
export const forms = pgTable(
  'example_forms',
  {
    name: text().notNull(),
    version: integer().notNull(),
    document: jsonb().$type<SerializedSchema>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.name, table.version] })],
);

/** What people sent, with the version that it was checked against. */
export const submissions = pgTable('example_submissions', {
  id: serial().primaryKey(),
  form: text().notNull(),
  version: integer().notNull(),
  data: jsonb().notNull(),
});

/** In an application, drizzle-kit would write these as a migration. */
export const createTables = [
  sql`create table if not exists example_forms (
    name text not null,
    version integer not null,
    document jsonb not null,
    primary key (name, version)
  )`,
  sql`create table if not exists example_submissions (
    id serial primary key,
    form text not null,
    version integer not null,
    data jsonb not null
  )`,
];
