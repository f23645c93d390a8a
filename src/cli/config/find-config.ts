import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { packageRootOf } from '../../generator/package-manager.ts';
import { ancestors, isFolder, isInside, isSourceModule } from '../../generator/paths.ts';
import { UsageError } from '../usage-error.ts';

/** The names under which a config file is found. `init` writes the first. */
export const CONFIG_NAMES = [
  'belikto.config.ts',
  'belikto.config.mts',
  'belikto.config.cts',
  'belikto.config.js',
  'belikto.config.mjs',
  'belikto.config.cjs',
] as const;

/** The config files in a folder. */
export function configsIn(folder: string): string[] {
  return CONFIG_NAMES.map((name) => join(folder, name)).filter((file) => existsSync(file));
}

/** The config file that is `named`, or else the nearest one from `cwd` up to its package's root. */
export function findConfig(cwd: string, named?: string): string | undefined {
  if (named !== undefined) return namedConfig(cwd, named);
  const root = packageRootOf(cwd) ?? cwd;
  return ancestors(cwd)
    .filter((folder) => isInside(root, folder))
    .reduce<string | undefined>((found, folder) => found ?? soleConfigIn(folder), undefined);
}

function namedConfig(cwd: string, named: string): string {
  const path = resolve(cwd, named);
  const file = isFolder(path) ? soleConfigIn(path) : path;
  if (!file || !existsSync(file))
    throw new UsageError(`${named}: there is no such config file. Write one with: belikto init`);
  if (!isSourceModule(file))
    throw new UsageError(`${named}: a config file is a TypeScript or JavaScript module.`);
  return file;
}

function soleConfigIn(folder: string): string | undefined {
  const files = configsIn(folder);
  if (files.length < 2) return files[0];
  const names = files.map((file) => basename(file)).join(' and ');
  throw new UsageError(`${folder} has ${names}. Delete one, or choose with --config.`);
}
