import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectSameBehaviour } from '../support/behaviour.ts';
import { createProject, V } from './support.ts';

const RULE = JSON.stringify(join(import.meta.dirname, '../../src/valibot/rule.ts'));

test('a source that calls rule is printed with no import but Valibot', async () => {
  const project = createProject({
    'src/a.ts': `${V}import { rule } from ${RULE};
      const YEARS = 18;
      export const Member = v.pipe(
        v.object({ born: v.pipe(v.string(), v.isoDate()) }),
        rule(['<=', ['field', 'born'], ['shift', ['today'], -YEARS, 'years']], {
          path: ['born'],
          message: () => \`You must be \${YEARS}\`,
        }),
      );`,
  });
  const { errors, code } = await project.generate();
  expect(errors).toEqual([]);
  expect(code['a.ts'].match(/^import .*/gm)).toEqual(['import * as v from "valibot";']);
  const [source, generated] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  const inputs = [{ born: '1990-05-17' }, { born: '2990-05-17' }, {}];
  await expectSameBehaviour(source.Member, generated.Member, inputs);
});
