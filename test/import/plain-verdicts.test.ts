import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { Budget } from '../../src/json-schema/import/budget.ts';
import { seeded } from '../support/arbitraries.ts';
import { plainFaultsOf, plainWaysOf } from '../support/plain-forms.ts';
import { ajvFor, jsonSchemaCase } from './arbitraries.ts';

const plain = (schema) => fromJsonSchema(schema, { style: 'plain' });

/** Ajv, or the exact style where Ajv throws, or departs from the specification on `unevaluated…`. */
function judgeOf(schema) {
  const exact = v.is.bind(null, toValibot(fromJsonSchema(schema)));
  if (JSON.stringify(schema).includes('"unevaluated')) return exact;
  const ajv = ajvFor(schema);
  return (data) => {
    try {
      return ajv(data);
    } catch {
      return exact(data);
    }
  };
}

test('plain schemas take all that Ajv takes, and more only in the listed ways', () => {
  const counts = { valid: 0, invalid: 0, passing: 0 };
  fc.assert(
    fc.property(jsonSchemaCase, ({ schema, values }) => {
      const judge = judgeOf(schema);
      const ways = plainWaysOf(plain(schema));
      for (const data of values) {
        const valid = judge(data);
        expect(
          plainFaultsOf(ways, { schema, data, valid }),
          JSON.stringify([schema, data]),
        ).toEqual([]);
        counts[valid ? 'valid' : 'invalid']++;
        if (!valid && v.is(ways[0][1], data)) counts.passing++;
      }
    }),
    seeded(300),
  );
  expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(2000);
  expect(counts.passing).toBeLessThan(counts.invalid / 10);
});

test.each([
  ['keys that every object inherits', (text) => text.replaceAll('"c"', '"constructor"'), false],
  ['no allowance for proofs', (text) => text, true],
])('no valid value fails with %s', (_, rewrite, isSparing) => {
  fc.assert(
    fc.property(jsonSchemaCase, (original) => {
      const { schema, values } = JSON.parse(rewrite(JSON.stringify(original)));
      const exact = toValibot(fromJsonSchema(schema));
      const allows = vi.spyOn(Budget.prototype, 'allows');
      if (isSparing) allows.mockReturnValue(false);
      const document = plain(schema);
      allows.mockRestore();
      const ways = plainWaysOf(document);
      for (const data of values) {
        const faults = plainFaultsOf(ways, { schema, data, valid: v.is(exact, data) });
        expect(faults, JSON.stringify([schema, data])).toEqual([]);
      }
    }),
    seeded(150),
  );
});
