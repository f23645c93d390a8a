import type { ValueType } from './values.ts';

/** An argument that holds a value of one of the accepted types. */
export interface ValueField<TAccepts extends ValueType = ValueType> {
  readonly type: 'value';
  readonly accepts: readonly TAccepts[];
  /** The only strings allowed, if the argument is a choice. */
  readonly choices?: readonly string[];
  /** The array is a rule's expression: an operator, then its operands. */
  readonly expression?: true;
}

/** An argument that holds a schema. */
export interface SchemaField {
  readonly type: 'schema';
  /** The schema validates a part of the input, so recursion through it comes to an end. */
  readonly descends?: true;
}

/** An argument that holds an action. */
export interface ActionField {
  readonly type: 'action';
}

/** An argument that holds an array. */
export interface ListField<TItem extends Field = Field> {
  readonly type: 'list';
  readonly item: TItem;
}

/** An argument that holds an object with fixed keys, such as a configuration. */
export interface RecordField<TFields extends Fields = Fields> {
  readonly type: 'record';
  readonly fields: TFields;
}

/** An object with the user's keys. It is stored as a list of `{ key, [name]: item }`. */
export interface KeyedField<TName extends string = string, TItem extends Field = Field> {
  readonly type: 'keyed';
  readonly name: TName;
  readonly item: TItem;
}

/** Describes one argument of a builder. Every direction reads this, so a kind needs no code. */
export type Field = (
  | ValueField
  | SchemaField
  | ActionField
  | ListField
  | RecordField
  | KeyedField
) & {
  readonly optional?: true;
};

/** Arguments by name, in the builder's order. */
export interface Fields {
  readonly [name: string]: Field;
}

export function value<TAccepts extends ValueType>(...accepts: TAccepts[]): ValueField<TAccepts> {
  return { type: 'value', accepts };
}

export function choice(choices: readonly string[]): ValueField<'string'> {
  return { type: 'value', accepts: ['string'], choices };
}

export function list<TItem extends Field>(item: TItem): ListField<TItem> {
  return { type: 'list', item };
}

export function record<TFields extends Fields>(fields: TFields): RecordField<TFields> {
  return { type: 'record', fields };
}

export function keyed<TName extends string, TItem extends Field>(
  name: TName,
  item: TItem,
): KeyedField<TName, TItem> {
  return { type: 'keyed', name, item };
}

export function optional<TField extends Field>(field: TField): TField & { optional: true } {
  return { ...field, optional: true };
}

/** A schema that sees the same input as its parent. */
export const schema: SchemaField = { type: 'schema' };
/** A schema that sees a part of its parent's input. */
export const part: SchemaField = { type: 'schema', descends: true };
export const action: ActionField = { type: 'action' };

export const text = value('string');
export const number = value('number');
export const flag = value('boolean');
export const callback = value('function');
export const message = optional(value('string', 'function'));
export const expression: ValueField<'array'> = { ...value('array'), expression: true };
export const pathKey = value('string', 'number', 'dictionary');

/** Compared by identity, so an object has to come from the dictionary. */
export const primitive = value(
  'string',
  'number',
  'bigint',
  'boolean',
  'null',
  'undefined',
  'dictionary',
);

export const anyValue = value(
  ...primitive.accepts,
  'date',
  'regexp',
  'array',
  'object',
  'map',
  'set',
);
