// Damages documents and JSON Schemas at random, and holds `diff` to its `yes` on random edits.
// Usage: npx jiti checks/fuzz.ts [runs] [first seed]
import { diffTrials } from '../test/support/diff-trial.ts';
import { fuzz } from '../test/support/fuzz.ts';

const [runs = 2000, first = 1000] = process.argv.slice(2).map(Number);
const tally = { opened: 0, yes: 0, no: 0, unknown: 0 };
let failed = 0;
for (let seed = first; seed < first + runs; seed++) {
  try {
    if (await fuzz(seed)) tally.opened++;
    const trials = ['input', 'stored'].flatMap((data) => diffTrials(seed, 100, data));
    for (const { compatible, broken, before, after } of trials) {
      tally[compatible]++;
      if (compatible !== 'yes' || !broken.length) continue;
      throw new Error(`Seed ${seed}: a wrong yes\n${JSON.stringify([before, after])}`);
    }
  } catch (error) {
    console.error(error.message, error.cause?.stack.split('\n').slice(0, 4).join('\n') ?? '');
    failed++;
  }
}
console.log(`${tally.opened} of ${runs} damaged inputs still opened.`);
console.log(`diff said yes ${tally.yes}, no ${tally.no} and unknown ${tally.unknown} times.`);
console.log(`${runs - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
