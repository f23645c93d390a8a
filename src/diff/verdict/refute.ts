import type { Term } from '../terms.ts';
import { Candidates } from './candidates.ts';
import type { Prover } from './goal.ts';
import { isCounterexample, narrowDown, type SchemaPair } from './narrow-down.ts';
import { candidatesForRules } from './rule-candidates.ts';

const MOST_CANDIDATES = 1500;

interface Pair {
  readonly key: string;
  readonly before: Term;
  readonly after: Term;
  readonly parent: Pair | undefined;
}

/**
 * Looks for a value that one schema accepts and another rejects. Such a value for a field counts
 * for its object too: the other fields are taken to have some valid value.
 */
export class Refuter {
  readonly #prover: Prover;
  readonly #results = new Map<string, boolean>();

  constructor(prover: Prover) {
    this.#prover = prover;
  }

  breaks(before: Term, after: Term): boolean {
    const pairs = new Map<string, Pair>();
    const found = this.#find([before, after], pairs);
    for (let pair = found; pair; pair = pair.parent) this.#results.set(pair.key, true);
    if (!found) for (const key of pairs.keys()) this.#results.set(key, false);
    return !!found;
  }

  /** Goes breadth first. Trying values is slow on large schemas, so those come last. */
  #find(start: SchemaPair, pairs: Map<string, Pair>): Pair | undefined {
    const { sets } = this.#prover;
    const add = ([before, after]: SchemaPair, parent?: Pair): void => {
      const key = `${before.id},${after.id}`;
      if (before === after || pairs.has(key) || this.#results.get(key) === false) return;
      pairs.set(key, { key, before, after, parent });
    };
    add(start);
    const untried: Pair[] = [];
    for (const pair of pairs.values()) {
      if (this.#results.get(pair.key)) return pair;
      if (!sets.terms.spend() || this.#prover.covers(pair.before, pair.after)) continue;
      let hasParts = false;
      for (const finding of narrowDown(sets, pair.before, pair.after)) {
        if (finding === 'broken') return pair;
        add(finding, pair);
        hasParts = true;
      }
      if (hasParts) untried.push(pair);
      else if (this.#tryValues(pair)) return pair;
    }
    return untried.reverse().find((pair) => this.#tryValues(pair));
  }

  #tryValues({ before, after }: Pair): boolean {
    const { sets } = this.#prover;
    if (!sets.terms.spend()) return false;
    const values = sets.values(before);
    for (const value of values ? [] : candidatesForRules(sets, before, after)) {
      if (isCounterexample(sets, before, after, value)) return true;
    }
    let left = values?.length ?? MOST_CANDIDATES;
    for (const value of values ?? new Candidates(sets, [before, after]).of(before)) {
      if (isCounterexample(sets, before, after, value)) return true;
      if (!left-- || !sets.terms.spend()) break;
    }
    return false;
  }
}
