import { storedType } from '../document/values.ts';
import { EMPTY_VALUES } from '../types/empty-values.ts';
import type { DataType } from '../types/kind.ts';
import type { LooseNode, NodeType } from '../types/nodes.ts';
import { type KindInfo, kinds } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import { listOf } from './draft.ts';

/** `other` is data that only the actions for all data take. */
export type OutputType = DataType | 'null' | 'undefined' | 'other';

/** The types that a node's output can have. `undefined` where only a callback could tell. */
export type OutputTypes = readonly OutputType[] | undefined;

/** The kinds whose output has one type, whatever their arguments and their input. */
const KINDS_BY_OUTPUT: Record<OutputType, readonly NodeType[]> = {
  string: ['string', 'to_string', 'stringify_json'],
  number: ['number', 'nan', 'to_number'],
  bigint: ['bigint', 'to_bigint'],
  boolean: ['boolean', 'to_boolean', 'parse_boolean'],
  date: ['date', 'to_date'],
  array: ['array', 'tuple', 'loose_tuple', 'strict_tuple', 'tuple_with_rest', 'json_tuple'],
  object: [
    'object',
    'loose_object',
    'strict_object',
    'object_with_rest',
    'record',
    'variant',
    'json_object',
  ],
  map: ['map'],
  set: ['set'],
  blob: ['blob', 'file'],
  function: ['function'],
  promise: ['promise'],
  null: ['null'],
  undefined: ['undefined', 'void'],
  other: ['unknown', 'symbol', 'instance', 'if_type', 'parse_json'],
};

/** All other transformations keep the type of their input. */
const UNFORESEEABLE: readonly string[] = [
  'transform',
  'raw_transform',
  'guard',
  'find_item',
  'reduce_items',
  'await',
] satisfies NodeType[];

/** Beyond this many references in a row the type counts as unknown, which spares the call stack. */
const MAX_REFERENCES = 20;

export function fixedOutputOf(type: string): OutputType | undefined {
  const outputs = Object.keys(KINDS_BY_OUTPUT) as OutputType[];
  return outputs.find((output) => KINDS_BY_OUTPUT[output].includes(type as NodeType));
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
    const category = item?.kind ?? kinds.get(item?.type)?.category;
    if (category === 'schema') return this.of(item);
    if (category !== 'transformation') return types;
    if (item.type === 'dictionary' || UNFORESEEABLE.includes(item.type)) return undefined;
    const fixed = fixedOutputOf(item.type);
    return fixed ? [fixed] : types;
  }

  #own(node: LooseNode): OutputTypes {
    const fixed = fixedOutputOf(node.type);
    if (fixed) return [fixed];
    const options = listOf(node.options as unknown[]);
    switch (node.type) {
      case 'never':
        return [];
      case 'literal':
        return typesOfValue(node.literal);
      case 'picklist':
        return either(options.map(typesOfValue));
      case 'enum':
        return either(listOf(node.enum as LooseNode[]).map((one) => typesOfValue(one?.value)));
      case 'union':
      case 'one_of':
        return either(options.map((option) => this.of(option)));
      case 'intersect':
      case 'all_of':
        return this.#common(options);
      case 'ref':
        return this.#ofDefinition(node.name as string);
      default:
        return node.wrapped ? this.#ofWrapper(node) : this.of(node.schema);
    }
  }

  /** An output that fits every option has the types of any one of them: take the most telling. */
  #common(options: readonly unknown[]): OutputTypes {
    const known = options.map((option) => this.of(option)).filter((types) => types !== undefined);
    return known.find((types) => !types.includes('other')) ?? known[0];
  }

  #ofWrapper(node: LooseNode): OutputTypes {
    const inner = this.of(node.wrapped);
    const empty: OutputType[] = (EMPTY_VALUES[node.type] ?? []).map((value) => `${value}` as const);
    if (node.type.startsWith('non_')) return inner?.filter((type) => !empty.includes(type));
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
