import { readFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { BeliktoError } from '../../document/errors.ts';
import { decodeText } from '../../generator/load/decode-text.ts';
import {
  ancestors,
  isFolder,
  isInside,
  isSourceModule,
  systemFault,
} from '../../generator/paths.ts';
import { ParseError } from '../../generator/syntax.ts';
import { matchPattern, parsePattern } from '../globs.ts';
import { schemaPathsIn } from './drizzle-config.ts';

/** Globs, and the files that they match. Paths are absolute. */
export interface Matches {
  readonly globs: readonly string[];
  readonly files: readonly string[];
}

/** The schema files that a drizzle config names and the parts that gave none, or why it gives none at all. */
export function inputsNamedBy(
  config: string,
  root: string,
): (Matches & { leftOut: string[] }) | { fault: string } {
  let named: ReturnType<typeof schemaPathsIn>;
  try {
    named = schemaPathsIn(config, decodeText(readFileSync(config), config));
  } catch (error) {
    if (error instanceof BeliktoError) return { fault: error.reason };
    if (error instanceof ParseError) return { fault: 'it has a syntax error.' };
    return { fault: `${systemFault(error)}.` };
  }
  const { paths, unread } = named;
  if (!paths.length) return { fault: 'its text does not say what its schema is.' };
  // drizzle-kit starts from the current folder, which is the config's or one above it.
  const folders = ancestors(dirname(config)).filter((folder) => isInside(root, folder));
  const found = paths.map((path) => firstMatch(path.replaceAll('\\', '/'), folders));
  const matches = found.flatMap((match) => match ?? []);
  if (!matches.length) return { fault: `no file matches its schema, ${paths.join(', ')}.` };
  return {
    globs: [...new Set(matches.flatMap(({ globs }) => globs))],
    files: [...new Set(matches.flatMap(({ files }) => files))],
    leftOut: [
      ...unread.map((code) => `\`${code}\`, which cannot be read without running it`),
      ...paths.filter((_, index) => !found[index]).map((path) => `${path}, which no file matches`),
    ],
  };
}

function firstMatch(path: string, folders: readonly string[]): Matches | undefined {
  // A config may name the built file, or leave out the ending as an import does.
  const source = path.replace(/\.([cm]?)js$/, '.$1ts');
  const spellings = [source.replace(/(^|\/)(dist|build)\//, '$1src/'), source, path, `${path}.ts`];
  for (const folder of folders) {
    for (const spelling of new Set(spellings)) {
      const pattern = parsePattern(spelling, folder);
      const files = matchPattern(pattern, folder).filter(isSourceModule);
      if (!files.length) continue;
      // drizzle-kit reads the files in a folder, but not the folders in it.
      const own = files.filter((file) => dirname(file) === pattern.base);
      if (!own.length || !isFolder(resolve(folder, spelling)))
        return { globs: [pattern.file ?? join(pattern.base, pattern.rest)], files };
      const endings = new Set(own.map((file) => extname(file)));
      return { globs: [...endings].map((ending) => join(pattern.base, `*${ending}`)), files: own };
    }
  }
  return undefined;
}
