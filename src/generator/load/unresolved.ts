import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { ancestors, realPath } from '../paths.ts';
import { isInstalled, type Resolver } from './resolve.ts';

/** The paths in a field of package.json, under all its conditions. */
function pathsIn(field: unknown): string[] {
  return typeof field === 'string' ? [field] : Object.values(field ?? {}).flatMap(pathsIn);
}

/** The folder of the installed package that a specifier names. */
function packageFolderOf(specifier: string, importer: string): string | undefined {
  const [name = ''] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  return ancestors(dirname(importer))
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(join(folder, 'package.json')));
}

/** A file or folder of code that a package says it has, and lacks. */
function missingEntryOf(folder: string): string | undefined {
  const { exports, main, module } = parse(readFileSync(join(folder, 'package.json'), 'utf8')) ?? {};
  return pathsIn(exports ?? [main, module])
    .filter((path) => !/\.d\.[cm]?ts$/.test(path))
    .map((path) => path.replace(/[^/]*\*.*/, ''))
    .find((path) => !['', '.js'].some((ending) => existsSync(join(folder, path + ending))));
}

/** Why a specifier leads nowhere, and the remedy, without a full stop. */
export function explainUnresolved(specifier: string, importer: string, resolver: Resolver): string {
  const name = JSON.stringify(specifier);
  const detail = resolver.explain(specifier, importer);
  const cause = `cannot find ${name}${detail ? ` (${detail})` : ''}`;
  if (/^[./]/.test(specifier)) return `${cause}. Correct the path`;
  if (/^([$#~]|@\/)/.test(specifier)) return `${cause}. Correct the alias, or generate the file`;
  const folder = packageFolderOf(specifier, importer);
  if (!folder) return `${cause}. Install it`;
  const missing = detail ? undefined : missingEntryOf(folder);
  if (!missing) return `${cause}, though its package is installed. Correct the path`;
  const remedy = isInstalled(realPath(folder)) ? 'Build or reinstall it' : 'Build it';
  return `${name} is installed but not built: its package has no ${missing}. ${remedy}`;
}
