import type * as v from 'valibot';
import {
  type Coerced,
  coercing,
  isPlainObject,
  parseBigint,
  parseMap,
  parseTimestamp,
  readingsOr,
} from './coerce-json.ts';
import { kind } from './parts.ts';

/** What a form or a query string sends for each type. */
export type FormForms = {
  unchanged: string;
  number: string;
  bigint: string;
  boolean: string;
  checkbox: string | boolean | string[];
  date: string;
  object: object;
  map: object;
  array: string | object;
  list: string | object;
  tuple: string | object;
  set: string | object;
};

/** Whether a value is what an empty text box or an empty file input sends. */
export function isBlank(value: unknown): boolean {
  const { size, name } = Object(value);
  return value === '' || (size === 0 && name === '' && !isPlainObject(value));
}

/**
 * Gathers values by name, without the blank ones. `a.b` and `a[b]` become `b` in the group `a`,
 * if `groups` has that or is not given. Names further in are left to the schema of the group.
 */
export function readFields(
  pairs: Iterable<[string, unknown]>,
  groups?: readonly string[],
): Record<string, unknown> {
  const fields = new Map<string, { values: unknown[]; inner: [string, unknown][] }>();
  for (const [name, value] of pairs) {
    const [, group, rest] = /^([^.]+)\.(.*)/s.exec(name.replace(/\[([^[\]]*)\]/, '.$1')) ?? [];
    const key = group && (!groups || groups.includes(group)) ? group : name;
    const field = fields.get(key) ?? { values: [], inner: [] };
    fields.set(key, field);
    if (key === name || !rest) field.values.push(value);
    else field.inner.push([rest, value]);
  }
  return Object.fromEntries(
    [...fields].flatMap(([key, { values, inner }]) => {
      if (inner.some(([, value]) => !isBlank(value))) values.push(readFields(inner, []));
      return values.every(isBlank) ? [] : [[key, values.length > 1 ? values.flat() : values[0]]];
    }),
  );
}

/**
 * The fields of `FormData`, `URLSearchParams` or an object. Some routers give a list for every
 * name, so a list of one text is that text, except in the given `groups`.
 */
export function asFields(form: object, groups?: readonly string[]): object | undefined {
  if (typeof Object(form).getAll === 'function') return readFields(form as [], groups);
  if (!isPlainObject(form)) return undefined;
  const pairs = Object.entries(form).map(([name, value]): [string, unknown] => {
    const isOne = Array.isArray(value) && value.length === 1 && typeof value[0] === 'string';
    return [name, isOne && !groups?.includes(name) ? value[0] : value];
  });
  return readFields(pairs, groups);
}

/**
 * The items of a list that came as one value, as several, or under names such as `0` and `1.b`,
 * each with the index that it was sent at. Blank ones are left out.
 */
export function readRows(input: unknown): [index: number, item: unknown][] | undefined {
  if (isPlainObject(input)) {
    const fields = Object.entries(readFields(Object.entries(input)));
    if (fields.every(([key]) => /^\d+$/.test(key))) return fields.map(([key, row]) => [+key, row]);
    // Names such as `rows[][a]` do not say which row they belong to.
    return fields.some(([key]) => key.startsWith('[')) ? undefined : [[0, input]];
  }
  if (!Array.isArray(input) && !isSentValue(input)) return undefined;
  return [...[input].flat().entries()].filter(([, item]) => !isBlank(item));
}

/** The items of a list. An index only orders them, so a huge one costs nothing. */
export function asItems(input: string | object): unknown[] | undefined {
  return readRows(input)?.map(([, item]) => item);
}

/** The items of a tuple, which keep their places. */
export function asTuple(input: string | object): unknown[] | undefined {
  if (isPlainObject(input)) {
    const fields = readFields(Object.entries(input));
    const isIndexed = Object.keys(fields).every((key) => /^\d\d?$/.test(key));
    return isIndexed ? Object.assign([], fields) : [input];
  }
  if (!Array.isArray(input) && !isSentValue(input)) return undefined;
  return [input].flat().map((item) => (isBlank(item) ? undefined : item));
}

