import { BeliktoError, type ErrorCode, type Path } from '../../document/errors.ts';
import type { GenerateOptions } from '../options.ts';
import type { Progress, RunResult } from './result.ts';
import type { Settings } from './settings.ts';

/** What the worker is started for: a run of the generator, or reading a config file. */
export type Task = { settings: Settings } | { config: string };

/** A config file as plain data. */
export interface ConfigContents {
  readonly jobs: readonly { readonly options: GenerateOptions; readonly hasHooks: boolean }[];
  /** The file itself and what it imports. */
  readonly dependencies: readonly string[];
}

/** What the worker tells the process that started it. */
export type Message =
  | { progress: Progress }
  | { read: string }
  | { result: RunResult | ConfigContents }
  | { refusal: BeliktoError };

interface ErrorFields {
  readonly code: ErrorCode;
  readonly path: Path;
  readonly reason: string;
  readonly message: string;
}

/** Messages travel as JSON, which would lose an error's class and message, and a limit of Infinity. */
export function packMessage(message: Message | Task): string {
  return JSON.stringify(message, (_, value) => {
    if (value instanceof BeliktoError) return { ...value, message: value.message };
    return value === Infinity ? Number.MAX_VALUE : value;
  });
}

/** The reverse of `packMessage`. */
export function unpackMessage(text: string): Message {
  return JSON.parse(text, (_, value) => (value?.name === 'BeliktoError' ? revive(value) : value));
}

function revive({ code, path, reason, message }: ErrorFields): BeliktoError {
  return Object.assign(new BeliktoError(code, path, reason), { message });
}
