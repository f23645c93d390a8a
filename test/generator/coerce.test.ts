import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createProject, DRIZZLE_0, expectTypesToCheck, V } from './support.ts';

const TEXT = '2024-02-29T10:00:00.000Z';

test("a table's validator takes a request body", async () => {
  const project = createProject(
    {
      'src/db.ts': `import { blob, integer, sqliteTable } from 'drizzle-orm/sqlite-core';
        export const files = sqliteTable('files', {
          at: integer({ mode: 'timestamp' }).notNull(),
          size: blob({ mode: 'bigint' }),
          data: blob({ mode: 'buffer' }),
        });`,
    },
    DRIZZLE_0,
  );
  expect((await project.generate({ coerce: 'json' })).errors).toEqual([]);
  const [{ filesInsert }] = project.evaluate('out/deep/db.ts');
  const row = { at: new Date(TEXT), size: 12n, data: Buffer.from('hi') };
  expect(v.parse(filesInsert, { at: TEXT, size: '12', data: 'aGk=' })).toStrictEqual(row);
  expect(v.parse(filesInsert, row)).toStrictEqual(row);
  expect(v.is(filesInsert, { at: TEXT, size: '9'.repeat(30) })).toBe(false);
  expect(v.is(v.omit(filesInsert, ['at']), { size: 1 })).toBe(true);
});

test('outputs share coerced schemas, and a callback still sees the original', async () => {
  const project = createProject({
    'src/a.ts': `${V}export const Age = v.number();
      export const Cat = v.object({ kind: v.literal(1), age: Age });`,
    'src/b.ts': `${V}import { Age, Cat } from './a.ts';
      export const Pet = v.variant('kind', [Cat]);
      export const Name = v.pipe(v.string(), v.check((text) => !v.is(Age, text)));
      export const Owner = v.object({ name: Name, age: Age, pets: v.array(Pet) });`,
  });
  const { errors, code } = await project.generate({ coerce: 'form' });
  expect(errors).toEqual([]);
  expect(code['b.ts']).toMatch(/import \{ Age \} from/);
  const [{ Owner }] = project.evaluate('out/deep/b.ts');
  const sent = new URLSearchParams('name=7&age=30&pets.0.kind=1&pets.0.age=2');
  expect(v.parse(Owner, sent)).toEqual({ name: '7', age: 30, pets: [{ kind: 1, age: 2 }] });
});

test('the outputs pass tsc', () => expectTypesToCheck());
