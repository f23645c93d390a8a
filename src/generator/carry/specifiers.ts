import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import type { ProjectModule } from '../load/project-module.ts';
import { isInstalled, isValibot, type Resolver } from '../load/resolve.ts';
import { realPath, relativePath } from '../paths.ts';
import { isTypeScript } from '../syntax.ts';

/**
 * How an import of a TypeScript file ends: as the file does, as its compiled form does, or bare.
 */
export type Ending = 'typescript' | 'javascript' | 'none';

/** The ending that a source's own imports have, so that the project's tools accept the output. */
export function endingOf({ file, compiled }: ProjectModule, resolver: Resolver): Ending {
  if (resolver.importMapsOf(file).length) return 'typescript';
  const paths = [...compiled.text.matchAll(/\bfrom\s*["']((?:\.\.?|[@~#])\/[^"']*)["']/g)].map(
    ([, path]) => path as string,
  );
  if (paths.some(isTypeScript)) return 'typescript';
  const isBare = paths.length > 0 && !paths.some((path) => /\.[cm]?jsx?$/.test(path));
  // Without a tsconfig, nothing says that a bundler will complete the paths.
  return isBare && resolver.tsconfigsOf(file).length ? 'none' : 'javascript';
}

/** The specifier that leads from one real path to another. JavaScript names a file as it is. */
export function specifierBetween(output: string, file: string, ending: Ending): string {
  const path = relativePath(dirname(output), file);
  const specifier = path.startsWith('../') ? path : `./${path}`;
  if (ending === 'typescript' || !isTypeScript(output)) return specifier;
  if (ending === 'none' && /\.tsx?$/.test(path)) return specifier.replace(/\.tsx?$/, '');
  return specifier.replace(/\.([cm]?)tsx?$/, '.$1js');
}

/** The specifier that leads from `output` to what `specifier` leads to from `importer`. */
export function rebase(
  specifier: string,
  importer: string,
  { output, ending, resolver }: { output: string; ending: Ending; resolver: Resolver },
): string {
  if (isBuiltin(specifier) || isValibot(specifier)) return specifier;
  const file = resolver.resolve(specifier, importer);
  if (specifier.startsWith('.')) {
    // A declaration file is not resolved, and keeps the ending that the source gave it.
    if (!file) return specifierBetween(output, join(dirname(importer), specifier), 'typescript');
  } else if (!file || isInstalled(file) || resolver.isPackageName(specifier, output, file)) {
    return specifier;
  }
  return specifierBetween(output, file, ending);
}

/** The specifier that leads from the file `output` to the module `file`. */
export function importSpecifier(output: string, file: string): string {
  return specifierBetween(realPath(output), realPath(file), 'javascript');
}
