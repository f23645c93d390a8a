import { join } from 'node:path';
import { buildSync } from 'esbuild';

import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { loadDocument } from '../../src/generator/index.ts';
import { toValibot } from '../../src/valibot/to-valibot.ts';
import { createProject, expectSameSchemas, expectTypesToCheck, V } from './support.ts';

const FORMS = [
  { extension: 'ts', options: {} },
  { extension: 'js', options: { typescript: false } },
  { extension: 'cjs', options: { typescript: false, module: 'cjs' } },
];

const SHOP = {
  'src/money.ts': `${V}
    export const PriceSchema = v.pipe(v.number(), v.minValue(0), v.description('In cents.'));
    export const Cost = PriceSchema;
    export const helper = () => 1, LIMIT = 3;
    export interface Unrelated {}`,
  'src/items/index.ts': `${V}import { PriceSchema as Price } from '../money.js';
    const Name = v.pipe(v.string(), v.nonEmpty());
    export default v.object({ name: Name, price: v.pipe(Price, v.integer()) });`,
  'src/index.ts': `export * from './money.js';
    export { Unrelated } from './money.js';
    export { default as Item, default } from './items/index.js';`,
  'src/nothing.ts': 'export const a = 1;',
};

test('refers to other exports by name, and re-exports from barrels', async () => {
  const project = createProject(SHOP);
  const { code, files } = await project.generate();
  expect(files.map(({ exports }) => exports.toSorted())).toEqual([
    ['Cost', 'Item', 'PriceSchema', 'default'],
    ['default'],
    ['Cost', 'PriceSchema'],
    [],
  ]);
  expect(code['items/index.ts']).toContain('import { PriceSchema } from "../money.js";');
  expect(code['items/index.ts']).toContain(
    'name: Name,\n  price: v.pipe(PriceSchema, v.integer())',
  );
  expect(code['money.ts']).toContain('/** In cents. */\nexport const PriceSchema');
  expect(code['index.ts']).not.toMatch(/const|valibot/);
  expect((await project.generate()).code).toEqual(code);
  project.assertTypes(`import type { Cost, Item, Price } from './out/deep/index.js';
    type A = Assert<Same<[Price, Cost, Item], [number, number, { name: string; price: number }]>>;`);
});

const CYCLE = {
  'src/author.ts': `${V}import { Book } from './book.js';
    export const Name = v.optional(v.string());
    export const Author: v.GenericSchema = v.object({ name: Name, books: v.array(v.lazy(() => Book)) });`,
  // It needs Name at once, so the sources load only from here.
  'src/book.ts': `${V}import { Author, Name } from './author.js';
    export const Book = v.object({ title: Name, pages: v.optional(v.number(), 1), by: v.nullish(Author) });`,
};

describe.each(FORMS)('as .$extension', ({ extension, options }) => {
  test('a barrel gives the same objects as the files behind it', async () => {
    const project = createProject(SHOP);
    await project.generate(options);
    const names = ['src/index.ts', `out/deep/index.${extension}`, `out/deep/money.${extension}`];
    const [original, barrel, money] = project.evaluate(...names);
    const { default: _, ...named } = original;
    await expectSameSchemas(named, barrel, [1, -1, { name: '', price: 1.5 }]);
    expect(barrel.Cost).toBe(money.PriceSchema);
  });

  test('files in a cycle behave as their sources do', async () => {
    const project = createProject(CYCLE);
    expect((await project.generate(options)).errors).toEqual([]);
    const [original, , generated] = project.evaluate(
      ...['src/book.ts', `out/deep/author.${extension}`, `out/deep/book.${extension}`],
    );
    await expectSameSchemas(original, generated, [{}, { by: { books: [{}, { title: 1 }] } }]);
    if (extension === 'ts') {
      project.assertTypes(`import type { Book, BookInput } from './out/deep/book.js';
        type A = Assert<Same<NonNullable<Book['by']>['books'][0]['pages'], number>>;
        type B = Assert<Same<NonNullable<BookInput['by']>['books'][0]['pages'], number | undefined>>;`);
      return;
    }
    for (const first of ['author', 'book']) {
      const printed = project.run(`import * as v from 'valibot';
        await import('./out/deep/${first}.${extension}');
        const { Book } = await import('./out/deep/book.${extension}');
        console.log(v.parse(Book, { by: { books: [{}] } }).by.books[0].pages);`);
      expect(printed).toBe('1');
    }
  });
});

