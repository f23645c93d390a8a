import { Buffer } from 'node:buffer';
import { createReadStream, existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import process from 'node:process';
import { withinStack } from '../../document/limits.ts';
import { decodeText } from '../../generator/load/decode-text.ts';
import { displayPath, systemFault } from '../../generator/paths.ts';
import { errorsIn, fileError } from '../../generator/place.ts';
import { type Bounds, pastBound } from './bounds.ts';
import { parseJson } from './json.ts';

/** Something to read: a file, the text of an argument or, with neither, stdin. */
export interface Input {
  /** What messages call it. */
  readonly name: string;
  readonly file?: string;
  readonly text?: string;
}

/** A value of an input. Where an input holds several, the name tells them apart. */
export interface NamedValue {
  readonly name: string;
  readonly value: unknown;
}

type Syntax = 'json' | 'lines' | 'yaml';

const SYNTAXES: Record<string, Syntax> = {
  '.json': 'json',
  '.jsonc': 'json',
  '.jsonl': 'lines',
  '.ndjson': 'lines',
  '.yaml': 'yaml',
  '.yml': 'yaml',
};

/** No encoding takes more, so a longer stream is past the limit before it is decoded. */
const BYTES_PER_CHARACTER = 4;

/** Whether a file's ending says that it holds JSON or YAML. */
export function isDataFile(file: string): boolean {
  return extname(file).toLowerCase() in SYNTAXES;
}

/** The input for a path, absolute or relative to `cwd`. */
export function fileInput(path: string, cwd: string): Input & { readonly file: string } {
  const file = resolve(cwd, path);
  return { name: displayPath(file, cwd), file };
}

/** What a command-line argument stands for: `-`, a file, or JSON written in place. */
export function argumentInput(argument: string, cwd: string): Input {
  if (argument === '-') return { name: 'stdin' };
  const input = fileInput(argument, cwd);
  if (existsSync(input.file)) return input;
  if (/^https?:\/\//i.test(argument)) {
    throw fileError(
      argument,
      'belikto never uses the network. Download the file, and pass its path.',
    );
  }
  const isJson = /^\s*([{["].*|-?\d[\d.eE+-]*|true|false|null)\s*$/s.test(argument);
  // A missing `[id].json` is a path, though it starts as JSON does.
  return isJson && !/\.[a-z]+$/i.test(argument) ? { name: 'inline JSON', text: argument } : input;
}

/** Reads every value of an input: one, or the lines of JSON Lines, or a YAML file's documents. */
export async function readValues(input: Input, bounds: Bounds): Promise<NamedValue[]> {
  const { name } = input;
  const text = (input.text ?? decodeText(await readBytes(input, bounds), name)).replace(
    /\r\n?/g,
    '\n',
  );
  if (text.length > bounds.size) throw pastBound(name, bounds, 'size');
  const values = /\S/.test(text) ? await parse(text, syntaxOf(input, text), name, bounds) : [];
  if (!values.length) throw fileError(name, 'the input is empty. Expected JSON or YAML.');
  return values;
}

/** Reads an input that must hold exactly one value. */
export async function readValue(input: Input, bounds: Bounds): Promise<unknown> {
  const values = await readValues(input, bounds);
  if (values.length === 1) return values[0]?.value;
  throw fileError(
    input.name,
    `expected one schema, but found ${values.length} values. Put each in a file of its own.`,
  );
}

async function readBytes({ name, file }: Input, bounds: Bounds): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of file
      ? createReadStream(file, { highWaterMark: 1 << 20 })
      : process.stdin) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > bounds.size * BYTES_PER_CHARACTER) break;
    }
  } catch (error) {
    throw fileError(name, `cannot be read: ${systemFault(error)}.`);
  }
  if (length > bounds.size * BYTES_PER_CHARACTER) throw pastBound(name, bounds, 'size');
  return Buffer.concat(chunks);
}

function syntaxOf({ file, text: inline }: Input, text: string): Syntax {
  if (inline !== undefined) return 'json';
  return (
    SYNTAXES[extname(file ?? '').toLowerCase()] ??
    (/^\s*([{[]|\/[/*])/.test(text) ? 'json' : 'yaml')
  );
}

async function parse(
  text: string,
  syntax: Syntax,
  name: string,
  bounds: Bounds,
): Promise<NamedValue[]> {
  if (/^\s*```/.test(text)) {
    throw errorsIn(name, text)(
      text.indexOf('`'),
      'this is a Markdown code fence. Remove the lines with ```.',
    );
  }
  if (syntax === 'json') return [{ name, value: await parseJson(text, name, bounds) }];
  if (syntax === 'yaml') {
    const { parseYaml } = await import('./yaml.ts');
    return withinStack(() => parseYaml(text, name, bounds)).map((value, index, all) => ({
      name: all.length > 1 ? `${name} (document ${index + 1})` : name,
      value,
    }));
  }
  if (/^\s*[[{][^\S\n]*\n/.test(text)) {
    throw fileError(
      name,
      'a value spans several lines, but JSON Lines has one a line. Name the file .json.',
    );
  }
  const values: NamedValue[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    if (/^\s*($|\/\/)/.test(line)) continue;
    values.push({
      name: `${name}:${index + 1}`,
      value: await parseJson(line, name, bounds, index + 1),
    });
  }
  return values;
}
