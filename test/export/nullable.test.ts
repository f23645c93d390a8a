import * as v from 'valibot';
import { expect, test } from 'vitest';
import { ajvValidator, convert, errorOf, targets } from '../support/json-schema-export.ts';

const numbers = [v.nullable(v.number()), v.nullish(v.number()), v.union([v.null(), v.number()])];
const onNumbers = [-1, 0, 1].flatMap((limit) => [
  ...[v.value, v.notValue, v.minValue, v.maxValue, v.gtValue, v.ltValue].map((one) => one(limit)),
  ...[v.values([limit, 2]), v.notValues([limit, 2]), v.multipleOf(limit + 2)],
]);
const onTexts = [v.email(), v.regex(/^n/u), v.regex(/^a/u), v.notValue('a'), v.value('a')];
const cases = [
  ...[...onNumbers, v.integer(), v.finite()].map((check, at) => v.pipe(numbers[at % 3], check)),
  ...onTexts.map((check) => v.pipe(v.nullable(v.string()), check)),
  v.pipe(v.nullable(v.number()), v.minValue(0), v.notValue(1), v.maxValue(2)),
];

test.each(targets)("a check that null reaches gives Valibot's verdict in %s", (target) => {
  const inputs = [null, -1, 0, 0.5, 1, 2, 3, 'a', 'null', 'a@example.com', true];
  for (const schema of cases) {
    const json = convert(schema, { target });
    const validate = ajvValidator(json, target);
    expect(
      inputs.filter((input) => validate(input)),
      JSON.stringify(json),
    ).toEqual(inputs.filter((input) => v.is(schema, input)));
  }
});

test('a check that throws on null is refused', () => {
  const error = errorOf(() => convert(v.pipe(v.nullable(v.string()), v.minLength(1))));
  expect(error.code).toBe('not_convertible');
});
