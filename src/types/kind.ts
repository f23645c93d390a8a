import type { Fields } from './fields.ts';

/** What a kind is to Valibot: the `kind` property of what its builder returns. */
export type Category = 'schema' | 'validation' | 'transformation' | 'metadata';

/** The types of data that an action can require. */
export type DataType =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'array'
  | 'object'
  | 'map'
  | 'set'
  | 'blob'
  | 'function'
  | 'promise';

/** How a kind treats promises. Without it, the kind is synchronous. */
export type Asyncness =
  /** The node's `async` field picks the builder whose name ends in `Async`. */
  | 'optional'
  /** As `optional`, but that builder's result is synchronous: it awaits in a function it returns. */
  | 'deferred'
  /** There is only an `Async` builder. */
  | 'always'
  /** It is as asynchronous as the schema that it wraps. */
  | 'inherited';

/** The type of a value, as far as a row can name it. */
export type OutputType = DataType | 'null' | 'undefined' | 'symbol';

/** What comes out of a kind. */
export type Gives =
  | OutputType
  /** What went in, with its TypeScript type. */
  | 'same'
  /** Data of any type, so that only the actions for all data may follow. */
  | 'unknown'
  /** Whatever a callback or the author says, so that any action may follow. */
  | 'any'
  /** It follows from the arguments, in the way of the schema's family. */
  | 'derived';

/** The schemas that passes treat alike. */
export type Family =
  /** Tests a value, and gives that value back. */
  | 'leaf'
  /** A leaf that lists its values. */
  | 'literal'
  /** Has `entries`. */
  | 'object'
  /** Has `items`. */
  | 'tuple'
  /** Has one schema for all its members, and perhaps one for all its keys. */
  | 'collection'
  /** Lets its `empty` values past the `wrapped` schema. */
  | 'optional'
  /** Keeps its `empty` values from the `wrapped` schema. */
  | 'required'
  /** One of its `options` must pass. */
  | 'union'
  /** All of its `options` must pass. */
  | 'intersection'
  /** Changes how its `schema` runs. */
  | 'wrapper'
  /** Stands for a schema that is held elsewhere. */
  | 'reference';

/** What a validation can count. */
export type Measure =
  'length' | 'size' | 'entries' | 'bytes' | 'code_points' | 'graphemes' | 'words';

interface CommonTraits {
  readonly async?: Asyncness | undefined;
  /** A method that returns a changed copy of its first argument, and hides the rest in a closure. */
  readonly wraps?: true | undefined;
  /** Valibot lacks it. Its builder is in `src/valibot/own-builders.ts`, and takes the fields in order. */
  readonly own?: true | undefined;
}

interface SchemaTraits extends CommonTraits {
  readonly family: Family;
  readonly gives: Gives;
  /** The values that an `optional` or `required` schema is about. */
  readonly empty?: readonly (null | undefined)[] | undefined;
  /** An object does without the key of such an entry. */
  readonly omissible?: true | undefined;
  /** What becomes of undeclared keys or further items, where no schema checks them. */
  readonly rest?: 'stripped' | 'kept' | 'refused' | undefined;
  /** The only types that its `schema` may have. It stands in for that one, which has no pipe. */
  readonly holds?: readonly string[] | undefined;
  /** It converts its input, and runs its `schema` on that. */
  readonly coerces?: true | undefined;
}

interface ActionTraits extends CommonTraits {
  /** The data that it takes. Without it, any. */
  readonly on?: readonly DataType[] | undefined;
  /** It calls a method of its data, so it throws on other types than those of `on`. */
  readonly callsMethod?: true | undefined;
  /** Valibot keeps its callback in a closure, so the dictionary holds the whole action. */
  readonly raw?: true | undefined;
}

interface ValidationTraits extends ActionTraits {
  /** It also runs on data that has already failed. */
  readonly seesUntyped?: true | undefined;
  /** It compares a count with its `requirement`, or without one with 0. */
  readonly counts?: readonly [bound: 'exact' | 'min' | 'max' | 'not', measure: Measure] | undefined;
  /** It holds the value itself to its `requirement`, which an `open` bound leaves out. */
  readonly limits?: readonly [bound: 'exact' | 'min' | 'max', open?: true] | undefined;
}

interface TransformationTraits extends ActionTraits {
  readonly gives: Exclude<Gives, 'derived'>;
  /** It changes only the TypeScript type. */
  readonly typeOnly?: true | undefined;
  /** It raises no issue for the data that it takes. */
  readonly neverFails?: true | undefined;
  /** Its output may be smaller than its input, so recursion after it can come to an end. */
  readonly reshapes?: true | undefined;
}

/** What a kind means, beyond its arguments. */
export type Traits = Partial<SchemaTraits & ValidationTraits & Omit<TransformationTraits, 'gives'>>;

/** One row of the table. The builder's name is the row's `type` in camel case. */
export interface Kind<TCategory extends Category = Category, TFields extends Fields = Fields>
  extends Traits {
  readonly category: TCategory;
  readonly fields: TFields;
  readonly gives: Gives;
}

type Row<TCategory extends Category, TTraits extends unknown[]> = <TFields extends Fields>(
  fields: TFields,
  ...traits: TTraits
) => Kind<TCategory, TFields>;

function row<TCategory extends Category>(category: TCategory): Row<TCategory, [Traits?]> {
  return (fields, traits) => ({ category, fields, gives: 'same', ...traits });
}

export const schemaKind: Row<'schema', [SchemaTraits]> = row('schema');
export const validation: Row<'validation', [ValidationTraits?]> = row('validation');
export const transformation: Row<'transformation', [TransformationTraits]> = row('transformation');
export const metadata: Row<'metadata', []> = row('metadata');

export const asyncToo = { async: 'optional' } as const;
export const onStrings = { on: ['string'] } as const;
export const onNumbers = { on: ['number'] } as const;
export const onArrays = { on: ['array'] } as const;
export const onObjects = { on: ['object'] } as const;

/** Gives several types the same row. */
export function sameRow<TType extends string, TKind extends Kind>(
  kind: TKind,
  types: readonly TType[],
): Record<TType, TKind> {
  return Object.fromEntries(types.map((type) => [type, kind])) as Record<TType, TKind>;
}
