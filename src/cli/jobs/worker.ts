import process from 'node:process';
import { setFlagsFromString } from 'node:v8';
import { BeliktoError } from '../../document/errors.ts';
import { readConfig } from '../config/load-config.ts';
import { runGuarded } from '../guard.ts';
import { type Message, packMessage, type Task } from './messages.ts';
import type { RunListener } from './result.ts';
import { runGenerator } from './run.ts';

// A run is over before most optimized code has paid for its compilation, which takes up to a third
// of the CPU time. Only the V8 of Node 20 is known to have this flag.
if (process.versions.node.startsWith('20.') && !('Bun' in globalThis || 'Deno' in globalThis))
  setFlagsFromString('--interrupt-budget=2000000');

const sendText = process.send?.bind(process);
// Servers that find `process.send` report to it, taking us for their process manager.
process.send = undefined;

function send(message: Message): Promise<void> {
  return new Promise((resolve) => sendText?.(packMessage(message), () => resolve()));
}

void runGuarded(async () => {
  const task: Task = JSON.parse(await new Promise((resolve) => process.once('message', resolve)));
  const listener: RunListener = {
    onProgress: (progress) => void send({ progress }),
    onRead: (read) => void send({ read }),
  };
  try {
    const result = await ('config' in task
      ? readConfig(task.config, listener)
      : runGenerator(task.settings, listener));
    await send({ result });
  } catch (error) {
    if (!(error instanceof BeliktoError)) throw error;
    await send({ refusal: error });
  }
  return 0;
});
