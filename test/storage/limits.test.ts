import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, isSerializedSchema, migrate, toValibot } from '../../src/index.ts';
import { documentOf, doubling, entry, nest, objectOf, ref } from '../support/documents.ts';
import { ast, format1, schema } from '../support/older-documents.ts';
import { attempt, readers } from '../support/readers.ts';
import { refusal } from '../support/round-trip.ts';

const string = { type: 'string' };
const pattern = { tagged: 'regexp', source: '(a+)+$', flags: '' };
const withDefault = (value) =>
  documentOf({ type: 'optional', wrapped: { type: 'any' }, default: value });

const inArray = (item) => ({ type: 'array', item });
const cyclic = inArray(string);
cyclic.item = cyclic;

function chain(length, link) {
  const definitions = Array.from({ length }, (_, at) => [`D${at}`, link(ref(`D${at + 1}`))]);
  return documentOf(ref('D0'), { ...Object.fromEntries(definitions), [`D${length}`]: string });
}

describe('limits', () => {
  test.each([
    ['nodes', () => documentOf(nest(100_000, inArray))],
    ['a value', () => withDefault(nest(100_000, (item) => [item], 0))],
    ['metadata', () => ({ ...documentOf(string), metadata: nest(100_000, (a) => ({ a })) })],
    ['format 1', () => format1(nest(100_000, inArray))],
    ['valibot-ast', () => ast(nest(100_000, (item) => schema('array', { item })))],
    ['a cycle of objects', () => documentOf(cyclic)],
    [
      'references on the same input',
      () => chain(600, (wrapped) => ({ type: 'optional', wrapped })),
    ],
  ])('every function refuses too deep a nesting of %s', (_, make) => {
    const document = make();
    for (const [name, read] of Object.entries(readers)) {
      const { code, message } = refusal(() => read(document));
      expect([code, message.length < 500], name).toEqual(['limit_exceeded', true]);
      expect(message).toContain('limits.depth');
    }
  });

  test.each([
    ['nodes', documentOf(nest(40, (item) => ({ type: 'tuple', items: [item, item] })))],
    ['nodes', format1(nest(40, (item) => ({ type: 'tuple', items: [item, item] })))],
    ['nodes', { ...documentOf(string), metadata: nest(40, (a) => ({ a, b: a })) }],
    ['size', documentOf({ ...string, message: 'a'.repeat(200_000) })],
    ['size', { ...documentOf(string), metadata: { note: 'a'.repeat(200_000) } }],
    ['size', withDefault({ tagged: 'bigint', value: '9'.repeat(20_000) })],
  ])(
    'limits.%s counts shared objects each time, and text wherever it is (%#)',
    (name, document) => {
      const limits = { nodes: 10_000, size: 100_000 };
      expect(refusal(() => migrate(document, { limits })).message).toContain(`limits.${name}`);
    },
  );

  test('can be lowered and raised', () => {
    const document = documentOf(nest(600, inArray));
    const takes = (depth) => isSerializedSchema(document, { limits: { depth } });
    expect([undefined, 600, 601].map(takes)).toEqual([false, false, true]);
    for (const limits of [{ dept: 1 }, { depth: '1' }, { nodes: -1 }, { size: Number.NaN }, 5]) {
      expect(refusal(() => toValibot(document, { limits })).code).toBe('invalid_argument');
    }
  });

  test.each(Object.entries(readers))('%s works at the default depth', (_, read) => {
    const document = documentOf(nest(499, (inner) => objectOf({ inner })));
    expect(attempt(() => read(document)).error).toBeUndefined();
  });

  test.each(Object.entries(readers))('%s refuses what overflows the stack', (_, read) => {
    for (const levels of [2000, 100_000]) {
      const { error } = attempt(() =>
        read(documentOf(nest(levels, inArray)), { limits: { depth: Infinity } }),
      );
      if (error || levels === 100_000) expect(error.code).toBe('limit_exceeded');
    }
  });

  test.each(Object.entries(readers))('%s takes a schema that is reused 2^40 times', (_, read) => {
    const document = doubling(40, (next) => objectOf({ left: next, right: next }));
    expect(attempt(() => read(document)).error).toBeUndefined();
  });

  test('a long chain of definitions and a long list load', () => {
    expect(v.is(toValibot(chain(20_000, inArray)), [[[]]])).toBe(true);
    const options = Array.from({ length: 200_000 }, (_, index) => index);
    expect(v.is(toValibot(documentOf({ type: 'picklist', options })), 199_999)).toBe(true);
  });

  test('a pipe that no call could take is refused', () => {
    const withPipe = (length) =>
      documentOf({ ...string, pipe: Array(length).fill({ type: 'trim' }) });
    expect(v.parse(toValibot(withPipe(50_000)), ' a')).toBe('a');
    expect(refusal(() => toValibot(withPipe(200_000))).code).toBe('limit_exceeded');
  });

  test('unions whose descriptions double with each definition are refused', () => {
    const twice = (next) => ({
      type: 'union',
      options: [next, { type: 'nullable', wrapped: next }],
    });
    expect(refusal(() => toValibot(doubling(40, twice))).code).toBe('limit_exceeded');
  });

  test('apply to JSON Schemas too', () => {
    const deep = nest(100_000, (items) => ({ type: 'array', items }));
    expect(refusal(() => fromJsonSchema(deep)).code).toBe('limit_exceeded');
  });
});

describe('limits.regex', () => {
  const limits = { regex: false };
  test.each([
    documentOf({ ...string, pipe: [{ type: 'regex', requirement: pattern }] }),
    documentOf({ type: 'any', pipe: [{ type: 'pattern_properties', pattern, schema: string }] }),
    format1({ ...string, pattern: pattern.source }),
    ast(
      schema('string', {
        pipe: [{ kind: 'validation', type: 'regex', requirement: { source: 'a', flags: '' } }],
      }),
    ),
  ])("refuses a document's own patterns (%#)", (document) => {
    expect(isSerializedSchema(migrate(document))).toBe(true);
    expect(refusal(() => toValibot(document, { limits })).code).toBe('limit_exceeded');
  });

  test('lets built-in formats and patterns from the dictionary through', () => {
    const pipe = [{ type: 'email' }, { type: 'regex', requirement: entry('own') }];
    const built = toValibot(documentOf({ ...string, pipe }), { limits, dictionary: { own: /^a/ } });
    expect(['a@example.com', 'b@example.com'].map((text) => v.is(built, text))).toEqual([
      true,
      false,
    ]);
  });
});
