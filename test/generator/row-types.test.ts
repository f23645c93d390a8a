import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createProject, DRIZZLE_0, DRIZZLE_1, expectTypesToCheck, V } from './support.ts';

const DIALECTS = {
  pg: {
    imports: 'pgTable as table, pgView as view, pgEnum, jsonb as json, timestamp, bigint, varchar',
    declarations: "export const mood = pgEnum('mood', Mood);",
    columns: `serial: core.integer().generatedAlwaysAsIdentity(),
      counted: core.integer().generatedByDefaultAsIdentity(),
      mood: mood().notNull(),
      ids: core.text().$type<Id>().array().notNull(),
      points: point().array(),
      grid: core.integer().array(),
      big: bigint({ mode: 'bigint' }).$type<bigint & { brand: 'big' }>(),
      at: timestamp().notNull(),`,
    database: 'PgDatabase',
  },
  mysql: {
    imports: 'mysqlTable as table, mysqlView as view, mysqlEnum, json, datetime',
    columns: `serial: core.int().autoincrement(),
      mood: mysqlEnum(Mood).notNull(),
      at: datetime().notNull(),`,
  },
  sqlite: {
    imports: 'sqliteTable as table, sqliteView as view',
    declarations: "const json = () => core.text({ mode: 'json' });",
    columns: `serial: core.integer().primaryKey(),
      bytes: core.blob({ mode: 'buffer' }),
      at: core.integer({ mode: 'timestamp' }).notNull(),`,
  },
};

function filesFor(name) {
  const { imports, declarations = '', columns } = DIALECTS[name];
  const core = `import * as core from 'drizzle-orm/${name}-core';`;
  return {
    [`lib/${name}.ts`]: `${core}
      declare const brand: unique symbol;
      export type Id = string & { [brand]: true };
      const idOf = <T>() => core.text().$type<T>();
      export const common = { id: idOf<Id>().notNull(), owner: idOf<Id>() };`,
    [`src/${name}.ts`]: `${core}
      import { ${imports} } from 'drizzle-orm/${name}-core';
      import { sql } from 'drizzle-orm';
      import { common, type Id } from '../lib/${name}.js';
      enum Mood { Sad = 'sad', Glad = 'glad' }
      class Point { private x = 0 }
      interface Local { tags: string[] }
      const point = core.customType<{ data: Point; driverData: string }>({
        dataType: () => 'text',
        toDriver: String,
      });
      ${declarations}
      export const things = table('things', {
        ...common,
        ${columns}
        kind: core.text({ enum: ['a', 'b'] }).notNull().default('a'),
        loose: core.text({ enum: ['a', 'b'] as [string, ...string[]] }),
        status: core.text().$type<'on' | 'off'>().notNull(),
        local: json().$type<Local>().notNull(),
        maybe: json().$type<Local[]>(),
        untyped: json(),
        point: point().notNull(),
        upper: core.text().generatedAlwaysAs(sql\`upper(status)\`),
      });
      export const checked = table(
        'checked',
        { ...common, status: core.text().$type<'on' | 'off'>(), note: core.text() },
        (row) => [core.check('why', sql\`\${row.status} <> 'gone' or \${row.note} is not null\`)],
      );
      export default table('unnamed', { ...common });
      export const summary = view('summary').as((query) =>
        query
          .select({ id: things.id, local: things.local, total: sql<number>\`count(*)\`.as('total') })
          .from(things),
      );`,
  };
}

function assertionsFor(name) {
  const tables = { things: 'things', checked: 'checked', unnamed: 'default' };
  const checks = Object.entries(tables).map(([table, origin]) => {
    const source = `typeof ${name}.${origin}`;
    const parsed = (use) => `v.parse(${name}Out.${table}${use}, {})`;
    return `{
      type Select = Assert<Same<v.InferOutput<typeof ${name}Out.${table}Select>, ${source}.$inferSelect>>;
      const row: ${source}.$inferInsert = ${parsed('Insert')};
      const change: Partial<${source}.$inferInsert> = ${parsed('Update')};
    }`;
  });
  return `import type * as ${name} from './src/${name}.js';
    import * as ${name}Out from './out/deep/${name}.js';
    ${checks.join('\n')}
    type ${name}Fields = [
      Assert<Same<${name}Out.SummarySelect, typeof ${name}.summary.$inferSelect>>,
      Assert<Same<v.InferOutput<typeof ${name}Out.thingsInsert>['status'], 'on' | 'off'>>,
      Assert<Same<v.InferOutput<typeof ${name}Out.thingsUpdate>['local'], { tags: string[] } | undefined>>,
    ];`;
}

