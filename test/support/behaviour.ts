import * as v from 'valibot';
import { expect } from 'vitest';
import { runCommonJs } from './common-js.ts';

/** Parse settings under which two schemas have to agree. */
export const configs = [{}, { abortEarly: true }, { abortPipeEarly: true, lang: 'de' }];

function describeIssue({ kind, type, message, expected, received, lang, path, issues }) {
  return {
    kind,
    type,
    message,
    expected,
    received,
    lang,
    path: path?.map((step) => [step.type, step.origin, step.key]),
    issues: issues?.map(describeIssue),
  };
}

/** A value in a form whose equality also covers the order of keys. */
export function ordered(value, depth = 0) {
  const inner = (member) => ordered(member, depth + 1);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || !value || depth > 20) return value;
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Map || value instanceof Set)
    return [value.constructor.name, inner([...value])];
  const prototype = Object.getPrototypeOf(value);
  if (prototype && prototype !== Object.prototype) return value;
  return { bare: !prototype, entries: Object.entries(value).map(inner) };
}

/** Some actions change their input in place. */
function fresh(input) {
  return Array.isArray(input) ? input.map(fresh) : input;
}

/** All that a caller can see of one parse. */
export async function outcome(schema, input, config = {}) {
  try {
    const parse = schema.async ? v.safeParseAsync : v.safeParse;
    const { success, typed, output, issues } = await parse(schema, fresh(input), config);
    // `args` and `returns` show only when the function is called.
    const calls = typeof output === 'function' ? await callsOf(output) : undefined;
    return { success, typed, output: ordered(output), issues: issues?.map(describeIssue), calls };
  } catch (error) {
    return { thrown: error.constructor.name };
  }
}

function callsOf(output) {
  const attempt = async (argument) => output(argument);
  return Promise.all(['a', 1].map((argument) => attempt(argument).catch((error) => error.message)));
}

async function outcomes(schema, inputs) {
  const all = [];
  for (const input of inputs) {
    for (const config of configs)
      all.push({ input, config, ...(await outcome(schema, input, config)) });
  }
  return all;
}

/** Asserts that each copy does what the original does, on every input and under every config. */
export async function expectSameBehaviour(original, copies, inputs) {
  const expected = await outcomes(original, inputs);
  for (const copy of [copies].flat()) {
    expect(copy.async).toBe(original.async);
    expect(await outcomes(copy, inputs)).toEqual(expected);
  }
}

/** A document after a stay in a store that, like `jsonb`, reorders the keys of objects. */
export function throughStore(document) {
  return JSON.parse(JSON.stringify(document), (_, value) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).reverse())
      : value,
  );
}

/** Evaluates the result of `toCode`. */
export function evaluateCode(code, dictionary = undefined, valibot = v) {
  return new Function('v', 'dictionary', `"use strict"; return ${code}`)(valibot, dictionary);
}

/** Evaluates a CommonJS module that may require Valibot and a dictionary. */
export function evaluateModule(code, dictionary = undefined) {
  const require = (specifier) => (specifier === 'valibot' ? v : dictionary);
  return runCommonJs(`"use strict"; ${code}`, require);
}
