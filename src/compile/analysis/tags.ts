import { isAmong, traitsOf } from '../../types/table.ts';
import { isPrimitive, type Primitive } from '../emit/code.ts';
import { testsOnlyInput } from './notices.ts';
import { fillsIn, OBJECT_TYPES, type Plan } from './plan.ts';
import { listedValues, mayDropIssues } from './value-types.ts';

/** A plan and those below it that every value which passes it must pass too. */
function impliedBy(plan: Plan): Set<Plan> {
  const implied = new Set([plan]);
  for (const one of implied) {
    const { type, parts } = one;
    const below =
      type === 'pipe' && !mayDropIssues(one)
        ? parts.steps.slice(0, testsOnlyInput(one) ? undefined : 1)
        : isAmong(one, ['all_of', 'intersect', 'matches', 'lazy', 'message', 'exact_optional'])
          ? one.children
          : [];
    for (const child of below) implied.add(child);
  }
  return implied;
}

/** The values of a plan that only lists them, if `===` and `switch` can find each. */
export function exactValues(plan: Plan): readonly Primitive[] | undefined {
  const { type, parts } = plan;
  if (type === 'pipe' && parts.steps.length === 1) return exactValues(parts.steps[0] as Plan);
  const values = listedValues(plan);
  return values?.every((value) => isPrimitive(value) && !Number.isNaN(value))
    ? (values as Primitive[])
    : undefined;
}

export type Tags = ReadonlyMap<string, readonly Primitive[]>;

const known = /* @__PURE__ */ new WeakMap<Plan, Tags>();

/** The keys that an object must have to pass a plan, where each can have only a few values. */
export function tagsOf(plan: Plan): Tags {
  const cached = known.get(plan);
  if (cached) return cached;
  const tags = new Map<string, readonly Primitive[]>();
  for (const { type, parts } of impliedBy(plan)) {
    for (const [key, entry] of OBJECT_TYPES.includes(type) ? (parts.entries ?? []) : []) {
      if (traitsOf(entry.item).omissible || fillsIn(entry)) continue;
      const values = [...impliedBy(entry)].map(exactValues).find(Boolean);
      if (values) tags.set(key, values);
    }
  }
  known.set(plan, tags);
  return tags;
}

/** The key whose values best tell some options apart. */
export function bestTag(options: readonly Plan[]): string | undefined {
  const valuesByKey = new Map<string, Set<Primitive>>();
  for (const [key, values] of options.flatMap((option) => [...tagsOf(option)])) {
    valuesByKey.set(key, (valuesByKey.get(key) ?? new Set()).add(values[0]));
  }
  const [best] = [...valuesByKey].sort((a, b) => b[1].size - a[1].size);
  return best && best[1].size > 1 ? best[0] : undefined;
}

/** The values that select each option of a variant, if one key does so and no two share a value. */
export function variantTable({ parts }: Plan): [readonly Primitive[], Plan][] | undefined {
  const table: [readonly Primitive[], Plan][] = [];
  for (const { option, discriminators } of parts.cases) {
    const values = discriminators.length === 1 && exactValues(discriminators[0]?.[1] as Plan);
    // `undefined` would also select an option for an object that lacks the key.
    if (!values || values.includes(undefined)) return undefined;
    table.push([values, option]);
  }
  const all = table.flatMap(([values]) => values);
  return new Set(all).size === all.length ? table : undefined;
}
