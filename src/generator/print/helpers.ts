import { namesOfHelpers } from '../../codegen/helpers.ts';
import { runtimeSources } from '../../codegen/runtime-sources.ts';
import { ROW_TYPE_HELPERS } from './tables/row-types.ts';
import { UPDATE_RULE_HELPERS } from './tables/update-rules.ts';

const TABLE_HELPERS = { ...ROW_TYPE_HELPERS, ...UPDATE_RULE_HELPERS };

/** The names of all the helpers that there are. */
export const HELPER_NAMES: readonly string[] = Object.keys({
  ...runtimeSources,
  ...TABLE_HELPERS,
});

function sourceOf(name: string): { ts: string; js?: string; needs: readonly string[] } {
  return runtimeSources[name] ?? TABLE_HELPERS[name] ?? { ts: '', needs: [] };
}

/** A helper's declaration. It is empty for a type in JavaScript. */
export function printHelper(name: string, typescript: boolean): string {
  return sourceOf(name)[typescript ? 'ts' : 'js']?.trim() ?? '';
}

export function isTypeHelper(name: string): boolean {
  return /^(?:type|interface) /m.test(sourceOf(name).ts);
}

/** Some helpers and all that they need, in the order of first use. Those in `imported` need nothing. */
export function helpersFor(
  names: Iterable<string>,
  typescript: boolean,
  imported?: { has(name: string): boolean },
): string[] {
  const all = new Set(names);
  for (const name of all)
    if (!imported?.has(name)) for (const need of sourceOf(name).needs) all.add(need);
  return [...all].filter((name) => printHelper(name, typescript));
}

/** The names that helpers declare, and the globals that they may use. */
export function namesTakenByHelpers(names: ReadonlySet<string>): string[] {
  const hasRowTypes = [...names].some((name) => name in ROW_TYPE_HELPERS);
  const utilities = hasRowTypes ? ['Omit', 'Pick', 'NonNullable'] : [];
  return [...namesOfHelpers(names), ...helpersFor(names, true), ...utilities];
}
