import type { Plan } from '../analysis/plan.ts';
import { type Code, call, js } from './code.ts';
import type { Emitter } from './emitter.ts';

// The runtime reads every form that data may come in. These read the usual one in a fraction of the
// time, and give nothing for any other.

/** The fields of a form whose values are texts, with no name that is repeated or holds another. */
const flatFields = (): Code => js`function flatFields(input: any) {
  const isPosted = typeof input?.getAll === "function";
  if (!isPosted && Object.prototype.toString.call(input) !== "[object Object]") return undefined;
  const fields: any = {};
  let blanks: any;
  for (const [name, text] of isPosted ? input : Object.entries(input)) {
    if (typeof text !== "string" || name in fields || blanks?.has(name) || /[.[]/.test(name)) return undefined;
    if (text) fields[name] = text;
    else (blanks ??= new Set()).add(name);
  }
  return fields;
}`;

/** The date of a text as `toISOString` writes it, with or without milliseconds. */
const isoDate = (): Code => js`function isoDate(text: any) {
  if (typeof text !== "string" || !/^[1-9]\d{3}-(?:0[1-9]|1[0-2])-[0-3]\dT[0-2]\d:[0-5]\d:[0-5]\d(?:\.\d{3})?Z$/.test(text)) return undefined;
  const pair = (at: any) => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;
  const year = pair(0) * 100 + pair(2), month = pair(5) - 1, day = pair(8), hour = pair(11);
  const time = Date.UTC(year, month, day, hour, pair(14), pair(17), text.length > 20 ? pair(20) * 10 + text.charCodeAt(22) - 48 : 0);
  return day > 0 && hour < 24 && (day < 29 || time < Date.UTC(year, month + 1)) ? new Date(time) : undefined;
}`;

const SHORTCUTS: Readonly<Record<string, () => Code>> = { object: flatFields, date: isoDate };

/** An expression for the value that a coercion hands to its schema, if there is never a second. */
export function onlyReadingOf(
  { type, args }: Plan,
  input: Code,
  { target, program }: Emitter,
): Code | undefined {
  if (type === 'coerce_parameters') {
    const settings = [args.from, args.layouts].map((setting) => target.value(setting));
    return call(target.runtime('readParameters'), input, ...settings);
  }
  const [to, ...others] = args.to as readonly string[];
  if (to === undefined || others.length) return undefined;
  // A single text is the same to a checkbox, and needs no list.
  const as = to === 'checkbox' ? js`typeof ${input} === "string" ? "boolean" : ${to}` : js`${to}`;
  const read = target.runtime(type === 'coerce_json' ? 'readJsonAs' : 'readFormAs');
  const general = js`${call(read, as, input, ...(args.groups ? [target.value(args.groups)] : []))} ?? ${input}`;
  const shortcut = SHORTCUTS[to];
  return shortcut ? js`${program.helper(shortcut)}(${input}) ?? ${general}` : general;
}

/** An expression for the list of values that a coercion tries its schema on. */
export function readingsOf({ type, args }: Plan, input: Code, { target }: Emitter): Code {
  const read = target.runtime(type === 'coerce_json' ? 'readJson' : 'readForm');
  const lists = args.groups ? [args.to, args.groups] : [args.to];
  return call(read, input, ...lists.map((list) => target.value(list)));
}
