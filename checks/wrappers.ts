// Stores and compiles stacks of wrappers, a user's own among them, in each build and on each engine.
// Nothing may come out wrong, and Valibot's own stacks must give the same documents everywhere.
// Usage: npx jiti checks/wrappers.ts [pattern that the names of environments match]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../test/support/browser.ts';
import { installRuntime } from '../test/support/runtimes.ts';
import { isStatedLimit } from '../test/support/wrapper-matrix.ts';
import { writeBuilds } from './wrappers/bundles.ts';

const scratch = mkdtempSync(join(tmpdir(), 'belikto-wrappers-'));
process.once('exit', () => rmSync(scratch, { recursive: true }));
const builds = await writeBuilds(scratch);

const HIDES_ALL = "Error.prepareStackTrace = () => 'hidden';";
const HIDES_USERS = `Error.prepareStackTrace = (error, calls) =>
  [error, ...calls.filter((call) => !/matrix/.test(call))].join('\\n    at ');`;
const LOCKS =
  "Object.defineProperty(Error, 'prepareStackTrace', { writable: false, configurable: false });";

const programs = { Node: process.execPath };

function runScript(engine, file, { setup = '', flags = [] }) {
  programs[engine] ??= installRuntime(engine.toLowerCase(), scratch);
  const script = join(scratch, 'run.mjs');
  const lines = [
    "import { writeFileSync } from 'node:fs';",
    setup,
    `await import(${JSON.stringify(pathToFileURL(file))});`,
    "writeFileSync('judged.json', await globalThis.judged);",
  ];
  writeFileSync(script, lines.join('\n'));
  const start = { Node: [], Bun: ['--no-install'], Deno: ['run', '--allow-read', '--allow-write'] };
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  execFileSync(programs[engine], [...start[engine], ...flags, script], {
    cwd: scratch,
    env,
    stdio: 'pipe',
  });
  return readFileSync(join(scratch, 'judged.json'), 'utf8');
}

async function runInChromium(file) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: readFileSync(file, 'utf8'), type: 'module' });
    await page.waitForFunction('globalThis.judged !== undefined', undefined, { timeout: 120_000 });
    return await page.evaluate('globalThis.judged');
  } finally {
    await browser.close();
  }
}

/** `refusesMore`: probes are barred there, so Valibot's own stacks may be refused. */
const environments = [
  ...Object.keys(builds).map((build) => ['Node', build]),
  [
    'Node',
    'unbundled',
    { note: 'frozen intrinsics', flags: ['--frozen-intrinsics'], refusesMore: true },
  ],
  ['Node', 'unbundled', { note: 'all frames hidden', setup: HIDES_ALL }],
  ['Node', 'unbundled', { note: "users' frames hidden", setup: HIDES_USERS }],
  [
    'Node',
    'unbundled',
    { note: 'formatter locked', setup: HIDES_USERS + LOCKS, refusesMore: true },
  ],
  ['Deno', 'unbundled'],
  ['Deno', 'esbuild, minified'],
  ['Bun', 'unbundled'],
  ['Bun', 'Rollup and terser'],
  ['Bun', 'esbuild, minified', { note: 'all frames hidden', setup: HIDES_ALL }],
  ['Chromium', 'Vite'],
  ['Chromium', 'Rollup and terser'],
];

/** Whether one of Valibot's own stacks gives what it gives in unbundled Node. */
function isAsInNode(engine, { layers, document }, expected) {
  if (engine !== 'Bun') return document === expected;
  // Bun cannot tell on which side of a fallback a setting is made, and this one would notice.
  if (layers.includes('fallbackOfConfig')) return true;
  // Nor does it see a setting inside a fallback value, where that has no effect.
  return layers[0] === 'fallback' || layers[0] === 'fallbackAsync'
    ? !!document
    : document === expected;
}

const table = {};
const reference = [];
for (const [engine, build, options = {}] of environments) {
  const name = [engine, build, options.note].filter(Boolean).join(', ');
  if (reference.length && !new RegExp(process.argv[2] ?? '').test(name)) continue;
  const file = builds[build];
  const results = JSON.parse(
    engine === 'Chromium' ? await runInChromium(file) : runScript(engine, file, options),
  );
  if (!reference.length) reference.push(...results);
  const unseen = results.filter(
    (one) => one.storesWrong && isStatedLimit(one.layers, { engine, build }),
  );
  const faults = {
    'stored wrong': results.filter((one) => one.storesWrong && !unseen.includes(one)),
    'compiled wrong': results.filter((one) => one.compilesWrong),
    'unlike Node': results.filter((one, index) => {
      const { document } = reference[index];
      return (
        one.isValibots && document && !options.refusesMore && !isAsInNode(engine, one, document)
      );
    }),
  };
  const stored = results.filter((one) => one.document && !one.storesWrong).length;
  table[name] = {
    stored,
    refused: results.filter((one) => !one.document).length,
    'stated limit': unseen.length,
  };
  for (const [fault, cases] of Object.entries(faults)) {
    table[name][fault] = cases.length;
    for (const { layers } of cases.slice(0, 8))
      console.log(`${name}: ${fault}: ${layers.join(' > ')}`);
    if (cases.length) process.exitCode = 1;
  }
}
console.table(table);
// Were every stack refused, nothing would be wrong.
const short = reference.filter(({ isValibots, layers }) => isValibots && layers.length === 2);
const refused = short.filter(({ document, layers }) => !document && layers[1] !== 'pipeOfFallback');
for (const { layers } of refused) console.log(`refused: ${layers.join(' > ')}`);
if (refused.length || !short.length) process.exitCode = 1;
