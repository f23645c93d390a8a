import { plainSources } from './plain/runtime-sources.ts';
import { runtimeSources } from './runtime-sources.ts';

function sourceOf(name: string, isPlain: boolean): (typeof runtimeSources)[string] | undefined {
  return (isPlain && plainSources[name]) || runtimeSources[name];
}

/** The given helpers and all that they need, each once, in the order of first use. */
function withNeeds(names: Iterable<string>, isPlain: boolean): string[] {
  const all = new Set(names);
  for (const name of all) for (const need of sourceOf(name, isPlain)?.needs ?? []) all.add(need);
  return [...all];
}

/** The declarations of helpers. All are hoisted, so they can stand below the code that uses them. */
export function printHelpers(
  names: Iterable<string>,
  typescript: boolean,
  isPlain: boolean = false,
): string[] {
  return withNeeds(names, isPlain)
    .map((name) => sourceOf(name, isPlain)?.[typescript ? 'ts' : 'js'].trim() ?? '')
    .filter(Boolean);
}

/** The names that helpers declare, and the globals that they may use. */
export function namesOfHelpers(names: Iterable<string>, isPlain: boolean = false): string[] {
  const code = printHelpers(names, true, isPlain)
    .join('\n')
    .replace(/\/\*.*?\*\/|\/\/ [^\n]*|'[^'\n]*'/gs, '');
  return [...withNeeds(names, isPlain), ...(code.match(/(?<![.\w])[A-Z][A-Za-z]+/g) ?? [])];
}
