import { listOf } from '../analysis/draft.ts';
import { OutputTyper } from '../analysis/output-types.ts';
import { storedType } from '../document/values.ts';
import type { AstNode, LooseNode } from '../types/nodes.ts';
import type { StoredValue, StoredValues, ValueType } from '../types/values.ts';
import type { ArgumentShape, CatalogArgument } from './catalog.ts';

/** The shape of an argument that holds a list. */
export type ListShape = Extract<ArgumentShape, { type: 'list' | 'keyed' }>;

/** Options of {@link createArgument} and {@link createItem}. */
export interface CreateArgumentOptions {
  /**
   * The node that the argument belongs to. With it, a default has the type of the schema that it
   * stands in for, and a variant's new option has the variant's key.
   */
  parent?: AstNode | undefined;
}

type ValueShape = Extract<ArgumentShape, { type: 'value' }>;

const callback = (): StoredValues['function'] => ({ tagged: 'dictionary', key: 'callback' });

/** A value of each type. Those of a list are numbered from 1, so that they differ. */
const NEW_VALUES: { [TType in ValueType]: (serial?: number) => StoredValues[TType] } = {
  string: (serial) => (serial ? `value${serial}` : ''),
  number: (serial = 1) => serial,
  bigint: (serial = 1) => ({ tagged: 'bigint', value: `${serial}` }),
  boolean: (serial) => serial !== 2,
  null: () => null,
  undefined: () => ({ tagged: 'undefined' }),
  date: (serial = 1) => ({ tagged: 'date', value: new Date(Date.UTC(2000, 0, serial)).toJSON() }),
  regexp: () => ({ tagged: 'regexp', source: '^[a-z]+$', flags: 'u' }),
  class: () => ({ tagged: 'class', name: 'Uint8Array' }),
  function: callback,
  dictionary: callback,
  array: () => [],
  object: () => ({ tagged: 'object', entries: [] }),
  map: () => ({ tagged: 'map', entries: [] }),
  set: () => ({ tagged: 'set', values: [] }),
};

/** The first of `make(1)`, `make(2)`, … that is not taken, starting after as many as are. */
function unused<TItem>(taken: readonly unknown[], make: (serial: number) => TItem): TItem {
  const texts = new Set(taken.map((item) => JSON.stringify(item)));
  for (let serial = taken.length + 1; serial <= taken.length * 2; serial++) {
    if (!texts.has(JSON.stringify(make(serial)))) return make(serial);
  }
  return make(taken.length * 2 + 1);
}

/** A value like the last of a list, and unlike all of them where its type allows. */
function nextValue({ accepts, choices }: ValueShape, values: readonly unknown[]): unknown {
  const type = accepts.find((one) => one === storedType(values.at(-1) as StoredValue));
  if (choices) return choices.find((choice) => !values.includes(choice)) ?? choices[0];
  const like = values.length && type ? type : (accepts[0] as ValueType);
  return unused<StoredValue>(values, NEW_VALUES[like]);
}

/** An object whose only entry is a variant's key, with a literal that no other option has. */
export function nextVariantOption(key: unknown, options: readonly unknown[]): LooseNode {
  const tags = (options as (LooseNode | undefined)[]).map((option) => {
    const entries = listOf(option?.entries as { key: unknown; schema?: LooseNode }[]);
    return entries.find((entry) => entry?.key === key)?.schema?.literal;
  });
  const schema = { type: 'literal', literal: unused(tags, NEW_VALUES.string) };
  return { type: 'object', entries: [{ key, schema }] };
}

/**
 * Makes the next item for a list argument: an entry with an unused key, a value like the last one,
 * or one more option.
 *
 * @example
 * createItem(entriesArgument, node.entries); // { key: 'field3', schema: { type: 'string' } }
 */
export function createItem(
  shape: ListShape,
  items: readonly unknown[],
  options?: CreateArgumentOptions,
): unknown {
  const { item } = shape;
  const next = (siblings: readonly unknown[]): unknown =>
    item.type === 'value' ? nextValue(item, siblings) : createArgument(item);
  if (shape.type === 'list') {
    const parent = options?.parent;
    return parent?.type === 'variant' ? nextVariantOption(parent.key, items) : next(items);
  }
  const column = (name: string): unknown[] => items.map((entry) => (entry as LooseNode)?.[name]);
  const stem = item.type === 'schema' ? 'field' : 'key';
  const key = unused(column('key'), (serial) => `${stem}${serial}`);
  return { key, [shape.field]: next(column(shape.field)) };
}

/** Narrows an argument to one type, if it accepts that, so that its first value has it. */
export function preferring<TShape extends ArgumentShape>(shape: TShape, type: unknown): TShape {
  if (shape.type === 'list') return { ...shape, item: preferring(shape.item, type) };
  const isAccepted = shape.type === 'value' && shape.accepts.includes(type as ValueType);
  return isAccepted ? { ...shape, accepts: [type] } : shape;
}

/** A new value for each required argument. */
export function requiredArguments(args: readonly CatalogArgument[]): Record<string, unknown> {
  const required = args.filter((argument) => argument.required);
  return Object.fromEntries(required.map((argument) => [argument.name, createArgument(argument)]));
}

/**
 * Makes a first value, in its stored form, for an argument from the catalog. A value has the first
 * type that it accepts. A function is the dictionary key `callback`, to be replaced.
 *
 * @example
 * createArgument({ type: 'value', accepts: ['bigint'] }); // { tagged: 'bigint', value: '1' }
 */
export function createArgument(shape: ArgumentShape, options?: CreateArgumentOptions): unknown {
  switch (shape.type) {
    case 'value': {
      if (shape.operators) return ['present', ['input']];
      const { wrapped } = (options?.parent ?? {}) as LooseNode;
      const [dataType] = new OutputTyper().of(wrapped) ?? [];
      const [type = 'string'] = preferring(shape, dataType).accepts;
      return (type === 'string' && shape.choices?.[0]) || NEW_VALUES[type]();
    }
    case 'schema':
      return { type: 'string' };
    case 'action':
      return { type: 'min_entries', requirement: 1 };
    case 'record':
      return requiredArguments(shape.args);
    default:
      return [createItem(shape, [], options)];
  }
}
