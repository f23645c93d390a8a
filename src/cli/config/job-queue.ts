import { existsSync } from 'node:fs';
import { isFolder } from '../../generator/paths.ts';
import { createPlan, type Job } from '../jobs/find-jobs.ts';
import type { GeneratedFile, RunResult } from '../jobs/result.ts';
import type { Settings } from '../jobs/settings.ts';
import type { WorkerOptions } from '../jobs/spawn.ts';

/** Runs one job once, and passes the options on to `runInWorker`. */
export type RunJob = (settings: Settings, options?: WorkerOptions) => Promise<RunResult>;

/**
 * Runs the jobs of a config file one at a time, since one may import what another writes, and tells
 * each which outputs are another's.
 */
export class JobQueue {
  readonly #jobs: readonly Settings[];
  readonly #runJob: RunJob;
  /** What each job's last run generated. */
  readonly #generated = new Map<Settings, readonly GeneratedFile[]>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(jobs: readonly Settings[], runJob: RunJob) {
    this.#jobs = jobs;
    this.#runJob = runJob;
  }

  /** Runs one of the jobs, after the runs that were asked for earlier. */
  run(job: Settings, options?: WorkerOptions): Promise<RunResult> {
    const result = this.#last.then(() => this.#runNow(job, options));
    this.#last = result.catch(() => {});
    return result;
  }

  async #runNow(job: Settings, options: WorkerOptions | undefined): Promise<RunResult> {
    options?.signal?.throwIfAborted();
    const others = this.#jobs.filter((other) => other !== job);
    const paths = ({ source, output }: Pick<Job, 'source' | 'output'>) => ({ source, output });
    const otherJobs = {
      planned: others.flatMap((other) => createPlan(other).jobs).map(paths),
      generated: others
        .flatMap((other) => this.#generated.get(other) ?? [])
        // A shared module, whose source is a folder, finds a free name by itself.
        .filter(({ source }) => existsSync(source) && !isFolder(source))
        .map(paths),
    };
    const result = await this.#runJob({ ...job, otherJobs }, options);
    this.#generated.set(
      job,
      result.files.filter(({ status }) => ['written', 'unchanged', 'stale'].includes(status)),
    );
    return result;
  }
}
