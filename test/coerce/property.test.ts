import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, toJsonSchema, toValibot } from '../../src/index.ts';
import { coerce } from '../../src/utils.ts';
import { expectAllExact } from '../compile/support.ts';
import { schemaWithInputs, seeded } from '../support/arbitraries.ts';
import { outcome } from '../support/behaviour.ts';
import { dictionary } from '../support/dictionary.ts';
import { ajvValidator } from '../support/json-schema-export.ts';
import { createRandom } from '../support/random.ts';
import { expectExact } from '../support/round-trip.ts';
import { createModels } from './arbitraries.ts';
import { resultOf } from './support.ts';

const seeds = fc.noShrink(fc.integer());

function caseOf(seed, from) {
  const [original, make] = createModels(createRandom(seed), from !== 'json');
  const values = Array.from({ length: 6 }, make).map(({ own, json, form }) => {
    const pairs = form.map(([name, text]) => [name.replace(/^\.|^\[(\w+)\]/, '$1'), text]);
    return { own, sent: from === 'json' ? json : new URLSearchParams(pairs) };
  });
  return { original, values, document: coerce(fromValibot(original), { from }) };
}

test.each(['json', 'form', 'query'])("%s gives the original's output and messages", (from) => {
  let passed = 0;
  const holds = (seed) => {
    const { original, values, document } = caseOf(seed, from);
    const [once, twice] = [document, coerce(document, { from })].map((one) => toValibot(one));
    for (const { own, sent } of values) {
      const expected = resultOf(original, own);
      const results = [resultOf(once, own), resultOf(once, sent), resultOf(twice, sent)];
      expect(results, `${sent}`).toEqual([expected, expected, expected]);
      if (v.is(original, own)) passed++;
    }
  };
  fc.assert(fc.property(seeds, holds), seeded(150));
  expect(passed).toBeGreaterThan(200);
});

test("whatever the original takes, it takes from JSON with the original's output", async () => {
  const holds = async ({ schema, inputs }) => {
    const document = coerce(fromValibot(schema, { dictionary }), { from: 'json' });
    const copy = toValibot(document, { dictionary });
    for (const input of inputs) {
      const expected = await outcome(schema, input);
      // What a fallback stood in for may now be read.
      if (!expected.success || JSON.stringify(document).includes('"fallback"')) continue;
      expect(await outcome(copy, input)).toEqual(expected);
    }
  };
  await fc.assert(fc.asyncProperty(schemaWithInputs, holds), seeded(300));
});

test('any schema can be coerced from a form, and then stored and compiled', async () => {
  const holds = async ({ schema, inputs }) => {
    const document = coerce(fromValibot(schema, { dictionary }), { from: 'form' });
    await expectAllExact(toValibot(document, { dictionary }), inputs);
  };
  await fc.assert(fc.asyncProperty(schemaWithInputs, holds), seeded(60));
});

test.each(['json', 'form'])('from %s, printed and compiled forms agree', async (from) => {
  const holds = async (seed) => {
    const { values, document } = caseOf(seed, from);
    const inputs = values.slice(0, 2).map(({ sent }) => sent);
    await expectExact(toValibot(document), inputs);
    await expectAllExact(toValibot(document), inputs);
  };
  await fc.assert(fc.asyncProperty(seeds, holds), seeded(15));
});

test('under Ajv, the JSON Schema gives the verdict on what is sent', () => {
  let converted = 0;
  const holds = (seed) => {
    const { original, values, document } = caseOf(seed, 'json');
    let isExact = true;
    const onWarning = () => {
      isExact = false;
    };
    const json = toJsonSchema(document, { errorMode: 'warn', onWarning });
    if (!isExact) return;
    converted++;
    const validate = ajvValidator(json);
    for (const { own, sent } of values) expect(validate(sent)).toBe(v.is(original, own));
  };
  fc.assert(fc.property(seeds, holds), seeded(50));
  expect(converted).toBeGreaterThan(35);
});
