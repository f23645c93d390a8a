import process from 'node:process';
import type { Arguments } from '../arguments.ts';
import { generate } from '../jobs/generate.ts';

/** `belikto [files…]`. In watch mode, it runs until the process is told to stop. */
export async function runGenerate({ flags, positionals }: Arguments): Promise<boolean> {
  const options = { ...flags, files: positionals };
  if (!flags.watch) return (await generate(options)).ok;
  const watcher = await generate({ ...options, watch: true });
  await new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  await watcher.close();
  return true;
}
