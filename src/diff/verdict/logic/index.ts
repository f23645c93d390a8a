import { conjunctsOf } from '../../../analysis/rules/required.ts';
import { pathsOf } from '../../../types/operators.ts';
import type { Pipeline } from '../../pipelines.ts';
import type { Term } from '../../terms.ts';
import type { Prover } from '../goal.ts';
import { expressionsOf, isRule } from '../rules.ts';
import { Cases } from './cases.ts';
import { type Choose, IMPOSSIBLE, World } from './world.ts';

/** How many ways of filling in the fields are tried for one condition. */
const MOST_WORLDS = 4000;

/** Whether a test holds for every way of answering the questions that it asks. */
function holdsAlways(test: (choose: Choose) => boolean, mayGoOn: () => boolean): boolean {
  const picks: { index: number; count: number }[] = [];
  for (let left = MOST_WORLDS; left && mayGoOn(); left--) {
    const answers = new Map<string, unknown>();
    const choose: Choose = (question, options) => {
      if (!options.length) throw IMPOSSIBLE;
      if (!answers.has(question)) {
        const pick = picks[answers.size] ?? { index: 0, count: options.length };
        picks[answers.size] = pick;
        answers.set(question, options[pick.index]);
      }
      return answers.get(question) as never;
    };
    try {
      if (!test(choose)) return false;
    } catch (thrown) {
      if (thrown !== IMPOSSIBLE) throw thrown;
    }
    // The last question that has another answer gets that.
    picks.length = picks.findLastIndex(({ index, count }) => index + 1 < count) + 1;
    const last = picks.at(-1);
    if (!last) return true;
    last.index++;
  }
  return false;
}

/** The conditions that share a field with one, at any distance. Those with most in common come first. */
function relatedTo(wanted: unknown, known: readonly unknown[]): unknown[] {
  const keysOf = (expression: unknown): unknown[] =>
    Array.isArray(expression) ? pathsOf(expression).map(([key]) => key) : [];
  const keys = new Set(keysOf(wanted));
  const left = new Map(known.map((one) => [one, keysOf(one)]));
  const related: unknown[] = [];
  const shareOf = (own: unknown[]): number =>
    own.filter((key) => keys.has(key)).length / (own.length || 1);
  while (related.length < 12) {
    const [next] = [...left].sort(([, one], [, other]) => shareOf(other) - shareOf(one));
    if (!next || !shareOf(next[1])) break;
    related.push(next[0]);
    left.delete(next[0]);
    for (const key of next[1]) keys.add(key);
  }
  return related;
}

/**
 * Proves that all that passes a schema and its checks also passes a rule that follows another
 * schema. It looks for a way to fill in the fields that fails only that rule, and finds none.
 */
export function provesRule(prover: Prover, was: Pipeline, after: Term, rule: Term): boolean {
  const { sets } = prover;
  const head = sets.pipelines.join(
    was.base,
    was.checks.filter((check) => !isRule(check)),
  );
  const cases = new Cases(prover, head, after);
  const known = expressionsOf(was.checks).flatMap(conjunctsOf);
  return expressionsOf([rule])
    .flatMap(conjunctsOf)
    .every((wanted) => {
      if (!sets.terms.spend(known.length * 4)) return false;
      const related = relatedTo(wanted, known);
      const passes = (choose: Choose): boolean => {
        const world = new World(sets, choose);
        const fails = (expression: unknown, side: 'before' | 'after'): boolean =>
          world.test(expression, (path) => cases.at(path, choose)[side]) === false;
        return !fails(wanted, 'after') || related.some((one) => fails(one, 'before'));
      };
      return holdsAlways(passes, () => sets.terms.spend());
    });
}
