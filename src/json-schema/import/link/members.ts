import { memoize } from '../../../document/graph.ts';
import { decodeText } from '../../../document/values.ts';
import type { AstNode, NodeOf, SchemaNode } from '../../../types/nodes.ts';
import type { StoredValues } from '../../../types/values.ts';

/** The entries of an object schema by key. Any other node has none. */
export const entriesByKey: (node: AstNode) => ReadonlyMap<string, SchemaNode> =
  /* @__PURE__ */ memoize(
    (node: AstNode): ReadonlyMap<string, SchemaNode> =>
      new Map(
        'entries' in node ? node.entries.map(({ key, schema }) => [decodeText(key), schema]) : [],
      ),
  );

/** The schema for the values that an object schema does not name, if it has one. */
export function restOf(node: AstNode): SchemaNode | undefined {
  if (node.type === 'record') return node.value;
  return node.type === 'object_with_rest' ? node.rest : undefined;
}

const regexOf = /* @__PURE__ */ memoize(
  ({ source, flags }: StoredValues['regexp']): RegExp => new RegExp(decodeText(source), flags),
);

/** Makes a test of whether a key is evaluated whatever the data. */
const alwaysEvaluates = /* @__PURE__ */ memoize(
  ({ evaluated }: NodeOf<'unevaluated_properties'>): ((key: string) => boolean) => {
    const certain = evaluated.filter(({ when }) => !when);
    const listed = new Set(certain.flatMap(({ keys = [] }) => keys.map(decodeText)));
    const regexes = certain.flatMap(({ patterns = [] }) => patterns.map(regexOf));
    return (key) => listed.has(key) || regexes.some((regex) => regex.test(key));
  },
);

/** The schemas that a node may apply to an object's value at `key` or, without one, at any key. */
export function valueSchemas(node: AstNode, key?: string): SchemaNode[] {
  if (node.type === 'pattern_properties') {
    return key === undefined || regexOf(node.pattern).test(key) ? [node.schema] : [];
  }
  if (node.type === 'unevaluated_properties') {
    return key !== undefined && alwaysEvaluates(node)(key) ? [] : [node.schema];
  }
  const [entries, rest] = [entriesByKey(node), restOf(node)];
  const schemas = key === undefined ? [...entries.values(), rest] : [entries.get(key) ?? rest];
  return schemas.filter((schema) => schema !== undefined);
}

/** The schemas that a node may apply to the items of an array. */
export function itemSchemas(node: AstNode): SchemaNode[] {
  if (node.type === 'array' || node.type === 'contains') return [node.item];
  if (node.type === 'tuple_with_rest') return [...node.items, node.rest];
  return 'items' in node ? node.items : [];
}

/** Whether a node's verdict may depend on an object's having a key, whatever its value. */
export function noticesKey(node: AstNode, key: string): boolean {
  if (node.type === 'min_entries' || node.type === 'max_entries') return true;
  if (node.type === 'if_key') return decodeText(node.key) === key;
  const entry = entriesByKey(node).get(key);
  return entry ? entry.type !== 'optional' : node.type === 'strict_object';
}
