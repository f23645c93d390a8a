import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromJsonSchema, fromValibot, toJsonSchema, toModule, toValibot } from '../../src/index.ts';
import { uniqueItems } from '../../src/runtime/items.ts';
import { jsonObject } from '../../src/runtime/json-object.ts';
import { SAME, typeErrors } from '../support/typescript.ts';
import { expectVerdicts, load, number, objectOf, ref, text } from './support.ts';

const loose = (entries) => jsonObject(v.looseObject(entries));
const strict = (entries) => jsonObject(v.strictObject(entries));
const tagged = (kind, properties = {}) =>
  objectOf({ kind: { const: kind }, ...properties }, { required: ['kind'] });

test.each([
  [true, v.unknown()],
  [false, v.never()],
  [
    { type: 'integer', minimum: 0, exclusiveMaximum: 9, multipleOf: 3 },
    v.pipe(v.number(), v.integer(), v.minValue(0), v.ltValue(9), v.multipleOf(3)),
  ],
  [
    { ...text, minLength: 1, maxLength: 9, format: 'email' },
    v.pipe(v.string(), v.minLength(1), v.maxCodePoints(9), v.rfcEmail()),
  ],
  [
    { ...text, title: 'T', description: 'D', examples: ['e'], deprecated: true },
    v.pipe(
      v.string(),
      v.title('T'),
      v.description('D'),
      v.examples(['e']),
      v.metadata({ deprecated: true }),
    ),
  ],
  [{ ...text, examples: [1] }, v.pipe(v.string(), v.metadata({ examples: [1] }))],
  [{ enum: ['a', 'b', null] }, v.nullable(v.picklist(['a', 'b']))],
  [{ ...text, enum: ['a', 1] }, v.literal('a')],
  [{ enum: [1, 5, 9], minimum: 2 }, v.picklist([5, 9])],
  [
    {
      enum: [1, 3],
      allOf: [
        {
          oneOf: [
            { const: 1, title: 'One' },
            { const: 2, title: 'Two' },
          ],
        },
      ],
    },
    v.literal(1),
  ],
  [{ oneOf: [{ const: 'a' }, { const: 'b' }] }, v.picklist(['a', 'b'])],
  [{ const: { a: [1] } }, strict({ a: v.strictTuple([v.literal(1)]) })],
  [{ type: ['string', 'null'], minLength: 1 }, v.nullable(v.pipe(v.string(), v.minLength(1)))],
  [{ anyOf: [text, { type: 'null' }] }, v.nullable(v.string())],
  [{ oneOf: [text, number] }, v.union([v.string(), v.number()])],
  [{ ...text, not: { enum: ['a', 'b', 1] } }, v.pipe(v.string(), v.notValues(['a', 'b']))],
  [{ type: 'object', not: { required: ['a'] } }, loose({ a: v.optional(v.never()) })],
  [
    { type: 'array', items: text, minItems: 1, uniqueItems: true },
    v.pipe(v.array(v.string()), v.minLength(1), uniqueItems()),
  ],
  [
    { type: 'array', prefixItems: [text, number], minItems: 2, maxItems: 2 },
    v.strictTuple([v.string(), v.number()]),
  ],
  [
    { type: 'array', prefixItems: [text], minItems: 1, unevaluatedItems: number },
    v.tupleWithRest([v.string()], v.number()),
  ],
  [
    objectOf({ a: text, b: number }, { required: ['a'], additionalProperties: false }),
    strict({ a: v.string(), b: v.optional(v.number()) }),
  ],
  [{ type: 'object', additionalProperties: number }, jsonObject(v.record(v.string(), v.number()))],
  [
    { type: 'object', patternProperties: { '^a': number }, additionalProperties: false },
    jsonObject(v.record(v.pipe(v.string(), v.regex(/^a/u)), v.number())),
  ],
  [
    {
      allOf: [
        objectOf({ a: text }),
        { required: ['a'] },
        objectOf({ a: { minLength: 1 }, b: number }),
      ],
      unevaluatedProperties: false,
    },
    strict({ a: v.pipe(v.string(), v.minLength(1)), b: v.optional(v.number()) }),
  ],
  [{ allOf: [{ ...number, minimum: 1 }, { minimum: 2 }] }, v.pipe(v.number(), v.minValue(2))],
  [
    { oneOf: [tagged('a'), tagged('b')] },
    v.variant('kind', [loose({ kind: v.literal('a') }), loose({ kind: v.literal('b') })]),
  ],
  [
    objectOf(
      { id: text },
      {
        required: ['id'],
        oneOf: [tagged('a', { n: number }), tagged('b')],
        unevaluatedProperties: false,
      },
    ),
    v.variant('kind', [
      strict({ id: v.string(), kind: v.literal('a'), n: v.optional(v.number()) }),
      strict({ id: v.string(), kind: v.literal('b') }),
    ]),
  ],
])('%j becomes what a person would write', (json, schema) => {
  expect(fromJsonSchema(json)).toEqual(fromValibot(schema));
});

