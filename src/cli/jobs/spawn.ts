import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { displayPath } from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import {
  type ConfigContents,
  type Message,
  packMessage,
  type Task,
  unpackMessage,
} from './messages.ts';
import type { RunListener, RunResult } from './result.ts';
import type { Settings } from './settings.ts';

/** Most syntax trees are garbage before a young generation of this size is full. It grows on demand. */
const NODE_FLAGS = ['--max-semi-space-size=64'];

/** How a run in another process is followed and stopped. */
export interface WorkerOptions extends RunListener {
  readonly signal?: AbortSignal;
}

/**
 * Runs the generator once, in a process of its own. No runtime can unload a module, so only this
 * lets a later run see changed sources, and frees their memory and open handles.
 */
export function runInWorker(settings: Settings, options?: WorkerOptions): Promise<RunResult> {
  return inWorker({ settings }, settings.cwd, options);
}

/** Runs a config file in a process of its own, for the same reasons. */
export function readConfigInWorker(
  config: string,
  options?: WorkerOptions,
): Promise<ConfigContents> {
  return inWorker({ config }, dirname(config), options);
}

function inWorker<TResult>(
  task: Task,
  cwd: string,
  { signal, onProgress, onRead }: WorkerOptions = {},
): Promise<TResult> {
  return new Promise((resolve, reject) => {
    const [entry, ...args] = workerCommand();
    // Our own flags for Node, such as --eval or --inspect, are not meant for the worker.
    const worker = fork(entry, args, {
      cwd,
      execArgv: 'Bun' in globalThis || 'Deno' in globalThis ? [] : NODE_FLAGS,
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    const stop = (): void => void worker.kill('SIGKILL');
    process.once('exit', stop);
    signal?.addEventListener('abort', stop);
    let last: Exclude<Message, { read: string }> | undefined;
    worker.on('message', (text: string) => {
      const message = unpackMessage(text);
      if ('read' in message) return onRead?.(message.read);
      last = message;
      if ('progress' in message) onProgress?.(message.progress);
    });
    worker.on('error', reject);
    worker.on('close', (code, killedBy) => {
      process.off('exit', stop);
      if (last && 'result' in last) return resolve(last.result as TResult);
      if (last && 'refusal' in last) return reject(last.refusal);
      const file = 'config' in task ? task.config : last?.progress.file;
      const place = file ? displayPath(file, cwd) : '';
      reject(fileError(place, `the run stopped here, with ${killedBy ?? `exit code ${code}`}.`));
    });
    worker.send(packMessage(task));
  });
}

/**
 * In the package, the worker lies beside this code. From a checkout, it needs a TypeScript loader.
 */
function workerCommand(): [string, ...string[]] {
  const here = fileURLToPath(import.meta.url);
  if (!here.endsWith('.ts')) return [join(dirname(here), 'worker.js')];
  const jiti = dirname(createRequire(here).resolve('jiti/package.json'));
  return [join(jiti, 'lib/jiti-cli.mjs'), join(dirname(here), 'worker.ts')];
}
