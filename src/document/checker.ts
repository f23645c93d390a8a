import { type BeliktoError, describe, type ErrorCode } from './errors.ts';
import type { ResolvedLimits } from './limits.ts';
import { createLocator, errorAt } from './locate.ts';

/** An object or array of a document that has not been checked yet. */
export type Unchecked = Record<string | number, unknown>;

export type Step = string | number;

export function isRecord(input: unknown): input is Unchecked {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

/** What the checks of one document share: the limits, and how to report a problem. */
export class Checker {
  /** The dictionary keys met so far in the root or the definition at hand. */
  keys: string[] = [];
  problems = 0;
  readonly limits: ResolvedLimits;
  readonly #document: object;
  readonly #locate: ReturnType<typeof createLocator>;
  readonly #collect: ((problem: BeliktoError) => void) | undefined;
  #nodes = 0;
  #size = 0;

  /** Without `collect`, the first problem is thrown. */
  constructor(document: object, limits: ResolvedLimits, collect?: (problem: BeliktoError) => void) {
    this.limits = limits;
    this.#document = document;
    this.#locate = createLocator(document);
    this.#collect = collect;
  }

  /** Reports a problem with `owner[step]`, or with `owner` itself. */
  report(
    owner: object,
    step: Step | undefined,
    reason: string,
    code: ErrorCode = 'invalid_document',
  ): void {
    const problem = errorAt(this.#document, owner, code, reason, step, this.#locate);
    if (!this.#collect) throw problem;
    this.problems++;
    this.#collect(problem);
  }

  expected(owner: object, step: Step, what: string): void {
    const found = (owner as Unchecked)[step];
    const cause = found === undefined ? 'is missing. Add' : `is ${describe(found)}. Make it`;
    this.report(owner, step, `${cause} ${what}.`);
  }

  /** Counts one node or value and its text. Past a limit, checking always stops. */
  count(owner: object, depth: number, characters: number): void {
    const { limits } = this;
    this.#size += characters;
    if (depth <= limits.depth && ++this.#nodes <= limits.nodes && this.#size <= limits.size) return;
    const name = depth > limits.depth ? 'depth' : this.#size > limits.size ? 'size' : 'nodes';
    const reason = `the document is past limits.${name} (${limits[name]}). Raise it if you trust the source.`;
    throw errorAt(this.#document, owner, 'limit_exceeded', reason);
  }

  /**
   * Reports the fields of an object that are not among the known ones. Returns a bit for each known
   * one that it has, as asking objects of many shapes for fields that they lack is slow.
   */
  onlyFields(owner: Unchecked, known: readonly string[]): number {
    let present = 0;
    for (const name in owner) {
      if (owner[name] === undefined) continue;
      let index = 0;
      while (index < known.length && known[index] !== name) index++;
      if (index < known.length) present |= 1 << index;
      else
        this.report(owner, name, `is an unknown field. The fields here are ${known.join(', ')}.`);
    }
    return present;
  }

  /** The array at `owner[step]`. Anything else is reported, and read as empty. */
  list(owner: object, step: Step): unknown[] {
    const list = (owner as Unchecked)[step];
    if (Array.isArray(list)) return list;
    this.expected(owner, step, 'an array');
    return [];
  }

  optionalList(owner: Unchecked, name: string): unknown[] {
    return owner[name] === undefined ? [] : this.list(owner, name);
  }

  /** The object at `owner[step]`. If its fields are known, it may have only those. */
  record(owner: object, step: Step, known?: readonly string[]): Unchecked | undefined {
    const record = (owner as Unchecked)[step];
    if (!isRecord(record)) return void this.expected(owner, step, 'an object');
    if (known) this.onlyFields(record, known);
    return record;
  }

  /** The string at `owner[step]`, for text that has no tagged form. */
  name(owner: object, step: Step): string | undefined {
    const name = (owner as Unchecked)[step];
    if (typeof name !== 'string') return void this.expected(owner, step, 'a string');
    this.count(owner, 0, name.length);
    return name;
  }

  flag(owner: Unchecked, name: string): void {
    if (owner[name] !== undefined && typeof owner[name] !== 'boolean') {
      this.expected(owner, name, 'true or false');
    }
  }
}
