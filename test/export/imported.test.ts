import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromJsonSchema, toJsonSchema, toValibot } from '../../src/index.ts';
import { jsonSchemaCase } from '../import/arbitraries.ts';
import { seeded } from '../support/arbitraries.ts';
import { ajvValidator, errorOf, targets } from '../support/json-schema-export.ts';

/** Ajv takes an empty array for `contains` beside a tuple or in a loop, so there it is no oracle. */
function validatorOf(json, draft) {
  const underAjv = ajvValidator(json, draft);
  if (!JSON.stringify(json).includes('"contains"')) return underAjv;
  const imported = toValibot(fromJsonSchema(json, { draft }));
  return (value) => v.is(imported, value);
}

test.each(targets)('an imported schema keeps its verdicts in %s', (target) => {
  let converted = 0;
  const property = fc.property(jsonSchemaCase, ({ schema, values }) => {
    const document = fromJsonSchema(schema);
    const warnings = [];
    const json = toJsonSchema(document, {
      target,
      errorMode: 'warn',
      onWarning: ({ message }) => warnings.push(message),
    });
    // Only the older targets lack keywords.
    expect(warnings.filter((message) => !/(?:target|3\.0) cannot/.test(message))).toEqual([]);
    const [original, validate] = [toValibot(document), validatorOf(json, target)];
    const valid = values.filter((value) => v.is(original, value));
    // With rules left out it may take more, but never less.
    const taken = (warnings.length ? valid : values).filter((value) => validate(value));
    expect(taken, JSON.stringify(json)).toEqual(valid);
    if (!warnings.length) converted++;
  });
  fc.assert(property, seeded(100));
  expect(converted).toBeGreaterThan(30);
});

const text = { type: 'string' };

test.each([
  { minLength: 1 },
  { type: 'string', format: 'hostname' },
  { type: 'string', format: 'duration' },
  { type: 'number', multipleOf: 0.01 },
  { oneOf: [{ type: 'number', minimum: 1 }, { type: 'integer' }] },
  { type: 'array', items: text, uniqueItems: true, contains: { const: 'a' }, minContains: 2 },
  {
    type: 'object',
    properties: { a: text },
    required: [],
    patternProperties: { '^x-': text },
    additionalProperties: false,
  },
  { type: 'object', properties: {}, required: [], dependentRequired: { a: ['b'] } },
])('%j comes back as it was', (schema) => {
  const { $schema, ...json } = toJsonSchema(fromJsonSchema(schema));
  expect(json).toEqual(schema);
});

test('a rule that is dropped for what it refers to is still refused', () => {
  const document = fromJsonSchema({ type: 'array', contains: { $ref: '#' }, maxContains: 3 });
  expect(errorOf(() => toJsonSchema(document, { target: 'draft-07' })).message).toContain(
    'contains()',
  );
});
