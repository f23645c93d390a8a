import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { nest } from '../support/documents.ts';
import { refusal } from '../support/round-trip.ts';
import { load, objectOf, ref, text } from './support.ts';

const keyed = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, make(index)]));

/** Definitions that each refer to the next. */
const chain = (count, wrap) => ({
  ...ref('k0'),
  $defs: {
    ...keyed(count, (index) => wrap(ref(`k${index + 1}`), index)),
    [`k${count}`]: { type: 'object' },
  },
});

const endless = [];
endless.push(endless);

test.each([
  ['100,000 levels', nest(100_000, (items) => ({ items })), {}, 'depth'],
  ['a const of 100,000 levels', { const: nest(100_000, (item) => [item]) }, {}, 'depth'],
  ['a default that holds itself', objectOf({ a: { default: endless } }), {}, 'depth'],
  ['examples that unfold 2^40 times', { examples: nest(40, (item) => [item, item]) }, {}, 'nodes'],
  [
    '2^40 ways to evaluate a key',
    { ...nest(40, (option) => ({ anyOf: [option, option] })), unevaluatedProperties: false },
    { nodes: 10_000 },
    'nodes',
  ],
  ['more levels than asked for', nest(4, (items) => ({ items })), { depth: 4 }, 'depth'],
  ['more nodes than asked for', objectOf(keyed(100, () => ({}))), { nodes: 50 }, 'nodes'],
  ['more text than asked for', { description: 'a'.repeat(101) }, { size: 100 }, 'size'],
  ['a pattern, if those are refused', { pattern: '(a+)+$' }, { regex: false }, 'regex'],
  [
    'a pattern for keys, if those are refused',
    { patternProperties: { a: {} } },
    { regex: false },
    'regex',
  ],
])('refuses %s', (_, json, limits, name) => {
  const { code, message } = refusal(() => fromJsonSchema(json, { limits }));
  expect(code).toBe('limit_exceeded');
  expect(message).toContain(`limits.${name}`);
  expect(message.length).toBeLessThan(600);
});

test('what is within the depth limit gives a document that loads', () => {
  const schema = load(nest(499, (a) => objectOf({ a }, { not: { type: 'null' } })));
  expect(
    [text.type, 1].map((leaf) =>
      v.is(
        schema,
        nest(499, (a) => ({ a }), leaf),
      ),
    ),
  ).toEqual([true, false]);
  const value = nest(490, (item) => [item], 1);
  expect(v.is(load({ const: value }), value)).toBe(true);
});

test.each([
  ['properties', (inner) => objectOf({ a: inner, b: inner })],
  ['allOf', (inner) => ({ allOf: [inner, inner], minLength: 1 })],
  ['anyOf', (inner) => ({ anyOf: [inner, inner], minLength: 1 })],
  ['oneOf', (inner) => ({ oneOf: [inner, { not: inner }] })],
])('a schema that is reused 2^40 times through %s stays small', (_, wrap) => {
  const shared = objectOf({
    x: { allOf: [nest(40, wrap, { ...text, minLength: 3 })], default: 'a' },
  });
  for (const json of [shared, chain(40, wrap)]) {
    const document = fromJsonSchema(json);
    expect(JSON.stringify(document).length).toBeLessThan(40_000);
    expect(toValibot(document).kind).toBe('schema');
  }
});

test.each([
  ['aliases', (next) => next],
  ['properties', (next) => objectOf({ next })],
])('a chain of 10,000 %s needs no stack', (_, wrap) => {
  const schema = toValibot(fromJsonSchema(chain(10_000, wrap)), { limits: { depth: Infinity } });
  expect([v.is(schema, {}), v.is(schema, 1)]).toEqual([true, false]);
});

test('long inheritance is merged only while that is cheap, and stays exact', () => {
  const inherit = (count) =>
    chain(count, (next, index) => ({ allOf: [next, objectOf({ [`p${index}`]: text })] }));
  const [small, large] = [400, 1600].map((count) => fromJsonSchema(inherit(count)));
  expect(JSON.stringify(large).length).toBeLessThan(4 * JSON.stringify(small).length);
  const schema = toValibot(small);
  expect(
    [{ p0: 'a', p399: 'a' }, { p0: 1 }, { p399: 1 }].map((input) => v.is(schema, input)),
  ).toEqual([true, false, false]);
});

test('with regex: false, formats are still checked, by patterns that are not the schema’s', () => {
  const document = fromJsonSchema({ format: 'hostname' }, { limits: { regex: false } });
  expect(['a.b', '-'].map((input) => v.is(toValibot(document), input))).toEqual([true, false]);
});
