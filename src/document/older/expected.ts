import type { LooseNode } from '../../types/nodes.ts';
import type { Step } from '../checker.ts';

/** Schemas that do not show what they take. */
const OPAQUE: readonly string[] = ['any', 'unknown', 'custom', 'lazy'];

/** Schemas whose values `JSON.stringify` empties. */
const EMPTIED: readonly string[] = ['map', 'set', 'instance', 'blob', 'file'];

/** The schemas that may take a node's input: those inside its `optional`, `union` and the like. */
export function alternatives(node: LooseNode): LooseNode[] {
  const inner = (node.wrapped ? [node.wrapped] : node.options) as LooseNode[] | undefined;
  if (!inner || node.type === 'picklist') return [node];
  const takesNull = node.type === 'nullable' || node.type === 'nullish';
  return inner.flatMap(alternatives).concat(takesNull ? { type: 'null' } : []);
}

/** Finds the schemas that the given ones have for an item, or for the value of a key. */
export function memberSchemas(targets: readonly LooseNode[]): (key: Step) => LooseNode[] {
  const byKey = targets.map(
    ({ entries = [] }) => new Map((entries as LooseNode[]).map(({ key, schema }) => [key, schema])),
  );
  return (key) =>
    targets.flatMap(({ type, items, item, value, rest }, index) => {
      if (OPAQUE.includes(type)) return { type };
      if (type === 'record') return value as LooseNode;
      const declared =
        (items as LooseNode[] | undefined)?.[key as number] ?? byKey[index]?.get(key);
      return (declared ?? item ?? rest ?? []) as LooseNode | [];
    });
}

function takesAsItIs(json: unknown, { type, literal, options, entries }: LooseNode): boolean {
  if (OPAQUE.includes(type) || literal === json || (options as unknown[])?.includes(json))
    return true;
  if (json === null) return type === 'null';
  if (Array.isArray(json)) return true;
  return type === typeof json || (typeof json === 'object' && (type === 'record' || !!entries));
}

/** The type from which `JSON.stringify` made a value, if none of its schemas takes it as it is. */
export function changedFrom(json: unknown, targets: readonly LooseNode[]): string | undefined {
  if (targets.some((target) => takesAsItIs(json, target))) return undefined;
  const isTimestamp = typeof json === 'string' && new Date(json).toJSON() === json;
  const sources =
    json === null ? ['number'] : isTimestamp ? ['date'] : typeof json === 'object' ? EMPTIED : [];
  return targets.find(({ type }) => sources.includes(type))?.type;
}
