import { isRecord } from '../../document/checker.ts';
import type { DataType } from '../../types/kind.ts';
import { categoryOf } from '../../types/pipes.ts';
import { isAmong, kindOf, kinds } from '../../types/table.ts';
import { alwaysConverts, type Pipeline } from '../pipelines.ts';
import { objectShape } from '../shapes.ts';
import { isTerm, type Term } from '../terms.ts';
import { checksBeforeTrim, isIdle, markOf } from '../text-edits.ts';
import type { ValueSets } from '../value-sets.ts';
import { Claims } from './claims.ts';
import type { Goal, Prover } from './goal.ts';
import { countOf, implies } from './implies.ts';
import { provesRule } from './logic/index.ts';
import { coversAsChoice, coversEachCase } from './prove-choices.ts';
import { coversAsCoerced } from './prove-coerced.ts';
import { coversContainer } from './prove-containers.ts';
import { isRule, keepsWhatRulesRead } from './rules.ts';

const SAME_OUTPUT: Goal = { sameOutput: true };

/** Whether a kind accepts more when its schemas do, and passes on or drops their outputs. */
function isMonotone(term: Term, sameOutput: Goal['sameOutput']): boolean {
  return (
    kindOf(term).family === 'optional' ||
    // With several readings, the output is that of the first to pass.
    (!!kindOf(term).coerces && (!sameOutput || ((term.to ?? []) as unknown[]).length < 2)) ||
    isAmong(term, ['config', 'if_type', 'map', 'set', 'matches', 'if_key', 'pattern_properties'])
  );
}

/** The type of schema that takes every output of a transformation. */
function outputSchemaOf(step: Term): string {
  const { gives } = kindOf(step);
  return kinds.get(gives)?.family === 'leaf' ? gives : 'unknown';
}

/** Whether all that passes the checks of a pipeline also gets through its transformations. */
function tailCannotFail({ base, tail }: Pipeline): boolean {
  let type = kindOf(base).gives;
  return tail.every((step) => {
    const { on, gives } = kindOf(step);
    const fits = !on || on.includes(type as DataType);
    if (gives !== 'same') type = gives;
    return fits && alwaysConverts(step);
  });
}

/** Proves claims by the structure of the two schemas. */
export class StructuralProver implements Prover {
  readonly sets: ValueSets;
  readonly #claims = new Claims();

  constructor(sets: ValueSets) {
    this.sets = sets;
  }

