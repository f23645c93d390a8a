import { chmodSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findFormatter } from '../../src/cli/jobs/formatters.ts';
import { createFolder } from './support/folder.ts';
import { createProject } from './support/project.ts';

const CODE = 'const a = {b:"c"};\n';
const BIOME = { javascript: { formatter: { quoteStyle: 'single', bracketSpacing: false } } };

async function format(name, files) {
  const { root, path } = createProject(files);
  return (await findFormatter(name, path('out'), root))?.(CODE, path('out/a.ts'));
}

describe("with the project's settings", () => {
  test.each([
    ['prettier', {}, 'const a = { b: "c" };\n'],
    ['auto', { '.prettierrc': { semi: false } }, 'const a = { b: "c" }\n'],
    ['auto', { 'package.json': { prettier: { singleQuote: true } } }, "const a = { b: 'c' };\n"],
    ['auto', { '.prettierrc': {}, '.prettierignore': 'out' }, CODE],
    ['auto', { 'biome.json': BIOME }, "const a = {b: 'c'};\n"],
    [
      'biome',
      { 'biome.json': { overrides: [{ includes: ['out/**'], ...BIOME }] } },
      "const a = {b: 'c'};\n",
    ],
    ['auto', { 'biome.json': BIOME, 'out/.prettierrc': { semi: false } }, 'const a = { b: "c" }\n'],
    ['auto', {}, undefined],
    ['none', { '.prettierrc': {} }, undefined],
  ])('%s in %j', async (name, files, expected) => {
    expect(await format(name, files)).toBe(expected);
  });
});

test('a formatter that is asked for must be installed', async () => {
  const { root } = createFolder({ '.prettierrc': {} });
  await expect(findFormatter('prettier', root, root)).rejects.toThrow(
    'npm install --save-dev prettier',
  );
  expect(await findFormatter('auto', root, root)).toBeUndefined();
});

test('formatted output is ours, and is not stale', async () => {
  const project = createProject({
    'a.json': { type: 'string' },
    '.prettierrc': { singleQuote: true },
  });
  await project.run('a.json');
  expect(project.read('a.vs.ts')).toContain("from 'valibot'");
  expect((await project.run('a.json --check')).status).toBe(0);
  expect((await project.run('a.json --formatter none')).stderr).toContain('1 written');
});

test('broken settings fail a file only if the formatter was asked for', async () => {
  const project = createProject({ 'a.json': { type: 'string' }, '.prettierrc': { semi: 'never' } });
  expect((await project.run('a.json --formatter prettier')).status).toBe(1);
  expect(project.has('a.vs.ts')).toBe(false);
  expect(await project.run('a.json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: a.vs.ts: the formatter failed'),
  });
});

test('a Biome that changes characters is not believed', async () => {
  const { root, path } = createFolder({
    'node_modules/@biomejs/biome/package.json': {},
    'node_modules/@biomejs/biome/bin/biome': 'console.log(\'const a = "√";\')',
  });
  const format = await findFormatter('biome', root, root);
  await expect(format('const a = "✔";', path('a.ts'))).rejects.toThrow('changes characters');
});

describe.skipIf(process.platform === 'win32')('with a Deno laid out as on Windows', () => {
  const BINARY = `node_modules/@deno/win32-${process.arch}/deno.exe`;

  function install(prefix, files) {
    const folder = createFolder({
      [`${prefix}node_modules/deno/package.json`]: {},
      [`${prefix}node_modules/deno/bin.cjs`]: 'console.log("launcher", ...process.argv.slice(2));',
      ...files,
    });
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value: 'win32' });
    vi.stubEnv('PATH', folder.path('global'));
    onTestFinished(() => {
      Object.defineProperty(process, 'platform', { value: platform });
      vi.unstubAllEnvs();
    });
    const format = async () => {
      const run = await findFormatter('deno', folder.root, folder.root);
      return run(CODE, folder.path('a.ts'));
    };
    return { ...folder, format };
  }

  test('the program itself is run, not its shim', async () => {
    const { path, format } = install('', {
      'node_modules/.bin/deno': 'a shim',
      [BINARY]: '#!/bin/sh\necho binary "$@"',
    });
    chmodSync(path(BINARY), 0o755);
    expect(await format()).toBe('binary fmt --ext ts -\n');
  });

  test('a global install is found behind its shim', async () => {
    const { format } = install('global/', { 'global/deno.cmd': 'a shim' });
    expect(await format()).toBe('launcher fmt --ext ts -\n');
  });
});
