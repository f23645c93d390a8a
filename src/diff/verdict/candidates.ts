import { textMatching } from '../../analysis/matching-text.ts';
import { listedValues } from '../../analysis/node-facts.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { IN_DICTIONARY, plainValue } from '../pipelines.ts';
import {
  builtInObjects,
  type ListShape,
  listShape,
  type ObjectShape,
  objectShape,
} from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import { countOf } from './implies.ts';
import { restSchema } from './prove-containers.ts';

const NODES_FOR_HINTS = 200;
const LONGEST = 20_000;
const LONGEST_WITH_PATTERN = 300;
const DEEPEST = 4;

/** Between them, these pass the common formats. */
const TEXTS = [
  ...['a', '', 'A', '1', ' ', ' a ', 'a b', 'a-b', '!', '1.5', '-1', 'é', '𝒳', 'true', '{}'],
  ...['a@example.com', 'https://example.com/a', 'example.com', '192.0.2.1', '::1', '#fff', 'YWJj'],
  ...['2030-05-06', '2030-05-06T07:08', '2030-05-06T07:08:09Z', '07:08', '07:08:09', '2030-W05'],
  ...['1000-01-01', '9000-01-01', '2000-01-01', 'b@example.com', '00:00', '23:59'],
  ...['123e4567-e89b-42d3-a456-426614174000', '01ARZ3NDEKTSV4RRFFQ69G5FAV', '00:11:22:33:44:55'],
];

const FAR_TIMES = [-3e13, 2e12, 3e13];

const NUMBERS = [1, 0, -1, 0.5, 2, 3, 1e9, -1e9, 2 ** 53, Infinity, -Infinity];

/** Makes values that a schema is likely to accept, near the edges that two schemas have. */
export class Candidates {
  readonly #sets: ValueSets;
  /** The requirements and literals of both schemas. */
  readonly #constants: unknown[] = [];
  readonly #counts = new Set([0, 1, 2]);
  readonly #keys = new Set(['other', 'a']);
  readonly #samples = new Map<Term, unknown[]>();

