import { isAmong, traitsOf, typesWith } from '../../types/table.ts';
import { isPrimitive } from '../emit/code.ts';
import { KEY_RULES, OBJECT_TYPES, type Plan, rowsFor, TUPLE_TYPES } from './plan.ts';

// Sets of types, as bits. An `OBJECT` is neither an array nor `null`.
export const STRING = 1;
export const NUMBER = 2;
export const BOOLEAN = 4;
export const NULL = 8;
export const UNDEFINED = 16;
export const ARRAY = 32;
export const OBJECT = 64;
/** Bigints, symbols and functions. */
export const OTHER = 128;
export const ANY_TYPE = 255;

/** By the name that `typeof`, JSON Schema and Valibot share. */
export const TYPES_BY_NAME: Readonly<Record<string, number>> = {
  string: STRING,
  number: NUMBER,
  boolean: BOOLEAN,
  null: NULL,
  undefined: UNDEFINED,
  array: ARRAY,
  object: OBJECT,
};

/** A value that is no primitive may be a stand-in for anything in the dictionary. */
export function typesOfValues(values: readonly unknown[]): number {
  let types = 0;
  for (const value of values) {
    if (!isPrimitive(value)) return ANY_TYPE;
    types |= value === null ? NULL : (TYPES_BY_NAME[typeof value] ?? OTHER);
  }
  return types;
}

/** The values of a `literal`, a `picklist` or an `enum`. */
export function listedValues({ type, args }: Plan): readonly unknown[] | undefined {
  if (type === 'literal') return [args.literal];
  return type === 'picklist' || type === 'enum' ? (args.options as unknown[]) : undefined;
}

const anyOf = (plans: Plan[]): number => plans.reduce((all, plan) => all | typesOf(plan), 0);

export const commonTypes = (plans: readonly Plan[]): number =>
  plans.reduce((all, plan) => all & typesOf(plan), ANY_TYPE);

const RULES: Readonly<Record<string, (plan: Plan) => number>> = {
  ...rowsFor(Object.keys(TYPES_BY_NAME), ({ type }: Plan) => TYPES_BY_NAME[type] as number),
  ...rowsFor(OBJECT_TYPES, ({ json }: Plan) => (json ? OBJECT : OBJECT | ARRAY)),
  ...rowsFor(TUPLE_TYPES, () => ARRAY),
  ...rowsFor(['bigint', 'symbol', 'function'], () => OTHER),
  ...rowsFor(['literal', 'picklist', 'enum'], (plan: Plan) =>
    typesOfValues(listedValues(plan) ?? []),
  ),
  ...rowsFor(typesWith('empty'), ({ type, parts }: Plan) => {
    const empty = typesOfValues(traitsOf({ type }).empty ?? []);
    return traitsOf({ type }).family === 'required'
      ? typesOf(parts.wrapped) & ~empty
      : typesOf(parts.wrapped) | empty;
  }),
  ...rowsFor(['union', 'one_of'], ({ parts }: Plan) => anyOf(parts.options)),
  ...rowsFor(['intersect', 'all_of'], ({ parts }: Plan) => commonTypes(parts.options)),
  ...rowsFor(['lazy', 'message', 'config'], ({ parts }: Plan) => typesOf(parts.schema)),
  void: () => UNDEFINED,
  nan: () => NUMBER,
  never: () => 0,
  variant: ({ parts }) => (OBJECT | ARRAY) & anyOf(parts.cases.map(({ option }) => option)),
  pipe: (plan) => (mayDropIssues(plan) ? ANY_TYPE : commonTypes(plan.parts.steps.slice(0, 1))),
};

/** An action of the user's gets the dataset itself, even after an issue. */
export function mayDropIssues({ parts }: Plan): boolean {
  return parts.steps.some(({ type, item }) => type === 'opaque' && item.kind === 'validation');
}

/** The types that a plan may accept. It refuses every value of another type. */
export function typesOf(plan: Plan): number {
  if (plan.types === undefined) {
    // A cycle that comes back here learns nothing.
    plan.types = ANY_TYPE;
    plan.types = RULES[plan.type]?.(plan) ?? ANY_TYPE;
  }
  return plan.types;
}

/** The one type that a plan has anything to say about, if it takes all others as they are. */
export function concernOf({ type, args }: Plan): number | undefined {
  if (type === 'if_type') return TYPES_BY_NAME[args.jsonType as string];
  if (type === 'contains' || type === 'unique_items') return ARRAY;
  return isAmong({ type }, KEY_RULES) ? OBJECT : undefined;
}
