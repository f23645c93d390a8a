import { listedValues } from '../analysis/node-facts.ts';
import { memoize } from '../document/graph.ts';
import type { CheckedDocument } from '../document/read.ts';
import { decodeText } from '../document/values.ts';
import { kindOf } from '../types/table.ts';
import type { StoredText } from '../types/values.ts';
import { type Option, OptionIndex } from './option-index.ts';
import { IN_DICTIONARY, Pipelines, plainValue } from './pipelines.ts';
import { Runner } from './runner.ts';
import { builtInObjects, hasBuiltIn, listShape, type ObjectShape, objectShape } from './shapes.ts';
import { Outputs } from './stored/outputs.ts';
import type { Term, Terms } from './terms.ts';

const CONSTANTS: Readonly<Record<string, unknown[] | undefined>> = {
  never: [],
  null: [null],
  undefined: [undefined],
  void: [undefined],
  nan: [Number.NaN],
  boolean: [true, false],
};

/** How deeply to look for a field that tells two objects apart. */
const DISJOINT_DEPTH = 3;

/** What can be said of the set of values that a term accepts. Where in doubt, it claims less. */
export class ValueSets {
  readonly terms: Terms;
  readonly pipelines: Pipelines;
  readonly runner: Runner;
  readonly optionIndex: OptionIndex;
  readonly outputs: Outputs;
  readonly #builtIns = builtInObjects();

  constructor(checked: CheckedDocument, terms: Terms) {
    this.terms = terms;
    this.pipelines = new Pipelines(terms);
    this.runner = new Runner(checked, terms);
    this.optionIndex = new OptionIndex(this);
    this.outputs = new Outputs(this);
  }

  /** The term for a schema without arguments. */
  plain(type: string): Term {
    return this.terms.make({ type });
  }

  /** A list that holds every accepted value, if there is a short one. */
  readonly values = memoize((term: Term): unknown[] | undefined => {
    const { base, checks } = this.pipelines.of(term);
    const only = checks.find(({ type }) => type === 'value' || type === 'values');
    const stored = listedValues(base) ?? (only && [only.requirement].flat());
    const values = stored?.map(plainValue);
    if (!values) return CONSTANTS[base.type];
    // `value` compares loosely, so it pins the data down only if both have one type.
    const isLoose = !listedValues(base) && values.some((value) => typeof value !== base.type);
    if (isLoose || values.includes(IN_DICTIONARY)) return CONSTANTS[base.type];
    return values.includes(0) ? [...values, 0, -0] : values;
  });

  /** The values that a literal, a picklist or an enum accepts, if it has no pipe. */
  readonly members = memoize((term: Term): ReadonlySet<unknown> | undefined => {
    const { base, checks, tail } = this.pipelines.of(term);
    const isList = listedValues(base) && !checks.length && !tail.length;
    return isList ? new Set(this.values(term)) : undefined;
  });

  isEmpty(term: Term): boolean {
    return !!this.values(term)?.every((value) => this.runner.run(term, value) === 'rejected');
  }

  /** The options of which any accepted value passes one. */
  readonly options = memoize((base: Term): Term[] | undefined =>
    kindOf(base).family === 'union' ? this.cases(base).map(({ schema }) => schema) : undefined,
  );

  /** Valibot goes straight to the options of a nested variant, past any pipe on it. */
  cases(choice: Term, outerKeys: readonly string[] = []): Omit<Option, 'position'>[] {
    const options = choice.options as Term[];
    if (choice.type !== 'variant') return options.map((schema) => ({ schema, keys: [] }));
    const keys = [...outerKeys, decodeText(choice.key as StoredText)];
    return options.flatMap((schema) => {
      const visible = this.pipelines.visible(schema);
      if (visible.type !== 'variant') return { schema, keys };
      // Out of budget, a nested variant can only be said to take anything.
      const hasBudget = this.terms.spend(keys.length + (visible.options as Term[]).length);
      return hasBudget ? this.cases(visible, keys) : { schema: this.plain('any'), keys };
    });
  }

  /** The types that accepted values can have, unless they can have any. */
  readonly types = memoize((term: Term): ReadonlySet<string> | undefined => {
    const { base } = this.pipelines.of(term);
    if (base !== term) return this.types(base);
    const types = this.#typesOf(base);
    return types && new Set(types);
  });

  /** The built-in objects that have all the keys that an object requires. */
  readonly builtInsOf = memoize(
    ({ entries, json, isPlain }: ObjectShape): [type: string, sample: object][] => {
      if (isPlain) return [];
      const required = [...entries].filter(
        ([, entry]) => this.pipelines.absence(entry).kind === 'required',
      );
      return this.#builtIns.filter(
        ([type, sample]) =>
          !(json && type === 'array') && required.every(([key]) => hasBuiltIn(sample, key)),
      );
    },
  );

  /** Whether the output is always the input itself. */
  readonly isIdentity = memoize((term: Term): boolean => {
    const { base, tail } = this.pipelines.of(term);
    if (base !== term) return !tail.length && this.isIdentity(base);
    const { family, empty } = kindOf(base);
    const parts = empty ? [base.wrapped as Term] : this.options(base);
    if (parts) return base.default === undefined && parts.every(this.isIdentity);
    return family === 'leaf' || family === 'literal';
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
    const [one, other] = [this.pipelines.of(first).base, this.pipelines.of(second).base];
    const options = this.options(one);
    if (options) return options.every((option) => this.areDisjoint(option, second, depth));
    if (this.options(other)) {
      return this.optionIndex
        .optionsFor(first, other)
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
      if (key in {} || this.pipelines.absence(entry).kind !== 'required') continue;
      const counterpart = other.entries.get(key);
      // A built-in object's key is there for one of them, but may not be for the other.
      if (builtIns.length && (!counterpart || shape.json !== other.json)) continue;
      if (counterpart ? this.areDisjoint(entry, counterpart, depth - 1) : other.rest === 'refused')
        return true;
    }
    return false;
  }

  #typesOf(base: Term): string[] | undefined {
    const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value);
    const values = this.values(base);
    if (values) return values.map(typeOf);
    if (listShape(base)) return ['array'];
    const shape = objectShape(base);
    if (shape) return ['object', ...this.builtInsOf(shape).map(([type]) => type)];
    const { family, empty, gives } = kindOf(base);
    if (family === 'leaf' || family === 'collection') {
      return gives === 'any' || gives === 'unknown' ? undefined : [gives];
    }
    const parts = (empty ? [base.wrapped as Term] : this.options(base))?.map((part) =>
      this.types(part),
    );
    if (!parts || parts.includes(undefined)) return undefined;
    const added = family === 'required' ? [] : (empty ?? []);
    return [...added.map(typeOf), ...parts.flatMap((types) => [...(types ?? [])])];
  }
}
