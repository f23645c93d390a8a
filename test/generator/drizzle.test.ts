import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { expectSameBehaviour } from '../support/behaviour.ts';
import {
  createProject,
  DRIZZLE_0,
  DRIZZLE_1,
  expectSameSchemas,
  expectTypesToCheck,
  V,
} from './support.ts';

/** The column builders that need arguments, or that take some which change their schema. */
const ARGUMENTS = {
  pg: {
    'bigint bigserial': ["{ mode: 'number' }", "{ mode: 'bigint' }", "{ mode: 'string' }"],
    'char varchar text': ['', '{ length: 3 }', "{ enum: ['a', '__proto__', '1'] }"],
    'bit vector halfvec sparsevec': ['{ dimensions: 3 }'],
    'date timestamp': ["{ mode: 'date' }", "{ mode: 'string' }"],
    'numeric decimal': ['', "{ mode: 'number' }", "{ mode: 'bigint' }"],
    'point geometry': ['', "{ mode: 'xy' }"],
    line: ['', "{ mode: 'abc' }"],
  },
  mysql: {
    bigint: [
      "{ mode: 'number' }",
      "{ mode: 'bigint', unsigned: true }",
      "{ mode: 'string' }",
      "{ mode: 'string', unsigned: true }",
    ],
    'int tinyint smallint mediumint float double': ['', '{ unsigned: true }'],
    'char varchar binary varbinary': ['{ length: 3 }', "{ length: 3, enum: ['a'] }"],
    'date datetime timestamp': ["{ mode: 'date' }", "{ mode: 'string' }"],
    'blob tinyblob mediumblob longblob': ['', "{ mode: 'string' }"],
    decimal: ['', "{ mode: 'number' }", "{ mode: 'bigint' }"],
    mysqlEnum: ["['a', 'b']"],
  },
  sqlite: {
    'int integer': ['', "{ mode: 'boolean' }", "{ mode: 'timestamp' }", "{ mode: 'timestamp_ms' }"],
    text: ['', '{ length: 3 }', "{ enum: ['a'] }", "{ mode: 'json' }"],
    blob: ["{ mode: 'buffer' }", "{ mode: 'json' }", "{ mode: 'bigint' }"],
    numeric: ['', "{ mode: 'number' }", "{ mode: 'bigint' }"],
  },
};

const VALUES = [
  ...[undefined, null, true, '', 'a', 'abcd', '010', '-12', '9'.repeat(30), 'x'.repeat(300)],
  ...['0b7e3c1a-5f2d-4c8e-9a6b-1d2e3f4a5b6c', 0, -1, 1.5, 200, 2000, 40_000, 2 ** 31, 2 ** 60],
  ...[1n, -1n, 2n ** 63n, new Date(0), Buffer.from('a'), new Uint8Array(1), [], ['a'], [[1]]],
  ...[[1, 2], [1, 2, 3], { x: 1, y: 2 }, { a: 1, b: 2, c: 3 }],
];

