import { storedType } from '../document/values.ts';
import type { DataType, OutputType } from '../types/kind.ts';
import type { LooseNode } from '../types/nodes.ts';
import { categoryOf } from '../types/pipes.ts';
import { type KindInfo, kindOf, kinds } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import { listOf } from './draft.ts';
import { listedValues } from './node-facts.ts';

/** The types that a node's output can have. `undefined` where only a callback could tell. */
export type OutputTypes = readonly (OutputType | 'unknown')[] | undefined;

/** Beyond this many references in a row the type counts as unknown, which spares the call stack. */
const MAX_REFERENCES = 20;

/** The type of a kind's output, if that depends on neither its arguments nor its input. */
export function fixedOutputOf({ gives }: KindInfo): OutputType | 'unknown' | undefined {
  return gives === 'same' || gives === 'any' || gives === 'derived' ? undefined : gives;
}

/** The one type that a node gives whatever its arguments are, if its row names one. */
export function namedOutputOf(node: LooseNode): OutputType | undefined {
  const fixed = fixedOutputOf(kindOf(node));
  return fixed === 'unknown' ? undefined : fixed;
}

/** Whether an action can follow an output, as TypeScript would have it. */
export function appliesTo({ on }: KindInfo, types: OutputTypes): boolean {
  return !on || !types || types.every((type) => on.includes(type as DataType));
}

function typesOfValue(stored: unknown): OutputTypes {
  const type = storedType(stored as StoredValue);
  return type === 'dictionary' ? undefined : [type as OutputType];
}

function either(options: readonly OutputTypes[]): OutputTypes {
  return options.includes(undefined) ? undefined : [...new Set(options.flat() as OutputType[])];
}

/** Works out the types of outputs. It takes drafts, where a node may be malformed. */
export class OutputTyper {
  readonly #definitions: ReadonlyMap<string, { schema: LooseNode }>;
  readonly #known = new Map<string, OutputTypes>();
  #depth = 0;

  constructor(definitions: ReadonlyMap<string, { schema: LooseNode }> = new Map()) {
    this.#definitions = definitions;
  }

  /** The types of a schema's output, at the end of its pipe. */
  of(input: unknown): OutputTypes {
    const node = input as LooseNode | undefined;
    if (!node || !kinds.has(node.type)) return undefined;
    return listOf(node.pipe).reduce((types, item) => this.after(item, types), this.#own(node));
  }

  /** The types of a pipe's data after one more item. */
  after(item: LooseNode, types: OutputTypes): OutputTypes {
    if (!kinds.has(item?.type)) return types;
    const [kind, category] = [kindOf(item), categoryOf(item)];
    if (category === 'schema') return this.of(item);
    if (category !== 'transformation' || kind.gives === 'same') return types;
    const fixed = fixedOutputOf(kind);
    return fixed && [fixed];
  }

  #own(node: LooseNode): OutputTypes {
    const kind = kindOf(node);
    const fixed = fixedOutputOf(kind);
    if (fixed || kind.gives === 'any') return fixed && [fixed];
    const options = listOf(node.options as unknown[]);
    switch (kind.family) {
      case 'leaf':
      case 'literal':
        return either((listedValues(node) ?? []).map(typesOfValue));
      case 'union':
        return either(options.map((option) => this.of(option)));
      case 'intersection':
        return this.#common(options);
      case 'optional':
      case 'required':
        return this.#ofWrapper(node, kind);
      default:
        return node.type === 'ref' ? this.#ofDefinition(node.name as string) : this.of(node.schema);
    }
  }

  /** An output that fits every option has the types of any one of them: take the most telling. */
  #common(options: readonly unknown[]): OutputTypes {
    const known = options.map((option) => this.of(option)).filter((types) => types !== undefined);
    return known.find((types) => !types.includes('unknown')) ?? known[0];
  }

  #ofWrapper(node: LooseNode, kind: KindInfo): OutputTypes {
    const inner = this.of(node.wrapped);
    const empty = (kind.empty ?? []).map((value) => `${value}` as const);
    if (kind.family === 'required') return inner?.filter((type) => !empty.includes(type as 'null'));
    // A default takes the place of the empty values, unless it is one itself.
    const [fill] = node.default === undefined ? ['undefined'] : (typesOfValue(node.default) ?? []);
    return either([inner, empty.filter((type) => fill === 'undefined' || fill === type)]);
  }

  #ofDefinition(name: string): OutputTypes {
    if (!this.#known.has(name) && this.#depth < MAX_REFERENCES) {
      this.#known.set(name, undefined);
      this.#depth++;
      this.#known.set(name, this.of(this.#definitions.get(name)?.schema));
      this.#depth--;
    }
    return this.#known.get(name);
  }
}
