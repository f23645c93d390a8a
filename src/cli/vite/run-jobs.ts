import { displayPath } from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import { loadJobs } from '../config/config-jobs.ts';
import { JobQueue, type RunJob } from '../config/job-queue.ts';
import { summarize } from '../jobs/report.ts';
import { toSettings } from '../jobs/settings.ts';
import { runInWorker } from '../jobs/spawn.ts';
import type { GenerateOptions } from '../options.ts';
import { printable } from '../terminal.ts';
import type { ViteConfig } from './vite-types.ts';

/** What running every job once came to. */
export interface Outcome {
  readonly failures: readonly unknown[];
  /** The files that were read. */
  readonly dependencies: readonly string[];
}

/** Failures as one text. */
export function messageOf(failures: readonly unknown[]): string {
  const messages = failures.map((error) => (error instanceof Error ? error.message : `${error}`));
  return printable(messages.join('\n\n'));
}

/** Runs a job, with its warnings and its summary in Vite's log. Failures are left to the caller. */
export function loggingTo(logger: ViteConfig['logger']): RunJob {
  return async (settings, options) => {
    const started = performance.now();
    const result = await runInWorker(settings, options);
    if (settings.quiet) return result;
    for (const warning of result.warnings) logger.warn(`[belikto] ${printable(warning)}`);
    for (const { status, output } of settings.verbose ? result.files : [])
      logger.info(`[belikto] ${status} ${printable(displayPath(output, settings.cwd))}`);
    logger.info(`[belikto] ${printable(summarize(result, settings, performance.now() - started))}`);
    return result;
  };
}

/** Runs every job once. Without a config file, `options` are the only job. */
export async function runOnce(
  config: string | undefined,
  options: GenerateOptions,
  runJob: RunJob,
): Promise<Outcome> {
  const failures: unknown[] = [];
  const dependencies: string[] = [];
  const onRead = (file: string): void => void dependencies.push(file);
  const flags = { ...options, watch: false };
  try {
    const jobs = config ? (await loadJobs(config, flags, { onRead })).jobs : [toSettings(flags)];
    const queue = new JobQueue(jobs, runJob);
    for (const job of jobs) {
      const result = await queue.run(job, { onRead });
      dependencies.push(...result.dependencies);
      for (const { status, output, errors } of result.files) {
        failures.push(...errors);
        if (job.check && (status === 'stale' || status === 'obsolete'))
          failures.push(fileError(displayPath(output, job.cwd), `it is ${status}. Run belikto.`));
      }
    }
  } catch (error) {
    failures.push(error);
  }
  return { failures, dependencies };
}
