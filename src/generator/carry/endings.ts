import { readFileSync } from 'node:fs';
import { type Module, ProjectModule } from '../load/project-module.ts';
import type { Resolver } from '../load/resolve.ts';
import { isTypeScript } from '../syntax.ts';
import type { Ending } from './specifiers.ts';

/** What a tsconfig says of endings, in the order in which it counts. */
const SETTINGS: readonly [RegExp, Ending][] = [
  [
    /^[^/\n]*"(?:allowImportingTsExtensions|rewriteRelativeImportExtensions)"\s*:\s*true/m,
    'typescript',
  ],
  [/^[^/\n]*"module(?:Resolution)?"\s*:\s*"node(?:next|16|18|20)"/im, 'javascript'],
  [/^[^/\n]*"module(?:Resolution)?"\s*:\s*"(?:bundler|preserve|node|node10|commonjs)"/im, 'none'],
];

/** Finds how the imports of an output have to end, for the project's tools to accept them. */
export class Endings {
  readonly #resolver: Resolver;
  readonly #modules: ReadonlySet<Module>;
  /** By tsconfig: the ending for a source that has no relative import itself. */
  readonly #usual = new Map<string | undefined, Ending>();

  constructor(resolver: Resolver, modules: ReadonlySet<Module>) {
    this.#resolver = resolver;
    this.#modules = modules;
  }

  /** As a source's own imports end. Failing that, as its tsconfig or its neighbours have it. */
  of(source: ProjectModule): Ending {
    const own = this.#shownBy(source);
    if (own) return own;
    const tsconfigs = this.#resolver.tsconfigsOf(source.file);
    const ending = this.#usual.get(tsconfigs[0]) ?? this.#usualUnder(tsconfigs);
    this.#usual.set(tsconfigs[0], ending);
    return ending;
  }

  #usualUnder(tsconfigs: readonly string[]): Ending {
    // The settings come first, as they are the same whichever sources a run has.
    const settings = tsconfigs.map((file) => readFileSync(file, 'utf8')).join('\n');
    const [, configured] = SETTINGS.find(([pattern]) => pattern.test(settings)) ?? [];
    if (configured) return configured;
    for (const module of this.#modules) {
      if (!(module instanceof ProjectModule) || !isTypeScript(module.file)) continue;
      const isNeighbour = this.#resolver.tsconfigsOf(module.file)[0] === tsconfigs[0];
      const shown = isNeighbour && this.#shownBy(module);
      if (shown) return shown;
    }
    return 'javascript';
  }

  #shownBy({ file, compiled }: ProjectModule): Ending | undefined {
    if (this.#resolver.importMapsOf(file).length) return 'typescript';
    const paths = [...compiled.text.matchAll(/\bfrom\s*["']((?:\.\.?|[@~#])\/[^"']*)["']/g)].map(
      ([, path]) => path as string,
    );
    if (!paths.length) return undefined;
    if (paths.some(isTypeScript)) return 'typescript';
    const isBare = !paths.some((path) => /\.[cm]?jsx?$/.test(path));
    // Without a tsconfig, nothing says that a bundler will complete the paths.
    return isBare && this.#resolver.tsconfigsOf(file).length ? 'none' : 'javascript';
  }
}
