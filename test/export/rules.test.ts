import * as v from 'valibot';
import * as oldest from 'valibot-v1.0';
import { describe, expect, test } from 'vitest';
import { fromValibot, toJsonSchema } from '../../src/index.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';
import { ajvValidator, convert, errorOf, targets } from '../support/json-schema-export.ts';

const text = (...actions) => v.pipe(v.string(), ...actions);
const number = (...actions) => v.pipe(v.number(), ...actions);
const tagged = (kind, entries = {}) => v.object({ kind, ...entries });
const some = v.object({ a: v.optional(v.number()), b: v.optional(v.number()) });

/** Schemas that converters get wrong, with inputs that tell. Some pass, and some fail. */
const traps = {
  'intersect of objects': [
    v.intersect([v.object({ a: v.string() }), v.object({ b: v.number() })]),
    { a: 'a', b: 1 },
    { a: 'a' },
  ],
  'two patterns': [text(v.startsWith('a'), v.regex(/b/), v.endsWith('c')), 'abc', 'ac', 'bc', 'ab'],
  'two formats': [
    v.union([text(v.email(), v.uuid()), v.number()]),
    1,
    'a@example.com',
    '550e8400-e29b-41d4-a716-446655440000',
  ],
  'two multiples': [number(v.multipleOf(2), v.multipleOf(3)), 6, 2, 3],
  isoDateTime: [text(v.isoDateTime()), '2030-05-06T07:08', '2030-05-06T07:08:09Z'],
  isoTime: [text(v.isoTime()), '07:08', '07:08:09Z'],
  base64: [text(v.base64()), 'YWJj', '!'],
  ip: [text(v.ip()), '::1', '192.0.2.1', 'a'],
  'overlapping variant': [
    v.variant('kind', [tagged(v.literal('a')), tagged(v.picklist(['a', 'b']))]),
    { kind: 'a' },
    { kind: 'c' },
  ],
  'optional discriminators': [
    v.variant('kind', [tagged(v.optional(v.literal('a'))), tagged(v.optional(v.literal('b')))]),
    {},
    { kind: 'c' },
  ],
  'record of listed keys': [
    v.record(v.picklist(['a', 'b']), v.number()),
    {},
    { a: 1 },
    { c: 1 },
    { b: '' },
  ],
  required: [v.required(some), { a: 1, b: 2 }, { a: 1 }],
  nonNullable: [v.nonNullable(v.union([v.string(), v.null()])), 'a', null],
  'type-only actions': [v.pipe(number(v.finite()), v.brand('Id'), v.readonly()), 1, 'a'],
  excludes: [text(v.excludes('a.')), 'ab', 'x\na.'],
  'includes on an array': [
    v.pipe(v.array(v.string()), v.includes('a'), v.excludes('b')),
    ['a'],
    ['ab'],
    ['a', 'b'],
    [],
  ],
  'empty lists': [
    v.union([v.union([]), v.picklist([]), v.strictTuple([]), v.intersect([])]),
    [],
    [1],
    'a',
  ],
  'exclusive and inclusive bounds': [
    number(v.gtValue(1), v.minValue(1), v.ltValue(9), v.maxValue(5)),
    1,
    2,
    5,
    6,
  ],
  'nullable picklist': [v.nullable(v.picklist(['a'])), null, 'a', 'b'],
  'nullable union': [v.nullable(v.union([v.string(), v.number()])), null, 1, true],
  'a default that fails': [v.object({ a: v.optional(text(v.nonEmpty()), '') }), {}, { a: 'a' }],
  'a default for null that fails': [v.nullable(text(v.nonEmpty()), ''), null, 'a'],
  'entries of an object that strips keys': [
    v.pipe(some, v.minEntries(1), v.maxEntries(1)),
    { x: 1 },
    { a: 1, x: 1 },
    { a: 1, b: 1 },
  ],
  fallback: [
    v.object({ a: v.fallback(v.number(), 0), b: v.string() }),
    { b: '' },
    { a: 'x', b: '' },
    {},
  ],
  'an optional behind lazy': [
    v.object({ a: v.lazy(() => v.optional(v.string())) }),
    {},
    { a: 'a' },
  ],
  'wrapped optionals': [
    v.object({ a: v.message(v.cache(v.optional(v.string())), 'No') }),
    {},
    { a: 1 },
  ],
  forward: [v.pipe(v.record(v.string(), v.any()), v.forward(v.minEntries(1), ['a'])), {}, { a: 1 }],
  'two schemas in a pipe': [
    v.pipe(v.looseObject({ a: v.string() }), v.strictObject({ a: v.any(), b: v.number() })),
    { a: '', b: 1 },
    { a: 1, b: 1 },
    { a: '', b: 1, c: 1 },
  ],
  'metadata that looks like a rule': [
    text(v.metadata({ type: 'textarea', required: true, id: 'a', $ref: '#/no', minLength: 5 })),
    'a',
    1,
  ],
  'undefined in a union': [v.union([v.string(), v.undefined()]), 'a', null],
  'flags of Valibot 1.0': [
    oldest.pipe(oldest.string(), oldest.regex(oldest.MAC_REGEX)),
    'AA:bb:22:33:44:55',
    'a',
  ],
};

