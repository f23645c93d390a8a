/** A string with NUL or lone surrogates, which some stores reject. Numbers are UTF-16 code units. */
export interface StoredString {
  tagged: 'string';
  parts: (string | number)[];
}

/** A number that JSON lacks. */
export interface StoredNumber {
  tagged: 'number';
  value: 'NaN' | 'Infinity' | '-Infinity' | '-0';
}

/** A use of a dictionary entry, by a value or by a node. */
export interface EntryUse {
  key: string;
  /** The entry is a factory, and is called with these. */
  arguments?: StoredValue[];
}

/** A reference to a dictionary entry. */
export interface DictionaryReference extends EntryUse {
  tagged: 'dictionary';
}

/** A plain object. Its members are a list, because stores reorder keys. */
export interface StoredObject {
  tagged: 'object';
  entries: { key: StoredText; value: StoredValue }[];
  /** The object has no prototype. */
  bare?: boolean;
}

/** A `Map`. */
export interface StoredMap {
  tagged: 'map';
  entries: { key: StoredValue; value: StoredValue }[];
}

/** A `Set`. */
export interface StoredSet {
  tagged: 'set';
  values: StoredValue[];
}

/** A stored string. Ordinary text is stored as it is. */
export type StoredText = string | StoredString;

interface ScalarValues {
  string: StoredText;
  number: number | StoredNumber;
  boolean: boolean;
  null: null;
  undefined: { tagged: 'undefined' };
  bigint: { tagged: 'bigint'; value: string };
  /** `value` is an ISO timestamp, or `null` for an invalid date. */
  date: { tagged: 'date'; value: string | null };
  regexp: { tagged: 'regexp'; source: StoredText; flags: string };
  /** A standard class, such as `Uint8Array`. */
  class: { tagged: 'class'; name: string };
  /** A dictionary entry that must be a function. */
  function: DictionaryReference;
  /** A dictionary entry of any type. */
  dictionary: DictionaryReference;
}

/** The stored form of each type of value. */
export interface StoredValues extends ScalarValues {
  array: StoredValue[];
  object: StoredObject;
  map: StoredMap;
  set: StoredSet;
}

/** The types of value that an argument can take. */
export type ValueType = keyof StoredValues;

/** A value in a document. Every JSON object is a tagged form, so data is never taken for a tag. */
export type StoredValue =
  ScalarValues[keyof ScalarValues] | StoredValue[] | StoredObject | StoredMap | StoredSet;

/** The classes that `instance` takes without a dictionary. None of them can evaluate code. */
export const STANDARD_CLASSES: readonly string[] = /* @__PURE__ */ (
  'AbortController AbortSignal AggregateError Array ArrayBuffer BigInt64Array BigUint64Array ' +
  'Blob Boolean DataView Date Error EvalError Event EventTarget File Float32Array Float64Array ' +
  'FormData Headers Int16Array Int32Array Int8Array Map Number Object Promise RangeError ' +
  'ReadableStream ReferenceError RegExp Request Response Set SharedArrayBuffer String ' +
  'SyntaxError TransformStream TypeError URIError URL URLSearchParams Uint16Array Uint32Array ' +
  'Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet WritableStream'
).split(' ');
