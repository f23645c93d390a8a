import type { Definition } from '../../../document/envelope.ts';
import { postOrder } from '../../../document/graph.ts';
import { forEachChild } from '../../../types/children.ts';
import type { AstNode, LooseNode } from '../../../types/nodes.ts';

/** A reference from one member of a cycle to another. */
interface Edge {
  readonly target: Definition;
  /** The node to defer: the reference, or the variant that must read its entries. */
  readonly node: LooseNode;
  /** It applies to a part of the value. */
  readonly descends: boolean;
}

function edgesOf({ schema }: Definition, members: ReadonlyMap<string, Definition>): Edge[] {
  const edges: Edge[] = [];
  const visit = (node: AstNode, variant: AstNode | undefined, descends: boolean): void => {
    const target = node.type === 'ref' && members.get(node.name);
    if (target) edges.push({ target, node: (variant ?? node) as LooseNode, descends });
    forEachChild(node, (child, _, field) => {
      const isPart = field?.type === 'schema' && !!field.descends;
      visit(child, field && node.type === 'variant' ? node : undefined, descends || isPart);
    });
  };
  visit(schema, undefined, false);
  return edges;
}

function defer(node: LooseNode): void {
  if (node.type === 'lazy') return;
  const { pipe, ...schema } = node;
  for (const field of Object.keys(node)) delete node[field];
  Object.assign(node, { type: 'lazy', schema }, pipe && { pipe });
}

/** Breaks the cycles among definitions with `lazy`, and only at properties and items. */
export function deferCycles(members: readonly Definition[]): void {
  const byName = new Map(members.map((member) => [member.name, member]));
  const edges = new Map(members.map((member) => [member, edgesOf(member, byName)]));
  const targets =
    (follows: (edge: Edge) => boolean) =>
    (member: Definition): Definition[] =>
      (edges.get(member) as Edge[]).filter(follows).map(({ target }) => target);
  const preferred = postOrder(
    members,
    targets(() => true),
  );
  const order = postOrder(
    preferred,
    targets(({ descends }) => !descends),
  );
  const built = new Set<Definition>();
  for (const member of order) {
    for (const { target, node } of edges.get(member) as Edge[]) if (!built.has(target)) defer(node);
    built.add(member);
  }
}
