import type { Unit } from '../document/check-references.ts';
import { append, componentsOf, memoize, postOrder } from '../document/graph.ts';
import type { CheckedDocument, DefinitionUnit } from '../document/read.ts';
import { forEachChild } from '../types/children.ts';
import type { AstNode, LooseNode } from '../types/nodes.ts';

/** Definitions that all reach one another. */
export interface Component {
  readonly members: readonly DefinitionUnit[];
  readonly recursive: boolean;
}

/** The root, if there is one, and the definitions. */
export function unitsOf({ root, definitions }: CheckedDocument): Unit[] {
  return [...(root ? [root] : []), ...definitions.values()];
}

/** Gives the definitions that the root or a definition refers to directly. */
export function usesIn({ definitions }: CheckedDocument): (unit: Unit) => DefinitionUnit[] {
  return ({ references }) => references.map(({ name }) => definitions.get(name) as DefinitionUnit);
}

/** The strongly connected components of a document, each after those that it uses. */
export function findComponents(checked: CheckedDocument): Component[] {
  const uses = memoize(usesIn(checked));
  const groups = new Map<DefinitionUnit, DefinitionUnit[]>();
  for (const [unit, leader] of componentsOf(postOrder(checked.definitions.values(), uses), uses)) {
    append(groups, leader, unit);
  }
  return [...groups].reverse().map(([leader, members]) => ({
    members,
    recursive: members.length > 1 || uses(leader).includes(leader),
  }));
}

/** A node and all below it, each before its children. References are not followed. */
export function nodesIn(node: LooseNode, found: LooseNode[] = []): LooseNode[] {
  found.push(node);
  forEachChild(node as AstNode, (child) => nodesIn(child as LooseNode, found));
  return found;
}

/** Whether a node, or one below it, passes a test. References are not followed. */
export function someNode(node: LooseNode, test: (node: LooseNode) => boolean): boolean {
  let found = test(node);
  forEachChild(node as AstNode, (child) => {
    found ||= someNode(child as LooseNode, test);
  });
  return found;
}

/** Knows from where a sort of node can be reached, through references too. */
export class Reach {
  readonly #definitions = new Set<string>();
  readonly #test: (node: LooseNode) => boolean;

  constructor(components: readonly Component[], test: (node: LooseNode) => boolean) {
    this.#test = (node) => test(node) || (node.type === 'ref' && this.has(node.name as string));
    for (const { members } of components) {
      if (!members.some(({ schema }) => this.from(schema))) continue;
      for (const { name } of members) this.#definitions.add(name);
    }
  }

  has(definition: string): boolean {
    return this.#definitions.has(definition);
  }

  from(node: LooseNode): boolean {
    return someNode(node, this.#test);
  }
}
