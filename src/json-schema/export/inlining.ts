import { nodesIn, someNode, usesIn } from '../../analysis/recursion.ts';
import type { Unit } from '../../document/check-references.ts';
import { postOrder } from '../../document/graph.ts';
import type { CheckedDocument, DefinitionUnit } from '../../document/read.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode, LooseNode } from '../../types/nodes.ts';

/** Reused schemas are all written in place, unless that makes more nodes than this. */
const MOST_NODES = 5_000;
/** Otherwise, only those up to this many nodes are. */
const SMALL = 12;
/** A definition deeper than this is never written in place, so chains stay within the call stack. */
const DEEPEST = 100;

interface Extent {
  size: number;
  depth: number;
}

/** The definitions to convert, and which of them lead back to themselves. */
export interface Plan {
  /** Each comes after those that it uses, unless those are in `recursive`. */
  readonly order: readonly DefinitionUnit[];
  /** Every cycle of references passes through one of these. */
  readonly recursive: ReadonlySet<string>;
}

export function planDefinitions(checked: CheckedDocument, starts: readonly Unit[]): Plan {
  const recursive = new Set<string>();
  const order = postOrder(starts, usesIn(checked), (_, to) =>
    recursive.add((to as DefinitionUnit).name),
  );
  return { order: order.filter((unit): unit is DefinitionUnit => 'name' in unit), recursive };
}

function measure(node: AstNode, inlined: ReadonlyMap<string, Extent>): Extent {
  const extent = { ...((node.type === 'ref' && inlined.get(node.name)) || { size: 1, depth: 0 }) };
  forEachChild(node, (child) => {
    const { size, depth } = measure(child, inlined);
    extent.size += size;
    extent.depth = Math.max(extent.depth, depth + 1);
  });
  return extent;
}

function inlineUpTo(
  most: number,
  { order, recursive }: Plan,
  allows: (unit: DefinitionUnit) => boolean,
): Map<string, Extent> {
  const inlined = new Map<string, Extent>();
  for (const unit of order) {
    const { name, schema, generated } = unit;
    if (!generated || recursive.has(name) || !allows(unit)) continue;
    const extent = measure(schema as AstNode, inlined);
    if (extent.size <= most && extent.depth <= DEEPEST) inlined.set(name, extent);
  }
  return inlined;
}

/**
 * The definitions to write in place: those that nobody named, as far as the result stays small.
 * What a `lazy` leads to keeps its reference, as in `@valibot/to-json-schema`.
 */
export function chooseInlined(plan: Plan, starts: readonly Unit[]): Set<string> {
  const deferred = new Set<string>();
  for (const { schema } of [...starts, ...plan.order]) {
    for (const node of nodesIn(schema) as AstNode[]) {
      if (node.type === 'lazy' && node.schema?.type === 'ref') deferred.add(node.schema.name);
    }
  }
  const allows = ({ name }: DefinitionUnit): boolean => !deferred.has(name);
  const all = inlineUpTo(Infinity, plan, allows);
  const written = new Set([...starts, ...plan.order.filter(({ name }) => !all.has(name))]);
  let size = 0;
  for (const { schema } of written) size += measure(schema as AstNode, all).size;
  return new Set((size <= MOST_NODES ? all : inlineUpTo(SMALL, plan, allows)).keys());
}

/** Whether a schema says too little to deserve a name: it has no entries, title or long list. */
export function isTrivial(node: AstNode): boolean {
  const isLong = (field: unknown): boolean => Array.isArray(field) && field.length > SMALL;
  return !someNode(
    node as LooseNode,
    (one) => one.type === 'title' || 'entries' in one || Object.values(one).some(isLong),
  );
}

/** The definitions to write in place where every reused schema of any weight is to stand once. */
export function chooseTrivial(plan: Plan, allows: (unit: DefinitionUnit) => boolean): Set<string> {
  return new Set(
    inlineUpTo(SMALL, plan, (unit) => allows(unit) && isTrivial(unit.schema as AstNode)).keys(),
  );
}
