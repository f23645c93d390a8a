import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { parseArguments } from '../../src/cli/arguments.ts';
import { GENERATOR } from '../../src/cli/commands/table.ts';
import { generate } from '../../src/cli/index.ts';
import { createFolder } from './support/folder.ts';
import { createProject } from './support/project.ts';

const parse = (line) => parseArguments(line.split(' '), GENERATOR.flags);

test.each([
  ['--include a --include=b,c', { include: ['a', 'b,c'] }],
  ['--outDir a --out-dir b', { outDir: 'b' }],
  ['--dryRun --no-typescript -wq', { dryRun: true, typescript: false, watch: true, quiet: true }],
  ['--typescript=false --force=true', { typescript: false, force: true }],
  [
    '--limits depth=1_000,size=1e9 --limits regex=false',
    { limits: { depth: 1000, size: 1e9, regex: false } },
  ],
])('%s', (line, flags) => {
  expect(parse(line)).toEqual({ flags, positionals: [] });
});

test('files stand anywhere, and anything after -- is one', () => {
  expect(parse('a.ts --check b.ts -- --force').positionals).toEqual(['a.ts', 'b.ts', '--force']);
});

test.each([
  ['--outdir a', 'Unknown option --outdir. Did you mean --out-dir?'],
  ['--inculde a', 'Did you mean --include?'],
  ['--dry', 'Did you mean --dry-run?'],
  ['-o a', 'Did you mean --out-dir?'],
  ['--to ast', 'Did you mean --emit?'],
  ['--no-include', 'Unknown option --no-include.'],
  ['--constructor', 'Unknown option --constructor.'],
  ['--outDir --check', '--outDir needs a value'],
  ['--outDir=', '--outDir needs a value'],
  ['--module', '--module needs a value: esm or cjs.'],
  ['--module umd', '--module takes esm or cjs, not "umd".'],
  ['--check=yes', '--check takes no value.'],
  ['--limits width=3', '--limits cannot read "width=3"'],
])('%s is refused', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test.each([
  [undefined, 'Expected options'],
  [{}, 'No input was given'],
  [{ include: 'a', outdir: 'b' }, 'Did you mean outDir?'],
  [{ include: [1] }, 'include takes a string or an array of strings'],
  [{ include: 'a', outDir: 'out.ts' }, '--outDir takes a folder'],
  [{ include: 'a', emit: 'zod' }, 'emit takes code, ast, json-schema or standalone'],
  [{ include: 'a', check: true, watch: true }, '--check and --watch exclude each other'],
  [{ include: 'a', limits: { dept: 1 } }, 'limits.dept'],
])('generate(%j) is refused', async (options, message) => {
  await expect(generate(options)).rejects.toMatchObject({
    name: 'BeliktoError',
    code: 'invalid_argument',
    message: expect.stringContaining(message),
  });
});

test('generate() also runs from the TypeScript sources', async () => {
  const { root } = createFolder({ 'data.json': { name: 'a' } });
  const { files } = await generate({ cwd: root, include: '*.json', quiet: true });
  expect(files).toMatchObject([{ status: 'skipped' }]);
});

test.each([
  [[], 'USAGE belikto'],
  ['--nope', 'Unknown option --nope'],
  ['covnert a.json', 'Did you mean convert?'],
  ['--quiet validate a b', 'The command comes first'],
  ['tocode --module cjs -o a.mjs', 'Change its ending'],
  ['convert a.json', 'convert needs --to'],
  ['convert a.json b.ts --to code', 'convert takes one input'],
  ['tocode --name 1st', '--name takes an identifier'],
  ['validate a.json', 'validate needs a schema and data'],
  ['diff a.json', 'diff needs two schemas'],
  ['diff a b c', 'diff takes two schemas, but got 3'],
  ['tocode a.json -v', '-v means --verbose'],
  ['--_ a.json', 'Unknown option --_'],
  ['diff - -', 'Only one input can come from stdin'],
])('belikto %s exits with 2', async (line, message) => {
  expect(await createProject().run(line)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['--version', `${manifest.version}\n`],
  ['-v', `${manifest.version}\n`],
  ['diff -v', `${manifest.version}\n`],
  ['--help', '--out-dir'],
  ['validate -h', 'USAGE belikto validate [OPTIONS] <SCHEMA> <DATA…>'],
  ['help convert', '--to'],
])('belikto %s answers on stdout', async (line, text) => {
  expect(await createProject().run(line)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining(text),
  });
});

test.each(['a.json --outDir gen -v', '-v --include a.json --outDir gen', 'a.json --outDir=gen -v'])(
  'in belikto %s, -v means --verbose',
  async (line) => {
    const project = createProject({ 'a.json': { type: 'string' } });
    expect(await project.run(line)).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('written gen/a.ts: ASchema'),
    });
  },
);

test("the help groups the generator's flags by topic, and lists the commands", async () => {
  const { stdout } = await createProject().run('--help');
  const order = [
    'belikto init',
    '--rules database',
    '--config=<file>',
    'Inputs and outputs',
    '--include=<glob>',
    '--out-dir=<folder>',
    'Running',
    '-w, --watch',
    'Writing code',
    '--no-typescript',
    'Writing JSON Schema',
    '--target=<draft>',
    'COMMANDS',
    'validate    Check',
  ].map((text) => stdout.indexOf(text));
  expect(order).not.toContain(-1);
  expect(order).toEqual(order.toSorted((a, b) => a - b));
});

test('the exit code reaches the shell', () => {
  const project = createProject();
  expect(['--version', 'tojson', '--nope'].map((line) => project.spawn(line).status)).toEqual([
    0, 1, 2,
  ]);
});
