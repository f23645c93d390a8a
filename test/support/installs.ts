// Projects outside the checkout, with packages installed as a user would install them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

export const root = resolve(import.meta.dirname, '../..');
/** Holds all the projects. Whoever imports this module removes it. */
export const scratch = mkdtempSync(join(tmpdir(), 'belikto package é '));
export const tool = (name) => join(root, 'node_modules/.bin', name);

/** A function that makes its value at the first call. */
export function once(make) {
  let value: unknown;
  return () => {
    value ??= make();
    return value;
  };
}

/** Runs a command and gives its output. `node` is the Node that scripts such as npm start on. */
export function run(cwd, command, args, { input = '', node = process.execPath } = {}) {
  const env = {
    ...process.env,
    PATH: dirname(node) + delimiter + process.env.PATH,
    NO_COLOR: '1',
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
  };
  return execFileSync(command, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });
}

/** The path of the built and packed package. */
export const tarball = once(() => {
  run(root, 'npm', ['pack', '--pack-destination', scratch]);
  return join(scratch, `belikto-${manifest.version}.tgz`);
});

/** A project with the packages, the demo's tables and the scripts of checks/package. */
export function project(name, packages, node) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', ['install', ...packages], { node });
  cpSync(join(root, 'checks/package'), folder, { recursive: true });
  cpSync(join(root, 'fixtures/demo/src'), join(folder, 'src'), { recursive: true });
  cpSync(join(root, 'fixtures/demo/validate.mjs'), join(folder, 'validate.mjs'));
  return folder;
}

/** The path of a version of Node, from the package that the install script of `node` would get. */
export function installNode(version) {
  const { platform, arch } = process;
  const name = `node-${platform === 'darwin' && arch === 'arm64' ? 'bin-' : ''}${platform}-${arch}`;
  const folder = project(`node-${version}`, ['--ignore-scripts', `${name}@${version}`]);
  const node = join(folder, 'node_modules', name, 'bin/node');
  assert.equal(run(folder, 'node', ['--version'], { node }).trim(), `v${version}`);
  return node;
}
