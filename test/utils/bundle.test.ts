import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'belikto-utils-'));
const shared = { bundle: true, format: 'esm', packages: 'external', logLevel: 'error' };

// As it is published, the entry is one file, in which a single impure line keeps much else alive.
beforeAll(async () => {
  writeFileSync(join(folder, 'package.json'), '{ "sideEffects": false }');
  await build({
    ...shared,
    absWorkingDir: join(import.meta.dirname, '../../src'),
    entryPoints: { index: 'index.ts', utils: 'utils.ts', loader: 'loader.ts' },
    splitting: true,
    outdir: folder,
  });
});

afterAll(() => rmSync(folder, { recursive: true }));

async function bundle(names) {
  const stdin = { contents: `export { ${names} } from './utils.js';`, resolveDir: folder };
  const { outputFiles } = await build({ ...shared, stdin, minify: true, write: false });
  return outputFiles[0].text;
}

test.each(['isStringSchema', 'getArrayItem, getLengthActions, getWrappedSchema, getSchemaInfo'])(
  'a bundle of %s holds little else',
  async (names) => {
    expect((await bundle(names)).length).toBeLessThan(2500);
  },
);

test('walk brings along neither the catalog nor the samples', async () => {
  const code = await bundle('walk');
  expect(code).toContain('invalid_document');
  expect(code).not.toMatch(/needsDictionary|name@example\.com/);
});

test('toFields adds little to a loader, and none of Valibot', async () => {
  const sizeOf = async (more) => {
    const contents = `export { createLoader, rule } from './loader.js'; ${more}`;
    const stdin = { contents, resolveDir: folder };
    const nodePaths = [join(import.meta.dirname, '../../node_modules')];
    const options = { stdin, nodePaths, packages: 'bundle', minify: true, write: false };
    const [{ text }] = (await build({ ...shared, ...options })).outputFiles;
    return { size: gzipSync(text).length, runs: text.split('"~run"(').length };
  };
  const alone = await sizeOf('');
  const both = await sizeOf("export { toFields, listItemAt, isFieldRequired } from './utils.js';");
  expect(both.size - alone.size).toBeLessThan(10_000);
  expect(both.runs).toBe(alone.runs);
});
