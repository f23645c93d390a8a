import type { EntryUse } from '../types/values.ts';
import { isRecord } from './checker.ts';
import { BeliktoError, describe, type ErrorCode, type Path } from './errors.ts';
import { isFactory, LOAD_CALL } from './factory.ts';
import { errorAt } from './locate.ts';
import { decodeValue, type Resolve } from './values.ts';

/** What JSON cannot hold, by key: functions, classes, symbols, actions or whole schemas. */
export type Dictionary = ReadonlyMap<string, unknown> | object;

/** A dictionary as a `Map`. One that is a `Map` already is not copied. */
export function entriesOf(dictionary: Dictionary): ReadonlyMap<string, unknown> {
  return dictionary instanceof Map ? dictionary : new Map(Object.entries(dictionary));
}

/**
 * Makes a dictionary from an object's own properties.
 *
 * @example
 * const dictionary = createDictionary({ isSlug });
 * fromValibot(v.pipe(v.string(), v.check(isSlug)), { dictionary });
 */
export function createDictionary(entries: Dictionary): Map<string, unknown> {
  if (isRecord(entries)) return new Map(entriesOf(entries));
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
  if (!use.arguments && !isFactory(entry)) return entry;
  const name = describe(use.key);
  const refuse = (code: ErrorCode, reason: string, below?: Path): never => {
    throw errorAt(document, use, code, reason, below);
  };
  if (isFactory(entry))
    return entry[LOAD_CALL](name, decodeValue(use.arguments as [], resolve), refuse);
  const fault = 'is given arguments, but is no factory. Make it with defineFactory()';
  return refuse('wrong_dictionary_entry', `the dictionary entry ${name} ${fault}.`);
}
