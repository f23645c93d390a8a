import { hasDefault, isSet } from '../../analysis/node-facts.ts';
import { categoryOf } from '../../types/pipes.ts';
import { kindOf, kinds } from '../../types/table.ts';
import { insideCoercion } from '../blanks.ts';
import { IN_DICTIONARY, type Pipelines, plainValue } from '../pipelines.ts';
import { listShape, type ObjectShape, objectShape, withEntries } from '../shapes.ts';
import type { Term, Terms } from '../terms.ts';
import { checksAfter, isIdle, markOf } from '../text-edits.ts';
import { lastingPart } from './clock.ts';
import { isTimedRule, keepsData, reaches } from './keeps-data.ts';

/** What has to be known of the values that schemas accept. */
interface ValueSets {
  readonly terms: Terms;
  readonly pipelines: Pipelines;
  plain(type: string): Term;
  options(base: Term): Term[] | undefined;
  isIdentity(term: Term): boolean;
  areDisjoint(first: Term, second: Term): boolean;
}

/** A schema that takes some outputs, and whether it takes nothing else. */
type Estimate = readonly [schema: Term, isExact: boolean];

/**
 * Which outputs are meant. `aged`: those of any earlier day. `current`: those that time has not
 * made fail. `unconverted`: the same, but a schema whose outputs are not known stands for them.
 */
type View = 'aged' | 'current' | 'unconverted';

/** With more options than this, a union is not searched for those that hide others. */
const MOST_OPTIONS = 30;

/**
 * Describes the outputs of schemas as schemas that change nothing. One that takes more than the
 * outputs ends in a check with an `origin`, which passes only what that schema was seen to give.
 * So proofs may rest on all of it, and no value counts as an output without being one.
 */
export class Outputs {
  readonly #sets: ValueSets;
  readonly #view: View;
  readonly #keepsInputs: boolean;
  readonly #known = new Map<Term, Term | undefined>();
  readonly #waiting = new Map<string, Term>();

  constructor(sets: ValueSets, view: View = 'aged') {
    this.#sets = sets;
    this.#view = view;
    this.#keepsInputs = view === 'unconverted';
  }

  of(term: Term): Term {
    const output = this.#part(term);
    for (const [name, waiting] of this.#waiting) {
      this.#waiting.delete(name);
      this.#sets.terms.define(name, () => this.#whole(waiting));
    }
    return output;
  }

  /** What is recursive becomes a definition. */
  #part(term: Term): Term {
    const isOpen = this.#known.has(term) && !this.#known.get(term);
    if (!isOpen && term.type !== 'lazy') return this.#whole(term);
    const name = `${this.#view} ${term.id}`;
    if (!this.#known.get(term)) this.#waiting.set(name, term);
    else this.#sets.terms.define(name, () => this.#whole(term));
    const { terms } = this.#sets;
    return terms.make({ type: 'lazy', schema: terms.make({ type: 'ref', name }) });
  }

