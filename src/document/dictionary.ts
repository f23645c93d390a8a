import type { EntryUse } from '../types/values.ts';
import { BeliktoError, describe } from './errors.ts';
import { isFactory } from './factory.ts';
import { errorAt } from './locate.ts';
import { decodeValue, type Resolve } from './values.ts';

/** What JSON cannot hold, by key: functions, classes, symbols, actions or whole schemas. */
export type Dictionary = ReadonlyMap<string, unknown> | object;

/**
 * Makes a dictionary from an object's own properties.
 *
 * @example
 * const dictionary = createDictionary({ isSlug });
 * fromValibot(v.pipe(v.string(), v.check(isSlug)), { dictionary });
 */
export function createDictionary(entries: Dictionary): Map<string, unknown> {
  if (entries instanceof Map) return new Map(entries);
  if (entries && typeof entries === 'object' && !Array.isArray(entries)) {
    return new Map(Object.entries(entries));
  }
  throw new BeliktoError(
    'invalid_argument',
    ['dictionary'],
    `expected an object or a Map, got ${describe(entries)}. Write it as { isSlug, toCents }.`,
  );
}

/** Reads a `dictionary` option, without copying a `Map`. */
export function readDictionary(option: Dictionary | undefined): ReadonlyMap<string, unknown> {
  return option instanceof Map ? option : createDictionary(option ?? {});
}

/** Refuses a dictionary that lacks some of the keys that `user` needs. */
export function assertKeys(
  keys: readonly string[],
  dictionary: ReadonlyMap<string, unknown>,
  user: string,
): void {
  const missing = new Set(keys.filter((key) => dictionary.get(key) === undefined));
  if (!missing.size) return;
  const reason = `the ${user} needs ${[...missing].sort().map(describe).join(', ')}. Add what is missing to the dictionary option.`;
  throw new BeliktoError('missing_dictionary_keys', ['dictionary'], reason);
}

/**
 * What a use stands for: the entry, or what a factory makes of the arguments. Only a factory is
 * ever called. `resolve` finds what the arguments name, and `document` places an error.
 */
export function applyEntry(
  entry: unknown,
  use: EntryUse,
  resolve: Resolve,
  document: object,
): unknown {
  const name = describe(use.key);
  if (isFactory(entry) === !use.arguments) {
    const fault = use.arguments
      ? 'is given arguments, but is no factory. Make it with defineFactory()'
      : 'is a factory, but is not called. Give it a list of arguments';
    throw errorAt(
      document,
      use,
      'wrong_dictionary_entry',
      `the dictionary entry ${name} ${fault}.`,
    );
  }
  if (!isFactory(entry)) return entry;
  const args = decodeValue(use.arguments as [], resolve) as unknown[];
  try {
    return entry(...args);
  } catch (error) {
    // By its fields, as the factory may throw the class of another copy of this library.
    const { path, reason } = Object(error) as BeliktoError;
    if (path?.[0] === 'arguments') {
      const fault = `does not suit the factory ${name}. ${reason}`;
      throw errorAt(document, use, 'invalid_document', fault, path.slice(0, 2));
    }
    const fault = `the factory ${name} threw (${error}). Correct it, or its arguments.`;
    throw errorAt(document, use, 'wrong_dictionary_entry', fault);
  }
}
