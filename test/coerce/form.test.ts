import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromJsonSchema, fromValibot, rule, toJsonSchema, toValibot } from '../../src/index.ts';
import { coerce } from '../../src/utils.ts';
import { expectAllExact } from '../compile/support.ts';
import { expectExact } from '../support/round-trip.ts';
import { coerced, formData, resultOf } from './support.ts';

const { number, string, boolean, date, optional, array, object, literal } = v;
const FAILS = Symbol('fails');

/** The output for the field `a`. */
function fieldOf(schema, query, from = 'form') {
  const { success, output } = v.safeParse(coerced(object({ a: schema }), from), formData(query));
  return success ? output.a : FAILS;
}

test.each([
  ['a=-1.5e2', number(), -150],
  ['a=', number(), FAILS],
  ['a=+', number(), FAILS],
  ['a=0x10', number(), FAILS],
  ['a=1e999', number(), FAILS],
  ['a=1&a=2', number(), FAILS],
  ['a=', optional(number()), undefined],
  ['a=', optional(number(), 5), 5],
  ['a=', v.nullable(number()), null],
  ['a=', v.nullish(number()), undefined],
  ['a=', v.fallback(number(), 7), 7],
  ['a=', string(), FAILS],
  ['a=', optional(v.pipe(string(), v.email())), undefined],
  ['a=', v.union([literal(''), number()]), ''],
  ['a=2', v.picklist([1, 2]), 2],
  ['a=1', v.picklist([1, '1']), '1'],
  ['a=auto', v.union([number(), literal('auto')]), 'auto'],
  ['a=3', v.union([literal('auto'), number()]), 3],
  ['a=12', v.bigint(), 12n],
  ['a=12', v.pipe(string(), v.transform(Number), number()), 12],
  ['a=on', boolean(), true],
  ['a=false', boolean(), false],
  ['a=0&a=1', boolean(), true],
  ['a=maybe', boolean(), FAILS],
  ['', boolean(), false],
  ['', optional(boolean(), true), false],
  ['', optional(literal(true)), undefined],
  ['a=2024-02-29', date(), new Date('2024-02-29T00:00:00Z')],
  ['a=2024-02-29T10:30', date(), new Date('2024-02-29T10:30:00Z')],
  ['a=2024-02-29T10:30:05.5', date(), new Date('2024-02-29T10:30:05.500Z')],
  ['a=2024-02-29T10:30:00-01:00', date(), new Date('2024-02-29T11:30:00Z')],
  ['a=2023-02-29', date(), FAILS],
  ['a=1', date(), FAILS],
  ['', array(number()), []],
  ['', optional(array(number())), undefined],
  ['a=1', array(number()), [1]],
  ['a=1&a=&a=2', array(number()), [1, 2]],
  ['a[]=1&a[]=2', array(number()), [1, 2]],
  ['a[10]=2&a[9]=1&a[99999999999999]=3', array(number()), [1, 2, 3]],
  ['a=1&a=1', v.set(number()), new Set([1])],
  ['a=1', v.union([array(number()), number()]), 1],
  ['a=&a=2', v.tuple([optional(number()), number()]), [undefined, 2]],
  ['a.b=&a.b=2', object({ b: v.tuple([optional(number()), number()]) }), { b: [undefined, 2] }],
  ['a[][b]=1&a[][b]=2', array(object({ b: optional(number()) })), FAILS],
  ['a[1]=x', v.tuple([boolean(), string()]), [false, 'x']],
  ['a[4000000000]=1', v.tupleWithRest([], optional(number())), FAILS],
  ['a[0][b]=1&a[1].b=2&a[2].b=', array(object({ b: number() })), [{ b: 1 }, { b: 2 }]],
  ['a.b.c=1', object({ b: object({ c: number() }) }), { b: { c: 1 } }],
  ['', object({ b: boolean() }), { b: false }],
  ['a.b=', optional(object({ b: string() })), undefined],
  ['', optional(object({ b: string() }), { b: '' }), { b: '' }],
  ['a[x.y]=1', v.record(string(), number()), { 'x.y': 1 }],
  ['a.1=x', v.map(number(), string()), new Map([[1, 'x']])],
])('%j for case %#', (query, schema, output) => {
  expect(fieldOf(schema, query)).toEqual(output);
});

