import * as v from 'valibot';
import { expect, test } from 'vitest';
import { toValibot } from '../../src/index.ts';
import { fromOpenApi } from '../../src/json-schema/openapi/index.ts';
import { refusal } from '../support/round-trip.ts';

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const child = (parent, properties) => ({ allOf: [to(parent), { properties }] });
const number = { type: 'number' };

function pets(discriminator, others = {}) {
  const Pet = {
    type: 'object',
    properties: { kind: { type: 'string' }, age: number },
    oneOf: [to('Cat'), to('Dog')],
    discriminator,
  };
  const schemas = { Pet, Cat: child('Pet', { lives: number }), Dog: child('Pet', {}), ...others };
  const document = fromOpenApi({ openapi: '3.0.3', components: { schemas } });
  return (definition) => toValibot(document, { definition });
}

const verdicts = (schema, inputs) => inputs.map((input) => v.is(schema, input));

test('a parent that lists the children which extend it is a variant of them', () => {
  const schemaOf = pets({ propertyName: 'kind' });
  expect(schemaOf('Pet').type).toBe('variant');
  expect(
    verdicts(schemaOf('Pet'), [
      { kind: 'Cat', lives: 9 },
      { kind: 'Dog', lives: 'one' },
      { kind: 'Cat', lives: 'nine' },
      { kind: 'Dog', age: 'old' },
      { kind: 'Fish' },
      {},
    ]),
  ).toEqual([true, true, false, false, false, false]);
  expect(verdicts(schemaOf('Cat'), [{ lives: 9 }, { age: 'old' }])).toEqual([true, false]);
});

test.each([
  ['a mapping', { cat: '#/components/schemas/Cat', dog: 'Dog' }, {}],
  [
    'their own schemas',
    undefined,
    {
      Cat: child('Pet', { kind: { enum: ['cat'] } }),
      Dog: child('Pet', { kind: { enum: ['dog'] } }),
    },
  ],
])('the children may have their tags from %s', (_, mapping, others) => {
  const Pet = pets({ propertyName: 'kind', mapping }, others)('Pet');
  const inputs = ['cat', 'dog', 'Cat'].map((kind) => ({ kind }));
  expect(verdicts(Pet, inputs)).toEqual([true, true, false]);
});

test('a grandchild has the rules of both its ancestors', () => {
  const Pet = pets({ propertyName: 'kind' }, { Dog: child('Cat', {}) })('Pet');
  const inputs = [{}, { lives: 'one' }, { age: 'old' }].map((rest) => ({ kind: 'Dog', ...rest }));
  expect(verdicts(Pet, inputs)).toEqual([true, false, false]);
});

test('without a discriminator, such a cycle is refused', () => {
  expect(refusal(() => pets(undefined)).message).toContain('leads back to');
});

/** As springdoc writes subclasses: only their base has the discriminator. */
function payments(mapping, options) {
  const properties = { type: { type: 'string' }, amount: number };
  const discriminator = { propertyName: 'type', mapping };
  const schemas = {
    Payment: { type: 'object', required: ['type'], properties, discriminator },
    Card: { ...child('Payment', { pan: number }), required: ['pan'] },
    Transfer: child('Payment', {}),
    Bank: child('Transfer', { iban: number }),
    Body: { oneOf: [to('Bank'), to('Card')] },
  };
  const document = fromOpenApi(
    { openapi: '3.0.1', components: { schemas } },
    { onWarning() {}, ...options },
  );
  return (definition) => toValibot(document, { definition });
}

const MAPPING = { card: '#/components/schemas/Card', bank: 'Bank' };
const CARD = { type: 'card', pan: 1 };

test.each(['exact', 'plain'])('options take the discriminator of their base (%s)', (style) => {
  const Body = payments(MAPPING, { lenient: true, style })('Body');
  expect(Body.type).toBe('variant');
  expect(v.parse(Body, CARD)).toEqual(CARD);
  expect(v.safeParse(Body, { type: 'card' }).issues.map(v.getDotPath)).toEqual(['pan']);
  expect(verdicts(Body, [{ type: 'bank' }, { type: 'cash' }])).toEqual([true, false]);

  const Unmapped = payments(undefined, { lenient: true, style })('Body');
  expect(v.parse(Unmapped, CARD)).toEqual(CARD);
});

test('by the letter, a value that fits two such options fails', () => {
  expect(v.is(payments(MAPPING, {})('Body'), CARD)).toBe(false);
});

test('a plain base keeps the keys of what extends it', () => {
  const schemaOf = payments(MAPPING, { style: 'plain' });
  expect(v.parse(schemaOf('Payment'), CARD)).toEqual(CARD);
  expect(v.is(schemaOf('Payment'), { ...CARD, amount: 'all' })).toBe(false);
  expect(v.parse(schemaOf('Card'), { ...CARD, other: 1 })).toEqual(CARD);
});
