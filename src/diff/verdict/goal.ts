import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';

/** What is to be shown of two schemas, beyond that `after` accepts all that `before` does. */
export interface Goal {
  /** The outputs have to be equal too, because something else looks at them. */
  readonly sameOutput?: boolean | undefined;
  /** Inputs that never get here. */
  readonly except?: readonly (null | undefined)[] | undefined;
}

/** Proves that one schema accepts all that another does. `false` only means that it could not. */
export interface Prover {
  readonly sets: ValueSets;
  covers(before: Term, after: Term, goal?: Goal): boolean;
  /** The same for one value, by running both schemas on it. */
  coversValue(before: Term, after: Term, value: unknown, goal: Goal): boolean;
}
