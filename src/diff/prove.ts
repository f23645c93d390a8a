import { isRecord } from '../document/checker.ts';
import { kindOf } from '../types/table.ts';
import { Claims } from './claims.ts';
import { categoryOf, type Flow, ON_TEXT } from './flows.ts';
import { countOf, implies } from './implies.ts';
import { coversAsChoice, coversEachCase } from './prove-choices.ts';
import { coversContainer } from './prove-containers.ts';
import type { Sets } from './sets.ts';
import { isTerm, type Term } from './terms.ts';

/** What is to be shown of two schemas, beyond that `after` accepts all that `before` does. */
export interface Goal {
  /** The outputs have to be equal too, because something else looks at them. */
  readonly exact?: boolean | undefined;
  /** Inputs that never get here. */
  readonly except?: readonly (null | undefined)[] | undefined;
}

const EXACT: Goal = { exact: true };

/** Kinds that accept more when their schemas do, and pass on or drop those schemas' outputs. */
const MONOTONE =
  /^(optional|undefinedable|null(able|ish)|config|if_type|map|set|matches|if_key|pattern_properties)$/;

/** Kinds that look at the outputs of their schemas, and accept more when those do. */
const MONOTONE_IF_EXACT = /^(non_|intersect|all_of)/;

/** The type of schema that takes every output of a transformation. */
function outputType({ type }: Term): string {
  if (ON_TEXT.test(type) || type === 'stringify_json') return 'string';
  return /^(?:to|parse)_(string|number|bigint|date|boolean)$/.exec(type)?.[1] ?? 'unknown';
}

/** Proves that one schema accepts all that another does. `false` only means that it could not. */
export class Prover {
  readonly sets: Sets;
  readonly #claims = new Claims();

  constructor(sets: Sets) {
    this.sets = sets;
  }

  covers(before: Term, after: Term, goal: Goal = {}): boolean {
    if (before === after) return true;
    const { exact = false, except = [] } = goal;
    const claim = [
      before.id,
      after.id,
      exact,
      except.includes(null),
      except.includes(undefined),
    ].join();
    return this.#claims.settle(
      claim,
      () => this.sets.terms.spend() && this.#prove(before, after, goal),
    );
  }

  /** The claim for one value, by running both schemas on it. */
  coversValue(before: Term, after: Term, value: unknown, { exact, except }: Goal): boolean {
    if (except?.includes(value as null)) return true;
    const { members, runner } = this.sets;
    if (members(after)?.has(value) && (!exact || members(before))) return true;
    const was = runner.run(before, value);
    if (was === 'rejected') return true;
    const is = runner.run(after, value);
    if (typeof is === 'string') return false;
    return !exact || (was !== 'unclear' && Object.is(was.output, is.output));
  }

  /** Whether two nodes differ only in their schemas, and those in a way that keeps the claim. */
  isCongruent(before: Term, after: Term, { exact }: Goal): boolean {
    if (before === after) return true;
    if (before.type !== after.type || !before.async !== !after.async) return false;
    const { type } = before;
    const relate = (name: string, was: Term, is: Term): boolean => {
      if (type === 'not') return this.covers(is, was);
      if (MONOTONE.test(type)) return this.covers(was, is, { exact });
      if (name === 'consequent' || name === 'alternative') return this.covers(was, is);
      if (!this.covers(was, is, EXACT)) return false;
      return MONOTONE_IF_EXACT.test(type) || this.covers(is, was, EXACT);
    };
    const match = (name: string, was: unknown, is: unknown): boolean => {
      if (isTerm(was) && isTerm(is)) return relate(name, was, is);
      if (Array.isArray(was) && Array.isArray(is)) {
        return was.length === is.length && was.every((item, at) => match(name, item, is[at]));
      }
      if (!isRecord(was) || !isRecord(is)) return was === is;
      return Object.keys({ ...was, ...is }).every((key) => match(name, was[key], is[key]));
    };
    return kindOf(before).args.every(([name]) => match(name, before[name], after[name]));
  }

  #prove(before: Term, after: Term, goal: Goal): boolean {
    const { flows, terms } = this.sets;
    const [was, is] = [flows.of(before), flows.of(after)];
    const isBare = !is.checks.length && !is.tail.length;
    if (isBare && coversAsChoice(this, before, is.base, goal)) return true;
    const values = this.sets.values(before);
    if (values?.every((value) => terms.spend() && this.coversValue(before, after, value, goal))) {
      return true;
    }
    if (is.tail.length) {
      if (this.#coversTail(before, was, is, goal)) return true;
    } else if (!(goal.exact && was.tail.length)) {
      const holds = is.checks.length
        ? this.#coversChecks(was, is, goal)
        : this.#coversBase(was, is.base, goal);
      if (holds) return true;
    }
    return coversEachCase(this, before, after, goal);
  }

  #coversBase(was: Flow, after: Term, goal: Goal): boolean {
    const before = was.base;
    if (before === after) return true;
    if (after.type === 'any' || after.type === 'unknown') {
      return !goal.exact || this.sets.isIdentity(before);
    }
    if (before.type === 'file' && after.type === 'blob') return true;
    const container = coversContainer(this, was, after, goal);
    if (container !== undefined) return container;
    // A variant's choice also depends on how its options fail, which no claim is about.
    if (before.type === 'variant') return false;
    return this.isCongruent(before, after, goal);
  }

  #coversChecks(was: Flow, is: Flow, { exact, except }: Goal): boolean {
    const { flows, runner, terms } = this.sets;
    const head = flows.join(was.base, was.checks);
    // These outputs have the input's length or keys, whatever becomes of the values.
    const keepsCount =
      was.base.type === is.base.type &&
      (is.base.type === 'array' || (is.base.type === 'record' && was.base.key === is.base.key)) &&
      is.checks.every(countOf);
    if (!this.covers(head, is.base, { exact: exact || !keepsCount, except })) return false;
    const checks = [...was.checks];
    if (was.base.type === 'string' && runner.run(head, '') === 'rejected') {
      checks.push(this.sets.plain('non_empty'));
    }
    const known = { type: was.base.type, checks };
    const passed = new Set(checks);
    return is.checks.every(
      (wanted) =>
        passed.has(wanted) ||
        (terms.spend(checks.length) &&
          (implies(known, wanted) || checks.some((check) => this.isCongruent(check, wanted, {})))),
    );
  }

  /** What follows a change of the data can only be compared if both make the same change. */
  #coversTail(before: Term, was: Flow, is: Flow, goal: Goal): boolean {
    const { flows } = this.sets;
    const head = flows.join(is.base, is.checks);
    const cannotFail = is.base.type === 'string' && is.tail.every(({ type }) => ON_TEXT.test(type));
    if (cannotFail && !goal.exact) return this.covers(before, head, goal);
    const [first, other] = [was.tail[0], is.tail[0] as Term];
    if (!first || !this.covers(flows.join(was.base, was.checks), head, { ...goal, exact: true })) {
      return false;
    }
    const areSchemas = categoryOf(first) === 'schema' && categoryOf(other) === 'schema';
    if (!areSchemas && !this.isCongruent(first, other, EXACT)) return false;
    const rest = ({ tail: [step, ...steps] }: Flow): Term =>
      flows.join(areSchemas ? (step as Term) : this.sets.plain(outputType(first)), steps);
    return this.covers(rest(was), rest(is), { exact: goal.exact });
  }
}
