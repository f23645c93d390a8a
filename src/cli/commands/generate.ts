import process from 'node:process';
import type { Arguments } from '../arguments.ts';
import { generate } from '../jobs/generate.ts';

/** `belikto [files…]`. In watch mode, it runs until the process is told to stop. */
export async function runGenerate({ flags, positionals }: Arguments): Promise<boolean> {
  const options = { ...flags, files: positionals };
  if (!flags.watch) return (await generate(options)).ok;
  // A signal during the first run ends the process, whose exit takes the worker with it.
  const stopped = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
  const watcher = await Promise.race([generate({ ...options, watch: true }), stopped]);
  await stopped;
  await watcher?.close();
  return true;
}
