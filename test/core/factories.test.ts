import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { toStandalone } from '../../src/compile/index.ts';
import { defineFactory, fromValibot, toJsonSchema, toModule, toValibot } from '../../src/index.ts';
import { diff, fingerprint, fromStoredValue, toStoredValue } from '../../src/utils.ts';
import { expectAllExact } from '../compile/support.ts';
import { dictionary } from '../support/dictionary.ts';
import { documentOf } from '../support/documents.ts';
import { matchesFormat } from '../support/format-validator.ts';
import { generalInputs } from '../support/inputs.ts';
import { expectExact, refusal } from '../support/round-trip.ts';
import { SAME, typeErrors } from '../support/typescript.ts';

const { longerThan, muchLongerThan, padded, say, between, negated, matching, isShort } = dictionary;
const inputs = [...generalInputs, 'abc', 'abcdefg', { a: 'abc', b: 'ab' }, { a: '', b: '' }, 4, 40];
const store = (schema) => fromValibot(schema, { dictionary });
const calling = (key, args) =>
  documentOf({
    type: 'string',
    pipe: [{ type: 'dictionary', kind: 'validation', key, arguments: args }],
  });

describe('what a factory makes', () => {
  test.each([
    ['an action', v.pipe(v.string(), longerThan(2))],
    [
      'two calls',
      v.object({ a: v.pipe(v.string(), longerThan(2)), b: v.pipe(v.string(), longerThan(1)) }),
    ],
    ["another factory's action", v.pipe(v.string(), muchLongerThan(2))],
    ['a schema', v.object({ a: padded(5, '.'), b: v.optional(padded(4)) })],
    ['a schema at the start of a pipe', v.pipe(padded(4), v.maxLength(4))],
    ['a message', v.pipe(v.string(say('Text')), v.minLength(2, say('Short')))],
    [
      'a raw action, of values that JSON lacks',
      v.pipe(v.any(), between({ from: new Date(3), to: 9n })),
    ],
    ['a callback, of a callback', v.pipe(v.string(), v.check(negated(negated(isShort))))],
    ['an action in forward', v.pipe(v.array(v.any()), v.forward(longerThan(1), [0]))],
    ['a schema in message', v.message(padded(3), 'No')],
  ])('is exact in every direction: %s', async (_, schema) => {
    expect(matchesFormat(await expectExact(schema, inputs))).toBe(true);
    await expectAllExact(schema, inputs);
  });

  test('is stored as its key and the arguments as they were given', () => {
    expect(store(v.pipe(padded(5), muchLongerThan(2)))).toMatchObject({
      dictionary: ['muchLongerThan', 'padded'],
      node: { key: 'padded', arguments: [5], pipe: [{ key: 'muchLongerThan', arguments: [2] }] },
    });
    const stored = toStoredValue(say('a'), { dictionary });
    expect(stored).toEqual({ tagged: 'dictionary', key: 'say', arguments: ['a'] });
    expect(fromStoredValue(stored, { dictionary })({ received: 1 })).toBe('a: 1');
  });

  test('is stored by the inner factory, or as data, where the dictionary lacks the outer', () => {
    const schema = v.pipe(v.string(), muchLongerThan(2), matching(/a/));
    expect(fromValibot(schema, { dictionary: { longerThan } }).node.pipe).toMatchObject([
      { key: 'longerThan', arguments: [4] },
      { type: 'regex' },
    ]);
    expect(refusal(() => fromValibot(schema)).message).toContain(
      'add that factory to the dictionary',
    );
  });

  test('is seen through by the export to JSON Schema', () => {
    const document = store(v.pipe(v.string(), matching(/^a/u)));
    expect(toJsonSchema(document, { dictionary }).pattern).toBe('^a');
    expect(refusal(() => toJsonSchema(document)).code).toBe('not_convertible');
  });

  test('differs by its arguments', () => {
    const [short, long] = [1, 5].map((length) => calling('longerThan', [length]));
    expect(diff(short, calling('longerThan', [1]))).toEqual({ compatible: 'yes', changes: [] });
    expect(diff(short, long).compatible).toBe('unknown');
    expect(JSON.stringify(diff(short, long).changes)).toContain('dictionary.longerThan(5)');
    expect(fingerprint(short)).not.toBe(fingerprint(long));
    const [one, other] = [isShort, negated(isShort)].map((test) =>
      store(v.pipe(v.string(), v.check(negated(test)))),
    );
    expect(diff(one, other).compatible).toBe('unknown');
  });
});

