import { traitsOf } from '../../types/table.ts';
import { isPlainTest } from '../analysis/facts.ts';
import type { Plan } from '../analysis/plan.ts';
import { typesOfValues } from '../analysis/value-types.ts';
import { block, type Code, call, FALSE, js, NOTHING, not, TRUE, when } from '../emit/code.ts';
import type { Details, Emitter } from '../emit/emitter.ts';
import { CURRENT, DATASET, INPUT, ITEM, KEY, OUTPUT, subject, VALUE } from '../emit/names.ts';
import type { Program } from '../emit/program.ts';
import { uses, withConstant } from '../emit/variables.ts';
import { hasType } from '../guard/leaves.ts';

/**
 * The body of a function that does what a plan's `~run` does.
 * A rule gives nothing where that `~run` itself is to be used.
 */
export type ParserRule = (plan: Plan, emit: Emitter) => Code | undefined;

/** The body of the function that `builderOf` names or, in a lean module, of the parser. */
export type BuilderRule = (plan: Plan, emit: Emitter) => Code;

export const DONE: Code = /* @__PURE__ */ js`return dataset;`;

export function markTyped({ target }: Emitter): Code {
  return target.lean ? NOTHING : js`dataset.typed = true;`;
}

/** A statement that raises an issue. */
export function raise(plan: Plan, { target }: Emitter, label: string, details?: Details): Code {
  return js`${target.raise(plan, label, details)};`;
}

/** A statement that raises an issue and ends the parser. */
export function refuse(plan: Plan, { target }: Emitter, label: string, details?: Details): Code {
  return js`return ${target.raise(plan, label, details)};`;
}

/** A condition: there is an issue, and the parse is to stop at the first. */
export function mustStop({ target }: Emitter): Code {
  return target.lean ? FALSE : js`dataset.issues && config.abortEarly`;
}

export function stopIfAborting(emit: Emitter, stop: Code = DONE): Code {
  return when(mustStop(emit), stop);
}

/** A parser that keeps its input in `input`, and refuses it unless it has some type. */
export function withInput(plan: Plan, isRightType: Code, emit: Emitter, body: () => Code): Code {
  const check = when(not(isRightType), refuse(plan, emit, 'type'));
  return withConstant(INPUT, CURRENT, js`${[check, body()]}`);
}

/** As `withInput`, for a parser whose statements fill a new `output`. */
export function withOutput(
  plan: Plan,
  isRightType: Code,
  empty: Code,
  emit: Emitter,
  fill: () => Code[],
): Code {
  return withInput(plan, isRightType, emit, () => {
    const statements = fill();
    const start = js`dataset.value = ${empty};`;
    const declaration = uses(statements, OUTPUT) ? js`const output: any = ${start}` : start;
    return js`${[declaration, markTyped(emit), ...statements, DONE]}`;
  });
}

/** A statement that ends a builder. */
export const BUILT: Code = /* @__PURE__ */ js`return output;`;

/** A builder that refuses its input unless it has some type. Its statements make its output. */
export function builderFor(
  plan: Plan,
  isRightType: Code,
  emit: Emitter,
  statements: Code[],
  output: Code = OUTPUT,
): Code {
  const refusal = js`${[raise(plan, emit, 'type', { input: INPUT }), js`return input;`]}`;
  return js`${[when(not(isRightType), refusal), ...statements, js`return ${output};`]}`;
}

/** Where a part is in `input`. */
export interface Place {
  readonly key: Code;
  readonly type: 'object' | 'array' | 'map' | 'set';
  readonly origin?: 'key' | 'value';
  /** The value that the step shows, if that is not the part itself. */
  readonly value?: Code;
}

/** The step of an issue's path that leads to a place. */
export function stepTo(
  { key, type, origin = 'value', value = ITEM }: Place,
  { target }: Emitter,
): Code {
  const named = key === KEY ? key : js`key: ${key}`;
  return target.lean
    ? js`{ ${named} }`
    : js`{ type: ${type}, origin: ${origin}, input, ${named}, value: ${value} }`;
}

export function pathTo(place: Place, emit: Emitter): Code {
  return js`[${stepTo(place, emit)}]`;
}

/** Puts a step before the paths of the issues from `start` on. `unshift` is slow. */
const addStep = (): Code => js`function addStep(issues: any, start: any, step: any) {
  for (let index = start; index < issues.length; index++) {
    const path = issues[index].path;
    if (!path) issues[index].path = [step];
    else for (let at = path.length; at >= 0; at--) path[at] = at ? path[at - 1] : step;
  }
}`;

