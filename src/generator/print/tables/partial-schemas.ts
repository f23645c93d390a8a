import { entriesOf } from '../../../analysis/entries.ts';
import { type Code, call, group } from '../../../codegen/layout.ts';
import { printString } from '../../../codegen/literals.ts';
import { decodeText } from '../../../document/values.ts';
import type { LooseNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';

/** How to make one of a table's objects from another, with `v.omit` and `v.partial`. */
export interface Recipe {
  readonly omitted: readonly string[];
  /** The keys that become optional. */
  readonly optional: readonly string[] | 'all';
}

/** Whether `entry` does what `v.optional(base)` does. */
export type IsOptionalOf = (entry: LooseNode, base: LooseNode) => boolean;

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** It is that very call. */
export const isWrapperOf: IsOptionalOf = (entry, base) =>
  isSame(entry, { type: 'optional', wrapped: base });

/** The empty values that a schema lets through, and the schema for all others. */
function unwrapped(node: LooseNode, empty: readonly unknown[] = []): [string[], LooseNode] {
  const kind = kindOf(node);
  const isPlain = kind.family === 'optional' && node.default === undefined && !node.pipe;
  if (!isPlain) return [[...new Set(empty.map(String))].sort(), node];
  return unwrapped(node.wrapped as LooseNode, [...empty, ...(kind.empty ?? [])]);
}

/** It parses alike, as `v.nullish(x)` and `v.optional(v.nullable(x))` do. */
export const actsAsOptionalOf: IsOptionalOf = (entry, base) =>
  isSame(unwrapped(entry), unwrapped(base, [undefined]));

/** The recipe for `object`, apart from its pipe, if there is one. */
export function recipeFor(
  object: LooseNode,
  base: LooseNode,
  isOptionalOf: IsOptionalOf,
): Recipe | undefined {
  const [entries, baseEntries] = [object, base].map(
    (node) => new Map(entriesOf(node).map(({ key, schema }) => [decodeText(key), schema])),
  ) as [Map<string, LooseNode>, Map<string, LooseNode>];
  // The rules in a pipe are written for the types that are checked, which only a pipe's start keeps.
  if (Boolean(base.pipe) !== Boolean(object.pipe)) return undefined;
  if (object.type !== 'object' || base.type !== 'object' || baseEntries.has('__proto__'))
    return undefined;
  const kept = [...baseEntries.keys()].filter((key) => entries.has(key));
  if (!kept.length || !isSame(kept, [...entries.keys()])) return undefined;

  const having = (test: IsOptionalOf): string[] =>
    kept.filter((key) => test(entries.get(key) as LooseNode, baseEntries.get(key) as LooseNode));
  const [optional, same] = [having(isOptionalOf), having(isSame)];
  if (new Set([...optional, ...same]).size < kept.length) return undefined;
  return {
    omitted: [...baseEntries.keys()].filter((key) => !entries.has(key)),
    optional: optional.length === kept.length ? 'all' : optional,
  };
}

/** Prints a recipe, given the code for the other object. */
export function printRecipe({ omitted, optional }: Recipe, base: string): Code {
  const list = (keys: readonly string[]): Code =>
    group(
      '[]',
      keys.map((key) => printString(key)),
    );
  const kept = omitted.length ? call('v.omit', base, list(omitted)) : base;
  if (optional === 'all') return call('v.partial', kept);
  return optional.length ? call('v.partial', kept, list(optional)) : kept;
}
