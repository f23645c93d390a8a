import { existsSync } from 'node:fs';
import { join, parse, resolve, sep } from 'node:path';
import { escapePath, globSync, isDynamicPattern } from 'tinyglobby';
import { ancestors, isFolder, isInside, relativePath } from '../generator/paths.ts';

/** A file, a folder or a glob, split where its wildcards start. */
export interface Pattern {
  /** As the user wrote it. */
  readonly text: string;
  /** The absolute folder above the first wildcard. */
  readonly base: string;
  /** The glob below `base`. */
  readonly rest: string;
  /** The file, if the pattern names one and has no wildcard. */
  readonly file?: string;
}

/** Splits at commas, apart from those in `{a,b}`, `[a,b]`, `@(a,b)` or the name of a real file. */
export function splitList(lists: readonly string[], cwd: string): string[] {
  return lists.flatMap((list) => {
    if (existsSync(resolve(cwd, list))) return list;
    const items = [''];
    let depth = 0;
    for (const character of list) {
      if ('{[('.includes(character)) depth++;
      else if ('}])'.includes(character)) depth--;
      if (character === ',' && depth <= 0) items.push('');
      else items[items.length - 1] += character;
    }
    return items.map((item) => item.trim()).filter(Boolean);
  });
}

/** Reads a pattern. A part such as `(auth)` or `[id]` is a plain name if it exists on disk. */
export function parsePattern(text: string, cwd: string): Pattern {
  // cmd.exe passes on the single quotes that an npm script needs for other shells.
  const glob = text.replace(/^'(.*)'$/, '$1').replaceAll(sep, '/');
  const { root } = parse(glob);
  const parts = glob.slice(root.length).split('/');
  let path = resolve(cwd, root);
  for (const [index, part] of parts.entries()) {
    const isWildcard = part !== '' && isDynamicPattern(part) && !existsSync(join(path, part));
    if (isWildcard) return { text, base: path, rest: parts.slice(index).join('/') };
    path = join(path, part);
  }
  if (isFolder(path)) return { text, base: path, rest: '**/*' };
  const { dir, base } = parse(path);
  return { text, base: dir, rest: escapePath(base), file: path };
}

/** As in .gitignore, an excluded name without a folder stands for that name in any folder. */
export function isBareName(text: string): boolean {
  return !/[/\\]./.test(text);
}

/** The files that a pattern matches, sorted, as absolute paths. */
export function matchPattern(
  pattern: Pattern,
  cwd: string,
  exclude: readonly string[] = [],
): string[] {
  if (pattern.file && !exclude.length) return existsSync(pattern.file) ? [pattern.file] : [];
  // Wildcards do not match `..`, so everything is spelled from a folder above it all.
  const root = ancestors(cwd).find((folder) => isInside(folder, pattern.base)) ?? pattern.base;
  const spell = (base: string, rest: string): string =>
    base === root ? rest : `${escapePath(relativePath(root, base))}/${rest}`;
  const ignore = exclude.map((text) => {
    if (isBareName(text)) return `**/${text.replace(/\/$/, '')}`;
    if (text.startsWith('**/')) return text;
    const { base, rest } = parsePattern(text, cwd);
    return spell(base, rest);
  });
  if (!pattern.rest.includes('node_modules')) ignore.push(spell(pattern.base, '**/node_modules'));
  if (!/(^|\/)\\?\./.test(pattern.rest)) ignore.push(spell(pattern.base, '**/.*'));
  const files = globSync(spell(pattern.base, pattern.rest), {
    cwd: root,
    ignore: ignore.flatMap((glob) => [glob, `${glob}/**`]),
    dot: true,
    expandDirectories: false,
  });
  return files.map((file) => resolve(root, file)).sort();
}
