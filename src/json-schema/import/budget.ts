import { encodePlainValue } from '../../document/encode-value.ts';
import type { Path } from '../../document/errors.ts';
import type { ResolvedLimits } from '../../document/limits.ts';
import type { StoredValue } from '../../types/values.ts';
import { describeForeign, isPlainObject } from '../plain.ts';
import { errorAt, type Position } from './position.ts';

/** Work that changes no verdict. Each kind is allowed a start, and so much more for each node of the input. */
const ALLOWANCES = {
  /** Merging schemas. */
  copy: { start: 20_000, perNode: 2 },
  /** Proving a plainer form exact. */
  proofs: { start: 500_000, perNode: 20 },
  /** Looking for defaults in branches. */
  branches: { start: 10_000, perNode: 1 },
  /** Finding the rules that could notice a default. */
  demands: { start: 300_000, perNode: 10 },
  /** Finding the rules that could notice a dropped key. */
  losses: { start: 500_000, perNode: 20 },
  /** Running schemas on defaults. */
  trials: { start: 2_000_000, perNode: 20 },
};

type Work = keyof typeof ALLOWANCES;

/** Holds one conversion to its limits, and its time and memory in proportion to its input. */
export class Budget {
  readonly limits: ResolvedLimits;
  #nodes = 0;
  #size = 0;
  #steps = 0;
  #done: Partial<Record<Work, number>> = {};

  constructor(limits: ResolvedLimits) {
    this.limits = limits;
  }

  /** A budget that has used as much as this one, and goes on by itself. */
  copy(): Budget {
    const copy = new Budget(this.limits);
    copy.#nodes = this.#nodes;
    copy.#size = this.#size;
    copy.#steps = this.#steps;
    copy.#done = { ...this.#done };
    return copy;
  }

  #refuse(position: Position, name: 'depth' | 'nodes' | 'size', cause: string = 'is'): never {
    const reason = `the schema ${cause} past limits.${name} (${this.limits[name]}). Raise it if you trust the source.`;
    throw errorAt(position, [], reason, 'limit_exceeded');
  }

  /** Counts a sub-schema or a value, and its text. */
  count(position: Position, depth: number, characters: number): void {
    this.#size += characters;
    if (depth > this.limits.depth) this.#refuse(position, 'depth');
    if (++this.#nodes > this.limits.nodes) this.#refuse(position, 'nodes');
    if (this.#size > this.limits.size) this.#refuse(position, 'size');
  }

  /** Counts work that no node of the input pays for. */
  spend(position: Position, steps: number): void {
    this.#steps += steps;
    if (this.#steps > this.limits.nodes) this.#refuse(position, 'nodes', 'unfolds');
  }

  /** Whether some optional work is still affordable. If so, it is counted. */
  allows(work: Work, amount: number): boolean {
    const { start, perNode } = ALLOWANCES[work];
    const total = (this.#done[work] ?? 0) + amount;
    if (total > start + perNode * this.#nodes) return false;
    this.#done[work] = total;
    return true;
  }

  /** Counts a value such as a `const`, and refuses it unless it is JSON. */
  countValue(value: unknown, position: Position, below: Path, depth: number = 1): void {
    this.count(position, depth, typeof value === 'string' ? value.length : 0);
    // YAML parsers make dates of unquoted examples, which decide nothing.
    if (value instanceof Date && below[0] === 'examples') return;
    if (Array.isArray(value)) {
      for (const item of value) this.countValue(item, position, below, depth + 1);
    } else if (isPlainObject(value)) {
      for (const [key, member] of Object.entries(value)) {
        this.#size += key.length;
        this.countValue(member, position, below, depth + 1);
      }
    } else if (value !== null && !['string', 'number', 'boolean'].includes(typeof value)) {
      const found = describeForeign(value);
      throw errorAt(position, below, `holds ${found}, which is not JSON. Use plain data.`);
    }
  }

  /** The stored form of a value. It counts each time, as a document holds a copy for each use. */
  store(value: unknown, position: Position, below: Path): StoredValue {
    this.countValue(value, position, below);
    return encodePlainValue(value, below);
  }
}
