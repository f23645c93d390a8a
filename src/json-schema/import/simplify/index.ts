import {
  createDocument,
  type Definition,
  type SerializedSchema,
} from '../../../document/envelope.ts';
import { postOrder } from '../../../document/graph.ts';
import { forEachChild } from '../../../types/children.ts';
import type { AstNode, LooseNode, SchemaNode } from '../../../types/nodes.ts';
import type { Budget } from '../budget.ts';
import type { Names } from '../link/names.ts';
import { Tree } from '../link/tree.ts';
import { Losses } from './losses.ts';
import { checksOf } from './objects.ts';
import { Simplifier } from './simplifier.ts';

/** What the conversion knows besides the document. */
export interface SimplifyContext {
  /** The object schemas whose source speaks of keys that it does not name. */
  readonly open: ReadonlySet<AstNode>;
  /** The object schemas whose values have the further keys of schemas that extend them. */
  readonly bases: ReadonlySet<AstNode>;
  readonly names: Names;
  readonly budget: Budget;
  /** The roots and definitions of what the `override` hook returned. */
  readonly overrides: readonly AstNode[];
}

/** Makes a test of whether a node with parts came from an override, and so must stay as it is. */
function overriddenIn(overrides: readonly AstNode[]): (node: AstNode) => boolean {
  const partsOf = (node: AstNode): AstNode[] => {
    const parts: AstNode[] = [];
    forEachChild(node, (child, _, field) => void (field && parts.push(child)));
    return parts;
  };
  // Linking copies the root of an override, but not its parts.
  const inside = new Set(postOrder(overrides.flatMap(partsOf), partsOf));
  return (node) => inside.size > 0 && partsOf(node).some((part) => inside.has(part));
}

/** Turns a node into another kind in place, which keeps its pipe and all that holds it. */
function replace(node: AstNode, make: (bare: LooseNode) => LooseNode): void {
  const { pipe, ...bare } = node as LooseNode;
  for (const field of Object.keys(node)) Reflect.deleteProperty(node, field);
  Object.assign(node, make(bare as LooseNode), pipe && { pipe });
}

/** The nodes whose output is put out, or is seen by a check. */
function findSeen(tops: readonly AstNode[], nodes: readonly AstNode[], tree: Tree): AstNode[] {
  return postOrder([...tops, ...nodes.filter((node) => checksOf(node).length)], tree.sources);
}

/** Gives each node the keys of its input back, if a check or another option needs them. */
function keepNeededKeys(
  tops: readonly AstNode[],
  tree: Tree,
  { exclusive, bases }: Simplifier,
  { budget, overrides }: SimplifyContext,
): void {
  const isOverridden = overriddenIn(overrides);
  // An override may change a value, so the input cannot stand in for its output.
  const hasOverrides = overrides.length > 0;
  const nodes = postOrder(tops, tree.children);
  const losses = new Losses(tops, tree, budget);
  const keeping = new Set(
    findSeen(tops, nodes, tree)
      .filter((node) => !isOverridden(node))
      .filter(
        (node) =>
          (node.type === 'union' && losses.shadowsOption(node.options, exclusive.has(node))) ||
          bases.has(node) ||
          losses.misleadsChecks(node as SchemaNode),
      ),
  );
  const keeps = (node: AstNode): boolean =>
    postOrder([node], tree.wholeSources).some((source) => keeping.has(source));
  const intersections = nodes.filter(
    (node) =>
      node.type === 'all_of' &&
      !hasOverrides &&
      !node.options.some(keeps) &&
      losses.canIntersect(node.options),
  );
  // A variant reads the entries of its options, which such a node does not show.
  const unions = nodes.filter((node) => node.type === 'variant' && node.options.some(keeps));

  for (const node of intersections) replace(node, (bare) => ({ ...bare, type: 'intersect' }));
  for (const node of unions) replace(node, ({ key, ...bare }) => ({ ...bare, type: 'union' }));
  for (const node of keeping) {
    const input = { type: 'unknown' };
    replace(node, (bare) => ({
      type: 'all_of',
      options: hasOverrides ? [bare, input] : [input, bare],
    }));
  }
}

/**
 * Rewrites an exact document in the plain style: with Valibot's own objects and unions, which take
 * a little more and drop undeclared keys. No value that passed before fails.
 */
export function simplify(exact: SerializedSchema, context: SimplifyContext): SerializedSchema {
  const originals = exact.definitions ?? [];
  const simplifier = new Simplifier(new Tree(originals), context, overriddenIn(context.overrides));
  const node = exact.node && simplifier.shape(exact.node);
  const shapes = originals.map((one) => ({ ...one, schema: simplifier.shape(one.schema) }));
  simplifier.makeCopies();

  const all: Definition[] = [...shapes, ...simplifier.copies];
  const tree = new Tree(all);
  const named = all.filter(({ generated }) => !generated).map(({ schema }) => schema);
  const tops = node ? [node, ...named] : named;
  // A definition that only tests used has given way to its exact copy.
  const used = new Set(postOrder<AstNode>(tops, tree.children));
  keepNeededKeys(tops, tree, simplifier, context);
  const definitions = all.filter(({ schema }) => used.has(schema));
  return createDocument({ node, definitions, dictionary: exact.dictionary, style: 'plain' });
}
