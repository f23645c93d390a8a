import type { Definition } from '../../../document/envelope.ts';
import { append, componentsOf, postOrder } from '../../../document/graph.ts';
import type { NodeOf, SchemaNode } from '../../../types/nodes.ts';
import type { StoredText } from '../../../types/values.ts';
import type { Builder, Slot, Use } from '../build/builder.ts';
import { deferCycles } from './lazy.ts';
import { hasOwnName, type Names, suggestName } from './names.ts';

/** Deeper nesting is cut into definitions, which keeps documents within the default `limits.depth`. */
const MOST_LEVELS = 24;
const MOST_ALIASES = 16;

export interface Linked {
  /** The slots that became definitions. */
  readonly definitions: ReadonlyMap<Slot, Definition>;
  /** Slots that lead to each other have the same leader. */
  readonly leaders: ReadonlyMap<Slot, Slot>;
}

function usedSlots(slot: Slot): Slot[] {
  return slot.uses.map((use) => use.slot);
}

/** Turns a stand-in into the node itself. What was added to its pipe comes last. */
function inline({ node, slot }: Use): void {
  const outer = node.pipe;
  if (outer) delete node.pipe;
  Object.assign(node, slot.node);
  if (outer) node.pipe = [...(slot.node.pipe ?? []), ...outer];
}

/** Makes a union of each variant with an option that lacks the key's entry, which Valibot needs. */
function checkVariants({ variants, slots }: Builder): void {
  if (!variants.length) return;
  const targets = new Map<SchemaNode, SchemaNode>();
  for (const { uses } of slots.values())
    for (const { node, slot } of uses) targets.set(node, slot.node);
  const hasEntry = (node: SchemaNode, key: StoredText, aliases: number): boolean => {
    const target = targets.get(node);
    if (target) return aliases < MOST_ALIASES && hasEntry(target, key, aliases + 1);
    if (node.type !== 'json_object' || !('entries' in node.schema)) return false;
    return node.schema.entries.some((entry) => entry.key === key);
  };
  for (const variant of variants) {
    if (variant.options.every((option) => hasEntry(option, variant.key, 0))) continue;
    Reflect.deleteProperty(Object.assign(variant, { type: 'union' }), 'key');
  }
}

/** Picks the slots that need a name: those that have one, recur, are shared, or nest deeply. */
function pickDefinitions(order: readonly Slot[], recursive: ReadonlySet<Slot>): Set<Slot> {
  const picked = new Set<Slot>();
  const heights = new Map<Slot, number>();
  for (const slot of order) {
    const height =
      slot.uses.reduce((most, use) => Math.max(most, heights.get(use.slot) ?? 0), 0) + 1;
    if (slot.schema.named || recursive.has(slot) || slot.users > 1 || height > MOST_LEVELS)
      picked.add(slot);
    else heights.set(slot, height);
  }
  return picked;
}

/** Joins the built slots into trees. `listed` are those that already have their names. */
export function link(builder: Builder, listed: ReadonlyMap<Slot, string>, names: Names): Linked {
  checkVariants(builder);
  const recursive = new Set<Slot>();
  const order = postOrder(builder.slots.values(), usedSlots, (_, slot) => recursive.add(slot));
  const picked = pickDefinitions(order, recursive);

  const definitions = new Map<Slot, Definition>();
  for (const [slot, name] of listed) definitions.set(slot, { name, schema: slot.node });
  const unlisted = [...builder.slots.values()].filter(
    (slot) => picked.has(slot) && !listed.has(slot),
  );
  const isChosen = ({ schema }: Slot): boolean =>
    !!schema.named && !schema.label && hasOwnName(schema.position);
  // The names that a person chose come first, so that a made-up one never takes their place.
  for (const slot of [
    ...unlisted.filter(isChosen),
    ...unlisted.filter((other) => !isChosen(other)),
  ]) {
    const name = names.claim(suggestName(slot.schema));
    definitions.set(slot, { name, schema: slot.node, ...(!isChosen(slot) && { generated: true }) });
  }

  for (const slot of order) {
    for (const use of slot.uses) {
      const definition = definitions.get(use.slot);
      if (definition) (use.node as NodeOf<'ref'>).name = definition.name;
      else inline(use);
    }
  }
  if (!recursive.size) return { definitions, leaders: new Map() };

  const leaders = componentsOf(order, usedSlots);
  const cycles = new Map<Slot | undefined, Definition[]>();
  for (const slot of recursive) cycles.set(leaders.get(slot), []);
  for (const [slot, definition] of definitions) {
    if (cycles.has(leaders.get(slot))) append(cycles, leaders.get(slot), definition);
  }
  for (const members of cycles.values()) deferCycles(members);
  return { definitions, leaders };
}