const addIssues = (
  program: Program,
): Code => js`function addIssues(dataset: any, issues: any, step?: any) {
  if (step) ${program.helper(addStep)}(issues, 0, step);
  if (dataset.issues) for (const issue of issues) dataset.issues.push(issue);
  else if (issues.length) dataset.issues = issues;
}`;

/** Takes less room, for a module that is written for size. */
const copyIssues = (): Code => js`function addIssues(dataset: any, issues: any, step?: any) {
  for (const issue of issues) {
    if (step) (issue.path ??= []).unshift(step);
    (dataset.issues ??= []).push(issue);
  }
}`;

/** A statement that moves issues to `dataset`, below one more step of their paths if there is one. */
export function forwardIssues(issues: Code, emit: Emitter, step: Code = NOTHING): Code {
  const add = emit.program.helper(emit.target.lean ? copyIssues : addIssues);
  return js`${call(add, DATASET, issues, step)};`;
}

const take = (): Code => js`function take(dataset: any, result: any, key: any) {
  for (const issue of result.issues ?? []) {
    (issue.path ??= []).unshift({ key });
    (dataset.issues ??= []).push(issue);
  }
  dataset.typed &&= result.typed;
  return result.value;
}`;

/** An expression: the output in a part's result, whose issues and `typed` go to `dataset`. */
export function takePart(result: Code, place: Place, emit: Emitter): Code {
  const { program, target } = emit;
  if (target.lean) return call(program.helper(take), DATASET, result, place.key);
  // One function for each type of step, so that a step is only built for an issue.
  const step = stepTo({ ...place, key: KEY, value: VALUE }, emit);
  const parameters = [...emit.parameters, js`result`, INPUT, KEY, VALUE];
  const body = js`if (result.issues) ${forwardIssues(js`result.issues`, emit, step)}
    if (!result.typed || (result.issues && config.abortEarly)) dataset.typed = false;
    return result.value;`;
  return call(
    program.declare('take', parameters, body),
    emit.arguments,
    result,
    INPUT,
    place.key,
    place.value ?? ITEM,
  );
}

/** A condition: a test of the input shows that it is its own output, so no parser need run. */
export function needsNoParse(plan: Plan, variable: Code, emit: Emitter, types?: number): Code {
  return isPlainTest(plan) ? emit.test(plan, subject(variable, types)) : FALSE;
}

/** The schema inside the wrappers that only describe it or let empty values pass, and those values. */
function unwrap(
  plan: Plan,
  empty: readonly unknown[] = [],
): [inner: Plan, empty: readonly unknown[]] {
  const { type, parts, args, children } = plan;
  if (type === 'pipe' && children.length === 1) return unwrap(children[0] as Plan, empty);
  const traits = traitsOf(plan);
  return traits.family === 'optional' && args.default === undefined
    ? unwrap(parts.wrapped, [...empty, ...(traits.empty ?? [])])
    : [plan, empty];
}

/** Statements that replace `item` with its output, if a builder can give that. */
function buildPart(plan: Plan, place: Place, after: Code, emit: Emitter): Code | undefined {
  const [inner, empty] = unwrap(plan);
  const builder = emit.builderOf(inner);
  if (!builder) return undefined;
  const step = stepTo({ ...place, value: js`part` }, emit);
  const locate = js`${emit.program.helper(addStep)}(dataset.issues, earlier, ${step});`;
  const build = js`const part = item, earlier = dataset.issues ? dataset.issues.length : 0;
    item = ${builder}(part, ${emit.arguments});
    ${when(js`dataset.issues && dataset.issues.length > earlier`, js`${[locate, after]}`)}`;
  const isDone = isPlainTest(plan)
    ? needsNoParse(plan, ITEM, emit)
    : hasType(subject(ITEM), typesOfValues(empty));
  return isDone === FALSE ? block(build) : when(not(isDone), build);
}

/** Statements that replace a variable with a schema's output for it. `after` follows a failure. */
export function parsePart(
  plan: Plan,
  place: Place,
  emit: Emitter,
  { after = stopIfAborting(emit), variable = ITEM }: { after?: Code; variable?: Code } = {},
): Code {
  const built = variable === ITEM ? buildPart(plan, place, after, emit) : undefined;
  if (built) return built;
  const passes = needsNoParse(plan, variable, emit);
  if (passes === TRUE) return NOTHING;
  const parse = js`${variable} = ${takePart(emit.parse(plan, variable), place, emit)};`;
  return when(not(passes), js`${[parse, after]}`);
}
