import { append } from '../document/graph.ts';
import type { Pipelines } from './pipelines.ts';
import { objectShape } from './shapes.ts';
import type { Term, Terms } from './terms.ts';

/** An option of a choice. A variant tests `keys` before it tries the option. */
export interface Option {
  readonly schema: Term;
  readonly keys: readonly string[];
  readonly position: number;
}

/** The options of a choice by their tags: the values of a discriminator `key`, or else their own. */
interface Index {
  readonly all: readonly Option[];
  readonly key: string | undefined;
  readonly byValue: ReadonlyMap<unknown, Option[]>;
  readonly untagged: readonly Option[];
}

/** What the index asks of `ValueSets`. */
interface Source {
  readonly terms: Terms;
  readonly pipelines: Pipelines;
  values(term: Term): unknown[] | undefined;
  cases(choice: Term): Omit<Option, 'position'>[];
}

/** Finds the options that a schema has to be compared with, so that long choices stay linear. */
export class OptionIndex {
  readonly #sets: Source;
  readonly #indexes = new Map<Term, Index>();

  constructor(sets: Source) {
    this.#sets = sets;
  }

  /** The options of a union, a variant or a `one_of`, in order, that a schema's tags do not rule out. */
  optionsFor(schema: Term, choice: Term): readonly Option[] {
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
    const { pipelines } = this.#sets;
    if (key === undefined) return this.#sets.values(schema);
    const entry = objectShape(pipelines.of(schema).base)?.entries.get(key);
    const isTag = entry && !(key in {}) && pipelines.absence(entry).kind === 'required';
    return isTag ? this.#sets.values(entry) : undefined;
  }

  #index(choice: Term): Index {
    const sets = this.#sets;
    const all = sets.cases(choice).map((option, position) => ({ ...option, position }));
    const first = all[0];
    const entries = first && objectShape(sets.pipelines.of(first.schema).base)?.entries;
    const key =
      first?.keys[0] ??
      [...(entries?.keys() ?? [])].find((name) => first && this.#tags(first.schema, name));
    const byValue = new Map<unknown, Option[]>();
    const untagged = all.filter((option) => {
      const tags = this.#tags(option.schema, key);
      for (const tag of new Set(tags)) append(byValue, tag, option);
      return !tags;
    });
    return { all, key, byValue, untagged };
  }
}