test('recursive schemas get real types', async () => {
  const project = createProject({
    'src/a.ts': `${V}
      const Inner: v.GenericSchema = v.array(v.union([v.number(), v.lazy(() => Inner)]));
      export const Tree: v.GenericSchema = v.object({
        size: v.pipe(v.string(), v.transform((text) => text.length)),
        id: v.custom<\`id-\${string}\`>(() => true),
        inner: Inner,
        children: v.array(v.lazy(() => Tree)),
      });`,
  });
  await project.generate();
  project.assertTypes(`import type { Tree } from './out/deep/a.js';
    type Nested = (number | Nested)[];
    type A = Assert<Same<Tree['size'], number>>;
    type B = Assert<Same<Tree['children'][0]['inner'], Nested>>;
    type C = Assert<Same<Tree['children'][0]['id'], \`id-\${string}\`>>;
    type D = Assert<Same<Tree['children'][0]['size'], number>>;`);
  const [original, generated] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  await expectSameSchemas(original, generated, [
    { size: 'a', id: 1, inner: [[1, '']], children: [{}] },
  ]);
});

test('names that clash across files, with globals and with one another', async () => {
  const project = createProject({
    'src/a.ts': `${V}export const Id = v.string();`,
    'src/b.ts': `${V}export const Id = v.number();`,
    'src/c.ts': `${V}import * as a from './a.js'; import * as b from './b.js';
      export const Id = v.union([a.Id, b.Id]);
      export const user = v.date(), User = v.null(), UserSchema = v.literal(1);
      const D = v.pipe(v.date(), v.minValue(new globalThis.Date(5)));
      const O = v.object({}), W = v.array(D);
      export { D as Date, O as Object, W as v, W as "not an identifier" };`,
  });
  expect((await project.generate()).errors).toEqual([]);
  const [original, generated] = project.evaluate('src/c.ts', 'out/deep/c.ts');
  await expectSameSchemas(original, generated, ['', 1, null, new Date(1), [new Date(9)]]);
});

test('a file that fails takes no other with it', async () => {
  const project = createProject({
    'src/a.ts': `${V}export const Good = v.pipe(v.string(), v.email());
      export const Bad = v.object({ name: v.string });
      export const Worse = v.optional(v.string(), () => import.meta.url);`,
    'src/b.ts': `${V}import { Good } from './a.js'; export const B = v.array(Good);`,
    'src/c.ts': `${V}import { Bad } from './a.js'; export const C = v.array(Bad);`,
    'src/d.ts': `${V}export const Loop = v.union([v.lazy(() => Loop), v.string()]);`,
  });
  const { code, errors } = await project.generate();
  expect(errors).toEqual([
    expect.stringMatching(/^src\/a.ts:3: export Bad: entries.name: expected a Valibot schema/),
    expect.stringMatching(/^src\/a.ts:4: export Worse: /),
    expect.stringMatching(/^src\/c.ts:2: export C: .*expected a Valibot schema/),
    expect.stringMatching(/^src\/d.ts:2: export Loop: .*"Loop" leads back to itself/),
  ]);
  expect(Object.keys(code)).toEqual(['b.ts']);
  const [original, generated] = project.evaluate('src/b.ts', 'out/deep/b.ts');
  await expectSameSchemas(original, generated, [['a']]);
});

test('what a barrel passes on from an earlier run is not generated again', async () => {
  const project = createProject({
    'src/a.ts': `${V}export const A = v.string();`,
    'src/index.ts': "export { A as Generated } from '../out/deep/a.js';",
  });
  await project.generate({ sources: ['src/a.ts'] });
  expect((await project.generate()).files.map(({ exports }) => exports)).toEqual([['A'], []]);
});

