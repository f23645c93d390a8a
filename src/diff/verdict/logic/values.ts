import { compareValues } from '../../../runtime/operations.ts';
import type { Term } from '../../terms.ts';

/** The values that are ordered among themselves. */
export type Sort = 'number' | 'text' | 'date';

/** A value that is neither missing nor null, and of which no more is known than this. */
export class Unknown {
  /** Two with one name are the same value. */
  readonly name: string;
  readonly sort: Sort | undefined;
  /** A schema that it passes, and that changes nothing. */
  readonly schema: Term | undefined;
  /** It is a date at a fixed distance from another. */
  shift?: { readonly from: string; readonly amount: number; readonly unit: unknown };
  isWhole = false;

  constructor(name: string, sort?: Sort, schema?: Term) {
    this.name = name;
    this.sort = sort;
    this.schema = schema;
  }
}

export function sortOf(value: unknown): Sort | undefined {
  if (value instanceof Unknown) return value.sort;
  if (typeof value === 'string') return 'text';
  if (compareValues(value, '==', value) !== true || typeof value === 'boolean') return undefined;
  return value instanceof Date ? 'date' : 'number';
}

/** Equal for two values only if they are the same. An object has none. */
export function nameOfValue(value: unknown): string | undefined {
  if (value instanceof Unknown) return value.name;
  if (value instanceof Date) return `date ${+value}`;
  if (Object(value) === value && !(value instanceof RegExp)) return undefined;
  return `${typeof value} ${JSON.stringify(Object.is(value, -0) ? '-0' : String(value))}`;
}

/** What is assumed of the order of some values. It tells when that cannot all be so. */
export class Order {
  readonly #values = new Map<string | undefined, unknown>();
  /** For each value, those that are at least as great, and whether they are greater. */
  readonly #above = new Map<unknown, [value: unknown, isGreater: boolean][]>();

  /** Assumes that `low` is below `high`, or without `isStrict` not above it. */
  assume(low: unknown, high: unknown, isStrict: boolean): void {
    const isWhole = (value: unknown): boolean => value instanceof Unknown && value.isWhole;
    const isSmall = (value: unknown): value is number =>
      typeof value === 'number' && Math.abs(value) < 2 ** 52;
    if (isWhole(low) && isSmall(high))
      this.#link(low, isStrict ? Math.ceil(high) - 1 : Math.floor(high), false);
    else if (isSmall(low) && isWhole(high))
      this.#link(isStrict ? Math.floor(low) + 1 : Math.ceil(low), high, false);
    else this.#link(low, high, isStrict);
  }

  /** Whether some value would have to be greater than itself. */
  isImpossible(): boolean {
    for (const start of this.#above.keys()) {
      const reached = new Map([[start, false]]);
      const open = [start];
      for (const value of open) {
        for (const [next, isGreater] of this.#above.get(value) ?? []) {
          const isBeyond = isGreater || !!reached.get(value);
          if (isBeyond && next === start) return true;
          if (reached.has(next) && (reached.get(next) || !isBeyond)) continue;
          reached.set(next, isBeyond);
          open.push(next);
        }
      }
    }
    return false;
  }

  get size(): number {
    return this.#values.size;
  }

  #link(low: unknown, high: unknown, isGreater: boolean): void {
    const [from, to] = [this.#add(low), this.#add(high)];
    this.#above.get(from)?.push([to, isGreater]);
  }

  /** Adds a value, with what is plain of its place among the others. */
  #add(value: unknown): unknown {
    const name = nameOfValue(value);
    if (this.#values.has(name)) return this.#values.get(name);
    const others = [...this.#values.values()].filter((other) => sortOf(other) === sortOf(value));
    this.#values.set(name, value);
    this.#above.set(value, []);
    for (const other of others) {
      for (const [low, high] of [
        [value, other],
        [other, value],
      ]) {
        const isGreater = knownOrder(low, high);
        if (isGreater !== undefined) this.#above.get(low)?.push([high, isGreater]);
      }
    }
    return value;
  }
}

/** `true` if `high` is the greater, `false` if it is at least not the less, and else nothing. */
function knownOrder(low: unknown, high: unknown): boolean | undefined {
  if (!(low instanceof Unknown) && !(high instanceof Unknown)) {
    return compareValues(low, '<=', high) ? !!compareValues(low, '<', high) : undefined;
  }
  if (!(low instanceof Unknown && high instanceof Unknown)) return undefined;
  const [one, other] = [low, high].map(
    ({ name, shift }) => shift ?? { from: name, amount: 0, unit: undefined },
  );
  if (!one || !other || one.from !== other.from) return undefined;
  const isAlike = one.unit === other.unit || one.amount * other.amount <= 0;
  return isAlike && one.amount <= other.amount ? one.amount < other.amount : undefined;
}
