import { isRecord } from '../document/checker.ts';
import { decodeValue } from '../document/values.ts';
import { OPTIONAL_ENTRIES } from '../types/empty-values.ts';
import { kindOf } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import { memo } from './memo.ts';
import type { Term, Terms } from './terms.ts';

/** A schema without what has no bearing on its verdict: names, messages and annotations. */
export interface Flow {
  /** The first schema, with no pipe. */
  readonly base: Term;
  /** The validations that see its output. */
  readonly checks: Term[];
  /** All from the first item that changes the data. */
  readonly tail: Term[];
}

/** What an object does about a missing key: `default` runs the schema, `fallback` does not. */
export interface Absence {
  readonly kind: 'required' | 'skipped' | 'default' | 'fallback' | 'dictionary';
  readonly value?: unknown;
}

/** Transformations from text to text, which cannot fail. */
export const ON_TEXT = /^(trim(_start|_end)?|to_\w+_case|normalize)$/;

/** What `plainValue` gives for a value that needs the dictionary. */
export const HIDDEN: unique symbol = Symbol();

export function plainValue(stored: unknown): unknown {
  let hidden = false;
  const value = decodeValue(stored as StoredValue, () => {
    hidden = true;
  });
  return hidden ? HIDDEN : value;
}

export function categoryOf(item: Term): string {
  return (item.kind as string | undefined) ?? kindOf(item).category;
}

function isSet(stored: unknown): boolean {
  return stored !== undefined && !(isRecord(stored) && stored.tagged === 'undefined');
}

/** Reads terms as flows, and makes terms of flows. */
export class Flows {
  readonly #terms: Terms;
  readonly of = memo((term: Term): Flow => this.#read(term));

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** A schema followed by more pipe items. */
  join(schema: Term, steps: readonly Term[]): Term {
    if (!steps.length) return schema;
    return this.#terms.make({ ...schema, pipe: [...(schema.pipe ?? []), ...steps] });
  }

  /** The schema whose `type` and `entries` Valibot sees: references and methods pass those on. */
  face(term: Term): Term {
    if (term.type === 'ref') return this.face(this.#terms.target(term));
    const passesOn = kindOf(term).wraps || term.type === 'json_object';
    return passesOn ? this.face(term.schema as Term) : term;
  }

  absence(entry: Term): Absence {
    const face = this.face(entry);
    const isOptional = OPTIONAL_ENTRIES.includes(face.type);
    if (isOptional && isSet(face.default)) return { kind: 'default', value: face.default };
    if (face.type === 'dictionary') return { kind: 'dictionary', value: entry.id };
    let outer = entry;
    while (outer !== face && outer.type !== 'fallback') {
      outer = outer.type === 'ref' ? this.#terms.target(outer) : (outer.schema as Term);
    }
    if (isSet(outer.fallback)) return { kind: 'fallback', value: outer.fallback };
    return { kind: isOptional ? 'skipped' : 'required' };
  }

  /** The schema that a term only stands for, as far as a value that is present goes. */
  #inside(term: Term): Term | undefined {
    if (term.type === 'ref') return this.#terms.target(term);
    if (term.type === 'exact_optional') return term.wrapped as Term;
    if (term.type === 'config' && this.#terms.hasVariant) {
      const { abortEarly, abortPipeEarly } = term.config as Record<string, unknown>;
      if (abortEarly !== undefined || abortPipeEarly !== undefined) return undefined;
    }
    const isThin = ['lazy', 'message', 'config', 'cache'].includes(term.type);
    return isThin ? (term.schema as Term | undefined) : undefined;
  }

  #bare(term: Term): Term {
    if (term.type === 'forward') return this.#bare(term.action as Term);
    // Whether a callback is awaited can change the verdict. Elsewhere, `async` cannot.
    const hasCallback = Object.entries(term).some(
      ([name, value]) => name !== 'message' && isRecord(value) && value.tagged === 'dictionary',
    );
    const async = hasCallback ? term.async : undefined;
    return this.#terms.make({
      ...term,
      pipe: undefined,
      pipeAsync: undefined,
      message: undefined,
      async,
    });
  }

  #read(term: Term): Flow {
    const inside = this.#inside(term);
    const inner = inside ? this.of(inside) : { base: this.#bare(term), checks: [], tail: [] };
    if (!term.pipe) return inner;
    const own = term.pipe
      .map((item) => (categoryOf(item) === 'schema' ? item : this.#bare(item)))
      .filter((item) => categoryOf(item) !== 'metadata')
      .filter(({ type }) => !['brand', 'flavor', 'readonly'].includes(type));
    const steps = [...inner.checks, ...inner.tail, ...own];
    const change = steps.findIndex((item) => categoryOf(item) !== 'validation');
    const end = change < 0 ? steps.length : change;
    return { base: inner.base, checks: steps.slice(0, end), tail: steps.slice(end) };
  }
}
