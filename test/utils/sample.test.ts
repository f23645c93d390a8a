import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import { FORMATS } from '../../src/introspect/sample/scalars.ts';
import { formatKinds } from '../../src/types/formats.ts';
import { createSample } from '../../src/utils.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';
import { refusal } from '../support/round-trip.ts';
import { doubling, post } from './support.ts';

const sampleOf = (schema) => createSample(fromValibot(schema, { dictionary }), { dictionary });

test('passes for every kind, unless a callback or a pattern decides, or nothing can pass', () => {
  const isPattern = (type) => type in formatKinds && type !== 'hash' && !FORMATS[type];
  const decidable = cases.filter(
    ({ name, schema }) =>
      !['never', 'regex'].includes(name) &&
      !isPattern(schema.pipe?.[1].type) &&
      !schema.async &&
      !fromValibot(schema, { dictionary }).dictionary,
  );
  expect(decidable.length).toBeGreaterThan(140);
  const failing = decidable.filter(({ schema }) => !v.is(schema, sampleOf(schema)));
  expect(failing.map(({ name }) => name)).toEqual([]);
});

const Tree = v.union([v.tuple([v.lazy(() => Tree)]), v.null()]);
const List = v.object({
  next: v.nullable(v.lazy(() => List)),
  last: v.optional(v.lazy(() => List)),
});

test.each([
  v.pipe(v.string(), v.startsWith('id_'), v.endsWith('!'), v.length(12)),
  v.pipe(v.string(), v.regex(/^[A-Z]+$/), v.minLength(3)),
  v.pipe(v.string(), v.toNumber(), v.integer()),
  v.pipe(v.optional(v.string(), ''), v.minLength(9)),
  v.pipe(v.number(), v.minValue(18), v.multipleOf(5)),
  v.pipe(v.number(), v.gtValue(0.1), v.ltValue(0.2)),
  v.pipe(v.bigint(), v.gtValue(10n ** 30n)),
  v.pipe(v.date(), v.ltValue(new Date(0))),
  v.pipe(v.set(v.picklist(['a', 'b', 'c'])), v.minSize(3)),
  v.pipe(v.array(v.string()), v.includes('admin')),
  v.pipe(v.object({ a: v.optional(v.null()), b: v.optional(v.null()) }), v.entries(1)),
  v.pipe(v.file(), v.mimeType(['image/png']), v.minSize(4)),
  v.intersect([v.object({ a: v.string() }), v.object({ b: v.number() })]),
  v.union([v.never(), v.boolean()]),
  v.pipe(v.string(), v.check(dictionary.isShort)),
  Tree,
  List,
])('passes case %#', (schema) => {
  expect(v.safeParse(schema, sampleOf(schema)).issues).toBeUndefined();
});

test('is plain, prefers examples and defaults, and ends a recursion', () => {
  const schema = v.object({
    to: v.pipe(v.string(), v.email()),
    city: v.optional(v.pipe(v.string(), v.minLength(2), v.examples(['', 'Oslo']))),
    role: v.optional(v.string(), 'guest'),
    ['__proto__']: v.array(v.boolean()),
  });
  expect(JSON.stringify(sampleOf(schema))).toBe(
    '{"to":"name@example.com","city":"Oslo","role":"guest","__proto__":[true]}',
  );
  expect(createSample(post, { definition: 'Comment' })).toEqual({ text: 'text', replies: [] });
});

test('keeps the first try where nothing passes', () => {
  expect(sampleOf(v.object({ a: v.pipe(v.string(), v.regex(/^(z)q\1$/)) }))).toEqual({ a: 'text' });
});

test('calls no async callback', () => {
  const isFree = () => expect.unreachable();
  const document = fromValibot(v.pipeAsync(v.string(), v.checkAsync(isFree)), {
    dictionary: { isFree },
  });
  expect(createSample(document, { dictionary: { isFree } })).toBe('text');
});

test('refuses a sample that would be huge', () => {
  const many = (item) => v.pipe(v.array(item), v.minLength(1e9));
  expect(refusal(() => createSample(doubling(40))).code).toBe('limit_exceeded');
  expect(refusal(() => sampleOf(many(many(many(v.null()))))).code).toBe('limit_exceeded');
});
