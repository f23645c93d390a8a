import { entriesOf } from '../analysis/entries.ts';
import { memoize } from '../document/graph.ts';
import { decodeText, encodeText } from '../document/values.ts';
import { kindOf } from '../types/table.ts';
import type { Term, Terms } from './terms.ts';

/** What becomes of undeclared keys or further items: a policy, or the schema that they must pass. */
export type Rest = 'stripped' | 'kept' | 'refused' | Term;

/** Any kind of object or record. */
export interface ObjectShape {
  readonly entries: ReadonlyMap<string, Term>;
  readonly rest: Rest;
  readonly key: Term | undefined;
  /** It follows JSON: no arrays, and only own keys. */
  readonly json: boolean;
  /** It stands for outputs, which are never arrays, dates or other built-in objects. */
  readonly isPlain: boolean;
}

/** An array or any kind of tuple. */
export interface ListShape {
  readonly items: readonly Term[];
  readonly rest: Rest;
  readonly json: boolean;
}

function restOf(term: Term): Rest {
  return kindOf(term).rest ?? ((term.rest ?? term.item ?? term.value) as Term);
}

export const objectShape: (term: Term) => ObjectShape | undefined = /* @__PURE__ */ memoize(
  (term: Term) => {
    const json = term.type === 'json_object';
    const inner = json ? (term.schema as Term) : term;
    if (!inner.entries && inner.type !== 'record') return undefined;
    return {
      entries: new Map(
        entriesOf(inner).map(({ key, schema }) => [decodeText(key), schema as Term]),
      ),
      rest: restOf(inner),
      key: inner.key as Term | undefined,
      json,
      isPlain: !!inner.isPlain,
    };
  },
);

/** The same kind of object with other entries. Those without a schema are left out. */
export function withEntries(
  terms: Terms,
  object: Term,
  entries: Iterable<[key: string, schema: Term | undefined]>,
): Term {
  if (object.type === 'record') return object;
  if (object.type === 'json_object') {
    return terms.make({ ...object, schema: withEntries(terms, object.schema as Term, entries) });
  }
  const stored = [...entries].flatMap(([key, schema]) =>
    schema ? { key: encodeText(key), schema } : [],
  );
  return terms.make({ ...object, entries: stored });
}

/** A schema as the one entry of an object, where its key can be missing. */
export function asField(terms: Terms, schema: Term): Term {
  return terms.make({ type: 'object', entries: [{ key: 'field', schema }] });
}

export function listShape(term: Term): ListShape | undefined {
  const json = term.type === 'json_tuple';
  const inner = json ? (term.schema as Term) : term;
  if (!inner.items && inner.type !== 'array') return undefined;
  return { items: (inner.items ?? []) as Term[], rest: restOf(inner), json };
}

/** One of each built-in object that Valibot's objects take too, by the type of its own schema. */
export function builtInObjects(): [type: string, sample: object][] {
  return [
    ['array', []],
    ['date', new Date(0)],
    ['map', new Map()],
    ['set', new Set()],
    ['blob', new Blob([])],
    ['promise', Promise.resolve()],
    ['instance', /./],
    ['instance', new Uint8Array()],
    ...(typeof File === 'undefined' ? [] : [['blob', new File([], '')] as [string, object]]),
  ];
}

/** Whether a built-in object can have a key that nobody gave it. */
export function hasBuiltIn(sample: object, key: string): boolean {
  return key in sample || ('length' in sample && /^\d+$/.test(key));
}
