import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import {
  fromStoredValue,
  getAt,
  insertAt,
  moveAt,
  removeAt,
  renameDefinition,
  setAt,
  toStoredValue,
  validateDocument,
} from '../../src/utils.ts';
import { dictionary } from '../support/dictionary.ts';
import { refusal } from '../support/round-trip.ts';
import { frozen, post } from './support.ts';

const encode = (schema, options) => frozen(fromValibot(schema, { dictionary, ...options }));
const entry = (...indexes) =>
  ['node', ...indexes.flatMap((at) => ['entries', at, 'schema'])].slice(0, -1);
const title = [...entry(0), 'schema'];

/** An object whose keys are letters. An object in the list is nested under its only key. */
function lettered(...members) {
  const pairs = members.map((member) =>
    typeof member === 'string'
      ? [member, v.string()]
      : [Object.keys(member)[0], lettered(...Object.values(member)[0])],
  );
  return v.object(Object.fromEntries(pairs));
}

test('getAt finds nodes and arguments, and nothing on a prototype', () => {
  expect(getAt(post, [...title, 'pipe', 1, 'requirement'])).toBe(3);
  expect(getAt(post, [])).toBe(post);
  for (const step of ['constructor', '__proto__', 'missing', 0]) {
    expect(getAt(post, ['node', step])).toBeUndefined();
  }
  expect(getAt(post, ['node', 'entries', 'length'])).toBeUndefined();
  expect(getAt(post, ['node', 'type', 0])).toBeUndefined();
});

test('setAt copies only what lies on the path', () => {
  const edited = setAt(post, [...entry(0), 'key'], 'heading');
  expect(edited.node.entries[0].key).toBe('heading');
  expect(edited.node.entries[0].schema).toBe(post.node.entries[0].schema);
  expect(edited.definitions).toBe(post.definitions);
});

test('edits give the bytes that fromValibot gives', () => {
  const options = { metadata: { owner: 'a' } };
  const plain = encode(v.string(), options);
  const checked = encode(v.pipe(v.string(), v.check(dictionary.isShort)), options);
  const added = insertAt(plain, ['node', 'pipe', 0], checked.node.pipe[0]);
  expect(JSON.stringify(added)).toBe(JSON.stringify(checked));
  expect(JSON.stringify(removeAt(checked, ['node', 'pipe', 0]))).toBe(JSON.stringify(plain));
});

test('what is left empty goes', () => {
  const plain = encode(v.string());
  const awaited = encode(v.pipeAsync(v.string(), v.checkAsync(dictionary.isShortAsync)));
  expect(removeAt(awaited, ['node', 'pipe', 0])).toStrictEqual(plain);
  expect(setAt(encode(v.string('No')), ['node', 'message'], undefined)).toStrictEqual(plain);
  const defined = insertAt(plain, ['definitions', 0], { name: 'A', schema: { type: 'null' } });
  expect(removeAt(defined, ['definitions', 0])).toStrictEqual(plain);
  expect(removeAt(encode(lettered('a')), entry(0)).node.entries).toEqual([]);
});

describe('moveAt', () => {
  const start = encode(lettered('a', { n: ['x', 'y'] }, 'b'));

  test.each([
    ['down', entry(0), entry(2), [{ n: ['x', 'y'] }, 'b', 'a']],
    ['up', entry(2), entry(0), ['b', 'a', { n: ['x', 'y'] }]],
    ['into a later object', entry(0), entry(1, 2), [{ n: ['x', 'y', 'a'] }, 'b']],
    ['into an earlier object', entry(2), entry(1, 0), ['a', { n: ['b', 'x', 'y'] }]],
    ['out of an object', entry(1, 0), entry(1), ['a', 'x', { n: ['y'] }, 'b']],
  ])('moves %s', (_, from, to, members) => {
    expect(moveAt(start, from, to)).toEqual(encode(lettered(...members)));
  });

  test('moves an action to a schema without a pipe', () => {
    const before = encode(v.tuple([v.pipe(v.string(), v.trim()), v.string()]));
    const action = (index) => ['node', 'items', index, 'pipe', 0];
    expect(moveAt(before, action(0), action(1))).toEqual(
      encode(v.tuple([v.string(), v.pipe(v.string(), v.trim())])),
    );
  });

  test('refuses to move an item into itself', () => {
    expect(refusal(() => moveAt(start, entry(1), entry(1, 0))).reason).toContain('inside');
  });
});

