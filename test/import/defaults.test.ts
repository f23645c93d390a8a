import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.ts';
import { keeps } from '../support/imported-forms.ts';
import { jsonSchemaCase } from './arbitraries.ts';
import {
  conditional,
  expectVerdicts,
  load,
  number,
  objectOf,
  parse,
  ref,
  text,
} from './support.ts';

const one = { ...number, default: 1 };
const withOne = (rest) => objectOf({ a: one }, rest);
const kindIs = (kind) => objectOf({ kind: { const: kind } });
const port = (value) => objectOf({ port: { ...number, default: value } });
const byKind = objectOf(
  { kind: text },
  conditional(kindIs('pg'), port(5432), conditional(kindIs('my'), port(3306), port(80))),
);

test.each([
  ['in a property', withOne(), {}, { a: 1 }],
  ['of a definition', objectOf({ a: ref('a') }, { $defs: { a: one } }), {}, { a: 1 }],
  ['that is null', objectOf({ a: { type: ['string', 'null'], default: null } }), {}, { a: null }],
  ['inside a default', objectOf({ b: withOne({ default: {} }) }), {}, { b: { a: 1 } }],
  ['of each allOf member', { allOf: [withOne(), objectOf({ b: one })] }, {}, { a: 1, b: 1 }],
  [
    'of the option that passes',
    withOne({ anyOf: [objectOf({ b: one })], oneOf: [objectOf({ c: one })] }),
    {},
    { a: 1, b: 1, c: 1 },
  ],
  [
    'that no check looks at',
    withOne(conditional({ required: ['b'] }, { required: ['c'] })),
    {},
    { a: 1 },
  ],
  [
    'that a check takes as it does the absence',
    withOne(conditional(objectOf({ a: number }), { required: ['b'] })),
    { b: 2 },
    { a: 1, b: 2 },
  ],
  ['that a pattern takes', withOne({ patternProperties: { a: number } }), {}, { a: 1 }],
  ['whose key propertyNames takes', withOne({ propertyNames: { maxLength: 1 } }), {}, { a: 1 }],
  [
    'below a key that a check looks into for another',
    objectOf({ b: withOne() }, { not: objectOf({ b: { required: ['c'] } }) }),
    { b: {} },
    { b: { a: 1 } },
  ],
  ['of then', byKind, { kind: 'pg' }, { kind: 'pg', port: 5432 }],
  ['of a then inside else', byKind, { kind: 'my' }, { kind: 'my', port: 3306 }],
  ['of else', byKind, { kind: 'other' }, { kind: 'other', port: 80 }],
  ['only where the key is missing', byKind, { kind: 'pg', port: 1 }, { kind: 'pg', port: 1 }],
  [
    'of a dependent schema',
    { type: 'array', items: objectOf({}, { dependentSchemas: { b: withOne() } }) },
    [{}, { b: 2 }],
    [{}, { a: 1, b: 2 }],
  ],
  [
    'in a recursive list',
    objectOf({ list: { type: 'array', items: { $ref: '#' }, default: [] } }),
    {},
    { list: [] },
  ],
])('fills in a default %s', (_, json, input, output) => {
  expect(parse(json, input)).toEqual(output);
  expect(parse(json, input, { defaults: 'ignore' })).toEqual(input);
});

test.each([
  ['of another type', objectOf({ a: { ...text, default: 1 } })],
  ['that fails its schema', objectOf({ a: { ...text, minLength: 2, default: 'a' } })],
  [
    'that fails a definition',
    objectOf({ a: { ...ref('a'), default: {} } }, { $defs: { a: { required: ['b'] } } }),
  ],
  [
    'that fails a schema merged with its own',
    { allOf: [withOne(), objectOf({ a: { minimum: 2 } })] },
  ],
  ['that would need itself', objectOf({ a: { $ref: '#', default: {} } })],
  ['that maxProperties would count', withOne({ maxProperties: 0 })],
  ['that would demand another key', withOne({ dependentRequired: { a: ['b'] } })],
  ['that a pattern would refuse', withOne({ patternProperties: { a: text } })],
  ['that a condition would see', withOne(conditional({ required: ['a'] }, false))],
])('leaves out a default %s', (_, json) => {
  expect(parse(json, {})).toEqual({});
});

