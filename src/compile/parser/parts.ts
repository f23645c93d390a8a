import { isPlainTest } from '../analysis/facts.ts';
import type { Plan } from '../analysis/plan.ts';
import { type Code, call, FALSE, js, NOTHING, not, TRUE, when } from '../emit/code.ts';
import type { Details, Emitter } from '../emit/emitter.ts';
import { CURRENT, DATASET, INPUT, ITEM, KEY, OUTPUT, subject, VALUE } from '../emit/names.ts';
import { uses, withConstant } from '../emit/variables.ts';

/**
 * The body of a function that does what a plan's `~run` does.
 * A rule gives nothing where that `~run` itself is to be used.
 */
export type ParserRule = (plan: Plan, emit: Emitter) => Code | undefined;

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

export function stopIfAborting(emit: Emitter): Code {
  return when(mustStop(emit), DONE);
}

/** A parser that keeps its input in `input`, and refuses it unless it has some type. */
export function withInput(plan: Plan, hasType: Code, emit: Emitter, body: () => Code): Code {
  const check = when(not(hasType), refuse(plan, emit, 'type'));
  return withConstant(INPUT, CURRENT, js`${[check, body()]}`);
}

/** As `withInput`, for a parser whose statements fill a new `output`. */
export function withOutput(
  plan: Plan,
  hasType: Code,
  empty: Code,
  emit: Emitter,
  fill: () => Code[],
): Code {
  return withInput(plan, hasType, emit, () => {
    const statements = fill();
    const start = js`dataset.value = ${empty};`;
    const declaration = uses(statements, OUTPUT) ? js`const output: any = ${start}` : start;
    return js`${[declaration, markTyped(emit), ...statements, DONE]}`;
  });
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

const addIssues = (): Code => js`function addIssues(dataset: any, issues: any, step?: any) {
  for (const issue of issues) {
    if (step) (issue.path ??= []).unshift(step);
    (dataset.issues ??= []).push(issue);
  }
}`;

/** A statement that moves issues to `dataset`, below one more step of their paths if there is one. */
export function forwardIssues(issues: Code, { program }: Emitter, step: Code = NOTHING): Code {
  return js`${call(program.helper(addIssues), DATASET, issues, step)};`;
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
  const passes = isPlainTest(plan) ? emit.test(plan, subject(variable, types)) : FALSE;
  return emit.target.lean && passes !== TRUE ? FALSE : passes;
}

/** Statements that replace a variable with a schema's output for it. `after` follows a failure. */
export function parsePart(
  plan: Plan,
  place: Place,
  emit: Emitter,
  { after = stopIfAborting(emit), variable = ITEM }: { after?: Code; variable?: Code } = {},
): Code {
  const passes = needsNoParse(plan, variable, emit);
  if (passes === TRUE) return NOTHING;
  const parse = js`${variable} = ${takePart(emit.parse(plan, variable), place, emit)};`;
  return when(not(passes), js`${[parse, after]}`);
}
