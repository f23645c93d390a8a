import type { BeliktoError } from '../../document/errors.ts';
import type { ResolvedLimits } from '../../document/limits.ts';
import { fileError } from '../../generator/place.ts';

/** What the reader lets through. The library then applies `limits` exactly, to what was parsed. */
export type Bounds = Pick<ResolvedLimits, 'depth' | 'nodes' | 'size'>;

/** One node of a document can be three levels of JSON: `entries`, an entry and its `schema`. */
export const LEVELS_PER_NODE = 3;

const EXCESS: Record<keyof Bounds, (limit: string) => string> = {
  depth: (limit) => `is nested deeper than the limit of ${limit} levels`,
  nodes: (limit) => `has more values than the limit of ${limit}`,
  size: (limit) => `is longer than the limit of ${limit} characters`,
};

/** The refusal of an input that is past a bound. `subject` is what the reader measured. */
export function pastBound(
  name: string,
  bounds: Bounds,
  key: keyof Bounds,
  subject = 'the input',
): BeliktoError {
  const excess = EXCESS[key](bounds[key].toLocaleString('en'));
  return fileError(
    name,
    `${subject} ${excess}. Raise limits.${key} if you trust it.`,
    'limit_exceeded',
  );
}

/** Refuses a parsed value that would overflow the stack of whatever walks it next. */
export function checkDepth(value: unknown, name: string, bounds: Bounds): void {
  let level = [value];
  for (let depth = 0; level.length; depth++) {
    if (depth > bounds.depth * LEVELS_PER_NODE) throw pastBound(name, bounds, 'depth');
    const next: unknown[] = [];
    for (const parent of level) {
      if (typeof parent !== 'object' || !parent) continue;
      for (const child of Object.values(parent)) if (typeof child === 'object') next.push(child);
    }
    level = next;
  }
}
