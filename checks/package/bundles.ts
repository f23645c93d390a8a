// Bundles the installed package for a browser, holds it to its sizes, and runs what came out.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { run } from '../../test/support/installs.ts';

const BUILDERS =
  'array, boolean, date, email, integer, literal, maxLength, maxValue, minLength, minValue, ' +
  'nonEmpty, nullable, number, object, optional, picklist, pipe, regex, string, trim, union, variant';

const loaderWith = (more) => `
  import { createLoader, rule } from 'belikto/loader';
  import { ${BUILDERS} } from 'valibot';
  export const load = createLoader({ ${BUILDERS}, ${more} });`;
const TO_VALIBOT = "export { toValibot as load } from 'belikto';";

/** `most` is in gzipped bytes, and keeps a bundle from growing unnoticed. See docs/figures.md. */
const BUNDLES = [
  { name: 'loader with rule', source: loaderWith('rule'), most: 17_500, hasRules: true },
  { name: 'loader without rule', source: loaderWith(''), most: 13_700, hasRules: false },
  {
    name: 'toValibot beside Valibot',
    source: TO_VALIBOT,
    external: ['valibot'],
    most: 25_000,
    hasRules: true,
  },
  { name: 'toValibot with Valibot', source: TO_VALIBOT, most: 40_500, hasRules: true },
];

/** A script that loads a sound and a damaged document with `./bundle.mjs`. */
const exercise = (hasRules) => `
  import assert from 'node:assert/strict';
  import { fromValibot, rule } from 'belikto';
  import * as v from 'valibot';
  import { load } from './bundle.mjs';

  const Fields = v.object({ from: v.number(), to: v.pipe(v.number(), v.minValue(1)) });
  const Range = v.pipe(Fields, rule(['<', ['field', 'from'], ['field', 'to']], { path: ['to'] }));
  const schema = ${hasRules} ? Range : Fields;
  const issues = (one, input) => v.safeParse(one, input).issues?.map((issue) => [v.getDotPath(issue), issue.message]);
  for (const input of [{ from: 1, to: 2 }, { from: 3, to: 2 }, { to: 0 }])
    assert.deepEqual(issues(load(fromValibot(schema)), input), issues(schema, input));

  const damaged = (document, from, to) => JSON.parse(JSON.stringify(document).replace(from, to));
  assert.throws(() => load(damaged(fromValibot(Fields), '"requirement":1', '"requirement":[]')), /entries.to.pipe\\[0].requirement: is an array/);
  assert.throws(() => load(damaged(fromValibot(Range), '"field","to"', '"field","end"')), ${hasRules} ? /no field "end"/ : /rule\\(\\) is not among/);`;

export function checkBundles(folder) {
  const bundle = (contents, external = []) =>
    buildSync({
      stdin: { contents, resolveDir: folder },
      external,
      format: 'esm',
      bundle: true,
      minify: true,
      write: false,
      logOverride: { 'ignored-bare-import': 'error' },
    }).outputFiles[0].contents;

  const entries = ['', '/utils', '/compile', '/openapi', '/compat'];
  bundle(entries.map((entry) => `export * from 'belikto${entry}';`).join(''), ['valibot']);

  const tooLarge = [];
  for (const { name, source, external, most, hasRules } of BUNDLES) {
    const code = bundle(source, external);
    writeFileSync(join(folder, 'bundle.mjs'), code);
    run(folder, process.execPath, ['--input-type=module'], { input: exercise(hasRules) });
    const { length } = gzipSync(code);
    console.log(`${name}: ${length} bytes gzipped`);
    if (length > most) tooLarge.push(`${name} is over ${most} bytes`);
  }
  assert.deepEqual(tooLarge, []);
}
