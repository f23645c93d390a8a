import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile/index.ts';
import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { matches } from '../../src/runtime/conditions.ts';
import { uniqueItems } from '../../src/runtime/items.ts';
import { jsonObject } from '../../src/runtime/json-object.ts';
import { dictionary } from '../support/dictionary.ts';
import { expectAllExact } from './support.ts';

// The code for an object depends on its shape. Each form is held to Valibot's results.

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const load = (json) => toValibot(fromJsonSchema(json));
const text = { type: 'string' };

/** Objects that have the key `a` in each way, beside some others. */
const waysToHave = (others) =>
  ['x', 1, undefined].flatMap((value) => [
    { a: value, ...others },
    Object.assign(Object.create({ a: value }), others),
    Object.defineProperty({ ...others }, 'a', { value }),
    Object.defineProperty({ ...others, extra: 1 }, 'a', { value }),
  ]);

describe('the keys of a JSON object', () => {
  test.each([0, 2, 3, 13])('are own and listed, beside %i optional ones', async (count) => {
    const optional = Object.fromEntries(range(count, (index) => [`k${index}`, text]));
    const properties = { ...optional, a: { pattern: '^x|y', ...text }, b: text };
    for (const required of [['b'], ['a', 'b']]) {
      for (const additionalProperties of [true, false]) {
        const schema = load({ type: 'object', properties, required, additionalProperties });
        await expectAllExact(schema, [...waysToHave({ b: 'x' }), { a: 'x' }, { b: 'x', k0: 1 }]);
      }
    }
  });

  test.each([[['a']], [['b']], [[]]])(
    'serve later conditions if %j are required',
    async (required) => {
      const isX = { properties: { a: { const: 'x' } } };
      const schema = load({
        type: 'object',
        required,
        allOf: [
          JSON.parse(`{ "if": ${JSON.stringify(isX)}, "then": { "required": ["c"] } }`),
          { not: { required: ['a', 'd'] } },
        ],
        dependentSchemas: { a: { properties: { b: text } } },
      });
      await expectAllExact(
        schema,
        [{ b: 1 }, { b: 'x', c: 1 }, { b: 'x', d: 1 }].flatMap(waysToHave),
      );
    },
  );

  test('are tested by name even where that cannot be settled beforehand', async () => {
    const name = v.pipe(v.string(), v.maxLength(1, dictionary.wording));
    const schema = v.pipe(
      jsonObject(v.looseObject({ a: v.optional(v.number()), long: v.optional(v.number()) })),
      matches(jsonObject(v.record(name, v.unknown()))),
    );
    await expectAllExact(schema, [{}, { a: 1 }, { long: 1 }, { other: 1 }]);
  });
});

describe('an output', () => {
  const ENTRIES = {
    required: v.number(),
    optional: v.optional(v.number()),
    defaulted: v.optional(v.number(), 0),
    rescued: v.fallback(v.number(), 0),
  };

  test.each([
    'required optional required optional optional required',
    'optional optional required',
    'defaulted rescued optional required',
  ])('has the keys that are there, in order: %s', async (names) => {
    const keys = ['b', '1', 'a b', 'z', 'toString', 'a'];
    const entries = names.split(' ').map((name, index) => [keys[index], ENTRIES[name]]);
    const inputs = range(2 ** entries.length, (flags) =>
      Object.fromEntries(entries.filter((_, at) => flags & (1 << at)).map(([key]) => [key, 1])),
    );
    inputs.push(...entries.map(([key]) => ({ ...inputs.at(-1), [key]: 'wrong' })));
    await expectAllExact(v.object(Object.fromEntries(entries)), inputs);
    await expectAllExact(jsonObject(v.looseObject(Object.fromEntries(entries))), inputs);
  });

  test('may have more keys than one literal takes', async () => {
    const row = Object.fromEntries(range(33, (index) => [`k${index}`, index]));
    const schema = v.object(v.entriesFromList(Object.keys(row), v.number()));
    const faults = ['k0', 'k29', 'k30', 'k32'].flatMap((key) => {
      const { [key]: _, ...others } = row;
      return [others, { ...row, [key]: null }];
    });
    await expectAllExact(schema, [row, ...faults]);
  });

  test('of nested objects and lists gives each issue its own path', async () => {
    const Line = v.object({ count: v.pipe(v.number(), v.minValue(1)) });
    const schema = v.object({
      first: v.string(),
      lines: v.nullish(v.array(v.array(Line))),
      byName: v.pipe(v.record(v.string(), v.optional(Line)), v.description('Lines')),
    });
    const lines = [{ count: 0 }, { count: 1 }, {}, null];
    await expectAllExact(schema, [
      { first: 'a', lines: null, byName: { a: undefined, b: { count: 1 } } },
      { first: 1, lines: [lines, 1, lines], byName: { ...lines } },
      { first: 'a', lines: [[], [{ count: 0 }]], byName: 1 },
    ]);
  });
});

describe('unique items are compared as the schema before gives them', () => {
  const dates = [new Date(0), new Date(1)];
  const object = { type: 'object' };
  const inputs = [dates, [dates[0], new Date(0)], [{ a: 1 }, { a: 2 }], [{}, {}]].flatMap(
    (items) => [
      items,
      items.map((at) => ({ at })),
      [...items, ...range(24, (index) => ({ index }))],
    ],
  );

  test.each([
    ['as they are', { type: 'array' }, true],
    ['as copies, which hold no time', { type: 'array', items: object }, false],
  ])('%s', async (_, list, verdict) => {
    const schema = load({ ...list, uniqueItems: true });
    expect(compile(schema).is(dates)).toBe(verdict);
    await expectAllExact(schema, inputs);
  });

  test('wherever the copy and the comparison stand', async () => {
    const Copies = v.array(jsonObject(v.looseObject({})));
    const Unique = v.pipe(v.array(v.unknown()), uniqueItems());
    const holding = (list) => jsonObject(v.looseObject({ list }));
    const nested = { type: 'array', items: { ...object, properties: { at: object } } };
    await expectAllExact(load({ ...nested, uniqueItems: true }), inputs);
    await expectAllExact(v.pipe(Copies, matches(Unique)), inputs);
    await expectAllExact(
      v.pipe(holding(Copies), matches(holding(Unique))),
      inputs.map((list) => ({ list })),
    );
  });
});
