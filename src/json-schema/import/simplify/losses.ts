import { listedValues } from '../../../analysis/node-facts.ts';
import { memoize, postOrder, spreadBackwards } from '../../../document/graph.ts';
import { decodeText } from '../../../document/values.ts';
import type { AstNode, LooseNode, SchemaNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import type { Budget } from '../budget.ts';
import { entriesByKey, itemSchemas, restOf, valueSchemas } from '../link/members.ts';
import type { Tree } from '../link/tree.ts';
import {
  checksOf,
  isFreeForm,
  isRequired,
  isSkippedKey,
  takesAnything,
  takesArrays,
} from './objects.ts';

/** A schema that gives an output, and another schema or action that is about the same value. */
type Pair = readonly [producer: AstNode, other: AstNode];

const isObject = (node: AstNode): boolean => 'entries' in node || node.type === 'record';
const isArray = (node: AstNode): boolean => 'items' in node || node.type === 'array';

/** The rules that can only fail less often for lack of a key. */
function isEasedByLoss({ type }: AstNode): boolean {
  return (
    type === 'max_entries' || type === 'pattern_properties' || type === 'unevaluated_properties'
  );
}

function seesAllKeys(node: AstNode): boolean {
  if (node.type === 'min_entries' || node.type === 'strict_object') return true;
  return isEasedByLoss(node) || (!!restOf(node) && !isFreeForm(node));
}

/** The schemas of the keys and items of a producer, each with those that another has for them. */
function partPairs([producer, other]: Pair): Pair[] {
  const pairs = (part: AstNode | undefined, others: readonly AstNode[]): Pair[] =>
    part ? others.map((schema) => [part, schema]) : [];
  return [
    ...[...entriesByKey(producer)].flatMap(([key, entry]) =>
      pairs(entry, valueSchemas(other, key)),
    ),
    ...pairs(restOf(producer), valueSchemas(other)),
    ...itemSchemas(producer).flatMap((item) => pairs(item, itemSchemas(other))),
  ];
}

/**
 * Finds where it matters that Valibot's object schemas drop keys. Past the budget, every answer
 * is the one that keeps them.
 */
export class Losses {
  readonly #tree: Tree;
  readonly #budget: Budget;
  /** The object schemas inside a `json_object`, which keep all keys and refuse arrays. */
  readonly #wrapped = new Set<AstNode>();
  /** The nodes whose output may lack a key of their input, at any depth. */
  readonly #lossy: Set<AstNode>;

  constructor(tops: readonly AstNode[], tree: Tree, budget: Budget) {
    this.#tree = tree;
    this.#budget = budget;
    const nodes = postOrder(tops, tree.children);
    for (const node of nodes) if (node.type === 'json_object') this.#wrapped.add(node.schema);
    this.#lossy = new Set(nodes.filter((node) => isObject(node) && !this.#wrapped.has(node)));
    spreadBackwards(this.#lossy, nodes, tree.sources);
  }

  /** The schemas that may give a node's whole output, without the unions and references between. */
  readonly producersOf: (node: AstNode) => AstNode[] = memoize((node: AstNode) =>
    postOrder([node], this.#tree.wholeSources).filter(
      (source) => !this.#tree.wholeSources(source).length || source.type === 'if_type',
    ),
  );

  readonly #rulesOf = memoize((node: AstNode) => postOrder([node], this.#tree.inPlace));

  /** Whether a check in a node's pipe could judge the output otherwise than the input. */
  misleadsChecks(node: SchemaNode): boolean {
    const checks = checksOf(node);
    return this.#search(
      checks.map((check) => [node, check]),
      this.#rulesOf,
      (producer, rule) => this.#hides(producer, rule, checks.includes(rule)),
    );
  }

  /** Whether an option could take a value that a later one describes, and drop a part of it. */
  shadowsOption(options: readonly AstNode[], isExclusive: boolean): boolean {
    const lossy = options.filter((option) => this.#lossy.has(option));
    if (!this.#budget.allows('losses', lossy.length * options.length)) return true;
    const tops = new Set(isExclusive ? options.flatMap(this.producersOf) : []);
    return this.#search(
      lossy.flatMap((option) =>
        options.slice(options.indexOf(option) + 1).map((later): Pair => [option, later]),
      ),
      this.producersOf,
      (producer, later) => this.#shadows(producer, later, tops.has(producer)),
    );
  }

  /** `judge` answers `undefined` for a pair whose parts have the last word. */
  #search(
    pairs: Pair[],
    expand: (other: AstNode) => readonly AstNode[],
    judge: (producer: AstNode, other: AstNode) => boolean | undefined,
  ): boolean {
    const seen = new Map<AstNode, Set<AstNode>>();
    for (const [top, otherTop] of pairs) {
      if (!this.#lossy.has(top)) continue;
      for (const producer of this.producersOf(top).filter((one) => this.#lossy.has(one))) {
        const known = seen.get(producer) ?? new Set();
        seen.set(producer, known);
        for (const other of expand(otherTop)) {
          if (!this.#budget.allows('losses', 1 + entriesByKey(producer).size / 4)) return true;
          if (known.size === known.add(other).size) continue;
          const verdict = judge(producer, other);
          if (verdict) return true;
          if (verdict === undefined)
            for (const pair of partPairs([producer, other])) pairs.push(pair);
        }
      }
    }
    return false;
  }

  #hides(producer: AstNode, rule: AstNode, isInPipe: boolean): true | undefined {
    if (isArray(producer)) return rule.type === 'unique_items' || undefined;
    if (!isObject(producer) || this.#wrapped.has(producer)) return undefined;
    if (producer.type === 'strict_object') return undefined;
    const strips = producer.type === 'object';
    if (seesAllKeys(rule) && (strips || !(isInPipe && isEasedByLoss(rule)))) return true;
    const keys = rule.type === 'if_key' ? [decodeText(rule.key)] : [...entriesByKey(rule).keys()];
    const isDropped = (key: string): boolean =>
      !entriesByKey(producer).has(key) && (strips || isSkippedKey(key));
    return keys.some(isDropped) || undefined;
  }

  #shadows(producer: AstNode, later: AstNode, isExclusive: boolean): boolean | undefined {
    if (producer === later) return false;
    if (later.type === 'unknown' || later.type === 'if_type') return true;
    if (!isObject(producer)) return isArray(producer) && isArray(later) ? undefined : false;
    if (isArray(later)) return !this.#wrapped.has(producer) && takesArrays(producer);
    if (!isObject(later) || this.#areApart(producer, later)) return false;
    if (producer.type !== 'object') return undefined;
    // Under `oneOf`, a value with a key that only this option knows is meant for this option.
    if (isExclusive && requiresOtherKey(producer, later)) return undefined;
    const isOpen = later.type === 'loose_object' || !!restOf(later);
    const declared = entriesByKey(producer);
    return isOpen || [...entriesByKey(later).keys()].some((key) => !declared.has(key)) || undefined;
  }

  /** Whether it is certain that no object passes both. */
  #areApart(one: AstNode, other: AstNode): boolean {
    if (other.type === 'strict_object' && requiresOtherKey(one, other)) return true;
    if (one.type === 'strict_object' && requiresOtherKey(other, one)) return true;
    return [...entriesByKey(one)].some(([key, entry]) => {
      const rival = entriesByKey(other).get(key);
      if (!rival || !(isRequired(entry) || isRequired(rival))) return false;
      const [own, others] = [this.#listed(entry), this.#listed(rival)];
      return !!own && !!others && !own.some((value) => others.includes(value));
    });
  }

  /** The values that an entry takes, if it lists them. */
  #listed(entry: SchemaNode): unknown[] | undefined {
    const takesNull = (node: AstNode): boolean => !!kindOf(node).empty?.includes(null);
    const lists = this.producersOf(entry).map((node) => listedValues(node as LooseNode));
    if (lists.includes(undefined)) return undefined;
    const values = lists.flat().map((value) => JSON.stringify(value));
    return this.#rulesOf(entry).some(takesNull) ? [...values, 'null'] : values;
  }

  /**
   * Whether `intersect` can always merge the outputs of some schemas. It fails on two different
   * defaults, and on an object with a key named `constructor`.
   */
  canIntersect(options: readonly AstNode[]): boolean {
    const owners = new Map<string, Set<AstNode>>();
    const objects = options.flatMap((option) =>
      this.producersOf(option).map((object) => ({ option, object })),
    );
    const isClosed = (object: AstNode): boolean =>
      (object.type === 'object' || object.type === 'strict_object') && !this.#wrapped.has(object);
    if (!objects.every(({ object }) => isClosed(object))) return false;
    for (const { option, object } of objects) {
      if (!this.#budget.allows('losses', entriesByKey(object).size)) return false;
      for (const key of entriesByKey(object).keys())
        owners.set(key, (owners.get(key) ?? new Set()).add(option));
    }
    const isVerbatim = (entry: SchemaNode): boolean =>
      !('default' in entry) &&
      this.producersOf(entry).every(
        (one) => !isObject(one) && !isArray(one) && !takesAnything(one),
      );
    return objects.every(({ object }) =>
      [...entriesByKey(object)].every(
        ([key, entry]) => owners.get(key)?.size === 1 || isVerbatim(entry),
      ),
    );
  }
}

function requiresOtherKey(object: AstNode, other: AstNode): boolean {
  return [...entriesByKey(object)].some(
    ([key, entry]) => isRequired(entry) && !entriesByKey(other).has(key),
  );
}
