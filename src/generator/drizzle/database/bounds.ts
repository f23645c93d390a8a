import { type Action, pipe, type Schema } from './library.ts';

interface Bound {
  readonly type: string;
  readonly requirement: number | bigint | Date;
}

/** By the bound of a type: the actions that may take its place, and on which side it lies. */
const BOUNDS: Readonly<Record<string, { rivals: readonly string[]; isLower: boolean }>> = {
  min_value: { rivals: ['min_value', 'gt_value'], isLower: true },
  max_value: { rivals: ['max_value', 'lt_value'], isLower: false },
  max_code_points: { rivals: ['max_code_points'], isLower: false },
};

function implies({ type, requirement }: Bound, bound: Bound): boolean {
  const { rivals, isLower } = BOUNDS[bound.type] ?? {};
  if (!rivals?.includes(type)) return false;
  return isLower ? requirement >= bound.requirement : requirement <= bound.requirement;
}

/**
 * The schema of a column's type with the actions of its CHECKs. It goes without the bounds that
 * those tighten, or a form would ask for "at most 32767" where 8 is the most.
 */
export function narrowed(schema: Schema, actions: readonly Action[]): Schema {
  const [base = schema, ...own] = (Reflect.get(schema, 'pipe') ?? []) as [Schema?, ...Bound[]];
  const kept = own.filter((bound) => !actions.some((action) => implies(action as Bound, bound)));
  return kept.length < own.length ? pipe(base, ...kept, ...actions) : pipe(schema, ...actions);
}