describe.each(targets)('%s', (target) => {
  test.each(Object.entries(traps))('%s', (_, [schema, ...inputs]) => {
    const expected = inputs.map((input) => v.is(schema, input));
    const validate = ajvValidator(convert(schema, { target }), target);
    expect(inputs.map((input) => validate(input))).toEqual(expected);
    expect(new Set(expected).size).toBe(2);
  });

  test.each(['ignore', 'input', 'output'])(
    'every kind gives a valid schema with typeMode %s',
    (typeMode) => {
      for (const { name, schema } of cases) {
        const json = toJsonSchema(fromValibot(schema, { dictionary }), {
          target,
          typeMode,
          errorMode: 'ignore',
        });
        expect(JSON.parse(JSON.stringify(json)), name).toStrictEqual(json);
        expect(ajvValidator(json, target), name).toBeTypeOf('function');
      }
    },
  );
});

test('a short tuple passes where its last items are optional', () => {
  const validate = ajvValidator(convert(v.tuple([v.string(), v.optional(v.number())])));
  expect([['a'], ['a', 1], ['a', 1, 2], [], ['a', 'b']].map((input) => validate(input))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});

test('a key named __proto__ is an ordinary property', () => {
  const json = convert(v.object({ ['__proto__']: v.string() }));
  expect(Object.entries(json.properties)).toEqual([['__proto__', { type: 'string' }]]);
});

describe('OpenAPI 3.0', () => {
  const target = 'openapi-3.0';

  test.each([
    [number(v.gtValue(1)), { type: 'number', minimum: 1, exclusiveMinimum: true }],
    [v.nullable(v.literal('a')), { type: 'string', enum: ['a', null], nullable: true }],
    [v.object({}), { type: 'object', properties: {} }],
    [
      text(v.examples(['a', 'b']), v.metadata({ unit: 'm' })),
      { type: 'string', example: 'a', 'x-unit': 'm' },
    ],
  ])('spells keywords its own way: %#', (schema, json) => {
    expect(convert(schema, { target })).toStrictEqual(json);
  });

  test.each([v.strictTuple([v.string(), v.number()]), v.record(text(v.minLength(1)), v.any())])(
    'refuses what it lacks: $type',
    (schema) => {
      expect(errorOf(() => convert(schema, { target })).message).toMatch(
        /OpenAPI 3.0 cannot\. Use OpenAPI 3.1/,
      );
    },
  );
});

describe('values that JSON lacks', () => {
  const since = v.pipe(v.date(), v.minValue(new Date(0)), v.minValue(new Date(1000)));
  const image = v.pipe(v.file(), v.mimeType(['image/png']), v.maxSize(10));
  const pair = { type: 'array', prefixItems: [{ type: 'number' }, {}], minItems: 2, maxItems: 2 };

  test.each([
    [v.date(), {}, { type: 'string', format: 'date-time' }],
    [
      v.optional(since, new Date(2000)),
      {},
      {
        type: 'string',
        format: 'date-time',
        formatMinimum: '1970-01-01T00:00:01.000Z',
        default: '1970-01-01T00:00:02.000Z',
      },
    ],
    [since, { dateStrategy: 'integer' }, { type: 'integer', format: 'unix-time', minimum: 1000 }],
    [
      v.pipe(v.bigint(), v.gtValue(0n)),
      { bigintStrategy: 'integer' },
      { type: 'integer', format: 'int64', exclusiveMinimum: 0 },
    ],
    [
      v.optional(v.bigint(), 5n),
      { bigintStrategy: 'string' },
      { type: 'string', pattern: '^-?\\d+$', default: '5' },
    ],
    [v.literal(5n), { bigintStrategy: 'string' }, { const: '5' }],
    [v.undefined(), { undefinedStrategy: 'any' }, {}],
    [v.void(), { undefinedStrategy: 'null' }, { type: 'null' }],
    [
      v.pipe(v.set(v.any()), v.minSize(1)),
      {},
      { type: 'array', items: {}, uniqueItems: true, minItems: 1 },
    ],
    [
      v.pipe(v.map(v.string(), v.any()), v.maxSize(2)),
      {},
      {
        type: 'object',
        propertyNames: { type: 'string' },
        additionalProperties: {},
        maxProperties: 2,
      },
    ],
    [
      v.pipe(v.map(v.number(), v.any()), v.maxSize(2)),
      {},
      { type: 'array', items: pair, maxItems: 2 },
    ],
    [v.blob(), {}, { type: 'string', format: 'binary' }],
    [image, {}, { type: 'string', format: 'binary', contentMediaType: 'image/png', maxLength: 10 }],
    [v.optional(v.number(), Number.POSITIVE_INFINITY), {}, { type: 'number' }],
  ])('stand in as documented: %#', (schema, options, json) => {
    expect(convert(schema, options)).toStrictEqual(json);
  });

  test('Ajv holds a timestamp to the bounds of a date', () => {
    const validate = ajvValidator(convert(since));
    expect(
      ['1969-01-01T00:00:00Z', '2030-01-01T00:00:00Z'].map((input) => validate(input)),
    ).toEqual([false, true]);
  });
});

test.each([
  [v.bigint(), 'Set bigintStrategy'],
  [v.picklist(['a', 1n]), 'Set bigintStrategy'],
  [v.undefined(), 'Set undefinedStrategy'],
  [v.symbol(), 'JSON lacks'],
  [v.literal(Number.NaN), 'JSON lacks'],
  [v.instance(URL), 'JSON lacks'],
  [v.custom(Boolean), 'runs a callback'],
  [v.lazy((input) => (input ? v.string() : v.null())), 'picks its schema in a callback'],
  [text(v.guard(Boolean)), 'runs a callback'],
  [text(v.creditCard()), 'check digit'],
  [text(v.maxBytes(3)), 'unit'],
  [text(v.minValue('a')), 'not numbers'],
  [text(v.regex(/(a)\1/i)), 'no pattern'],
  [v.pipe(v.union([v.string(), v.number()]), v.value(1)), 'different types'],
  [v.pipe(v.any(), v.email()), 'no string'],
  [text(v.toNumber()), 'Set typeMode'],
  [v.nonNullable(v.fallback(v.string(), null)), 'no longer the input'],
  [v.pipe(v.array(text(v.trim())), v.includes('a')), 'no longer the input'],
  [v.pipe(v.looseObject({ a: v.optional(v.number(), 1) }), v.maxEntries(1)), 'no longer the input'],
  [
    v.intersect([v.object({ a: text(v.trim()) }), v.object({ a: v.string() })]),
    'one value into two',
  ],
])('refuses what it cannot express: %# ($type)', (schema, cause) => {
  const error = errorOf(() => convert(schema));
  expect(error).toMatchObject({ name: 'BeliktoError', code: 'not_convertible' });
  expect(error.message).toContain(cause);
});
