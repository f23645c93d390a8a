import { type Absence, visibleSchema, whenMissing } from '../analysis/entries.ts';
import { hasCallback, withoutForward } from '../analysis/pipe-items.ts';
import { memoize } from '../document/graph.ts';
import { decodeValue } from '../document/values.ts';
import { categoryOf } from '../types/pipes.ts';
import { isAmong, kindOf } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import type { Term, Terms } from './terms.ts';

/** A schema without what has no bearing on its verdict: names, messages and annotations. */
export interface Pipeline {
  /** The first schema, with no pipe. */
  readonly base: Term;
  /** The validations that see its output. */
  readonly checks: Term[];
  /** All from the first item that changes the data. */
  readonly tail: Term[];
}

/** What `plainValue` gives for a value that needs the dictionary. */
export const IN_DICTIONARY: unique symbol = Symbol();

export function plainValue(stored: unknown): unknown {
  let hidden = false;
  const value = decodeValue(stored as StoredValue, () => {
    hidden = true;
  });
  return hidden ? IN_DICTIONARY : value;
}

/** Whether a transformation has an output of one type for all that it takes, with no callback. */
export function alwaysConverts(step: Term): boolean {
  const { neverFails, gives } = kindOf(step);
  return !!neverFails && gives !== 'any' && gives !== 'unknown';
}

/** Reads terms as pipelines, and makes terms of pipelines. */
export class Pipelines {
  readonly #terms: Terms;
  readonly of = memoize((term: Term): Pipeline => this.#read(term));

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** A schema followed by more pipe items. */
  join(schema: Term, steps: readonly Term[]): Term {
    if (!steps.length) return schema;
    return this.#terms.make({ ...schema, pipe: [...(schema.pipe ?? []), ...steps] });
  }

  /** The schema whose `type` and `entries` Valibot sees. A `json_object` shows those inside it. */
  visible(term: Term): Term {
    const visible = visibleSchema(term, this.#terms.target);
    return visible.type === 'json_object' ? (visible.schema as Term) : visible;
  }

  absence(entry: Term): Absence {
    const absence = whenMissing(entry, this.#terms.target);
    return absence.kind === 'dictionary' ? { ...absence, value: entry.id } : absence;
  }

  /** The schema that a term only stands for, as far as a value that is present goes. */
  #inside(term: Term): Term | undefined {
    if (term.type === 'ref') return this.#terms.target(term);
    if (term.type === 'exact_optional') return term.wrapped as Term;
    if (term.type === 'config' && this.#terms.hasVariant) {
      const { abortEarly, abortPipeEarly } = term.config as Record<string, unknown>;
      if (abortEarly !== undefined || abortPipeEarly !== undefined) return undefined;
    }
    const keepsVerdict = isAmong(term, ['lazy', 'message', 'config', 'cache']);
    return keepsVerdict ? (term.schema as Term | undefined) : undefined;
  }

  /** A node without its pipe, and without the message and the path of its issue. */
  #withoutExtras(item: Term): Term {
    const term = withoutForward(item);
    // Whether a callback is awaited can change the verdict. Elsewhere, `async` cannot.
    const async = hasCallback(term) ? term.async : undefined;
    return this.#terms.make({
      ...term,
      pipe: undefined,
      pipeAsync: undefined,
      message: undefined,
      path: undefined,
      async,
    });
  }

  #read(term: Term): Pipeline {
    const inside = this.#inside(term);
    const inner = inside
      ? this.of(inside)
      : { base: this.#withoutExtras(term), checks: [], tail: [] };
    if (!term.pipe) return inner;
    const own = term.pipe
      .map((item) => (categoryOf(item) === 'schema' ? item : this.#withoutExtras(item)))
      .filter((item) => categoryOf(item) !== 'metadata' && !kindOf(item).typeOnly);
    const steps = [...inner.checks, ...inner.tail, ...own];
    const change = steps.findIndex((item) => categoryOf(item) !== 'validation');
    const end = change < 0 ? steps.length : change;
    return { base: inner.base, checks: steps.slice(0, end), tail: steps.slice(end) };
  }
}
