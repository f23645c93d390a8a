import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectSameBehaviour } from '../support/behaviour.ts';
import { createProject } from './support.ts';

const CASES = JSON.stringify(join(import.meta.dirname, '../support/cases.ts'));

test('every builder of Valibot’s comes through the generator, with no dictionary', async () => {
  const project = createProject({
    'src/a.cjs': `const { cases } = require(${CASES});
      cases.forEach(({ schema }, index) => { exports['case' + index] = schema; });`,
    'cases.js': `export { cases } from ${CASES};`,
  });
  expect((await project.generate({ typescript: false })).errors).toEqual([]);
  const [{ cases }, generated] = project.evaluate('cases.js', 'out/deep/a.js');
  expect(cases.length).toBeGreaterThan(200);
  for (const [index, { schema, inputs }] of cases.entries()) {
    await expectSameBehaviour(schema, generated[`case${index}`], inputs);
  }
});
