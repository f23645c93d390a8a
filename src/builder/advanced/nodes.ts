import type { Path } from '../../document/errors.ts';
import {
  type ArgumentShape,
  type CatalogArgument,
  type CatalogEntry,
  catalog,
} from '../../edit/catalog.ts';
import type { AstNode, SchemaNode } from '../../types/nodes.ts';

/** A schema node and its place. */
export interface Layer {
  node: SchemaNode;
  path: Path;
}

const KINDS = new Map(catalog.map((kind) => [kind.type, kind]));

export function kindOf(node: AstNode): CatalogEntry {
  return KINDS.get(node.type) as CatalogEntry;
}

/** A field of a node or an entry, by the name that the catalog gives. */
export function fieldOf<TValue = unknown>(owner: unknown, name: string): TValue {
  return (owner as Record<string, TValue>)[name] as TValue;
}

export function holdsSchemas(shape: ArgumentShape): boolean {
  return 'item' in shape ? holdsSchemas(shape.item) : shape.type === 'schema';
}

/** The arguments that are drawn as branches of the tree. */
export function branchesOf(node: SchemaNode): CatalogArgument[] {
  return kindOf(node).args.filter((arg) => holdsSchemas(arg) && fieldOf(node, arg.name));
}

/** The arguments that are edited in a row's details. A reference is picked like a kind. */
export function settingsOf(node: SchemaNode): CatalogArgument[] {
  const branches = branchesOf(node);
  return node.type === 'ref' ? [] : kindOf(node).args.filter((arg) => !branches.includes(arg));
}

/** Schemas that hold just one other share a row, as `optional`, `array` and `string` do. */
export function layersOf(node: SchemaNode, path: Path): [Layer, ...Layer[]] {
  const [only, ...others] = branchesOf(node);
  if (only?.type !== 'schema' || others.length) return [{ node, path }];
  return [{ node, path }, ...layersOf(fieldOf(node, only.name), [...path, only.name])];
}

export function innermost(node: SchemaNode, path: Path): Layer {
  return layersOf(node, path).at(-1) as Layer;
}
