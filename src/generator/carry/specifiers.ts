import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { isInstalled, isValibot, type Resolver } from '../load/resolve.ts';
import { realPath, relativePath } from '../paths.ts';
import { isTypeScript } from '../syntax.ts';

/**
 * How an import of a TypeScript file ends: as the file does, as its compiled form does, or bare.
 */
export type Ending = 'typescript' | 'javascript' | 'none';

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
