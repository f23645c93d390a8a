/** Past this many open claims, the next one waits, so that the call stack stays short. */
const DEEPEST = 60;

/**
 * Remembers which claims of the form "this schema covers that one" hold. A claim may be assumed
 * in its own proof: a recursive schema only goes on in a part of the input, and inputs are finite.
 */
export class Claims {
  /** `open` while a claim is being proved, and `assumed` once that proof has relied on it. */
  readonly #results = new Map<string, boolean | 'open' | 'assumed'>();
  /** The claims taken as true since the outermost one began. Some may rest on an open one. */
  #provisional: string[] = [];
  #postponed: [claim: string, prove: () => boolean][] = [];
  #depth = 0;

  settle(claim: string, prove: () => boolean): boolean {
    const known = this.#results.get(claim);
    if (known === 'open') this.#results.set(claim, 'assumed');
    if (known !== undefined) return !!known;
    if (!this.#depth) return this.#settleAll(claim, prove);
    if (this.#depth < DEEPEST) return this.#try(claim, prove);
    this.#postponed.push([claim, prove]);
    this.#provisional.push(claim);
    this.#results.set(claim, true);
    return true;
  }

  /** Where a postponed claim fails, all that may rest on it is tried again. */
  #settleAll(claim: string, prove: () => boolean): boolean {
    for (;;) {
      this.#provisional = [];
      this.#postponed = [];
      const holds = this.#try(claim, prove);
      let allHold = true;
      for (const waiting of this.#postponed) allHold = this.#try(...waiting) && allHold;
      if (allHold) return holds;
      this.#forget(0);
      if (this.#results.get(claim) === false) return false;
    }
  }

  #try(claim: string, prove: () => boolean): boolean {
    if (this.#results.get(claim) === false) return false;
    const start = this.#provisional.length;
    this.#results.set(claim, 'open');
    this.#depth++;
    const holds = prove();
    this.#depth--;
    if (holds) this.#provisional.push(claim);
    else if (this.#results.get(claim) === 'assumed') this.#forget(start);
    this.#results.set(claim, holds);
    return holds;
  }

  /** A claim that has failed stays so, as it failed in spite of what was assumed. */
  #forget(start: number): void {
    for (const claim of this.#provisional.splice(start)) {
      if (this.#results.get(claim) === true) this.#results.delete(claim);
    }
  }
}
