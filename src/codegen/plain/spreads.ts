import { type Entry, entriesOf } from '../../analysis/entries.ts';
import type { Unit } from '../../document/check-references.ts';
import { append, memoize } from '../../document/graph.ts';
import type { CheckedDocument, DefinitionUnit } from '../../document/read.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode, LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredText } from '../../types/values.ts';
import { commentFor } from '../comments.ts';

/** What stands between the braces of an object: an entry, or all the entries of a definition. */
export type ObjectPart = (Entry & { readonly inherited?: LooseNode }) | { readonly base: string };

/** Two objects often have a few keys in common by chance, but seldom this many. */
const SURELY_RELATED = 4;
/** A base's tag is replaced, and perhaps a few more of its entries. */
const MOST_REPLACED = 3;
/** How many definitions with the same first key are compared with an object. */
const MOST_CANDIDATES = 400;
/** How long a chain of bases may grow that are declared before their turn. */
const DEEPEST = 20;

const textOf = /* @__PURE__ */ memoize(({ schema }: Entry): string => JSON.stringify(schema));

/** Where an object stands. */
interface Place {
  readonly unit: Unit;
  readonly isLazy: boolean;
  readonly isOption: boolean;
}

/**
 * Finds the objects that repeat a definition's entries, as `allOf` and discriminators give them,
 * so that they can be printed as `{ ...Pet.entries, kind: v.literal("dog") }`.
 */
export class Spreads {
  /** The definitions, each after those that it needs while the module loads. */
  readonly order = new Set<Unit>();
  readonly parts = new Map<LooseNode, ObjectPart[]>();
  readonly #definitions: CheckedDocument['definitions'];
  readonly #byFirstKey = new Map<StoredText, DefinitionUnit[]>();
  readonly #waiting = new Set<Unit>();

  constructor({ definitions, root }: CheckedDocument) {
    this.#definitions = definitions;
    for (const unit of definitions.values()) {
      const [first] = entriesOf(unit.schema);
      if (first && !unit.generated) append(this.#byFirstKey, first.key, unit);
    }
    for (const unit of [...definitions.values(), root]) if (unit) this.#declare(unit);
  }

  #declare(unit: Unit): void {
    if (this.order.has(unit)) return;
    this.#waiting.add(unit);
    this.#visit(unit.schema, { unit, isLazy: false, isOption: false });
    this.#waiting.delete(unit);
    this.order.add(unit);
  }

  #visit(node: LooseNode, place: Place): void {
    const entries = entriesOf(node);
    const parts: ObjectPart[] = [];
    const overrides: ObjectPart[] = [];
    for (let index = 0; index < entries.length; ) {
      const base = this.#baseAt(node, index, place);
      if (!base) {
        parts.push(entries[index++] as Entry);
        continue;
      }
      if (!place.isLazy) this.#declare(base);
      parts.push({ base: base.name });
      for (const inherited of entriesOf(base.schema)) {
        const own = entries[index++] as Entry;
        if (textOf(own) !== textOf(inherited))
          overrides.push({ ...own, inherited: inherited.schema });
      }
      parts.push(...overrides.splice(0));
    }
    if (parts.some((part) => 'base' in part)) this.parts.set(node, parts);

    const isLazy = place.isLazy || node.type === 'lazy';
    const inner = { unit: place.unit, isLazy, isOption: kindOf(node).family === 'union' };
    const spread = new Set(entries.map(({ schema }) => schema));
    for (const part of parts) if ('schema' in part) spread.delete(part.schema);
    forEachChild(node as AstNode, (child) => {
      if (!spread.has(child as LooseNode)) this.#visit(child as LooseNode, inner);
    });
  }

  /** The definition that saves the most entries from an index on. */
  #baseAt(object: LooseNode, index: number, place: Place): DefinitionUnit | undefined {
    const entries = entriesOf(object);
    const candidates = this.#byFirstKey.get((entries[index] as Entry).key) ?? [];
    let [best, most]: [DefinitionUnit | undefined, number] = [undefined, 0];
    for (const base of candidates.slice(0, MOST_CANDIDATES)) {
      const inherited = entriesOf(base.schema);
      if (!inherited.every(({ key }, at) => entries[index + at]?.key === key)) continue;
      const same = inherited.filter(
        (one, at) => textOf(one) === textOf(entries[index + at] as Entry),
      );
      const replaced = inherited.length - same.length;
      const isRelated =
        same.length >= SURELY_RELATED ||
        (place.isOption && entries.length - same.length < 2) ||
        (!replaced && same.length > 1 && same.some(({ schema }) => commentFor(schema)));
      const saved = same.length - replaced / 2;
      if (!isRelated || replaced > MOST_REPLACED || saved <= most) continue;
      if (this.#isAvailable(base, object, place)) [best, most] = [base, saved];
    }
    return best;
  }

  /** Whether a definition is declared by the time that an object is built, or can be. */
  #isAvailable(base: DefinitionUnit, object: LooseNode, { unit, isLazy }: Place): boolean {
    if (this.order.has(base)) return true;
    if (base === unit) return false;
    if (isLazy) return true;
    // Of two definitions with the same keys, the first is the base.
    const isTwin =
      object === unit.schema && entriesOf(object).length === entriesOf(base.schema).length;
    if (isTwin || this.#waiting.has(base) || this.#waiting.size > DEEPEST) return false;
    return base.references.every(
      ({ name, lazy }) => lazy || this.order.has(this.#definitions.get(name) as Unit),
    );
  }
}
