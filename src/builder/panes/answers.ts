import type { FormField } from '../../introspect/fields/types.ts';
import { isBlank } from '../../runtime/coerce-form.ts';
import type { Issue } from './trial.ts';

/** What the preview knows of the answers so far. */
export interface Answers {
  /** The data that the controls start with. */
  readonly start: unknown;
  readonly output: unknown;
  /** The first message of each field that has been visited, by its name. */
  readonly messages: ReadonlyMap<string, string>;
}

/** The name of an issue's control. Its path counts only the rows of a list that are not blank. */
function nameOf({ path }: Issue, sent: readonly string[]): string {
  return path.reduce<string>((above, key) => {
    const prefix = above && `${above}.`;
    const rows = sent
      .filter((name) => name.startsWith(prefix))
      .map((name) => name.slice(prefix.length).split('.')[0]);
    const isRow = typeof key === 'number';
    return prefix + ((isRow && [...new Set(rows)][key]) || String(key));
  }, '');
}

/** The first message for each of some names. An issue inside a control goes to it, or else to `''`. */
export function messagesByName(
  issues: readonly Issue[],
  data: FormData,
  names: ReadonlySet<string | undefined>,
): Map<string, string> {
  const sent: string[] = [];
  data.forEach((value, name) => {
    if (!isBlank(value)) sent.push(name);
  });
  const messages = new Map<string, string>();
  for (const issue of issues) {
    const hasRows = issue.path.some((key) => typeof key === 'number');
    let name = nameOf(issue, hasRows ? sent : []);
    while (name && !names.has(name)) name = name.slice(0, Math.max(0, name.lastIndexOf('.')));
    if (!messages.has(name)) messages.set(name, issue.message);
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
