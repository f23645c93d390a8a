import { whileAssigned } from './while-replaced.ts';

/** A call in a stack trace. */
export interface Frame {
  /** The function's name, as the engine gives it. */
  readonly name: string;
  /** The file, line and column. It tells functions apart even in a minified bundle. */
  readonly position: string;
}

function listCalls(_: unknown, calls: readonly object[]): string {
  return calls.join('\n');
}

/** Whether no formatter of the application's, which may leave calls out, writes stack traces. */
function isFormatPlain(): boolean {
  const { prepareStackTrace: format } = Error as { prepareStackTrace?: unknown };
  // The latter is the default of Node and Bun.
  return typeof format !== 'function' || format.name === 'ErrorPrepareStackTrace';
}

/**
 * Runs `body` with stack traces that list every call, up to a limit. `body` does not run if the
 * application formats them in a way that cannot be set aside.
 */
export function withWholeTraces(body: () => void): void {
  const formatted = (): void => {
    if (!whileAssigned(Error, 'prepareStackTrace', listCalls, body) && isFormatPlain()) body();
  };
  if (!whileAssigned(Error, 'stackTraceLimit', 64, formatted)) formatted();
}

/** The calls of a stack trace that have a position, latest first. */
export function framesOf(stack: unknown): Frame[] {
  return (typeof stack === 'string' ? stack.split('\n') : []).flatMap((line) => {
    // `name (position)` in V8, `name@position` elsewhere, or only the position.
    const [, name = '', position] = /^(?:(.*?)(?: \(|@))?(.*:\d+)\)?$/.exec(line) ?? [];
    return position ? { name, position } : [];
  });
}

export function fileOf({ position }: Frame): string {
  return position.replace(/(:\d+)+$/, '');
}

/** Whether `frames` has the calls of `part` from `start` on. */
export function hasFramesAt(
  frames: readonly Frame[],
  part: readonly Frame[],
  start: number,
): boolean {
  return part.every(({ position }, index) => frames[start + index]?.position === position);
}
