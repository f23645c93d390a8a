import { isProxy } from 'node:util/types';
import { append } from '../../document/graph.ts';
import type { LiveItem } from '../../valibot/live.ts';
import { configOrSelf, PropertyComments } from './doc-comments.ts';
import type { Site } from './project-module.ts';
import { hasIdentity, isItem } from './values.ts';

/** Remembers where live values were made. */
export class Tracer {
  /** The results of calls with type arguments, such as `.$type<Meta>()`, innermost first. */
  readonly typedCalls: { value: unknown; site: Site }[] = [];
  readonly comments: PropertyComments = new PropertyComments();
  /** For an object literal: the values whose `entries` it spreads. */
  readonly spreads: WeakMap<object, readonly unknown[]> = new WeakMap();
  /** By the `config` of one of drizzle's column builders. */
  readonly #builderSites = new Map<object, Site[]>();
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
    const config = configOrSelf(value);
    if (config !== value) append(this.#builderSites, config, site);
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

  /** The traced calls that gave the builder of one of drizzle's columns, innermost first. */
  builderSitesOf(column: object): readonly Site[] {
    return this.#builderSites.get(configOrSelf(column)) ?? [];
  }

  /** The expression that made a value, and then the calls that returned it. */
  sitesOf(value: unknown): readonly Site[] {
    return this.#sites.get(value as object) ?? [];
  }
}
