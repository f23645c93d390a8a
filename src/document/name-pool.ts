/** Hands out distinct names within one namespace. */
export class NamePool {
  readonly #taken: Set<string>;
  /** The last number tried after each name. */
  readonly #counts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** `name` if it is free, and else `stem` followed by 2, 3 and so on. */
  claim(name: string, stem: string = name): string {
    let count = this.#counts.get(name) ?? 1;
    let free = name;
    while (this.#taken.has(free)) free = `${stem}${++count}`;
    this.#counts.set(name, count);
    this.#taken.add(free);
    return free;
  }
}
