import { createDocument } from '../document/envelope.ts';
import type { Limits } from '../document/limits.ts';
import { type CheckedDocument, checkDocument } from '../document/read.ts';
import { coerceParts, coerceWith } from '../edit/coerce/index.ts';
import type { DataSource } from '../edit/coerce/readings.ts';
import { encodeSchemas } from '../valibot/from-valibot.ts';
import { type AnySchema, isLiveItem } from '../valibot/live.ts';
import { toValibot } from '../valibot/to-valibot.ts';
import { adapterCallback } from './drizzle/adapter.ts';

/** Whether a value is Node's `Buffer`, the test for it in drizzle's adapter, or a schema of either. */
function isBuffer(value: unknown): boolean {
  const test = isLiveItem(value) ? (value.class ?? value.check) : value;
  return test === Buffer || adapterCallback(test)?.name === 'isBuffer';
}

/** Coerces a live schema. Its callbacks stay the same functions. */
export function coerceSchema(schema: AnySchema, from: DataSource, limits?: Limits): AnySchema {
  const values: unknown[] = [];
  const adopt = (value: unknown): string => `${values.push(value) - 1}`;
  const document = encodeSchemas(schema, { definitions: new Map(), keyOf: () => undefined, adopt });
  const coerced = coerceWith(document, { from, limits, isBuffer: (key) => isBuffer(values[+key]) });
  const dictionary = new Map(values.map((value, index) => [`${index}`, value]));
  return toValibot(coerced, { dictionary, limits });
}

/** Coerces the schemas of a run. Each keeps its id, and the other forms of it get new ones. */
export class RunCoercion {
  /** For each new id, that of the schema which it is a form of. */
  readonly origins = new Map<string, string>();
  readonly #from: DataSource;
  readonly #valueOf: (key: string) => unknown;
  readonly #usedByCallbacks = new Set<string>();
  #originals: ReadonlyMap<string, string> = new Map();

  constructor(from: DataSource, entryOf: (key: string) => unknown) {
    this.#from = from;
    this.#valueOf = entryOf;
  }

  /** The id of a schema as it was, for a callback. Until the next `apply`, no definition has it. */
  originalOf(id: string): string {
    this.#usedByCallbacks.add(id);
    const original = this.#originals.get(id) ?? `${id}?`;
    if (original !== id) this.origins.set(original, id);
    return original;
  }

  apply(checked: CheckedDocument): CheckedDocument {
    const settings = { from: this.#from, isBuffer: (key: string) => isBuffer(this.#valueOf(key)) };
    const { definitions: copies, originals } = coerceParts(
      checked,
      settings,
      this.#usedByCallbacks,
    );
    this.#originals = originals;
    for (const { name, origin } of copies) if (name !== origin) this.origins.set(name, origin);
    const definitions = copies.map(({ name, schema }) => ({ name, schema }));
    return checkDocument({ ...createDocument({}), definitions }, checked.limits);
  }
}
