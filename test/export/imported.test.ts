import fc from 'fast-check';
import { compileSchema } from 'json-schema-library';
import { expect, test } from 'vitest';
import { fromJsonSchema, toJsonSchema } from '../../src/index.ts';
import { jsonSchemaCase } from '../import/arbitraries.ts';
import { seeded } from '../support/arbitraries.ts';
import { ajvValidator, errorOf, targets } from '../support/json-schema-export.ts';

/** json-schema-library's validator, which shares no code with Ajv or belikto. */
function secondValidator(json) {
  const compiled = compileSchema(structuredClone(json));
  return (value) => compiled.validate(value).valid;
}

/** Ajv takes an empty array for `contains` beside a tuple or in a loop, so there it is no oracle. */
function validatorOf(json, draft) {
  const underAjv = ajvValidator(json, draft);
  return JSON.stringify(json).includes('"contains"') ? secondValidator(json) : underAjv;
}

/** The verdict on which two validators agree for the schema as it was given, if they do. */
function oracleOf(schema) {
  const validators = [ajvValidator(schema), secondValidator(schema)];
  return (value) => {
    try {
      const [first, second] = validators.map((validate) => validate(value));
      return first === second ? first : undefined;
    } catch {
      return undefined;
    }
  };
}

test.each(targets)('an imported schema keeps its verdicts in %s', (target) => {
  let converted = 0;
  const counts = { agreed: 0, disputed: 0 };
  const property = fc.property(jsonSchemaCase, ({ schema, values: all }) => {
    const document = fromJsonSchema(schema);
    const warnings = [];
    const json = toJsonSchema(document, {
      target,
      errorMode: 'warn',
      onWarning: ({ message }) => warnings.push(message),
    });
    // Only the older targets lack keywords.
    expect(warnings.filter((message) => !/(?:target|3\.0) cannot/.test(message))).toEqual([]);
    const [verdictOn, validate] = [oracleOf(schema), validatorOf(json, target)];
    const values = all.filter((value) => verdictOn(value) !== undefined);
    const valid = values.filter(verdictOn);
    counts.agreed += values.length;
    counts.disputed += all.length - values.length;
    // With rules left out it may take more, but never less.
    const taken = (warnings.length ? valid : values).filter((value) => validate(value));
    expect(taken, JSON.stringify(json)).toEqual(valid);
    if (!warnings.length) converted++;
  });
  fc.assert(property, seeded(100));
  expect(converted).toBeGreaterThan(30);
  expect(counts.disputed / counts.agreed).toBeLessThan(0.05);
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
