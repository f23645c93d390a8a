import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createProject, DRIZZLE_0, DRIZZLE_1, expectTypesToCheck, V } from './support.ts';

const FILES = {
  'lib/prefs.ts': `${V}import type { InferOutput as Out } from 'valibot';
    const isEven = (size: number) => size % 2 === 0;
    export const Prefs = v.object({ theme: v.string(), size: v.pipe(v.number(), v.check(isEven)) });
    export type Prefs = Out<typeof Prefs>;
    export const Words = v.pipe(v.string(), v.transform((text) => text.split(' ')));
    export const Visit = v.object({ at: v.date() });
    export const Slow = v.objectAsync({});`,
  'lib/index.ts': "export * from './prefs.js';",
  'lib/broken.ts': `${V}export const Broken = v.string();\nthrow new Error('needs a server');`,
  'src/a.ts': `${V}import { jsonb, pgTable } from 'drizzle-orm/pg-core';
    import type { Broken } from '../lib/broken.js';
    import type * as all from '../lib/index.js';
    import type { Prefs, Slow, Visit, Words } from '../lib/index.js';
    const Tag = v.optional(v.picklist(['a', 'b']));
    type Tags = v.InferOutput<typeof Tag>[];
    interface Same extends Prefs {}
    export const users = pgTable('users', {
      prefs: jsonb().$type<Prefs>().notNull(),
      spaced: jsonb().$type<v.InferOutput<typeof all.Prefs> | null>(),
      same: jsonb().$type<Same>(),
      each: jsonb().$type<Prefs>().array(),
      tags: jsonb().$type<Tags>(),
      words: jsonb().$type<v.InferOutput<typeof Words>>(),
      visit: jsonb().$type<v.InferOutput<typeof Visit>>(),
      holes: jsonb().$type<(Prefs | null)[]>(),
      part: jsonb().$type<Partial<Prefs>>(),
      typed: jsonb().$type<v.InferInput<typeof Words>>(),
      slow: jsonb().$type<v.InferOutput<typeof Slow>>(),
      broken: jsonb().$type<v.InferOutput<typeof Broken>>(),
    });`,
};
const PREFS = { theme: 'dark', size: 2 };
const ODD = { ...PREFS, size: 3 };

test.each([
  ['0.x', DRIZZLE_0],
  ['1.0', DRIZZLE_1],
])('in drizzle %s, a JSON column is checked by the schema that types it', async (_, packages) => {
  const project = createProject(FILES, packages);
  const { errors, warnings } = await project.generate({ rules: 'database' });
  expect(errors).toEqual([]);
  expect(warnings).toEqual([
    expect.stringMatching(/users\.typed takes any JSON, as Words would turn the input/),
    expect.stringMatching(/users\.slow takes any JSON, as Slow is asynchronous/),
    expect.stringMatching(/users\.broken takes any JSON, as Broken .*needs a server/),
  ]);
  const [{ usersSelect, usersInsert, usersUpdate }] = project.evaluate('out/deep/a.ts');
  const cases = {
    prefs: [PREFS, ODD],
    spaced: [null, ODD],
    same: [PREFS, 1],
    each: [[PREFS], [ODD]],
    tags: [['a'], ['c']],
  };
  for (const [key, values] of Object.entries(cases)) {
    for (const { entries } of [usersSelect, usersInsert, usersUpdate])
      expect([key, ...values.map((value) => v.is(entries[key], value))]).toEqual([
        key,
        true,
        false,
      ]);
  }
  expect(v.is(usersUpdate, { prefs: { ...PREFS, theme: '\0' } })).toBe(false);
  expect(v.is(usersUpdate, { holes: [null], part: {}, typed: 1 })).toBe(true);

  // What is stored is the output, so a row is not transformed again, and its dates are text.
  const written = v.parse(usersUpdate, { words: 'a b', visit: { at: new Date(0) } });
  const stored = JSON.parse(JSON.stringify(written));
  expect(stored.words).toEqual(['a', 'b']);
  expect(v.parse(v.pick(usersSelect, ['words', 'visit']), stored)).toEqual(stored);
  project.assertTypes(`${V}import type { users } from './src/a.js';
    import { type UsersInsert, type UsersSelect, usersInsert } from './out/deep/a.js';
    const row: typeof users.$inferInsert = v.parse(usersInsert, {});
    type All = [
      Assert<Same<UsersSelect, typeof users.$inferSelect>>,
      Assert<Same<UsersInsert['words'], string | null | undefined>>,
      Assert<Same<UsersInsert['prefs'], { theme: string; size: number }>>,
    ];`);
});

test("the adapter's rules check no more than JSON, and run no module for a type", async () => {
  const project = createProject(FILES, DRIZZLE_0);
  expect((await project.generate({ typescript: false })).warnings).toEqual([]);
  const [{ usersUpdate }] = project.evaluate('out/deep/a.js');
  expect(v.is(usersUpdate, { prefs: ODD })).toBe(true);
});

test('the TypeScript passes tsc --strict', () => expectTypesToCheck({ typeSets: [[]] }));