test.each([
  ['make two items equal', { type: 'array', items: withOne(), uniqueItems: true }, [{}, { a: 1 }]],
  [
    'break a check that looks into its object',
    objectOf({ b: withOne() }, { not: objectOf({ b: { required: ['a'] } }) }),
    { b: {} },
  ],
  ['match a second option', { oneOf: [withOne(), objectOf({}, { required: ['a'] })] }, {}],
  [
    'be unknown to the object around its option',
    objectOf({}, { additionalProperties: false, anyOf: [withOne(), objectOf({ b: one })] }),
    {},
  ],
  [
    'be one contained item too many',
    { type: 'array', items: withOne(), contains: { required: ['a'] }, maxContains: 1 },
    [{}, { a: 1 }],
  ],
  [
    'change a value that a meta-schema describes',
    { $ref: 'http://json-schema.org/draft-07/schema#' },
    { type: 'string' },
  ],
])('leaves out a default that would %s', (_, json, input) => {
  expect(parse(json, input)).toEqual(input);
});

test('an object keeps its entries where no default of a branch can be filled in', () => {
  const json = objectOf({ b: text }, conditional(kindIs('a'), withOne(), objectOf({ a: text })));
  expect(load(json).entries).toHaveProperty('b');
});

test('the issues of a branch with defaults are its own', () => {
  const { issues } = v.safeParse(load(byKind), { kind: 'pg', port: 'a' });
  expect(issues.map((issue) => [v.getDotPath(issue), issue.type])).toEqual([['port', 'number']]);
});

/** Gives every property a default and most schemas the type `object`, so that many are filled in. */
function withManyDefaults(schema) {
  const defaults = [1, 'a', {}, null, { a: 1 }];
  let count = 0;
  return JSON.parse(JSON.stringify(schema), (key, value) => {
    if (key === 'properties') {
      for (const member of Object.values(value)) {
        if (typeof member === 'object') member.default ??= defaults[count++ % defaults.length];
      }
    }
    const isBranch = ['then', 'else'].includes(key) && typeof value === 'object';
    if (isBranch) value.properties ??= { c: { default: defaults[count++ % defaults.length] } };
    if (value?.if !== undefined) value.type ??= 'object';
    return value;
  });
}

test('generated defaults change no verdict, on the input or on the output', () => {
  let filled = 0;
  fc.assert(
    fc.property(jsonSchemaCase, ({ schema, values }) => {
      const json = withManyDefaults(schema);
      const [filling, plain] = [load(json), load(json, { defaults: 'ignore' })];
      for (const value of values) {
        const { success, output } = v.safeParse(filling, value);
        expect(success, JSON.stringify(value)).toBe(v.is(plain, value));
        if (!success || isDeepStrictEqual(output, value)) continue;
        filled++;
        expect(v.is(plain, output) && keeps(output, value), JSON.stringify(value)).toBe(true);
      }
    }),
    seeded(500),
  );
  expect(filled).toBeGreaterThan(150);
});

test.each([
  [withOne({ required: ['a'] })],
  [withOne({ minProperties: 1 })],
  [withOne({ anyOf: [{ required: ['a'] }, { required: ['b'] }] })],
  [withOne({ const: { a: 1 } })],
])('no default makes %j take an empty object', (json) => expectVerdicts(json, [{ a: 1 }], [{}]));

test('a default that is not filled in is kept as metadata', () => {
  const { a } = load(withOne({ required: ['a'] })).entries;
  expect(v.getMetadata(a)).toEqual({ default: 1 });
});
