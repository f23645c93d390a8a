import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { ancestors, isInside, isSourceModule } from '../../generator/paths.ts';
import { hasIndex } from '../../generator/print/shared/index-comment.ts';
import type { SharedPlace } from '../../generator/types.ts';
import { matchPattern } from '../globs.ts';
import { readHeader } from '../header.ts';
import { commonFolder, extensionFor, type Job, type Plan } from './find-jobs.ts';
import type { Settings } from './settings.ts';

const SPECIFIER = /["'](\.\.?\/(?:[^"'\n]*\/)?_shared\d*(?:\.vs)?)(?:\.\w+)?["']/g;

/** A shared module on disk, with the generated files that import it. */
interface Existing {
  readonly output: string;
  readonly users: readonly string[];
}

function packageOf(folder: string): string | undefined {
  return ancestors(folder).find((above) => existsSync(join(above, 'package.json')));
}

/** Whether the code of a generated file imports a shared module. */
export function importsShared(file: string, code: string, shared: string): boolean {
  const ending = extname(file);
  return [...code.matchAll(SPECIFIER)].some(
    ([, path = '']) => resolve(dirname(file), path) + ending === shared,
  );
}

/** The shared modules in a folder. `below` is a pattern for the folders below it, or empty. */
function findExisting(
  folder: string,
  below: string,
  { cwd, outDir }: Settings,
  ending: string,
): Existing[] {
  const filesIn = (base: string, stem: string): string[] =>
    matchPattern({ text: '', base, rest: `${stem}${outDir ? '' : '.vs'}${ending}` }, cwd).filter(
      readHeader,
    );
  return filesIn(folder, `${below}_shared*`)
    .filter((output) => hasIndex(readFileSync(output, 'utf8')))
    .sort()
    .map((output) => {
      const isUser = (file: string): boolean =>
        importsShared(file, readFileSync(file, 'utf8'), output);
      return { output, users: filesIn(dirname(output), '**/*').filter(isUser) };
    });
}

/** The folder for a new shared module: `outDir`, or else the one above all the outputs. */
function folderFor(jobs: readonly Job[], { cwd, outDir }: Settings): string | undefined {
  const folders = [...new Set(jobs.map(({ output }) => dirname(output)))];
  const folder = outDir ? resolve(cwd, outDir) : commonFolder(folders);
  // An import must not lead out of a package.
  const home = folder && packageOf(folder);
  return folders.every((one) => packageOf(one) === home) ? folder : undefined;
}

/**
 * Where the outputs of a run can share code: the module that they import already, or else the first
 * free name. So two runs with other sources can have one `outDir`.
 */
export function findSharedPlace(
  plan: Plan,
  orphaned: readonly Job[],
  settings: Settings,
): SharedPlace | undefined {
  const jobs = plan.jobs.filter(({ source }) => isSourceModule(source));
  const folder = settings.emit === 'code' && jobs.length ? folderFor(jobs, settings) : undefined;
  if (!folder) return undefined;
  const ending = extensionFor('', folder, settings);
  const orphans = orphaned.map(({ output }) => output);
  const outputs = new Set([...plan.jobs.map(({ output }) => output), ...orphans]);
  const home = packageOf(folder);
  const above =
    settings.outDir || !home ? [folder] : ancestors(folder).filter((one) => isInside(home, one));
  const existing = above.flatMap((one) => findExisting(one, '', settings, ending));
  const own =
    existing.find(({ users }) => users.some((user) => outputs.has(user))) ??
    existing.find(({ users }) => !users.length);
  if (own) return { ...own, orphans, code: readFileSync(own.output, 'utf8') };

  for (let count = 1; ; count++) {
    const output = join(
      folder,
      `_shared${count > 1 ? count : ''}${settings.outDir ? '' : '.vs'}${ending}`,
    );
    if (!existsSync(output) && !outputs.has(output)) return { output, orphans, users: [] };
  }
}

/** The shared modules that nothing imports, once the files in `replaced` do not. */
export function findUnusedShared(
  plan: Plan,
  replaced: ReadonlySet<string>,
  settings: Settings,
): string[] {
  const { cwd, outDir, emit } = settings;
  const folders = outDir
    ? [resolve(cwd, outDir)]
    : plan.patterns.flatMap(({ base, file }) => (file ? [] : base));
  const unused = (emit === 'code' ? folders : [])
    .flatMap((folder) =>
      findExisting(folder, outDir ? '' : '**/', settings, extensionFor('', folder, settings)),
    )
    .filter(({ users }) => users.every((user) => replaced.has(user)));
  return [...new Set(unused.map(({ output }) => output))];
}
