import { listOf } from '../../analysis/draft.ts';
import { changesType } from '../../analysis/node-facts.ts';
import { keyIn } from '../../analysis/rules/places.ts';
import { isRecord } from '../../document/checker.ts';
import type { Path } from '../../document/errors.ts';
import { encodeText } from '../../document/values.ts';
import { inserted, removed, replaced } from '../../edit/edit.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';

/** A node and its place. */
export interface Located {
  readonly node: LooseNode;
  readonly path: Path;
}

/** A schema, taken apart into `optional` and its family, what they wrap, and all their actions. */
export interface Parts {
  /** The outermost comes first. */
  readonly wrappers: readonly Located[];
  readonly base: Located;
  /** In the order in which they run. */
  readonly actions: readonly Located[];
}

export interface Entry {
  readonly key: unknown;
  readonly schema: LooseNode;
}

/** Paths hold indexes and the format's own names, never the user's text. */
export function idOf(path: Path): string {
  return path.join('.');
}

export function textOf(stored: unknown): string {
  return `${keyIn(stored) ?? ''}`;
}

export function isText(stored: unknown): boolean {
  return typeof keyIn(stored) === 'string';
}

/** Equality of JSON, whatever the order of its keys. It is quick where parts are shared. */
export function isSameJson(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((item, at) => isSameJson(item, other[at]));
  }
  if (!isRecord(one) || !isRecord(other)) return false;
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => isSameJson(one[key], other[key]))
  );
}

export function partsOf(node: LooseNode, path: Path = []): Parts {
  const own = listOf(node.pipe).map((item, at) => ({ node: item, path: [...path, 'pipe', at] }));
  if (kindOf(node).family !== 'optional') {
    return { wrappers: [], base: { node, path }, actions: own };
  }
  const { wrappers, base, actions } = partsOf(node.wrapped as LooseNode, [...path, 'wrapped']);
  return { wrappers: [{ node, path }, ...wrappers], base, actions: [...actions, ...own] };
}

/** The node that has a schema's entries, if it has any. An imported object is inside another node. */
export function objectOf({ base }: Parts): Located | undefined {
  const { node, path } = base;
  const inner = kindOf(node).holds
    ? { node: node.schema as LooseNode, path: [...path, 'schema'] }
    : base;
  return kindOf(inner.node).family === 'object' ? inner : undefined;
}

/** Where an action occurs twice, the last has the say. */
export function findAction({ actions }: Parts, type: string): Located | undefined {
  return actions.findLast(({ node }) => node.type === type);
}

export function setIn(schema: LooseNode, path: Path, value: unknown): LooseNode {
  return replaced(schema, path, value) as LooseNode;
}

/** Whether the actions after this one see another type of data than it does. */
export function converts(action: LooseNode): boolean {
  return !kindOf(action).typeOnly && changesType({ type: 'unknown', pipe: [action] });
}

/** Adds an action to what a schema wraps: at an index, or as late as it still sees that data. */
export function withAction(schema: LooseNode, action: LooseNode, index?: number): LooseNode {
  const { node, path } = partsOf(schema).base;
  const pipe = listOf(node.pipe);
  const change = pipe.findIndex(converts);
  const at = index ?? (change < 0 ? pipe.length : change);
  const piped = inserted(node, ['pipe', at], action) as LooseNode;
  return setIn(schema, path, node.async ? { ...piped, pipeAsync: true } : piped);
}

export function withoutAction(schema: LooseNode, { path }: Located): LooseNode {
  return removed(schema, path) as LooseNode;
}

type Note = 'title' | 'description';

export function noteOf(parts: Parts, type: Note): string {
  return textOf(findAction(parts, type)?.node[type]);
}

/** Sets a label or a help text. An empty one is left out. */
export function withNote(schema: LooseNode, type: Note, text: string): LooseNode {
  const found = findAction(partsOf(schema), type);
  if (!found) return text ? withAction(schema, { type, [type]: encodeText(text) }) : schema;
  return text
    ? setIn(schema, [...found.path, type], encodeText(text))
    : withoutAction(schema, found);
}

function membersOf(stored: unknown): readonly { key: unknown; value: unknown }[] {
  return isRecord(stored) && stored.tagged === 'object' ? listOf(stored.entries as []) : [];
}

/** A member of an object in its stored form. */
export function memberOf(stored: unknown, name: string): unknown {
  return membersOf(stored).find(({ key }) => textOf(key) === name)?.value;
}

/** A stored object with another member. Nothing if no member is left. */
export function withMember(stored: unknown, name: string, value: unknown): object | undefined {
  const entries = membersOf(stored).filter(({ key }) => textOf(key) !== name);
  if (value !== undefined) entries.push({ key: encodeText(name), value });
  return entries.length ? { tagged: 'object', entries } : undefined;
}

function holderOfHint({ actions }: Parts, name: string): Located | undefined {
  const holders = actions.filter(({ node }) => membersOf(node.metadata).length > 0);
  return holders.findLast(({ node }) => memberOf(node.metadata, name) !== undefined) ?? holders[0];
}

/** What a field's `metadata` tells `toFields`, such as its `placeholder`. */
export function hintOf(parts: Parts, name: string): unknown {
  return memberOf(holderOfHint(parts, name)?.node.metadata, name);
}

export function withHint(schema: LooseNode, name: string, value: unknown): LooseNode {
  const holder = holderOfHint(partsOf(schema), name);
  const metadata = withMember(holder?.node.metadata, name, value);
  if (!holder) return metadata ? withAction(schema, { type: 'metadata', metadata }) : schema;
  return metadata
    ? setIn(schema, [...holder.path, 'metadata'], metadata)
    : withoutAction(schema, holder);
}

/** Wraps a schema in `optional`, unless it may be missing already. */
export function asOptional(schema: LooseNode): LooseNode {
  if (kindOf(schema).omissible) return schema;
  const isAsync = schema.async || schema.pipeAsync;
  return { type: 'optional', wrapped: schema, ...(isAsync && { async: true }) };
}

/** Takes `optional` and its family off a schema, and keeps their actions. */
export function unwrapped(schema: LooseNode): LooseNode {
  const { wrappers, base, actions } = partsOf(schema);
  const isAsync = wrappers.some(({ node }) => node.pipeAsync);
  const pipe = actions.map(({ node }) => node);
  return pipe.length ? { ...base.node, pipe, ...(isAsync && { pipeAsync: true }) } : base.node;
}
