import { conjunctsOf } from '../../analysis/rules/required.ts';
import { type Search, solve, withValue } from '../../analysis/rules/solve.ts';
import type { Keys } from '../../types/operators.ts';
import { objectShape } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import { Candidates } from './candidates.ts';
import { expressionsOf, isRule, keysReadBy } from './rules.ts';

const MOST_OPTIONS = 6;
const MOST_LISTS = 30;
const MOST_REJECTED = 3;
const MOST_TRIED = 1200;

/** Conditions that together make one false. Several small ones are easier to meet one by one. */
function denialOf(expression: unknown): unknown[] {
  const [name, ...operands] = Array.isArray(expression) ? expression : [];
  if (name === 'or') return operands.flatMap(denialOf);
  if (name === 'if' && (operands[2] ?? true) === true)
    return [['coalesce', operands[0], false], ...denialOf(operands[1])];
  return [['not', ['coalesce', expression, true]]];
}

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
      const isWanted = !unless || runner.run(unless, value, true) === 'rejected';
      if (isWanted && typeof runner.run(term, value, true) !== 'string') found.push(value);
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
      const outcome = runner.run(bare, input, true);
      return typeof outcome === 'string' ? undefined : outcome;
    },
    optionsAt(path) {
      const entry = entryAt(bare, path);
      if (!options.has(entry)) {
        // The first candidates for a list all hold the same item.
        const isList =
          sets.types(entry as Term)?.has('array') && !objectShape(pipelines.of(entry as Term).base);
        const values = passing(entry as Term, isList ? MOST_LISTS : MOST_OPTIONS);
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
    for (const part of conjunctsOf(added)) yield* solutions([...denialOf(part), ...known], starts);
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