test('a discriminator picks among several possible keys', () => {
  const option = (name) =>
    objectOf({ a: { const: name }, b: { const: name } }, { required: ['a', 'b'] });
  expect(
    load({ oneOf: [option('x'), option('y')], discriminator: { propertyName: 'b' } }).key,
  ).toBe('b');
});

test('options that only seem to be told apart stay exclusive', () => {
  const untyped = (kind) => ({ properties: { kind: { const: kind } }, required: ['kind'] });
  expectVerdicts({ oneOf: [untyped('a'), untyped('b')] }, [{ kind: 'a' }], ['a', {}]);
  const optional = (kind) => objectOf({ kind: { const: kind } });
  expectVerdicts({ oneOf: [optional('a'), optional('b')] }, [{ kind: 'a' }], [{}]);
});

test('an option that is more than an object makes a union of a variant', () => {
  const mixed = { ...tagged('b'), anyOf: [objectOf({ x: text }), objectOf({ y: text })] };
  const json = { type: 'array', items: { oneOf: [tagged('a'), mixed] } };
  expect(load(json).item.type).toBe('union');
  expectVerdicts(json, [[{ kind: 'b', x: 1 }]], [[{ kind: 'b', x: 1, y: 1 }]]);
});

test.each([v.isoTime(), v.base64(), v.hexColor(), v.ulid(), v.startsWith('a.'), v.endsWith('$')])(
  'what toJsonSchema writes for $type comes back as that action',
  (action) => {
    const document = fromValibot(v.pipe(v.string(), action));
    expect(fromJsonSchema(toJsonSchema(document))).toEqual(document);
  },
);

test('the order of keywords has no effect on the document', () => {
  const json = {
    ...text,
    description: 'D',
    readOnly: true,
    deprecated: true,
    minLength: 2,
    pattern: 'a',
    not: { pattern: 'b' },
  };
  const reversed = Object.fromEntries(Object.entries(json).reverse());
  expect(JSON.stringify(fromJsonSchema(reversed))).toBe(JSON.stringify(fromJsonSchema(json)));
});

const tree = {
  ...ref('Leaf'),
  $defs: {
    Leaf: tagged('leaf', { parent: ref('Node'), size: { ...number, default: 1 } }),
    Branch: tagged('branch', {
      children: { type: 'array', items: { oneOf: [ref('Leaf'), ref('Branch')] } },
    }),
    Node: { oneOf: [ref('Leaf'), ref('Branch')] },
  },
};

test('recursion leaves definitions as objects and variants', () => {
  const document = fromJsonSchema(tree);
  const types = ['Leaf', 'Branch', 'Node'].map(
    (definition) => toValibot(document, { definition }).type,
  );
  expect(types).toEqual(['loose_object', 'loose_object', 'variant']);
  const withChild = (kind) => ({ kind: 'leaf', parent: { kind: 'branch', children: [{ kind }] } });
  expectVerdicts(tree, [withChild('leaf')], [withChild('twig')]);
});

test('recursion through a merged choice closes', () => {
  const json = objectOf(
    { next: { maxLength: 2, anyOf: [text, { $ref: '#' }] } },
    { type: ['object', 'number'] },
  );
  expect(JSON.stringify(fromJsonSchema(json)).length).toBeLessThan(2000);
  expectVerdicts(json, [{ next: { next: 'ab' } }], [{ next: { next: 'abc' } }]);
});

test('printed modules have real types', () => {
  const print = (json) => toModule(fromJsonSchema(json), { typescript: true });
  const anyJson = { anyOf: [{ type: ['string', 'null'] }, { type: 'array', items: ref('Json') }] };
  const awkward = objectOf(
    {
      json: { ...ref('Json'), default: null },
      pair: { type: 'array', prefixItems: [text, number], default: ['a'] },
      rest: objectOf({ a: text }, { additionalProperties: number, default: { a: 'x', b: 1 } }),
      listed: { enum: [1, 2], minimum: 0, multipleOf: 0.1 },
    },
    { $defs: { Json: anyJson } },
  );
  const user = objectOf(
    {
      role: { enum: ['a', 'b'], default: 'a' },
      tags: { type: 'array', items: text, uniqueItems: true },
    },
    { required: ['tags'], additionalProperties: false },
  );
  const modules = {
    'tree.ts': print(tree),
    'awkward.ts': print(awkward),
    'user.ts': print(user),
    'use.ts': `import type { Schema } from './user.ts';
      import type { Node } from './tree.ts';
      ${SAME}
      export const user: Same<Schema, { role: 'a' | 'b'; tags: string[] }> = true;
      export const kind: Same<Node['kind'], 'leaf' | 'branch'> = true;`,
  };
  expect(typeErrors(modules, { exactOptionalPropertyTypes: true })).toEqual([]);
});
