import { checkValue } from '../document/check-value.ts';
import { Checker } from '../document/checker.ts';
import { applyEntry, assertKeys, type Dictionary, readDictionary } from '../document/dictionary.ts';
import { encodeValue } from '../document/encode-value.ts';
import { BeliktoError } from '../document/errors.ts';
import { resolveLimits, withinStack } from '../document/limits.ts';
import type { ReadOptions } from '../document/read.ts';
import { decodeValue, type Resolve } from '../document/values.ts';
import { anyValue, type ValueField, value as valueOfTypes } from '../types/fields.ts';
import type { StoredValue } from '../types/values.ts';
import { keySourceOf } from '../valibot/from-valibot.ts';

/** Only `instance` takes a standard class, and not inside other data. */
const storable = (): ValueField => valueOfTypes(...anyValue.accepts, 'class');

/** Options of {@link toStoredValue}. */
export interface ToStoredValueOptions {
  /** Keys for the functions, and all else in the value that is not data. */
  dictionary?: Dictionary | undefined;
}

/** Options of {@link fromStoredValue}. */
export interface FromStoredValueOptions extends ReadOptions {
  /** The entries that the value names. */
  dictionary?: Dictionary | undefined;
}

/**
 * Gives a value the form that it has in a document, where what JSON lacks is tagged.
 *
 * @example
 * toStoredValue(5n); // { tagged: 'bigint', value: '5' }
 */
export function toStoredValue(value: unknown, options?: ToStoredValueOptions): StoredValue {
  const path = ['value'];
  return encodeValue(value, storable().accepts, {
    path,
    keyOf: keySourceOf(options?.dictionary).keyOf,
    notData(_, what) {
      const reason = `${what} is not data. Add it to the dictionary option.`;
      throw new BeliktoError('not_in_dictionary', path, reason);
    },
  });
}

/**
 * Turns an argument's stored form back into the value that it stands for.
 *
 * @example
 * fromStoredValue({ tagged: 'regexp', source: '^a', flags: 'u' }); // /^a/u
 */
export function fromStoredValue(stored: StoredValue, options?: FromStoredValueOptions): unknown {
  const holder = { value: stored };
  const checker = new Checker(holder, resolveLimits(options?.limits));
  withinStack(() => checkValue(checker, holder, 'value', storable(), 0));
  const dictionary = readDictionary(options?.dictionary);
  assertKeys(checker.keys, dictionary, 'value');
  const resolve: Resolve = (reference) => {
    if (reference.tagged === 'dictionary') {
      return applyEntry(dictionary.get(reference.key), reference, resolve, holder);
    }
    if (reference.name in globalThis) return Reflect.get(globalThis, reference.name);
    const reason = `this runtime has no ${reference.name}.`;
    throw new BeliktoError('unsupported_runtime', ['value'], reason);
  };
  return decodeValue(stored, resolve);
}