  covers(before: Term, after: Term, goal: Goal = {}): boolean {
    if (before === after) return true;
    const { sameOutput = false, except = [] } = goal;
    const claim = [
      before.id,
      after.id,
      sameOutput,
      except.includes(null),
      except.includes(undefined),
    ].join();
    return this.#claims.settle(
      claim,
      () => this.sets.terms.spend() && this.#prove(before, after, goal),
    );
  }

  coversValue(before: Term, after: Term, value: unknown, { sameOutput, except }: Goal): boolean {
    if (except?.includes(value as null)) return true;
    const { members, runner } = this.sets;
    if (members(after)?.has(value) && (!sameOutput || members(before))) return true;
    const was = runner.run(before, value);
    if (was === 'rejected') return true;
    const is = runner.run(after, value);
    if (typeof is === 'string') return false;
    return !sameOutput || (was !== 'unclear' && Object.is(was.output, is.output));
  }

  /** Whether two nodes differ only in their schemas, and those in a way that keeps the claim. */
  #isCongruent(before: Term, after: Term, { sameOutput }: Goal): boolean {
    if (before === after) return true;
    if (before.type !== after.type || !before.async !== !after.async) return false;
    const { type, family } = kindOf(before);
    const relate = (name: string, was: Term, is: Term): boolean => {
      if (type === 'not') return this.covers(is, was);
      if (isMonotone(before, sameOutput)) return this.covers(was, is, { sameOutput });
      if (name === 'consequent' || name === 'alternative') return this.covers(was, is);
      if (!this.covers(was, is, SAME_OUTPUT)) return false;
      // These look at the outputs of their schemas, and accept more when those do.
      return (
        family === 'required' || family === 'intersection' || this.covers(is, was, SAME_OUTPUT)
      );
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
    const { pipelines, terms } = this.sets;
    const [was, is] = [pipelines.of(before), pipelines.of(after)];
    const [step, ...later] = is.tail;
    const areTexts = was.base.type === 'string' && is.base.type === 'string' && !was.tail.length;
    if (step && areTexts && isIdle(terms, step, was.checks)) {
      return this.covers(before, pipelines.join(is.base, [...is.checks, ...later]), goal);
    }
    const isBare = !is.checks.length && !is.tail.length;
    if (isBare && coversAsChoice(this, before, is.base, goal)) return true;
    const values = this.sets.values(before);
    if (values?.every((value) => terms.spend() && this.coversValue(before, after, value, goal))) {
      return true;
    }
    if (is.tail.length) {
      if (this.#coversTail(before, was, is, goal)) return true;
    } else if (!(goal.sameOutput && was.tail.length)) {
      const holds = is.checks.length
        ? this.#coversChecks(was, is, goal)
        : this.#coversBase(was, is.base, goal);
      if (holds) return true;
    }
    return coversEachCase(this, before, after, goal);
  }

  #coversBase(was: Pipeline, after: Term, goal: Goal): boolean {
    const before = was.base;
    if (before === after) return true;
    if (after.type === 'any' || after.type === 'unknown') {
      return !goal.sameOutput || this.sets.isIdentity(before);
    }
    if (before.type === 'file' && after.type === 'blob') return true;
    if (kindOf(after).coerces && before.type !== after.type)
      return coversAsCoerced(this, was, after, goal);
    const container = coversContainer(this, was, after, goal);
    if (container !== undefined) return container;
    // A variant's choice also depends on how its options fail, which no claim is about.
    if (before.type === 'variant') return false;
    return this.#isCongruent(before, after, goal);
  }

  #coversChecks(was: Pipeline, is: Pipeline, { sameOutput, except }: Goal): boolean {
    const { pipelines, runner, terms } = this.sets;
    const head = pipelines.join(was.base, was.checks);
    // These outputs have the input's length or keys, whatever becomes of the values.
    const keepsCount =
      was.base.type === is.base.type &&
      (is.base.type === 'array' || (is.base.type === 'record' && was.base.key === is.base.key)) &&
      is.checks.every(countOf);
    // What rules see is worked out field by field.
    const onlyRules = is.checks.every(isRule) && !!objectShape(was.base) && !!objectShape(is.base);
    const needsSame = sameOutput || !(keepsCount || onlyRules);
    if (!this.covers(head, is.base, { sameOutput: needsSame, except })) return false;
    const seesSame = (rule: Term): boolean =>
      needsSame || keepsWhatRulesRead(this, was.base, is.base, [rule]);
    const follows = (rule: Term): boolean =>
      (passed.has(rule) && seesSame(rule)) || provesRule(this, was, is.base, rule);
    const checks = [
      ...was.checks,
      ...(was.base.type === 'string' ? checksBeforeTrim(was.tail) : []),
    ];
    if (was.base.type === 'string' && runner.run(head, '') === 'rejected') {
      checks.push(this.sets.plain('non_empty'));
    }
    const known = { type: was.base.type, checks };
    const passed = new Set(checks);
    return is.checks.every((wanted) =>
      isRule(wanted)
        ? follows(wanted)
        : passed.has(wanted) ||
          (terms.spend(checks.length) &&
            (implies(known, wanted) ||
              checks.some((check) => this.#isCongruent(check, wanted, {})))),
    );
  }

  /** What follows a change of the data can only be compared if both make the same change. */
  #coversTail(before: Term, was: Pipeline, is: Pipeline, goal: Goal): boolean {
    const { pipelines } = this.sets;
    const head = pipelines.join(is.base, is.checks);
    if (tailCannotFail(is) && !goal.sameOutput) return this.covers(before, head, goal);
    const [first, other] = [was.tail[0], is.tail[0] as Term];
    const isText = was.base.type === 'string' && is.base.type === 'string';
    if (isText && !goal.sameOutput && first !== other && markOf(this.sets.terms, other)) {
      const edited = this.sets.outputs.of(pipelines.join(was.base, [...was.checks, other]));
      return (
        this.covers(before, head, goal) &&
        this.covers(edited, pipelines.join(is.base, is.tail.slice(1)))
      );
    }
    if (
      !first ||
      !this.covers(pipelines.join(was.base, was.checks), head, { ...goal, sameOutput: true })
    ) {
      return false;
    }
    const areSchemas = categoryOf(first) === 'schema' && categoryOf(other) === 'schema';
    if (!areSchemas && !this.#isCongruent(first, other, SAME_OUTPUT)) return false;
    const rest = ({ tail: [step, ...steps] }: Pipeline): Term =>
      pipelines.join(areSchemas ? (step as Term) : this.sets.plain(outputSchemaOf(first)), steps);
    return this.covers(rest(was), rest(is), { sameOutput: goal.sameOutput });
  }
}
