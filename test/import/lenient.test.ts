import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { fromOpenApi } from '../../src/json-schema/openapi/index.ts';
import { conditional, expectVerdicts, number, objectOf, ref, text, warningsOf } from './support.ts';

const lenient = { lenient: true, onWarning() {} };
const in30 = { draft: 'openapi-3.0' };
const unreadable = () => ({ ...text, pattern: '(' });
const untyped = () => ({ properties: { a: text } });

const liberties = {
  'nullable in 3.1': [{ ...text, nullable: true }, ['a', null], [1], ['other_draft']],
  'x-nullable': [{ ...text, 'x-nullable': true }, ['a', null], [1], ['other_draft'], in30],
  'a flag as exclusiveMinimum': [{ minimum: 1, exclusiveMinimum: true }, [2], [1], ['other_draft']],
  'a bound as exclusiveMaximum in 3.0': [{ exclusiveMaximum: 1 }, [0], [1], ['other_draft'], in30],
  'items as a list': [
    { type: 'array', items: [text], additionalItems: false },
    [['a']],
    [[1], ['a', 1]],
    ['other_draft'],
  ],
  'const in draft 4': [{ const: 1 }, [1], [2], ['other_draft'], { draft: 'draft-04' }],
  'nullable beside $ref': [
    { ...ref('a'), nullable: true, $defs: { a: text } },
    ['a', null],
    [1],
    ['nullable'],
    in30,
  ],
  'nullable beside enum': [
    { ...text, enum: ['a'], nullable: true },
    ['a', null],
    ['b'],
    ['nullable'],
    in30,
  ],
  'nullable beside type and allOf': [
    { ...text, allOf: [text], nullable: true },
    [null],
    [1],
    ['nullable'],
    in30,
  ],
  'properties without type': [untyped(), [{ a: '' }], [1, null, []], ['implied_type']],
  'nullable properties without type': [
    { ...untyped(), nullable: true },
    [{}, null],
    [1],
    ['implied_type'],
    in30,
  ],
  'properties under a type that takes null': [
    { type: ['object', 'null'], allOf: [ref('a')], $defs: { a: untyped() } },
    [null],
    [1],
    [],
  ],
  'properties as a condition': [conditional(untyped(), false), [{ a: 1 }], [1, {}], []],
  'a $ref in place of properties': [
    objectOf({ $ref: '#/shared' }, { shared: { a: text } }),
    [{ a: '' }],
    [{ a: 1 }],
    ['misplaced_reference'],
  ],
  'a pattern between slashes': [{ pattern: '/^a$/i' }, ['A'], ['b'], ['foreign_pattern']],
  'an unreadable rule': [
    { ...unreadable(), maxLength: 1, title: 1 },
    ['a'],
    ['ab', 1],
    ['unreadable_rule', 'unreadable_rule'],
  ],
  'a dangling reference': [
    objectOf({ a: ref('none'), b: text }),
    [{ a: 1 }],
    [{ b: 1 }],
    ['unreadable_rule'],
  ],
  'a bad $id': [objectOf({ a: { ...text, $id: 1 } }), [{ a: '' }], [{ a: 1 }], ['unreadable_rule']],
  'an unreadable pattern of keys': [
    objectOf({ a: text }, { patternProperties: { '(': text }, additionalProperties: false }),
    [{ b: '' }],
    [{ a: 1 }],
    ['unreadable_rule'],
  ],
  'a gap under not': [{ not: unreadable() }, ['a'], [], ['unreadable_rule', 'loosened_rule']],
  'a gap under oneOf': [
    { oneOf: [unreadable(), text] },
    ['a'],
    [1],
    ['unreadable_rule', 'loosened_rule'],
  ],
  'a gap under if': [
    conditional(unreadable(), { maxLength: 1 }, { minLength: 3 }),
    ['a', 'abc'],
    ['ab'],
    ['unreadable_rule', 'loosened_rule'],
  ],
  'a gap beside unevaluatedProperties': [
    { allOf: [ref('none')], unevaluatedProperties: false },
    [{ a: 1 }],
    [],
    ['unreadable_rule', 'loosened_rule'],
  ],
  'a schema that extends itself': [
    { allOf: [{ $ref: '#' }, text] },
    ['a'],
    [1],
    ['endless_definition'],
  ],
  'a choice that lists itself': [
    { oneOf: [{ $ref: '#' }, text] },
    ['a'],
    [1],
    ['endless_definition'],
  ],
  'a parent that lists its children': [
    {
      type: 'object',
      oneOf: [ref('a')],
      $defs: { a: { allOf: [{ $ref: '#' }, { required: ['a'] }] } },
    },
    [{ a: 1 }],
    [{}, 1],
    ['endless_definition'],
  ],
};

