import { type Search, solve, withValue } from '../../analysis/rules/solve.ts';
import type { Keys } from '../../types/operators.ts';
import { objectShape } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import { Candidates } from './candidates.ts';
import { expressionsOf, isRule, keysReadBy } from './rules.ts';

const MOST_OPTIONS = 6;
const MOST_REJECTED = 3;
const MOST_TRIED = 300;

/** Values that pass the rules of `before`, and are likely to fail a rule or a field of `after`. */
export function* candidatesForRules(
  sets: ValueSets,
  before: Term,
  after: Term,
): Generator<unknown> {
  const { pipelines, runner } = sets;
  const [was, is] = [pipelines.of(before), pipelines.of(after)];
  if (![...was.checks, ...is.checks].some(isRule)) return;
  const bare = pipelines.join(
    was.base,
    was.checks.filter((check) => !isRule(check)),
  );
  const candidates = new Candidates(sets, [before, after]);
  const passing = (term: Term, count: number, unless?: Term): unknown[] => {
    const found: unknown[] = [];
    let left = MOST_TRIED;
    for (const value of candidates.of(term)) {
      const isWanted = !unless || runner.run(unless, value) === 'rejected';
      if (isWanted && typeof runner.run(term, value) !== 'string') found.push(value);
      if (found.length === count || !left--) break;
    }
    return found;
  };
  const entryAt = (object: Term, path: Keys): Term | undefined =>
    path.reduce((owner: Term | undefined, key) => {
      const base = owner && pipelines.of(owner).base;
      const inner = base?.wrapped ? pipelines.of(base.wrapped as Term).base : base;
      return inner && objectShape(inner)?.entries.get(`${key}`);
    }, object);
  const options = new Map<Term | undefined, unknown[]>([[undefined, []]]);
  const search: Search = {
    parse(input) {
      const outcome = runner.run(bare, input);
      return typeof outcome === 'string' ? undefined : outcome;
    },
    optionsAt(path) {
      const entry = entryAt(bare, path);
      if (!options.has(entry)) {
        const values = passing(entry as Term, MOST_OPTIONS);
        options.set(
          entry,
          values.filter((value) => value != null),
        );
      }
      return options.get(entry) as unknown[];
    },
  };
  const known = expressionsOf(was.checks);
  const starts = passing(bare, 2);
  function* solutions(expressions: unknown[], from: unknown[], fixed?: string): Generator<unknown> {
    for (const start of from) {
      const solution =
        sets.terms.spend(expressions.length) && solve(expressions, start, { ...search, fixed });
      if (solution) yield solution.input;
    }
  }
  yield* solutions(known, starts);
  for (const added of expressionsOf(is.checks.filter((check) => !was.checks.includes(check)))) {
    yield* solutions([['not', ['coalesce', added, true]], ...known], starts);
  }
  for (const key of keysReadBy([...was.checks, ...is.checks]) ?? []) {
    const [old, now] = [entryAt(bare, [key]), entryAt(after, [key])];
    if (!old || old === now) continue;
    for (const value of [undefined, ...(now ? passing(old, MOST_REJECTED, now) : [])]) {
      yield* solutions(
        known,
        starts.map((start) => withValue(start, [key], value)),
        key,
      );
    }
  }
}
