import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { generate } from '../../src/cli/index.ts';
import { toStandalone } from '../../src/compile/index.ts';
import { coerce } from '../../src/utils.ts';
import { evaluateModule } from '../support/behaviour.ts';
import { createProject, DRIZZLE_0, DRIZZLE_1, expectTypesToCheck } from './support.ts';

const WITHOUT_ADAPTER = { 'drizzle-orm': 'drizzle-orm' };

function tableSource(columns, checks = [], dialect = 'pg') {
  const list = checks.map((text, at) => `c.check('check${at}', sql\`${text}\`)`);
  return `import { sql } from 'drizzle-orm';
    import * as c from 'drizzle-orm/${dialect}-core';
    export const rows = c.${dialect}Table('rows', { ${columns} }, (t) => [${list}]);`;
}

async function generated(source, options = {}, packages = WITHOUT_ADAPTER) {
  const project = createProject({ 'src/a.ts': source }, packages);
  const result = await project.generate({ rules: 'database', ...options });
  expect(result.errors).toEqual([]);
  const [schemas] = project.evaluate('out/deep/a.ts');
  return { ...schemas, code: result.code['a.ts'], warnings: result.warnings };
}

const issuesOf = (schema, row) =>
  (v.safeParse(schema, row).issues ?? []).map(
    (issue) => `${v.getDotPath(issue)}: ${issue.message}`,
  );

const COLUMNS = `kind: c.text(), age: c.integer(), name: c.text(), price: c.numeric({ precision: 6, scale: 2 }),
  tags: c.text().array(), data: c.jsonb(), taxId: c.text('tax_id'), used: c.smallint(), total: c.smallint(),
  startsAt: c.timestamp(), endsAt: c.timestamp(), isDone: c.boolean(), first: c.date(), last: c.date()`;

const [EARLY, LATE] = [new Date(0), new Date(1)];

test.each([
  ['age between 18 and 99', { age: 17 }, 'age: Must be at least 18', 'v.minValue(18'],
  ["kind in ('a', 'b')", { kind: 'c' }, 'kind: Must be "a" or "b"', 'v.picklist(["a", "b"]'],
  ["kind = 'a' or kind = 'b'", { kind: 'c' }, 'kind: Must be "a" or "b"', 'v.picklist('],
  [
    "name ~ '^[a-z]+$'",
    { name: '1' },
    'name: Must be in the expected format',
    'v.regex(/^[a-z]+$/',
  ],
  ["name like 'a%'", { name: 'b' }, 'name: Must start with "a"', 'v.startsWith("a"'],
  ["name is null or name <> ''", { name: '' }, 'name: Must not be empty', 'v.nonEmpty('],
  ['length(trim(name)) > 0', { name: ' ' }, 'name: Must not be blank', 'v.regex(/[^ ]/'],
  [
    'char_length(name) < 3',
    { name: 'abc' },
    'name: Must have at most 2 characters',
    'CodePoints(2',
  ],
  ['name = lower(name)', { name: 'É' }, 'name: Must be in lower case', 'v.regex('],
  ['price > 0', { price: '0.00' }, 'price: Must be greater than 0', 'v.regex('],
  [
    'cardinality(tags) <= 1',
    { tags: ['a', 'b'] },
    'tags: Must have at most 1 item',
    'v.maxLength(1',
  ],
  ["tags <@ array['a']", { tags: ['b'] }, 'tags.0: Must be "a"', 'v.array(v.picklist('],
  ["jsonb_typeof(data) = 'object'", { data: [] }, 'data: Must be a JSON object', '=== "object"'],
  [
    'starts_at < ends_at',
    { startsAt: LATE, endsAt: EARLY },
    'endsAt: Must be after starts at',
    'input.startsAt < input.endsAt',
  ],
  [
    'used <= total',
    { used: 2, total: 1 },
    'total: Must not be less than used',
    'input.used <= input.total',
  ],
  [
    "kind <> 'firm' or tax_id is not null",
    { kind: 'firm' },
    'taxId: Is required when kind is "firm"',
    'v.partialCheck(',
  ],
  [
    'num_nonnulls(name, tax_id) = 1',
    {},
    'name: Exactly one of name and tax id must be given',
    'v.forward(',
  ],
  [
    '(name is null) = (age is null)',
    { name: 'a' },
    'age: Is required when name is given, and only then',
    'v.forward(',
  ],
  [
    "case kind when 'child' then age between 0 and 17 else true end",
    { kind: 'child', age: 18 },
    'age: Must be at least 0 and at most 17 when kind is "child"',
    'v.forward(',
  ],
  ['used between 1 and 8', { used: 99999 }, 'used: Must be at most 8', 'v.maxValue(8'],
  ['used > 0', { used: -99999 }, 'used: Must be greater than 0', 'v.maxValue(32767'],
  ['used < 99999', { used: 40000 }, 'used: Must be at most 32767', 'v.minValue(-32768'],
  ['age % 5 = 0', { age: 6 }, 'age: Must be a multiple of 5', 'input % 5 === 0'],
  [
    "name like 'a%' or name like 'b%'",
    { name: 'c' },
    'name: Must start with "a" or "b"',
    'v.check(',
  ],
  [
    'not is_done or name is not null',
    { isDone: true },
    'name: Is required when done is true',
    'v.forward(',
  ],
  [
    'last - first <= 30',
    { first: '2020-01-01', last: '2020-02-01' },
    'last: Must be at most 30 days after first',
    'v.forward(',
  ],
  [
    "ends_at - starts_at > interval '2 hours'",
    { startsAt: EARLY, endsAt: LATE },
    'endsAt: Must be more than 2 hours after starts at',
    'v.forward(',
  ],
])('CHECK (%s) has a message for a form, on a column', async (check, row, issue, text) => {
  const { rowsInsert, code, warnings } = await generated(tableSource(COLUMNS, [check]));
  expect(issuesOf(rowsInsert, row)).toEqual([issue]);
  expect(code).toContain(text);
  expect(code.match(/^import (?!type).*/gm)).toEqual(['import * as v from "valibot";']);
  expect(warnings).toEqual([]);
});

