import { hasDefault } from '../analysis/node-facts.ts';
import { type Component, Reach } from '../analysis/recursion.ts';
import { storedType } from '../document/values.ts';
import { forEachChild } from '../types/children.ts';
import type { AstNode, LooseNode, NodeType } from '../types/nodes.ts';
import { isAmong } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';

/** `helper` is `withDefault`, which has the behaviour and types of `v.optional` but takes any default. */
export type Remedy = 'helper' | 'cast value' | 'cast schema';

/** Whether a definition refers to one of some others with no object type in between. */
function refersOutsideObjects(node: LooseNode, names: ReadonlySet<unknown>): boolean {
  if (node.entries || node.type === 'record') return false;
  let found = node.type === 'ref' && names.has(node.name);
  forEachChild(node as AstNode, (child) => {
    found ||= refersOutsideObjects(child as LooseNode, names);
  });
  return found;
}

/** The definitions like `type Json = string | Json[]`, which Valibot's `DeepReadonly` unrolls for ever. */
function findUnguardedCycles(components: readonly Component[]): Set<unknown> {
  return new Set(
    components.flatMap(({ members, recursive }) => {
      const names = new Set(members.map(({ name }) => name));
      const loops = recursive && members.some(({ schema }) => refersOutsideObjects(schema, names));
      return loops ? [...names] : [];
    }),
  );
}

/** Finds the defaults and fallbacks that are valid, but that the compiler would reject. */
export class DefaultFinder {
  readonly #unguardedCycles: Reach;
  /** Where the type is narrower than the arrays or objects that it takes. */
  readonly #narrow: Reach;
  /** Where a printed `new Set()` or `new Map()` would be inferred too widely. */
  readonly #collections: Reach;
  readonly #branded: Reach;
  readonly #isPlain: boolean;

  constructor(components: readonly Component[], isPlain: boolean) {
    const unguarded = findUnguardedCycles(components);
    const reach = (...types: NodeType[]): Reach =>
      new Reach(components, (node) => isAmong(node, types));
    this.#unguardedCycles = new Reach(
      components,
      ({ type, name }) => type === 'ref' && unguarded.has(name),
    );
    this.#narrow = reach('json_tuple', 'object_with_rest');
    this.#isPlain = isPlain;
    this.#collections = reach('set', 'map');
    this.#branded = reach('brand');
  }

  /** How to print a node so that it compiles, if its default or fallback is in the way. */
  remedyFor(node: LooseNode): Remedy | undefined {
    const isFallback = node.type === 'fallback';
    const value = (isFallback ? node.fallback : node.default) as StoredValue | undefined;
    if (value === undefined) return undefined;
    const schema = (isFallback ? node.schema : node.wrapped) as LooseNode;
    const hasHelper = node.type === 'optional' && !node.async && hasDefault(node);
    if (this.#unguardedCycles.from(schema)) return hasHelper ? 'helper' : 'cast schema';
    const type = storedType(value);
    const isCollection = ['array', 'object', 'set', 'map'].includes(type);
    // An imported default may have keys that `v.object` does not declare.
    const mayHaveOtherKeys = this.#isPlain && JSON.stringify(value).includes('{"key":');
    if (isCollection && (mayHaveOtherKeys || this.#narrow.from(schema)))
      return hasHelper ? 'helper' : 'cast value';
    const isUnwritable =
      (isCollection && this.#collections.from(schema)) ||
      (isFallback &&
        !['dictionary', 'null', 'undefined'].includes(type) &&
        this.#branded.from(schema));
    return isUnwritable ? 'cast value' : undefined;
  }
}
