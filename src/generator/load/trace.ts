import { isProxy } from 'node:util/types';
import { type AnySchema, isLiveItem, type LiveItem } from '../../valibot/live.ts';
import type { Site } from './call-stack.ts';

export type { Site };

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

/** Remembers where live values were made. */
export class Tracer {
  /** The results of calls with type arguments, such as `.$type<Meta>()`, innermost first. */
  readonly typedCalls: { value: unknown; site: Site }[] = [];
  readonly #sites = new WeakMap<object, Site[]>();
  /** By the `~run` of an item, which the copies that `pick` and `partial` make share with it. */
  readonly #builderCalls = new WeakMap<object, { item: LiveItem; site: Site }>();

  /** Notes the call that gave a value, if that is a schema or an action that is new. */
  recordResult(value: unknown, site: Site): void {
    if (!hasIdentity(value) || isProxy(value) || !Object.hasOwn(value, 'reference')) return;
    if (!isItem(value) || this.builderCallOf(value)) return;
    this.#builderCalls.set(value['~run'] ?? value, { item: value, site });
  }

  /** The first traced call that gave an item, or the item that it is a copy of. */
  builderCallOf(item: LiveItem): { item: LiveItem; site: Site } | undefined {
    return this.#builderCalls.get(item['~run'] ?? item);
  }

  /** Called by instrumented code, and returns `value`. */
  record(value: unknown, site: Site, name?: string): unknown {
    if (!hasIdentity(value)) return value;
    if (name && Reflect.get(value, 'name') === '') {
      Object.defineProperty(value, 'name', { value: name });
    }
    const sites = this.#sites.get(value);
    // The first site made the value. A few more are the calls that returned it.
    if (!sites) this.#sites.set(value, [site]);
    else if (sites.length < 4) sites.push(site);
    return value;
  }

  /** As `record`, for a call with type arguments. */
  recordTyped(value: unknown, site: Site): unknown {
    this.typedCalls.push({ value, site });
    return this.record(value, site);
  }

  /** The expression that made a value, and then the calls that returned it. */
  sitesOf(value: unknown): readonly Site[] {
    return this.#sites.get(value as object) ?? [];
  }
}
