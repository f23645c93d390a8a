import type { SerializedSchema } from '../../document/envelope.ts';
import type { Path } from '../../document/errors.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { kindOf } from '../../types/table.ts';
import { listOf } from '../draft.ts';
import { hasCallback } from '../pipe-items.ts';
import { mentionsIn } from './mentions.ts';
import { ANY_KEY, type DataKey, keyIn, type Place, Places } from './places.ts';

/** A node that has to do with a field. */
export interface FieldUse {
  readonly node: LooseNode;
  readonly path: Path;
}

/** A node in which a field's key is written. */
export interface KeyUse extends FieldUse {
  readonly keyPath: Path;
}

/** All that a document says of one field. */
export interface FieldUses {
  /** The object schemas that declare it: its own, and those that hold the same data to more. */
  readonly declarations: readonly KeyUse[];
  /** The rules, paths, variant keys, conditions, defaults and examples that name it. */
  readonly mentions: readonly KeyUse[];
  /** The nodes whose callbacks or dictionary entries may read or write it. */
  readonly callbacks: readonly FieldUse[];
}

/** The way from a node's data to the object that has the field. */
type Way = readonly DataKey[];

/** One occurrence of the key. Those that are linked mean the same field. */
interface Occurrence extends KeyUse {
  readonly place: Place;
  readonly way: Way;
  /** It is the schema of an entry, and `place` is that of its object. */
  readonly entry?: Place;
  readonly links: Occurrence[];
}

/** A place whose data holds the field, and the child or the definition through which it does. */
type Holder = readonly [place: Place, way: Way, through: Place | undefined];

const isSameKey = (one: DataKey | undefined, other: DataKey | undefined): boolean =>
  one === ANY_KEY || other === ANY_KEY || `${one}` === `${other}`;

function runsUserCode(node: LooseNode): boolean {
  return categoryOf(node) !== 'metadata' && (node.type === 'dictionary' || hasCallback(node));
}

/** Whether a callback is given the field at a path. That of `partialCheck` gets only its own paths. */
function mayRead(node: LooseNode, field: Way): boolean {
  const overlaps = (path: unknown): boolean =>
    listOf(path as unknown[]).every(
      (key, index) => index >= field.length || key === '$' || isSameKey(keyIn(key), field[index]),
    );
  return runsUserCode(node) && (!node.paths || listOf(node.paths as unknown[]).some(overlaps));
}

class UseFinder {
  readonly #places: Places;
  readonly #key: string;

  constructor(places: Places, key: string) {
    this.#places = places;
    this.#key = key;
  }

