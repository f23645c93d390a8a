import * as v from 'valibot';
import { expect, test } from 'vitest';
import { expectEverywhere, load, number, objectOf, text } from './support.ts';

/** An array with a hole at its end. */
const withHole = (...items) => Object.assign(items, { length: items.length + 1 });

test.each([{}, { type: 'array' }])('a hole counts as undefined, beside %j', (base) => {
  const json = { ...base, contains: { required: ['id'] }, maxContains: 1 };
  expectEverywhere(json, [withHole(), withHole({})], [withHole({ id: 1 })]);
  expectEverywhere({ ...base, not: json }, [withHole({ id: 1 })], [withHole()]);
  expectEverywhere(
    { ...base, uniqueItems: true },
    [
      [withHole(), [1]],
      [withHole(), []],
    ],
    [[withHole(), [undefined]], withHole(undefined)],
  );
});

test.each([
  (n) => new Date(n),
  (n) => new URL(`https://example.com/${n}`),
  (n) => new Map([['a', n]]),
  (n) => new Set([n]),
  (n) => new RegExp(`${n}`),
  (n) => new File([], `${n}.txt`),
  (n) => new Uint8Array([n]),
])('uniqueItems looks into %s', (make) => {
  // Compiled validators compare short arrays in another way than long ones.
  const many = Array.from({ length: 20 }, (_, n) => ({ at: make(n) }));
  expectEverywhere(
    { type: 'array', uniqueItems: true },
    [many.slice(0, 2), many, [make(0), make(1), {}]],
    [
      [{ at: make(0) }, { at: make(0) }],
      [...many, { at: make(3) }],
    ],
  );
});

test('a required key that holds undefined is missing', () => {
  const blank = { a: undefined };
  expectEverywhere({ required: ['a'] }, [{ a: null }], [blank]);
  expectEverywhere(objectOf({ a: text }, { required: ['a'] }), [{ a: '' }], [blank]);
  expectEverywhere(objectOf({ a: text }), [blank], [{ a: null }]);
  expectEverywhere({ not: { required: ['a', 'b'] } }, [{ ...blank, b: 1 }], [{ a: 1, b: 1 }]);
  expectEverywhere(
    { oneOf: [{ required: ['a'] }, { required: ['b'] }] },
    [{ ...blank, b: 1 }],
    [blank],
  );
  expectEverywhere({ dependentRequired: { a: ['b'] } }, [{ a: 1, b: 1 }], [{ a: 1, b: undefined }]);
});

test('a value that fits no option of oneOf also gets the issues of the nearest', () => {
  const option = (kind, members) =>
    objectOf({ kind: { const: kind }, ...members }, { required: Object.keys(members) });
  const pet = {
    oneOf: [
      text,
      option('cat', {}),
      option('dog', { name: text, age: number }),
      option('eel', { name: text }),
    ],
  };
  const json = objectOf({ pet });
  const data = { pet: { kind: 'dog', age: 'old' } };
  const { issues } = v.safeParse(load(json), data);
  expect(issues.map(v.getDotPath)).toEqual(['pet', 'pet.name', 'pet.age']);
  expect(issues[0].type).toBe('one_of');
  expect(v.safeParse(load(json), data, { abortEarly: true }).issues).toHaveLength(1);
  expectEverywhere(json, [{ pet: { kind: 'cat' } }], [data, { pet: 1 }]);
});
