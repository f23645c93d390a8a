import type { LooseNode } from '../types/nodes.ts';
import type { StoredText } from '../types/values.ts';
import { checkDefaults } from './check-defaults.ts';
import {
  ASYNC_IN_SYNC,
  type Asyncness,
  type NodeChecker,
  type Reference,
  type Target,
} from './check-node.ts';
import { describe } from './errors.ts';
import { memoize, postOrder } from './graph.ts';
import { decodeText } from './values.ts';

/** The root or a definition, with what it uses directly. */
export interface Unit {
  readonly schema: LooseNode;
  readonly references: readonly Reference[];
  readonly keys: readonly string[];
  /** A boolean once the document has been checked. */
  async: Asyncness;
}

/** Orders definitions after those they use along the references that `follows` picks. */
function sortByUse<TUnit extends Unit>(
  units: ReadonlyMap<string, TUnit>,
  follows: (reference: Reference) => boolean,
  onCycle: (reference: Reference) => void,
): Map<string, TUnit> {
  const followed = memoize(({ references }: Unit) =>
    references.filter((one) => follows(one) && units.has(one.name)),
  );
  const uses = (name: string): Reference[] => followed(units.get(name) as Unit);
  const names = postOrder(
    units.keys(),
    (name) => uses(name).map((reference) => reference.name),
    (from, _to, index) => onCycle(uses(from)[index] as Reference),
  );
  return new Map(names.map((name) => [name, units.get(name) as TUnit]));
}

/** References on the same input add up to a depth that every parse would have to go to. */
function checkHeights(checker: NodeChecker, sorted: ReadonlyMap<string, Unit>): void {
  const heights = new Map<string, number>();
  for (const [name, { schema, references }] of sorted) {
    let height = 0;
    for (const reference of references) {
      const below = reference.depth + (heights.get(reference.name) ?? 0);
      if (!reference.descends) height = Math.max(height, below);
    }
    checker.count(schema, height, 0);
    heights.set(name, height);
  }
}

/** Valibot reads the discriminator straight from each option's entries, and would throw. */
function checkVariants(checker: NodeChecker, target: Target): void {
  const checked = new Map<string, Set<LooseNode>>();
  for (const variant of checker.variants) {
    const key = decodeText(variant.key as StoredText);
    const seen = checked.get(key) ?? new Set();
    checked.set(key, seen);
    const pending = [variant];
    for (const node of pending) {
      if (seen.has(node)) continue;
      seen.add(node);
      const entries = node.entries as { key: StoredText }[] | undefined;
      checker.count(node, 0, entries?.length ?? 0);
      if (node.type === 'variant') {
        for (const option of node.options as LooseNode[]) pending.push(option);
      } else if (node.type === 'ref') {
        pending.push(target(node));
      } else if (checker.kindOf(node).wraps || node.type === 'json_object') {
        pending.push(node.schema as LooseNode);
      } else if (
        node.type !== 'dictionary' &&
        !entries?.some((entry) => decodeText(entry.key) === key)
      ) {
        const reason = `a variant's option must be an object with the entry ${describe(key)}. Add it, or use a union.`;
        checker.report(node, undefined, reason);
      }
    }
  }
}

/** Checks what spans definitions, and returns them with each after those it needs to be built. */
export function checkReferences<TUnit extends Unit>(
  checker: NodeChecker,
  root: Unit | undefined,
  units: ReadonlyMap<string, TUnit>,
): Map<string, TUnit> {
  for (const unit of [root, ...units.values()]) {
    for (const { name, node } of unit?.references ?? []) {
      if (!units.has(name)) {
        checker.report(node, 'name', `no definition is named ${describe(name)}. Add one.`);
      }
    }
  }
  const cycle =
    (cause: string) =>
    ({ name, node }: Reference): void =>
      checker.report(node, undefined, `${describe(name)} leads back to itself ${cause}.`);
  const onSameInput = sortByUse(
    units,
    (reference) => !reference.descends,
    cycle('on the same input, so parsing would never end. Put it in an object or an array'),
  );
  checkHeights(checker, onSameInput);
  const sorted = sortByUse(
    units,
    (reference) => !reference.lazy,
    cycle('while it is being built. Wrap this reference in a lazy node'),
  );

  const isAsync = (ref: LooseNode): boolean => units.get(ref.name as string)?.async === true;
  for (const unit of [...sorted.values(), root]) {
    if (typeof unit?.async === 'object') unit.async = isAsync(unit.async);
  }
  for (const ref of checker.inSyncParents) {
    if (isAsync(ref)) checker.report(ref, undefined, ASYNC_IN_SYNC);
  }
  if (checker.problems) return sorted;
  const target = (ref: LooseNode): LooseNode => (units.get(ref.name as string) as Unit).schema;
  checkVariants(checker, target);
  checker.vocabulary.checkRules?.(checker, target);
  if (units.size) checkDefaults(checker, target);
  return sorted;
}