  constructor(sets: ValueSets, terms: Term[]) {
    this.#sets = sets;
    const seen = new Set(terms);
    for (const term of seen) {
      const limit = Math.round(countOf(term)?.[2] ?? Number.NaN);
      for (const count of [limit - 1, limit, limit + 1]) {
        if (count >= 0 && count <= LONGEST) this.#counts.add(count);
      }
      for (const stored of listedValues(term) ?? [term.requirement ?? []].flat()) {
        this.#constants.push(plainValue(stored));
      }
      for (const key of objectShape(term)?.entries.keys() ?? []) this.#keys.add(key);
      if (term.origin) seen.add(term.origin as Term);
      if (term.type === 'ref') seen.add(sets.terms.target(term));
      forEachChild(term as AstNode, (child) => {
        if (seen.size < NODES_FOR_HINTS) seen.add(child as Term);
      });
    }
    sets.terms.spend(seen.size + this.#constants.length + this.#keys.size);
  }

  *of(term: Term, depth = 0): Generator<unknown> {
    const sets = this.#sets;
    if (depth > DEEPEST || !sets.terms.spend()) return;
    const { base, checks } = sets.pipelines.of(term);
    const origin = checks.findLast((check) => check.origin)?.origin as Term | undefined;
    for (const input of origin ? this.of(origin, depth) : [])
      yield* sets.runner.outputOf(origin as Term, input);
    const values = sets.values(term);
    const [object, list] = [objectShape(base), listShape(base)];
    const parts = (base.options ?? [base.wrapped ?? base.schema ?? []].flat()) as Term[];
    if (values) yield* values;
    else if (object) yield* this.#objects(object, depth + 1);
    else if (list) yield* this.#lists(list, depth + 1);
    else if (base.type === 'set' || base.type === 'map') yield* this.#collections(base, depth + 1);
    else if (!listedValues(base)) {
      yield* kindOf(base).empty ?? [];
      for (const part of parts) yield* this.of(part, depth);
      if (!parts.length || !sets.types(base)) yield* this.#leaves(term, base.type);
    }
  }

  /** One value that the schema does not reject, or none. */
  #sample(term: Term): unknown[] {
    if (!this.#samples.has(term)) {
      // A schema that needs itself has no sample along that way.
      this.#samples.set(term, []);
      for (const value of this.of(term)) {
        if (this.#sets.runner.run(term, value, true) === 'rejected') continue;
        this.#samples.set(term, [value]);
        break;
      }
    }
    return this.#samples.get(term) as unknown[];
  }

  *#objects({ entries, rest, key }: ObjectShape, depth: number): Generator<unknown> {
    const sets = this.#sets;
    const required = [...entries].filter(
      ([, entry]) => sets.pipelines.absence(entry).kind === 'required',
    );
    const least = Object.fromEntries(
      required.map(([name, entry]) => [name, this.#sample(entry)[0]]),
    );
    yield least;
    const optional = [...entries].flatMap(([name, entry]) =>
      this.#sample(entry).map((value) => [name, value]),
    );
    yield Object.fromEntries(optional);
    const other = restSchema(sets, rest);
    const [filler] = this.#sample(other);
    for (const count of this.#counts) {
      const added = Array.from({ length: count - required.length }, (_, index) => [
        `k${index}`,
        filler,
      ]);
      yield { ...least, ...Object.fromEntries(added) };
    }
    yield* builtInObjects().map(([, sample]) => sample);
    for (const name of [...this.#keys, ...(key ? this.#sample(key) : [])] as string[]) {
      for (const value of this.of(entries.get(name) ?? other, depth))
        yield { ...least, [name]: value };
    }
  }

  *#lists({ items, rest }: ListShape, depth: number): Generator<unknown> {
    const other = restSchema(this.#sets, rest);
    const least = items.map((item) => this.#sample(item)[0]);
    yield least;
    const [filler] = this.#sample(other);
    for (const length of [...this.#counts, items.length + 1]) {
      yield Array.from({ length }, (_, index) => (index < items.length ? least[index] : filler));
    }
    for (const [index, item] of [...items, other].entries()) {
      for (const value of this.of(item, depth)) yield Object.assign([...least], { [index]: value });
    }
    // A list may need several items.
    for (const value of items.length ? [] : (this.#sets.values(other) ?? []))
      yield* [2, 3].map((length) => Array(length).fill(value));
  }

  *#collections(base: Term, depth: number): Generator<unknown> {
    const [value] = this.#sample(base.value as Term);
    const make = (members: unknown[]): unknown =>
      base.type === 'set' ? new Set(members) : new Map(members.map((member) => [member, value]));
    for (const length of this.#counts) yield make(Array.from({ length }, (_, index) => index));
    for (const member of this.of((base.key ?? base.value) as Term, depth)) yield make([member]);
  }

  *#leaves(term: Term, type: string): Generator<unknown> {
    const constants = this.#constants.filter((constant) => constant !== IN_DICTIONARY);
    const near = constants
      .map((constant) =>
        constant instanceof Date || typeof constant === 'bigint' ? Number(constant) : constant,
      )
      .filter((constant) => typeof constant === 'number')
      .flatMap((at) => [at, at + 1, at - 1, at + 1e-6, at - 1e-6, at * 2, at * 3]);
    const numbers = [...NUMBERS, ...near];
    if (type === 'number') yield* numbers;
    else if (type === 'date') yield* [...numbers, ...FAR_TIMES].map((time) => new Date(time));
    else if (type === 'bigint') {
      yield* numbers.filter(Number.isInteger).map(BigInt);
      for (const at of constants) if (typeof at === 'bigint') yield* [at, at + 1n, at - 1n];
    } else if (type === 'string') yield* this.#texts(term);
    else if (type === 'blob' || type === 'file') yield* this.#files(type, near);
    else {
      yield* ['a', 1, true, null, undefined, {}, 1n, Symbol(), () => undefined];
      yield* builtInObjects().map(([, sample]) => sample);
      yield* numbers;
      yield* this.#texts(term);
    }
  }

  *#texts(term: Term): Generator<string> {
    const own = this.#constants.filter((constant) => typeof constant === 'string');
    const patterns = this.#constants.filter((constant) => constant instanceof RegExp);
    const matching = patterns.flatMap((pattern) =>
      [0, 8].map((extra) => textMatching(pattern, extra)),
    );
    const texts = [...TEXTS, ...own, ...matching, own.join(''), ...own.map((text) => `${text}a`)];
    yield* texts;
    yield* texts.flatMap((text) => [` ${text}`, text.toUpperCase()]);
    // A pattern is slow on long texts, and a form's other bounds would use up the budget on it.
    const hasPattern = this.#sets.pipelines.of(term).checks.some(({ type }) => type === 'regex');
    const counts = [...this.#counts].filter(
      (count) => !hasPattern || count <= LONGEST_WITH_PATTERN,
    );
    for (const count of counts) {
      for (const unit of ['a', 'A', '1', ' ', '𝒳', 'a ']) yield unit.repeat(count);
      for (const text of texts) yield* [text.padStart(count, 'a'), text.padEnd(count, 'a')];
      for (const length of counts.slice(0, 12)) yield 'a'.repeat(length).padEnd(count);
    }
  }

  /** Files claim their size, so that a bound of gigabytes costs nothing. */
  *#files(type: string, sizes: number[]): Generator<unknown> {
    const mimeTypes = this.#constants.filter((constant) => typeof constant === 'string');
    for (const mimeType of [...mimeTypes, '']) {
      for (const size of [0, 2 ** 40, ...sizes.filter((one) => Number.isInteger(one) && one > 0)]) {
        const options = { type: mimeType };
        const isFile = type === 'file' && typeof File !== 'undefined';
        const blob = isFile ? new File([], 'a', options) : new Blob([], options);
        yield Object.defineProperty(blob, 'size', { value: size });
      }
    }
  }
}
