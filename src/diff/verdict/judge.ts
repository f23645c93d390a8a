import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import { StructuralProver } from './prove.ts';
import { Refuter } from './refute.ts';

/** Whether everything that was accepted before is still accepted. */
export type Compatibility = 'yes' | 'no' | 'unknown';

/** Gives the verdict on two schemas. */
export type Judge = (before: Term, after: Term) => Compatibility;

export function createJudge(sets: ValueSets): Judge {
  const prover = new StructuralProver(sets);
  const refuter = new Refuter(prover);
  return (before, after) => {
    if (prover.covers(before, after)) return 'yes';
    return refuter.breaks(before, after) ? 'no' : 'unknown';
  };
}

/** The verdict on several changes together. */
export function worstOf(verdicts: readonly Compatibility[]): Compatibility {
  if (verdicts.includes('no')) return 'no';
  return verdicts.includes('unknown') ? 'unknown' : 'yes';
}