test('a query has no checkboxes', () => {
  expect(fieldOf(boolean(), '', 'query')).toBe(FAILS);
  expect(fieldOf(optional(boolean(), true), '', 'query')).toBe(true);
  expect(fieldOf(boolean(), 'a=false', 'query')).toBe(false);
});

test('a declared name may hold dots and brackets', () => {
  const schema = v.looseObject({
    'page.size': number(),
    'ids[]': array(number()),
    b: array(date()),
  });
  const sent = new URLSearchParams('page.size=1&ids[]=2&x.y=3');
  expect(resultOf(coerced(schema, 'query'), sent)).toEqual({
    'page.size': 1,
    'ids[]': [2],
    'x.y': '3',
    b: [],
  });
});

test('no name reaches a prototype', () => {
  const schema = coerced(v.record(string(), v.record(string(), string())), 'form');
  const names = '__proto__[bad]=1&constructor.bad=1&a[__proto__][bad]=1&b.__proto__=1&c.d=1';
  const output = resultOf(schema, formData(names));
  expect(output.c).toEqual({ d: '1' });
  expect([output.bad, output.a.bad, {}.bad, Object.bad]).toEqual(Array(4).fill(undefined));
});

test('an empty file input is missing, and an empty file is not', () => {
  const schema = coerced(object({ a: optional(v.file()), b: array(v.file()) }), 'form');
  const [none, empty] = [new File([], ''), new File([], 'empty.txt')];
  const data = new FormData();
  data.append('a', none);
  data.append('b', none);
  expect(resultOf(schema, data)).toEqual({ b: [] });
  data.append('b', empty);
  expect(resultOf(schema, data).b.map(({ name }) => name)).toEqual(['empty.txt']);
});

test('a blank form gets the message of each field', () => {
  const schema = object(
    {
      name: string('Name it'),
      email: v.pipe(string(), v.email('No address')),
      age: number('No age'),
      size: v.picklist(['s'], 'Pick one'),
      terms: literal(true, 'Accept them'),
      tags: v.pipe(array(string()), v.minLength(1, 'Tag it')),
      home: object({ city: v.pipe(string(), v.trim(), v.nonEmpty('No city')) }),
      other: number(),
    },
    'Required',
  );
  expect(resultOf(coerced(schema, 'form'), formData('name=&email=&age=&home.city='))).toEqual([
    'name: Name it',
    'email: No address',
    'age: No age',
    'size: Pick one',
    'terms: Accept them',
    'tags: Tag it',
    'home.city: No city',
    'other: Required',
  ]);
});

test('a check of some fields runs on their values, though another field fails', () => {
  const schema = v.pipe(
    object({ age: number('No age'), from: date(), to: date() }),
    v.forward(
      v.partialCheck([['from'], ['to']], ({ from, to }) => +from < +to, 'Too early'),
      ['to'],
    ),
  );
  const sent = formData('age=x&from=2024-01-02&to=2024-01-01');
  expect(resultOf(coerced(schema, 'form'), sent)).toEqual(['age: No age', 'to: Too early']);
});

test.each([
  ['rows[0].n=&rows[0].m=&rows[1].n=x&rows[1].m=x', ['rows.1.n', 'rows.1.m']],
  ['rows.3.n=x&rows.7.n=1&rows.1700000000000.m=1', ['rows.3.n', 'rows.1700000000000.n']],
  ['rows[2].n=1&rows[2].tags[]=&rows[2].tags[]=x', ['rows.2.tags.1']],
  ['rows[0].n=&rows[1].n=2&rows[1].m=1', ['rows.1.m']],
  ['mixed[0]=&mixed[4]=-1', ['mixed.4']],
])('an issue of %s lands on the row that was sent', async (query, paths) => {
  const row = v.pipe(
    object({ n: number(), m: optional(number()), tags: array(number()) }),
    rule(['<', ['field', 'n'], ['field', 'm']], { path: ['m'] }),
  );
  const mixed = optional(v.union([array(v.pipe(number(), v.minValue(0))), number()]));
  const schema = coerced(object({ rows: array(row), mixed }), 'form');
  const sent = new URLSearchParams(query);
  expect(v.safeParse(schema, sent).issues.map(v.getDotPath)).toEqual(paths);
  await expectExact(schema, [sent]);
  await expectAllExact(schema, [sent]);
});