/** Points the issues of a list at the indexes that were sent, as gaps and blank rows are closed. */
export function restoreIndexes(
  { issues }: { issues?: { path?: { key?: unknown }[] | undefined }[] | undefined },
  input: unknown,
): void {
  const rows = issues && readRows(input);
  for (const { path = [] } of issues ?? []) {
    const row = typeof path[0]?.key === 'number' && rows?.[path[0].key];
    // A copy, as the issues of one row share this step.
    if (row) path[0] = { ...path[0], key: row[0] };
  }
}

/** Whether a value is a text or a file. */
export function isSentValue(value: unknown): boolean {
  return typeof value === 'string' || 'arrayBuffer' in Object(value);
}

/** A text or a file as it is. */
export function asSent(input: string): unknown {
  return isSentValue(input) ? input : undefined;
}

/** The number that a text stands for, if any. */
export function asNumber(text: string): number | undefined {
  const hasDigits = typeof text === 'string' && /^[\d.e+-]+$/i.test(text);
  return hasDigits && Number.isFinite(+text) ? +text : undefined;
}

/** The boolean that a text stands for, if any. */
export function asBoolean(text: string): boolean | undefined {
  if (typeof text !== 'string') return undefined;
  return /^(on|true|yes|1)$/i.test(text) || (/^(off|false|no|0)$/i.test(text) ? false : undefined);
}

/** Whether a box is checked. A hidden input before it may send a value of its own. */
export function asCheckbox(input: string | boolean | string[]): boolean | undefined {
  return asBoolean([input].flat().pop() as string);
}

/** The bigint that a text stands for, if any. */
export function asBigint(text: string): bigint | undefined {
  return typeof text === 'string' ? parseBigint(text) : undefined;
}

/** The date of a timestamp, or of what a `date` or `datetime-local` input sends, in UTC. */
export function asDateTime(text: string): Date | undefined {
  if (typeof text !== 'string') return undefined;
  const endings = ['', 'Z', ':00Z', 'T00:00:00Z'];
  return endings.map((ending) => parseTimestamp(text + ending)).find(Boolean);
}

/** The list that one value, or an object of `0`, `1` and so on, stands for. It keeps blank items. */
export function asList(input: string | object): unknown[] | undefined {
  const keys = isPlainObject(input) ? Object.keys(input) : [];
  if (keys.length && keys.every((key) => /^\d+$/.test(key))) return Object.values(input as object);
  return Array.isArray(input) ? input : isSentValue(input) || keys.length ? [input] : undefined;
}

/** The value of a type that a form's data stands for, if any. */
export function readFormAs(
  type: keyof FormForms,
  input: unknown,
  groups?: readonly string[],
): unknown {
  const sent = input as never;
  if (type === 'number') return asNumber(sent);
  if (type === 'boolean') return asBoolean(sent);
  if (type === 'checkbox') return asCheckbox(sent);
  if (type === 'date') return asDateTime(sent);
  if (type === 'bigint') return asBigint(sent);
  if (type === 'object') return asFields(sent, groups);
  if (type === 'map') return parseMap(asFields(sent, groups) as never);
  if (type === 'unchanged') return asSent(sent);
  if (type === 'list') return asList(sent);
  if (type === 'tuple') return asTuple(sent);
  const items = asItems(sent);
  return items && type === 'set' ? new Set(items) : items;
}

/** What a form's data may stand for, in the order in which to try it. */
export function readForm(
  input: unknown,
  to: readonly (keyof FormForms)[],
  groups?: readonly string[],
): unknown[] {
  const readings = to.map((type) => readFormAs(type, input, groups));
  return readingsOr(input, readings);
}

/** Lets a schema also take its values as a form or a query string sends them. */
export function coerceForm<
  TSchema extends v.GenericSchema | v.GenericSchemaAsync,
  TType extends keyof FormForms,
>(
  schema: TSchema,
  to: readonly TType[],
  groups?: readonly string[],
): Coerced<TSchema, FormForms[TType]> {
  const properties = kind('coerce_form', coerceForm, { to, groups });
  const finish = to.includes('array' as TType) ? restoreIndexes : undefined;
  return coercing(schema, properties, (input) => readForm(input, to, groups), finish);
}
