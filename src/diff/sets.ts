import type { CheckedDocument } from '../document/read.ts';
import { decodeText } from '../document/values.ts';
import { EMPTY_VALUES } from '../types/empty-values.ts';
import type { StoredText } from '../types/values.ts';
import { Flows, HIDDEN, plainValue } from './flows.ts';
import { memo } from './memo.ts';
import { type Option, Rivals } from './rivals.ts';
import { Runner } from './runner.ts';
import { builtInObjects, hasBuiltIn, listShape, type ObjectShape, objectShape } from './shapes.ts';
import type { Term, Terms } from './terms.ts';

const CONSTANTS: Readonly<Record<string, unknown[] | undefined>> = {
  never: [],
  null: [null],
  undefined: [undefined],
  void: [undefined],
  nan: [Number.NaN],
  boolean: [true, false],
};

const OWN_TYPE = /^(string|number|bigint|symbol|function|date|map|set|blob|promise)$/;
const LEAF = /^(any|unknown|custom|instance|file|literal|picklist|enum)$/;

/** How deeply to look for a field that tells two objects apart. */
const DISJOINT_DEPTH = 3;

/** The values of a literal, a picklist or an enum, as they are stored. */
export function listedValues(base: Term): unknown[] | undefined {
  if (base.type === 'literal') return [base.literal];
  if (base.type === 'picklist') return base.options as unknown[];
  if (base.type !== 'enum') return undefined;
  return (base.enum as { value: unknown }[]).map(({ value }) => value);
}

/** What can be said of the set of values that a term accepts. Each answer errs on the safe side. */
export class Sets {
  readonly terms: Terms;
  readonly flows: Flows;
  readonly runner: Runner;
  readonly rivals = new Rivals(this);
  readonly #builtIns = builtInObjects();

  constructor(checked: CheckedDocument, terms: Terms) {
    this.terms = terms;
    this.flows = new Flows(terms);
    this.runner = new Runner(checked, terms);
  }

  /** The term for a schema without arguments. */
  plain(type: string): Term {
    return this.terms.make({ type });
  }

  /** A list that holds every accepted value, if there is a short one. */
  readonly values = memo((term: Term): unknown[] | undefined => {
    const { base, checks } = this.flows.of(term);
    const only = checks.find(({ type }) => type === 'value' || type === 'values');
    const stored = listedValues(base) ?? (only && [only.requirement].flat());
    const values = stored?.map(plainValue);
    if (!values) return CONSTANTS[base.type];
    // `value` compares loosely, so it pins the data down only if both have one type.
    const isLoose = !listedValues(base) && values.some((value) => typeof value !== base.type);
    if (isLoose || values.includes(HIDDEN)) return CONSTANTS[base.type];
    return values.includes(0) ? [...values, 0, -0] : values;
  });

  /** The values that a literal, a picklist or an enum accepts, if it has no pipe. */
  readonly members = memo((term: Term): ReadonlySet<unknown> | undefined => {
    const { base, checks, tail } = this.flows.of(term);
    const isList = listedValues(base) && !checks.length && !tail.length;
    return isList ? new Set(this.values(term)) : undefined;
  });

  isEmpty(term: Term): boolean {
    return !!this.values(term)?.every((value) => this.runner.run(term, value) === 'rejected');
  }

  /** The options of which any accepted value passes one. */
  readonly options = memo((base: Term): Term[] | undefined =>
    /^(union|variant|one_of)$/.test(base.type)
      ? this.cases(base).map(({ schema }) => schema)
      : undefined,
  );

  /** Valibot goes straight to the options of a nested variant, past any pipe on it. */
  cases(choice: Term, outerKeys: readonly string[] = []): Omit<Option, 'position'>[] {
    const options = choice.options as Term[];
    if (choice.type !== 'variant') return options.map((schema) => ({ schema, keys: [] }));
    const keys = [...outerKeys, decodeText(choice.key as StoredText)];
    return options.flatMap((schema) => {
      const face = this.flows.face(schema);
      if (face.type !== 'variant') return { schema, keys };
      // Out of budget, a nested variant can only be said to take anything.
      const hasBudget = this.terms.spend(keys.length + (face.options as Term[]).length);
      return hasBudget ? this.cases(face, keys) : { schema: this.plain('any'), keys };
    });
  }

