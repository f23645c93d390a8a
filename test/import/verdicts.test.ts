import fc from 'fast-check';
import { compileSchema } from 'json-schema-library';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { Budget } from '../../src/json-schema/import/budget.ts';
import { seeded } from '../support/arbitraries.ts';
import { faultsOf, waysOf } from '../support/imported-forms.ts';
import { ajvFor, jsonSchemaCase } from './arbitraries.ts';

/** A validator's verdict, or `undefined` if it throws. */
function attempt(validate) {
  try {
    return validate();
  } catch {
    return undefined;
  }
}

test("generated schemas give Ajv's verdicts, and parsing keeps all valid data", () => {
  const counts = { true: 0, false: 0, disputed: 0 };
  fc.assert(
    fc.property(jsonSchemaCase, ({ schema, values }) => {
      const ajv = ajvFor(schema);
      const second = compileSchema(structuredClone(schema));
      const ways = waysOf(fromJsonSchema(schema));
      const hasUnevaluated = JSON.stringify(schema).includes('"unevaluated');
      for (const value of values) {
        const valid = attempt(() => ajv(value));
        // Ajv departs from the specification around `unevaluated…`, so there a second must agree.
        const isDisputed =
          valid === undefined ||
          (hasUnevaluated && valid !== attempt(() => second.validate(value).valid));
        counts[isDisputed ? 'disputed' : valid]++;
        if (!isDisputed) expect(faultsOf(ways, value, valid), JSON.stringify(value)).toEqual([]);
      }
    }),
    seeded(400),
  );
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(3000);
  expect(counts.disputed).toBeLessThan(300);
});

test('verdicts stay the same wherever the allowance for merging and proofs runs out', () => {
  fc.assert(
    fc.property(jsonSchemaCase, fc.integer({ min: 1, max: 4 }), ({ schema, values }, period) => {
      const plainest = toValibot(fromJsonSchema(schema));
      let asked = 0;
      const allows = vi
        .spyOn(Budget.prototype, 'allows')
        .mockImplementation(() => asked++ % period > 0);
      const sparing = fromJsonSchema(schema);
      allows.mockRestore();
      const ways = [['toValibot', toValibot(sparing)]];
      for (const value of values) expect(faultsOf(ways, value, v.is(plainest, value))).toEqual([]);
    }),
    seeded(300),
  );
});
