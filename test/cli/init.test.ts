// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are code.
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { schemaPathsIn } from '../../src/cli/init/drizzle-config.ts';
import { createFolder } from './support/folder.ts';
import { createProject, runHere, source } from './support/project.ts';

const table = (name) => `import { pgTable, varchar } from 'drizzle-orm/pg-core';
export const ${name} = pgTable('${name}', { name: varchar({ length: 5 }).notNull() });\n`;
const drizzle = (schema) => `export default { schema: ${JSON.stringify(schema)} };`;
const API =
  "openapi: 3.1.0\ninfo: { title: a, version: '1' }\ncomponents:\n  schemas:\n    Id: { type: string }\n";

/** The jobs that init chooses in a folder without packages. */
async function jobsFor(files) {
  const { stdout } = await runHere(createFolder(files).root, ['init', '--dry-run']);
  const body = stdout.replace(/^import .*/, '').replace('export default', 'return');
  return [new Function('defineConfig', body)((jobs) => jobs)].flat();
}

test.each([
  ["export default defineConfig({ schema: './a.ts' })", ['./a.ts']],
  ['export default { "schema": [`a.ts`, "b/*"] as const } satisfies Config', ['a.ts', 'b/*']],
  [
    "// schema: 'old.ts'\nmodule.exports = { migrations: { schema: 'public' }, schema: 'a.ts' }",
    ['a.ts'],
  ],
  ["const schema = 'a.ts'; export default { ...base, schema }", ['a.ts']],
  [
    "const dir = 'db'; export default { schema: [`${dir}/a.ts`, dir + '/b.ts'] }",
    ['db/a.ts', 'db/b.ts'],
  ],
  ["export default { schema: path.resolve(__dirname, '../a.ts') }", ['a.ts']],
  [
    "export default { schema: join(process.cwd(), 'db', 'a.ts').replace(/\\\\/g, '/') }",
    ['app/db/a.ts'],
  ],
  ["export default { schema: fileURLToPath(new URL('./a.ts', import.meta.url)) }", ['app/a.ts']],
  ["export default { schema: new URL('a.ts', import.meta.url).pathname }", ['app/a.ts']],
  [
    "const here = dirname(fileURLToPath(import.meta.url)); export default { schema: relative('.', join(here, 'a.ts')) }",
    ['a.ts'],
  ],
  ['export default { schema: `${import.meta.dirname}/a.ts` }', ['app/a.ts']],
  ["export default { schema: require.resolve('./a.ts') }", ['app/a.ts']],
  ["export default { schema: process.env.SCHEMA ?? (isPg ? 'a.ts' : 'b.ts') }", ['a.ts', 'b.ts']],
  [
    "let file; if (isPg) file = 'a.ts'; else file = 'b.ts'; export default { schema: file }",
    ['a.ts', 'b.ts'],
  ],
  [
    "const paths = { pg: 'a.ts', lite: 'b.ts' }; export default { schema: paths[dialect] }",
    ['a.ts', 'b.ts'],
  ],
  ["const paths = { tables: 'a.ts' }; export default { schema: paths.tables }", ['a.ts']],
  ["const at = (name) => join('db', name); export default { schema: at('a.ts') }", ['db/a.ts']],
  ["function find() { return 'a.ts'; } export default { schema: find() }", ['a.ts']],
  ["export default { schema: ['a', 'b'].map((name) => `${name}.ts`) }", ['a.ts', 'b.ts']],
  ['let a = b, b = a; const f = () => f(); export default { schema: [a, f(), unknown()] }', []],
])('%s', (text, expected) => {
  const { paths } = schemaPathsIn('/project/app/drizzle.config.ts', text);
  expect(paths.map((path) => (path.startsWith('/') ? relative('/project', path) : path))).toEqual(
    expected,
  );
});

