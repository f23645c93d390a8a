import type { DataType, Gives } from '../types/kind.ts';
import type { LooseNode } from '../types/nodes.ts';
import { isAmong, type Signature } from '../types/signatures.ts';
import type { StoredValue } from '../types/values.ts';
import { storedType } from './values.ts';

/** What is known of the data at one place in a pipe. At its start, that is the row of its schema. */
export interface PipeData {
  readonly gives: Gives;
  /** The type of the schema that describes the data, or `''` once none does. */
  readonly type: string;
}

const UNKNOWN_DATA: readonly Gives[] = ['any', 'unknown', 'derived'];
const EMPTY_DATA: readonly Gives[] = ['null', 'undefined', 'symbol'];

/** The data in a pipe after one more item. */
export function dataAfter(data: PipeData, item: LooseNode, kind: Signature): PipeData {
  if (kind.category === 'schema') return item.pipe ? { gives: 'any', type: '' } : kind;
  if (kind.category !== 'transformation') return data;
  const gives = kind.gives === 'same' ? data.gives : kind.gives;
  if (gives === data.gives && kind.on?.includes(data.type as DataType)) return data;
  const converts = isAmong(kind, ['to_string', 'to_number', 'to_bigint', 'to_boolean', 'to_date']);
  return { gives, type: converts ? gives : '' };
}

/**
 * Whether an action makes Valibot throw on all the data that reaches it. One that is only useless
 * there, or throws on some data, is the author's choice.
 */
export function alwaysThrows({ gives }: PipeData, item: LooseNode, kind: Signature): boolean {
  if (!kind.on || kind.own) return false;
  if (kind.on.includes(gives as DataType)) {
    // Numbers and bigints do not mix.
    return (
      kind.type === 'multiple_of' && storedType((item.requirement ?? 0) as StoredValue) !== gives
    );
  }
  return EMPTY_DATA.includes(gives) || (!!kind.callsMethod && !UNKNOWN_DATA.includes(gives));
}

/**
 * Whether a document loads though an action always throws. Stored documents keep opening, so only
 * what format 2 has always refused is refused. `validateDocument` lists them all.
 */
export function stillLoads(data: PipeData, kind: Signature): boolean {
  return (
    !data.type ||
    isAmong(data, ['nan', 'blob', 'file', 'function', 'promise', 'variant']) ||
    (isAmong(kind, ['to_lower_case', 'to_upper_case']) && !EMPTY_DATA.includes(data.gives))
  );
}

export function throwsReason(data: PipeData, kind: Signature): string {
  return `${kind.type} would throw on every ${data.gives}. Remove it.`;
}
