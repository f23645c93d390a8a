import { testPattern } from '../actions/patterns.ts';
import { transformationOf } from '../actions/transformations.ts';
import type { Plan } from '../analysis/plan.ts';
import { ANY_TYPE, concernOf, OBJECT, STRING } from '../analysis/value-types.ts';
import {
  and,
  type Code,
  call,
  FALSE,
  identifier,
  js,
  NOTHING,
  not,
  or,
  TRUE,
  when,
} from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { CURRENT, INPUT, ITEM, KEY, subject } from '../emit/names.ts';
import { withConstant } from '../emit/variables.ts';
import { countMatches, firstDuplicate } from '../guard/collections.ts';
import { hasType, isOneOf } from '../guard/leaves.ts';
import { DONE, forwardIssues, mustStop, type ParserRule, pathTo, raise, stepTo } from './parts.ts';
import { inlineCheck } from './pipe.ts';

/** Statements that pass on the issues of a schema whose output is not needed. */
function alsoRun(schema: Plan | undefined, value: Code, emit: Emitter, step?: Code): Code {
  if (!schema) return NOTHING;
  const passes = schema.calls ? FALSE : emit.test(schema, subject(value));
  return when(
    not(passes),
    forwardIssues(js`${emit.parse(schema, value)}.issues ?? []`, emit, step),
  );
}

/** A validation that runs on typed data, of the type that concerns it. */
function onInput(body: (plan: Plan, emit: Emitter) => Code): ParserRule {
  return (plan, emit) => {
    const applies = and(js`dataset.typed`, hasType(subject(INPUT), concernOf(plan) ?? ANY_TYPE));
    return withConstant(INPUT, CURRENT, js`${[when(applies, body(plan, emit)), DONE]}`);
  };
}

function checkValues(schema: Plan, selects: Code, emit: Emitter): Code {
  const check = alsoRun(schema, ITEM, emit, stepTo({ type: 'object', key: KEY }, emit));
  if (!check.text || selects === FALSE) return NOTHING;
  const filter = selects === TRUE ? NOTHING : js`.filter((key: any) => ${selects})`;
  return js`for (const key of Object.keys(input)${filter}) {
    ${[js`const item = input[key];`, check, when(mustStop(emit), js`break;`)]}
  }`;
}

function checkUnevaluated({ parts }: Plan, emit: Emitter): Code {
  const key = subject(KEY, STRING);
  const conditions: Code[] = [];
  const groups = parts.evaluated.map(({ keys = [], patterns = [], when: tests = [] }, index) => {
    const named = or(
      isOneOf(keys, key, emit),
      ...patterns.map((one) => testPattern(one, key, emit)),
    );
    if (!tests.length || named === FALSE) return named;
    const active = identifier(`active${index}`);
    conditions.push(js`const ${active}: any = ${emit.test(tests, subject(INPUT, OBJECT))};`);
    return and(active, named);
  });
  const loop = checkValues(parts.schema, not(or(...groups)), emit);
  return loop.text ? js`${[...conditions, loop]}` : NOTHING;
}

function checkContains(plan: Plan, emit: Emitter): Code {
  const { min = 1, max } = plan.args as { min?: number; max?: number };
  const report = (expected: string): Code =>
    raise(plan, emit, 'matching items', { expected: js`${expected}`, received: js`"" + count` });
  const tooMany = max === undefined ? NOTHING : when(js`count > ${max}`, report(`<=${max}`));
  return js`const count = ${countMatches(plan.parts.item, INPUT, emit)};
    ${when(js`count < ${min}`, report(`>=${min}`), tooMany)}`;
}

function raiseAtItem(plan: Plan, emit: Emitter): Code {
  return raise(plan, emit, 'item', {
    input: ITEM,
    path: pathTo({ type: 'array', key: KEY }, emit),
  });
}

const checkItems = onInput(
  (plan, emit) => js`for (let key = 0; key < input.length; key++) {
  const item = input[key];
  if (${emit.target.callback(plan.item, 'requirement')}(item, key, input)) continue;
  ${[raiseAtItem(plan, emit), when(mustStop(emit), js`break;`)]}
}`,
);

const forward: ParserRule = ({ args, parts }, emit) => js`const earlier = new Set(dataset.issues);
  dataset = ${emit.run(parts.action)};
  for (const issue of dataset.issues ?? []) {
    let input: any = dataset.value;
    for (const key of earlier.has(issue) ? [] : ${emit.target.value(args.path)}) {
      const value: any = input[key];
      (issue.path ??= []).push({ type: "unknown", origin: "value", input, key, value });
      if (!value) break;
      input = value;
    }
  }
  ${DONE}`;

/** Nothing is gained by writing these out where their own `~run` is at hand. */
const unlessLive =
  (rule: ParserRule): ParserRule =>
  (plan, emit) =>
    emit.target.live(plan) ? undefined : rule(plan, emit);

/** The actions that take more than one test. */
export const ACTIONS: Readonly<Record<string, ParserRule>> = {
  matches: onInput(({ parts }, emit) => alsoRun(parts.schema, INPUT, emit)),
  not: onInput((plan, emit) =>
    when(emit.test(plan.parts.schema, subject(INPUT)), raise(plan, emit, 'input')),
  ),
  if_then_else: onInput(({ parts }, emit) =>
    when(
      emit.test(parts.condition, subject(INPUT)),
      alsoRun(parts.consequent, INPUT, emit),
      alsoRun(parts.alternative, INPUT, emit),
    ),
  ),
  if_key: onInput(({ args, parts }, emit) =>
    when(
      call(emit.target.runtime('hasKey'), INPUT, js`${args.key as string}`),
      alsoRun(parts.schema, INPUT, emit),
    ),
  ),
  pattern_properties: onInput(({ args, parts }, emit) =>
    checkValues(parts.schema, testPattern(args.pattern, subject(KEY, STRING), emit), emit),
  ),
  unevaluated_properties: onInput(checkUnevaluated),
  contains: onInput(checkContains),
  unique_items: onInput(
    (plan, emit) => js`const key = ${firstDuplicate(INPUT, emit)};
    ${when(js`key >= 0`, js`${[js`const item = input[key];`, raiseAtItem(plan, emit)]}`)}`,
  ),
  check_items: unlessLive(checkItems),
  forward: unlessLive(forward),
};

/** An action that a pipe would write inline, as a function of its own. */
export const simpleAction: ParserRule = unlessLive((plan, emit) => {
  const check = inlineCheck(plan, ANY_TYPE, emit);
  const body = check ? when(...check) : transformationOf(plan, emit);
  return body && js`${[body, DONE]}`;
});
