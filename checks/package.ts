// Installs the package as users do, in empty projects, and uses it on each runtime.
// With the names of steps as arguments, it runs only those.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import semver from 'semver';
import manifest from '../package.json' with { type: 'json' };
import {
  installNode,
  once,
  project,
  root,
  run,
  scratch,
  tarball,
  tool,
} from '../test/support/installs.ts';
import { installRuntime } from '../test/support/runtimes.ts';
import { checkBundles } from './package/bundles.ts';

/** What someone installs who only calls `toValibot`, with belikto and Valibot. */
const MOST_PACKAGES = 22;
const DRIZZLE = ['drizzle-orm@0.45', 'drizzle-valibot@0.4'];
const BIN = 'node_modules/belikto/dist/bin.js';
const STORED =
  '{"kind":"schema","vendor":"valibot","version":1,"format":2,"node":{"type":"boolean"}}';

const packed = once(() => project('packed', [tarball(), 'valibot', ...DRIZZLE]));
const bare = once(() => project('bare', [tarball(), 'valibot']));
const deno = once(() => installRuntime('deno', scratch));

/** A project's packages by path. They include the optional ones of other platforms. */
function lockedIn(folder) {
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  return Object.entries(packages).filter(([path]) => path);
}

/** Runs the library and the CLI's main job, with the command that starts a script. */
function exerciseOn(folder, [command, ...flags]) {
  const script = (args, input) => run(folder, command, [...flags, ...args], { input });
  const belikto = (args, input) => script([BIN, ...args], input);
  script(['by-import.mjs']);
  rmSync(join(folder, 'generated'), { recursive: true, force: true });
  belikto(['--include', 'src/db/*.ts', '--outDir', 'generated', '--no-typescript']);
  assert.match(script(['validate.mjs']), /is valid\n.*is invalid/);
  assert.match(
    belikto(['convert', '-', '--to', 'code'], '{ "type": "boolean" }'),
    /v\.boolean\(\)/,
  );
  script(['watch.mjs']);
  adoptOn(folder, [command, ...flags]);
}

/** A new user's first commands, on a table with a CHECK, for which the SQL parser has to load. */
function adoptOn(folder, [command, ...flags]) {
  const app = join(folder, 'adopted');
  rmSync(app, { recursive: true });
  cpSync(join(root, 'checks/package/adopted'), app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  const script = (...args) => run(app, command, [...flags, ...args]);
  script(join(folder, BIN), 'init');
  script(join(folder, BIN), '--no-typescript');
  script(join(folder, BIN), 'openapi', 'api.yaml', '-o', 'api.mjs');
  script('verdicts.mjs');
}

function exerciseWithNode(folder, node = process.execPath) {
  exerciseOn(folder, [node]);
  run(folder, node, ['by-require.cjs']);
  assert.ok(existsSync(join(folder, 'required/schema.ts')));
}

function exerciseWithTypes(folder) {
  exerciseWithNode(folder);
  run(folder, 'npx', ['--no', '--', 'belikto', '--include', 'src/db/*.ts', '--outDir', 'typed']);
  cpSync(join(folder, 'types.ts'), join(folder, 'types.cts'));
  const strict = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022'];
  const files = [
    'types.ts',
    'types.cts',
    'builder-types.ts',
    'typed/schema.ts',
    'adopted/belikto.config.ts',
  ];
  run(folder, tool('tsc'), [...strict, ...files]);
}

const steps = {
  publint: () => run(root, tool('publint'), ['run', tarball(), '--strict']),
  /** The types resolve in every mode. */
  types: () => run(root, tool('attw'), [tarball()]),
  tarball: () => exerciseWithTypes(packed()),
  git: () =>
    exerciseWithTypes(project('git', [`git+${pathToFileURL(root)}`, 'valibot', ...DRIZZLE])),
  'valibot-1.0': () => exerciseWithTypes(project('old', [tarball(), 'valibot@1.0.0', ...DRIZZLE])),

  /** As under npx, a config file loads in a project that has neither belikto nor Valibot. */
  uninstalled() {
    const folder = join(scratch, 'uninstalled');
    mkdirSync(folder);
    cpSync(join(root, 'checks/package/adopted/api.yaml'), join(folder, 'api.yaml'));
    for (const args of [['init'], []]) run(folder, process.execPath, [join(bare(), BIN), ...args]);
    assert.match(readFileSync(join(folder, 'generated/api/api.ts'), 'utf8'), /AddNoteBody/);
  },

  /** An install is small, runs no script, and has the licences of what is bundled. */
  install() {
    const installed = lockedIn(bare()).filter(([path]) => existsSync(join(bare(), path)));
    console.log(`installed: ${installed.length} packages`);
    assert.ok(installed.length <= MOST_PACKAGES, installed.map(([path]) => path).join('\n'));
    const scripted = lockedIn(bare()).filter(([, { hasInstallScript }]) => hasInstallScript);
    assert.deepEqual(scripted, []);
    const licences = join(bare(), 'node_modules/belikto/dist/THIRD-PARTY-LICENSES.md');
    assert.match(readFileSync(licences, 'utf8'), /^## @noble\/hashes .*Copyright/ms);
  },

  /** No dependency excludes a Node that we claim, and the lowest of each range really works. */
  engines() {
    const claim = manifest.engines.node;
    const narrower = lockedIn(bare())
      .map(([path, { engines }]) => [path, engines?.node ?? '*'])
      .filter(([, range]) => !semver.subset(claim, range));
    assert.deepEqual(narrower, []);
    for (const range of claim.split('||')) {
      const { version } = semver.minVersion(range);
      const node = installNode(version);
      // npm chooses the native packages by the Node that runs it.
      const packages = ['--engine-strict', tarball(), 'valibot', ...DRIZZLE];
      exerciseWithNode(project(`on-${version}`, packages, node), node);
      console.log(`works on Node ${version}`);
    }
  },

  deno() {
    exerciseOn(packed(), [deno(), 'run', '--allow-all']);
    assert.match(run(root, deno(), ['task', 'tojson'], { input: STORED }), /"type": "boolean"/);
    assert.match(run(root, deno(), ['task', 'tocode'], { input: STORED }), /v\.boolean\(\)/);
  },
  /** JSR would take the sources, which needs an explicit type on all that an entry exports. */
  'deno-publish': () => run(root, deno(), ['publish', '--dry-run', '--allow-dirty']),
  bun: () => exerciseOn(packed(), [installRuntime('bun', scratch), '--no-install']),

  /** The library bundles for a browser, and loading stays small. */
  bundle: () => checkBundles(bare()),

  /** Converting a document loads none of what the generator needs. */
  lean() {
    const lean = join(scratch, 'lean');
    cpSync(bare(), lean, { recursive: true });
    for (const name of ['jiti', 'oxc-parser', 'oxc-resolver', 'oxc-transform', 'yaml'])
      rmSync(join(lean, 'node_modules', name), { recursive: true });
    assert.match(run(lean, process.execPath, [BIN, 'tocode'], { input: STORED }), /v\.boolean\(\)/);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);
let failed = 0;
for (const name of names) {
  try {
    assert.ok(Object.hasOwn(steps, name), `The steps are ${Object.keys(steps).join(', ')}.`);
    steps[name]();
    console.log(`ok: ${name}`);
  } catch (error) {
    failed++;
    console.log(`FAILED: ${name}\n${error.message}\n${error.stdout ?? ''}`);
  }
}
rmSync(scratch, { recursive: true });
console.log(`${names.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