describe('a document that calls a factory', () => {
  test('has its arguments checked before anything is made', () => {
    const make = vi.fn(() => v.nonEmpty());
    const options = { dictionary: { some: defineFactory(v.tuple([v.number()]), make) } };
    for (const args of [['18'], []]) {
      const error = refusal(() => toValibot(calling('some', args), options));
      expect(error).toMatchObject({
        code: 'invalid_document',
        path: ['node', 'pipe', 0, 'arguments', 0],
      });
      expect(error.message).toContain('Expected number');
    }
    expect(make).not.toHaveBeenCalled();
  });

  test('cannot call a plain function, nor use a factory as one', () => {
    const plain = vi.fn(() => v.nonEmpty());
    const called = refusal(() => toValibot(calling('plain', []), { dictionary: { plain } }));
    expect(called.message).toContain('is no factory');
    expect(plain).not.toHaveBeenCalled();
    const uncalled = documentOf({
      type: 'custom',
      check: { tagged: 'dictionary', key: 'negated' },
    });
    expect(refusal(() => toValibot(uncalled, { dictionary })).message).toContain('is not called');
    expect(refusal(() => store(v.custom(negated))).message).toContain('is not called');
  });

  test('is held to the limits, and to the sort of result that it needs', () => {
    const pattern = calling('matching', [{ tagged: 'regexp', source: 'a', flags: '' }]);
    const limits = { regex: false };
    expect(refusal(() => toValibot(pattern, { dictionary, limits })).code).toBe('limit_exceeded');
    expect(refusal(() => toValibot(calling('padded', [1]), { dictionary })).code).toBe(
      'wrong_dictionary_entry',
    );
    expect(refusal(() => toValibot(calling('padded', 1), { dictionary })).code).toBe(
      'invalid_document',
    );
  });

  test('names a factory that throws', () => {
    const broken = defineFactory(v.tuple([v.string()]), (source) => v.regex(new RegExp(source)));
    const error = refusal(() => toValibot(calling('broken', ['(']), { dictionary: { broken } }));
    expect(error.message).toMatch(/^node.pipe\[0]: the factory "broken" threw \(SyntaxError/);
  });
});

test("a missing entry is blamed on a factory only in a factory's arguments", () => {
  const field = v.object({ arguments: v.custom(() => true) });
  expect(refusal(() => store(field)).message).toContain('custom() holds a function');
  const passing = defineFactory(v.tuple([v.function()]), (test) => v.check(test));
  const schema = v.pipe(
    v.string('Text'),
    passing(() => true),
  );
  const error = refusal(() => fromValibot(schema, { dictionary: { passing } }));
  expect(error.message).toContain("arguments[0]: the factory's call holds a function");
});

test('a factory refuses wrong arguments in code too, and shows their schema', () => {
  expect(refusal(() => longerThan(-1))).toMatchObject({
    code: 'invalid_argument',
    path: ['arguments', 0],
  });
  expect(fromValibot(say.argumentsSchema).node).toEqual({
    type: 'tuple',
    items: [{ type: 'string' }],
  });
  expect(refusal(() => defineFactory([v.number()], () => v.any())).path).toEqual([
    'argumentsSchema',
  ]);
  expect(refusal(defineFactory(v.tuple([]), () => 1)).message).toContain('return an action');
});

test('factories are typed, in source and in printed code', () => {
  const Tree = v.object({
    name: v.pipe(padded(3), longerThan(1)),
    children: v.array(v.lazy(() => Tree)),
  });
  const document = fromValibot(Tree, { dictionary, definitions: { Tree } });
  const modules = {
    'dictionary.ts': `import * as v from 'valibot';
      import { defineFactory } from '../../../src/document/factory.ts';
      const longerThan = defineFactory(v.tuple([v.number()]), (length) => v.check((text: string) => text.length > length));
      const padded = defineFactory(v.tuple([v.number(), v.optional(v.string(), ' ')]), (width, fill) => v.pipe(v.string(), v.transform((text) => text.padStart(width, fill))));
      // @ts-expect-error
      longerThan('1');
      export default { longerThan, padded };`,
    'module.ts': toModule(document),
    'standalone.ts': toStandalone(document),
    'use.ts': `import type { Tree } from './module.ts'; ${SAME} export const ok: Same<NonNullable<Tree['name']>, string> = true;`,
  };
  expect(typeErrors(modules)).toEqual([]);
});
