import type { BeliktoError } from '../../document/errors.ts';

/** What a run did about a file. */
export type FileStatus =
  | 'written'
  | 'unchanged'
  /** With `check` or `dryRun`: the output is missing or out of date. */
  | 'stale'
  /** The source is gone or has no schema left, so its output was deleted. */
  | 'removed'
  /** With `check` or `dryRun`: the output would be deleted. */
  | 'obsolete'
  /** The source has nothing to generate. */
  | 'skipped'
  /** See `errors`. Any earlier output was kept. */
  | 'failed';

/** An input and its output. */
export interface GeneratedFile {
  /** The input's absolute path. For the module that the outputs share, the folder that it is in. */
  readonly source: string;
  /** The output's absolute path. */
  readonly output: string;
  readonly status: FileStatus;
  /** The names of the schemas in the output. */
  readonly exports: readonly string[];
  readonly errors: readonly BeliktoError[];
}

/** What a run did. */
export interface GenerateResult {
  /** No file failed and, with `check`, none is out of date. The command then exits with 0. */
  readonly ok: boolean;
  readonly files: readonly GeneratedFile[];
  readonly warnings: readonly string[];
}

/** The result of the first run in watch mode, and the way to stop. */
export interface Watcher extends GenerateResult {
  /** Stops watching. A run that is under way is stopped too. */
  close(): Promise<void>;
}

/** A run's result, with what the summary and watch mode need. */
export interface RunResult extends GenerateResult {
  /** Every file of the project that the run read. */
  readonly dependencies: readonly string[];
  /** The schemas in the outputs. One that several files export counts once. */
  readonly schemaCount: number;
}

/** Hears of a run while it is under way. */
export interface RunListener {
  onProgress?(progress: Progress): void;
  /** A source module is about to be read. A run that hangs tells of its files only this way. */
  onRead?(file: string): void;
}

/** How far a run is. */
export interface Progress {
  readonly phase: 'load' | 'render' | 'write';
  readonly file: string;
  readonly done: number;
  readonly total: number;
}
