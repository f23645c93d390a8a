import { Console } from 'node:console';
import process from 'node:process';
import { systemFault } from '../generator/paths.ts';
import { fileError } from '../generator/place.ts';

type Write = (text: string, done: (error?: Error | null) => void) => unknown;

/** The real stdout, once `reserveStdout` has taken it from everyone else. */
let reserved: Write | undefined;

/**
 * Keeps stdout for results. Sources are executed, and what they log (dotenv's banner, say) would
 * end up in the middle of a piped document.
 */
export function reserveStdout(): void {
  reserved = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // Deno's and Bun's consoles do not write through `process.stdout`.
  const { log, info, debug, dir, table } = new Console(process.stderr);
  // Under --frozen-intrinsics this fails without throwing, and Node's console needs none of it.
  for (const [name, method] of Object.entries({ log, info, debug, dir, table }))
    Reflect.defineProperty(console, name, { value: method, writable: true });
}

/** Writes a result to stdout. Resolves once it is handed over, so that exiting cuts nothing off. */
export async function print(text: string): Promise<void> {
  const write: Write = reserved ?? process.stdout.write.bind(process.stdout);
  try {
    await new Promise<void>((resolve, reject) =>
      write(text, (error) => (error ? reject(error) : resolve())),
    );
  } catch (error) {
    // `belikto … | head` is no failure, but a full disk is.
    if (/^(EPIPE|ERR_STREAM_DESTROYED)$/.test((error as NodeJS.ErrnoException).code ?? '')) return;
    throw fileError('stdout', `cannot be written: ${systemFault(error)}.`);
  }
}

/** Writes a line that is not a result to stderr. */
export function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Ends the process once stderr has drained, whatever handles a source left open. */
export function exit(code: number): void {
  process.stderr.write('', () => process.exit(code));
}

/** Escapes control characters, so that text from a file cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** `1 file`, `2 files`. */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `a, b or c`. */
export function oneOf(choices: readonly string[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(choices);
}
