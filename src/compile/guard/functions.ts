import type { Plan } from '../analysis/plan.ts';
import { and, type Code, call, js, NOTHING, not, TRUE, when } from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { ITEM, VALUE } from '../emit/names.ts';
import { uses } from '../emit/variables.ts';

/** A statement of a guard that ends it unless a condition holds. */
export function demand(condition: Code): Code {
  return when(not(condition), js`return false;`);
}

/** The statements of the guard that a condition calls with `value`. */
const bodies = /* @__PURE__ */ new WeakMap<Code, Code>();

/** A longer guard takes so long that one more call does not count. */
const LONGEST_COPIED = 3000;

/** A function of `value` that gives a condition. It saves a call by holding the guard that ends it. */
export function guardOf(condition: Code): Code {
  const tests = condition.isConjunction ? (condition.parts as Code[]) : [condition];
  const body = bodies.get(tests.at(-1) as Code);
  if (!body || body.text.length > LONGEST_COPIED) return js`(value) => ${condition}`;
  return js`(value) => {
    ${[demand(and(...tests.slice(0, -1))), body]}
  }`;
}

/** Declares a guard of `value`, and gives the condition that the subject passes it. */
export function callGuard(
  { program }: Emitter,
  subject: Subject,
  body: readonly Code[],
  verdict: Code = TRUE,
): Code {
  if (verdict === TRUE && body.every(({ text }) => !text)) return TRUE;
  const declaration = uses(body, ITEM) ? js`let item: any;` : NOTHING;
  const statements = js`${[declaration, ...body, js`return ${verdict};`]}`;
  const condition = call(program.declare('is', [VALUE], statements), subject.code);
  if (subject.code === VALUE) bodies.set(condition, statements);
  return condition;
}

/** An expression: the result of a whole parse, for a guard that has no other way to its verdict. */
export function parseInGuard(plan: Plan, value: Code, emit: Emitter): Code {
  const config = emit.target.lean ? undefined : emit.program.constant(js`{ abortEarly: true }`);
  return emit.parse(plan, value, config);
}

/** Statements that end a guard unless a condition on `item` holds for a value. */
export function demandOf(value: Code, condition: Code): Code {
  return js`${[uses(condition, ITEM) ? js`item = ${value};` : NOTHING, demand(condition)]}`;
}
