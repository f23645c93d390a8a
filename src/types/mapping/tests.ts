import { ifThenElse, type JsonSchema, NOTHING } from './json-schema.ts';

/** A question about a value: the schemas of the values for which the answer is yes, and no. */
export interface Test {
  readonly yes: JsonSchema;
  readonly no: JsonSchema;
}

export const ALL: Test = { yes: {}, no: NOTHING };

export function testOf(schema: JsonSchema): Test {
  return { yes: schema, no: { not: schema } };
}

export function opposite({ yes, no }: Test): Test {
  return { yes: no, no: yes };
}

const takesAll = (schema: JsonSchema): boolean => !Object.keys(schema).length;

export function both(tests: readonly Test[]): Test {
  const open = tests.filter(({ yes }) => !takesAll(yes));
  const last = open.pop();
  if (!last || !open.length) return last ?? ALL;
  const earlier = open.map(({ yes }) => yes);
  const condition = earlier.length > 1 ? { allOf: earlier } : (earlier[0] as JsonSchema);
  return { yes: { allOf: [...earlier, last.yes] }, no: ifThenElse(condition, last.no) };
}

export function either(tests: readonly Test[]): Test {
  const open = tests.filter(({ no }) => !takesAll(no));
  if (open.length < 2) return open[0] ?? opposite(ALL);
  return { yes: { anyOf: open.map(({ yes }) => yes) }, no: { allOf: open.map(({ no }) => no) } };
}

/** A test of the value at a key. `whenMissing` is its answer for an object without that key. */
export function atKey(
  key: string,
  test: Test,
  { whenMissing, isObject }: { whenMissing: boolean; isObject: boolean },
): Test {
  const about = (schema: JsonSchema, isRequired: boolean): JsonSchema => ({
    ...(!takesAll(schema) && { properties: { [key]: schema } }),
    ...(isRequired && { required: [key] }),
  });
  const yes = about(test.yes, !whenMissing);
  if (!isObject) return testOf({ type: 'object', ...yes });
  return { yes, no: takesAll(test.yes) ? { not: yes } : about(test.no, whenMissing) };
}
