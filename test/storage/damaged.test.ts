import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { formatPath } from '../../src/document/errors.ts';
import { fromValibot, isSerializedSchema, toValibot } from '../../src/index.ts';
import { validateDocument } from '../../src/utils.ts';
import { dictionary } from '../support/dictionary.ts';
import { documentOf, entry, lazyRef, objectOf, ref, storedObject } from '../support/documents.ts';
import { matchesFormat } from '../support/format-validator.ts';
import { readers } from '../support/readers.ts';
import { refusal } from '../support/round-trip.ts';

const [string, number] = [{ type: 'string' }, { type: 'number' }];
const piped = (base, ...pipe) => ({ ...base, pipe });
const slow = { type: 'custom', async: true, check: entry('slow') };
const regex = (source, flags = '') =>
  piped(string, { type: 'regex', requirement: { tagged: 'regexp', source, flags } });
const withDefault = (value, wrapped = { type: 'any' }) => ({
  type: 'optional',
  wrapped,
  default: value,
});

/** `[path, node]`: damage that the format's JSON Schema sees too. */
const inStructure = [
  ['node', 'string'],
  ['node.type', {}],
  ...['nope', 'parse', 'setGlobalConfig', 'constructor', '__proto__', 'minLength', ['string']].map(
    (type) => ['node.type', { type }],
  ),
  ['node.minLength', { ...string, minLength: 1 }],
  ['node.__proto__', JSON.parse('{"type":"string","__proto__":{}}')],
  ['node', { type: 'email' }],
  ['node.item', { type: 'array' }],
  ['node.item', { type: 'array', item: { type: 'trim' } }],
  ['node.item', { type: 'array', item: { type: 'dictionary', key: 'a', kind: 'validation' } }],
  ['node.pipe', { ...string, pipe: {} }],
  ['node.pipe', { ...string, pipeAsync: true }],
  ['node.pipe[0]', piped(string, null)],
  ['node.pipe[0].pipe', piped(string, piped({ type: 'trim' }))],
  ['node.pipe[0].action', piped(string, { type: 'forward', action: string, path: [] })],
  ['node.pipe[0].requirement', piped(string, { type: 'min_length', requirement: '1' })],
  ['node.pipe[0].requirement', piped(string, { type: 'check', requirement: '() => true' })],
  ['node.pipe[0].form', piped(string, { type: 'normalize', form: 'NFX' })],
  ['node.pipe[0].types[0]', piped(string, { type: 'hash', types: ['1}|.{0'] })],
  ['node.message', { ...string, message: null }],
  ['node.async', { ...string, async: true }],
  ['node.entries', { type: 'object', entries: { a: string } }],
  ['node.entries[0].key', { type: 'object', entries: [{ key: 1, schema: string }] }],
  ['node.config.other', { type: 'config', schema: string, config: { other: true } }],
  ['node', { type: 'lazy' }],
  ['node', { type: 'lazy', schema: string, getter: entry('a') }],
  ['node.class.name', { type: 'instance', class: { tagged: 'class', name: 'Function' } }],
  ['node.default', withDefault({ a: 1 })],
  ['node.default.value', withDefault({ tagged: 'bigint', value: '1e3' })],
  ['node.default.value', withDefault({ tagged: 'date', value: 'today' })],
  ['node.default.parts[0]', withDefault({ tagged: 'string', parts: [0x10000] })],
  ['node.pipe[0].requirement', regex('a', '/;x')],
  ['node.schema', { type: 'json_object', schema: objectOf({}) }],
  ['node.schema', { type: 'json_tuple', schema: piped({ type: 'loose_tuple', items: [] }) }],
];

/** `[path, node, definitions]`: damage that only the checker sees. */
const inMeaning = [
  ['node.pipe[0].requirement', regex('(')],
  [
    'node.entries[1].key',
    { type: 'object', entries: [0, 1].map(() => ({ key: 'a', schema: string })) },
  ],
  ['node.name', ref('toString')],
  ['node.options[0]', { type: 'variant', key: 'k', options: [string] }],
  ['node.options[0]', { type: 'variant', key: 'constructor', options: [objectOf({})] }],
  [
    'node.options[0]',
    { type: 'variant', key: 'k', options: [lazyRef('A')] },
    { A: objectOf({ k: string }) },
  ],
  [
    'node.options[0].options[0]',
    {
      type: 'variant',
      key: 'k',
      options: [{ type: 'variant', key: 'j', options: [objectOf({ j: string })] }],
    },
  ],
  ['node.item', { type: 'array', item: slow }],
  ['node.item', { type: 'array', item: { type: 'message', schema: slow, message: 'No' } }],
  ['node.item', { type: 'array', item: ref('A') }, { A: ref('B'), B: slow }],
  ['node.schema', lazyRef('A'), { A: slow }],
  ['node.pipe[0]', piped(string, { type: 'check', async: true, requirement: entry('slow') })],
  ['node', piped(slow, { type: 'to_string' })],
  ['definitions[0].schema.schema', ref('A'), { A: lazyRef('A') }],
  [
    'definitions[1].schema.wrapped.schema',
    ref('A'),
    {
      A: { type: 'union', options: [string, ref('B')] },
      B: { type: 'optional', wrapped: lazyRef('A') },
    },
  ],
  [
    'definitions[0].schema.pipe[0].schema.schema',
    ref('A'),
    { A: piped(string, { type: 'not', schema: lazyRef('A') }) },
  ],
  [
    'definitions[0].schema.pipe[1].schema',
    ref('A'),
    { A: piped(string, { type: 'dictionary', key: 'a', kind: 'validation' }, lazyRef('A')) },
  ],
  ['definitions[0].schema.item', ref('A'), { A: { type: 'array', item: ref('A') } }],
  [
    'definitions[0].schema.entries[0].schema.default',
    ref('A'),
    { A: objectOf({ next: withDefault(storedObject({}), lazyRef('A')) }) },
  ],
  [
    'definitions[0].schema.entries[0].schema.default',
    ref('A'),
    {
      A: objectOf({ all: withDefault([storedObject({})], { type: 'array', item: lazyRef('A') }) }),
    },
  ],
  [
    'node.pipe[0].locales',
    piped(string, { type: 'min_words', locales: ['en', 'not a tag'], requirement: 1 }),
  ],
  ['node.pipe[0]', piped(number, { type: 'trim' })],
  ['node.pipe[1]', piped(string, { type: 'to_number' }, { type: 'starts_with', requirement: 'a' })],
  ['node.pipe[0]', piped(objectOf({}), { type: 'sort_items' })],
  ['node.pipe[0]', piped({ type: 'null' }, { type: 'non_empty' })],
  ['node.pipe[0]', piped({ type: 'bigint' }, { type: 'multiple_of', requirement: 2 })],
];