test('a column that no rule can compare is named by its SQL type', async () => {
  const { warnings } = await generated(tableSource('ttl: c.interval()', ["ttl > interval '0'"]));
  expect(warnings).toEqual([expect.stringContaining('a column of the type interval')]);
});

test('an insert takes a missing column for its default, and an update waits for it', async () => {
  const columns =
    "kind: c.text().default('firm'), tax: c.text(), id: c.text().$defaultFn(() => 'x'), parent: c.text()";
  const checks = ["kind <> 'firm' or tax is not null", 'id is distinct from parent'];
  const { rowsInsert, rowsUpdate, rowsSelect } = await generated(tableSource(columns, checks));
  const rows = [
    {},
    { kind: 'firm' },
    { kind: 'firm', tax: null },
    { kind: null },
    { tax: 'a', id: null, parent: null },
  ];
  expect(rows.map((row) => v.is(rowsInsert, row))).toEqual([false, false, false, true, false]);
  expect(rows.map((row) => v.is(rowsUpdate, row))).toEqual([true, true, false, true, false]);
  expect(v.is(rowsSelect, { kind: 'firm', tax: null, id: null, parent: null })).toBe(true);
});

describe('a CHECK that cannot be translated', () => {
  test.each([
    ['pg', 'is_valid(name)', 'belikto does not know is_valid()'],
    ['pg', 'name < kind', 'by a collation'],
    ['pg', "name ~ '\\\\mword'", 'does not know \\m in a pattern'],
    ['pg', "name ~ '(a)\\\\1'", 'does not know \\1 in a pattern'],
    ['pg', 'age / 3.0 > 1', 'divides decimals'],
    ['pg', 'name::varchar(2) = kind', 'the cast from text to varchar'],
    ['pg', 'age in (select 1)', 'it has a query'],
    ['pg', 'nobody > 1', 'no column nobody'],
    ['pg', 'age >', 'cannot be parsed'],
    ['pg', 'age > 1), (age < 1', 'not one expression'],
    ['mysql', 'name = kind', 'by a collation'],
    ['mysql', "name <> 'admin'", 'by a collation'],
    ['mysql', "name like 'a%'", 'depends on the collation'],
    ['sqlite', 'lower(name) <> lower(kind)', 'in its own way'],
    ['sqlite', 'age = 1 < age', 'without brackets'],
    ['sqlite', 'date(name) = name', 'does not know date() with text'],
  ])('is named with its cause: %s: %s', async (dialect, check, cause) => {
    const columns = `name: c.text(), kind: c.text(), age: c.${dialect === 'mysql' ? 'int' : 'integer'}()`;
    const { code, warnings, rowsInsert } = await generated(tableSource(columns, [check], dialect));
    expect(warnings).toEqual([
      expect.stringMatching(/^src\/a\.ts: rows: The CHECK check0 is left to the database/),
    ]);
    expect(warnings[0]).toContain(cause);
    expect(code.match(/\* The CHECK check0 is left/g)).toHaveLength(2);
    expect(v.is(rowsInsert, { name: 'admin', kind: '', age: 0 })).toBe(true);
  });

  test('keeps the parts that can be, and its text stays in the comment', async () => {
    const { rowsInsert, warnings } = await generated(
      tableSource('age: c.integer()', ["age > 0 and odd(age, '*/ throw 1; /*')"]),
    );
    expect(warnings).toEqual([expect.stringContaining('A part of the CHECK check0')]);
    expect([0, 2].map((age) => v.is(rowsInsert, { age }))).toEqual([false, true]);
  });
});

