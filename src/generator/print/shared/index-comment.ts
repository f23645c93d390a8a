import { createHash } from 'node:crypto';

/** An export of the shared module: its name, then those of its output and its input type. */
export type IndexedNames = readonly [name: string, ...types: string[]];

/** By a digest of what it stands for: each export of the shared module. */
export type SharedIndex = ReadonlyMap<string, IndexedNames>;

const HEADING =
  '// With this index, a run on some of the sources knows what it can import from here.';
const PREFIX = '// index: ';

export function digestOf(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 10);
}

/** The comment that ends the shared module. Unlike its code, no formatter changes it. */
export function printIndex(index: SharedIndex): string {
  const items = [...index].map(([digest, names]) => `${names.join('/')}=${digest}`);
  const lines = items.join(' ').match(/\S.{0,88}(?= |$)|\S+/g) ?? [];
  return [HEADING, ...lines.map((line) => PREFIX + line)].join('\n');
}

export function readIndex(code: string): SharedIndex {
  const lines = code
    .slice(code.lastIndexOf(HEADING))
    .split(/\r?\n/)
    .filter((line) => line.startsWith(PREFIX));
  const items = lines.join(' ').matchAll(/(\S+)=(\w+)/g);
  return new Map(
    [...items].map(([, names = '', digest = '']) => [digest, names.split('/') as [string]]),
  );
}

/** Whether a file's text is that of a shared module. */
export function hasIndex(code: string): boolean {
  return code.includes(HEADING);
}