describe('a damaged document', () => {
  test.each([...inStructure, ...inMeaning])('is refused at %s (%#)', (path, node, definitions) => {
    const document = documentOf(node, definitions);
    const error = refusal(() => toValibot(document));
    expect([error.code, formatPath(error.path)]).toEqual(['invalid_document', path]);
    expect(validateDocument(document)[0].message).toBe(error.message);
    expect(isSerializedSchema(document)).toBe(false);
    expect(matchesFormat(document)).toBe(inMeaning.some((row) => row[1] === node));
  });

  const sound = documentOf(string);
  test.each([
    ...[undefined, null, 1, '{}', [], {}, { type: 'string' }].map((input) => [input]),
    ...[
      { kind: 'x' },
      { format: '2' },
      { format: 0 },
      { node: undefined },
      { other: 1 },
      { metadata: [] },
      { dictionary: [1] },
      { definitions: {} },
    ].map((fields) => [{ ...sound, ...fields }]),
    [documentOf({ type: 'array', item: { type: 'nope' } })],
  ])('is refused by every function: %j', (input) => {
    for (const [name, read] of Object.entries(readers)) {
      expect(refusal(() => read(input)).code, name).toMatch(/^invalid_/);
    }
    expect(matchesFormat(input)).toBe(false);
  });

  test('has all of its problems listed', () => {
    const node = objectOf({
      a: { type: 'nope' },
      b: piped(string, { type: 'min_length' }, { type: 'trim', x: 1 }),
      c: ref('Gone'),
    });
    expect(validateDocument(documentOf(node)).map(({ message }) => message.split(':')[0])).toEqual([
      'node.entries.a.type',
      'node.entries.b.pipe[0].requirement',
      'node.entries.b.pipe[1].x',
      'node.entries.c.name',
    ]);
  });

  test('never makes validateDocument throw', () => {
    const throwing = new Proxy({}, { get: () => JSON.parse(''), has: () => false });
    expect(validateDocument(throwing)).toHaveLength(1);
    expect(validateDocument(sound, { limits: { dept: 1 } })[0].code).toBe('invalid_argument');
    const many = validateDocument(documentOf({ type: 'tuple', items: Array(5000).fill(0) }));
    expect([many.length, many.at(-1).code]).toEqual([1001, 'limit_exceeded']);
  });
});

describe('an odd schema that works', () => {
  const Tree = v.object({ children: v.optional(v.array(v.lazy(() => Tree)), []) });
  const Chain = v.object({ next: v.optional(v.nullable(v.lazy(() => Chain)), { next: null }) });
  const Nested = v.union([
    v.number(),
    v.pipe(
      v.string(),
      v.parseJson(),
      v.lazy(() => Nested),
    ),
  ]);
  const First = v.union([
    v.number(),
    v.pipe(
      v.array(v.any()),
      v.findItem(dictionary.isShort),
      v.lazy(() => First),
    ),
  ]);
  test.each([
    [First, [[1]]],
    [v.pipe(v.any(), v.trim()), ' a'],
    [v.pipe(v.optional(v.string()), v.trim()), ' a'],
    [v.pipe(v.number(), v.regex(/^\d{4}$/), v.maxLength(1)), 2030],
    [v.pipe(v.tuple([v.string()]), v.includes('a'), v.sortItems()), ['a']],
    [v.pipe(v.number(), v.toString(), v.trim()), 1],
    [v.pipe(v.string(), v.parseJson(), v.sortItems()), '[2,1]'],
    [Tree, {}],
    [Chain, {}],
    [Nested, '"1"'],
  ])('still loads (%#)', (schema, input) => {
    expect(v.parse(toValibot(fromValibot(schema, { dictionary }), { dictionary }), input)).toEqual(
      v.parse(schema, input),
    );
  });
});
