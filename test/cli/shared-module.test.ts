import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createProject, source } from './support/project.ts';

const CORE = "import { integer, pgEnum, pgTable, timestamp } from 'drizzle-orm/pg-core';\n";
const enums = (values) => `${CORE}export const role = pgEnum('role', ${JSON.stringify(values)});`;
const table = (name) => `${CORE}import { role } from './enums.js';
  export const ${name} = pgTable('${name}', { ${name}Id: integer(), role: role(), at: timestamp() });`;
const TABLES = {
  'src/enums.ts': enums(['admin', 'guest']),
  'src/users.ts': table('users'),
  'src/teams.ts': table('teams'),
};
const ALL = '--include src/*.ts --outDir gen --formatter none';
const USERS = 'src/users.ts --outDir gen --formatter none';

function bundle(project, contents) {
  const stdin = { contents, resolveDir: project.root };
  const options = { bundle: true, write: false, format: 'esm', external: ['valibot'] };
  return buildSync({ stdin, ...options }).outputFiles[0].text;
}

/** For each table, whether its update takes a role. */
function takesRole(project, role, folder = 'gen', ending = '.ts') {
  const checks = ['users', 'teams'].map(
    (name) => `import { ${name}Update } from './${folder}/${name}${ending}';`,
  );
  const log = `console.log(JSON.stringify([usersUpdate, teamsUpdate].map((one) => v.is(one, { role: '${role}' }))));`;
  return project.evaluate(bundle(project, `import * as v from 'valibot';${checks.join('')}${log}`));
}

function allOf(project) {
  return project
    .list('gen')
    .map((name) => project.read(`gen/${name}`))
    .join('\n');
}

