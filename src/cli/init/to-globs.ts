import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { ancestors, isInside } from '../../generator/paths.ts';
import { commonFolder } from '../jobs/find-jobs.ts';
import type { Survey } from './survey.ts';

/** A glob, and the same as a test of a path. */
interface Candidate {
  readonly glob: string;
  /** Where it starts. */
  readonly folder: string;
  matches(file: string): boolean;
}

/**
 * Few globs that match `files`, so that a new file beside them is found too. Since inputs are
 * executed, they match only barrels besides, or the helpers in a folder that is named for its
 * schemas. All paths are absolute.
 */
export function toGlobs(files: readonly string[], survey: Survey, root: string): string[] {
  const wanted = new Set(files);
  const all = [...survey.keys()];
  const verdicts = new Map<string, boolean>();
  const fits = ({ glob, folder, matches }: Candidate): boolean => {
    if (!verdicts.has(glob)) {
      const matched = all.filter(matches);
      const hits = matched.filter((file) => wanted.has(file)).length;
      const isForSchemas = /schema/i.test(relative(root, folder)) && hits * 3 >= matched.length;
      const isHarmless = (file: string): boolean =>
        wanted.has(file) ||
        survey.get(file) === 'barrel' ||
        (isForSchemas && survey.get(file) === 'other');
      verdicts.set(glob, (hits > 1 || isForSchemas) && matched.every(isHarmless));
    }
    return verdicts.get(glob) as boolean;
  };
  const chosen: Candidate[] = [];
  const named: string[] = [];
  const common = commonFolder(files.map((file) => dirname(file)));
  for (const file of files) {
    if (chosen.some(({ matches }) => matches(file))) continue;
    const candidate = candidatesFor(file, common ?? root).find(fits);
    if (candidate) chosen.push(candidate);
    else named.push(file);
  }
  return [
    ...chosen.map(({ glob }) => glob),
    ...named.filter((file) => !chosen.some(({ matches }) => matches(file))),
  ].sort();
}

/** The widest first. `user.schema.ts` gives `*.ts`, `*.schema.ts` and its own name. */
function candidatesFor(file: string, top: string): Candidate[] {
  const name = basename(file);
  const endings = [
    extname(name),
    ...(/(?:\.[a-z]+|[_-](?:schema|table|model)s?)\.\w+$/.exec(name) ?? []),
  ];
  const folders = ancestors(dirname(file)).filter((folder) => isInside(top, folder));
  const below = folders.reverse().flatMap((folder) => {
    const within = (test: (other: string) => boolean) => (other: string) =>
      other.startsWith(folder + sep) && test(basename(other));
    return [
      ...endings.map((ending) => ({
        glob: join(folder, '**', `*${ending}`),
        folder,
        matches: within((other) => other.endsWith(ending)),
      })),
      { glob: join(folder, '**', name), folder, matches: within((other) => other === name) },
    ];
  });
  const beside = endings.map((ending) => ({
    glob: join(dirname(file), `*${ending}`),
    folder: dirname(file),
    matches: (other: string) => dirname(other) === dirname(file) && other.endsWith(ending),
  }));
  return [...below, ...beside];
}