  #whole(term: Term): Term {
    const known = this.#known.get(term);
    if (known) return known;
    this.#known.set(term, undefined);
    const { pipelines, terms } = this.#sets;
    const [schema, isExact] = terms.spend() ? this.#estimate(term) : this.#anything();
    const seen = terms.make({ type: 'dictionary', kind: 'validation', origin: term });
    const output = isExact ? schema : this.#keepsInputs ? term : pipelines.join(schema, [seen]);
    this.#known.set(term, output);
    return output;
  }

  #anything(): Estimate {
    return [this.#sets.plain('unknown'), false];
  }

  #estimate(term: Term): Estimate {
    const { pipelines, terms } = this.#sets;
    const { base, checks: first, tail } = pipelines.of(term);
    let [schema, isExact] = this.#ofBase(base);
    let checks: Term[] = [];
    for (const step of [...first, ...tail]) {
      const isText = schema.type === 'string';
      if (categoryOf(step) === 'validation') {
        const ages = this.#view === 'aged' && reaches(terms, step, isTimedRule);
        const lasting = ages && step.type === 'rule' ? lastingPart(step.expression) : undefined;
        if (lasting) checks.push(terms.make({ ...step, expression: lasting.expression }));
        else if (!ages) checks.push(step);
        isExact &&= lasting?.isExact ?? !ages;
      } else if (!isText || !isIdle(terms, step, checks)) {
        const [kept, mark] = isText
          ? [checksAfter(terms, step, checks), markOf(terms, step)]
          : [[]];
        isExact &&= !!mark && !schema.pipe && kept.length === checks.length;
        checks = mark ? [...kept, mark] : kept;
        schema = categoryOf(step) === 'schema' ? this.#part(step) : this.#givenBy(step);
      }
    }
    return [pipelines.join(schema, checks), isExact];
  }

  #givenBy(step: Term): Term {
    const { gives } = kindOf(step);
    // `toNumber` and `toDate` refuse NaN, as their schemas do.
    return this.#sets.plain(
      kinds.get(gives)?.family === 'leaf' && gives !== 'any' ? gives : 'unknown',
    );
  }

  #ofBase(base: Term): Estimate {
    const sets = this.#sets;
    const { family, coerces } = kindOf(base);
    const shape = objectShape(base);
    if (shape)
      return shape.entries.has('__proto__')
        ? this.#anything()
        : [this.#ofObject(base, shape), true];
    if (family === 'leaf' || family === 'literal') return [base, true];
    if (family === 'optional') return this.#ofOptional(base);
    if (coerces)
      return [
        this.#part(insideCoercion(sets.terms, sets.pipelines, base, this.#keepsInputs)),
        true,
      ];
    if (family === 'union') return this.#ofUnion(base);
    if (base.type === 'fallback') return this.#ofFallback(base);
    if (family === 'required' || family === 'collection' || listShape(base))
      return this.#ofContainer(base);
    if (keepsData(sets.terms, base)) return [base, true];
    const parts =
      base.type === 'intersect'
        ? (base.options as Term[]).map((one) => sets.pipelines.of(one))
        : [];
    const entries = parts.flatMap((part) => [...(objectShape(part.base)?.entries ?? [])]);
    const isFlat = parts.every(
      (part) => part.base.type === 'object' && !part.checks.length && !part.tail.length,
    );
    const areApart =
      new Map(entries).size === entries.length && entries.every(([key]) => !(key in {}));
    return parts[0] && isFlat && areApart
      ? this.#ofBase(withEntries(sets.terms, parts[0].base, entries))
      : this.#anything();
  }

  #ofObject(object: Term, { entries, rest, key }: ObjectShape): Term {
    const { pipelines, terms } = this.#sets;
    if (object.type === 'json_object') {
      return terms.make({
        ...object,
        schema: this.#ofObject(object.schema as Term, objectShape(object) as ObjectShape),
      });
    }
    const fields = [...entries].map(([name, entry]): [string, Term] => {
      const [output, { kind }] = [this.#part(entry), pipelines.absence(entry)];
      const mayLack = kind === 'skipped' || kind === 'dictionary';
      // Its outputs were not worked out, so it still fills in a missing key.
      if (output === entry || mayLack === (pipelines.absence(output).kind !== 'required'))
        return [name, output];
      // An object asks for the key of a `lazy`, whatever that holds.
      return [
        name,
        terms.make(
          mayLack ? { type: 'exact_optional', wrapped: output } : { type: 'lazy', schema: output },
        ),
      ];
    });
    const others = typeof rest === 'string' ? {} : { [key ? 'value' : 'rest']: this.#part(rest) };
    const type = rest === 'stripped' ? 'strict_object' : object.type;
    const plain = terms.make({
      ...object,
      type,
      ...others,
      key: key && this.#part(key),
      isPlain: true,
    });
    return withEntries(terms, plain, fields);
  }

  #ofContainer(base: Term): Estimate {
    const { pipelines, terms } = this.#sets;
    const inner = base.type === 'json_tuple' ? (base.schema as Term) : base;
    const parts = ['wrapped', 'item', 'key', 'value', 'rest'].filter((name) => inner[name]);
    const items = (inner.items as Term[] | undefined)?.map((item) => this.#part(item));
    const output = terms.make({
      ...inner,
      ...Object.fromEntries(parts.map((name) => [name, this.#part(inner[name] as Term)])),
      type: inner.type === 'tuple' ? 'strict_tuple' : inner.type,
      items,
    });
    if (inner !== base) return [terms.make({ ...base, schema: output }), true];
    // A tuple gives all its items, though its input may lack some.
    const length = items ? [terms.make({ type: 'min_length', requirement: items.length })] : [];
    return [pipelines.join(output, length), true];
  }

  #ofOptional(base: Term): Estimate {
    const { terms } = this.#sets;
    const wrapped = this.#part(base.wrapped as Term);
    const filling = hasDefault(base) ? plainValue(base.default) : undefined;
    if (filling === undefined || filling === IN_DICTIONARY) {
      return [terms.make({ ...base, wrapped, default: undefined }), !filling];
    }
    const staysNull = filling === null && kindOf(base).empty?.includes(null);
    return [staysNull ? terms.make({ type: 'nullable', wrapped }) : wrapped, true];
  }

  #ofUnion(base: Term): Estimate {
    const sets = this.#sets;
    const options = sets.options(base) as Term[];
    if (base.type === 'one_of' && keepsData(sets.terms, base)) return [base, true];
    // An option gives nothing for what an earlier one takes.
    const areApart = (): boolean =>
      options.length <= MOST_OPTIONS &&
      options.every((one, at) =>
        options.slice(0, at).every((other) => sets.areDisjoint(one, other)),
      );
    const union = sets.terms.make({
      type: 'union',
      options: options.map((one) => this.#part(one)),
    });
    return [union, base.type === 'variant' || sets.isIdentity(base) || areApart()];
  }

  #ofFallback(base: Term): Estimate {
    const { terms } = this.#sets;
    const value = isSet(base.fallback) ? plainValue(base.fallback) : undefined;
    if (Object(value) === value || value === IN_DICTIONARY || Number.isNaN(value))
      return this.#anything();
    const options = [
      this.#part(base.schema as Term),
      terms.make({ type: 'literal', literal: base.fallback }),
    ];
    return [terms.make({ type: 'union', options }), true];
  }
}
