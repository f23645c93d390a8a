import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromValibot, toValibot } from '../../src/index.ts';
import { fromOpenApi, toOpenApi } from '../../src/json-schema/openapi/index.ts';
import { errorOf } from '../support/json-schema-export.ts';
import { describing, expectValid, ref, versions } from './support.ts';

const holding = (schemas, openapi, rest = {}) =>
  describing({}, { components: { schemas }, ...rest }, openapi);

function verdicts(spec, ...inputs) {
  const schema = toValibot(JSON.parse(JSON.stringify(fromOpenApi(spec))), { definition: 'A' });
  return inputs.map((input) => v.is(schema, input));
}

test('nullable counts in 3.0 only', () => {
  const schemas = { A: { type: 'string', nullable: true } };
  expect(versions.map((openapi) => verdicts(holding(schemas, openapi), null, 'a', 1))).toEqual([
    [true, true, false],
    [false, true, false],
  ]);
});

test('keywords beside a reference count in 3.1 only', () => {
  const schemas = { A: { ...ref('B'), maxLength: 1 }, B: { type: 'string' } };
  expect(versions.map((openapi) => verdicts(holding(schemas, openapi), 'ab', 1))).toEqual([
    [true, false],
    [false, false],
  ]);
});

test.each([
  ['3.0.3', { minimum: 1, exclusiveMinimum: true }],
  [3, { minimum: 1, exclusiveMinimum: true }],
  ['3.1.0', { exclusiveMinimum: 1 }],
])('exclusive bounds follow version %j', (openapi, bound) => {
  expect(verdicts(holding({ A: { type: 'number', ...bound } }, openapi), 1, 2)).toEqual([
    false,
    true,
  ]);
});

test('jsonSchemaDialect picks the draft', () => {
  const schemas = { A: { items: [{ type: 'string' }] } };
  const spec = holding(schemas, '3.1.0', {
    jsonSchemaDialect: 'http://json-schema.org/draft-07/schema#',
  });
  expect(verdicts(spec, ['a', 1], [1])).toEqual([true, false]);
});

describe.each(versions)('OpenAPI %s', (openapi) => {
  const pet = (kind) => ({
    type: 'object',
    required: ['kind'],
    properties: { kind: { type: 'string', enum: [kind] }, friend: ref('A') },
  });
  const spec = holding(
    {
      A: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
      Cat: pet('cat'),
      Dog: pet('dog'),
    },
    openapi,
  );

  test('components become definitions, and a discriminator a variant', () => {
    const { node, definitions } = fromOpenApi(spec);
    expect([node, definitions.map(({ name }) => name).sort()]).toEqual([
      undefined,
      ['A', 'Cat', 'Dog'],
    ]);
    expect(definitions.find(({ name }) => name === 'A').schema).toMatchObject({
      type: 'variant',
      key: 'kind',
    });
    expect(
      verdicts(spec, { kind: 'cat', friend: { kind: 'dog' } }, { kind: 'cat', friend: {} }),
    ).toEqual([true, false]);
  });

  test('they can be written out again', async () => {
    const again = toOpenApi(holding(fromOpenApi(spec), openapi));
    expect(again.components.schemas.A).toMatchObject(spec.components.schemas.A);
    expect(verdicts(again, { kind: 'dog', friend: { kind: 'cat' } }, { kind: 'a' })).toEqual([
      true,
      false,
    ]);
    await expectValid(again);
  });

  test('what toOpenApi writes comes back with its verdicts', () => {
    const B = v.strictObject({ size: v.pipe(v.number(), v.gtValue(0)) });
    const A = v.array(v.nullable(v.union([B, v.nullable(v.picklist(['a']))])));
    const inputs = [[null, 'a', { size: 1 }], [{ size: 0 }], ['b']];
    const written = toOpenApi(holding(fromValibot(undefined, { definitions: { A, B } }), openapi));
    expect(verdicts(written, ...inputs)).toEqual(inputs.map((input) => v.is(A, input)));
  });
});

test.each([
  [{ swagger: '1.2' }, 'Set it to "2.0"'],
  [describing({}), 'names no schemas'],
  [holding({ A: ref('Missing') }), '#/components/schemas/A'],
  [holding({ A: {} }, '3.1.0', { jsonSchemaDialect: 'urn:other' }), 'no standard dialect'],
])('refuses %j', (spec, words) => {
  expect(errorOf(() => fromOpenApi(spec))).toMatchObject({
    name: 'BeliktoError',
    message: expect.stringContaining(words),
  });
});