test('a customType is checked by its SQL type where it converts nothing', async () => {
  const custom = (type, more = '') =>
    `c.customType({ dataType: () => '${type}', ${more} })().notNull()`;
  const columns = `code: ${custom('varchar(2)')}, email: ${custom('citext')}, cents: ${custom('integer', 'toDriver: Number')}, area: ${custom('geography')}`;
  const { rowsUpdate, warnings } = await generated(tableSource(columns, ["email <> 'ROOT'"]));
  const rows = [
    { code: 'ab', cents: 'any', area: [] },
    { code: 'abc' },
    { email: 'Root' },
    { cents: null },
  ];
  expect(rows.map((row) => v.is(rowsUpdate, row))).toEqual([true, false, false, false]);
  expect(warnings).toEqual([expect.stringMatching(/^customType .*: rows\.cents, rows\.area\.$/)]);
});

test.each([
  ['0.x', DRIZZLE_0],
  ['1.0', DRIZZLE_1],
])('every row of a view passes, in drizzle %s', async (_, packages) => {
  const project = createProject(
    {
      'src/a.ts': `import { eq, sql } from 'drizzle-orm';
        import * as c from 'drizzle-orm/sqlite-core';
        export const users = c.sqliteTable('users', { id: c.integer('id').notNull(), boss: c.integer('boss') });
        export const posts = c.sqliteTable('posts', { author: c.integer('author').notNull(), title: c.text('title').notNull() });
        const on = eq(users.id, posts.author), bosses = c.alias(users, 'bosses');
        const both = (query) => query.select({ id: users.id, title: posts.title });
        const view = (name, make) => c.sqliteView(name).as(make);
        export const inner = view('inner_view', (q) => both(q).from(users).innerJoin(posts, on));
        export const left = view('left_view', (q) => both(q).from(users).leftJoin(posts, on));
        export const right = view('right_view', (q) => both(q).from(users).rightJoin(posts, on));
        export const self = view('self_view', (q) =>
          q.select({ boss: bosses.id, n: sql\`1\`.as('n') }).from(users).leftJoin(bosses, eq(users.boss, bosses.id)));
        export const nested = view('nested_view', (q) => {
          const joined = both(q).from(users).leftJoin(posts, on).as('joined');
          return q.select({ title: joined.title }).from(joined);
        });
        export const above = view('above_view', (q) => q.select({ title: left.title }).from(left));`,
    },
    packages,
  );
  const { errors, warnings } = await project.generate({ rules: 'database' });
  expect([...errors, ...warnings]).toEqual([]);
  const [source, schemas] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  const require = createRequire(join(project.cwd, 'index.js'));
  const { sql } = require('drizzle-orm');
  const { Database } = await createRequire(import.meta.url)('sql.js')();
  const client = new Database();
  client.exec(`CREATE TABLE users (id, boss); INSERT INTO users VALUES (1, NULL), (2, 1);
    CREATE TABLE posts (author, title); INSERT INTO posts VALUES (1, 'a'), (3, 'b');`);
  const { drizzle } = createRequire(import.meta.url)(`${packages['drizzle-orm']}/sql-js`);
  const db = drizzle(client);
  const nulls = {};
  for (const name of ['inner', 'left', 'right', 'self', 'nested', 'above']) {
    const { query } = require('drizzle-orm/sqlite-core').getViewConfig(source[name]);
    db.run(sql`CREATE VIEW ${sql.raw(`${name}_view`)} AS ${query}`);
    const rows = db.select().from(source[name]).all();
    const schema = schemas[`${name}Select`];
    expect(rows.map((row) => issuesOf(schema, row))).toEqual(rows.map(() => []));
    nulls[name] = Object.keys(schema.entries).filter((key) => v.is(schema.entries[key], null));
  }
  expect(nulls).toEqual({
    inner: [],
    left: ['title'],
    right: ['id'],
    self: ['boss', 'n'],
    nested: ['title'],
    above: ['title'],
  });
});

