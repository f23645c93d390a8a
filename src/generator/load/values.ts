import { isProxy } from 'node:util/types';
import { inspect } from '../../valibot/inspect.ts';
import { type AnySchema, type BuilderCall, isLiveItem, type LiveItem } from '../../valibot/live.ts';

export function hasIdentity(value: unknown): value is object {
  return Object(value) === value;
}

/** Asks before it reads, as some objects throw on a property that they lack: envalid's, for one. */
export function isItem(value: unknown): value is LiveItem {
  return hasIdentity(value) && 'type' in value && 'kind' in value && isLiveItem(value);
}

export function isSchema(value: unknown): value is AnySchema {
  return isItem(value) && value.kind === 'schema';
}

/** An array, a set, a map or a plain object. */
export function isContainer(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return !prototype || [Object, Array, Set, Map].some((type) => prototype === type.prototype);
}

/** An object's own keys and values, without running a getter. */
export function ownEntries(value: object): [key: string, value: unknown][] {
  return Object.keys(value).map((key) => [key, Object.getOwnPropertyDescriptor(value, key)?.value]);
}

/** Whether a value, or anything in its properties at any depth, passes a test. */
export function holds(root: unknown, test: (part: unknown) => boolean): boolean {
  const reached = new Set<unknown>([root]);
  for (const part of reached) {
    if (test(part)) return true;
    if (typeof part !== 'object' || !part) continue;
    for (const [, member] of ownEntries(part)) reached.add(member);
  }
  return false;
}

/** Lists all that a value holds, so that two lists show whether it has changed in between. */
export function snapshot(root: unknown): unknown[] {
  const parts = [root];
  const seen = new Set<unknown>();
  for (const part of parts) {
    if (typeof part !== 'object' || !part || seen.has(part) || isItem(part)) continue;
    // An instance of a class may reach half the program, so only its own fields are compared.
    if (isProxy(part) || ArrayBuffer.isView(part) || (part !== root && !isContainer(part)))
      continue;
    seen.add(part);
    if (part instanceof Date) parts.push(part.getTime());
    const entries = part instanceof Map || part instanceof Set ? part.entries() : ownEntries(part);
    for (const [key, value] of entries) parts.push(key, value);
  }
  return parts;
}

/** The call that made an item, unless it is a pipe or cannot be read. */
export function builderCallOf(item: LiveItem): BuilderCall | undefined {
  const call = inspect(item);
  return typeof call === 'object' && call.kind ? call : undefined;
}
