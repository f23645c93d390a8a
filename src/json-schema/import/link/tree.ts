import type { Definition } from '../../../document/envelope.ts';
import { memoize } from '../../../document/graph.ts';
import { forEachChild } from '../../../types/children.ts';
import type { Field } from '../../../types/fields.ts';
import type { AstNode } from '../../../types/nodes.ts';

function isPart(field: Field | undefined): boolean {
  return field?.type === 'schema' && !!field.descends;
}

/** The linked nodes as a graph, in which a reference leads to its definition's schema. */
export class Tree {
  readonly definitions: ReadonlyMap<string, Definition>;

  constructor(definitions: readonly Definition[]) {
    this.definitions = new Map(definitions.map((definition) => [definition.name, definition]));
  }

  /** Makes a function that lists some of a node's children, once. A pipe item has no field. */
  #selector(selects: (field: Field | undefined) => boolean): (node: AstNode) => AstNode[] {
    return memoize((node: AstNode) => {
      const nodes: AstNode[] = [];
      if (node.type === 'ref') nodes.push((this.definitions.get(node.name) as Definition).schema);
      forEachChild(node, (child, _, field) => {
        if (selects(field)) nodes.push(child);
      });
      return nodes;
    });
  }

  /** All that a node needs. */
  readonly children = this.#selector(() => true);
  /** The schemas and actions that a node applies to the value itself. */
  readonly inPlace = this.#selector((field) => !isPart(field));
  /** The schemas whose output becomes a node's output, or a part of it. */
  readonly sources = this.#selector((field) => !!field);
  /** The schemas whose output becomes the whole of a node's output. */
  readonly wholeSources = this.#selector((field) => !!field && !isPart(field));
}
