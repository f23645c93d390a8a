import * as v from 'valibot';
import { resolverOf, whenMissing } from '../../analysis/entries.ts';
import { DataFinder } from '../../analysis/rules/data.ts';
import { errorAt } from '../../document/locate.ts';
import type { CheckedDocument } from '../../document/read.ts';
import { decodeText } from '../../document/values.ts';
import { mergeOutputs } from '../../runtime/combinators.ts';
import type { LooseNode, NodeOf, SchemaNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { Decoder } from '../../valibot/decode.ts';
import type { LiveItem } from '../../valibot/live.ts';
import { valuesForRules } from './rules.ts';
import {
  bigintsFor,
  countFor,
  datesFor,
  fileFor,
  numbersFor,
  type Rule,
  textsFor,
} from './scalars.ts';

/** How many values are tried for a whole sample, and how many before optional entries are left out. */
const MAX_TRIES = 50_000;
const MAX_TRIES_WITH_OPTIONALS = 500;
/** Optional entries below this depth are left out, which keeps a sample readable. */
const MAX_DEPTH_WITH_OPTIONALS = 3;
const MAX_DEPTH = 200;

interface Position {
  /** The definitions being sampled. Entering one again would never end. */
  readonly within: readonly string[];
  readonly depth: number;
  /** The index in the nearest list. */
  readonly serial: number;
}

interface Sample {
  readonly value: unknown;
  readonly passes: boolean;
}

function passes(schema: LiveItem, value: unknown): boolean {
  // An async callback may reach for the network, and its answer would come too late.
  if (schema.async) return true;
  try {
    return v.is(schema as unknown as v.GenericSchema, value);
  } catch {
    // A callback need not expect the values that are tried on it.
    return false;
  }
}

function rotated<TItem>(items: readonly TItem[], by: number): TItem[] {
  return [...items.slice(by % items.length), ...items.slice(0, by % items.length)];
}

/** Proposes values for each schema, and lets the real schema pick among them. */
export class Sampler {
  readonly #checked: CheckedDocument;
  readonly #decoder: Decoder;
  readonly #finder: DataFinder;
  #tries = 0;

  constructor(checked: CheckedDocument, decoder: Decoder) {
    this.#checked = checked;
    this.#decoder = decoder;
    this.#finder = new DataFinder(resolverOf(checked.definitions));
  }

  /** The first value that passes, or else the first. Nothing if every value would be endless. */
  sample(node: SchemaNode, position: Position): Sample | undefined {
    const schema = this.#build(node);
    let first: Sample | undefined;
    for (const value of this.#proposals(node, [], position)) {
      if (passes(schema, value)) return { value, passes: true };
      first ??= { value, passes: false };
      this.#spend(node, position);
    }
    return first;
  }

  #build(node: object): LiveItem {
    return this.#decoder.node(node as LooseNode);
  }

  #spend(node: SchemaNode, { depth, within }: Position): void {
    if (++this.#tries <= MAX_TRIES && depth + within.length <= MAX_DEPTH) return;
    const reason = 'a sample would be too large. Ask for one of a smaller definition.';
    throw errorAt(this.#checked.document, node, 'limit_exceeded', reason);
  }

  #part(node: SchemaNode, position: Position, serial = position.serial): Sample | undefined {
    return this.sample(node, { ...position, depth: position.depth + 1, serial });
  }

  /** `outer` are the rules of the schemas around this one that see the same value. */
  *#proposals(node: SchemaNode, outer: readonly Rule[], position: Position): Generator<unknown> {
    this.#spend(node, position);
    const own = node.pipe?.map((item) => this.#build(item)) ?? [];
    yield* own.flatMap((item) => (item.type === 'examples' ? (item.examples as unknown[]) : []));
    yield* valuesForRules(node as LooseNode, {
      finder: this.#finder,
      build: (one) => this.#build(one),
      propose: (one) => this.#proposals(one as SchemaNode, [], position),
    });
    const rules = [...own, ...outer];
    const { family, empty = [] } = kindOf(node);
    const inner = (child: SchemaNode, at = position): Generator<unknown> =>
      this.#proposals(child, rules, at);

    if (node.type === 'ref') {
      if (position.within.includes(node.name)) return;
      const { schema } = this.#checked.definitions.get(node.name) as { schema: object };
      yield* inner(schema as SchemaNode, { ...position, within: [...position.within, node.name] });
    } else if ('wrapped' in node) {
      const fill = 'default' in node ? this.#build(node).default : undefined;
      if (fill !== undefined && fill !== null && typeof fill !== 'function') yield fill;
      yield* inner(node.wrapped);
      if (family === 'optional') yield* empty.slice(0, 1);
    } else if ('schema' in node && node.schema) {
      yield* inner(node.schema);
    } else if ('options' in node && node.type !== 'picklist') {
      if (family === 'intersection') yield* this.#merged(node.options, position);
      for (const option of node.options) yield* inner(option);
    } else if ('entries' in node) {
      yield* this.#objects(node, position);
    } else {
      yield* this.#collections(node, rules, position) ?? this.#scalars(node, rules, position);
    }
  }

  *#merged(options: SchemaNode[], position: Position): Generator<unknown> {
    const parts = options.map((option) => this.sample(option, position));
    if (parts.length && !parts.includes(undefined)) {
      yield parts.map((part) => part?.value).reduce((left, right) => mergeOutputs(left, right));
    }
  }

  /** With the optional entries, then with each of them alone, then without. */
  *#objects({ entries }: Pick<NodeOf<'object'>, 'entries'>, position: Position): Generator<object> {
    const all: [string, unknown][] = [];
    const extras = new Set<[string, unknown]>();
    for (const { key, schema } of entries) {
      const { kind } = whenMissing(schema as LooseNode, resolverOf(this.#checked.definitions));
      const isOptional = kind === 'skipped' || kind === 'default';
      if (
        isOptional &&
        (position.depth >= MAX_DEPTH_WITH_OPTIONALS || this.#tries > MAX_TRIES_WITH_OPTIONALS)
      )
        continue;
      const part = this.#part(schema, position);
      if (isOptional && (!part?.passes || part.value === undefined)) continue;
      if (!part) return;
      const pair: [string, unknown] = [decodeText(key), part.value];
      all.push(pair);
      if (isOptional) extras.add(pair);
    }
    yield Object.fromEntries(all);
    for (const kept of extras.size ? [...extras, undefined] : []) {
      yield Object.fromEntries(all.filter((pair) => pair === kept || !extras.has(pair)));
    }
  }

  #collections(node: SchemaNode, rules: readonly Rule[], at: Position): unknown[] | undefined {
    const valuesOf = (parts: (Sample | undefined)[]): unknown[][] =>
      parts.includes(undefined) ? [] : [parts.map((part) => part?.value)];
    const lists = (item: SchemaNode): unknown[][] => {
      const length = countFor(rules, ['length', 'size', 'entries'], 1);
      const parts = Array.from({ length }, (_, serial) => this.#part(item, at, serial));
      return [...valuesOf(parts), []];
    };
    const pairLists = ({ key, value, async }: NodeOf<'record' | 'map'>): [string, unknown][][] =>
      lists({ type: 'tuple', items: [key, value], async }) as [string, unknown][][];

    if ('items' in node) return valuesOf(node.items.map((item) => this.#part(item, at)));
    switch (node.type) {
      case 'array': {
        const included = rules.filter(({ type }) => type === 'includes');
        return lists(node.item).map((items) => [
          ...included.map((one) => one.requirement),
          ...items,
        ]);
      }
      case 'set':
        return lists(node.value).map((items) => new Set(items));
      case 'map':
        return pairLists(node).map((pairs) => new Map(pairs));
      case 'record':
        return pairLists(node).map((pairs) => Object.fromEntries(pairs));
      default:
        return undefined;
    }
  }

  #scalars(node: SchemaNode, rules: readonly Rule[], { serial }: Position): Iterable<unknown> {
    switch (node.type) {
      case 'string':
        return textsFor(rules, serial);
      case 'number':
        return numbersFor(rules, serial);
      case 'bigint':
        return bigintsFor(rules, serial);
      case 'date':
        return datesFor(rules, serial);
      case 'blob':
      case 'file':
        return [fileFor(rules)];
      case 'literal':
        return [this.#build(node).literal];
      case 'picklist':
      case 'enum':
        return rotated(this.#build(node).options as unknown[], serial);
      default:
        return [
          ...['text', 1, true, false, null, {}, [], undefined, Number.NaN, Symbol('sample')],
          ...[(): void => undefined, Promise.resolve(), new Date(0), new Uint8Array(1)],
          ...[new URL('https://example.com'), new Map(), new Set(), new Error('sample'), /a/],
        ];
    }
  }
}
