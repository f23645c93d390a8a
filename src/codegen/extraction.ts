import type { Definition } from '../document/envelope.ts';
import { NamePool } from '../document/name-pool.ts';
import { type CheckedDocument, checkDocument } from '../document/read.ts';
import type { LooseNode, SchemaNode } from '../types/nodes.ts';

/** Moves a node into a definition with about the name given, and returns a reference to that. */
export type Extract = (node: LooseNode, name: string) => LooseNode;

/** Rewrites the root and each definition of a document, giving some of their parts a constant. */
export function withExtractedParts(
  checked: CheckedDocument,
  rewrite: (schema: LooseNode, name: string, extract: Extract) => LooseNode,
): CheckedDocument {
  const names = new NamePool(checked.definitions.keys());
  const added: Definition[] = [];
  const extract: Extract = (node, wish) => {
    const name = names.claim(wish);
    added.push({ name, schema: node as SchemaNode, generated: true });
    return { type: 'ref', name };
  };
  const { document, root, limits } = checked;
  const definitions = (document.definitions ?? []).map((definition) => ({
    ...definition,
    schema: rewrite(definition.schema as LooseNode, definition.name, extract),
  }));
  const node = root && rewrite(root.schema, 'schema', extract);
  if (!added.length) return checked;
  // The document has been held to the limits already.
  return checkDocument(
    { ...document, ...(node && { node }), definitions: [...added, ...definitions] },
    { ...limits, depth: Infinity, nodes: Infinity, size: Infinity },
  );
}
