import { declaredKeys } from '../analysis/installed.ts';
import { type Entry, OBJECT_TYPES, type Plan, restOf, rowsFor } from '../analysis/plan.ts';
import { STRING, typesOf, UNDEFINED } from '../analysis/value-types.ts';
import { absenceOf, defaultOf, isGiven, isPresent } from '../emit/absence.ts';
import {
  and,
  block,
  type Code,
  call,
  choose,
  FALSE,
  js,
  member,
  NOTHING,
  not,
  or,
  TRUE,
  when,
} from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { owns } from '../emit/helpers.ts';
import { ITEM, KEY, subject as subjectOf, VALUE } from '../emit/names.ts';
import { callGuard, demand, demandOf } from './functions.ts';
import { type GuardRule, hasType, isOneOf } from './leaves.ts';

function demandEntry(object: Plan, [key, entry]: Entry, emit: Emitter): Code {
  const { optional, hasDefault, hasFallback } = absenceOf(entry);
  const present = and(
    isPresent(object, VALUE, js`${key}`, emit),
    isGiven(object, entry, member(VALUE, key)),
  );
  const passes = emit.test(entry, subjectOf(ITEM));
  const value =
    hasDefault === FALSE
      ? member(VALUE, key)
      : choose(present, member(VALUE, key), defaultOf(entry, emit));
  const isSeen = hasDefault === TRUE ? TRUE : or(present, hasDefault);
  const mayLack = or(optional, hasFallback);
  if (mayLack === FALSE) {
    // A missing key reads as `undefined`, so to look for it first matters only to a proxy.
    const isImplied = emit.target.lean && !object.json && !(typesOf(entry) & UNDEFINED);
    return js`${[isImplied ? NOTHING : demand(present), demandOf(value, passes)]}`;
  }
  return when(isSeen, demandOf(value, passes), demand(mayLack));
}

/** A condition on `key`: an object takes it for an extra key of `input`. */
export function isExtraKey(object: Plan, input: Code, emit: Emitter): Code {
  const isDeclared = isOneOf(declaredKeys(object), subjectOf(KEY, STRING), emit);
  const seesInherited = object.type === 'strict_object' && !object.json;
  return and(not(isDeclared), seesInherited ? TRUE : call(emit.program.helper(owns), input, KEY));
}

function demandExtras(object: Plan, emit: Emitter): Code {
  const name =
    object.type === 'record' ? emit.test(object.parts.key, subjectOf(KEY, STRING)) : TRUE;
  const passes =
    object.type === 'strict_object'
      ? FALSE
      : and(name, emit.test(restOf(object) ?? [], subjectOf(ITEM)));
  if (passes === TRUE) return NOTHING;
  return js`for (const key in value) ${block(when(isExtraKey(object, VALUE, emit), demandOf(js`value[key]`, passes)))}`;
}

/** Tests each declared key in turn, as a parse does. */
const inOrder: GuardRule = (object, subject, emit) => {
  const body = (object.parts.entries ?? []).map((entry) => demandEntry(object, entry, emit));
  return and(
    hasType(subject, typesOf(object)),
    callGuard(emit, subject, [...body, demandExtras(object, emit)]),
  );
};

/** Objects and the actions on them, one by one. keys.ts has a quicker way for most JSON objects. */
export const OBJECTS: Readonly<Record<string, GuardRule>> = {
  ...rowsFor(OBJECT_TYPES, inOrder),
  if_key: ({ args, parts }, subject, emit) => {
    const present = call(emit.target.runtime('hasKey'), subject.code, js`${args.key as string}`);
    return or(not(present), emit.test(parts.schema, subject));
  },
};