  /** The types that accepted values can have, unless they can have any. */
  readonly types = memo((term: Term): ReadonlySet<string> | undefined => {
    const { base } = this.flows.of(term);
    if (base !== term) return this.types(base);
    const types = this.#typesOf(base);
    return types && new Set(types);
  });

  /** The built-in objects that have all the keys that an object requires. */
  readonly builtInsOf = memo(({ entries, json }: ObjectShape): [type: string, sample: object][] => {
    const required = [...entries].filter(
      ([, entry]) => this.flows.absence(entry).kind === 'required',
    );
    return this.#builtIns.filter(
      ([type, sample]) =>
        !(json && type === 'array') && required.every(([key]) => hasBuiltIn(sample, key)),
    );
  });

  /** Whether the output is always the input itself. */
  readonly isIdentity = memo((term: Term): boolean => {
    const { base, tail } = this.flows.of(term);
    if (base !== term) return !tail.length && this.isIdentity(base);
    const parts = EMPTY_VALUES[base.type] ? [base.wrapped as Term] : this.options(base);
    if (parts) return base.default === undefined && parts.every(this.isIdentity);
    return (
      !base.value && (OWN_TYPE.test(base.type) || LEAF.test(base.type) || !!CONSTANTS[base.type])
    );
  });

  /** Whether no value passes both. */
  areDisjoint(first: Term, second: Term, depth = DISJOINT_DEPTH): boolean {
    if (!this.terms.spend()) return false;
    const [firstTypes, secondTypes] = [this.types(first), this.types(second)];
    if (firstTypes && secondTypes && ![...firstTypes].some((type) => secondTypes.has(type))) {
      return true;
    }
    const values = this.values(first) ?? this.values(second);
    if (values) {
      const rejects = (value: unknown): boolean =>
        [second, first].some((term) => this.runner.run(term, value) === 'rejected');
      return values.every((value) => this.terms.spend() && rejects(value));
    }
    const [one, other] = [this.flows.of(first).base, this.flows.of(second).base];
    const options = this.options(one);
    if (options) return options.every((option) => this.areDisjoint(option, second, depth));
    if (this.options(other)) {
      return this.rivals
        .of(first, other)
        .every(({ schema }) => this.areDisjoint(first, schema, depth));
    }
    const [shape, otherShape] = [objectShape(one), objectShape(other)];
    if (!shape || !otherShape || !depth) return false;
    this.terms.spend((shape.entries.size + otherShape.entries.size) >> 3);
    return this.#excludes(shape, otherShape, depth) || this.#excludes(otherShape, shape, depth);
  }

  /** Whether one object requires a key whose value the other cannot have. */
  #excludes(shape: ObjectShape, other: ObjectShape, depth: number): boolean {
    const builtIns = this.builtInsOf(shape);
    for (const [key, entry] of shape.entries) {
      if (key in {} || this.flows.absence(entry).kind !== 'required') continue;
      const rival = other.entries.get(key);
      // A built-in object's key is there for one of them, but may not be for the other.
      if (builtIns.length && (!rival || shape.json !== other.json)) continue;
      if (rival ? this.areDisjoint(entry, rival, depth - 1) : other.rest === 'refused') return true;
    }
    return false;
  }

  #typesOf(base: Term): string[] | undefined {
    const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value);
    const values = this.values(base);
    if (values) return values.map(typeOf);
    if (OWN_TYPE.test(base.type)) return [base.type];
    if (base.type === 'file') return ['blob'];
    if (listShape(base)) return ['array'];
    const shape = objectShape(base);
    if (shape) return ['object', ...this.builtInsOf(shape).map(([type]) => type)];
    const captured = EMPTY_VALUES[base.type];
    const parts = (captured ? [base.wrapped as Term] : this.options(base))?.map((part) =>
      this.types(part),
    );
    if (!parts || parts.includes(undefined)) return undefined;
    const added = base.type.startsWith('non_') ? [] : (captured ?? []);
    return [...added.map(typeOf), ...parts.flatMap((types) => [...(types ?? [])])];
  }
}
