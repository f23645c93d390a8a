import { basename } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { isInside } from '../../generator/paths.ts';
import { ChangeDetector } from './changes.ts';
import { createPlan } from './find-jobs.ts';
import type { RunResult } from './result.ts';
import type { Settings } from './settings.ts';
import type { WorkerOptions } from './spawn.ts';

/** What a session does with its jobs. It prints nothing itself. */
export interface WatchHandlers {
  /** Runs them once, and passes the options on to `runInWorker`. */
  run(options: WorkerOptions): Promise<RunResult>;
  /** Hears of a run that gave no result. The session goes on. */
  onError(error: unknown): void;
}

/** Long enough for an editor's "save all" or a branch switch to cause a single run. */
const SETTLE_MILLISECONDS = 100;

/** The files are also compared without any event, but for at most this share of the time. */
const SWEEP = { milliseconds: 1000, share: 0.01 };

/**
 * Runs jobs again whenever their files change, one run at a time. Events only make it look sooner:
 * the `ChangeDetector` decides, so a lost event loses no edit.
 */
export class WatchSession {
  readonly #handlers: WatchHandlers;
  readonly #changes: ChangeDetector;
  readonly #watched: Set<string>;
  readonly #watcher: FSWatcher;
  #running: { controller: AbortController; done: Promise<RunResult | undefined> } | undefined;
  #settleTimer: ReturnType<typeof setTimeout> | undefined;
  #sweepTimer: ReturnType<typeof setTimeout> | undefined;
  #closed = false;
  /** Resolves once the watcher is ready, or has been closed before that. */
  readonly #ready: Promise<void>;
  #setReady = (): void => {};

  constructor(settings: Settings, handlers: WatchHandlers) {
    this.#handlers = handlers;
    this.#changes = new ChangeDetector(settings);
    this.#watched = new Set(createPlan(settings).patterns.map(({ base, file }) => file ?? base));
    const isNeeded = (path: string): boolean =>
      [...this.#watched].some((needed) => isInside(path, needed));
    this.#watcher = watch([...this.#watched], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => /^(node_modules$|\.)/.test(basename(path)) && !isNeeded(path),
    });
    this.#ready = new Promise((resolve) => {
      this.#setReady = resolve;
    });
    this.#watcher.once('ready', this.#setReady);
    this.#watcher.on('all', () => this.#lookSoon());
    // Where the system has no watchers left, sweeps still find every change.
    this.#watcher.on('error', () => {});
  }

  /** Resolves after the first run that no change cut short, to its result if it gave one. */
  async start(): Promise<RunResult | undefined> {
    await this.#ready;
    this.#sweepAfter(SWEEP.milliseconds);
    return this.#running?.done ?? this.#run();
  }

  /** Stops watching, and stops a run that is under way. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#setReady();
    clearTimeout(this.#settleTimer);
    clearTimeout(this.#sweepTimer);
    this.#running?.controller.abort();
    await Promise.all([this.#watcher.close(), this.#running?.done]);
  }

  #lookSoon(): void {
    clearTimeout(this.#settleTimer);
    if (!this.#closed) this.#settleTimer = setTimeout(() => this.#look(), SETTLE_MILLISECONDS);
  }

  #sweepAfter(milliseconds: number): void {
    if (this.#closed) return;
    this.#sweepTimer = setTimeout(() => {
      const started = performance.now();
      this.#look();
      this.#sweepAfter(Math.max(SWEEP.milliseconds, (performance.now() - started) / SWEEP.share));
    }, milliseconds);
  }

  #look(): void {
    try {
      if (!this.#running) {
        if (this.#changes.hasChanges()) void this.#run();
      } else if (this.#changes.isRunOutdated()) {
        // It may be stuck in the very loop that this change mends.
        this.#running.controller.abort();
      }
    } catch (error) {
      this.#handlers.onError(error);
    }
  }

  #run(): Promise<RunResult | undefined> {
    if (this.#closed) return Promise.resolve(undefined);
    const controller = new AbortController();
    const done = this.#attempt(controller.signal).then((result) => {
      this.#running = undefined;
      if (controller.signal.aborted) return this.#run();
      const added = result?.dependencies.filter((file) => !this.#watched.has(file)) ?? [];
      for (const file of added) this.#watched.add(file);
      this.#watcher.add(added);
      this.#lookSoon();
      return result;
    });
    this.#running = { controller, done };
    return done;
  }

  async #attempt(signal: AbortSignal): Promise<RunResult | undefined> {
    let result: RunResult | undefined;
    try {
      this.#changes.beforeRun();
      try {
        result = await this.#handlers.run({ signal, onRead: (file) => this.#changes.onRead(file) });
      } finally {
        if (!signal.aborted) this.#changes.afterRun(result);
      }
    } catch (error) {
      if (!signal.aborted) this.#handlers.onError(error);
    }
    return result;
  }
}