test.each([
  ['a path as text', () => getAt(post, 'node.entries')],
  ['a missing parent', () => setAt(post, ['node', 'item', 'type'], 'string')],
  ['an index past the end', () => setAt(post, entry(2), {})],
  ['a negative index', () => insertAt(post, entry(-1), {})],
  ['a gap', () => insertAt(post, entry(3), {})],
  ['the length of a list', () => setAt(post, ['node', 'entries', 'length'], 0)],
  ['a list that is none', () => insertAt(post, ['node', 'type', 0], {})],
  ['a prototype', () => setAt(post, ['node', '__proto__', 'polluted'], true)],
  ['a constructor', () => setAt(post, ['constructor', 'prototype', 'polluted'], true)],
  ['removing nothing', () => removeAt(post, ['node', 'message'])],
  ['removing everything', () => removeAt(post, [])],
  ['moving past the end', () => moveAt(post, entry(0), entry(2))],
])('refuses %s', (_, edit) => {
  expect(refusal(edit).code).toBe('invalid_argument');
  expect({}.polluted).toBeUndefined();
});

describe('a mistake', () => {
  const key = [...entry(1), 'key'];

  test('is refused with its path', () => {
    expect(refusal(() => setAt(post, key, 'title')).path).toEqual(key);
    expect(refusal(() => removeAt(post, ['definitions', 0])).code).toBe('invalid_document');
    expect(refusal(() => setAt(post, ['node', '__proto__'], {})).code).toBe('invalid_document');
  });

  test('stays in a draft, where validateDocument finds it at the same path', () => {
    const draft = setAt(post, key, 'title', { draft: true });
    expect(validateDocument(draft).map(({ path }) => path)).toEqual([key]);
    expect(refusal(() => getAt(draft, key)).path).toEqual(key);
    expect(setAt(draft, key, 'top', { draft: true })).toEqual(post);
  });

  test('does not lift the limits', () => {
    const options = { draft: true, limits: { size: 100 } };
    expect(refusal(() => setAt(post, key, 'a'.repeat(101), options)).code).toBe('limit_exceeded');
  });
});

describe('renameDefinition', () => {
  test('takes every reference along', () => {
    const renamed = renameDefinition(post, 'Comment', 'Reply');
    expect(JSON.stringify(renamed)).toBe(JSON.stringify(post).replaceAll('"Comment"', '"Reply"'));
    expect(renameDefinition(post, 'Comment', 'Comment')).toEqual(post);
  });

  test('makes a generated name a chosen one', () => {
    const shared = lettered('a', 'b');
    const document = encode(v.tuple([shared, shared]));
    const renamed = renameDefinition(document, document.definitions[0].name, 'Pair');
    expect(renamed).toEqual(encode(v.tuple([shared, shared]), { definitions: { Pair: shared } }));
  });

  test.each([
    ['Missing', 'New', ['name']],
    ['Comment', 'Other', ['newName']],
    ['Comment', '\0', ['newName']],
  ])('refuses %j to %j, also in a draft', (name, newName, path) => {
    const two = insertAt(post, ['definitions', 1], { name: 'Other', schema: { type: 'null' } });
    expect(refusal(() => renameDefinition(two, name, newName, { draft: true })).path).toEqual(path);
  });
});

describe('stored values', () => {
  test.each([
    ['a\0\ud800'],
    [-0],
    [5n],
    [undefined],
    [/a/gu],
    [{ tagged: 'bigint', list: [new Date(0), new Map([[1, new Set([Number.NaN])]])] }],
    [dictionary.isShort],
  ])('%o is stored as in a document, and comes back', (value) => {
    const stored = toStoredValue(value, { dictionary });
    expect(stored).toEqual(encode(v.fallback(v.any(), value)).node.fallback);
    expect(fromStoredValue(JSON.parse(JSON.stringify(stored)), { dictionary })).toEqual(value);
  });

  test('a standard class needs no dictionary', () => {
    expect(fromStoredValue(toStoredValue(URL))).toBe(URL);
  });

  test.each([
    ['not_in_dictionary', () => toStoredValue({ run() {} })],
    ['missing_dictionary_keys', () => fromStoredValue({ tagged: 'dictionary', key: 'toString' })],
    ['invalid_document', () => fromStoredValue({ tagged: 'bigint', value: '1.5' })],
    ['invalid_document', () => fromStoredValue({ tagged: 'class', name: 'Function' })],
  ])('refuses with %s', (code, convert) => {
    expect(refusal(convert).code).toBe(code);
  });
});
