import { postOrder, spreadBackwards } from '../../../document/graph.ts';
import { canonicalJson } from '../../../runtime/items.ts';
import type { AstNode, SchemaNode } from '../../../types/nodes.ts';
import type { Budget } from '../budget.ts';
import type { PendingDefault } from '../build/builder.ts';
import { holdsObject } from '../json-types.ts';
import { entriesByKey, itemSchemas, noticesKey, restOf, valueSchemas } from './members.ts';
import type { Tree } from './tree.ts';

/** A default is filled in only if `value`, which is that default or its key, passes `schema`. */
export interface Demand {
  readonly schema: SchemaNode;
  readonly value: unknown;
}

/** The options of these all judge the same value, so each one's output must suit the others. */
function siblingOptions(node: AstNode): readonly SchemaNode[] {
  return node.type === 'all_of' || node.type === 'one_of' ? node.options : [];
}

/**
 * Finds what each default must pass so that no rule can tell an object with it from one without.
 * Then the checks in a pipe, which see the output, give the input's verdict, and every output is valid.
 */
export class Demands {
  /** A default that some rule would notice is not listed. */
  readonly byDefault = new Map<PendingDefault, Demand[]>();
  readonly #tree: Tree;
  readonly #budget: Budget;
  readonly #byEntry: ReadonlyMap<AstNode, PendingDefault>;
  /** The nodes whose output may still hold a default. */
  readonly #filling: Set<AstNode>;
  /** A producer's output is judged by an observer. Each pair is looked at once. */
  readonly #pairs: [producer: AstNode, observer: AstNode][] = [];
  readonly #observers = new Map<AstNode, Set<AstNode>>();

  constructor(
    observed: readonly AstNode[],
    defaults: readonly PendingDefault[],
    tree: Tree,
    budget: Budget,
  ) {
    this.#tree = tree;
    this.#budget = budget;
    this.#byEntry = new Map(defaults.map((pending) => [pending.entry, pending]));
    for (const pending of defaults) this.byDefault.set(pending, []);
    const nodes = postOrder(observed, tree.children);
    this.#filling = new Set(this.#byEntry.keys());
    spreadBackwards(this.#filling, nodes, tree.sources);

    for (const node of nodes) {
      if (!this.#filling.has(node)) continue;
      this.#observe(node, (node as SchemaNode).pipe ?? []);
      const options = siblingOptions(node);
      for (const option of options) this.#observe(option, options);
    }
    for (const [producer, observer] of this.#pairs) this.#compare(producer, observer);
  }

  /** Whether a producer is worth some work. What cannot be afforded loses its defaults instead. */
  #isWorthWork(producer: AstNode, work: number): boolean {
    if (!this.#filling.has(producer)) return false;
    if (this.#budget.allows('demands', work)) return true;
    this.#dropAll(producer);
    return false;
  }

  #observe(producer: AstNode, observers: readonly AstNode[]): void {
    if (!this.#isWorthWork(producer, observers.length)) return;
    const known = this.#observers.get(producer) ?? new Set([producer]);
    this.#observers.set(producer, known);
    for (const observer of observers) {
      if (!known.has(observer)) this.#pairs.push([producer, observer]);
      known.add(observer);
    }
  }

  #compare(producer: AstNode, observer: AstNode): void {
    const sources = this.#tree.wholeSources(producer);
    for (const source of sources) this.#observe(source, [observer]);
    if (sources.length) return;
    this.#observe(producer, this.#tree.inPlace(observer));

    const [entries, items] = [entriesByKey(producer), itemSchemas(producer)];
    if (!this.#isWorthWork(producer, entries.size + items.length)) return;
    for (const item of items) {
      // Any default could make two items equal.
      if (observer.type === 'unique_items') this.#dropAll(item);
      if (this.#filling.has(item)) this.#observe(item, itemSchemas(observer));
    }
    for (const [key, entry] of entries) {
      if (this.#filling.has(entry)) this.#compareEntry(key, entry, observer);
    }
    const rest = restOf(producer);
    if (rest && this.#filling.has(rest)) this.#observe(rest, valueSchemas(observer));
  }

  #compareEntry(key: string, entry: SchemaNode, observer: AstNode): void {
    const schemas = valueSchemas(observer, key);
    this.#observe(entry, schemas);
    const pending = this.#byEntry.get(entry);
    const demands = pending && this.byDefault.get(pending);
    if (!demands) return;
    const { value } = pending;
    // `all_of` would merge two objects into a third.
    const isMerged = (schema: SchemaNode): boolean =>
      holdsObject(value) &&
      canonicalJson(this.#byEntry.get(schema)?.value ?? value) !== canonicalJson(value);
    if (noticesKey(observer, key) || schemas.some(isMerged)) this.byDefault.delete(pending);
    for (const schema of schemas) demands.push({ schema, value });
    if (observer.type === 'record') demands.push({ schema: observer.key, value: key });
  }

  #dropAll(top: AstNode): void {
    const nodes = [top];
    for (const node of nodes) {
      if (!this.#filling.delete(node)) continue;
      this.byDefault.delete(this.#byEntry.get(node) as PendingDefault);
      for (const source of this.#tree.sources(node)) nodes.push(source);
    }
  }
}
