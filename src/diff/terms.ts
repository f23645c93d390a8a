import type { Unit } from '../document/check-references.ts';
import { isRecord } from '../document/checker.ts';
import { spreadBackwards } from '../document/graph.ts';
import type { CheckedDocument } from '../document/read.ts';
import type { LooseNode } from '../types/nodes.ts';
import { stableJson } from './stable-json.ts';

/** A node of either document. Equal nodes are one object, so `===` compares whole schemas. */
export interface Term extends LooseNode {
  readonly id: number;
  pipe?: Term[];
}

export type Side = 'before' | 'after';

/** The work that one comparison may do, and what each node of the documents adds to that. */
const BASE_BUDGET = 1_000_000;
const BUDGET_PER_NODE = 100;

export function isTerm(value: unknown): value is Term {
  return isRecord(value) && 'id' in value;
}

/** The name that a `ref` has in its own document. */
export function nameOf(ref: Term): string {
  return (ref.name as string).replace(/^\w+ /, '');
}

/** The definitions that differ between two documents, or use one that does. */
function changedNames(before: CheckedDocument, after: CheckedDocument): Set<string> {
  const changed = new Set<string>();
  for (const [name, { schema }] of before.definitions) {
    if (stableJson(schema) !== stableJson(after.definitions.get(name)?.schema)) changed.add(name);
  }
  const uses = (name: string): string[] =>
    (before.definitions.get(name) as Unit).references.map((reference) => reference.name);
  spreadBackwards(changed, before.definitions.keys(), uses);
  return changed;
}

/** The nodes of two documents in one pool, with the budget for comparing them. */
export class Terms {
  /** Whether either document has a `variant`, whose verdict can depend on `abortEarly`. */
  hasVariant = false;
  readonly #pool = new Map<string, Term>();
  readonly #definitions = new Map<string, Term>();
  readonly #keys = new WeakMap<object, string>();
  readonly #shortKeys = new Map<string, string>();
  readonly #changed: Set<string>;
  #budget = BASE_BUDGET;

  constructor(before: CheckedDocument, after: CheckedDocument) {
    this.#changed = changedNames(before, after);
    for (const [side, { definitions }] of [
      ['before', before] as const,
      ['after', after] as const,
    ]) {
      for (const [name, unit] of definitions) {
        this.#definitions.set(this.#qualify(name, side), this.intern(unit, side));
      }
    }
  }

  /** The term for the root or a definition of one of the documents. */
  intern({ schema }: Unit, side: Side): Term {
    const copy = (part: unknown): unknown => {
      if (Array.isArray(part)) return part.map(copy);
      if (!isRecord(part) || part.tagged) return part;
      const fields = Object.fromEntries(Object.entries(part).map(([key, x]) => [key, copy(x)]));
      // Entries and configurations have no `type`.
      if (!part.type) return fields;
      if (part.type === 'ref') fields.name = this.#qualify(part.name as string, side);
      this.hasVariant ||= part.type === 'variant';
      this.#budget += BUDGET_PER_NODE;
      return this.make(fields as LooseNode);
    };
    return copy(schema) as Term;
  }

  /** The term for a node whose children are terms. */
  make(node: LooseNode): Term {
    let key = '';
    for (const name of Object.keys(node).sort()) {
      const value = node[name];
      const isUnset = value === undefined || (value === false && /^(async|pipeAsync)$/.test(name));
      if (name !== 'id' && !isUnset) key += `${name}=${this.#keyOf(value)},`;
    }
    const term = this.#pool.get(key) ?? ({ ...node, id: this.#pool.size } as Term);
    this.#pool.set(key, term);
    return term;
  }

  /** The definition that a `ref` names. */
  readonly target = (ref: LooseNode): Term => this.#definitions.get(ref.name as string) as Term;

  /** Adds a definition of neither document, unless it is there already. */
  define(name: string, make: () => Term): void {
    if (!this.#definitions.has(name)) this.#definitions.set(name, make());
  }

  /** Makes sure of budget for another question, however much the last one took. */
  renew(): void {
    this.#budget = Math.max(this.#budget, BASE_BUDGET);
  }

  /** Counts work, and tells whether there was budget for it. Without, nothing more is decided. */
  spend(work = 1): boolean {
    this.#budget -= work;
    return this.#budget > 0;
  }

  /** Terms made from one another share their lists, so each list is read only once. */
  #keyOf(value: unknown): string {
    if (typeof value !== 'object' || !value) return JSON.stringify(value);
    if (isTerm(value)) return `#${value.id}`;
    let key = this.#keys.get(value);
    if (key === undefined) {
      const text = stableJson(value, (part) => (isTerm(part) ? part.id : undefined));
      this.spend(text.length >> 6);
      key = this.#shortKeys.get(text) ?? `@${this.#shortKeys.size}`;
      this.#shortKeys.set(text, key);
      this.#keys.set(value, key);
    }
    return key;
  }

  /** A definition that is the same in both documents has one name, and any other has two. */
  #qualify(name: string, side: Side): string {
    return `${this.#changed.has(name) ? side : 'both'} ${name}`;
  }
}
