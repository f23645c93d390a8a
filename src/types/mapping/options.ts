import { isSameJson } from './json-schema.ts';
import { hasChange, objectsOf, onlyType, type Shape } from './shape.ts';

/** Comparing deeper than this could take exponential time on reused schemas. */
const DEEPEST = 4;
/** More objects than this are not compared in pairs. */
const MOST_COMPARED = 200;

/** Whether no object can pass both: they share a key that one requires, with no value in common. */
function excludeEachOther(first: Shape, second: Shape): boolean {
  for (const [key, one] of first.entries ?? []) {
    const other = second.entries?.get(key);
    if (!other || (one.absent && other.absent)) continue;
    if (one.values && other.values) {
      if (!one.values.some((value) => other.values?.includes(value))) return true;
    } else if (![one, other].some((entry) => hasChange(entry, 'replaced'))) {
      const primitives = ['string', 'number', 'boolean', 'null'];
      const isApart = (type: string): boolean =>
        primitives.includes(type) &&
        !!other.types?.every((another) => another !== type && primitives.includes(another));
      if (one.types?.every(isApart)) return true;
    }
  }
  return false;
}

/** Whether every object lists values at `key`, which it requires, that no other group lists. */
function haveOwnTags(groups: readonly (readonly Shape[])[], key: string): boolean {
  const owners = new Map<unknown, unknown>();
  return groups.every((group) =>
    group.every(({ entries }) => {
      const tag = entries?.get(key);
      if (!tag?.values || tag.absent) return false;
      for (const value of tag.values) if (!owners.has(value)) owners.set(value, group);
      return tag.values.every((value) => owners.get(value) === group);
    }),
  );
}

/** Whether it is certain that at most one option of a variant can pass, as `oneOf` demands. */
export function areExclusive(options: readonly Shape[], key: string): boolean {
  const leaves = options.map((option) => objectsOf([option]) ?? [option]);
  if (haveOwnTags(leaves, key)) return true;
  if (leaves.flat().length > MOST_COMPARED) return false;
  return leaves.every((group, index) =>
    leaves
      .slice(0, index)
      .every((earlier) =>
        group.every((first) => earlier.every((second) => excludeEachOther(first, second))),
      ),
  );
}

/** Whether it is certain that no value passes two options, by their types or their tags. */
export function areDisjoint(options: readonly Shape[]): boolean {
  const areApart = (first: Shape, second: Shape): boolean =>
    first.types?.every((type) => second.types?.includes(type) === false) ||
    (!!first.values && first.values.every((value) => second.values?.includes(value) === false)) ||
    ([first, second].every((one) => onlyType(one) === 'object') &&
      areExclusive([first, second], ''));
  return (
    options.length <= MOST_COMPARED &&
    options.every((option, index) => options.slice(0, index).every((one) => areApart(one, option)))
  );
}

/** Whether one schema rewrites or fills in a key whose value the other also puts out. */
function overwrites(first: Shape, second: Shape, depth: number): boolean {
  return [...(first.entries ?? [])].some(([key, entry]) => {
    const other = second.entries?.get(key);
    if (!other) return !second.closed && hasChange(entry, 'replaced', 'partReplaced');
    if (!entry.changes?.length && entry.absent !== 'filled') return false;
    if (isSameJson(entry.node, other.node)) return false;
    const bothFill = entry.absent === 'filled' && other.absent === 'filled';
    return (
      (bothFill && !isSameJson(entry.json.default, other.json.default)) ||
      mayDisagree(entry, other, depth + 1)
    );
  });
}

/** Whether two options of an intersection can have outputs that Valibot fails to merge. */
export function mayDisagree(first: Shape, second: Shape, depth = 0): boolean {
  const both = [first, second];
  if (both.some((shape) => hasChange(shape, 'replaced'))) return true;
  if (!both.some((shape) => shape.changes?.length)) return false;
  const isResized = both.some(
    (shape) => shape.types?.includes('array') && hasChange(shape, 'resized'),
  );
  const hasSameLength =
    first.closed === second.closed && first.parts?.length === second.parts?.length;
  if (isResized && !hasSameLength) return true;
  const [firsts, seconds] = [objectsOf([first]), objectsOf([second])];
  if (depth > DEEPEST || !firsts || !seconds)
    return both.some((shape) => hasChange(shape, 'partReplaced'));
  return firsts.some((one) =>
    seconds.some((other) => overwrites(one, other, depth) || overwrites(other, one, depth)),
  );
}
