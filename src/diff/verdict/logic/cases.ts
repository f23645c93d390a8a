import { fieldAt } from '../../../runtime/operations.ts';
import type { Keys } from '../../../types/operators.ts';
import { kindOf } from '../../../types/table.ts';
import type { Pipeline } from '../../pipelines.ts';
import { asField, objectShape } from '../../shapes.ts';
import type { Term } from '../../terms.ts';
import type { Prover } from '../goal.ts';
import { type Sort, Unknown } from './values.ts';
import type { Choose } from './world.ts';

/** What two schemas give for one input. `objects` are those schemas, if they are both objects. */
interface Case {
  readonly before: unknown;
  readonly after: unknown;
  readonly objects?: readonly [before: Term, after: Term];
}

const SORTS: Readonly<Record<string, Sort | undefined>> = {
  string: 'text',
  number: 'number',
  bigint: 'number',
  date: 'date',
};

const MOST_VALUES = 300;

/** Splits the inputs of two schemas into cases, field by field. The second takes all that the first does. */
export class Cases {
  readonly #prover: Prover;
  readonly #roots: readonly [Term, Term];
  readonly #known = new Map<string, Case[]>();

  constructor(prover: Prover, before: Term, after: Term) {
    this.#prover = prover;
    this.#roots = [before, after];
  }

  /** What each schema gives at a path. */
  at(path: Keys, choose: Choose): Case {
    const name = JSON.stringify(path.map(String));
    const pick = (key: string, list: () => Case[]): Case => {
      if (!this.#known.has(key)) this.#known.set(key, list());
      return choose(key, this.#known.get(key) as Case[]);
    };
    if (!path.length) return pick(name, () => this.#ofValue(name, ...this.#roots));
    const [owner, key] = [this.at(path.slice(0, -1), choose), `${path.at(-1)}`];
    const { objects } = owner;
    if (objects)
      return pick(`${name} ${objects.map(({ id }) => id)}`, () =>
        this.#ofEntry(name, key, ...objects),
      );
    const [before, after] = [owner.before, owner.after].map((value) => {
      if (!(value instanceof Unknown)) return fieldAt(value, [key]);
      const inner = `${value.name}.${JSON.stringify(key)}`;
      return choose(inner, anything(inner));
    });
    return { before, after };
  }

  #ofEntry(name: string, key: string, before: Term, after: Term): Case[] {
    const { sets } = this.#prover;
    const [was, is] = [objectShape(before), objectShape(after)];
    const now = is?.entries.get(key);
    const isAbsent =
      was?.rest === 'refused' && !sets.builtInsOf(was).some(([, sample]) => key in sample);
    const absent = sets.terms.make({ type: 'exact_optional', wrapped: sets.plain('never') });
    const old = was?.entries.get(key) ?? (isAbsent ? absent : undefined);
    if (!old || key in {}) return unrelated(name);
    // A rule of `after` cannot read a key that is gone, but those of `before` still say something.
    const kept = now ?? old;
    const [one, other] = [asField(sets.terms, old), asField(sets.terms, kept)];
    const cases = [
      ...this.#run(name, one, other, {}, ['field']),
      ...this.#ofValue(name, old, kept),
    ];
    return now
      ? cases
      : cases.flatMap((each) =>
          anything(`after ${name}`).map((value) => ({ before: each.before, after: value })),
        );
  }

  /** The case of one input, if both take it. */
  #run(name: string, before: Term, after: Term, input: unknown, path: Keys = []): Case[] {
    const { runner } = this.#prover.sets;
    const was = runner.run(before, input);
    const is = runner.run(after, input);
    if (was === 'rejected' || is === 'rejected') return [];
    if (typeof was === 'string' || typeof is === 'string') {
      return before === after
        ? anything(name).map((value) => ({ before: value, after: value }))
        : unrelated(name);
    }
    return [{ before: fieldAt(was.output, path), after: fieldAt(is.output, path) }];
  }

  /** What a schema does with values that are neither null nor missing. */
  #whenPresent(term: Term): Pipeline & { readonly whole: Term } {
    const { pipelines } = this.#prover.sets;
    const { base, checks, tail } = pipelines.of(term);
    if (kindOf(base).family !== 'optional') return { base, checks, tail, whole: term };
    return this.#whenPresent(pipelines.join(base.wrapped as Term, [...checks, ...tail]));
  }

  #ofValue(name: string, before: Term, after: Term): Case[] {
    const { sets } = this.#prover;
    const [was, is] = [this.#whenPresent(before), this.#whenPresent(after)];
    const listed = sets.values(was.whole);
    const isFew = listed && listed.length <= MOST_VALUES;
    const inputs = [undefined, null].filter(
      (empty) => sets.types(before)?.has(`${empty}`) !== false,
    );
    const cases = [...inputs, ...(isFew ? listed : [])].flatMap((input) =>
      this.#run(name, before, after, input),
    );
    if (isFew) return cases;
    const isSame = (): boolean =>
      this.#prover.covers(was.whole, is.whole, { sameOutput: true, except: [null, undefined] });
    if ([was, is].every(({ base, tail }) => objectShape(base) && !tail.length)) {
      return [
        {
          before: new Unknown(name),
          after: new Unknown(`after ${name}`),
          objects: [was.base, is.base],
        },
        ...cases,
      ];
    }
    const outputs = this.#outputsOf(name, was.whole);
    const pairs = isSame()
      ? outputs.map((value) => ({ before: value, after: value }))
      : outputs.flatMap((one) =>
          this.#outputsOf(`after ${name}`, is.whole).map((other) => ({
            before: one,
            after: other,
          })),
        );
    return [...pairs, ...cases];
  }

  /** Values that stand for all that a schema gives. */
  #outputsOf(name: string, term: Term): unknown[] {
    const { sets } = this.#prover;
    const output = sets.outputs.of(term);
    const { base, whole } = this.#whenPresent(output);
    const [types, values] = [sets.types(output), sets.values(whole)];
    if (!types) return anything(name);
    const empty = [undefined, null].filter((value) => types.has(`${value}`));
    return [
      ...(values && values.length < 20 ? values : [new Unknown(name, SORTS[base.type], whole)]),
      ...empty,
    ];
  }
}

function anything(name: string): unknown[] {
  return [new Unknown(`any ${name}`), undefined, null];
}

function unrelated(name: string): Case[] {
  return anything(name).flatMap((before) =>
    anything(`after ${name}`).map((after) => ({ before, after })),
  );
}
