import { isPlainTest } from '../analysis/facts.ts';
import type { Plan } from '../analysis/plan.ts';
import { bestTag, tagsOf } from '../analysis/tags.ts';
import { ANY_TYPE, OTHER, typesOf } from '../analysis/value-types.ts';
import {
  and,
  type Code,
  call,
  identifier,
  js,
  list,
  member,
  not,
  TRUE,
  when,
} from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { owns } from '../emit/helpers.ts';
import { CURRENT, INPUT, subject } from '../emit/names.ts';
import type { Program } from '../emit/program.ts';
import { withConstant } from '../emit/variables.ts';
import { hasType, isOneOf } from '../guard/leaves.ts';
import {
  DONE,
  forwardIssues,
  markTyped,
  mustStop,
  type ParserRule,
  raise,
  refuse,
} from './parts.ts';

const runOn = (option: Plan, emit: Emitter): Code => emit.parse(option, INPUT);

/** `flatMap` or `concat` would take longer than the options themselves. */
const allIssues = (): Code => js`function allIssues(results: any) {
  const issues = [];
  for (const result of results) for (const issue of result.issues ?? []) issues.push(issue);
  return issues;
}`;

const issuesOf = (results: Code, { program }: Emitter): Code =>
  call(program.helper(allIssues), results);

/** A quick condition that holds for every input which an option takes. */
function mayTake(option: Plan, tag: string | undefined, emit: Emitter): Code {
  const types = typesOf(option);
  const hasRightType =
    types & OTHER
      ? not(hasType(subject(INPUT), ANY_TYPE & ~types))
      : hasType(subject(INPUT), types);
  const values = tag === undefined ? undefined : tagsOf(option).get(tag);
  if (!values || types === ANY_TYPE) return hasRightType;
  return and(hasRightType, isOneOf(values, subject(member(INPUT, tag as string)), emit));
}

/** Options that cannot take the input are passed over, and run only if their issues are needed. */
const union: ParserRule = (plan, emit) => {
  const { options } = plan.parts;
  const tag = bestTag(options);
  const attempts: Code[] = [];
  const results = options.map((option, index) => {
    if (isPlainTest(option)) {
      attempts.push(
        when(emit.test(option, subject(INPUT)), js`return { typed: true, value: input };`),
      );
      return runOn(option, emit);
    }
    const result = identifier(`result${index}`);
    attempts.push(js`const ${result}: any = ${and(mayTake(option, tag, emit), runOn(option, emit))};
      if (${result}.typed && !${result}.issues) return ${result};`);
    return js`${result} || ${runOn(option, emit)}`;
  });
  const issues = issuesOf(js`closest`, emit);
  const body = js`${attempts}
    const results: any = [${list(results)}];
    const typed = results.filter((result: any) => result.typed);
    const closest = typed.length ? typed : results;
    if (closest.length === 1) return closest[0];
    ${raise(plan, emit, 'type', options.length ? { issues } : undefined)}
    dataset.typed = typed.length > 0;
    ${DONE}`;
  return withConstant(INPUT, CURRENT, body);
};

const oneOf: ParserRule = (plan, emit) => {
  const details = {
    expected: js`"exactly 1 matching option"`,
    received: js`"" + valid.length`,
    issues: js`valid.length ? undefined : ${issuesOf(js`results`, emit)}`,
  };
  const wantsNearest = and(js`!valid.length`, emit.target.lean ? TRUE : js`!config.abortEarly`);
  const body = js`const results: any = [${list(plan.parts.options.map((option) => runOn(option, emit)))}];
    const valid = results.filter((result: any) => !result.issues);
    const meant = valid.length ? valid : results.filter((result: any) => result.typed);
    if (meant.length === 1) return meant[0];
    dataset.typed = false;
    ${raise(plan, emit, 'input', details)}
    if (${wantsNearest}) ${emit.target.runtime('addNearestIssues')}(dataset, results);
    ${DONE}`;
  return withConstant(INPUT, CURRENT, body);
};

/** Runs each option on the input, and then `use` on its `result`. */
function runAll({ parts }: Plan, emit: Emitter, use: (index: number) => Code): Code {
  const stop = js`dataset.typed = false;
    ${DONE}`;
  const runs = parts.options.map(
    (option, index) =>
      js`${[
        js`result = ${runOn(option, emit)};`,
        when(js`result.issues`, forwardIssues(js`result.issues`, emit)),
        when(mustStop(emit), stop),
        js`if (!result.typed) dataset.typed = false;`,
        use(index),
      ]}`,
  );
  const variables = runs.length ? [js`const input = dataset.value;`, js`let result: any;`] : [];
  return js`${[markTyped(emit), ...variables, ...runs]}`;
}

const allOf: ParserRule = (plan, emit) => {
  const merged = (index: number): Code =>
    index
      ? call(emit.target.runtime('mergeOutputs'), js`dataset.value, result.value`)
      : js`result.value`;
  return js`${[runAll(plan, emit, (index) => js`dataset.value = ${merged(index)};`), DONE]}`;
};

/** Gives a list that holds the merged value, or nothing if the two disagree. */
const merge = (program: Program): Code => js`function merge(a: any, b: any): any {
  const areDates = a instanceof Date && b instanceof Date;
  if (a === b || Object.is(areDates ? +a : a, areDates ? +b : b)) return [a];
  const areLists = Array.isArray(a) && Array.isArray(b) && a.length === b.length;
  if (!areLists && !(a?.constructor === Object && b?.constructor === Object)) return undefined;
  const merged: any = areLists ? [...a] : { ...a, ...b };
  for (const key of areLists ? a.keys() : Object.keys(b).filter((key: any) => ${program.helper(owns)}(a, key))) {
    const member = merge(a[key], b[key]);
    if (!member) return undefined;
    merged[key] = member[0];
  }
  return [merged];
}`;

const intersect: ParserRule = (plan, emit) => {
  const { options } = plan.parts;
  const live = emit.target.live(plan);
  if (live) {
    // Releases of Valibot merge in different ways, so it does the merging, of compiled options.
    const adapters = options.map(
      (option) => js`{ "~run": (dataset, config) => ${emit.run(option)} }`,
    );
    return js`return ${emit.program.constant(js`{ ...${live}, options: [${list(adapters)}] }`)}["~run"](dataset, config);`;
  }
  if (!options.length) return refuse(plan, emit, 'type');
  return js`const outputs: any = [];
    ${runAll(plan, emit, () => js`outputs.push(result.value);`)}
    if (!dataset.typed) ${DONE}
    dataset.value = outputs.shift();
    for (const output of outputs) {
      const merged = ${emit.program.helper(merge)}(dataset.value, output);
      if (!merged) ${refuse(plan, emit, 'type', { received: js`"unknown"` })}
      dataset.value = merged[0];
    }
    ${DONE}`;
};

export const UNIONS: Readonly<Record<string, ParserRule>> = {
  union,
  one_of: oneOf,
  all_of: allOf,
  intersect,
};
