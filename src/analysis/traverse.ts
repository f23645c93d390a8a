import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe, type Path } from '../document/errors.ts';
import { postOrder } from '../document/graph.ts';
import { withinStack } from '../document/limits.ts';
import { pickUnit, type ReadOptions, readDocument } from '../document/read.ts';
import { decodeText } from '../document/values.ts';
import { forEachChild, type Steps } from '../types/children.ts';
import type { AstNode, NodeOf } from '../types/nodes.ts';
import { kinds } from '../types/table.ts';
import { type DraftOptions, finishEdit, listOf, readDraft } from './draft.ts';
import { usesIn } from './recursion.ts';

/** Where a node stands in its document. */
export interface NodeContext {
  /** The keys that lead to it, as `getAt` and `setAt` take them. */
  readonly path: Path;
  /** The node that holds it. The root and definitions have none. */
  readonly parent: AstNode | undefined;
  /** Its key, if it is an entry of an object schema. */
  readonly key: string | undefined;
  /** The name of the definition that it is part of. */
  readonly definition: string | undefined;
}

/** What {@link walk} passes beside each node. */
export interface WalkContext extends NodeContext {
  /** Leaves out the nodes below this one. */
  skip(): void;
  /** Ends the walk. */
  stop(): void;
}

/** Options of {@link fold}. */
export interface FoldOptions extends ReadOptions {
  /** The name of a definition to fold instead of the root. */
  definition?: string | undefined;
}

interface Place {
  readonly node: AstNode;
  readonly context: NodeContext;
}

type Container = Record<string | number, unknown>;

/** A draft may hold anything where a node belongs. */
function holdsNode({ node }: Place): boolean {
  return kinds.has(node?.type);
}

/** The root, if there is one, and each definition. */
function topPlaces(document: SerializedSchema): Place[] {
  const top = (node: unknown, path: Path, definition?: string): Place => ({
    node: node as AstNode,
    context: { path, parent: undefined, key: undefined, definition },
  });
  const definitions = listOf(document.definitions).map((one, index) =>
    top(one?.schema, ['definitions', index, 'schema'], one?.name),
  );
  return [top(document.node, ['node']), ...definitions].filter(holdsNode);
}

function keyOf(parent: AstNode, [field, index]: Steps): string | undefined {
  if (field !== 'entries') return undefined;
  const key = (parent as NodeOf<'object'>).entries[index as number]?.key;
  return typeof key === 'string' || Array.isArray(key?.parts) ? decodeText(key) : undefined;
}

function childPlaces({ node: parent, context: { path, definition } }: Place): Place[] {
  const places: Place[] = [];
  forEachChild(parent, (node, steps) => {
    const context = { path: [...path, ...steps], parent, key: keyOf(parent, steps), definition };
    places.push({ node, context });
  });
  return places.filter(holdsNode);
}

/** Unlike `structuredClone`, this takes reactive proxies, and parts a node that stands twice. */
function copyOf<TData>(data: TData): TData {
  if (typeof data !== 'object' || !data) return data;
  if (Array.isArray(data)) return data.map(copyOf) as TData;
  const members = Object.entries(data).map(([name, member]) => [name, copyOf(member)]);
  return Object.fromEntries(members);
}

function assertCallback(callback: unknown, name: string): void {
  if (typeof callback === 'function') return;
  const reason = `expected a function, got ${describe(callback)}. Pass it after the document.`;
  throw new BeliktoError('invalid_argument', [name], reason);
}

/**
 * Visits every schema and action once, parents first: the root, then each definition. References
 * are not followed, so a recursive document is safe.
 *
 * @example
 * walk(document, (node, { path, skip }) => {
 *   if (node.type === 'email') console.log(path);
 *   if (node.type === 'union') skip();
 * });
 */
export function walk(
  document: SerializedSchema,
  visit: (node: AstNode, context: WalkContext) => void,
  options?: DraftOptions,
): void {
  const pending = topPlaces(readDraft(document, options).document).reverse();
  assertCallback(visit, 'visit');
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
  };
  for (let place = pending.pop(); place && !isStopped; place = pending.pop()) {
    let isSkipped = false;
    const skip = (): void => {
      isSkipped = true;
    };
    visit(place.node, { ...place.context, skip, stop });
    if (!isSkipped) for (const child of childPlaces(place).reverse()) pending.push(child);
  }
}

/**
 * Returns a document in which every schema and action is what `replace` returns for it. Children
 * come first, and a replacement is not visited again, so it may wrap the node. `replace` gets a
 * copy, which it may change; if it returns nothing, that copy stays.
 *
 * @example
 * mapNodes(document, (node) => (node.type === 'object' ? { ...node, type: 'strict_object' } : node));
 */
export function mapNodes(
  document: SerializedSchema,
  replace: (node: AstNode, context: NodeContext) => AstNode | undefined,
  options?: DraftOptions,
): SerializedSchema {
  const current = readDraft(document, options).document;
  assertCallback(replace, 'replace');
  const mapBelow = (holder: object, depth: number, places: Place[]): void => {
    for (const place of places) {
      const { node, context } = place;
      mapBelow(node, context.path.length, childPlaces(place));
      const steps = context.path.slice(depth);
      const last = steps.pop() as string | number;
      const owner = steps.reduce((above, step) => above[step] as Container, holder as Container);
      const replacement = replace(node, context);
      if (replacement !== undefined) owner[last] = replacement;
    }
  };
  return withinStack(() => {
    const copy = { ...current };
    if (copy.node) copy.node = copyOf(copy.node);
    if (copy.definitions) copy.definitions = copyOf(copy.definitions);
    mapBelow(copy, 0, topPlaces(copy));
    return finishEdit(copy, options);
  });
}

/**
 * Computes one result for a document from the bottom up. `combine` gets a node and the results of
 * its arguments and pipe items, in order. A definition is folded once, and its result is the first
 * child of each `ref` to it. A `ref` that closes a cycle lacks that child.
 *
 * @example
 * const depth = fold<number>(document, (_node, children) => 1 + Math.max(0, ...children));
 */
export function fold<TResult>(
  document: SerializedSchema,
  combine: (node: AstNode, children: TResult[], context: NodeContext) => TResult,
  options?: FoldOptions,
): TResult {
  const checked = readDocument(document, options);
  assertCallback(combine, 'combine');
  const start = pickUnit(checked, options?.definition);
  const tops = new Map(topPlaces(checked.document).map((top) => [top.context.definition, top]));
  const results = new Map<string | undefined, TResult>();
  const foldPlace = (place: Place): TResult => {
    const { node, context } = place;
    const children = childPlaces(place).map(foldPlace);
    if (node.type === 'ref' && results.has(node.name)) {
      children.unshift(results.get(node.name) as TResult);
    }
    return combine(node, children, context);
  };
  for (const unit of postOrder([start], usesIn(checked))) {
    const { name } = unit as { name?: string };
    const result = withinStack(() => foldPlace(tops.get(name) as Place));
    results.set(name, result);
  }
  return results.get(options?.definition) as TResult;
}
