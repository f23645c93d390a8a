import { printCondition } from '../../codegen/rules/condition.ts';
import { Level, primary, within } from '../../codegen/rules/source.ts';
import { certainOf } from '../analysis/certain.ts';
import type { Plan } from '../analysis/plan.ts';
import { type Code, call, js, printed, unnarrowed } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { INPUT } from '../emit/names.ts';
import { raise } from '../parser/parts.ts';

/** A condition: a rule holds for a value that `parts.source`, if it has one, has given. */
export function holds({ args, parts }: Plan, value: Code, { target, program }: Emitter): Code {
  const used = [INPUT];
  const use = (code: Code): string => {
    used.push(code);
    return code.text;
  };
  const { text } = printCondition(args.expression, certainOf(parts.source), {
    widen: (source) => primary(unnarrowed(printed(within(Level.primary, source))).text),
    global: (name) => name,
    helper: (name) => use(target.runtime(name)),
    value: (constant) => use(target.value(constant)),
  });
  const condition = printed(text, text.includes(INPUT.text) ? used : used.slice(1));
  return call(program.declare('holds', [INPUT], js`return ${condition};`), value);
}

/** A statement that raises the issue of the `partialCheck` or `check` that a rule behaves as. */
export function raiseForRule(plan: Plan, isPartial: boolean, emit: Emitter): Code {
  const keys = plan.args.path as unknown[] | undefined;
  const path = keys?.length
    ? js`${emit.target.runtime('forwardedPath')}(dataset.value, ${emit.target.value(keys)})`
    : undefined;
  const item = { ...plan.item, type: isPartial ? 'partial_check' : 'check' };
  return raise({ ...plan, item }, emit, 'input', { path });
}
