import {
  type BeliktoError,
  describe,
  type ErrorCode,
  type Path,
} from '../../../document/errors.ts';
import { type Dialect, isOfOtherDraft } from '../../dialects.ts';
import { describeForeign, holdsKeywords, isPlainObject } from '../../plain.ts';
import type { Budget } from '../budget.ts';
import type { FromJsonSchemaOptions } from '../options.ts';
import { errorAt } from '../position.ts';
import { type ImportWarningKind, isProblem, type Report } from '../report.ts';
import type { Rule, Subschema } from '../rules.ts';
import { readPattern } from './patterns.ts';
import type { Place } from './places.ts';

/** What all steps of one conversion share. */
export interface Conversion {
  readonly budget: Budget;
  readonly options: FromJsonSchemaOptions;
  readonly report: Report;
}

/** What the keywords of one schema need from the reader. */
export interface SiteContext extends Conversion {
  /** The sub-schema `json`, which stands `steps` below this one or `parent`. It is read later. */
  subschema(json: unknown, steps: Path, parent?: Place): Subschema;
  /** The schema that a reference keyword leads to. */
  target(keyword: string, reference: string): Subschema;
  /** Where a reference leads, and the `$ref` there in turn. Empty if it leads nowhere. */
  referenceChain(reference: string, from?: Place): Place[];
}

/** Turns one keyword, or several that depend on each other, into rules. */
export type KeywordReader = (site: Site, keyword: string) => Rule | Rule[] | undefined;

/** One schema object. Each getter checks a keyword's value, and gives `undefined` if it is absent. */
export class Site {
  readonly place: Place;
  readonly json: Record<string, unknown>;
  readonly dialect: Dialect;
  readonly context: SiteContext;
  /** Why some of its keywords could not be read. */
  readonly problems: BeliktoError[] = [];

  constructor(place: Place, json: Record<string, unknown>, context: SiteContext) {
    this.place = place;
    this.json = json;
    this.dialect = place.resource.dialect;
    this.context = context;
  }

  fail(below: Path, reason: string, code?: ErrorCode): never {
    throw errorAt(this.place, below, reason, code);
  }

  warn(kind: ImportWarningKind, below: Path, reason: string): void {
    this.context.report.warn(kind, this.place, below, reason);
  }

  /** Reads a part of the schema. If that fails, it notes the problem so that the rest can be read. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!isProblem(error)) throw error;
      this.problems.push(error);
      return undefined;
    }
  }

  /** Refuses what only another draft allows or, if lenient, lets it be read as that draft would. */
  asInOtherDraft(keyword: string, fault: string, remedy: string): void {
    if (!this.context.report.lenient) this.fail([keyword], `${fault}. ${remedy}.`);
    this.warn('other_draft', [keyword], `${fault}, and is read that way.`);
  }

  /** Warns of a number so large that parsing the schema's text may have changed it. */
  warnIfRounded(keyword: string, value: unknown): void {
    if (typeof value === 'object' && value) {
      for (const member of Object.values(value)) this.warnIfRounded(keyword, member);
    } else if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
      const reason = `holds ${value}, which is past 2^53 and may have been rounded: JavaScript cannot tell it from its neighbours. Use a string for such a number.`;
      this.warn('rounded_number', [keyword], reason);
    }
  }

  get(keyword: string): unknown {
    const value = this.json[keyword];
    if (value === undefined || this.dialect.keywords.has(keyword)) return value;
    return this.context.report.lenient && isOfOtherDraft(keyword, this.dialect) ? value : undefined;
  }

  #expect<T>(keyword: string, holds: (value: unknown) => boolean, expected: string): T | undefined {
    const value = this.get(keyword);
    if (value === undefined || holds(value)) return value as T | undefined;
    this.fail([keyword], `is ${describeForeign(value)}. Make it ${expected}.`);
  }

  number(keyword: string): number | undefined {
    const number = this.#expect<number>(keyword, Number.isFinite, 'a number');
    // JSON Schema knows no -0, and a document would have to tag it.
    return number === 0 ? 0 : number;
  }

  count(keyword: string): number | undefined {
    const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
    return this.#expect(keyword, isCount, 'a whole number, 0 or more');
  }

  flag(keyword: string): boolean | undefined {
    return this.#expect(keyword, (value) => typeof value === 'boolean', 'true or false');
  }

  text(keyword: string): string | undefined {
    const text = this.#expect<string>(keyword, (value) => typeof value === 'string', 'a string');
    this.context.budget.count(this.place, 0, text?.length ?? 0);
    return text;
  }

  list(keyword: string): unknown[] | undefined {
    return this.#expect(keyword, Array.isArray, 'an array');
  }

  entries(keyword: string): [string, unknown][] {
    // Here `~run` is a name like any other.
    const isMembers = (value: unknown): boolean => isPlainObject(value) || holdsKeywords(value);
    const members = this.#expect<object>(keyword, isMembers, 'an object');
    const entries = Object.entries(members ?? {}).filter(([, value]) => value !== undefined);
    for (const [key] of entries) this.context.budget.count(this.place, 0, key.length);
    return entries;
  }

  /** A list of property names, which stands at `below`. */
  keys(value: unknown, below: Path): string[] {
    if (!Array.isArray(value))
      this.fail(below, `is ${describe(value)}. Make it an array of property names.`);
    for (const [index, key] of value.entries()) {
      if (typeof key !== 'string')
        this.fail([...below, index], `is ${describe(key)}. Make it a string.`);
      this.context.budget.count(this.place, 0, key.length);
    }
    return value;
  }

  schema(keyword: string): Subschema | undefined {
    const json = this.get(keyword);
    return json === undefined ? undefined : this.context.subschema(json, [keyword]);
  }

  schemas(keyword: string): Subschema[] {
    return Array.from(this.list(keyword) ?? [], (json, index) =>
      this.context.subschema(json, [keyword, index]),
    );
  }

  /** Compiles the pattern at `below`: in Unicode mode, unless its syntax rules that out. */
  regex(source: string, below: Path): RegExp {
    if (!this.context.budget.limits.regex) {
      const reason = 'is a regular expression, and limits.regex is false. Remove it.';
      this.fail(below, reason, 'limit_exceeded');
    }
    // `/^a$/` is JavaScript's literal. As a pattern it could match nothing.
    const [, body, flags] =
      (this.context.report.lenient && /^\/(\^.*)\/([gimsu]*)$/s.exec(source)) || [];
    if (body)
      this.warn('foreign_pattern', below, 'stands between slashes, and is read without them.');
    const inline = flags?.replace(/[gu]/g, '').replace(/.+/, '(?$&)');
    const reading = readPattern(body ? inline + body : source);
    if ('fault' in reading) this.fail(below, `${describe(source)} ${reading.fault}`);
    if (reading.doubt) this.warn('foreign_pattern', below, reading.doubt);
    return reading.regex;
  }
}
