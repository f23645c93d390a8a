import { anyValue } from '../types/fields.ts';
import {
  type EntryUse,
  STANDARD_CLASSES,
  type StoredValue,
  type ValueType,
} from '../types/values.ts';
import type { JsonValue } from './envelope.ts';
import { BeliktoError, describe, type Path } from './errors.ts';
import { factoryCallsIn, isFactory } from './factory.ts';
import { DEFAULT_LIMITS } from './limits.ts';
import { encodeNumber, encodeText, UNSTORABLE } from './values.ts';

/** What the value encoder needs from its caller. */
export interface ValueEncoder {
  /** Where the value is. Steps are added while its members are encoded. */
  readonly path: (string | number)[];
  /** The dictionary key of a value, if it has one. */
  keyOf(value: unknown): string | undefined;
  /** Gives a key to a value that is not data, or throws. `what` names the value. */
  notData(value: unknown, what: string): string;
}

const BUILT_IN_TYPES = /* @__PURE__ */ new Map<unknown, ValueType>([
  ['Object', 'object'],
  ['Array', 'array'],
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['Map', 'map'],
  ['Set', 'set'],
]);

/** Names the built-in class that made an object. Its source shows it, in any realm. */
function builtInClass(object: object): string | undefined {
  const prototype = Object.getPrototypeOf(object);
  if (!prototype || prototype === Object.prototype) return 'Object';
  if (prototype === RegExp.prototype) return 'RegExp';
  const owner = Object.hasOwn(prototype, 'constructor') ? prototype.constructor : undefined;
  return typeof owner === 'function' && /\[native code\]\s*\}$/.test(`${owner}`)
    ? owner.name
    : undefined;
}

/** Whether the stored form would hold all of an object: no holes, getters or hidden properties. */
function hasOnlyData(object: object, type: ValueType): boolean {
  const keys = Reflect.ownKeys(object);
  if (type === 'array') {
    const { length } = object as unknown[];
    return keys.length === length + 1 && keys[length] === 'length';
  }
  if (type !== 'object') return keys.length === (type === 'regexp' ? 1 : 0);
  return keys.every((key) => {
    const property = Object.getOwnPropertyDescriptor(object, key);
    return typeof key === 'string' && property?.enumerable && 'value' in property;
  });
}

/** The type under which a value can be stored as data, if there is one. */
function dataType(value: unknown): ValueType | undefined {
  if (value === null) return 'null';
  if (typeof value === 'symbol') return undefined;
  if (typeof value === 'function') {
    const standard =
      STANDARD_CLASSES.includes(value.name) && Reflect.get(globalThis, value.name) === value;
    return standard ? 'class' : undefined;
  }
  if (typeof value !== 'object') return typeof value as ValueType;
  const type = BUILT_IN_TYPES.get(builtInClass(value));
  return type && hasOnlyData(value, type) ? type : undefined;
}

function nameOf(value: unknown): string {
  if (typeof value === 'function') return /^class\b/.test(`${value}`) ? 'a class' : 'a function';
  if (typeof value === 'symbol') return 'a symbol';
  const name = (value as object).constructor?.name;
  return name && name !== 'Object' ? `an instance of ${name}` : 'an object';
}

function encodeData(
  value: unknown,
  type: ValueType,
  member: (step: string | number, value: unknown) => StoredValue,
): StoredValue {
  switch (type) {
    case 'string':
      return encodeText(value as string);
    case 'number':
      return encodeNumber(value as number);
    case 'undefined':
      return { tagged: type };
    case 'bigint':
      return { tagged: type, value: `${value}` };
    case 'date':
      return { tagged: type, value: (value as Date).toJSON() };
    case 'regexp':
      return {
        tagged: type,
        source: encodeText((value as RegExp).source),
        flags: (value as RegExp).flags,
      };
    case 'class':
      return { tagged: type, name: (value as () => void).name };
    case 'array':
      return (value as unknown[]).map((item, index) => member(index, item));
    case 'set':
      return {
        tagged: type,
        values: [...(value as Set<unknown>)].map((item, index) => member(index, item)),
      };
    case 'map': {
      const pairs = [...(value as Map<unknown, unknown>)];
      return {
        tagged: type,
        entries: pairs.map(([key, item], index) => ({
          key: member(index, key),
          value: member(index, item),
        })),
      };
    }
    case 'object': {
      const entries = Object.entries(value as object).map(([key, item]) => ({
        key: encodeText(key),
        value: member(key, item),
      }));
      return { tagged: type, entries, ...(!Object.getPrototypeOf(value) && { bare: true }) };
    }
    default:
      return value as boolean | null;
  }
}

