import type { DataType } from '../types/kind.ts';
import type { LooseNode } from '../types/nodes.ts';
import type { KindInfo } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import { storedType } from './values.ts';

/** Actions that call a method of their data, which other types lack. */
const CALLS_METHOD = /^(isbn|(non_)?trim|starts|ends|normalize|(in|ex)cludes|(?!check)[a-z]+_item)/;

/** The schemas that give one type of data, and those of them on which any action would throw. */
const ONE_TYPE =
  /^(string|number|bigint|boolean|date|array|map|set|record|null|undefined|void|symbol)$|object/;
const HAS_NOTHING = /^(null|undefined|void|symbol)$/;

/** The type of the schema that describes a pipe's data after an item, or some other text. */
export function dataAfter(data: string, item: LooseNode, kind: KindInfo): string {
  if (kind.category === 'schema') return item.pipe ? '' : kind.type;
  if (kind.category !== 'transformation') return data;
  const keepsType =
    kind.on?.includes(data as DataType) && !/parse|find|reduce|await/.test(kind.type);
  return keepsType ? data : kind.type.replace(/^to_/, '');
}

/**
 * Whether an action makes Valibot throw on all the data that reaches it. One that is only useless
 * there, or throws on some data, is the author's choice and has to load.
 */
export function alwaysThrows(data: string, item: LooseNode, kind: KindInfo): boolean {
  const { on, type } = kind;
  if (!on || kind.own) return false;
  if (on.includes(data as DataType)) {
    // Numbers and bigints do not mix.
    return type === 'multiple_of' && storedType((item.requirement ?? 0) as StoredValue) !== data;
  }
  if (data.includes('tuple')) return alwaysThrows('array', item, kind);
  return HAS_NOTHING.test(data) || (CALLS_METHOD.test(type) && ONE_TYPE.test(data));
}
