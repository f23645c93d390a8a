import { expect, test } from 'vitest';
import { diffTrials } from '../support/diff-trial.ts';

test.each(['input', 'stored'])('diff never says yes where %s data breaks', (data) => {
  const seen = { yes: 0, broken: 0 };
  for (let seed = 0; seed < 400; seed++) {
    for (const { compatible, accepted, broken, before, after } of diffTrials(seed, 60, data)) {
      if (compatible === 'yes') expect(broken, JSON.stringify([seed, before, after])).toEqual([]);
      if (compatible === 'yes' && accepted.length) seen.yes++;
      if (broken.length) seen.broken++;
    }
  }
  // Both sides of the claim have been put to the test.
  expect(seen.yes).toBeGreaterThan(250);
  expect(seen.broken).toBeGreaterThan(80);
});
