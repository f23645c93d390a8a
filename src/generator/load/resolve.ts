import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { ancestors } from '../paths.ts';
import { denoCandidates, type ImportMap, importMapsOf } from './deno.ts';

export type Mode = 'import' | 'require';

const SHARED: NapiResolveOptions = {
  extensions: ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json'],
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
};

/** How a workspace package that has not been built points at its sources. */
const UNBUILT: NapiResolveOptions = {
  conditionNames: ['source', 'development', 'bun', 'deno', 'types', 'import', 'require'],
  mainFields: ['source', 'module', 'types'],
};

export function isValibot(specifier: string): boolean {
  return /^(?:npm:|jsr:)?(?:@valibot\/)?valibot(?:@[^/]*)?$/.test(specifier);
}

/** An installed package or a module of Node's, as opposed to the project's own code. */
export function isInstalled(file: string): boolean {
  return isBuiltin(file) || /[\\/]node_modules[\\/]/.test(file);
}

/** Finds modules as TypeScript, Node, bundlers and Deno would, each file by its own tsconfig. */
export class Resolver {
  /** The configuration files that were consulted. */
  readonly configs: Set<string> = new Set();
  readonly #import = this.#with({ conditionNames: ['node', 'import'] });
  readonly #require = this.#with({ conditionNames: ['node', 'require'] });
  readonly #unbuilt = this.#with(UNBUILT);
  readonly #declarations = this.#with({
    conditionNames: ['types', 'import', 'require'],
    mainFields: ['types', 'typings'],
  });
  readonly #importMaps = new Map<string, ImportMap[]>();
  readonly #tsconfigs = new Map<string, string[]>();

  #with(options: NapiResolveOptions): ResolverFactory {
    return new ResolverFactory({ ...SHARED, ...options, tsconfig: 'auto' });
  }

  /** The real path of a module, or the name of one of Node's. */
  resolve(specifier: string, importer: string, mode: Mode = 'import'): string | undefined {
    if (specifier.startsWith('file:'))
      return this.resolve(fileURLToPath(specifier), importer, mode);
    if (isBuiltin(specifier)) return specifier;
    for (const file of this.tsconfigsOf(importer)) this.configs.add(file);
    const found = this.#find(specifier, importer, mode);
    if (found) return found;

    const maps = this.importMapsOf(importer);
    for (const { file } of maps) this.configs.add(file);
    const candidates = denoCandidates(specifier, maps);
    if (isValibot(specifier)) candidates.push('valibot');
    // SvelteKit writes this alias to a tsconfig that a fresh checkout does not have yet.
    if (/^\$lib(\/|$)/.test(specifier)) {
      const folders = ancestors(dirname(importer));
      candidates.push(...folders.map((folder) => join(folder, 'src', specifier.slice(1))));
    }
    return candidates.map((name) => this.#find(name, importer, mode)).find(Boolean);
  }

  /** Whether a specifier leads to `file` from `importer` with none of the project's aliases. */
  isPackageName(specifier: string, importer: string, file: string): boolean {
    // A resolver reads a tsconfig only when it is given a file, not a folder.
    return [this.#import, this.#require, this.#unbuilt].some(
      (resolver) => resolver.sync(dirname(importer), specifier).path === file,
    );
  }

  /** Whether a JavaScript file has a declaration file: beside it, or where its package says. */
  hasDeclarations(specifier: string, importer: string, file: string): boolean {
    if (existsSync(file.replace(/\.([cm]?)jsx?$/, '.d.$1ts'))) return true;
    return /\.d\.[cm]?ts$/.test(this.#declarations.resolveFileSync(importer, specifier).path ?? '');
  }

  importMapsOf(file: string): ImportMap[] {
    return importMapsOf(dirname(file), this.#importMaps);
  }

  /** The tsconfig of a file's folder, and those that it extends. */
  tsconfigsOf(file: string): string[] {
    let files = this.#tsconfigs.get(dirname(file));
    if (!files) {
      try {
        files = this.#import.findTsconfigSync(file)?.tsconfigFilePaths ?? [];
      } catch {
        // A damaged tsconfig costs its aliases, and is reported if one of them is needed.
        files = [];
      }
      this.#tsconfigs.set(dirname(file), files);
    }
    return files;
  }

  /** Why a specifier was not found, if there is more to say than that. */
  explain(specifier: string, importer: string): string | undefined {
    const { error } = this.#import.resolveFileSync(importer, specifier);
    return error?.startsWith('Cannot find module') ? undefined : error;
  }

  #find(specifier: string, importer: string, mode: Mode): string | undefined {
    const order = mode === 'import' ? [this.#import, this.#require] : [this.#require, this.#import];
    for (const resolver of [...order, this.#unbuilt]) {
      const { path } = resolver.resolveFileSync(importer, specifier);
      if (path && !/\.d\.[cm]?ts$/.test(path)) return path;
    }
    // A damaged tsconfig must not hide what needs no alias.
    return this.#import.sync(dirname(importer), specifier).path;
  }
}
