import type { GenerateOptions } from '../options.ts';
import { runAndReport } from './report.ts';
import type { GenerateResult, Watcher } from './result.ts';
import { toSettings } from './settings.ts';

/** Generates, and again on every change until `close` is called. Resolves after the first run. */
export function generate(options: GenerateOptions & { watch: true }): Promise<Watcher>;
/**
 * Does what the `belikto` command does, and prints the same lines. Sources are executed in a
 * process of their own, so each call sees them afresh and nothing of them stays behind.
 *
 * A file that fails does not stop the others: it is listed in the result, whose `ok` is then
 * `false`. Wrong options and a glob that matches nothing reject with a `BeliktoError`.
 *
 * @example
 * const { ok } = await generate({ include: 'src/db/schema/*.ts', outDir: 'src/generated' });
 */
export function generate(options: GenerateOptions): Promise<GenerateResult>;
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  const settings = toSettings(options);
  if (settings.watch) return (await import('./watch.ts')).watchAndReport(settings);
  const { ok, files, warnings } = await runAndReport(settings);
  return { ok, files, warnings };
}
