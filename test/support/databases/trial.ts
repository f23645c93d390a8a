import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { toStandalone } from '../../../src/compile/index.ts';
import { renderSources } from '../../../src/generator/index.ts';
import { toValibot } from '../../../src/index.ts';
import { createTableSql } from './engines.ts';

const require = createRequire(import.meta.url);

/** The module that declares the tables of some cases, as `t0`, `t1` and so on. */
export function sourceOf(cases, dialect, drizzle = 'drizzle-orm') {
  const tables = cases.map(({ columns, extra }, at) => {
    const third = extra ? `, (t) => [${extra}]` : '';
    return `export const t${at} = c.${dialect}Table('t${at}', { ${columns} }${third});`;
  });
  return `import * as o from '${drizzle}';
    import * as c from '${drizzle}/${dialect}-core';
    const { sql } = o;
    const custom = (type) => c.customType({ dataType: () => type })();
    ${dialect === 'pg' ? "const mood = c.pgEnum('mood', ['sad', 'ok', 'happy']);" : ''}
    ${tables.join('\n')}`;
}

/** Runs the generator on the tables, once for code and once for a document. */
async function generate(source, drizzle) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'belikto-database-')));
  try {
    mkdirSync(join(cwd, 'node_modules'));
    for (const name of ['valibot', drizzle]) {
      const installed = join(import.meta.dirname, '../../../node_modules', name);
      symlinkSync(installed, join(cwd, 'node_modules', name), 'junction');
    }
    const [file, output] = [join(cwd, 'tables.js'), join(cwd, 'schemas.cjs')];
    writeFileSync(file, source);
    const options = { cwd, module: 'cjs', typescript: false, rules: 'database' };
    const render = async (emit) => {
      const { files, warnings } = await renderSources([{ file, output }], { ...options, emit });
      if (files[0].errors.length) throw files[0].errors[0];
      return { ...files[0], warnings };
    };
    const { code, warnings } = await render('code');
    const { document } = await render('document');
    writeFileSync(output, code);
    const limits = { nodes: Infinity, size: Infinity };
    const standalone = join(cwd, 'standalone.cjs');
    writeFileSync(standalone, toStandalone(document, { module: 'cjs', limits }));
    const commonJs = source
      .replace(/import \* as (\w) from (.*);/g, 'const $1 = require($2);')
      .replace(/export const (\w+)/g, 'exports.$1');
    writeFileSync(join(cwd, 'tables.cjs'), commonJs);
    const stored = toValibot(
      JSON.parse(JSON.stringify({ ...document, node: objectOf(document) })),
      {
        limits,
      },
    );
    return {
      tables: require(join(cwd, 'tables.cjs')),
      printed: require(output),
      stored: stored.entries,
      standalone: require(standalone),
      warnings,
    };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** A root that has each definition of a document as an entry. */
function objectOf({ definitions }) {
  return {
    type: 'object',
    entries: definitions.map(({ name }) => ({ key: name, schema: { type: 'ref', name } })),
  };
}

const show = (value) => inspect(value, { breakLength: Infinity, maxStringLength: 60, depth: 4 });

const plain = (value) => (value instanceof Uint8Array ? [...value] : value);

/**
 * Writes the rows of each case through drizzle, and lists where the schemas and the database
 * disagree. A row that is `isMarginal` has a value that a schema may refuse to be safe.
 */
export async function runTrial(engine, drizzle, cases) {
  const { dialect } = engine;
  const { tables, printed, stored, standalone, warnings } = await generate(
    sourceOf(cases, dialect, drizzle),
    drizzle,
  );
  const db = engine.connect(drizzle);
  const disagreements = [];
  const tally = { stored: 0, refused: 0 };
  if (dialect === 'pg')
    await engine.run("DROP TYPE IF EXISTS mood; CREATE TYPE mood AS ENUM ('sad', 'ok', 'happy')");

  for (const [at, { columns, extra = '', rows }] of cases.entries()) {
    const table = tables[`t${at}`];
    const keys = Object.keys(printed[`t${at}Update`].entries);
    const disagree = (what, row) =>
      disagreements.push(`${what}: ${show(row)} in { ${columns} } ${extra}`);
    const passes = (variant, row) => {
      const name = `t${at}${variant}`;
      const [first, second] = [printed[name], stored[name]].map((schema) =>
        v.safeParse(schema, row),
      );
      if (first.success !== second.success || first.success !== standalone[name].is(row))
        disagree(`The forms of ${variant} differ`, row);
      if (first.success && !isDeepStrictEqual(first.output, row))
        disagree(`${variant} changes`, row);
      return first.success;
    };
    /** Whether the database takes a write, and compares what it then holds. */
    const judge = async (variant, write, { row, isMarginal }, mustBeTaken) => {
      const error = await (async () => void (await write()))().catch(
        (thrown) => thrown.cause ?? thrown,
      );
      tally[error ? 'refused' : 'stored']++;
      const isPassed = passes(variant, row);
      if (error) {
        if (isPassed && mustBeTaken)
          disagree(`${variant} passes, but the database says "${error.message}"`, row);
        return false;
      }
      const [held] = await (async () => db.select().from(table))().catch((thrown) => {
        if (isPassed)
          disagree(`${variant} passes, but drizzle cannot read it back (${thrown.message})`, row);
        return [];
      });
      if (held && !passes('Select', held) && !isMarginal) disagree('Select fails', held);
      const isUnchanged =
        held &&
        Object.keys(row).every((key) => isDeepStrictEqual(plain(held[key]), plain(row[key])));
      // MySQL fills in an enum's first option, but drizzle's type does not let it be left out.
      const isTyped =
        variant === 'Update' ||
        keys.every((key) => key in row || !table[key].notNull || table[key].hasDefault);
      if (!isPassed && isUnchanged && isTyped && !isMarginal)
        disagree(`${variant} fails, but the database stores it`, row);
      return true;
    };

    try {
      await engine.run(createTableSql(table, drizzle, dialect));
    } catch (error) {
      disagree(`The table cannot be made (${error.message})`, {});
      continue;
    }
    for (const [index, trial] of rows.entries()) {
      if (!(await judge('Insert', () => db.insert(table).values(trial.row), trial, true))) continue;
      // An update that gives only some columns may fail for the others, which no schema sees.
      const next = rows[(index + 1) % rows.length];
      const given = Object.keys(next.row).length;
      const update = { ...next, isMarginal: next.isMarginal || trial.isMarginal };
      if (given)
        await judge('Update', () => db.update(table).set(next.row), update, given === keys.length);
      await engine.run(`DELETE FROM t${at}`);
    }
    await engine.run(`DROP TABLE t${at}`);
  }
  return { disagreements, warnings, ...tally };
}