test.each([
  [
    'a folder',
    { 'drizzle.config.ts': drizzle('./db'), 'db/a.ts': table('a'), 'db/seed/b.ts': '' },
    'db/*.ts',
  ],
  [
    'a glob',
    { 'drizzle.config.js': drizzle('db/**/*.sql.ts'), 'db/a.sql.ts': table('a') },
    'db/**/*.sql.ts',
  ],
  ['a hidden config', { '.config/drizzle.config.ts': drizzle('a.ts'), 'a.ts': '' }, 'a.ts'],
  ['JSON', { 'drizzle.config.json': { schema: 'db/a.ts' }, 'db/a.ts': '' }, 'db/a.ts'],
  ['a built file', { 'drizzle.config.ts': drizzle('dist/a.js'), 'src/a.ts': '' }, 'src/a.ts'],
  [
    'a path from the root',
    { 'config/drizzle.config.ts': drizzle('db/a.ts'), 'db/a.ts': '' },
    'db/a.ts',
  ],
  [
    'two configs for one schema',
    { 'drizzle.config.ts': drizzle('a.ts'), 'drizzle-prod.config.ts': drizzle('a.ts'), 'a.ts': '' },
    'a.ts',
  ],
  [
    'a config that cannot be read',
    { 'drizzle.config.ts': 'export default {', 'db/a.ts': table('a') },
    'db/a.ts',
  ],
  ['a path with a quote', { "it's/a.ts": table('a') }, "it's/a.ts"],
  [
    'tables and a barrel',
    { 'db/a.ts': table('a'), 'db/b.ts': table('b'), 'db/index.ts': "export * from './a';" },
    'db/**/*.ts',
  ],
  [
    'tables beside a client',
    { 'db/a.ts': table('a'), 'db/b.ts': table('b'), 'db/index.ts': 'connect();' },
    ['db/a.ts', 'db/b.ts'],
  ],
  [
    'a folder for schemas',
    { 'schema/a.ts': table('a'), 'schema/columns.ts': 'export const n = 1;' },
    'schema/**/*.ts',
  ],
  [
    'a table in each module',
    {
      'm/a/a.table.ts': table('a'),
      'm/b/b.table.ts': table('b'),
      'm/b/run.ts': 'run();',
      'test/c.ts': table('c'),
    },
    'm/**/*.table.ts',
  ],
  [
    'Valibot schemas',
    { 'schema.ts': source({ A: 'v.object({})' }), 'server.ts': source({ B: 'v.object({})' }) },
    'schema.ts',
  ],
  [
    'a description and its copy',
    {
      'api.yaml': API,
      'api.json': { info: {}, openapi: '3.0.0' },
      'package.json': { dependencies: { swagger: '2.0.0' } },
    },
    'api.yaml',
  ],
  ['a JSON Schema', { 'a.json': { $schema: 'http://json-schema.org/draft-07/schema#' } }, 'a.json'],
])('init finds %s', async (_, files, include) => {
  expect((await jobsFor(files)).map((job) => job.include)).toEqual([include]);
});

test("each package gets its own jobs, whose outputs avoid the user's files and server folders", async () => {
  const jobs = await jobsFor({
    'web/package.json': {},
    'web/svelte.config.js': 'export default {};',
    'web/drizzle.config.ts': drizzle('./src/lib/server/schema.ts'),
    'web/src/lib/server/schema.ts': table('a'),
    'api.yaml': API,
    'generated/api/client.ts': 'export const mine = 1;',
  });
  expect(jobs).toEqual([
    {
      include: 'web/src/lib/server/schema.ts',
      outDir: 'web/src/lib/generated/db',
      rules: 'database',
    },
    {
      include: 'api.yaml',
      outDir: 'generated/api-2',
      operations: true,
      lenient: true,
      style: 'plain',
    },
  ]);
});

test('init runs no source and overwrites nothing, and what it writes works', async () => {
  const leavesTrace = "import { writeFileSync } from 'node:fs';\nwriteFileSync('ran', '');\n";
  const project = createProject({
    'drizzle.config.ts': leavesTrace + drizzle('src/schema.ts'),
    'src/schema.ts': leavesTrace + table('users'),
    'api.yaml': API,
  });
  expect(await project.run('init')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /from drizzle.config.ts.*missing:\n {2}npm install -D belikto\n\n.*npx belikto/s,
    ),
  });
  expect(project.has('ran')).toBe(false);
  expect((await project.run([])).status).toBe(0);
  expect(project.list('src/generated')).toEqual(['api/api.ts', 'db/schema.ts']);

  project.write('belikto.config.ts', 'mine');
  expect(await project.run('init')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('kept'),
  });
  expect(project.read('belikto.config.ts')).toBe('mine');
});

test("init names what is missing in the project's words, and no adapter", async () => {
  const { root } = createFolder({
    'package.json': { dependencies: { 'drizzle-orm': '^0.45.0' } },
    'pnpm-lock.yaml': '',
    'schema.ts': table('a'),
  });
  expect((await runHere(root, ['init'])).stderr).toContain(
    'pnpm install\n  pnpm add -D belikto\n  pnpm add valibot\n\n',
  );
});

test.each([
  [Buffer.from('// café', 'latin1'), 'this is not UTF-8 text'],
  ['export default {', 'it has a syntax error'],
  ['export default { schema: process.env.SCHEMA };', 'its text does not say what its schema is'],
  [drizzle('gone.ts'), 'no file matches its schema, gone.ts'],
])('init says why a drizzle config gave no file: %#', async (text, reason) => {
  const { root } = createFolder({ 'drizzle.config.ts': text });
  expect((await runHere(root, ['init'])).stderr).toContain(`drizzle.config.ts: ${reason}`);
});

test.each([
  ["['a.ts', ...pluginSchemas]", '`...pluginSchemas`, which cannot be read'],
  ["['a.ts', `${process.env.DIR}/b.ts`]", '`${process.env.DIR}/b.ts`'],
  ["['a', name].map((one) => one + '.ts')", '`name`, which cannot be read'],
  ["['a.ts', 'gone/*.ts']", 'gone/*.ts, which no file matches'],
])('init names the part of %s that it leaves out', async (schema, part) => {
  const { root } = createFolder({
    'drizzle.config.ts': `export default { schema: ${schema} };`,
    'a.ts': table('a'),
  });
  const { stderr } = await runHere(root, ['init']);
  expect(stderr).toContain('drizzle.config.ts: left out ');
  expect(stderr).toContain(part);
});

test('in an empty folder, init writes an example and says so', async () => {
  const folder = createFolder();
  expect((await runHere(folder.root, ['init'])).stderr).toContain('as an example');
  expect(folder.read('belikto.config.ts')).toContain("rules: 'database'");
});
