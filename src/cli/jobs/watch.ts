import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { BeliktoError } from '../../document/errors.ts';
import { isInside } from '../../generator/paths.ts';
import { reportError } from '../report-error.ts';
import { note } from '../terminal.ts';
import { createPlan } from './find-jobs.ts';
import { runAndReport } from './report.ts';
import type { RunResult, Watcher } from './result.ts';
import type { Settings } from './settings.ts';

/** Long enough for an editor's "save all" or a branch switch to cause a single run. */
const SETTLE_MILLISECONDS = 100;

/** Generates now and after every change to an input, or to a file that an input imports. */
export async function watchSources(settings: Settings): Promise<Watcher> {
  const session = new Session(settings);
  const { ok, files, warnings } = await session.start();
  if (!settings.quiet) note('Watching for changes.');
  return { ok, files, warnings, close: () => session.close() };
}

/** Turns the changes of files into runs, one at a time. */
class Session {
  readonly #settings: Settings;
  readonly #watcher: FSWatcher;
  /** The paths that changed since the last run was decided on. */
  readonly #changed = new Set<string>();
  /** The files whose change calls for a run. */
  #dependencies = new Set<string>();
  #last: RunResult = { ok: false, files: [], warnings: [], dependencies: [] };
  #queue = Promise.resolve();
  #running: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  constructor(settings: Settings) {
    this.#settings = settings;
    const roots = createPlan(settings).patterns.map(({ base, file }) => file ?? base);
    const isNeeded = (path: string): boolean =>
      [...roots, ...this.#dependencies].some((needed) => isInside(path, needed));
    this.#watcher = watch(roots, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => /^(node_modules$|\.)/.test(basename(path)) && !isNeeded(path),
    });
    this.#watcher.on('all', (_, path) => this.#onChange(path));
    this.#watcher.on('error', (error) => note(`warning: changes may be missed: ${error}`));
  }

  async start(): Promise<RunResult> {
    await new Promise<void>((resolve) => this.#watcher.once('ready', resolve));
    this.#queue = this.#queue.then(() => this.#run());
    await this.#queue;
    return this.#last;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#running?.abort();
    await Promise.all([this.#watcher.close(), this.#queue]);
  }

  #onChange(path: string): void {
    if (this.#isOutput(path)) return;
    this.#changed.add(path);
    // The run under way is out of date, and may be stuck in the very loop that this change mends.
    if (this.#dependencies.has(path)) this.#running?.abort();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#queue = this.#queue.then(() => (this.#takeChanges() ? this.#run() : undefined));
    }, SETTLE_MILLISECONDS);
  }

  #isOutput(path: string): boolean {
    return this.#last.files.some(({ output, status }) => output === path && status !== 'failed');
  }

  /** Forgets the changes so far, and tells whether they call for a run. */
  #takeChanges(): boolean {
    // A new output is known as one only once its run has ended.
    const paths = [...this.#changed].filter((path) => !this.#isOutput(path));
    this.#changed.clear();
    if (this.#closed || !paths.length) return false;
    // After a failure, any file may be the one that was missing.
    if (!this.#last.ok || paths.some((path) => this.#dependencies.has(path))) return true;
    return this.#sources().some((source) => !this.#dependencies.has(source));
  }

  #sources(): string[] {
    return createPlan(this.#settings).jobs.map(({ source }) => source);
  }

  async #run(): Promise<void> {
    const started = Date.now();
    const known = new Set([...this.#dependencies, ...this.#sources()]);
    this.#dependencies = known;
    this.#running = new AbortController();
    try {
      this.#last = await runAndReport(this.#settings, this.#running.signal);
    } catch (error) {
      this.#last = { ...this.#last, ok: false };
      if (this.#running.signal.aborted) return;
      if (error instanceof BeliktoError) reportError(error);
      else note(`error: ${error}`);
    }
    if (this.#closed) return;
    const { ok, dependencies } = this.#last;
    // A source that fails to load has not got to all of its imports.
    this.#dependencies = new Set([...(ok ? [] : known), ...dependencies]);
    const added = dependencies.filter((file) => !known.has(file));
    this.#watcher.add(added);
    // Nothing watched these while they were being read.
    for (const file of added) if (changedSince(file, started)) this.#onChange(file);
  }
}

function changedSince(file: string, time: number): boolean {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // A file from a machine whose clock is ahead has not changed just now.
  return changed > time && changed <= Date.now();
}
