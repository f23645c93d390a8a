import type * as v from 'valibot';
import { isDate } from './formats.ts';
import { type Config, type Dataset, defineSchema, kind } from './parts.ts';

/** A schema that also takes `TSent`. */
export type Coerced<
  TSchema extends v.GenericSchema | v.GenericSchemaAsync,
  TSent,
> = TSchema extends v.GenericSchema
  ? v.GenericSchema<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>>
  : v.GenericSchemaAsync<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>>;

/** Makes a schema that runs another on each reading of its input, until one passes. */
export function coercing<TCoerced>(
  schema: v.GenericSchema | v.GenericSchemaAsync,
  properties: object,
  read: (input: unknown) => unknown[],
  finish?: (result: Dataset, input: unknown) => void,
): TCoerced {
  const attempt = (input: unknown, [value, ...others]: unknown[], config: Config): Dataset => {
    const orNext = (result: Dataset): Dataset => {
      if (result.issues && others.length) return attempt(input, others, config);
      finish?.(result, input);
      return result;
    };
    const result = schema['~run']({ value }, config);
    return 'then' in result ? (result.then(orNext) as never) : orNext(result);
  };
  return defineSchema(
    { kind: 'schema', ...properties, schema, expects: schema.expects, async: schema.async },
    ({ value }: Dataset, config: Config) => attempt(value, read(value), config),
  );
}

/** The readings that came to something, or else the input itself. */
export function readingsOr(input: unknown, readings: unknown[]): unknown[] {
  const found = readings.filter((reading) => reading !== undefined);
  return found.length ? found : [input];
}

/** Whether a value is an ordinary object, and no array, date, map or file. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** The date of an RFC 3339 timestamp. */
export function parseTimestamp(text: string): Date | undefined {
  const pattern = /^.{10}[t ](?!24)\d\d:\d\d:\d\d(\.\d+)?(z|[+-]\d\d:\d\d)$/i;
  const isTimestamp = typeof text === 'string' && pattern.test(text) && isDate(text.slice(0, 10));
  const date = isTimestamp && new Date(text.replace(/t| /, 'T'));
  return date && !Number.isNaN(+date) ? date : undefined;
}

/** The bigint that digits or a safe integer stand for. */
export function parseBigint(json: string | number): bigint | undefined {
  const isWhole = typeof json === 'string' ? /^-?\d+$/.test(json) : Number.isSafeInteger(json);
  return isWhole ? BigInt(json) : undefined;
}

/** The bytes of base64 text. */
export function parseBytes(text: string): Uint8Array | undefined {
  if (typeof text !== 'string' || text.length % 4 || !/^[a-z\d+/]*={0,2}$/i.test(text)) return;
  return Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
}

/** The bytes of base64 text, as a `Buffer` where there is such a class. */
export function parseBuffer(text: string): Uint8Array | undefined {
  const bytes = parseBytes(text);
  return bytes && (Reflect.get(globalThis, 'Buffer') ?? Uint8Array).from(bytes);
}

/** The set of an array that repeats no value. */
export function parseSet(items: unknown[]): Set<unknown> | undefined {
  return Array.isArray(items) && new Set(items).size === items.length ? new Set(items) : undefined;
}

/** The map of an object's entries. */
export function parseMap(json: { [key: string]: unknown }): Map<string, unknown> | undefined {
  return isPlainObject(json) ? new Map(Object.entries(json)) : undefined;
}

/** The map of an array of keys with their values. */
export function parsePairs(json: unknown[]): Map<unknown, unknown> | undefined {
  const isPair = (item: unknown): item is [unknown, unknown] =>
    Array.isArray(item) && item.length === 2;
  return Array.isArray(json) && json.every(isPair) ? new Map(json) : undefined;
}

/** What JSON holds in the place of each type. */
export type JsonForms = {
  unchanged: never;
  date: string;
  milliseconds: number;
  bigint: string | number;
  bytes: string;
  buffer: string;
  set: unknown[];
  map: { [key: string]: unknown };
  pairs: unknown[];
};

/** The value of a type that some JSON stands for, if any. */
export function readJsonAs(type: keyof JsonForms, input: unknown): unknown {
  const json = input as never;
  if (type === 'date') return parseTimestamp(json);
  if (type === 'bigint') return parseBigint(json);
  if (type === 'milliseconds') return Number.isSafeInteger(json) ? new Date(json) : undefined;
  if (type === 'bytes') return parseBytes(json);
  if (type === 'buffer') return parseBuffer(json);
  if (type === 'set') return parseSet(json);
  if (type === 'map') return parseMap(json);
  return type === 'pairs' ? parsePairs(json) : input;
}

/** What some JSON may stand for, in the order in which to try it. */
export function readJson(json: unknown, to: readonly (keyof JsonForms)[]): unknown[] {
  const readings = to.map((type) => readJsonAs(type, json));
  return readingsOr(json, readings);
}

/** Lets a schema also take its values as JSON holds them, such as a date as RFC 3339 text. */
export function coerceJson<
  TSchema extends v.GenericSchema | v.GenericSchemaAsync,
  TType extends keyof JsonForms,
>(schema: TSchema, to: readonly TType[]): Coerced<TSchema, JsonForms[TType]> {
  return coercing(schema, kind('coerce_json', coerceJson, { to }), (json) => readJson(json, to));
}
