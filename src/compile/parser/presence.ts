import type { Plan } from '../analysis/plan.ts';
import { isPresent } from '../emit/absence.ts';
import { type Code, equals, identifier, js, list, NOTHING, not } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { loopOverKeys } from '../emit/key-loop.ts';
import { INPUT } from '../emit/names.ts';
import { BITS } from './output.ts';

/**
 * For each entry of an object, the condition that `input` has its key. To ask for an own key is
 * slow, so a JSON object first notes in `setup`, as bits, which of its keys one loop meets.
 */
export function findPresent(object: Plan, emit: Emitter): { setup: Code; present: Code[] } {
  const keys = (object.parts.entries ?? []).map(([key]) => key);
  if (!object.json || !keys.length || emit.target.lean) {
    return {
      setup: NOTHING,
      present: keys.map((key) => isPresent(object, INPUT, js`${key}`, emit)),
    };
  }
  const wordOf = (index: number): Code => identifier(`present${Math.floor(index / BITS)}`);
  const bitOf = (index: number): number => 1 << (index % BITS);
  const words = keys.flatMap((_, index) => (index % BITS ? [] : js`${wordOf(index)} = 0`));
  const cases = keys.map((key, index) => [key, js`${wordOf(index)} |= ${bitOf(index)};`] as const);
  return {
    setup: js`let ${list(words)};
      ${loopOverKeys(INPUT, cases, NOTHING, emit.program)}`,
    present: keys.map((_, index) => not(equals(js`(${wordOf(index)} & ${bitOf(index)})`, 0))),
  };
}
