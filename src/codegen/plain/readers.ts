import type { Reading } from '../../types/coercions.ts';
import type { LooseNode } from '../../types/nodes.ts';

/** The readings that have a function of their own, so that a module carries only those it uses. */
const READERS: Partial<Record<Reading, string>> = {
  unchanged: 'asSent',
  number: 'asNumber',
  boolean: 'asBoolean',
  list: 'asList',
};

/** The helpers that do all that a coercion of text does, if there are such. */
export function readersOf(node: LooseNode): string[] | undefined {
  if (node.type !== 'coerce_form') return undefined;
  const readers = (node.to as Reading[]).map((reading) => READERS[reading]);
  return readers.includes(undefined) ? undefined : (readers as string[]);
}
