import type { DataType, Gives } from '../types/kind.ts';
import type { LooseNode } from '../types/nodes.ts';
import { isAmong, type KindInfo } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import { storedType } from './values.ts';

/** What is known of the data at one place in a pipe. */
export interface PipeData {
  readonly type: Gives;
  /**
   * The type of the schema that describes it, if an action that throws on it stops a document loading.
   * Stored documents keep opening, so this is set only where format 2 has always refused one.
   */
  readonly schema?: string | undefined;
}

const UNKNOWN_DATA: readonly Gives[] = ['any', 'unknown', 'derived'];
const EMPTY_DATA: readonly Gives[] = ['null', 'undefined', 'symbol'];

/** The data that a schema without a pipe gives. */
export function dataOf(kind: KindInfo): PipeData {
  const loads = isAmong(kind, ['nan', 'blob', 'file', 'function', 'promise', 'variant']);
  return { type: kind.gives, schema: loads ? undefined : kind.type };
}

/** The data in a pipe after one more item. */
export function dataAfter(data: PipeData, item: LooseNode, kind: KindInfo): PipeData {
  if (kind.category === 'schema') return item.pipe ? { type: 'any' } : dataOf(kind);
  if (kind.category !== 'transformation') return data;
  const type = kind.gives === 'same' ? data.type : kind.gives;
  if (type === data.type && kind.on?.includes(data.schema as DataType)) return data;
  const refuses = isAmong(kind, ['to_string', 'to_number', 'to_bigint', 'to_boolean', 'to_date']);
  return { type, schema: refuses ? type : undefined };
}

/**
 * Whether an action makes Valibot throw on all the data that reaches it. One that is only useless
 * there, or throws on some data, is the author's choice.
 */
export function alwaysThrows({ type }: PipeData, item: LooseNode, kind: KindInfo): boolean {
  if (!kind.on || kind.own) return false;
  if (kind.on.includes(type as DataType)) {
    // Numbers and bigints do not mix.
    return (
      kind.type === 'multiple_of' && storedType((item.requirement ?? 0) as StoredValue) !== type
    );
  }
  return EMPTY_DATA.includes(type) || (!!kind.callsMethod && !UNKNOWN_DATA.includes(type));
}

/** Whether an action that always throws stops a document loading. `validateDocument` lists all. */
export function stopsLoading({ type, schema }: PipeData, kind: KindInfo): boolean {
  const loads = isAmong(kind, ['to_lower_case', 'to_upper_case']) && !EMPTY_DATA.includes(type);
  return !!schema && !loads;
}

export function throwsReason(data: PipeData, kind: KindInfo): string {
  return `${kind.type} would throw on every ${data.type}. Remove it.`;
}
