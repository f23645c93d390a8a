// The package's entries are listed once, as the exports of deno.json. `--write` copies them to
// package.json.
import { readFileSync, writeFileSync } from 'node:fs';

const fileAtRoot = (name) => new URL(`../${name}`, import.meta.url);
const readJson = (name) => JSON.parse(readFileSync(fileAtRoot(name), 'utf8'));

const listed = Object.entries(readJson('deno.json').exports);

/** Each entry, with its file's name in dist. Entries with the same source share the first name. */
export const entries = listed.map(([subpath, source]) => {
  const [first] = listed.find(([, other]) => other === source);
  return { subpath, source, name: first.slice('./'.length) || 'index' };
});

/** The fields of package.json that follow from the entries. */
export function manifestFields() {
  const exports = entries.map(({ subpath, name }) => [
    subpath,
    {
      import: { types: `./dist/${name}.d.ts`, default: `./dist/${name}.js` },
      require: { types: `./dist/${name}.d.cts`, default: `./dist/${name}.cjs` },
    },
  ]);
  const typesVersions = entries
    .filter(({ subpath }) => subpath !== '.')
    .map(({ subpath, name }) => [subpath.slice('./'.length), [`./dist/${name}.d.cts`]]);
  return {
    exports: { ...Object.fromEntries(exports), './package.json': './package.json' },
    typesVersions: { '*': Object.fromEntries(typesVersions) },
  };
}

if (process.argv.includes('--write')) {
  const manifest = { ...readJson('package.json'), ...manifestFields() };
  writeFileSync(fileAtRoot('package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