test('a bundle that uses one schema holds no other, nor its helpers', async () => {
  const project = createProject({
    'src/a.ts': `${V}
      const WORDS = new Set('markA markB'.split(' '));
      const { length } = 'markC'.trim();
      enum Mark { D = 'markD' }
      const Shared = v.literal('markE');
      const has = (text: string) => WORDS.has(text) && length > 0;
      const of = (list: string[]) => v.check((text: string) => list.includes(text));
      export const Other = v.object({ markF: v.pipe(v.string(), v.check(has), of(['markG'])), a: v.enum(Mark), b: Shared });
      export const Used = v.literal('kept');`,
    'src/index.ts': "export * from './a.js';",
  });
  await project.generate({ copyClosures: true });
  const bundle = (name) =>
    buildSync({
      stdin: {
        contents: `export { ${name} } from './out/deep/index.js';`,
        resolveDir: project.cwd,
      },
      ...{ bundle: true, minify: true, write: false, format: 'esm' },
    }).outputFiles[0].text;
  expect(bundle('Used')).toContain('kept');
  expect(bundle('Used')).not.toMatch(/mark[A-G]/);
  expect(new Set(bundle('Other').match(/mark[A-G]/g)).size).toBe(7);
});

describe('documents', () => {
  const files = {
    'd.ts': 'export default { isOdd: (input: number) => input % 2 === 1 };',
    'src/a.ts': `${V}import d from '../d.js';
      export const Odd = v.pipe(v.number(), v.check(d.isOdd));
      export default v.array(Odd);`,
  };

  test('have the default export as the root, and callbacks by key', async () => {
    const project = createProject(files);
    const {
      files: [{ document }],
    } = await project.generate({ emit: 'document', dictionary: 'd.ts' });
    const schema = toValibot(document, { dictionary: project.evaluate('d.ts')[0].default });
    expect([v.is(schema, [1]), v.is(schema, [2])]).toEqual([true, false]);
    expect(document.definitions.map(({ name }) => name)).toEqual(['Odd']);
  });

  test('refuse a callback without a key', async () => {
    const { errors } = await createProject(files).generate({ emit: 'document' });
    expect(errors[0]).toMatch(/^src\/a.ts:3: export Odd: d.ts:1: .*--dictionary/);
  });

  test('make up keys that change with a callback and what it uses, and with nothing else', async () => {
    const keysOf = async (limit, padding) => {
      const { cwd } = createProject({
        'a.ts': `${V}${padding}const LIMIT = ${limit}; export const A = v.custom((input) => input > LIMIT);`,
      });
      return (await loadDocument('a.ts', { cwd })).toDocument({ callbacks: 'name' }).dictionary;
    };
    expect(await keysOf(1, '')).toEqual(await keysOf(1, '\n\n'));
    expect(await keysOf(1, '')).not.toEqual(await keysOf(2, ''));
  });

  test('of one export, as code under another name', async () => {
    const { cwd } = createProject(files);
    const loaded = await loadDocument('src/a.ts', { cwd, definition: 'Odd' });
    const output = join(cwd, 'x.ts');
    const code = loaded.toCode({ output, name: 'Uneven', module: 'esm', typescript: true });
    expect(code.match(/export \w+ \w+/g)).toEqual(['export const Uneven', 'export type Uneven']);
    await expect(loadDocument('src/a.ts', { cwd, definition: 'X' })).rejects.toThrow(
      'Name one of: Odd',
    );
  });
});

test('the TypeScript passes tsc --strict', () =>
  expectTypesToCheck({ verbatimModuleSyntax: true }));

test('.cts passes it too, with the resolution of Node', async () => {
  await createProject({ ...SHOP, ...CYCLE }).generate({ module: 'cjs' });
  expectTypesToCheck({ module: 'NodeNext' });
});

test('a barrel is not written without a namespace whose file has failed', async () => {
  const { errors, code } = await createProject({
    'src/a.ts': `${V}export const A = v.optional(v.string(), () => import.meta.url);`,
    'src/index.ts': "export * as all from './a.js';",
  }).generate();
  expect(errors[1]).toBe('src/index.ts:1: export all: src/a.ts has failed. Correct that first.');
  expect(code).toEqual({});
});
