import { expect, test } from 'vitest';
import { fuzz } from '../support/fuzz.ts';

test('damaged input is read whole or refused, by every reader alike', async () => {
  let opened = 0;
  for (let seed = 0; seed < 500; seed++) if (await fuzz(seed)) opened++;
  expect(opened).toBeGreaterThan(50);
  expect(opened).toBeLessThan(450);
});
