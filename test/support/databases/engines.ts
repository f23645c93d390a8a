import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** The packages under which this repository has each version of drizzle. */
export const DRIZZLES = { '0.x': 'drizzle-orm', '1.0': 'drizzle-orm-v1' };

// An engine runs DDL itself, and gives a real drizzle database for everything else.

export function postgresEngine() {
  const { PGlite } = require('@electric-sql/pglite');
  const client = new PGlite();
  return {
    dialect: 'pg',
    run: (text) => client.exec(text),
    connect: (drizzle) => require(`${drizzle}/pglite`).drizzle({ client }),
    close: () => client.close(),
  };
}

export async function sqliteEngine() {
  const { Database } = await require('sql.js')();
  const client = new Database();
  return {
    dialect: 'sqlite',
    run: (text) => client.exec(text),
    connect: (drizzle) => require(`${drizzle}/sql-js`).drizzle(client),
    close: () => client.close(),
  };
}

export async function mysqlEngine(options) {
  const client = await require('mysql2/promise').createConnection({
    ...options,
    timezone: 'Z',
    charset: 'utf8mb4',
    supportBigNumbers: true,
  });
  await client.query("SET time_zone = '+00:00'");
  return {
    dialect: 'mysql',
    run: (text) => client.query(text),
    connect: (drizzle) => require(`${drizzle}/mysql2`).drizzle({ client }),
    close: () => client.end(),
  };
}

/** `CREATE TABLE`, from drizzle's own account of a table and its own spelling of SQL. */
export function createTableSql(table, drizzle, dialect) {
  const { sql, is, SQL } = require(drizzle);
  const core = require(`${drizzle}/${dialect}-core`);
  const speller = new (
    core.PgDialect ??
    core.MySqlDialect ??
    core.SQLiteSyncDialect ??
    core.SQLiteDialect
  )();
  const { name, columns, checks, primaryKeys } = core.getTableConfig(table);
  const spell = (template) => speller.sqlToQuery(template.inlineParams(), 'indexes').sql;
  const quoted = (text) => speller.escapeName(text);
  const definitions = columns.map((column) => {
    const depth = drizzle === DRIZZLES['1.0'] ? (column.dimensions ?? 0) : 0;
    const given = column.default;
    const preset = is(given, SQL) ? given : sql`${sql.param(given, column)}`;
    return [
      quoted(column.name),
      column.getSQLType() + '[]'.repeat(depth),
      column.primary ? 'PRIMARY KEY' : '',
      column.notNull && !column.generated ? 'NOT NULL' : '',
      given === undefined ? '' : `DEFAULT (${spell(preset)})`,
      column.generated ? `GENERATED ALWAYS AS (${spell(column.generated.as)}) STORED` : '',
    ].join(' ');
  });
  const constraints = [
    ...checks.map(({ value }) => `CHECK (${spell(value)})`),
    ...primaryKeys.map((key) => `PRIMARY KEY (${key.columns.map((one) => quoted(one.name))})`),
  ];
  return `CREATE TABLE ${quoted(name)} (${[...definitions, ...constraints].join(', ')})`;
}
