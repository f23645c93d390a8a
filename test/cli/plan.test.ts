import { expect, test } from 'vitest';
import { parsePattern } from '../../src/cli/globs.ts';
import { noticeFor, readHeader } from '../../src/cli/header.ts';
import { createPlan, noMatch } from '../../src/cli/jobs/find-jobs.ts';
import { toSettings } from '../../src/cli/jobs/settings.ts';
import { relativePath } from '../../src/generator/paths.ts';
import { createFolder } from './support/folder.ts';

const FILES = [
  'src/a.ts',
  'src/b.mjs',
  'src/c,d.ts',
  'src/types.d.ts',
  'src/a.test.ts',
  'src/notes.md',
  'src/rows.jsonl',
  'src/.cache/x.ts',
  'src/node_modules/x/index.ts',
  'src/users/index.ts',
  'app/(auth)/[id]/form.ts',
  'lib/user.schema.json',
];

function plan(options, files = {}, cwd = '.') {
  const folder = createFolder({ ...Object.fromEntries(FILES.map((name) => [name, ''])), ...files });
  const { jobs, unmatched } = createPlan(toSettings({ cwd: folder.path(cwd), ...options }));
  const paths = (key) => jobs.map((job) => relativePath(folder.root, job[key]));
  return {
    sources: paths('source'),
    outputs: paths('output'),
    unmatched: unmatched.map(({ text }) => text),
  };
}

test.each([
  [{ include: 'src/**/*' }, ['src/a.ts', 'src/b.mjs', 'src/c,d.ts', 'src/users/index.ts']],
  [{ include: './src/' }, ['src/a.ts', 'src/b.mjs', 'src/c,d.ts', 'src/users/index.ts']],
  [{ include: 'src/*' }, ['src/a.ts', 'src/b.mjs', 'src/c,d.ts']],
  [{ include: 'src/{a,b}.{ts,mjs}, lib/*' }, ['lib/user.schema.json', 'src/a.ts', 'src/b.mjs']],
  [{ include: ['src/a.ts', 'src/a.*'] }, ['src/a.ts']],
  [{ include: 'src/c,d.ts' }, ['src/c,d.ts']],
  [{ include: "'src/*.mjs'" }, ['src/b.mjs']],
  [{ include: 'app/(auth)/[id]/*.ts' }, ['app/(auth)/[id]/form.ts']],
  [{ include: 'src/*.test.ts' }, ['src/a.test.ts']],
  [{ include: 'src/.cache/*' }, ['src/.cache/x.ts']],
  [{ include: 'src/**/*.ts', exclude: 'index.ts,src/c*' }, ['src/a.ts']],
  [{ include: 'src/**/*.ts', exclude: ['./src/users', '**/{a,b}.*'] }, ['src/c,d.ts']],
  [{ include: 'src/**/*.ts,!src/*.ts' }, ['src/users/index.ts']],
  [{ files: ['src/a.ts', 'src/b.mjs', 'src/types.d.ts'], exclude: '*.mjs' }, ['src/a.ts']],
  [{ files: 'app/(auth)/[id]/form.ts', exclude: 'other' }, ['app/(auth)/[id]/form.ts']],
])('%j takes %j', (options, sources) => {
  expect(plan(options)).toMatchObject({ sources, unmatched: [] });
});

test('globs and exclusions work outside the current folder', () => {
  const options = { include: '../src/**/*.ts', exclude: ['**/index.ts', '../src/c*'] };
  expect(plan(options, {}, 'lib').sources).toEqual(['src/a.ts']);
});

test('each glob has to match', () => {
  const options = { include: ['src/*.ts', 'scr/*.ts', 'src/*.md'], files: 'gone.ts' };
  expect(plan(options).unmatched).toEqual(['gone.ts', 'scr/*.ts', 'src/*.md']);
});

test.each([
  [{ include: 'src/{a,users/index}.ts', outDir: 'out' }, ['out/a.ts', 'out/users/index.ts']],
  [{ include: 'src/**/index.ts', outDir: 'out' }, ['out/users/index.ts']],
  [{ include: 'src/*.mjs,lib/*', outDir: 'out' }, ['out/lib/user.schema.ts', 'out/src/b.ts']],
  [{ files: 'src/users/index.ts', outDir: 'out' }, ['out/index.ts']],
  [{ files: 'src/a.ts' }, ['src/a.vs.ts']],
  [{ files: 'src/a.ts', module: 'cjs', typescript: true }, ['src/a.vs.cts']],
  [{ files: 'src/a.ts', module: 'cjs' }, ['src/a.vs.cjs']],
  [{ files: 'src/a.ts', typescript: false }, ['src/a.vs.mjs']],
  [{ files: 'src/a.ts', emit: 'ast' }, ['src/a.vs.json']],
  [{ files: 'src/a.ts', emit: 'json-schema', outDir: 'out' }, ['out/a.schema.json']],
  [{ files: 'lib/*', emit: 'json-schema', outDir: 'out' }, ['out/user.schema.json']],
])('%j writes %j', (options, outputs) => {
  expect(plan(options).outputs).toEqual(outputs);
});

test.each([
  ['src/users/index', 'there is no such file. Did you mean src/users/index.ts?'],
  ['app/*.ts', 'no file matches. Use **/*.ts to look in the folders below.'],
  ['src/*.md', 'no file that matches is an input.'],
  ['lib/*.ts', 'no file matches.'],
])('%s is explained', (text, reason) => {
  const { root } = createFolder(Object.fromEntries(FILES.map((name) => [name, ''])));
  expect(noMatch(parsePattern(text, root), root).message).toContain(`${text}: ${reason}`);
});

test('JavaScript ends in .js where the package makes that an ES module', () => {
  const files = { 'package.json': { type: 'module' } };
  expect(plan({ files: 'src/a.ts', typescript: false }, files).outputs).toEqual(['src/a.vs.js']);
});

test('our output is no input, and neither is a barrel among it', () => {
  const files = { 'src/a.vs.ts': `// ${noticeFor()}\n`, 'src/out/index.ts': '' };
  const options = { include: 'src/**/{a,a.vs,index}.ts', files: 'src/a.vs.ts', outDir: 'src/out' };
  expect(plan(options, files).sources).toEqual(['src/a.ts', 'src/users/index.ts']);
});

test("a file's name stays text in the header, and is read back", () => {
  const folder = createFolder();
  const files = {
    source: folder.path('a\nrun();\u2028"100%41".ts'),
    output: folder.path('out/a.ts'),
  };
  const notice = noticeFor(files);
  expect(notice).not.toMatch(/[\n\u2028"]/);
  folder.write('out/a.ts', `\uFEFF/* Licence\r\n */\r\n// ${notice}\r\n`);
  expect(readHeader(files.output)).toEqual({ source: files.source });
});

test.each([
  `const text = 1;\n// ${noticeFor()}\n`,
  `// Not ${noticeFor()}\n`,
  JSON.stringify({ properties: { a: { $comment: noticeFor() } } }),
])('%j only mentions the header', (text) => {
  expect(readHeader(createFolder({ a: text }).path('a'))).toBeUndefined();
});
