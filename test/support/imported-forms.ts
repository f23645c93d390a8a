import * as v from 'valibot';
import { fromValibot, type SerializedSchema, toCode, toValibot } from '../../src/index.ts';

/** Each way from a document to a schema, after a trip through JSON. */
export function waysOf(document: SerializedSchema): [name: string, schema: v.GenericSchema][] {
  const stored = JSON.parse(JSON.stringify(document));
  const decoded = toValibot(stored);
  const printed = new Function('v', `"use strict"; return ${toCode(stored)}`)(v);
  return [
    ['toValibot', decoded],
    ['toCode', printed],
    ['fromValibot of toValibot', toValibot(fromValibot(decoded))],
    ['fromValibot of toCode', toValibot(fromValibot(printed))],
  ];
}

/** Whether an output holds all of its input. It may hold defaults besides. */
export function keeps(output: unknown, input: unknown): boolean {
  if (typeof input !== 'object' || !input) return Object.is(output, input);
  if (typeof output !== 'object' || !output) return false;
  if (Object.getPrototypeOf(output) !== Object.getPrototypeOf(input)) return false;
  if (Array.isArray(input) && (output as unknown[]).length !== input.length) return false;
  return Object.entries(input).every(
    ([key, value]) => Object.hasOwn(output, key) && keeps(Reflect.get(output, key), value),
  );
}

/** What is wrong with how some schemas treat a value, if anything. */
export function faultsOf(ways: ReturnType<typeof waysOf>, data: unknown, valid: boolean): string[] {
  return ways.flatMap(([name, schema]) => {
    const { success, output } = v.safeParse(schema, data);
    if (success !== valid || v.is(schema, data) !== valid)
      return `${name} ${valid ? 'rejects' : 'accepts'} it`;
    return success && !keeps(output, data) ? `${name} loses data` : [];
  });
}
