import { append } from '../../document/graph.ts';
import { kindOf } from '../../types/table.ts';
import { nameOf, type Term, type Terms } from '../terms.ts';

/** A schema as a reader sees it: what it is, what stands around it, and what follows it. */
export interface Outline {
  readonly whole: Term;
  /** `optional`, `fallback` and the like, from the outside in. */
  readonly wrappers: Term[];
  readonly core: Term;
  /** The items of every pipe on the way, in the order in which they run. */
  readonly steps: Term[];
  readonly async: boolean;
  /** The last definition on the way. */
  readonly name: string | undefined;
  /** Whether there is a `lazy` on the way. */
  readonly lazy: boolean;
}

/** With `stopsAt`, a reference to that definition is the core. */
export function outlineOf(terms: Terms, whole: Term, stopsAt?: string): Outline {
  const layers = [whole];
  for (const layer of layers) {
    if (layer.type === 'ref' && nameOf(layer) !== stopsAt) layers.push(terms.target(layer));
    else if (isWrapper(layer) || (layer.type === 'lazy' && layer.schema)) {
      layers.push((layer.wrapped ?? layer.schema) as Term);
    }
  }
  const inward = [...layers].reverse();
  const ref = inward.find(({ type }) => type === 'ref');
  const unset = { pipe: undefined, pipeAsync: undefined, async: undefined };
  return {
    whole,
    wrappers: layers.filter(isWrapper),
    core: terms.make({ ...(inward[0] as Term), ...unset }),
    steps: inward.flatMap(({ pipe }) => pipe ?? []),
    async: layers.some((layer) => layer.async || layer.pipeAsync),
    name: ref && nameOf(ref),
    lazy: layers.some(({ type }) => type === 'lazy'),
  };
}

function isWrapper(term: Term): boolean {
  return !!(term.wrapped || kindOf(term).wraps || kindOf(term).coerces);
}

/** Two lists, matched up. */
export interface Pairing<TItem> {
  readonly pairs: [before: TItem, after: TItem][];
  readonly removed: TItem[];
  readonly added: TItem[];
}

/** Matches items that have the same key, trying each way to get a key in turn. */
export function pairUp<TItem>(
  before: readonly TItem[],
  after: readonly TItem[],
  keys: ((item: TItem) => unknown)[],
): Pairing<TItem> {
  const pairs: [TItem, TItem][] = [];
  let [removed, added] = [[...before], [...after]];
  for (const keyOf of keys) {
    const free = new Map<unknown, number[]>();
    for (let index = added.length - 1; index >= 0; index--) {
      append(free, keyOf(added[index] as TItem), index);
    }
    const taken = new Set<number>();
    const candidates = added;
    removed = removed.filter((item) => {
      const index = free.get(keyOf(item))?.pop();
      if (index === undefined) return true;
      taken.add(index);
      pairs.push([item, candidates[index] as TItem]);
      return false;
    });
    added = added.filter((_, index) => !taken.has(index));
  }
  return { pairs, removed, added };
}
