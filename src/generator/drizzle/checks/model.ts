import type { Column, Dialect } from '../database/columns.ts';
import type { Expression } from './expressions.ts';

/**
 * `literal` is quoted text whose type depends on what it meets, `list` is `ARRAY[…]`, and `opaque`
 * can only be tested for null.
 */
export type SqlType =
  | 'boolean'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'text'
  | 'uuid'
  | 'enum'
  | 'date'
  | 'timestamp'
  | 'time'
  | 'interval'
  | 'json'
  | 'blob'
  | 'array'
  | 'list'
  | 'literal'
  | 'null'
  | 'opaque';

/** What a term says of another, where an action or a message has words for that. */
export type Aspect =
  'length' | 'items' | 'bytes' | 'trimmed' | 'lower' | 'upper' | 'itemsOrNull' | 'position';

/** A value in a CHECK. */
export interface Term {
  readonly type: SqlType;
  readonly expression: Expression;
  readonly isNullable: boolean;
  /** What a message calls it. */
  readonly label?: string | undefined;
  /** Of a sum, a difference or the like: what it is made of, for a message. */
  readonly operation?: { readonly operator: string; readonly left: Term; readonly right: Term };
  /** Set if it is just a column's value. */
  readonly column?: Column | undefined;
  readonly aspect?: { readonly is: Aspect; readonly of: Term; readonly part?: Term } | undefined;
  /**
   * How the expression holds a number or a time. A bigint counts in steps of the last decimal place,
   * and a time as a number is milliseconds.
   */
  readonly held?: 'number' | 'bigint' | 'text' | 'date' | undefined;
  /** The decimal places of an exact number. */
  readonly scale?: number | undefined;
  /** The least and the most that an integer can be. */
  readonly range?: readonly [bigint, bigint] | undefined;
  /** The size of an integer's or a float's type. */
  readonly bits?: number | undefined;
  readonly isUnsigned?: boolean | undefined;
  /** An interval's months, which have no fixed length. */
  readonly months?: number | undefined;
  /** Of a day that is held as a number: the date in it. */
  readonly source?: Expression;
  readonly collation?: string | undefined;
  /** Text that the expression spells differently, and why. Only some tests can be made of it. */
  readonly unlike?: 'jsonText' | 'asciiCase' | 'typeName' | undefined;
  /** Of JSON that may be its own `null`, which a rule takes for SQL's: whether it is there. */
  readonly exists?: Expression;
  /** Of a boolean. */
  readonly condition?: Condition | undefined;
  /** Of a number that counts conditions: those. */
  readonly counts?: readonly Condition[] | undefined;
  /** Of text that has few values: when it has each. */
  readonly cases?: ReadonlyMap<string, Condition> | undefined;
  /** Of a list. */
  readonly items?: readonly Term[] | undefined;
}

export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** `operands` are the two terms in forms that a rule can compare. */
export interface Comparison {
  readonly is: 'comparison';
  readonly operator: Operator;
  readonly left: Term;
  readonly right: Term;
  readonly operands: readonly [Expression, Expression];
}

/** A test of one term. It asks for the opposite if `holds` is false. */
interface Test<TName> {
  readonly is: TName;
  readonly term: Term;
  readonly holds: boolean;
}

export interface Membership extends Test<'member'> {
  readonly options: readonly Term[];
  readonly operands: readonly Expression[];
}

export interface Pattern extends Test<'pattern'> {
  readonly pattern: RegExp;
  /** What a match does, to follow "must": `start with "a"`. */
  readonly wording?: string | undefined;
  /** The pattern is no more than this. */
  readonly literal?: readonly ['startsWith' | 'endsWith' | 'includes', string] | undefined;
}

/** Every item of an array is one of some options. */
export interface Items extends Test<'items'> {
  readonly options: readonly Term[];
}

/** A condition with its negations moved to the leaves, which SQL's logic allows. */
export type Condition =
  | { readonly is: 'and' | 'or'; readonly parts: readonly Condition[] }
  | { readonly is: 'constant'; readonly value: boolean | null }
  | { readonly is: 'same'; readonly parts: readonly [Condition, Condition] }
  | Comparison
  | Membership
  | Pattern
  | Items
  | Test<'present'>
  | (Test<'true'> & { readonly wording?: string | undefined });

/** What translating a part of a CHECK needs from its surroundings. */
export interface Scope {
  readonly dialect: Dialect;
  /** The database stops with an error, and so refuses the row, if this is false. */
  require(condition: Condition, message?: string): void;
}

/** A function or an operator of SQL. It gives nothing for operands that it does not know. */
export type Translator = (operands: readonly [Term, ...Term[]], scope: Scope) => Term | undefined;

export type Translators = Readonly<Record<string, Translator>>;
