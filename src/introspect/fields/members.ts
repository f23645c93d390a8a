import type { LooseNode } from '../../types/nodes.ts';
import type { Keys } from '../../types/operators.ts';
import { kindOf } from '../../types/table.ts';
import { decoded, type Outline, type Outliner } from './outline.ts';

/** The schemas of each key of an object, or of each index of a tuple. */
export type Members = ReadonlyMap<string | number, readonly LooseNode[]>;

/** One option of a union of objects. */
export interface Alternative extends Outline {
  /** The keys of the variants that it is an option of, outermost first. */
  readonly tags: readonly string[];
}

const partsOf = (core: LooseNode): unknown => core.entries ?? core.items;

/** The members that an outline declares, after those of `shared`. */
export function membersIn({ cores }: Outline, shared?: Members): Members {
  const members = new Map(shared);
  for (const core of cores) {
    for (const [index, part] of ((partsOf(core) ?? []) as LooseNode[]).entries()) {
      const [key, schema] = core.entries
        ? [decoded(part.key) as string, part.schema as LooseNode]
        : [index, part];
      members.set(key, [...(members.get(key) ?? []), schema]);
    }
  }
  return members;
}

/** The objects that a group has to be one of: none for a plain group. `undefined` if it is no group. */
export function alternativesOf(
  outline: Outline,
  outliner: Outliner,
  outer: readonly string[] = [],
): Alternative[] | undefined {
  const plain = outline.cores.some(partsOf) ? [] : undefined;
  const union = outline.cores.find((core) => kindOf(core).family === 'union');
  if (!union) return plain;
  const tags = union.key === undefined ? outer : [...outer, decoded(union.key) as string];
  const all: Alternative[] = [];
  for (const node of union.options as LooseNode[]) {
    const option = outliner.of([node]);
    if (kindOf(node).gives === 'null') continue;
    const nested = alternativesOf(option, outliner, tags);
    if (!nested) return plain;
    if (!nested.length) all.push({ ...option, tags });
    for (const one of nested) {
      all.push({
        ...one,
        cores: [...option.cores, ...one.cores],
        checks: [...option.checks, ...one.checks],
      });
    }
  }
  return all;
}

/** Why `coerce` would not find a key in a posted form, if it would not. */
export function whyUnnamed(
  key: string | number,
  siblings: Members,
  parent: Keys,
  holdsFields: (key: string) => boolean,
): string | undefined {
  if (typeof key === 'number')
    return key > 99 ? 'A form posts at most 100 items of a tuple.' : undefined;
  const [, start] = /^([^.[]+)(?:\.|\[[^[\]]*\])/.exec(key) ?? [];
  const isMisread =
    /^$|[\r\n]/.test(key) ||
    (parent.length > 0 && /\[[^[\]]*\]/.test(key)) ||
    (/\.|\[[^[\]]*\]/.test(key) && holdsFields(key)) ||
    (start !== undefined && siblings.has(start) && holdsFields(start));
  return isMisread ? 'Its key would be read as another name. Rename it.' : undefined;
}