/** A table with every column builder that the installed drizzle has for a dialect. */
function everyColumn(require, dialect) {
  const core = require(`drizzle-orm/${dialect}-core`);
  const builders = Object.keys(core).filter(
    (name) =>
      /^[a-z]/.test(name) &&
      name !== 'customType' &&
      /\bnew \w+Builder\(/.test(`${core[name]}`) &&
      !/^(check|foreignKey|primaryKey|unique|index|uniqueIndex)$|[vV]iew|pgEnum/.test(name),
  );
  const columns = builders.flatMap((name) => {
    const [, list = ['']] =
      Object.entries(ARGUMENTS[dialect]).find(([names]) => names.split(' ').includes(name)) ?? [];
    return list.map((args, at) => `${name}${at}: c.${name}(${args})`);
  });
  return `import * as c from 'drizzle-orm/${dialect}-core';
    export const all = c.${dialect}Table('all', {
      ${columns.join(',\n')},
      ${dialect === 'pg' ? 'list: c.text().array(), grid: c.integer().array().array(), id: c.integer().generatedAlwaysAsIdentity(),' : ''}
      required: c.text().notNull(),
      preset: c.text().notNull().default('a'),
      made: c.text().notNull().$defaultFn(() => 'a'),
      own: c.customType({ dataType: () => 'text' })(),
    });`;
}

describe.each([
  { version: '0.x', packages: DRIZZLE_0, adapter: 'drizzle-valibot' },
  { version: '1.0', packages: DRIZZLE_1, adapter: 'drizzle-orm/valibot' },
])('drizzle $version', ({ packages, adapter }) => {
  const requireIn = ({ cwd }) => createRequire(join(cwd, 'index.js'));

  test.each([
    ['pg', 50],
    ['mysql', 45],
    ['sqlite', 20],
  ])('every column type of %s', async (dialect, atLeast) => {
    const require = requireIn(createProject({}, packages));
    const project = createProject({ 'src/a.ts': everyColumn(require, dialect) }, packages);
    const { code, errors, warnings } = await project.generate();
    expect(errors).toEqual([]);
    expect(code['a.ts'].match(/^import .*/gm)).toEqual(['import * as v from "valibot";']);
    expect(warnings).toEqual([expect.stringMatching(/^customType columns .*: all\.own\./)]);
    const [{ all }, generated] = project.evaluate('src/a.ts', 'out/deep/a.ts');
    for (const variant of ['Select', 'Insert', 'Update']) {
      const schema = require(adapter)[`create${variant}Schema`](all);
      const keys = Object.keys(schema.entries);
      expect(keys.length).toBeGreaterThanOrEqual(atLeast);
      const rows = VALUES.map((value) => Object.fromEntries(keys.map((key) => [key, value])));
      await expectSameBehaviour(schema, generated[`all${variant}`], [{}, ...rows]);
    }
  });

  test('views, enums, schemas, table creators and refinements', async () => {
    const project = createProject(
      {
        'src/tables.ts': `import * as c from 'drizzle-orm/pg-core';
          export const auth = c.pgSchema('auth');
          export const role = auth.enum('role', ['admin', 'guest']);
          export const users = auth.table('users', { id: c.serial(), name: c.text().notNull(), role: role() });
          export const createTable = c.pgTableCreator((name) => \`app_\${name}\`);
          export const names = c.pgView('names').as((query) => query.select({ name: users.name }).from(users));
          export const cached = c.pgMaterializedView('cached', { n: c.integer() }).existing();
          export default createTable('audit_log', { at: c.timestamp() });`,
        'src/forms.ts': `${V}import { createInsertSchema } from '${adapter}';
          import { users } from './tables.js';
          export const signUp = createInsertSchema(users, { name: (name) => v.pipe(name, v.check((text) => text !== 'root')) });
          export const usersSelect = v.pick(signUp, ['name']);
          export { users, users as people };`,
      },
      packages,
    );
    const { files, code } = await project.generate();
    expect(files.map(({ exports }) => exports.join(' '))).toEqual([
      'signUp usersSelect usersSelect2 usersInsert usersUpdate peopleSelect peopleInsert peopleUpdate',
      'roleSelect usersSelect usersInsert usersUpdate namesSelect cachedSelect auditLogSelect auditLogInsert auditLogUpdate',
    ]);
    expect(code['forms.ts']).not.toMatch(/drizzle|src\//);
    const [tables, forms, generated, generatedForms] = project.evaluate(
      ...['src/tables.ts', 'src/forms.ts', 'out/deep/tables.ts', 'out/deep/forms.ts'],
    );
    const inputs = ['admin', { name: 'root' }, { name: 'a', role: 'x' }, { n: 1 }];
    await expectSameSchemas(forms, generatedForms, inputs);
    const { createSelectSchema } = requireIn(project)(adapter);
    for (const name of ['role', 'users', 'names', 'cached']) {
      await expectSameBehaviour(
        createSelectSchema(tables[name]),
        generated[`${name}Select`],
        inputs,
      );
    }
    project.assertTypes(`import type { PeopleInsert, UsersSelect2 } from './out/deep/forms.js';
      type Role = 'admin' | 'guest' | null;
      type A = Assert<Same<UsersSelect2, { id: number; name: string; role: Role }>>;
      type B = Assert<Same<PeopleInsert, { id?: number; name: string; role?: Role }>>;`);
  });

  test('a buffer column where there is no Buffer', async () => {
    const project = createProject(
      {
        'src/a.ts': `import { blob, sqliteTable } from 'drizzle-orm/sqlite-core';
          export const files = sqliteTable('files', { data: blob({ mode: 'buffer' }) });`,
      },
      packages,
    );
    await project.generate({ typescript: false });
    const printed =
      project.run(`import * as v from 'valibot'; import { filesSelect } from './out/deep/a.js';
      const row = { data: Buffer.alloc(1) }, before = v.is(filesSelect, row);
      delete globalThis.Buffer;
      console.log(before, v.is(filesSelect, row));`);
    expect(printed).toBe('true false');
  });
});

const USERS = `import { pgTable, text } from 'drizzle-orm/pg-core';
  export const users = pgTable('users', { name: text() }), posts = pgTable('posts', { title: text() });`;

test('1.0 uses its own adapter, though drizzle-valibot is installed', async () => {
  const source = USERS.replaceAll('text', 'integer');
  const { code } = await createProject(
    { 'src/a.ts': source },
    { ...DRIZZLE_0, ...DRIZZLE_1 },
  ).generate();
  expect(code['a.ts']).toContain('v.integer()');
});

test('a missing adapter gives the command that installs it, once', async () => {
  const files = { 'src/a.ts': USERS, 'pnpm-lock.yaml': '' };
  const { errors } = await createProject(files, { 'drizzle-orm': 'drizzle-orm' }).generate();
  expect(errors).toEqual([
    expect.stringMatching(/^src\/a.ts:2: export users: .*pnpm add -D drizzle-valibot$/),
  ]);
});

describe('a beta of 1.0 that has no adapter of its own', () => {
  const installed = (path) => JSON.stringify(join(import.meta.dirname, '../../node_modules', path));
  const BETA = {
    'src/a.ts': USERS.replaceAll('text', 'integer'),
    'node_modules/drizzle-orm/package.json': '{ "version": "1.0.0-beta.9" }',
    'node_modules/drizzle-orm/index.js': '',
    'node_modules/drizzle-orm/pg-core.js': `module.exports = require(${installed('drizzle-orm-v1/pg-core/index.cjs')});`,
  };

  test.each([
    ['no adapter', {}],
    ['the adapter for 0.x', { 'drizzle-valibot': 'drizzle-valibot' }],
  ])('is refused with %s, and told which one to install', async (_, packages) => {
    const { errors } = await createProject(BETA, packages).generate();
    expect(errors).toEqual([
      expect.stringMatching(
        /beta\.9 needs .* npm install -D drizzle-valibot@1\.0\.0-beta\.14-\w+$/,
      ),
    ]);
  });

  test('works with the beta of the adapter', async () => {
    const { code } = await createProject({
      ...BETA,
      'node_modules/drizzle-valibot/package.json': '{ "version": "1.0.0-beta.14" }',
      'node_modules/drizzle-valibot/index.js': `module.exports = require(${installed('drizzle-orm-v1/valibot/index.cjs')});`,
    }).generate();
    expect(code['a.ts']).toContain('v.integer()');
  });
});

test('a view of drizzle 0.36, which has no mark of its own, is generated', async () => {
  const project = createProject(
    {
      'src/a.ts': `${USERS}
        import { pgView } from 'drizzle-orm/pg-core';
        export const names = pgView('names').as((query) =>
          query.select({ name: users.name, post: { title: posts.title } }).from(users).crossJoin(posts));
        Reflect.deleteProperty(names, Symbol.for('drizzle:IsDrizzleView'));`,
    },
    DRIZZLE_0,
  );
  await project.generate();
  const [{ namesSelect }] = project.evaluate('out/deep/a.ts');
  const rows = ['a', 1].map((title) => ({ name: null, post: { title } }));
  expect(rows.map((row) => v.is(namesSelect, row))).toEqual([true, false]);
});

test('a table behind two barrels is generated once', async () => {
  const { code } = await createProject(
    {
      'src/index.ts': "export * from './users/index.js';",
      'src/users/index.ts': "export * from './table.js';",
      'src/users/table.ts': USERS,
    },
    DRIZZLE_0,
  ).generate();
  expect(Object.keys(code).filter((name) => code[name].includes('v.object'))).toEqual([
    'users/table.ts',
  ]);
  expect(code['index.ts']).toContain('} from "./users/table.js";');
});

test('the TypeScript passes tsc --strict', () => expectTypesToCheck());