test.each(['', ' --rules database --coerce json', ' --module cjs'])(
  'each enum, range and helper stands once, and a run on one file agrees:%s',
  async (flags) => {
    const project = createProject(TABLES);
    expect((await project.run(ALL + flags)).stderr).toMatch(/^7 schemas in 4 files: 4 written/);
    const code = allOf(project);
    expect(code.match(/"guest"/g)).toHaveLength(1);
    expect(code.match(/maxValue\(2147483647/g)).toHaveLength(1);
    const functions = code.match(/^function \w+/gm) ?? [];
    expect(functions).toEqual([...new Set(functions)]);
    expect(functions.length > 0).toBe(flags.includes('coerce'));
    for (const some of [ALL, USERS, USERS.replace('users', 'enums')])
      expect(await project.run(`${some}${flags} --check`)).toMatchObject({ status: 0 });
    if (!flags.includes('cjs')) expect(takesRole(project, 'guest')).toEqual([true, true]);
    else {
      const code = `import enums from './gen/enums.cjs'; import users from './gen/users.cjs';
        console.log(enums.roleSelect === users.usersSelect.entries.role.wrapped);`;
      expect(project.evaluate(code)).toBe(true);
    }
  },
);

test("the project's own schemas of a table use the same enums and ranges", async () => {
  const project = createProject({
    ...TABLES,
    'src/forms.ts': source(
      {
        Join: 'createInsertSchema(users)',
        Guest: "createInsertSchema(users, { role: v.picklist(['guest']) })",
      },
      "import { createInsertSchema } from 'drizzle-valibot';import { users } from './users.js';",
    ),
  });
  await project.run(ALL);
  expect(allOf(project).match(/"admin"|2147483647/g)).toHaveLength(2);
  expect(project.read('gen/forms.ts')).toContain('role: v.picklist(["guest"])');
});

test('a bundle has only what its schema needs', async () => {
  const project = createProject(TABLES);
  await project.run(`${ALL} --rules database --coerce json`);
  const one = bundle(project, "export { usersUpdate } from './gen/users.ts';");
  expect(one).toMatch(/usersId/);
  expect(one).not.toMatch(/teamsId|drizzle|usersSelect/);
  const role = bundle(project, "export { roleSelect } from './gen/enums.ts';");
  expect(role).toMatch(/guest/);
  expect(role).not.toMatch(/2147483647|function|Date/);
});

test('a run that leaves an importer behind keeps the shared module', async () => {
  const project = createProject(TABLES);
  await project.run(ALL);
  const before = project.read('gen/_shared.ts');
  project.write('src/enums.ts', enums(['admin', 'owner']));
  await project.run(USERS);
  expect(project.read('gen/_shared.ts')).toBe(before);
  expect(takesRole(project, 'owner')).toEqual([true, false]);

  // One source does not load, and then one cannot be printed.
  const refused = source({ A: 'v.pipe(v.string(), v.check(() => !import.meta.url))' });
  for (const text of ['throw 1;', refused]) {
    project.write('src/teams.ts', text);
    const { status, stderr } = await project.run(ALL);
    expect([status, project.read('gen/_shared.ts')]).toEqual([1, before]);
    expect(stderr).toMatch(/gen\/_shared\.ts stays as it is, because gen\/teams\.ts imports it/);
    expect(takesRole(project, 'guest')).toEqual([false, true]);
  }

  project.write('src/teams.ts', TABLES['src/teams.ts']);
  expect((await project.run(`${ALL} --check`)).stdout).toContain('stale gen/_shared.ts');
  await project.run(ALL);
  expect(takesRole(project, 'owner')).toEqual([true, true]);
  expect(allOf(project).match(/"owner"/g)).toHaveLength(1);
});

test('it goes when nothing is shared any more', async () => {
  const project = createProject(TABLES);
  await project.run(ALL);
  project.remove('src/users.ts');
  project.remove('src/teams.ts');
  expect((await project.run(`${ALL} --check`)).stdout).toContain('obsolete gen/_shared.ts');
  await project.run(ALL);
  expect(project.list('gen')).toEqual(['enums.ts']);
});

test('beside the sources, it stays where it is, and within a package', async () => {
  const project = createProject(TABLES);
  await project.run('--include src/**/*.ts');
  expect(project.list('src')).toContain('_shared.vs.ts');
  expect(takesRole(project, 'guest', 'src', '.vs.ts')).toEqual([true, true]);
  project.write('src/more/pets.ts', table('pets').replace('./enums', '../enums'));
  await project.run('--include src/**/*.ts');
  expect(await project.run('src/more/pets.ts --check')).toMatchObject({ status: 0 });

  project.write('src/more/package.json', '{}');
  await project.run('--include src/**/*.ts');
  expect(project.list('src')).not.toContain('_shared.vs.ts');
  expect(takesRole(project, 'guest', 'src', '.vs.ts')).toEqual([true, true]);
});

test("a file of the user's with its name is left alone", async () => {
  const project = createProject({ ...TABLES, 'gen/_shared.ts': 'export const mine = 1;' });
  expect(await project.run(`${ALL} --force`)).toMatchObject({ status: 0 });
  expect(project.read('gen/_shared.ts')).toBe('export const mine = 1;');
  expect(takesRole(project, 'guest')).toEqual([true, true]);
});

test('two runs with other sources and one outDir each have their own', async () => {
  const others = { 'more/cats.ts': table('cats'), 'more/dogs.ts': table('dogs') };
  const project = createProject({ ...TABLES, ...others, 'more/enums.ts': enums(['pet']) });
  const more = 'more/cats.ts more/dogs.ts --outDir gen --formatter none';
  for (const line of [ALL, more]) await project.run(line);
  project.write('more/enums.ts', enums(['stray']));
  expect((await project.run(more)).stderr).not.toContain('warning');
  expect(project.read('gen/_shared2.ts')).toContain('stray');
  for (const line of [ALL, more])
    expect(await project.run(`${line} --check`)).toMatchObject({ status: 0 });
});

test('schemas of other modules stand once, with their callbacks and recursion', async () => {
  const user = (name) =>
    source(
      { [name]: 'v.object({ slug: Slug, tree: Tree, last: Last })' },
      "import { Last, Slug, Tree } from '../lib/common.js';",
    );
  const project = createProject({
    'lib/common.ts': source(
      {
        Slug: 'v.pipe(v.string(), v.check(isSlug))',
        Tree: 'v.object({ below: v.array(v.lazy(() => Tree)) })',
        Last: 'v.optional(Base)',
      },
      "import { Base } from '../src/base.js';\nconst isSlug = (text: string) => !text.includes('_');",
    ),
    'src/base.ts': source({ Base: 'v.number()' }),
    'src/a.ts': user('A'),
    'src/b.ts': user('B'),
  });
  expect(await project.run(ALL)).toMatchObject({ status: 0 });
  expect(allOf(project).match(/includes\('_'\)|v\.lazy/g)).toHaveLength(2);
  expect(project.read('gen/_shared.ts').match(/(?<=from ").*(?=")/g)).toEqual(['valibot']);
  const code = `import * as v from 'valibot'; import { B } from './gen/b.ts';
    const tree = { below: [{ below: [] }] };
    console.log(JSON.stringify(['a', '_'].map((slug) => v.is(B, { slug, tree }))));`;
  expect(project.evaluate(bundle(project, code))).toEqual([true, false]);
});

/** `Order` is no input's export, and two outputs need it. */
const shop = (price, before = '') => ({
  'src/money.ts': source(
    { Price: price, Tip: 'v.optional(Cents)' },
    `const Cents = v.pipe(v.number(), v.multipleOf(5));${before}`,
  ),
  'lib/order.ts': source(
    { Order: 'v.object({ total: Price })' },
    "import { Price } from '../src/money.js';",
  ),
  'src/a.ts': source({ A: 'v.array(Order)' }, "import { Order } from '../lib/order.js';"),
  'src/b.ts': source({ B: 'v.nullable(Order)' }, "import { Order } from '../lib/order.js';"),
});

function takesTotals(project, totals) {
  const code = `import * as v from 'valibot';
    import { Price } from './gen/money.ts'; import { B } from './gen/b.ts';
    const verdicts = ${JSON.stringify(totals)}.map((total) => v.is(B, { total }));
    console.log(JSON.stringify({ verdicts, isSame: B.wrapped.entries.total === Price }));`;
  return project.evaluate(bundle(project, code));
}

test.each(['', ' --coerce json'])(
  "a schema that uses an input's export stands once, and a run on one file agrees:%s",
  async (flags) => {
    const project = createProject(shop('v.pipe(Cents, v.maxValue(99))'));
    expect(await project.run(ALL + flags)).toMatchObject({ status: 0 });
    expect(allOf(project).match(/total:|maxValue|multipleOf/g)).toHaveLength(3);
    expect(project.read('gen/_shared.ts').match(/(?<=from ").*(?=")/g)).toEqual(['valibot']);
    expect(project.read('gen/_shared.ts')).toContain('export type Price =');
    expect(takesTotals(project, [5, 6, 100])).toEqual({
      verdicts: [true, false, false],
      isSame: true,
    });
    for (const name of ['money', 'a']) {
      const { status, stderr } = await project.run(
        `${USERS.replace('users', name)}${flags} --check`,
      );
      expect([name, status, stderr.includes('warning')]).toEqual([name, 0, false]);
    }
  },
);

test('a run on a changed export alone says that the shared module is behind', async () => {
  const project = createProject(shop('v.pipe(Cents, v.maxValue(99))'));
  await project.run(ALL);
  project.write('src/money.ts', shop('v.pipe(Cents, v.maxValue(200))')['src/money.ts']);
  const { stderr } = await project.run(USERS.replace('users', 'money'));
  expect(stderr).toContain('gen/_shared.ts stays as it is');
  expect(project.read('gen/money.ts')).toContain('maxValue(200)');
  await project.run(ALL);
  expect(takesTotals(project, [100])).toEqual({ verdicts: [true], isSame: true });
});

test("an export stays with its callback's state", async () => {
  const isNew = 'v.check((cents) => !seen.has(cents) && !!seen.add(cents))';
  const project = createProject(shop(`v.pipe(Cents, ${isNew})`, 'const seen = new Set();'));
  expect(await project.run(ALL)).toMatchObject({ status: 0 });
  expect(project.list('gen')).toEqual(['a.ts', 'b.ts', 'money.ts']);
  expect(takesTotals(project, [5, 5])).toEqual({ verdicts: [true, false], isSame: true });
});

test.each([
  [{ moduleResolution: 'bundler' }, './_shared'],
  [{ module: 'nodenext' }, './_shared.js'],
  [{ module: 'nodenext', allowImportingTsExtensions: true }, './_shared.ts'],
])('a source without relative imports follows its tsconfig %j', async (compilerOptions, path) => {
  const lone = (name) => `${CORE}export const ${name} = pgTable('${name}', { id: integer() });`;
  const files = { 'src/a.ts': lone('a'), 'src/b.ts': lone('b') };
  const project = createProject({ ...files, 'tsconfig.json': { compilerOptions } });
  await project.run(ALL);
  expect(project.read('gen/a.ts')).toContain(`from "${path}";`);
});
