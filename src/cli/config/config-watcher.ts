import { dirname } from 'node:path';
import type { RunResult } from '../jobs/result.ts';
import { type Settings, toSettings } from '../jobs/settings.ts';
import type { WorkerOptions } from '../jobs/spawn.ts';
import { WatchSession } from '../jobs/watch-session.ts';
import type { GenerateOptions } from '../options.ts';
import { loadJobs } from './config-jobs.ts';
import { JobQueue, type RunJob } from './job-queue.ts';

/** What a watcher does with its jobs. It prints nothing itself. */
export interface JobHandlers {
  readonly run: RunJob;
  /** Hears of a config file that does not load, and of a run that gave no result. */
  onError(error: unknown): void;
  /** Hears, after every run, of all that is wrong now, in any job. */
  onFailures?(failures: readonly unknown[]): void;
}

/** Watches the jobs of a config file, and starts them anew when it or what it imports changes. */
export class ConfigWatcher {
  readonly #flags: GenerateOptions;
  readonly #handlers: JobHandlers;
  readonly #configSession: WatchSession | undefined;
  #jobSessions: WatchSession[] = [];
  /** By job, and under `config` for the file itself. */
  readonly #failures = new Map<Settings | 'config', readonly unknown[]>();
  #firstRuns: Promise<unknown> | undefined;

  /** Without a config file, `flags` are the only job. */
  constructor(config: string | undefined, flags: GenerateOptions, handlers: JobHandlers) {
    this.#flags = { ...flags, watch: true };
    this.#handlers = handlers;
    if (config === undefined) return;
    // To a session, the config file is an input like any other, with its imports.
    this.#configSession = new WatchSession(toSettings({ cwd: dirname(config), files: config }), {
      run: (options) => this.#reload(config, options),
      onError: (error) => this.#fail('config', error),
    });
  }

  /** Resolves once every job has run. */
  async start(): Promise<void> {
    if (this.#configSession) await this.#configSession.start();
    else this.#watchJobs([toSettings(this.#flags)]);
    await this.#firstRuns;
  }

  /** Stops watching, and stops a run that is under way. */
  async close(): Promise<void> {
    await this.#configSession?.close();
    await this.#closeJobs();
  }

  async #reload(config: string, options: WorkerOptions): Promise<RunResult> {
    await this.#closeJobs();
    const { jobs, dependencies } = await loadJobs(config, this.#flags, options);
    this.#watchJobs(jobs);
    return { ok: true, files: [], warnings: [], schemaCount: 0, dependencies };
  }

  #watchJobs(jobs: readonly Settings[]): void {
    const queue = new JobQueue(jobs, this.#handlers.run);
    const sessions = jobs.map(
      (job) =>
        new WatchSession(job, {
          run: async (options) => {
            const result = await queue.run(job, options);
            this.#settle(
              job,
              result.files.flatMap(({ errors }) => errors),
            );
            return result;
          },
          onError: (error) => this.#fail(job, error),
        }),
    );
    this.#jobSessions = sessions;
    this.#firstRuns = sessions.reduce<Promise<unknown>>(
      (earlier, session) => earlier.then(() => session.start()),
      Promise.resolve(),
    );
  }

  async #closeJobs(): Promise<void> {
    await Promise.all(this.#jobSessions.map((session) => session.close()));
    this.#failures.clear();
  }

  #fail(place: Settings | 'config', error: unknown): void {
    this.#handlers.onError(error);
    this.#settle(place, [error]);
  }

  #settle(place: Settings | 'config', failures: readonly unknown[]): void {
    this.#failures.set(place, failures);
    this.#handlers.onFailures?.([...this.#failures.values()].flat());
  }
}
