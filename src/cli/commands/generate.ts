import process from 'node:process';
import { BeliktoError } from '../../document/errors.ts';
import type { Arguments } from '../arguments.ts';
import { configFor, loadJobs } from '../config/config-jobs.ts';
import { JobQueue } from '../config/job-queue.ts';
import { runAndReport } from '../jobs/report.ts';
import { checkOptions, type Settings, toSettings } from '../jobs/settings.ts';
import type { GenerateOptions } from '../options.ts';
import { reportError, reportFailure } from '../report-error.ts';
import { note } from '../terminal.ts';

/** `belikto [files…]`: the job that the flags describe or, without inputs, the config file's jobs. */
export async function runGenerate({ flags, positionals }: Arguments): Promise<boolean> {
  const { config: named, ...given } = flags;
  const options = { ...given, files: positionals };
  checkOptions(options);
  const config = configFor(options, named);
  if (options.watch) return watchUntilStopped(config, options);
  if (!config) return (await runAndReport(toSettings(options))).ok;
  const { jobs } = await loadJobs(config, options);
  return jobs.some(({ watch }) => watch) ? watchUntilStopped(config, options) : runAll(jobs);
}

/** A job that fails does not stop the others. */
async function runAll(jobs: readonly Settings[]): Promise<boolean> {
  const queue = new JobQueue(jobs, runAndReport);
  let ok = true;
  for (const job of jobs) {
    try {
      if (!(await queue.run(job)).ok) ok = false;
    } catch (error) {
      if (!(error instanceof BeliktoError)) throw error;
      reportError(error);
      ok = false;
    }
  }
  return ok;
}

async function watchUntilStopped(
  config: string | undefined,
  options: GenerateOptions,
): Promise<boolean> {
  const stopped = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
  const { ConfigWatcher } = await import('../config/config-watcher.ts');
  const watcher = new ConfigWatcher(config, options, { run: runAndReport, onError: reportFailure });
  const hasStarted = await Promise.race([watcher.start().then(() => true), stopped]);
  if (hasStarted && !options.quiet) note('Watching for changes.');
  await stopped;
  await watcher.close();
  return true;
}
