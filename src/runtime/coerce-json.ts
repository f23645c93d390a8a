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
): TCoerced {
  const attempt = ([value, ...others]: unknown[], config: Config): Dataset => {
    const result = schema['~run']({ value }, config);
    const orNext = (one: Dataset): Dataset =>
      one.issues && others.length ? attempt(others, config) : one;
    return 'then' in result ? (result.then(orNext) as never) : orNext(result);
  };
  return defineSchema(
    { kind: 'schema', ...properties, schema, expects: schema.expects, async: schema.async },
    (dataset: Dataset, config: Config) => attempt(read(dataset.value), config),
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
  const isTimestamp = /^.{10}[t ](?!24)\d\d:\d\d:\d\d(\.\d+)?(z|[+-]\d\d:\d\d)$/i.test(text);
  const date = isTimestamp && isDate(text.slice(0, 10)) && new Date(text.replace(/t| /, 'T'));
  return date && !Number.isNaN(+date) ? date : undefined;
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
export function readJsonAs(type: keyof JsonForms, json: unknown): unknown {
  if (type === 'unchanged') return json;
  if (Array.isArray(json)) {
    const isPair = (item: unknown): boolean => Array.isArray(item) && item.length === 2;
    if (type === 'pairs' && json.every(isPair)) return new Map(json);
    return type === 'set' && new Set(json).size === json.length ? new Set(json) : undefined;
  }
  if (type === 'map' && isPlainObject(json)) return new Map(Object.entries(json));
  if (Number.isSafeInteger(json)) {
    if (type === 'milliseconds') return new Date(json as number);
    if (type === 'bigint') return BigInt(json as number);
  }
  if (typeof json !== 'string') return undefined;
  if (type === 'date') return parseTimestamp(json);
  if (type === 'bigint' && /^-?\d+$/.test(json)) return BigInt(json);
  const isBinary = type === 'bytes' || type === 'buffer';
  if (!isBinary || json.length % 4 || !/^[a-z\d+/]*={0,2}$/i.test(json)) return undefined;
  const maker = (type === 'buffer' && Reflect.get(globalThis, 'Buffer')) || Uint8Array;
  return maker.from(Uint8Array.from(atob(json), (byte) => byte.charCodeAt(0)));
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