/** Valibot's methods, and the parts of an entry, keep working on a schema that has a row's types. */
const METHODS = `const picked = v.parse(v.pick(pgOut.thingsInsert, ['id', 'maybe']), {});
  const required = v.parse(v.required(v.omit(pgOut.thingsUpdate, ['id'])), {});
  const spread = v.parse(v.object({ ...pgOut.checkedInsert.entries, more: v.number() }), {});
  const longer = v.pipe(pgOut.thingsSelect.entries.id, v.minLength(3));
  type Row = typeof pg.things.$inferSelect;
  type Methods = [
    Assert<Same<typeof picked, { id: Row['id']; maybe?: Row['maybe'] | undefined }>>,
    Assert<Same<typeof required.status, 'on' | 'off'>>,
    Assert<Same<typeof spread.id, Row['id']>>,
    Assert<Same<v.InferOutput<typeof longer>, Row['id']>>,
    Assert<Same<pgOut.ThingsInsert['status'], 'on' | 'off'>>,
  ];
  declare const change: import('drizzle-orm/pg-core').PgUpdateBuilder<typeof pg.things, any>;
  change.set(v.parse(pgOut.thingsUpdate, {}));`;

const NAMES = Object.keys(DIALECTS);
const FILES = Object.assign({}, ...NAMES.map(filesFor));

test.each([
  ['0.x', { rules: 'database' }, DRIZZLE_0],
  ['1.0', { rules: 'database', coerce: 'json' }, DRIZZLE_1],
  ['0.x', { coerce: 'json' }, DRIZZLE_0],
  ['1.0', { rules: 'database', coerce: 'form' }, DRIZZLE_1],
])('the types fit the tables of drizzle %s with %j', async (_, options, packages) => {
  const project = createProject(FILES, packages);
  const { code, errors } = await project.generate(options);
  expect(errors).toEqual([]);
  expect(code['pg.ts'].match(/(?<=^import (?!type)[^;]*from ").*(?=")/gm)).toEqual(['valibot']);
  const sent = "type Sent = Assert<Same<pgOut.ThingsInsert['at'], Date | string>>;";
  const more = options.coerce === 'form' ? [] : [METHODS, options.coerce ? sent : ''];
  project.assertTypes([V, ...NAMES.map(assertionsFor), ...more].join('\n'));
});

test('columns with the same CHECK share a schema, and many rules keep their types', async () => {
  const project = createProject(
    {
      'src/a.ts': `import { sql } from 'drizzle-orm';
        import { check, integer, pgTable } from 'drizzle-orm/pg-core';
        export const spans = pgTable(
          'spans',
          { minSize: integer().$type<1 | 2>().notNull(), maxSize: integer().notNull() },
          ({ minSize, maxSize }) => [
            check('positive', sql\`\${minSize} > 0 and \${maxSize} > 0\`),
            ...Array.from({ length: 25 }, (_, gap) =>
              check(\`gap\${gap}\`, sql\`\${maxSize} - \${minSize} <> \${sql.raw(\`\${gap}\`)}\`),
            ),
          ],
        );`,
    },
    DRIZZLE_0,
  );
  const { code, warnings } = await project.generate({ rules: 'database' });
  expect(warnings).toEqual([]);
  expect(code['a.ts']).toMatch(/minSize: checkedSize,\s+maxSize: checkedSize/);
  const [{ spansInsert, spansUpdate }] = project.evaluate('out/deep/a.ts');
  const rows = [1, 25, 26].map((maxSize) => ({ minSize: 1, maxSize }));
  for (const schema of [spansInsert, spansUpdate])
    expect(rows.map((row) => v.is(schema, row))).toEqual([false, false, true]);
  expect([v.is(spansInsert, {}), v.is(spansUpdate, {})]).toEqual([false, true]);
  project.assertTypes(`import type { SpansUpdate } from './out/deep/a.js';
    type Size = Assert<Same<SpansUpdate['minSize'], 1 | 2 | undefined>>;`);
});

