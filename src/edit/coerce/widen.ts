import { type Entry, entriesOf } from '../../analysis/entries.ts';
import { restOf, schemasOfItem, schemasOfKey } from '../../analysis/parts.ts';
import { decodeText } from '../../document/values.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';

export const UNKNOWN: LooseNode = { type: 'unknown' };

/** `unknown`, spelt as the objects and the arrays that some peers are about. */
function spellOut(peers: readonly LooseNode[]): LooseNode {
  const object = { type: 'json_object', schema: { type: 'loose_object', entries: [] } };
  const objects = { type: 'if_type', jsonType: 'object', schema: object };
  if (!schemasOfItem(peers).length) return objects;
  const arrays = { type: 'if_type', jsonType: 'array', schema: { type: 'array', item: UNKNOWN } };
  if (!peers.some((peer) => peer.entries || restOf(peer))) return arrays;
  return { type: 'union', options: [arrays.schema, objects] };
}

/**
 * A schema that lets other keys through gets an entry for each that its peers have to read.
 * Otherwise it would hand on text where they have a number, and the two outputs would not merge.
 */
export function withPeerParts(
  node: LooseNode,
  peers: readonly LooseNode[],
  needsReading: (part: LooseNode) => boolean,
): LooseNode {
  if (!peers.length) return node;
  if (node === UNKNOWN) return spellOut(peers);
  const { key, value, rest = value, ...others } = node;
  const isRecord =
    node.type === 'record' && (key as LooseNode).type === 'string' && !(key as LooseNode).pipe;
  if (!isRecord && !(node.entries && (rest || kindOf(node).rest === 'kept'))) return node;

  const names = new Set(entriesOf(node).map((entry) => decodeText(entry.key)));
  const isNew = (entry: Entry): boolean => names.size < names.add(decodeText(entry.key)).size;
  const schema = {
    type: 'exact_optional',
    wrapped: rest ?? UNKNOWN,
    ...(node.async && { async: true }),
  };
  const added = peers
    .flatMap(entriesOf)
    .filter((entry) => needsReading(entry.schema) && isNew(entry))
    .map((entry) => ({ key: entry.key, schema }));
  if (isRecord && !added.length) return node;
  const entries = [...entriesOf(node), ...added];
  return rest || schemasOfKey(peers).some(needsReading)
    ? { ...others, type: 'object_with_rest', entries, rest: rest ?? UNKNOWN }
    : { ...node, entries };
}
