import { copierOf } from '../analysis/notices.ts';
import { type Plan, rowsFor, TUPLE_TYPES } from '../analysis/plan.ts';
import { ARRAY } from '../analysis/value-types.ts';
import { and, block, type Code, js, NOTHING, or, TRUE, when } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { findDuplicate, keysAsText } from '../emit/helpers.ts';
import { ITEM, subject as subjectOf, VALUE } from '../emit/names.ts';
import { uses, withConstant } from '../emit/variables.ts';
import { callGuard, demand, demandOf, parseInGuard } from './functions.ts';
import { type GuardRule, hasType, isInstance } from './leaves.ts';

function demandItems(item: Plan | undefined, start: number, emit: Emitter): Code {
  const test = emit.test(item ?? [], subjectOf(ITEM));
  if (test === TRUE) return NOTHING;
  return js`for (let index = ${start}; index < value.length; index++) ${block(demandOf(js`value[index]`, test))}`;
}

const tuple: GuardRule = ({ type, parts: { items, rest } }, subject, emit) => {
  const body = items.map((item, index) =>
    demandOf(js`value[${index}]`, emit.test(item, subjectOf(ITEM))),
  );
  body.push(demandItems(rest, items.length, emit));
  const fits = type === 'strict_tuple' ? js`value.length <= ${items.length}` : TRUE;
  return and(hasType(subject, ARRAY), callGuard(emit, subject, body, fits));
};

/** An expression: how many items of an array pass a schema. */
export function countMatches(item: Plan, array: Code, emit: Emitter): Code {
  const isMatch = emit.test(item, subjectOf(ITEM));
  const count = emit.program.declare(
    'count',
    [VALUE],
    js`let count = 0;
    for (let index = 0; index < value.length; index++) {
      ${withConstant(ITEM, js`value[index]`, when(isMatch, js`count++;`))}
    }
    return count;`,
  );
  return js`${count}(${array})`;
}

/** An expression: the index of the first item that equals an earlier one, or -1. */
export function firstDuplicate(array: Code, { program, target }: Emitter): Code {
  return js`${program.helper(findDuplicate)}(${array}, ${target.runtime('canonicalJson')})`;
}

/** Items whose keys tell them apart also differ as copies. Only for the others are the copies made. */
const uniqueItems: GuardRule = (plan, { code }, emit) => {
  const [isShort, differ] = [js`${code}.length < 2`, js`${firstDuplicate(code, emit)} < 0`];
  const copier = copierOf(plan);
  if (!copier) return or(isShort, differ);
  const { program } = emit;
  const keysDiffer = js`${program.helper(findDuplicate)}(${code}, ${program.helper(keysAsText)}) < 0`;
  // This is so rare that it is not worth the time to write a parser.
  const live = emit.target.live(copier);
  const result = live
    ? js`${live}["~run"]({ value: ${code} }, {})`
    : parseInGuard(copier, code, emit);
  const copies = js`${result}.value`;
  return or(isShort, keysDiffer, and(differ, js`${firstDuplicate(copies, emit)} < 0`));
};

/** Arrays, tuples, maps and sets, and the actions on items. */
export const COLLECTIONS: Readonly<Record<string, GuardRule>> = {
  ...rowsFor(TUPLE_TYPES, tuple),
  array: ({ parts }, subject, emit) =>
    and(hasType(subject, ARRAY), callGuard(emit, subject, [demandItems(parts.item, 0, emit)])),
  set: ({ parts }, subject, emit) => {
    const check = demand(emit.test(parts.value, subjectOf(ITEM)));
    const loop = check.text ? js`for (item of value) ${check}` : NOTHING;
    return and(isInstance(subject.code, js`Set`), callGuard(emit, subject, [loop]));
  },
  map: ({ parts }, subject, emit) => {
    const checks = [parts.key, parts.value].map((part, index) =>
      demandOf(js`entry[${index}]`, emit.test(part, subjectOf(ITEM))),
    );
    const body = js`${checks}`;
    const loop = body.text
      ? js`for (const ${uses(body, ITEM) ? js`entry` : js`_`} of value) ${block(body)}`
      : NOTHING;
    return and(isInstance(subject.code, js`Map`), callGuard(emit, subject, [loop]));
  },
  contains: ({ args, parts }, subject, emit) => {
    const { min = 1, max } = args as { min?: number; max?: number };
    const fits = and(js`count >= ${min}`, max === undefined ? TRUE : js`count <= ${max}`);
    return callGuard(
      emit,
      subject,
      [js`const count = ${countMatches(parts.item, js`value`, emit)};`],
      fits,
    );
  },
  unique_items: uniqueItems,
};
