import type { Plan } from './plan.ts';

/** Schemas that each use the next one twice take exponential time to run, so larger ones are not run. */
const MOST_STEPS = 1_000_000;

const sizes = /* @__PURE__ */ new WeakMap<Plan, number>();

/** The size of a plan if each shared part were written out. A cycle adds nothing. */
function sizeOf(plan: Plan): number {
  if (!sizes.has(plan)) {
    sizes.set(plan, 0);
    sizes.set(
      plan,
      plan.children.reduce((sum, child) => sum + sizeOf(child), 1),
    );
  }
  return sizes.get(plan) as number;
}

/** The verdict on a value that is known while compiling, if getting it calls no callback. */
export function verdictOn(plan: Plan, value: unknown): boolean | undefined {
  try {
    if (plan.calls || plan.hasMessageFunction || sizeOf(plan) > MOST_STEPS) return undefined;
    const result = plan.item['~run']?.({ value }, { abortEarly: true, message: '' });
    return !(result as { issues?: unknown }).issues;
  } catch {
    // An action met a value of the wrong type, say. A parse is to throw that, if it gets there.
    return undefined;
  }
}