test.each(Object.entries(liberties))('%s', (_, [json, valid, invalid, kinds, options]) => {
  expectVerdicts(json, valid, invalid, { ...options, ...lenient });
  const found = warningsOf(json, { ...options, lenient: true }).map((line) => line.split(' ')[0]);
  expect(kinds.length === 1 ? [...new Set(found)] : found).toEqual(kinds);
});

test('limits still hold', () => {
  expect(() => fromJsonSchema({ pattern: 'a+' }, { ...lenient, limits: { regex: false } })).toThrow(
    'limits.regex',
  );
});

const component = (name) => ({ $ref: `#/components/schemas/${name}` });
const describeApi = (schemas) => ({ openapi: '3.1.0', components: { schemas } });
const loadComponent = (schemas, definition) =>
  toValibot(fromOpenApi(describeApi(schemas), lenient), { definition });

test.each([{ $recursiveAnchor: true }, {}])(
  '$recursiveRef leads to its component, with %j',
  (anchor) => {
    const Filter = objectOf(
      { all: { type: 'array', items: { oneOf: [text, { $recursiveRef: '#' }] } } },
      anchor,
    );
    const schema = loadComponent({ Filter }, 'Filter');
    expect(v.is(schema, { all: ['a', { all: ['b'] }] })).toBe(true);
    expect(v.is(schema, { all: [{ all: [1] }] })).toBe(false);
  },
);

describe('a discriminator', () => {
  const mapping = { c: '#/components/schemas/Cat', d: 'Dog' };
  const pets = (catTag, dogTag, discriminator, required = []) => ({
    Pet: {
      oneOf: [component('Cat'), component('Dog')],
      discriminator: { propertyName: 'kind', ...discriminator },
    },
    Cat: objectOf({ kind: catTag, lives: number }, { required }),
    Dog: objectOf({ kind: dogTag, name: text }, { required }),
  });
  const both = () => ({ enum: ['c', 'd'] });

  test.each([
    ['list no tags', pets(text, text, { mapping }), 'c', 'd'],
    ['do not declare the key', pets(undefined, undefined, { mapping }), 'c', 'd'],
    ['list all tags', pets(both(), both(), { mapping }, ['kind']), 'c', 'd'],
    [
      'have defaults',
      pets({ const: 'c', default: 'c' }, { const: 'd', default: 'd' }, { mapping }),
      'c',
      'd',
    ],
    ['have only defaults', pets({ default: 'c' }, { default: 'd' }), 'c', 'd'],
    ['go by their names', pets(text, text), 'Cat', 'Dog'],
  ])('picks among children that %s', (_, schemas, cat, dog) => {
    const Pet = loadComponent(schemas, 'Pet');
    expect(Pet.type).toBe('variant');
    expect(v.is(Pet, { kind: cat, name: 1 })).toBe(true);
    expect(v.safeParse(Pet, { kind: dog, name: 1 }).issues.map(v.getDotPath)).toEqual(['name']);
    expect(v.safeParse(Pet, { kind: 'eel' }).issues.map(v.getDotPath)).toEqual(['kind']);
    expect(v.is(loadComponent(schemas, 'Cat'), { kind: cat })).toBe(true);
    expect(warningsOf(describeApi(schemas), lenient, fromOpenApi)).toEqual([
      'discriminator components/schemas/Pet/discriminator',
    ]);
  });

  test('takes no liberty where the children say it all', () => {
    const spec = describeApi(pets({ const: 'c' }, { const: 'd' }, { mapping }, ['kind']));
    expect(warningsOf(spec, lenient, fromOpenApi)).toEqual([]);
    expect(fromOpenApi(spec, lenient)).toEqual(fromOpenApi(spec));
  });

  test('lets any option hold where two share a tag', () => {
    const Pet = loadComponent(pets({ const: 'c' }, { const: 'c' }, {}, ['kind']), 'Pet');
    expect([{ kind: 'c' }, { kind: 'd' }].map((pet) => v.is(Pet, pet))).toEqual([true, false]);
  });

  test('keeps a tag optional where only one option says so', () => {
    const schemas = pets({ const: 'c' }, { const: 'd' }, {});
    schemas.Dog.required = ['kind'];
    expect(v.is(loadComponent(schemas, 'Pet'), { lives: 9 })).toBe(true);
  });
});
