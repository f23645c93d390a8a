import type { Sets } from './sets.ts';
import { objectShape } from './shapes.ts';
import type { Term } from './terms.ts';

/** An option of a choice. A variant tests `keys` before it tries the option. */
export interface Option {
  readonly schema: Term;
  readonly keys: readonly string[];
  readonly position: number;
}

/** The options of a choice by the values of one tag: a key of theirs, or else they themselves. */
interface Index {
  readonly all: readonly Option[];
  readonly key: string | undefined;
  readonly byValue: ReadonlyMap<unknown, Option[]>;
  readonly untagged: readonly Option[];
}

/** Finds the options that a schema has to be compared with, so that long choices stay linear. */
export class Rivals {
  readonly #sets: Sets;
  readonly #indexes = new Map<Term, Index>();

  constructor(sets: Sets) {
    this.#sets = sets;
  }

  /** The options of a union, a variant or a `one_of`, in order, but for those with other tags. */
  of(schema: Term, choice: Term): readonly Option[] {
    const index = this.#indexes.get(choice) ?? this.#index(choice);
    this.#indexes.set(choice, index);
    const tags = this.#tags(schema, index.key);
    if (!tags) return index.all;
    const found = new Set([
      ...index.untagged,
      ...tags.flatMap((tag) => index.byValue.get(tag) ?? []),
    ]);
    this.#sets.terms.spend(found.size);
    return [...found].sort((first, second) => first.position - second.position);
  }

  #tags(schema: Term, key: string | undefined): unknown[] | undefined {
    const { flows } = this.#sets;
    if (key === undefined) return this.#sets.values(schema);
    const entry = objectShape(flows.of(schema).base)?.entries.get(key);
    const isTag = entry && !(key in {}) && flows.absence(entry).kind === 'required';
    return isTag ? this.#sets.values(entry) : undefined;
  }

  #index(choice: Term): Index {
    const sets = this.#sets;
    const all = sets.cases(choice).map((option, position) => ({ ...option, position }));
    const first = all[0];
    const entries = first && objectShape(sets.flows.of(first.schema).base)?.entries;
    const key =
      first?.keys[0] ??
      [...(entries?.keys() ?? [])].find((name) => first && this.#tags(first.schema, name));
    const byValue = new Map<unknown, Option[]>();
    const untagged = all.filter((option) => {
      const tags = this.#tags(option.schema, key);
      for (const tag of new Set(tags))
        if (!byValue.get(tag)?.push(option)) byValue.set(tag, [option]);
      return !tags;
    });
    return { all, key, byValue, untagged };
  }
}
