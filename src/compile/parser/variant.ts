import * as v from 'valibot';
import type { Plan, VariantCase } from '../analysis/plan.ts';
import { variantTable } from '../analysis/tags.ts';
import { ARRAY, OBJECT } from '../analysis/value-types.ts';
import { absenceOf } from '../emit/absence.ts';
import { type Code, choose, js, member, not, when } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { INPUT, ITEM, KEY, subject } from '../emit/names.ts';
import { switchOn } from '../guard/choices.ts';
import { hasType } from '../guard/leaves.ts';
import { type ParserRule, pathTo, refuse, withInput } from './parts.ts';

/** The discriminator to report when no option fits, and the values that it should have had. */
const blameKey = (): Code => js`function blameKey(input: any, key: any, misses: any) {
  let deepest = 0;
  let expected: any = new Set();
  for (const [depth, other, expects] of misses) {
    if (other !== key && (depth > deepest || (depth === deepest && other in input && !(key in input)))) {
      [deepest, key, expected] = [depth, other, new Set()];
    }
    if (other === key) expected.add(expects);
  }
  const text = [...expected].join(" | ") || "never";
  return [key, expected.size > 1 ? "(" + text + ")" : text];
}`;

function refuseKey(plan: Plan, expected: Code, emit: Emitter): Code {
  const input = js`input[key]`;
  const path = pathTo({ type: 'object', key: KEY, value: input }, emit);
  return refuse(plan, emit, 'type', { input, expected, path });
}

function tryCase({ option, discriminators }: VariantCase, emit: Emitter): Code {
  const attempt = js`const result = ${emit.parse(option, INPUT)};
    if (!best || (!best.typed && result.typed)) best = result;
    if (!best.issues) return best;`;
  return discriminators.reduceRight((selected, [key, entry], depth) => {
    const passes = emit.program.declare(
      'is',
      [ITEM],
      js`return ${emit.test(entry, subject(ITEM))};`,
    );
    const fits = choose(
      js`${key} in input`,
      js`${passes}(${member(INPUT, key)})`,
      absenceOf(entry).optional,
    );
    const miss = js`misses.push([${depth}, ${key}, ${emit.target.text(entry.item.expects)}]);`;
    return when(not(fits), miss, selected);
  }, attempt);
}

/** Options that overlap, nest or have tags that are not plain values are tried one by one. */
function tryEach(plan: Plan, emit: Emitter): Code {
  return js`let best: any;
    const misses: any = [];
    ${plan.parts.cases.map((one) => tryCase(one, emit))}
    if (best) return best;
    const [key, expected] = ${emit.program.helper(blameKey)}(input, ${plan.args.key as string}, misses);
    ${refuseKey(plan, js`expected`, emit)}`;
}

export const variant: ParserRule = (plan, emit) => {
  const table = variantTable(plan);
  const key = plan.args.key as string;
  const expects = plan.parts.cases.map(
    ({ discriminators }) => discriminators[0]?.[1].item.expects as string,
  );
  const body = table
    ? js`${switchOn(
        member(INPUT, key),
        table.map(([values, option]) => [values, js`return ${emit.run(option)};`]),
      )}
      const key = ${key};
      ${refuseKey(plan, emit.target.text(v._joinExpects(expects, '|')), emit)}`
    : tryEach(plan, emit);
  return withInput(plan, hasType(subject(INPUT), OBJECT | ARRAY), emit, () => body);
};
