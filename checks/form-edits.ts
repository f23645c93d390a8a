// Edits random forms as an admin would, and holds `diff` to its verdicts and `createSample` to the form.
// Usage: npx jiti checks/form-edits.ts [runs] [first seed] [json|form]
import * as v from 'valibot';
import { toValibot } from '../src/index.ts';
import { createSample } from '../src/utils.ts';
import { formTrial } from '../test/support/form-trial.ts';
import { ruleTrial } from '../test/support/rule-trial.ts';

const [runs = 500, first = 10_000] = process.argv.slice(2, 4).map(Number);
const from = process.argv[4];
const failures: string[] = [];
for (const data of ['input', 'stored']) {
  const tally = { yes: 0, no: 0, unknown: 0 };
  for (let seed = first; seed < first + runs; seed++) {
    const { compatible, findBreak, after } = formTrial(seed, data, from);
    const fail = (reason: string) => failures.push(`Seed ${seed}, ${data}: ${reason}`);
    tally[compatible]++;
    if (compatible === 'yes' && findBreak(100)) fail('a wrong yes');
    if (compatible === 'no' && !findBreak(300_000)) fail('no data shows its no');
    if (data === 'input' && !v.is(toValibot(after), createSample(after)))
      fail('the sample is invalid');
    const rules = ruleTrial(seed, data);
    if (rules.compatible === 'yes' && rules.breaks) fail('a wrong yes on random rules');
  }
  const share = (100 * tally.unknown) / runs;
  console.log(
    `${data}: yes ${tally.yes}, no ${tally.no}, unknown ${tally.unknown} (${share.toFixed(1)}%)`,
  );
  if (share >= 5) failures.push(`${data}: 5% or more are unknown`);
}
console.log(failures.join('\n') || 'All verdicts and samples held.');
process.exitCode = failures.length ? 1 : 0;
