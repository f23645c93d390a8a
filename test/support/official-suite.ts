import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Draft } from '../../src/index.ts';

/** One schema of the official JSON Schema Test Suite, with its tests. */
export interface Group {
  description: string;
  schema: unknown;
  tests: { description: string; data: unknown; valid: boolean }[];
}

/** The draft of each folder of required tests. */
export const DRAFT_FOLDERS: Readonly<Record<string, Draft>> = {
  'tests/draft4': 'draft-04',
  'tests/draft6': 'draft-06',
  'tests/draft7': 'draft-07',
  'tests/draft2019-09': 'draft-2019-09',
  'tests/draft2020-12': 'draft-2020-12',
};

/** The JSON files of a folder, parsed, by their paths in it. */
export function readFolder<TJson>(
  folder: string,
  recursive = false,
): [name: string, json: TJson][] {
  return readdirSync(folder, { recursive, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => [
      name.replaceAll('\\', '/'),
      JSON.parse(readFileSync(join(folder, name), 'utf8')),
    ]);
}

/** The schemas that the suite's references reach, by address. */
export function readRemotes(suite: string): Map<string, unknown> {
  const remotes = readFolder(join(suite, 'remotes'), true);
  return new Map(remotes.map(([name, json]) => [`http://localhost:1234/${name}`, json]));
}
