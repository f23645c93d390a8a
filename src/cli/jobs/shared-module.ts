import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { ancestors, isSourceModule } from '../../generator/paths.ts';
import { hasIndex } from '../../generator/print/shared/index-comment.ts';
import type { SharedPlace } from '../../generator/types.ts';
import { matchPattern } from '../globs.ts';
import { readHeader } from '../header.ts';
import { commonFolder, extensionFor, type Job, type Plan } from './find-jobs.ts';
import type { Settings } from './settings.ts';

const STEM = '_shared';
const SPECIFIER = /["'](\.\.?\/(?:[^"'\n]*\/)?_shared(?:\.vs)?)(?:\.\w+)?["']/;

function packageOf(folder: string): string | undefined {
  return ancestors(folder).find((above) => existsSync(join(above, 'package.json')));
}

function filesIn(base: string, rest: string, { cwd }: Settings): string[] {
  return matchPattern({ text: '', base, rest }, cwd);
}

function isSharedModule(file: string): boolean {
  return Boolean(readHeader(file)) && hasIndex(readFileSync(file, 'utf8'));
}

/** Whether generated code imports a shared module. */
export function importsShared(code: string): boolean {
  return SPECIFIER.test(code);
}

function usersOf(shared: string, settings: Settings): string[] {
  const ending = extname(shared);
  const pattern = `**/*${settings.outDir ? '' : '.vs'}${ending}`;
  return filesIn(dirname(shared), pattern, settings).filter((file) => {
    const [, specifier] = (readHeader(file) && SPECIFIER.exec(readFileSync(file, 'utf8'))) ?? [];
    return specifier && resolve(dirname(file), specifier) + ending === shared;
  });
}

function pathIn(folder: string, settings: Settings): string {
  return join(
    folder,
    `${STEM}${settings.outDir ? '' : '.vs'}${extensionFor(STEM, folder, settings)}`,
  );
}

/** In `outDir`. Without that, where an earlier run has put it, or else above all the outputs. */
function pathFor(jobs: readonly Job[], settings: Settings): string | undefined {
  const folders = [...new Set(jobs.map(({ output }) => dirname(output)))];
  const folder = settings.outDir ? resolve(settings.cwd, settings.outDir) : commonFolder(folders);
  if (!folder) return undefined;
  const home = packageOf(folder);
  // An import must not lead out of a package.
  if (folders.some((one) => packageOf(one) !== home)) return undefined;
  const above = settings.outDir ? [] : ancestors(folder).filter((one) => packageOf(one) === home);
  return above.map((one) => pathIn(one, settings)).find(isSharedModule) ?? pathIn(folder, settings);
}

/** Where the outputs of a run can share code. Nowhere if that place is taken. */
export function findSharedPlace(
  plan: Plan,
  orphans: readonly Job[],
  settings: Settings,
): SharedPlace | undefined {
  const jobs = plan.jobs.filter(({ source }) => isSourceModule(source));
  const output = settings.emit === 'code' && jobs.length ? pathFor(jobs, settings) : undefined;
  if (!output || plan.jobs.some((job) => job.output === output)) return undefined;
  const place = { output, users: [], orphans: orphans.map((job) => job.output) };
  if (!existsSync(output)) return place;
  if (!isSharedModule(output)) return undefined;
  return { ...place, code: readFileSync(output, 'utf8'), users: usersOf(output, settings) };
}

/** The shared modules among the outputs that nothing imports, once the files in `replaced` do not. */
export function findUnusedShared(
  plan: Plan,
  replaced: ReadonlySet<string>,
  inUse: string | undefined,
  settings: Settings,
): string[] {
  const { cwd, outDir, emit } = settings;
  const found = outDir
    ? [pathIn(resolve(cwd, outDir), settings)]
    : plan.patterns.flatMap(({ base, file }) =>
        file ? [] : filesIn(base, `**/${basename(pathIn(base, settings))}`, settings),
      );
  return [...new Set(emit === 'code' ? found : [])].filter(
    (file) =>
      file !== inUse &&
      isSharedModule(file) &&
      usersOf(file, settings).every((user) => replaced.has(user)),
  );
}
