import { type Code, call, js, NOTHING, not, TRUE, when } from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { ITEM, VALUE } from '../emit/names.ts';
import { uses } from '../emit/variables.ts';

/** A statement of a guard that ends it unless a condition holds. */
export function demand(condition: Code): Code {
  return when(not(condition), js`return false;`);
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
  return call(program.declare('is', [VALUE], statements), subject.code);
}

/** Statements that end a guard unless a condition on `item` holds for a value. */
export function demandOf(value: Code, condition: Code): Code {
  return js`${[uses(condition, ITEM) ? js`item = ${value};` : NOTHING, demand(condition)]}`;
}
