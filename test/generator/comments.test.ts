import { expect, test } from 'vitest';
import { createProject, DRIZZLE_0, expectSameSchemas, expectTypesToCheck, V } from './support.ts';

test('schemas, entries and copied declarations keep their doc comments', async () => {
  const project = createProject({
    'src/a.ts': `/** The licence. */

      ${V}/** Any id. */
      const Id = v.string();
      /** Is it short? */
      const isShort = (text: string) => text.length < 3;
      const base = {
        /** When \`it\` was $made. */
        at: v.date(),
      } as const;
      /**\r
       * A sale.\r
       * @deprecated Use Order.\r
       */\r
      // eslint-disable-next-line
      export const Sale = v.object({
        /** The buyer. */
        id: Id,
        ...base,
        /* No doc. */
        code: v.pipe(v.string(), v.check(isShort)),
      });
      export const Other = v.object({ id: Id });
      /** @type {never} */
      export const Draft = v.partial(v.pick(Sale, ['at']));
      /** Another name. */
      export const Deal = Sale;
      /** The default. */
      export default v.number();`,
  });
  const { code, errors } = await project.generate();
  expect(errors).toEqual([]);
  const documented = [
    ...code['a.ts'].matchAll(/\/\*\*\s([\s\S]*?)\s\*\/\s+(?:export )?(?:const )?(\w+)/g),
  ];
  expect(documented.map(([, text, name]) => `${name}: ${text}`).sort()).toEqual([
    'Deal: Another name.',
    'Id: Any id.',
    'Sale:  * A sale.\n * @deprecated Use Order.\n',
    'a: The default.',
    'at: When `it` was $made.',
    'at: When `it` was $made.',
    'id: The buyer.',
    'isShort: Is it short?',
  ]);
  const [original, generated] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  await expectSameSchemas(original, generated, [{ id: 'a', at: new Date(0), code: 'abc' }]);
});

test.each([{}, { rules: 'database' }, { coerce: 'form' }])(
  'tables and columns keep theirs, with %j',
  async (options) => {
    const project = createProject(
      {
        'lib/columns.ts': `import { timestamp } from 'drizzle-orm/pg-core';
          export const times = { /** Set once. */ made: timestamp() };`,
        'src/a.ts': `import { pgTable, text } from 'drizzle-orm/pg-core';
          import { times } from '../lib/columns.js';
          /** People. */
          export const users = pgTable('users', {
            /** What they are called. */
            name: text().notNull(),
            ...times,
          });
          export const pets = pgTable('pets', { /** Bought. */ made: times.made });`,
      },
      DRIZZLE_0,
    );
    const { code } = await project.generate(options);
    expect(code['a.ts']).toMatch(/\/\*\* People\. \*\/\nexport const usersSelect/);
    expect(code['a.ts']).toMatch(/called\. \*\/\s+name:.*\s+\/\*\* Set once\. \*\/\s+made:/);
    expect(code['a.ts']).toMatch(/\/\*\* Bought\. \*\/\s+made:/);
  },
);

test('the TypeScript passes tsc --strict', () => expectTypesToCheck({ typeSets: [[]] }));
