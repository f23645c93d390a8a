import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, onTestFinished, vi } from 'vitest';
import { readConfig } from '../../../src/cli/config/load-config.ts';
import { runGenerator } from '../../../src/cli/jobs/run.ts';
import * as worker from '../../../src/cli/jobs/spawn.ts';
import { main } from '../../../src/cli/main.ts';
import { createFolder } from './folder.ts';

const checkout = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const linkPackages = (folder) =>
  symlinkSync(checkout('node_modules'), join(folder, 'node_modules'), 'junction');

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' '));

let bundled: string | undefined;
afterAll(() => bundled && rmSync(bundled, { recursive: true }));

/** The folder of the CLI, bundled on first use. */
export function dist() {
  if (bundled) return bundled;
  bundled = mkdtempSync(join(tmpdir(), 'belikto-dist-'));
  linkPackages(bundled);
  writeFileSync(join(bundled, 'package.json'), '{ "type": "module" }');
  buildSync({
    entryPoints: {
      bin: checkout('src/cli/bin.ts'),
      cli: checkout('src/cli/index.ts'),
      vite: checkout('src/cli/vite/index.ts'),
      worker: checkout('src/cli/jobs/worker.ts'),
    },
    outdir: bundled,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return bundled;
}

/** Runs `belikto` in this process, in any folder. */
export async function runHere(cwd, args, input = '') {
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    vi.spyOn(process[name], 'write').mockImplementation((text, done) => {
      output[name] += text;
      done?.();
      return true;
    });
  }
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)]));
  vi.spyOn(worker, 'runInWorker').mockImplementation((settings) => runGenerator(settings));
  vi.spyOn(worker, 'readConfigInWorker').mockImplementation((file) => readConfig(file, {}));
  const before = process.cwd();
  try {
    process.chdir(cwd);
    return { status: await main(args), ...output };
  } finally {
    process.chdir(before);
    vi.restoreAllMocks();
  }
}

/** A user's project with the packages installed, in which the real CLI can be run. */
export function createProject(files = {}) {
  const folder = createFolder({ 'package.json': { type: 'module' }, ...files });
  linkPackages(folder.root);
  const node = (args, input = '') =>
    spawnSync(process.execPath, args, {
      cwd: folder.root,
      input,
      encoding: 'utf8',
      timeout: 60_000,
      maxBuffer: 2 ** 26,
    });
  const command = (line) => [join(dist(), 'bin.js'), ...wordsOf(line)];
  return {
    ...folder,
    /** Runs `belikto` in this process, which is quick. A string is split at its spaces. */
    run: (line, input = '', below = '') =>
      runHere(
        folder.path(below),
        wordsOf(line),
        typeof input === 'object' ? JSON.stringify(input) : input,
      ),
    /** Runs the real program, for what only shows in a process of its own. */
    spawn: (line, input) => node(command(line), input),
    /** Runs an ES module in the project, and parses the JSON that it logs. */
    evaluate(code) {
      const { stdout, stderr, status } = node(['--input-type=module', '--eval', code]);
      if (status !== 0) throw new Error(stderr);
      return JSON.parse(stdout);
    },
    /** Starts `belikto` without waiting for it. */
    start(line) {
      const child = spawn(process.execPath, command(line), { cwd: folder.root });
      onTestFinished(() => void child.kill());
      const running = {
        child,
        stderr: '',
        exited: new Promise((resolve) => child.on('close', resolve)),
      };
      child.stderr.on('data', (chunk) => {
        running.stderr += chunk;
      });
      return running;
    },
  };
}

/** A source module that exports the given Valibot code by name. */
export function source(exports, prelude = '') {
  const lines = Object.entries(exports).map(([name, code]) =>
    name === 'default' ? `export default ${code};` : `export const ${name} = ${code};`,
  );
  return ["import * as v from 'valibot';", prelude, ...lines, ''].join('\n');
}
