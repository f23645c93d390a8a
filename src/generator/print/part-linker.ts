import { someNode } from '../../analysis/recursion.ts';
import type { Definition } from '../../document/envelope.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode, LooseNode } from '../../types/nodes.ts';
import type { AddPart, NamedSchema } from './named-schema.ts';

function forEachNode(
  node: LooseNode,
  visit: (node: LooseNode, parent?: LooseNode) => void,
  parent?: LooseNode,
): void {
  visit(node, parent);
  forEachChild(node as AstNode, (child) => forEachNode(child as LooseNode, visit, node));
}

/** Joins a schema's own document to the run's: keys of schemas become references, and parts get ids. */
export class PartLinker {
  /** By their JSON: parts that are alike are declared once. */
  readonly #parts = new Map<string, NamedSchema>();
  readonly #add: AddPart;

  constructor(add: AddPart) {
    this.#add = add;
  }

  /** Gives `named` its node. `idOf` gives the id of the other schema that a key stands for, if any. */
  link(
    named: NamedSchema,
    definitions: readonly Definition[],
    idOf: (key: string) => string | undefined,
  ): void {
    const bodies = new Map(definitions.map(({ name, schema }) => [name, schema as LooseNode]));
    const references = new Map<string, [ref: LooseNode, parent?: LooseNode][]>();
    for (const body of bodies.values()) {
      forEachNode(body, (node, parent) => {
        const other = node.type === 'dictionary' ? idOf(node.key as string) : undefined;
        if (node.type === 'ref') {
          const name = node.name as string;
          if (!references.get(name)?.push([node, parent])) references.set(name, [[node, parent]]);
        } else if (other) {
          Object.assign(node, { type: 'ref', name: other });
          delete node.key;
          delete node.async;
        }
      });
    }
    const parts: [string, LooseNode][] = [];
    for (const [name, body] of bodies) {
      const uses = references.get(name) ?? [];
      const isName = body.type === 'ref' && !body.pipe && !body.pipeAsync;
      const isInGetters = uses.every(
        ([ref, parent]) => parent?.type === 'lazy' && parent.schema === ref && !ref.pipe,
      );
      if (name === named.id) named.node = body;
      // A getter keeps its schema inside it, where that may use files that are still loading.
      else if (isInGetters && (uses.length === 1 || isName)) {
        for (const [, parent] of uses) (parent as LooseNode).schema = body;
      } else parts.push([name, body]);
    }
    for (const [name, node] of parts) {
      // Until its parts have ids, a body's text does not tell it from another.
      const json = JSON.stringify(node);
      const awaitsIds = someNode(node, (one) => one.type === 'ref' && !`${one.name}`.includes('#'));
      const text = awaitsIds ? `${named.id} ${name}` : json;
      const part = this.#parts.get(text) ?? this.#add(name, { node });
      this.#parts.set(text, part);
      for (const [ref] of references.get(name) ?? []) ref.name = part.id;
    }
  }
}
