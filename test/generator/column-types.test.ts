import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createProject, DRIZZLE_0, DRIZZLE_1, expectTypesToCheck, V } from './support.ts';

const FILES = {
  'lib/types.ts': `throw new Error('a module that only gives types is not run');
    type Street = string;
    export interface Address { street: Street }`,
  'lib/index.ts': "export type * from './types.js';",
  'src/settings.ts': `${V}export const Settings = v.object({ dark: v.boolean() });
    export type Settings = v.InferOutput<typeof Settings>;`,
  'src/a.ts': `import { type AnyPgColumn, json, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
    import type { Address } from '../lib/index.js';
    import type { Settings } from './settings.js';
    const KINDS = ['a', 'b'] as const;
    type Meta = { kind: (typeof KINDS)[number] };
    export const users = pgTable('users', {
      meta: jsonb().$type<Meta>().notNull(),
      tags: json().notNull().default([]).$type<string[]>(),
      home: jsonb().$type<Address>(),
      settings: jsonb().$type<Settings>().notNull(),
      foreign: jsonb().$type<{ column: AnyPgColumn }>().notNull(),
      name: text().$type<'a'>().notNull(),
    });`,
};

test.each([
  ['0.x', DRIZZLE_0],
  ['1.0', DRIZZLE_1],
])('JSON columns of drizzle %s keep their $type', async (_, packages) => {
  const project = createProject(FILES, packages);
  const { code, errors, warnings } = await project.generate();
  expect([errors, warnings]).toEqual([[], []]);
  expect(code['a.ts'].match(/(?<=from ").*(?=")/g)).toEqual(['valibot', './settings.js']);
  const [{ usersUpdate }] = project.evaluate('out/deep/a.ts');
  expect([{ meta: 1, home: null }, { meta: 1n }].map((row) => v.is(usersUpdate, row))).toEqual([
    true,
    false,
  ]);
  project.assertTypes(`import type { UsersInsert, UsersSelect } from './out/deep/a.js';
    type All = [
      Assert<Same<UsersSelect['meta'], { kind: 'a' | 'b' }>>,
      Assert<Same<UsersInsert['tags'], string[] | undefined>>,
      Assert<Same<UsersSelect['home'], { street: string } | null>>,
      Assert<Same<UsersSelect['settings'], { dark: boolean }>>,
      Assert<Same<UsersSelect['name'], string>>,
    ];`);
});

test('the TypeScript passes tsc --strict', () => expectTypesToCheck());
