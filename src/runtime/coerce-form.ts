import type * as v from 'valibot';
import {
  type Coerced,
  coercing,
  isPlainObject,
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
    else if (!isBlank(value)) field.inner.push([rest, value]);
  }
  return Object.fromEntries(
    [...fields].flatMap(([key, { values, inner }]) => {
      if (inner.length) values.push(readFields(inner, []));
      return values.every(isBlank) ? [] : [[key, values.length > 1 ? values.flat() : values[0]]];
    }),
  );
}

/** The items of a list that came as one value, as several, or under names such as `0` and `1.b`. */
export function readItems(input: unknown, keepsPlaces: boolean): unknown[] | undefined {
  if (isPlainObject(input)) {
    const fields = readFields(Object.entries(input));
    // An index only orders the items of a list, so a huge one costs nothing.
    const index = keepsPlaces ? /^\d\d?$/ : /^\d+$/;
    if (!Object.keys(fields).every((key) => index.test(key))) return [input];
    return keepsPlaces ? Object.assign([], fields) : Object.values(fields);
  }
  if (!Array.isArray(input) && !isSentValue(input)) return undefined;
  const items = [input].flat();
  return keepsPlaces
    ? items.map((item) => (isBlank(item) ? undefined : item))
    : items.filter((item) => !isBlank(item));
}

/** Whether a value is a text or a file. */
export function isSentValue(value: unknown): boolean {
  return typeof value === 'string' || 'arrayBuffer' in Object(value);
}

/** A text or a file as it is. */
export function asSent(input: unknown): unknown {
  return isSentValue(input) ? input : undefined;
}

/** The number that a text stands for, if any. */
export function asNumber(text: unknown): number | undefined {
  const hasDigits = typeof text === 'string' && /^[\d.e+-]+$/i.test(text);
  return hasDigits && Number.isFinite(+text) ? +text : undefined;
}

/** The boolean that a text stands for, if any. */
export function asBoolean(text: unknown): boolean | undefined {
  if (typeof text !== 'string') return undefined;
  return /^(on|true|yes|1)$/i.test(text) || (/^(off|false|no|0)$/i.test(text) ? false : undefined);
}

/** The list that one value, or an object of `0`, `1` and so on, stands for. It keeps blank items. */
export function asList(input: unknown): unknown[] | undefined {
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
  if (type === 'unchanged') return asSent(input);
  if (type === 'object' || type === 'map') {
    const isPosted = typeof Object(input).getAll === 'function';
    const pairs = isPosted ? input : isPlainObject(input) && Object.entries(input);
    const fields = pairs ? readFields(pairs as [], groups) : undefined;
    return fields && type === 'map' ? new Map(Object.entries(fields)) : fields;
  }
  if (type === 'list') return asList(input);
  if (type === 'array' || type === 'tuple' || type === 'set') {
    const items = readItems(input, type === 'tuple');
    return items && type === 'set' ? new Set(items) : items;
  }
  // A hidden input before a checkbox may send a value of its own.
  const text = type === 'checkbox' ? [input].flat().pop() : input;
  if (typeof text !== 'string') return undefined;
  if (type === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : undefined;
  if (type === 'number') return asNumber(text);
  if (type === 'date') {
    // A date input leaves out the time, and a datetime-local input the zone. They count as UTC.
    const endings = ['', 'Z', ':00Z', 'T00:00:00Z'];
    return endings.map((ending) => parseTimestamp(text + ending)).find(Boolean);
  }
  return asBoolean(text);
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
  return coercing(schema, properties, (input) => readForm(input, to, groups));
}
