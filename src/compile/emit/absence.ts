import { traitsOf } from '../../types/table.ts';
import type { LiveItem } from '../../valibot/live.ts';
import type { Plan } from '../analysis/plan.ts';
import { and, type Code, call, choose, equals, isCode, js, not, or, truth } from './code.ts';
import type { Emitter } from './emitter.ts';

/** Conditions on an entry, which say what an object does when its key is missing. */
export interface Absence {
  readonly optional: Code;
  readonly hasDefault: Code;
  readonly hasFallback: Code;
}

const isDefined = (value: unknown): Code =>
  isCode(value) ? not(equals(value, undefined)) : truth(value !== undefined);

/** Each is `true` or `false`, except for a schema that a standalone module finds in the dictionary. */
export function absenceOf({ item }: Plan): Absence {
  const optional = isCode(item.optional) ? item.optional : truth(!!traitsOf(item).omissible);
  return {
    optional,
    hasDefault: and(optional, isDefined(item.default)),
    hasFallback: isDefined(item.fallback),
  };
}

/** An expression: a default or a fallback, or its result if it is a function. */
export function substitute(
  item: LiveItem,
  field: 'default' | 'fallback',
  { target }: Emitter,
  ...args: Code[]
): Code {
  const found = item[field];
  if (typeof found !== 'function' && !isCode(found)) return target.value(found);
  const value = target.callback(item, field);
  // A standalone module cannot know beforehand which dictionary entries are functions.
  return choose(equals(js`typeof ${value}`, 'function'), call(value, ...args), value);
}

export function defaultOf({ item }: Plan, emit: Emitter): Code {
  return substitute(item, 'default', emit);
}

/** A condition: an object schema finds a key in its input. Valibot's own also see inherited keys. */
export function isPresent(object: Plan, input: Code, key: Code, { target }: Emitter): Code {
  return object.json ? call(target.runtime('hasKey'), input, key) : js`${key} in ${input}`;
}

/** A condition on the value at a present key. To a JSON object, a required `undefined` is missing. */
export function isGiven(object: Plan, entry: Plan, value: Code): Code {
  const { optional, hasFallback } = absenceOf(entry);
  return or(truth(!object.json), optional, hasFallback, not(equals(value, undefined)));
}
