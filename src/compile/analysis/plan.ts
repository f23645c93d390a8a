import type { NodeType } from '../../types/nodes.ts';
import { traitsOf, typesWith } from '../../types/table.ts';
import type { LiveItem } from '../../valibot/live.ts';

/** How the output for a valid input relates to that input. Each level covers those before it. */
export const Output = {
  /** The input itself. */
  same: 0,
  /** New arrays and objects that hold the same JSON. */
  copy: 1,
  changed: 2,
} as const;

export type Entry = readonly [key: string, schema: Plan];

/** An option of a variant, nested ones included, with the entries that select it. */
export interface VariantCase {
  readonly option: Plan;
  readonly discriminators: readonly Entry[];
}

/** The schemas and actions among a builder's arguments. A plan has only those of its own kind. */
export interface Parts {
  /** The items of a pipe, without its metadata. */
  steps: Plan[];
  cases: VariantCase[];
  entries: Entry[];
  items: Plan[];
  options: Plan[];
  evaluated: { keys?: string[]; patterns?: RegExp[]; when?: Plan[] }[];
  action: Plan;
  condition: Plan;
  item: Plan;
  key: Plan;
  schema: Plan;
  value: Plan;
  wrapped: Plan;
  alternative?: Plan;
  consequent?: Plan;
  rest?: Plan;
  /** The step of its pipe whose output a rule or `uniqueItems` reads, if there is only one. It is no child. */
  source?: Plan | undefined;
}

/** A schema or an action, as the compiler sees it. Plans form a graph, with cycles at `lazy`. */
export interface Plan {
  readonly id: number;
  /** The kind, `pipe`, or `opaque` for what only its own `~run` can run. */
  type: string;
  readonly item: LiveItem;
  /** The builder's arguments, by name. */
  args: Readonly<Record<string, unknown>>;
  parts: Parts;
  readonly children: Plan[];
  /** It is an object or a tuple inside `jsonObject` or `jsonTuple`. */
  json: boolean;
  /** It calls the user's code or keeps state, so its tests run once at most, and in order. */
  calls: boolean;
  /** It has a message that is a function, which is called only for an issue. */
  hasMessageFunction: boolean;
  /** It can tell an input from a copy of it, as `instanceof` can. */
  seesCopies: boolean;
  /** Its output may hold the copy of a JSON object, which lacks what a date or a map holds outside its keys. */
  copiesObjects: boolean;
  /** It has a `uniqueItems`, to which two dates differ while such copies of them do not. */
  comparesItems: boolean;
  output: number;
  /** What `typesOf` has found. */
  types: number | undefined;
}

export const OBJECT_TYPES = [
  'object',
  'loose_object',
  'strict_object',
  'object_with_rest',
  'record',
];
export const TUPLE_TYPES = ['tuple', 'loose_tuple', 'strict_tuple', 'tuple_with_rest'];

/** Transformations that change only the type that TypeScript sees. */
export const TYPE_ONLY: readonly string[] = /* @__PURE__ */ typesWith('typeOnly');

/** Validations that go through the keys of an object. */
export const KEY_RULES: readonly NodeType[] = [
  'if_key',
  'pattern_properties',
  'unevaluated_properties',
];

/** Whether an object puts something in the place of this entry when its key is missing. */
export function fillsIn({ item }: Plan): boolean {
  const hasDefault = traitsOf(item).omissible && item.default !== undefined;
  return hasDefault || item.fallback !== undefined;
}

/** The schema for the values of an object's undeclared keys. */
export function restOf({ type, parts }: Plan): Plan | undefined {
  return type === 'record' ? parts.value : parts.rest;
}

/** The same rule for several types, as rows of a table. */
export function rowsFor<TRule>(types: readonly string[], rule: TRule): Record<string, TRule> {
  return Object.fromEntries(types.map((type) => [type, rule]));
}
