import { isRecord } from '../document/checker.ts';

/** Flags for which `false` means the same as leaving them out. */
const FLAGS = ['async', 'pipeAsync', 'bare', 'generated'];

/**
 * Writes part of a checked document so that the order of keys does not show.
 * `shorten` may give a stand-in for an object.
 */
export function stableJson(part: unknown, shorten?: (object: object) => unknown): string {
  return JSON.stringify(part, (key, value) => {
    if (value === false && FLAGS.includes(key)) return undefined;
    if (!isRecord(value)) return value;
    const short = shorten?.(value);
    if (short !== undefined) return short;
    const sorted: Record<string, unknown> = {};
    for (const name of Object.keys(value).sort()) sorted[name] = value[name];
    return sorted;
  });
}
