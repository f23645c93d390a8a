import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';

/** The `imports` of a Deno configuration, with paths made absolute. */
export interface ImportMap {
  readonly file: string;
  readonly imports: readonly (readonly [from: string, to: string])[];
}

function readImports(file: string): ImportMap['imports'] {
  const config = parse(readFileSync(file, 'utf8')) ?? {};
  const external = typeof config.importMap === 'string' && resolve(dirname(file), config.importMap);
  if (external && external !== file && existsSync(external)) return readImports(external);
  return Object.entries(config.imports ?? {}).map(([from, to]) => [
    from,
    `${to}`.startsWith('.') ? join(dirname(file), `${to}`) : `${to}`,
  ]);
}

/**
 * The import maps that apply in a folder, nearest first: a workspace member inherits the root's.
 */
export function importMapsOf(folder: string, known: Map<string, ImportMap[]>): ImportMap[] {
  let maps = known.get(folder);
  if (!maps) {
    const file = ['deno.json', 'deno.jsonc'].map((name) => join(folder, name)).find(existsSync);
    const inherited = dirname(folder) === folder ? [] : importMapsOf(dirname(folder), known);
    maps = file ? [{ file, imports: readImports(file) }, ...inherited] : inherited;
    known.set(folder, maps);
  }
  return maps;
}

/** What to look for on disk in place of a specifier that Deno would resolve. */
export function denoCandidates(specifier: string, maps: readonly ImportMap[]): string[] {
  const [from, to] = maps
    .flatMap(({ imports }) => imports)
    .filter(([key]) => specifier === key || specifier.startsWith(key.replace(/\/?$/, '/')))
    .sort(([a], [b]) => b.length - a.length)[0] ?? ['', ''];
  const target = to + specifier.slice(from.length);
  const [, registry, name, path] = /^(npm|jsr):\/?(@?[^@]+)(?:@[^/]*)?(.*)$/.exec(target) ?? [];
  if (!registry) return from ? [target] : [];
  const installed = `${name}${path}`;
  // JSR's packages are installed for Node as `@jsr/scope__name`.
  return [installed, installed.replace(/^@(.+?)\//, '@jsr/$1__')];
}
