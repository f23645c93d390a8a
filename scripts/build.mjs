// Builds dist: the code in both formats, its types, and the licences of the packages it takes in.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'tsup';
import { entries } from './entries.mjs';
import { licencesOf } from './licences.mjs';

const read = (name) => readFileSync(`dist/${name}`, 'utf8');
const write = (name, text) => writeFileSync(`dist/${name}`, text);
const filesEndingIn = (ending) => readdirSync('dist').filter((name) => name.endsWith(ending));

async function buildCode() {
  await build({ silent: true, metafile: true });

  // Only the builder's entry has a side effect, and no chunk does,
  // so bundlers warn about imports that are there only for those.
  for (const name of filesEndingIn('.js'))
    write(name, read(name).replace(/^import "\.\/chunk-\w+\.js";\n/gm, ''));

  const { inputs } = JSON.parse(read('metafile-esm.json'));
  write('THIRD-PARTY-LICENSES.md', licencesOf(Object.keys(inputs)));
  for (const format of ['esm', 'cjs']) rmSync(`dist/metafile-${format}.json`);
}

/** tsup would check all the sources first, which is slow and the job of `npm run typecheck`. */
async function buildTypes() {
  const folder = 'dist/declarations';
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const emit = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly'];
  execFileSync(process.execPath, [tsc, ...emit, '--rootDir', '.', '--outDir', folder], {
    stdio: 'inherit',
  });
  const entry = Object.fromEntries(
    entries.map(({ name, source }) => [name, `${folder}/${source.replace(/ts$/, 'd.ts')}`]),
  );
  await build({ config: false, silent: true, format: 'esm', entry, dts: { only: true } });
  rmSync(folder, { recursive: true });

  const globals = readFileSync('src/builder/globals.d.ts', 'utf8');
  write(
    'builder.d.ts',
    `${read('builder.d.ts')}\n${globals.slice(globals.indexOf('declare global'))}`,
  );

  // Both formats have the same types.
  for (const name of filesEndingIn('.d.ts'))
    write(name.replace(/ts$/, 'cts'), read(name).replace(/('\.\/[\w.-]+)\.js'/g, "$1.cjs'"));

  // A program may import the element in both formats, and a tag can have only one class.
  write('builder.d.ts', "export * from './builder.cjs';\n");
}

rmSync('dist', { recursive: true, force: true });
await buildCode();
await buildTypes();