/** The use of a factory that a value stands for, if one in the dictionary made it. */
export function encodeFactoryCall(value: unknown, encoder: ValueEncoder): EntryUse | undefined {
  for (const { factory, args, made } of factoryCallsIn(value)) {
    const key = made === value ? encoder.keyOf(factory) : undefined;
    if (key === undefined) continue;
    encoder.path.push('arguments');
    const stored = encodeValue(args, ['array'], encoder) as StoredValue[];
    encoder.path.pop();
    return { key, arguments: stored };
  }
  return undefined;
}

/** Stores a value as one of the accepted types, by dictionary key if it has one or needs one. */
export function encodeValue(
  value: unknown,
  accepts: readonly ValueType[],
  encoder: ValueEncoder,
): StoredValue {
  let budget = DEFAULT_LIMITS.nodes;
  const parents: unknown[] = [];

  function encode(current: unknown, accepted: readonly ValueType[]): StoredValue {
    const hasIdentity = typeof current === 'symbol' || Object(current) === current;
    const byKey =
      hasIdentity &&
      (accepted.includes('dictionary') ||
        (typeof current === 'function' && accepted.includes('function')));
    const key = byKey ? encoder.keyOf(current) : undefined;
    if (isFactory(current)) {
      const reason = 'this factory is not called. Pass what it returns for some arguments.';
      throw new BeliktoError('invalid_schema', encoder.path, reason);
    }
    const use = key === undefined ? byKey && encodeFactoryCall(current, encoder) : { key };
    if (use) return { tagged: 'dictionary', ...use };

    const type = dataType(current);
    if (!type || !accepted.includes(type)) {
      if (byKey) return { tagged: 'dictionary', key: encoder.notData(current, nameOf(current)) };
      const expected = accepted.filter((name) => name !== 'dictionary').join(' or ');
      throw new BeliktoError(
        'invalid_schema',
        encoder.path,
        `expected ${expected}, got ${describe(current)}. Correct the argument.`,
      );
    }
    if (parents.includes(current) || parents.length >= DEFAULT_LIMITS.depth || budget-- < 0) {
      return { tagged: 'dictionary', key: encoder.notData(current, 'a circular or huge value') };
    }
    parents.push(current);
    const stored = encodeData(current, type, member);
    parents.pop();
    return stored;
  }

  function member(step: string | number, item: unknown): StoredValue {
    encoder.path.push(step);
    const stored = encode(item, anyValue.accepts);
    encoder.path.pop();
    return stored;
  }

  return encode(value, accepts);
}

/** Stores a value that has to be plain data, such as a `default` in a JSON Schema. */
export function encodePlainValue(value: unknown, path: Path): StoredValue {
  const encoder: ValueEncoder = {
    path: [...path],
    keyOf: () => undefined,
    notData(_, what) {
      throw new BeliktoError(
        'invalid_argument',
        encoder.path,
        `${what} cannot be stored here. Use plain data.`,
      );
    },
  };
  return encodeValue(value, anyValue.accepts, encoder);
}

/** Turns stored objects back into JSON objects, where their keys are safe in any store. */
function asPlainJson(stored: StoredValue): JsonValue {
  if (Array.isArray(stored)) return stored.map(asPlainJson);
  if (typeof stored !== 'object' || stored?.tagged !== 'object') return stored as JsonValue;
  const entries = stored.entries.filter(
    ({ value }) => (value as { tagged?: string } | null)?.tagged !== 'undefined',
  );
  if (entries.some(({ key }) => typeof key !== 'string' || key === '__proto__'))
    return stored as unknown as JsonValue;
  return Object.fromEntries(entries.map(({ key, value }) => [key, asPlainJson(value)]));
}

/** Stores a document's `metadata`: as it is if it is JSON, and tagged only where JSON falls short. */
export function encodeMetadata(metadata: unknown): { [key: string]: JsonValue } {
  if (dataType(metadata) !== 'object') {
    throw new BeliktoError(
      'invalid_argument',
      ['metadata'],
      `expected a plain object, got ${describe(metadata)}.`,
    );
  }
  return asPlainJson(encodePlainValue(metadata, ['metadata'])) as { [key: string]: JsonValue };
}

/** Refuses a definition's name or a dictionary key that not every store could keep. */
export function assertStorableName(name: unknown, path: Path): void {
  if (typeof name === 'string' && !UNSTORABLE.test(name)) return;
  throw new BeliktoError(
    'invalid_argument',
    path,
    `${describe(name)} cannot be a name. Use a string without NUL or lone surrogates.`,
  );
}
