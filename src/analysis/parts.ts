import { decodeText } from '../document/values.ts';
import type { LooseNode } from '../types/nodes.ts';
import { kindOf } from '../types/table.ts';
import type { StoredText } from '../types/values.ts';
import { entriesOf } from './entries.ts';

/** The schema that a node holds the values of undeclared keys to. */
export function restOf(node: LooseNode): LooseNode | undefined {
  const { family, category, on } = kindOf(node);
  if (category === 'validation') {
    const { fields } = kindOf(node);
    const descends = fields.schema?.type === 'schema' && fields.schema.descends;
    return descends && on?.includes('object') ? (node.schema as LooseNode) : undefined;
  }
  if (family === 'object') return node.rest as LooseNode | undefined;
  return family === 'collection' && node.key ? (node.value as LooseNode) : undefined;
}

/** The schemas that some nodes hold the value of one key to or, without a key, of all others. */
export function schemasOfKey(nodes: readonly LooseNode[], key?: StoredText): LooseNode[] {
  const name = key === undefined ? key : decodeText(key);
  return nodes.flatMap((node) => {
    const entry = entriesOf(node).find((one) => decodeText(one.key) === name);
    // A pattern is about keys that no entry names.
    const applies = key === undefined || kindOf(node).category === 'schema';
    return entry?.schema ?? ((applies && restOf(node)) || []);
  });
}

/** The schemas that some nodes hold one item to or, without an index, any item. */
export function schemasOfItem(nodes: readonly LooseNode[], index?: number): LooseNode[] {
  return nodes.flatMap((node) => {
    if (kindOf(node).family !== 'tuple') {
      const isSet = kindOf(node).gives === 'set';
      return ((isSet ? node.value : node.item) as LooseNode | undefined) ?? [];
    }
    const items = node.items as LooseNode[];
    const rest = node.rest ? [node.rest as LooseNode] : [];
    return index === undefined ? [...items, ...rest] : (items[index] ?? rest);
  });
}

/** Every schema that a node holds a part of its value to. */
export function partsOf(node: LooseNode): LooseNode[] {
  const entries = entriesOf(node).map(({ schema }) => schema);
  return [...entries, ...schemasOfKey([node]), ...schemasOfItem([node])];
}
