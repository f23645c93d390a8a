import { expect, test } from 'vitest';
import { fromJsonSchema } from '../../src/index.ts';
import { diff } from '../../src/utils.ts';

const properties = { a: { type: 'string' } };
const closed = { type: 'object', properties, additionalProperties: false };
const kind = (name, rest) => ({
  type: 'object',
  properties: { kind: { const: name } },
  required: ['kind'],
  ...rest,
});
test.each([
  [
    { type: 'object', properties, required: ['a'] },
    { type: 'object', properties },
  ],
  [closed, { type: 'object', properties }],
  [closed, { ...closed, properties: { ...properties, b: { type: 'integer' } } }],
  [
    { type: 'integer', minimum: 1 },
    { type: 'number', minimum: 0 },
  ],
  [{ type: 'number', multipleOf: 0.1 }, { type: 'number' }],
  [
    { type: 'string', maxLength: 3 },
    { type: ['string', 'null'], maxLength: 4 },
  ],
  [{ type: 'string', format: 'date-time' }, { type: 'string' }],
  [{ minimum: 2 }, { minimum: 1 }],
  [{ properties, required: ['a'] }, { properties }],
  [{ enum: ['a'] }, { enum: ['a', null] }],
  [{ type: 'array', uniqueItems: true }, { type: 'array' }],
  [
    { type: 'array', items: { type: 'integer' }, uniqueItems: true },
    { type: 'array', items: { type: 'number' }, uniqueItems: true },
  ],
  [
    { type: 'array', prefixItems: [{ type: 'integer' }] },
    { type: 'array', prefixItems: [{ type: 'number' }] },
  ],
  [{ not: { type: 'number' } }, { not: { type: 'integer' } }],
  [{ oneOf: [kind('a'), kind('b')] }, { oneOf: [kind('a'), kind('b'), kind('c')] }],
  [
    { type: 'object', patternProperties: { '^a': { type: 'integer' } } },
    { type: 'object', patternProperties: { '^a': { type: 'number' } } },
  ],
  [
    { type: 'object', properties: { next: { $ref: '#' }, n: { type: 'integer' } } },
    { type: 'object', properties: { next: { $ref: '#' }, n: { type: 'number' } } },
  ],
])('diff decides between the JSON Schemas %j and %j', (narrow, wide) => {
  const [was, is] = [fromJsonSchema(narrow), fromJsonSchema(wide)];
  expect([diff(was, is).compatible, diff(is, was).compatible]).toEqual(['yes', 'no']);
});
