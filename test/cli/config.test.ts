import { expect, test, vi } from 'vitest';
import { createProject, source } from './support/project.ts';

const config = (jobs, prelude = '') =>
  `import { defineConfig } from 'belikto/cli';\n${prelude}\nexport default defineConfig(${jobs});\n`;
const TEXT = { type: 'string', maxLength: 3 };

// In these projects belikto is not installed, as under npx.
test('a bare belikto runs every job, and --check holds them all', () => {
  const project = createProject({
    'belikto.config.ts': config(
      "[{ include: 'a/*.ts', outDir }, { include: 'b/*.json', outDir, emit: 'ast' }]",
      "import { outDir } from './paths';",
    ),
    'paths.ts': "export const outDir: string = 'gen';",
    'a/name.ts': source({ Name: 'v.string()' }),
    'b/text.json': TEXT,
  });
  const first = project.spawn([]);
  expect(first.stderr).toMatch(/^Job 1: 1 schema in 1 file.*\nJob 2: 1 schema in 1 file/);
  expect([first.status, project.list('gen')]).toEqual([0, ['name.ts', 'text.json']]);
  project.write('b/text.json', { type: 'number' });
  expect(project.spawn('--check')).toMatchObject({ status: 1, stdout: 'stale gen/text.json\n' });
});

test("paths in the file start from it, and a flag's from the current folder", async () => {
  const project = createProject({
    'db/other.mjs': "export default { include: '*.json', outDir: 'gen', emit: 'ast', quiet: true }",
    'db/one.json': TEXT,
    'db/two.json': TEXT,
  });
  expect(await project.run('--config db/other.mjs')).toMatchObject({ status: 0, stderr: '' });
  expect(project.list('db/gen')).toEqual(['one.json', 'two.json']);
  const { stderr } = await project.run(
    '--config db/other.mjs --outDir top --emit code --exclude db/two.json --verbose',
  );
  expect([stderr, project.list('top')]).toEqual([expect.stringContaining('written'), ['one.ts']]);
  await project.run('--config db/other.mjs db/two.json --outDir only');
  expect(project.list('only')).toEqual(['two.json']);
});

test('a command that names its inputs does not run the config', async () => {
  const project = createProject({ 'belikto.config.ts': 'throw 1', 'a.json': TEXT });
  expect((await project.run('a.json')).status).toBe(0);
  expect(project.has('a.vs.ts')).toBe(true);
});

test('the config is found from a folder below it, may be CommonJS, and is no input', async () => {
  const project = createProject({
    'belikto.config.cjs':
      "module.exports = require('belikto/cli').defineConfig({ include: '.', exclude: 'package.json' });",
    'sub/a.json': TEXT,
  });
  expect((await project.run([], '', 'sub')).status).toBe(0);
  expect(project.has('sub/a.vs.ts')).toBe(true);
});

test.each([
  [
    config("{ include: 'a.json', outdir: 'x' }"),
    2,
    'ts: Unknown option outdir. Did you mean outDir?',
  ],
  [
    config("[{ include: 'a.json' }, { overide() {} }]"),
    2,
    'job 2: Unknown option overide. Did you mean override?',
  ],
  [config("{ schema: 'a.json' }"), 2, 'Did you mean include?'],
  [config("{ include: 'a.json', rules: 'db' }"), 2, 'rules takes adapter or database'],
  [config("{ include: 'a.json', override: true }"), 2, 'override takes a function'],
  [config('{ include: /a/ }'), 2, 'include takes a string'],
  [config("{ outDir: 'x' }"), 2, 'belikto.config.ts: no input is named'],
  [config('{ jobs: [] }'), 2, 'several jobs are a list'],
  [config('[]'), 2, 'has no job'],
  [config('() => ({})'), 2, 'expected a job or a list of jobs'],
  ['export const config = {};', 2, 'as the default export, but found undefined'],
  [
    config('{ include: missing }'),
    1,
    'belikto.config.ts:3: ReferenceError: missing is not defined.\n',
  ],
  ["import './nope';", 1, 'belikto.config.ts:1: cannot find "./nope". Correct the path.\n'],
  [config('{ include: '), 1, 'Correct the syntax'],
])('%s is refused', async (text, status, message) => {
  const project = createProject({ 'belikto.config.ts': text, 'a.json': TEXT });
  expect(await project.run([])).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(project.has('a.vs.ts')).toBe(false);
});

