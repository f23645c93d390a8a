import { checkOf } from '../actions/checks.ts';
import { isPlainTest } from '../analysis/facts.ts';
import { type Plan, rowsFor } from '../analysis/plan.ts';
import { typesOf } from '../analysis/value-types.ts';
import { type Code, choose, js, not, when } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { CURRENT, DATASET, INPUT, subject } from '../emit/names.ts';
import { LEAVES as GUARDS } from '../guard/leaves.ts';
import { builderFor, markTyped, type ParserRule } from './parts.ts';
import { isWordedAlike, raiseForCheck } from './pipe.ts';

const leaf: ParserRule = (plan, emit) => {
  const received = js`dataset.value instanceof Date ? '"Invalid Date"' : undefined`;
  const raise = emit.target.raise(plan, 'type', plan.type === 'date' ? { received } : undefined);
  const result = choose(emit.test(plan, subject(CURRENT)), DATASET, raise);
  return js`${[markTyped(emit), js`return ${result};`]}`;
};

/** The steps of a pipe, with those of a pipe at its start. */
function stepsOf(plan: Plan): Plan[] {
  const [first, ...rest] = plan.type === 'pipe' ? plan.parts.steps : [];
  return first ? [...stepsOf(first), ...rest] : [plan];
}

/** The body of a builder for a leaf and its checks, if live code can word all of their issues. */
export function buildLeaf(plan: Plan, emit: Emitter): Code | undefined {
  const [first, ...actions] = stepsOf(plan) as [Plan, ...Plan[]];
  const isLeaf = Object.hasOwn(GUARDS, first.type) && first.type !== 'date';
  if (!isLeaf || !isPlainTest(plan) || !emit.target.live(plan)) return undefined;
  const types = typesOf(first);
  const statements: Code[] = [];
  for (const action of actions) {
    const check = checkOf(action, subject(INPUT, types), emit);
    if (!check || !isWordedAlike(check, types)) return undefined;
    const report = js`${raiseForCheck(action, check, emit, INPUT)}
      if (config.abortEarly) dataset.typed = false;
      if (config.abortEarly || config.abortPipeEarly) return input;`;
    statements.push(when(not(check.passes), report));
  }
  return builderFor(first, emit.test(first, subject(INPUT)), emit, statements, INPUT);
}

export const LEAVES: Readonly<Record<string, ParserRule>> = rowsFor(Object.keys(GUARDS), leaf);