  /** Each place up from one, through every use of a definition. */
  holders(start: Place, way: Way): Holder[] {
    const holders: Holder[] = [[start, way, undefined]];
    const entered = new Set<Place>();
    for (const [place, below] of holders) {
      const { parent, key } = place;
      if (parent) holders.push([parent, key === undefined ? below : [key, ...below], place]);
      else if (entered.size < entered.add(place).size) {
        for (const user of this.#places.usersOf(place)) holders.push([user, below, place]);
      }
    }
    return holders;
  }

  /** The places directly in a holder that also apply to its data: not the other options of a union. */
  beside([place, , through]: Holder): Place[] {
    const target = this.#places.target(place);
    const isInBase = !!through && !through.isPipeItem;
    const isChoice = kindOf(place.node).family === 'union';
    return [...place.children, ...(target ? [target] : [])].filter((child) => {
      if (child === through) return false;
      if (!isInBase || child.isPipeItem) return true;
      return !isChoice && child.key === undefined;
    });
  }

  /** The places that see the data at a way below some, or data on the way there. */
  within(starts: readonly Place[], way: Way, stage?: number): [Place, Way][] {
    const found: [Place, Way][] = [];
    const seen = way.map(() => new Set<Place>()).concat(new Set<Place>());
    const enter = (place: Place, rest: Way, siblings: readonly Place[]): void => {
      if (place.key !== undefined) {
        const [next = this.#key] = rest;
        const isDeclared = (): boolean =>
          siblings.some(({ key }) => key === next && key !== ANY_KEY);
        if (!rest.length || !isSameKey(place.key, next) || (place.key === ANY_KEY && isDeclared()))
          return;
      }
      const left = place.key === undefined ? rest : rest.slice(1);
      const done = seen[left.length] as Set<Place>;
      if (done.size < done.add(place).size) found.push([place, left]);
    };
    for (const start of starts)
      if (stage === undefined || start.stage === stage) enter(start, way, starts);
    for (const [place, rest] of found) {
      const inside = this.beside([place, rest, undefined]);
      for (const child of inside) enter(child, rest, inside);
    }
    return found;
  }

  occurrences(): Occurrence[] {
    return this.#places.all.flatMap((place): Occurrence[] => {
      const { node, path } = place;
      const declared = place.children
        .filter(({ key }) => key === this.#key)
        .map((entry) => ({ entry, way: [], keyPath: entry.path.with(-1, 'key') }));
      const named = [...mentionsIn(node)]
        .filter(({ key }) => `${key}` === this.#key)
        .map(({ owner, steps }) => ({ way: owner, keyPath: [...path, ...steps] }));
      return [...declared, ...named].map((one) => ({ ...one, node, path, place, links: [] }));
    });
  }

  /** Links each occurrence to the declarations of the same data. */
  link(occurrences: readonly Occurrence[]): void {
    const declarations = new Map(
      occurrences.flatMap((one) => (one.entry ? [[one.place, one]] : [])),
    );
    for (const occurrence of occurrences) {
      for (const holder of this.holders(occurrence.place, occurrence.way)) {
        const [place, way, through] = holder;
        const found = this.within(this.beside(holder), way, through?.stage ?? 0);
        const isBaseAround = through?.isPipeItem && !through.stage;
        if (isBaseAround) found.push([place, way]);
        for (const [object, rest] of found) {
          const other = !rest.length && declarations.get(object);
          if (!other) continue;
          other.links.push(occurrence);
          occurrence.links.push(other);
        }
      }
    }
  }

  callbacks({ place: object }: Occurrence): Place[] {
    return this.holders(object, []).flatMap((holder) => {
      const [place, way] = holder;
      return [[place, way] as const, ...this.within(this.beside(holder), way)]
        .filter(([{ node }, rest]) => mayRead(node, [...rest, this.#key]))
        .map(([found]) => found);
    });
  }
}

/**
 * Finds the uses of the field of an entry, such as `['node', 'entries', 1]`, in a document that may
 * be a draft. Nothing if the path leads to no entry of an object schema.
 */
export function usesOfField(document: SerializedSchema, entryPath: Path): FieldUses | undefined {
  const places = new Places(document);
  const wanted = [...entryPath, 'schema'];
  const entry = places.all.find(
    ({ path }) => path.length === wanted.length && path.every((step, at) => step === wanted[at]),
  );
  if (typeof entry?.key !== 'string') return undefined;
  const finder = new UseFinder(places, entry.key);
  const occurrences = finder.occurrences();
  finder.link(occurrences);
  const linked = new Set(occurrences.filter((one) => one.entry === entry));
  for (const { links } of linked) for (const other of links) linked.add(other);
  const uses = occurrences.filter((one) => linked.has(one));
  const declarations = uses.filter((one) => one.entry);
  const keyUse = ({ node, path, keyPath }: KeyUse): KeyUse => ({ node, path, keyPath });
  const callbacks = new Set(declarations.flatMap((one) => finder.callbacks(one)));
  return {
    declarations: declarations.map(keyUse),
    mentions: uses.filter((one) => !one.entry).map(keyUse),
    callbacks: [...callbacks].map(({ node, path }) => ({ node, path })),
  };
}
