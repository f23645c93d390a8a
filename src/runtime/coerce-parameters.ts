import type * as v from 'valibot';
import { type Coerced, coercing, isPlainObject } from './coerce-json.ts';
import { kind } from './parts.ts';

/** How one parameter or field of a form is written. */
export type ParameterLayout = {
  name: string;
  /** What stands before the value, as in `;id=5`. */
  prefix?: string;
  /** What stands between the items of a list, or the members of an object. */
  separator?: string;
  /**
   * `json`: JSON text. `parts`: each object is JSON text. `pairs`: `a,1,b,2`. `assignments`:
   * `a=1,b=2`. `spread`: each member is a parameter of its own.
   */
  as?: 'json' | 'parts' | 'pairs' | 'assignments' | 'spread';
  /** The members of a spread object. Without them it takes all names that have no layout. */
  keys?: string[];
  /** A spread object is there even if none of its members is. */
  required?: boolean;
  /** An empty text stands for a missing value. */
  skipsBlank?: boolean;
};

/** Nests values under their paths. The values of a repeated path become a list. */
export function nestValues(entries: [path: string[], value: unknown][]): Record<string, unknown> {
  const members = new Map<string, { values: unknown[]; inner: [string[], unknown][] }>();
  for (const [[key = '', ...rest], value] of entries) {
    const member = members.get(key) ?? { values: [], inner: [] };
    members.set(key, member);
    if (rest.length) member.inner.push([rest, value]);
    else member.values.push(value);
  }
  return Object.fromEntries(
    [...members].map(([key, { values, inner }]) => {
      if (inner.length) values.push(nestValues(inner));
      return [key, values.length > 1 ? values : values[0]];
    }),
  );
}

/** The value of some JSON text, or else the value itself. */
export function parsedOrKept(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** Takes apart the text of one parameter. Any other value has been read already. */
export function readLayout(value: unknown, layout: ParameterLayout, trims: boolean): unknown {
  const { prefix = '', separator, as } = layout;
  if (as === 'parts' && Array.isArray(value)) return value.map(parsedOrKept);
  if (as === 'parts' || as === 'json') return parsedOrKept(value);
  if (typeof value !== 'string') return value;
  const text = value.startsWith(prefix) ? value.slice(prefix.length) : value;
  if (!separator) return text;
  const items = text ? text.split(separator).map((item) => (trims ? item.trim() : item)) : [];
  if (!as) return items.length === 1 ? text : items;
  const pairs = items.flatMap((item, index) => {
    if (as === 'assignments') return [item.split(/=(.*)/s, 2)];
    return index % 2 ? [] : [items.slice(index, index + 2)];
  });
  return pairs.every((pair) => pair.length === 2) ? Object.fromEntries(pairs) : text;
}

/** Makes an object of headers, a query or a form. In the last two, `a[b]` is `b` inside `a`. */
export function gatherFields(
  input: unknown,
  from: 'form' | 'headers',
  names: readonly string[],
): Record<string, unknown> | undefined {
  const isCollection = typeof Object(input).get === 'function' && Symbol.iterator in Object(input);
  if (!isCollection && !isPlainObject(input)) return undefined;
  const sent = isCollection ? [...(input as [string, unknown][])] : Object.entries(input as object);
  const fold = (name: string): string => (from === 'headers' ? name.toLowerCase() : name);
  const declared = new Map(names.map((name) => [fold(name), name]));
  const pathOf = (name: string): string[] => {
    const known = declared.get(fold(name));
    const nests =
      known === undefined && from === 'form' && /^[^[\]]+(\[[^[\]]*\]){1,32}$/.test(name);
    return nests ? name.replace(/(\[\])+$|\]/g, '').split('[') : [known ?? name];
  };
  // Some routers give a list for every name.
  const single = (value: unknown): unknown =>
    Array.isArray(value) && value.length === 1 && typeof value[0] === 'string' ? value[0] : value;
  return nestValues(sent.map(([name, value]) => [pathOf(name), single(value)]));
}

/** Gathers headers, a query or a form, and takes apart the texts that have a layout. */
export function readParameters(
  input: unknown,
  from: 'form' | 'headers',
  layouts: readonly ParameterLayout[] = [],
): unknown {
  const names = layouts.map(({ name }) => name);
  const fields = gatherFields(input, from, names);
  if (!fields) return input;
  const values = new Map(Object.entries(fields));

  for (const layout of layouts) {
    const { name, keys, as } = layout;
    if (layout.skipsBlank && values.get(name) === '') values.delete(name);
    if (as === 'spread' && !isPlainObject(values.get(name))) {
      const members = [...values].filter(([key]) => keys?.includes(key) ?? !names.includes(key));
      for (const [key] of members) values.delete(key);
      if (!values.has(name) && (members.length || layout.required))
        values.set(name, Object.fromEntries(members));
    } else if (as === 'json' && Array.isArray(Object(input)[name])) {
      // It has been parsed already, even if it holds one text.
      values.set(name, Object(input)[name]);
    } else if (values.has(name)) {
      values.set(name, readLayout(values.get(name), layout, from === 'headers'));
    }
  }
  return Object.fromEntries(values);
}

/** Lets an object schema also take `Headers`, `URLSearchParams` or `FormData`, in OpenAPI's styles. */
export function coerceParameters<TSchema extends v.GenericSchema | v.GenericSchemaAsync>(
  schema: TSchema,
  from: 'form' | 'headers',
  layouts?: readonly ParameterLayout[],
): Coerced<TSchema, object> {
  const properties = kind('coerce_parameters', coerceParameters, { from, layouts });
  return coercing(schema, properties, (input) => [readParameters(input, from, layouts)]);
}