test.each([
  ['--config nope.ts', 'there is no such config file'],
  ['--config package.json', 'TypeScript or JavaScript module'],
  ['--check', 'Delete one, or choose with --config'],
  ['--config belikto.config.ts a.json', 'has 2 jobs'],
])('belikto %s exits with 2', async (line, message) => {
  const project = createProject({
    'belikto.config.ts': config("[{ include: 'a' }, { include: 'b' }]"),
    'belikto.config.js': '',
  });
  expect(await project.run(line)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('hooks reach the worker, with the functions of the dictionary', () => {
  const project = createProject({
    'dictionary.mjs': 'export const toDate = (text) => new Date(text);\nexport default { toDate };',
    'belikto.config.ts': config(
      `{
        include: 'user.json', dictionary: 'dictionary.mjs', typescript: false,
        preprocess: (schema) => (schema['x-short'] ? { ...schema, maxLength: 2 } : undefined),
        override: (_, { pointer }) =>
          pointer === '#/properties/born' ? v.pipe(v.string(), v.transform(toDate)) : undefined,
      }`,
      "import * as v from 'valibot';\nimport { toDate } from './dictionary.mjs';",
    ),
    'user.json': { type: 'object', properties: { born: {}, name: { 'x-short': true } } },
  });
  expect(project.spawn([]).status).toBe(0);
  const results = project.evaluate(`
    import * as v from 'valibot';
    import { UserSchema } from './user.vs.js';
    const { born } = v.parse(UserSchema, { born: '2020-01-01' });
    console.log(JSON.stringify([born.getTime(), v.is(UserSchema, { name: 'abc' })]));`);
  expect(results).toEqual([Date.UTC(2020, 0), false]);
});

test.each([
  [
    "a.json', preprocess() { throw new Error('no'); }",
    1,
    'a.json: #: preprocess in belikto.config.ts threw Error: no',
  ],
  ["a.json', async preprocess() {}", 1, 'returned a promise'],
  ["b.ts', override() {}", 0, 'this job has none'],
])('a hook that cannot work is reported: %s', async (job, status, message) => {
  const project = createProject({
    'belikto.config.ts': config(`{ include: '${job} }`),
    'a.json': TEXT,
    'b.ts': source({ B: 'v.string()' }),
  });
  expect(await project.run([])).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test("jobs that share a folder keep each other's outputs, and a failed one stops no other", async () => {
  const project = createProject({
    'belikto.config.ts': config(`[
      { include: 'none/*.json' },
      { include: 'a/*.json', outDir: 'gen' },
      { include: 'b/*.json', outDir: 'gen' },
    ]`),
    'a/one.json': TEXT,
    'a/same.json': TEXT,
    'b/two.json': TEXT,
    'b/same.json': { type: 'number' },
  });
  const { status, stderr } = await project.run([]);
  expect([status, project.list('gen')]).toEqual([1, ['one.ts', 'same.ts', 'two.ts']]);
  expect(stderr).toContain('b/same.json: another job writes gen/same.ts, from a/same.json');
  expect(project.read('gen/same.ts')).toContain('v.string()');
  project.remove('a/same.json');
  await project.run([]);
  expect(project.list('gen')).toEqual(['one.ts', 'same.ts', 'two.ts']);
  expect(project.read('gen/same.ts')).toContain('v.number()');
});

test('a job that finds nothing in a file keeps what another job makes of it', async () => {
  const project = createProject({
    'belikto.config.ts': config(`[
      { include: 'in/api.json', outDir: 'gen', draft: 'draft-07' },
      { include: 'in/*.json', outDir: 'gen' },
    ]`),
    'in/api.json': { note: 'With no keyword, only a job that names a draft reads it.' },
  });
  await project.run([]);
  expect([(await project.run('--check')).status, project.list('gen')]).toEqual([0, ['api.ts']]);
});

test('--watch follows the inputs, the config and what it imports, through a broken state', async () => {
  const project = createProject({
    'belikto.config.ts': config(
      "{ include: 'a.json', outDir }",
      "import { outDir } from './paths';",
    ),
    'paths.ts': "export const outDir = 'one';",
    'a.json': TEXT,
  });
  const running = project.start('--watch');
  const until = (check) => vi.waitFor(check, { timeout: 100_000 });
  await until(() => expect(running.stderr).toContain('Watching'));
  project.write('paths.ts', 'export const outDir =');
  await until(() => expect(running.stderr).toContain('paths.ts:1'));
  project.write('paths.ts', "export const outDir = 'two';");
  await until(() => expect(project.has('two/a.ts')).toBe(true));
  project.write('a.json', { type: 'number' });
  await until(() => expect(project.read('two/a.ts')).toContain('v.number()'));
  expect(project.read('one/a.ts')).toContain('v.string()');
  running.child.kill();
  expect(await running.exited).toBe(0);
});

test('the program and its worker run under --frozen-intrinsics', () => {
  const project = createProject({
    'belikto.config.ts': config("{ include: ['a.json', 'b.ts'] }", "console.log('a banner');"),
    'a.json': TEXT,
    'b.ts': source({ B: 'v.string()' }),
  });
  vi.stubEnv('NODE_OPTIONS', '--frozen-intrinsics');
  const result = project.spawn([]);
  vi.unstubAllEnvs();
  expect(result).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('2 written'),
  });
});
