import { BeliktoError, type ErrorCode, type Path } from '../../document/errors.ts';
import type { Progress, RunResult } from './result.ts';

/** What the worker tells the process that started it. */
export type Message =
  { progress: Progress } | { read: string } | { result: RunResult } | { refusal: BeliktoError };

interface ErrorFields {
  readonly code: ErrorCode;
  readonly path: Path;
  readonly reason: string;
  readonly message: string;
}

/** Messages travel as JSON, which would keep neither an error's class nor its message. */
export function packMessage(message: Message): string {
  return JSON.stringify(message, (_, value) =>
    value instanceof BeliktoError ? { ...value, message: value.message } : value,
  );
}

/** The reverse of `packMessage`. */
export function unpackMessage(text: string): Message {
  return JSON.parse(text, (_, value) => (value?.name === 'BeliktoError' ? revive(value) : value));
}

function revive({ code, path, reason, message }: ErrorFields): BeliktoError {
  return Object.assign(new BeliktoError(code, path, reason), { message });
}
