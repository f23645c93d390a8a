import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, toValibot } from '../../src/index.ts';
import { createSample } from '../../src/utils.ts';
import { formTrial } from '../support/form-trial.ts';
import { createForms, schemaOf } from '../support/forms.ts';
import { createRandom } from '../support/random.ts';
import { ruleTrial } from '../support/rule-trial.ts';

test.each(['input', 'stored'])('diff decides ordinary edits of forms, for %s data', (data) => {
  const tally = { yes: 0, no: 0, unknown: 0 };
  for (let seed = 0; seed < 60; seed++) {
    const { compatible, findBreak } = formTrial(seed, data);
    tally[compatible]++;
    if (compatible === 'yes') expect(findBreak(40), `seed ${seed}`).toBeUndefined();
    if (compatible === 'no') expect(findBreak(20_000), `seed ${seed}`).toBeDefined();
  }
  expect(tally.unknown).toBeLessThan(3);
  expect(Math.min(tally.yes, tally.no)).toBeGreaterThan(15);
});

test.each(['input', 'stored'])('diff never says yes where %s data breaks a random rule', (data) => {
  const trials = Array.from({ length: 60 }, (_, seed) => ruleTrial(seed, data));
  expect(trials.filter(({ compatible, breaks }) => breaks && compatible === 'yes')).toEqual([]);
  expect(trials.filter(({ compatible }) => compatible === 'yes').length).toBeGreaterThan(15);
  expect(trials.filter(({ breaks }) => breaks).length).toBeGreaterThan(10);
});

test('the sample of a form passes it', () => {
  const forms = createForms(createRandom(1));
  for (let run = 0; run < 150; run++) {
    const document = fromValibot(schemaOf(forms.form()));
    expect(v.safeParse(toValibot(document), createSample(document)).issues).toBeUndefined();
  }
});
