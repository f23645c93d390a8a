import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { minify_sync as terser } from 'terser';
import { build as vite } from 'vite';

const root = resolve(import.meta.dirname, '../..');

/** A program that judges the whole matrix, with schemas from the given Valibot. */
const programFor = (valibot) => `
import * as v from '${valibot}';
import { compile, fromValibot, toValibot } from './belikto.mjs';
import { judgeAll } from './matrix.mjs';
globalThis.judged = judgeAll(v, { compile, fromValibot, toValibot }).then(JSON.stringify);
`;

/** Writes the matrix as a program into `folder`, unbundled and in each build. Gives the files. */
export async function writeBuilds(folder) {
  const at = (name) => join(folder, name);
  const esbuild = (entry, name, options) => {
    const input = typeof entry === 'string' ? { entryPoints: [entry] } : { stdin: entry };
    buildSync({ ...input, outfile: at(name), bundle: true, format: 'esm', ...options });
    return at(name);
  };
  const write = (name, text) => {
    writeFileSync(at(name), text);
    return at(name);
  };
  const valibot = join(root, 'node_modules/valibot');
  cpSync(valibot, at('node_modules/valibot'), { recursive: true });
  cpSync(valibot, at('library/node_modules/valibot'), { recursive: true });
  write('package.json', '{ "type": "module", "dependencies": { "valibot": "*" } }');
  const contents = "export * from './src/index.ts'; export * from './src/compile/index.ts';";
  esbuild({ contents, resolveDir: root }, 'belikto.mjs', { external: ['valibot'] });
  esbuild(join(root, 'test/support/wrapper-matrix.ts'), 'matrix.mjs');
  const program = write('program.mjs', programFor('valibot'));
  const second = write('second.mjs', programFor('./library/node_modules/valibot/dist/index.mjs'));

  const resolveId = (id) => (id === 'valibot' ? at('node_modules/valibot/dist/index.mjs') : null);
  const rolled = await rollup({ input: program, plugins: [{ resolveId }], logLevel: 'silent' });
  const [{ code }] = (await rolled.generate({ format: 'es' })).output;
  const rollupOptions = { input: program, output: { entryFileNames: 'vite.mjs' } };
  await vite({ root: folder, configFile: false, logLevel: 'error', build: { rollupOptions } });

  return {
    unbundled: program,
    esbuild: esbuild(program, 'esbuild.mjs'),
    'esbuild, minified': esbuild(program, 'minified.mjs', { minify: true }),
    'esbuild, ES2016': esbuild(program, 'old.mjs', {
      minify: true,
      target: 'es2016',
      supported: { bigint: true },
      logLevel: 'error',
    }),
    'Rollup and terser': write('terser.mjs', terser(code, { module: true, ecma: 2020 }).code),
    Vite: write('vite.mjs', readFileSync(at('dist/vite.mjs'))),
    'second Valibot': second,
    'second Valibot, minified': esbuild(second, 'second-minified.mjs', { minify: true }),
  };
}
