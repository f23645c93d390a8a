import { decodeText } from '../../document/values.ts';
import type { Reading } from '../../types/coercions.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { StoredText } from '../../types/values.ts';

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

/** The short helper that gathers parameters of which none has to be taken apart, and its names. */
export function gathererOf(node: LooseNode): [helper: string, names: string[]] | undefined {
  if (node.type !== 'coerce_parameters') return undefined;
  const layouts = (node.layouts ?? []) as { name: StoredText; as?: string }[];
  const isForm = node.from === 'form';
  const isSimple = layouts.every(
    ({ name, as, ...rest }) => as === (isForm ? 'parts' : undefined) && !Object.keys(rest).length,
  );
  const names = layouts.map(({ name }) => decodeText(name));
  return isSimple ? [isForm ? 'fromForm' : 'fromHeaders', names] : undefined;
}
