import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, rule, toJsonSchema, toValibot } from '../../src/index.ts';
import { coerce, renameField } from '../../src/utils.ts';
import { expectAllExact } from '../compile/support.ts';
import { errorOf } from '../support/json-schema-export.ts';
import { formData, resultOf } from './support.ts';

const needsTax = rule(['or', ['not', ['field', 'firm']], ['present', ['field', 'tax']]], {
  path: ['tax'],
  message: 'Required',
});

const Booking = v.pipe(
  v.looseObject({
    stay: v.object({ from: v.date('No start'), to: v.optional(v.date()) }),
    guests: v.number('How many?'),
    firm: v.boolean(),
    tax: v.optional(v.string()),
  }),
  rule(['<', ['field', 'stay', 'from'], ['field', 'stay', 'to']], {
    path: ['stay', 'to'],
    message: 'Too early',
  }),
  needsTax,
);

const document = coerce(fromValibot(Booking), { from: 'form' });
const WRONG = 'stay.from=2030-01-02&stay.to=2030-01-01&guests=&firm=on&tax=';

test('rules see converted values, run though other fields fail, and land on their fields', async () => {
  const schema = toValibot(document);
  expect(resultOf(schema, formData(WRONG))).toEqual([
    'guests: How many?',
    'stay.to: Too early',
    'tax: Required',
  ]);
  expect(resultOf(schema, formData('stay.to=2030-01-01&guests=1'))).toEqual([
    'stay.from: No start',
  ]);
  await expectAllExact(schema, [new URLSearchParams(WRONG), {}]);
});

test('a group of a coerced document can be renamed', () => {
  const renamed = renameField(document, ['node', 'schema', 'entries', 0], 'trip');
  expect(resultOf(toValibot(renamed), formData(WRONG.replaceAll('stay', 'trip')))).toContain(
    'trip.to: Too early',
  );
});

test('a rule on a bigint holds for both of its forms, which JSON Schema cannot say', () => {
  const schema = v.pipe(v.object({ id: v.bigint() }), rule(['>', ['field', 'id'], 5n]));
  const sent = coerce(fromValibot(schema), { from: 'json' });
  expect([5, '5', 6, '6'].filter((id) => v.is(toValibot(sent), { id }))).toEqual([6, '6']);
  expect(errorOf(() => toJsonSchema(sent)).code).toBe('not_convertible');
});
