import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { type SerializedSchema, toCode, toModule, toValibot } from '../../src/index.ts';
import { runCommonJs } from './common-js.ts';

/** What would show that printed code depends on how Valibot works inside. */
export const INTERNALS = /~run|~standard|~types|\bv\._/;

/** The exports of a document's module. */
export function loadModule(document: SerializedSchema): Record<string, v.GenericSchema> {
  return runCommonJs(toModule(document, { module: 'cjs' }), () => v);
}

/** Each way from a document in the plain style to a schema, after a trip through JSON. */
export function plainWaysOf(document: SerializedSchema): [name: string, schema: v.GenericSchema][] {
  const stored = JSON.parse(JSON.stringify(document));
  const code = toCode(stored);
  if (INTERNALS.test(code)) throw new Error(`The code has ${INTERNALS.exec(code)}.`);
  return [
    ['toValibot', toValibot(stored)],
    ['toCode', new Function('v', `"use strict"; return ${code}`)(v)],
    ['toModule', loadModule(stored).schema as v.GenericSchema],
  ];
}

/** Whether an output differs from its input only in the keys of its objects. */
function isFaithful(output: unknown, input: unknown): boolean {
  if (typeof input !== 'object' || !input) return Object.is(output, input);
  if (typeof output !== 'object' || !output) return false;
  if (Array.isArray(input) !== Array.isArray(output)) return false;
  if (Array.isArray(input) && (output as unknown[]).length !== input.length) return false;
  return Object.entries(input).every(
    ([key, value]) => !Object.hasOwn(output, key) || isFaithful(Reflect.get(output, key), value),
  );
}

/** Whether a case has any of the three things through which the manual lets an invalid value pass. */
function mayPass(schema: unknown, data: unknown): boolean {
  const [rules, value] = [JSON.stringify(schema), JSON.stringify(data)];
  const hasSkippedKey = /"(constructor|prototype|__proto__)":/.test(value);
  return value.includes('[') || hasSkippedKey || rules.includes('"oneOf"');
}

/** What is wrong with how the plain forms of a JSON Schema treat a value, if anything. */
export function plainFaultsOf(
  ways: ReturnType<typeof plainWaysOf>,
  { schema, data, valid }: { schema: unknown; data: unknown; valid: boolean },
): string[] {
  const results = ways.map(([name, way]) => ({ name, ...v.safeParse(way, data) }));
  const [first] = results;
  return results.flatMap(({ name, success, output }) => {
    if (success !== first?.success || (success && !isDeepStrictEqual(output, first.output)))
      return `${name} differs from ${first?.name}`;
    if (!valid) return success && !mayPass(schema, data) ? `${name} accepts it` : [];
    if (!success) return `${name} rejects it`;
    return isFaithful(output, data) ? [] : `${name} changes it`;
  });
}
