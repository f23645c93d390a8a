import type { LooseNode } from '../types/nodes.ts';
import { kindOf } from '../types/table.ts';
import type { StoredText } from '../types/values.ts';
import { hasDefault, isSet } from './node-facts.ts';

/** An entry of an object schema. */
export interface Entry {
  readonly key: StoredText;
  readonly schema: LooseNode;
}

/** Gives the schema of the definition that a `ref` names. */
export type Resolve<TNode extends LooseNode = LooseNode> = (ref: TNode) => TNode;

/** What an object does about a missing key: `default` runs the schema, `fallback` does not. */
export interface Absence {
  readonly kind: 'required' | 'skipped' | 'default' | 'fallback' | 'dictionary';
  /** The stored default or fallback, or the dictionary entry's node. */
  readonly value?: unknown;
}

/** The entries of an object schema. Any other node has none. */
export function entriesOf(node: LooseNode): readonly Entry[] {
  return (node.entries as Entry[] | undefined) ?? [];
}

export function resolverOf(definitions: ReadonlyMap<string, { schema: LooseNode }>): Resolve {
  return (ref) => definitions.get(ref.name as string)?.schema as LooseNode;
}

/** A schema, and those behind its references and methods, from the outside in. */
function layersOf<TNode extends LooseNode>(schema: TNode, resolve: Resolve<TNode>): TNode[] {
  const layers = [schema];
  for (const layer of layers) {
    if (layer.type === 'ref') layers.push(resolve(layer));
    else if (kindOf(layer).wraps) layers.push(layer.schema as TNode);
  }
  return layers;
}

/** The node whose `type` and `entries` a live schema shows: references and methods pass those on. */
export function visibleSchema<TNode extends LooseNode>(
  schema: TNode,
  resolve: Resolve<TNode>,
): TNode {
  return layersOf(schema, resolve).at(-1) as TNode;
}

/** What an object does when the key of this entry is missing. */
export function whenMissing<TNode extends LooseNode>(
  entry: TNode,
  resolve: Resolve<TNode>,
): Absence {
  const layers = layersOf(entry, resolve);
  const visible = layers.at(-1) as TNode;
  const { omissible } = kindOf(visible);
  if (omissible && hasDefault(visible)) return { kind: 'default', value: visible.default };
  if (visible.type === 'dictionary') return { kind: 'dictionary', value: entry };
  const fallback = layers.find(({ type }) => type === 'fallback')?.fallback;
  if (isSet(fallback)) return { kind: 'fallback', value: fallback };
  return { kind: omissible ? 'skipped' : 'required' };
}
