import type { FormField } from '../../introspect/fields/types.ts';
import { isBlank } from '../../runtime/coerce-form.ts';
import { isPlainObject } from '../../runtime/coerce-json.ts';
import type { Issue } from './trial.ts';

/** What the preview knows of the answers so far. */
export interface Answers {
  /** The data that the controls start with. */
  readonly start: unknown;
  readonly output: unknown;
  /** The first message of each field that has been visited, by its name. */
  readonly messages: ReadonlyMap<string, string>;
}

/** The names under which a form sends something. */
export function sentNames(data: FormData): string[] {
  const sent: string[] = [];
  data.forEach((value, name) => {
    if (!isBlank(value)) sent.push(name);
  });
  return sent;
}

/** The name of a member of a field. In parsed data, a list has only the rows that are not blank. */
function nameBelow(above: string, key: unknown, sent: readonly string[]): string {
  const prefix = above && `${above}.`;
  if (typeof key !== 'number') return prefix + String(key);
  const inside = sent.filter((name) => name.startsWith(prefix));
  const rows = new Set(inside.map((name) => name.slice(prefix.length).split('.')[0]));
  return prefix + ([...rows][key] ?? key);
}

/** Parsed data with each row at the index that it has on the page. */
export function inPageRows(value: unknown, sent: readonly string[], name = ''): unknown {
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return value;
  const members = Object.entries(value as object).map(([key, member]) => {
    const below = nameBelow(name, isList ? Number(key) : key, sent);
    return [isList ? below.split('.').at(-1) : key, inPageRows(member, sent, below)];
  });
  return isList ? Object.assign([], Object.fromEntries(members)) : Object.fromEntries(members);
}

/** The first message for each of some names. An issue inside a control goes to it, or else to `''`. */
export function messagesByName(
  issues: readonly Issue[],
  sent: readonly string[],
  names: ReadonlySet<string | undefined>,
): Map<string, string> {
  const messages = new Map<string, string>();
  for (const { path, message } of issues) {
    let name = path.reduce<string>((above, key) => nameBelow(above, key, sent), '');
    while (name && !names.has(name)) name = name.slice(0, Math.max(0, name.lastIndexOf('.')));
    if (!messages.has(name)) messages.set(name, message);
  }
  return messages;
}

/** The values that a control starts with, as text. Nothing if its defaults apply. */
export function startOf(field: FormField, start: unknown): unknown[] | undefined {
  if (start === undefined) return undefined;
  const value = field.path.reduce((above, key) => Object(above)[key], start);
  const values = Array.isArray(value) || value instanceof Set ? [...value] : [value ?? ''];
  const length = field.control === 'date' ? 10 : 16;
  return values.map((one) => {
    if (one instanceof Date) return one.toJSON()?.slice(0, length);
    return Object(one) === one ? one : String(one);
  });
}