test('a dialect with no rules of its own follows the adapter, and says so', async () => {
  const { rowsInsert, warnings } = await generated(
    tableSource('age: c.int()', [], 'mssql'),
    {},
    DRIZZLE_1,
  );
  expect([1, 1.5].map((age) => v.is(rowsInsert, { age }))).toEqual([true, false]);
  expect(warnings).toEqual([expect.stringContaining("so this follows drizzle's adapter")]);
});

describe('the forms of output', () => {
  const source = tableSource(
    `at: c.timestamp().notNull(), until: c.timestamp(), id: c.bigint({ mode: 'number' }), ratio: c.real(),
    price: c.numeric({ precision: 4, scale: 2 }), kind: c.text(), tax: c.text()`,
    ['until > at', 'price > 0', "kind <> 'firm' or tax is not null", 'odd(id)'],
  );
  const at = '2024-01-01T00:00:00.000Z';
  const BODIES = [
    { at, price: '1.50', ratio: 0.5 },
    { at: 'soon' },
    { at, price: '0' },
    { at, ratio: 1e39 },
    { at, kind: 'firm' },
  ];
  const NOTE = 'The CHECK check3 is left to the database';

  test('code and a standalone module take a request body when they coerce', async () => {
    const printed = await generated(source, { coerce: 'json' });
    const project = createProject({ 'src/a.ts': source }, WITHOUT_ADAPTER);
    const { files } = await project.generate({ rules: 'database', emit: 'document' });
    const standalone = toStandalone(coerce(files[0].document, { from: 'json' }), { module: 'cjs' });
    for (const [code, { rowsInsert }] of [
      [printed.code, printed],
      [standalone, evaluateModule(standalone)],
    ]) {
      const results = [...BODIES, { at, until: at }].map((body) =>
        rowsInsert['~standard'].validate(body),
      );
      const keys = results.map(({ issues }) => issues?.[0].path[0].key);
      expect(keys).toEqual([undefined, 'at', 'price', 'ratio', 'tax', 'until']);
      expect(results[0].value).toEqual({ at: new Date(at), price: '1.50', ratio: 0.5 });
      expect(code).toContain(NOTE);
    }
  });

  test('JSON Schema has what it can say, with warnings for the rest', async () => {
    const { cwd } = createProject({ 'src/a.ts': source }, WITHOUT_ADAPTER);
    const options = { cwd, files: 'src/a.ts', outDir: 'out', formatter: 'none', quiet: true };
    const { warnings } = await generate({ ...options, rules: 'database', emit: 'json-schema' });
    const [name] = readdirSync(join(cwd, 'out'));
    const text = readFileSync(join(cwd, 'out', name), 'utf8');
    expect(text).toContain(NOTE);
    const ajv = addFormats(new Ajv({ strict: false }));
    const isValid = ajv.compile({ ...JSON.parse(text), $ref: '#/$defs/rowsInsert' });
    expect(BODIES.map((body) => isValid(body))).toEqual([true, false, false, false, false]);
    expect(warnings.join('\n')).toMatch(/rule\(\) /);
  });
});

test('the TypeScript passes tsc --strict', () => expectTypesToCheck());