test.each([{ rules: 'database' }, { coerce: 'json' }])(
  'schemas that are made with the adapter keep their types with %j',
  async (options) => {
    const project = createProject(
      {
        'src/a.ts': `${V}
        import { jsonb, pgEnum, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
        import { createInsertSchema, createSelectSchema } from 'drizzle-valibot';
        export const users = pgTable('users', {
          name: text().notNull(),
          role: pgEnum('role', ['admin'])().notNull(),
          prefs: jsonb().$type<{ dark: boolean }>(),
          at: timestamp(),
        });
        export const signUp = createInsertSchema(users, { name: (name) => v.pipe(name, v.trim()) });
        export const form = v.pipe(v.omit(createInsertSchema(users), ['at']), v.check(() => true));
        export const stored = createSelectSchema(users);
        export const names = v.pick(createSelectSchema(users), ['name']);
        export const body = v.object({ rows: v.array(signUp), one: v.variant('role', [stored]) });
        export const role = v.pipe(createSelectSchema(users), v.transform((row) => row.name));`,
      },
      DRIZZLE_0,
    );
    const { code, errors } = await project.generate(options);
    expect(errors).toEqual([]);
    expect(code['a.ts']).not.toContain('namesSource');
    project.assertTypes(`${V}
    import type { users } from './src/a.js';
    import * as out from './out/deep/a.js';
    export const rows: (typeof users.$inferInsert)[] = [
      v.parse(out.signUp, {}),
      v.parse(out.form, {}),
      v.parse(v.pick(out.signUp, ['name', 'role', 'prefs']), {}),
      ...v.parse(out.body, {}).rows,
    ];
    type Select = Assert<Same<out.Stored, typeof users.$inferSelect>>;`);
  },
);

const PLAIN = `import { integer, pgTable, text } from 'drizzle-orm/pg-core';
  export const notes = pgTable('notes', { id: integer().notNull(), body: text() });`;

test('only a table that may have types of its own is imported as a type', async () => {
  const project = createProject(
    {
      'src/plain.ts': PLAIN,
      'src/packaged.ts': `import { pgTable } from 'drizzle-orm/pg-core';
        import { id } from 'columns';
        export const users = pgTable('users', { id: id().notNull() });`,
      'node_modules/columns/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/columns/index.js': `import { text } from 'drizzle-orm/pg-core';
        export const id = () => text().$type();`,
      'node_modules/columns/index.d.ts': `import { text } from 'drizzle-orm/pg-core';
        declare const column: ReturnType<typeof text<string, readonly [string]>>;
        export declare const id: () => ReturnType<typeof column.$type<'id'>>;`,
    },
    DRIZZLE_0,
  );
  const { code } = await project.generate({ rules: 'database' });
  expect(code['plain.ts']).not.toContain('import type');
  project.assertTypes(`import type { UsersSelect } from './out/deep/packaged.js';
    type Id = Assert<Same<UsersSelect, { id: 'id' }>>;`);
});

test('with the defaults, programs that a narrower type would break still compile', async () => {
  const project = createProject(
    {
      'src/a.ts': `import { customType, integer, pgTable, text } from 'drizzle-orm/pg-core';
        const point = customType<{ data: { x: number } }>({ dataType: () => 'point' });
        export const users = pgTable('users', {
          serial: integer().generatedAlwaysAsIdentity(),
          id: text().$type<string & { brand: 'id' }>().notNull(),
          role: text({ enum: ['a', 'b'] }),
          at: point().notNull(),
        });`,
    },
    DRIZZLE_0,
  );
  expect((await project.generate()).code['a.ts']).not.toContain('import type');
  project.assertTypes(`${V}import * as a from './out/deep/a.js';
    const given: a.UsersInsert = { id: 'text', at: 1 };
    const row: a.UsersSelect = { serial: 1, id: 'text', role: null, at: 1 };
    v.parse(a.usersInsert, given).id = 'text';
    const options: ('a' | 'b')[] = a.usersUpdate.entries.role.wrapped.wrapped.options;
    const object: v.ObjectSchema<typeof a.usersInsert.entries, undefined> = a.usersInsert;
    const keys = v.keyof(v.required(v.pick(a.usersUpdate, ['id'])));
    const either = v.variant('id', [a.usersInsert]);`);
});

test('the TypeScript passes tsc --strict', () => expectTypesToCheck({ typeSets: [['node']] }));
