import type { Entry } from '../../analysis/entries.ts';
import { entriesOf } from '../../analysis/entries.ts';
import { someNode, usesIn } from '../../analysis/recursion.ts';
import type { ObjectPart } from '../../codegen/plain/spreads.ts';
import type { CheckedDocument, DefinitionUnit } from '../../document/read.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode, LooseNode } from '../../types/nodes.ts';

/** Under this key, the first entry of an object has the ids of the schemas that its source spreads. */
export const SPREADS: unique symbol = Symbol('spreads');

/** The ids of the schemas whose entries the source spreads into these, as `...Base.entries` does. */
function spreadsIn(entries: readonly object[]): readonly string[] {
  return Reflect.get(entries[0] ?? {}, SPREADS) ?? [];
}

const keyOf = ({ key }: Entry): string => JSON.stringify(key);

function isSame(one: Entry | undefined, other: Entry | undefined): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Whether a node uses nothing that could fail to be generated. */
function isSelfContained(node: LooseNode): boolean {
  return !/"(?:type|tagged)":"(?:ref|dictionary)"/.test(JSON.stringify(node));
}

/** Only a plain object is spread. Through a getter, its type could depend on what spreads it. */
function isSpreadable(checked: CheckedDocument, base: DefinitionUnit): boolean {
  const { entries, pipe, rest, message } = base.schema;
  if (!entries || pipe || rest || message) return false;
  const reached = new Set([base]);
  for (const unit of reached) for (const used of usesIn(checked)(unit)) reached.add(used);
  return ![...reached].some(({ schema }) => someNode(schema, ({ type }) => type === 'lazy'));
}

/**
 * The members of an object literal that give just these entries, in their order: entries, and the
 * schemas to spread.
 */
export function withSpreads(
  checked: CheckedDocument,
  entries: readonly Entry[],
): readonly ObjectPart[] {
  const ids = spreadsIn(entries);
  if (!ids.length) return entries;
  const keys = entries.map(keyOf);
  const members: ObjectPart[] = [];
  /** What the members so far give for each key. */
  const given = new Map<string, Entry>();
  const written = new Set<string>();
  for (const id of ids) {
    const base = checked.definitions.get(id);
    if (!base || !isSpreadable(checked, base)) continue;
    const spread = entriesOf(base.schema);
    const fresh = spread.map(keyOf).filter((key) => !given.has(key));
    const start = keys.indexOf(fresh[0] as string);
    const fits = (entry: Entry): boolean =>
      // The compiler refuses a key that a later spread overwrites.
      !written.has(keyOf(entry)) &&
      (isSame(entry, entries[keys.indexOf(keyOf(entry))]) || isSelfContained(entry.schema));
    if (start < 0 || fresh.some((key, index) => keys[start + index] !== key) || !spread.every(fits))
      continue;
    for (const entry of entries.slice(given.size, start)) {
      members.push(entry);
      given.set(keyOf(entry), entry);
      written.add(keyOf(entry));
    }
    members.push({ base: id });
    for (const entry of spread) given.set(keyOf(entry), entry);
  }
  // A key that is written again keeps its place.
  return [...members, ...entries.filter((entry) => !isSame(entry, given.get(keyOf(entry))))];
}

/** The ids of the schemas that the code of a node names. */
export function printedReferences(
  checked: CheckedDocument,
  node: LooseNode,
  ids: Set<string> = new Set(),
): Set<string> {
  if (node.type === 'ref') ids.add(node.name as string);
  const members = withSpreads(checked, entriesOf(node));
  for (const member of members) {
    if ('base' in member) ids.add(member.base);
    else printedReferences(checked, member.schema, ids);
  }
  forEachChild(node as AstNode, (child, [field]) => {
    if (field !== 'entries') printedReferences(checked, child as LooseNode, ids);
  });
  return ids;
}
