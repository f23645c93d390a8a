import { partialPathsOf } from '../../types/operators.ts';
import { traitsOf } from '../../types/table.ts';
import { type Check, checkOf } from '../actions/checks.ts';
import { raiseForRule } from '../actions/rule.ts';
import { transformationOf } from '../actions/transformations.ts';
import { Output, type Plan } from '../analysis/plan.ts';
import { ANY_TYPE, ARRAY, NUMBER, STRING, typesOf } from '../analysis/value-types.ts';
import { and, type Code, js, not, TRUE, when } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { CURRENT, subject } from '../emit/names.ts';
import { DONE, type ParserRule, raise } from './parts.ts';

const isPartlyTyped = (): Code => js`function isPartlyTyped({ issues = [] }: any, paths: any) {
  const isElsewhere = (steps: any, path: any) =>
    steps.some((step: any, index: any) => index < path.length && path[index] !== step.key && !(path[index] === "$" && step.type === "array"));
  return paths.every((path: any) => issues.every((issue: any) => isElsewhere(issue.path ?? [], path)));
}`;

/** Whether every release of Valibot words a check's issue as we do, for a value of some types. */
export function isWordedAlike({ isStable }: Check, types: number): boolean {
  return !!isStable && [STRING, NUMBER, ARRAY].includes(types);
}

/** A statement that raises the issue of a check, on the dataset's value or on `input`. */
export function raiseForCheck(plan: Plan, check: Check, emit: Emitter, input?: Code): Code {
  const given = check.received?.();
  const received = given && emit.target.live(plan) ? js`"" + ${given}` : given;
  return raise(plan, emit, check.label, { input, received });
}

/** The statements of an action that is a simple check, and the condition under which they run. */
export function inlineCheck(
  plan: Plan,
  types: number,
  emit: Emitter,
): [fails: Code, raise: Code] | undefined {
  const { target, program } = emit;
  const live = target.live(plan);
  const isRule = plan.type === 'rule';
  const paths = isRule ? partialPathsOf(plan.args.expression) : plan.args.paths;
  const isPartial = isRule ? (paths as unknown[]).length > 0 : plan.type === 'partial_check';
  const check = checkOf(plan, subject(CURRENT, isPartial ? ANY_TYPE : types), emit);
  // Valibot builds the issue, unless that would call a callback for the second time.
  if (!check || (live && plan.calls && plan.type !== 'check' && !isRule)) return undefined;
  const applies = isPartial
    ? js`(dataset.typed || ${program.helper(isPartlyTyped)}(dataset, ${target.value(paths)}))`
    : js`dataset.typed`;
  const fails = and(applies, not(check.passes));
  if (live && (isRule || !plan.calls) && !isWordedAlike(check, types))
    return [fails, js`${target.ownRun(plan)}(dataset, config);`];
  if (isRule) return [fails, raiseForRule(plan, isPartial, emit)];
  const report = raiseForCheck(plan, check, emit);
  return [fails, plan.type === 'guard' ? js`${[report, js`dataset.typed = false;`]}` : report];
}

function validate(step: Plan, types: number, emit: Emitter): Code {
  const goesOn = emit.target.lean
    ? TRUE
    : js`!(dataset.issues && (config.abortEarly || config.abortPipeEarly))`;
  const check = inlineCheck(step, types, emit);
  if (check) return when(and(goesOn, check[0]), check[1]);
  return when(goesOn, js`dataset = ${emit.run(step)};`);
}

function transform(step: Plan, emit: Emitter): Code {
  const stop = js`dataset.typed = false;
    ${DONE}`;
  const inline = step.item.kind === 'schema' ? undefined : transformationOf(step, emit);
  return js`${[when(js`dataset.issues`, stop), inline ?? js`dataset = ${emit.run(step)};`]}`;
}

function staysString(step: Plan, types: number): boolean {
  const isTransformation = step.item.kind === 'transformation' && step.type !== 'opaque';
  return types === STRING && isTransformation && traitsOf(step).gives === 'string';
}

export const pipe: ParserRule = ({ parts }, emit) => {
  let types = ANY_TYPE;
  const statements = parts.steps.map((step, index) => {
    const { kind } = step.item;
    const isValidation = kind !== 'schema' && kind !== 'transformation';
    const code = !index
      ? js`dataset = ${emit.run(step)};`
      : isValidation
        ? validate(step, types, emit)
        : transform(step, emit);
    if (step.output === Output.changed) types = staysString(step, types) ? STRING : ANY_TYPE;
    else if (kind === 'schema') types = typesOf(step);
    return code;
  });
  return js`${[...statements, DONE]}`;
};
