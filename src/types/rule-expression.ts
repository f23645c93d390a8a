type Key = string | number;

/** Values whose properties are not fields. */
type Leaf = Date | RegExp | Blob | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** The keys that lead to a field. They are checked four deep, and where the type is known. */
export type FieldPath<TInput, TDepth extends unknown[] = []> = unknown extends TInput
  ? readonly [Key, ...Key[]]
  : TDepth['length'] extends 4
    ? readonly [Key, ...Key[]]
    : TInput extends Leaf | string | number | bigint | boolean
      ? never
      : TInput extends readonly (infer TItem)[]
        ? readonly [number] | readonly [number, ...FieldPath<TItem, [...TDepth, 0]>]
        : TInput extends object
          ? PathsByKey<TInput, keyof TInput, TDepth>
          : never;

type PathsByKey<TInput, TKey extends keyof TInput, TDepth extends unknown[]> = TKey extends Key
  ? readonly [TKey] | readonly [TKey, ...FieldPath<TInput[TKey], [...TDepth, 0]>]
  : never;

/** The operations whose result may have any type. `TField` is the `field` operations there are. */
type Untyped<TField> =
  | TField
  | readonly ['input']
  | readonly ['if', Condition<TField>, Operand<TField>, Operand<TField>?]
  | readonly ['coalesce', Operand<TField>, ...Operand<TField>[]]
  | readonly ['json' | 'parseJson', Operand<TField>]
  | readonly ['at', Untyped<TField>, Key];

type Test<TField> =
  | Untyped<TField>
  | readonly ['==' | '!=' | '<' | '<=' | '>' | '>=', Operand<TField>, Operand<TField>]
  | readonly ['in', Operand<TField>, Operand<TField>, ...Operand<TField>[]]
  | readonly ['and' | 'or', Condition<TField>, ...Condition<TField>[]]
  | readonly ['not', Condition<TField>]
  | readonly ['present' | 'given', Operand<TField>]
  | readonly ['matches', Text<TField>, RegExp]
  | readonly ['has', Untyped<TField>, Key]
  | readonly ['rectangular', Untyped<TField>]
  | readonly ['includes', Text<TField>, Operand<TField>];

type Condition<TField> = Test<TField> | boolean | null;

type Numeric<TField> =
  | Untyped<TField>
  | number
  | bigint
  | readonly ['+' | '*', Numeric<TField>, Numeric<TField>, ...Numeric<TField>[]]
  | readonly ['-' | '/' | '%' | 'div', Numeric<TField>, Numeric<TField>]
  | readonly ['abs' | 'floor' | 'float32', Numeric<TField>]
  | readonly ['number', Numeric<TField> | Text<TField>]
  | readonly ['scaled', Numeric<TField> | Text<TField>, places: number]
  | readonly ['epoch', Instant<TField> | Text<TField>]
  | readonly ['length' | 'codePoints' | 'bytes', Text<TField>];

type Text<TField> =
  | Untyped<TField>
  | string
  | readonly ['lower' | 'upper' | 'trim', Text<TField>]
  | readonly ['concat', Text<TField>, ...Text<TField>[]]
  | readonly ['slice', Text<TField>, start: number, end?: number]
  | readonly ['remove', Text<TField>, RegExp]
  | readonly ['typeOf' | 'text', Operand<TField>];

type Unit = 'years' | 'months' | 'weeks' | 'days' | 'hours' | 'minutes' | 'seconds';

type Instant<TField> =
  | Date
  | readonly ['now']
  | readonly ['today', timeZone?: string]
  | readonly ['date', Instant<TField> | Text<TField>]
  | readonly ['shift', Instant<TField> | Text<TField>, Numeric<TField>, Unit];

type Operand<TField> = Condition<TField> | Numeric<TField> | Text<TField> | Instant<TField>;

/** The condition of a rule on `TInput`: a list of an operator and its operands. */
export type RuleExpression<TInput = unknown> = Test<readonly ['field', ...FieldPath<TInput>]>;

/** The name of every operator. Each table of operators must have a row for each. */
export type OperatorName = Extract<Operand<readonly ['field']>, readonly unknown[]>[0];
