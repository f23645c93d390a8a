import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
import { createTables } from './tables.ts';

export type Database = PgDatabase<PgQueryResultHKT>;

export interface Connection {
  db: Database;
  close(): Promise<void>;
}

async function open(url: string | undefined): Promise<Connection> {
  if (url) {
    const db = (await import('drizzle-orm/node-postgres')).drizzle(url);
    return { db, close: () => db.$client.end() };
  }
  const db = (await import('drizzle-orm/pglite')).drizzle();
  return { db, close: () => db.$client.close() };
}

/** Connects to the PostgreSQL server at `url` or, without one, to PGlite in memory. */
export async function connect(url?: string): Promise<Connection> {
  const connection = await open(url);
  for (const statement of createTables) await connection.db.execute(statement);
  return connection;
}
