import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { builderName, kinds } from '../../src/types/table.ts';
import { schemaWithInputs, seeded } from '../support/arbitraries.ts';
import { cases } from '../support/cases.ts';
import { expectExact } from '../support/round-trip.ts';

/** Exports that build no kind of their own: they run or read schemas, or only compose others. */
const NOT_A_KIND =
  /^(_|[A-Z]|(get|set|delete)[A-Z]|is(OfKind|OfType|ValiError)?$|(safeP|p)arser?(Async)?$|entriesFrom)|_$|^(assert|flatten|summarize|unwrap|keyof|omit|pick|(partial|required|pipe)(Async)?)$/;

const builders = Object.keys(v).filter((name) => !NOT_A_KIND.test(name) || name === 'setAsync');

test('every builder that Valibot exports has a row, and every row a builder', () => {
  const described = [...kinds.values()]
    .filter(({ own, type }) => !own && type !== 'ref' && type !== 'dictionary')
    .flatMap((kind) => [
      builderName(kind, false),
      ...(kind.async === 'optional' || kind.async === 'deferred' ? [builderName(kind, true)] : []),
    ]);
  expect(described.sort()).toEqual(builders.sort());
});

test('every builder has a case', () => {
  const tested = new Set(cases.map(({ name }) => name));
  expect(builders.filter((name) => !tested.has(name))).toEqual([]);
});

test.each(cases)('$name comes back exact', async ({ schema, inputs }) => {
  await expectExact(schema, inputs);
});

test('generated schemas come back exact', async () => {
  await fc.assert(
    fc.asyncProperty(schemaWithInputs, async ({ schema, inputs }) => {
      await expectExact(schema, inputs);
    }),
    seeded(400),
  );
});