test('a variant finds its option by a number or a checkbox', () => {
  const One = object({ kind: literal(1, 'One'), n: number('No n') });
  const byNumber = coerced(v.variant('kind', [One, object({ kind: literal(2) })]), 'form', { One });
  expect(resultOf(byNumber, formData('kind=1&n=2'))).toEqual({ kind: 1, n: 2 });
  expect(resultOf(byNumber, formData('kind=1'))).toEqual(['n: No n']);
  const options = [
    object({ on: literal(true) }),
    object({ on: literal(false), n: number('No n') }),
  ];
  const byBox = coerced(v.variant('on', options), 'form');
  expect(resultOf(byBox, formData('on=on'))).toEqual({ on: true });
  expect(resultOf(byBox, formData(''))).toEqual(['n: No n']);
});

test('an async form is read', async () => {
  const tags = v.arrayAsync(v.pipeAsync(number()));
  const schema = coerced(v.objectAsync({ tags, none: tags }), 'form');
  expect(await v.parseAsync(schema, formData('tags=1'))).toEqual({ tags: [1], none: [] });
});

const integer = { type: 'integer' };

test.each([
  [{ properties: { a: { allOf: [integer, { minimum: 2 }] } } }, 'a=2', { a: 2 }, 'a=1'],
  [{ properties: { a: { oneOf: [integer, { enum: ['x'] }] } } }, 'a=2', { a: 2 }, 'a=y'],
  [{ properties: { a: { ...integer, not: { const: 1 } } } }, 'a=2', { a: 2 }, 'a=1'],
  [{ patternProperties: { '^n': integer } }, 'n1=2', { n1: 2 }, 'n1=x'],
  [
    { allOf: [{ properties: { a: integer } }, { properties: { b: integer }, required: ['a'] }] },
    'a=1&b=2',
    { a: 1, b: 2 },
    'b=2',
  ],
  [
    { oneOf: ['a', 'b'].map((key) => ({ properties: { [key]: integer }, required: [key] })) },
    'b=1',
    { b: 1 },
    'a=1&b=1',
  ],
  [
    { dependentSchemas: { a: { properties: { n: { ...integer, minimum: 2 } } } } },
    'a=x&n=2',
    { a: 'x', n: 2 },
    'a=x&n=1',
  ],
])('the imported schema %j reads a query', (json, query, output, wrong) => {
  const schema = toValibot(coerce(fromJsonSchema({ type: 'object', ...json }), { from: 'query' }));
  expect(resultOf(schema, new URLSearchParams(query))).toEqual(output);
  expect(v.is(schema, new URLSearchParams(wrong))).toBe(false);
});

test('JSON Schema says which fields a form may leave out', () => {
  const schema = object({ age: number('No age'), agreed: boolean() });
  expect(toJsonSchema(coerce(fromValibot(schema), { from: 'form' }))).toMatchObject({
    properties: { age: { type: 'number' }, agreed: { type: 'boolean', default: false } },
    required: ['age'],
  });
});

test.each(['form', 'query'])('a %s may have a list for every name', (from) => {
  const schema = coerced(
    object({
      limit: optional(number(), 20),
      page: v.fallback(number(), 1),
      q: string(),
      tags: array(string()),
      home: object({ floor: number() }),
      by: v.variant('kind', [object({ kind: literal('day'), on: date() })]),
    }),
    from,
  );
  const rest = 'page=2&tags=a&home.floor=3&by[kind]=day&by[on]=2030-05-01';
  for (const query of ['limit=5&q=a', 'limit=&q=a&tags=b', 'limit=1&limit=2&q=a', 'q=']) {
    const sent = new URLSearchParams(`${query}&${rest}`);
    const lists = Object.fromEntries([...sent.keys()].map((name) => [name, sent.getAll(name)]));
    expect(resultOf(schema, lists)).toEqual(resultOf(schema, sent));
  }
  expect(resultOf(coerced(object({ limit: number() }), from), { limit: ['5'] })).toEqual({
    limit: 5,
  });
});

test.each([v.unknown(), v.custom(Array.isArray), v.union([number(), array(string())])])(
  'a list of one text stays a list for $type',
  (a) => {
    const schema = coerced(object({ a, limit: number() }), 'query');
    expect(resultOf(schema, { a: ['1'], limit: ['5'] })).toEqual({ a: ['1'], limit: 5 });
  },
);
