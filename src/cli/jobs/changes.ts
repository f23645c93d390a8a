import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { ancestors, isInside, realPath } from '../../generator/paths.ts';
import { matchPattern } from '../globs.ts';
import { readHeader } from '../header.ts';
import { createPlan, type Plan } from './find-jobs.ts';
import type { RunResult } from './result.ts';
import type { Settings } from './settings.ts';

/** What an import or a `$ref` can lead to. */
const LOADABLE = '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json,jsonc,yaml,yml}';

/** FAT, the coarsest file system in use, rounds times to two seconds. */
const COARSE_MILLISECONDS = 2000;

/**
 * Tells whether files differ from what the last run saw, by comparing them with how they were
 * before it. A watcher's events cannot tell that: it takes time to start on a file, and it misses
 * a folder that is replaced, or anything at all on some mounted drives.
 */
export class ChangeDetector {
  readonly #settings: Settings;
  /** The state of each file before the last run, or `undefined` if it changed during that run. */
  #states = new Map<string, string | undefined>();
  #inputs: readonly string[] = [];
  #dependencies = new Set<string>();
  #failed = false;
  #started = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Call this before a run reads anything. */
  beforeRun(): void {
    this.#started = Date.now();
    const plan = createPlan(this.#settings);
    this.#inputs = inputsOf(plan);
    const files = [...this.#inputs, ...this.#otherFiles(plan)];
    this.#states = new Map(files.map((file) => [file, stateOf(file)]));
  }

  /** Call this when the run under way reads a file. */
  onRead(file: string): void {
    this.#dependencies.add(file);
    // A generated file may be one that this run is about to write. `afterRun` settles that.
    if (!this.#states.has(file) && !readHeader(file))
      this.#states.set(file, stateAt(this.#started, file));
  }

  /** Call this after a run, without a result if it gave none. */
  afterRun(result: RunResult | undefined): void {
    this.#failed = !result?.ok;
    // A source that fails to load has not got to all of its imports.
    const earlier = this.#failed ? this.#dependencies : [];
    this.#dependencies = new Set([...earlier, ...(result?.dependencies ?? [])]);
    const files = [...this.#inputs, ...this.#otherFiles(createPlan(this.#settings))];
    this.#states = new Map(
      files.map((file) => [file, this.#states.get(file) ?? stateAt(this.#started, file)]),
    );
  }

  /** Whether another run could give another result. */
  hasChanges(): boolean {
    if ([...this.#states.keys()].some((file) => this.#differs(file))) return true;
    const plan = createPlan(this.#settings);
    const known = new Set(this.#inputs);
    if (inputsOf(plan).some((file) => !known.has(file))) return true;
    return this.#failed && this.#otherFiles(plan).some((file) => !this.#states.has(file));
  }

  /** Whether a file has changed that the run under way is known to read. */
  isRunOutdated(): boolean {
    return [...this.#inputs, ...this.#dependencies].some(
      (file) => this.#states.has(file) && this.#differs(file),
    );
  }

  #differs(file: string): boolean {
    return this.#states.get(file) !== stateOf(file);
  }

  /** What matters beside the inputs. After a failure, any file may be the one that mends it. */
  #otherFiles(plan: Plan): string[] {
    const files = [...this.#dependencies, ...(this.#failed ? this.#projectFiles(plan) : [])];
    return files.filter((file) => !isOutput(file, plan));
  }

  #projectFiles({ patterns }: Plan): string[] {
    const { cwd } = this.#settings;
    const folders = [...patterns.map(({ base }) => base), ...[...this.#dependencies].map(dirname)];
    // A folder above the project, such as that of a shared tsconfig.json, may hold any amount.
    const beside = folders.filter((folder) => !isInside(cwd, folder) && !isInside(folder, cwd));
    return [...new Set([cwd, ...beside])].flatMap((base) =>
      matchPattern({ text: '', base, rest: LOADABLE }, cwd),
    );
  }
}

function inputsOf({ jobs }: Plan): string[] {
  return jobs.map(({ source }) => source);
}

/** Whether these very jobs wrote a file. The output of others is a file like any other. */
function isOutput(file: string, plan: Plan): boolean {
  const source = readHeader(file)?.source;
  return source !== undefined && realPath(plan.outputOf(source)) === realPath(file);
}

/** A text that changes whenever the file is written, replaced, created or deleted. */
function stateOf(file: string): string {
  try {
    const stats = statSync(file);
    const { ino, size, mtimeMs, ctimeMs } = stats;
    // Where times are whole seconds, two edits in a row can have the same.
    const isCoarse = ctimeMs % 1000 === 0 && stats.isFile();
    const content = isCoarse && createHash('sha256').update(readFileSync(file)).digest('hex');
    return `${ino} ${size} ${mtimeMs} ${ctimeMs} ${content}`;
  } catch {
    return 'unreadable';
  }
}

/** The state that a file had at an earlier time, if it cannot have changed since. */
function stateAt(time: number, file: string): string | undefined {
  const state = stateOf(file);
  try {
    // Deleting a file changes its folder. Unlike mtime, ctime is not carried over by a move.
    const { ctimeMs } = statSync(ancestors(file).find(existsSync) ?? file);
    const latest = ctimeMs % 1000 === 0 ? ctimeMs + COARSE_MILLISECONDS : ctimeMs;
    return Math.floor(latest) <= time ? state : undefined;
  } catch {
    return undefined;
  }
}
