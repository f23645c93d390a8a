import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { carriedCases } from './carried-cases.ts';
import { refusedCases } from './refused-cases.ts';
import { createProject, expectSameSchemas, expectTypesToCheck, V } from './support.ts';

const INPUTS = [
  undefined,
  '',
  'a',
  'ab',
  'abc',
  'a b c',
  '12',
  1,
  2,
  { a: 'a' },
  ['a', ['b']],
  [1],
];

describe.each([
  { extension: 'ts', options: {} },
  { extension: 'js', options: { typescript: false } },
  { extension: 'cjs', options: { typescript: false, module: 'cjs' } },
])('carries into .$extension', ({ extension, options }) => {
  test.each(carriedCases)(
    '$name',
    async ({ source, files, copyClosures, has = [], lacks = [] }) => {
      const project = createProject({ 'src/a.ts': V + source, ...files });
      const { code, errors } = await project.generate({ ...options, copyClosures });
      expect(errors).toEqual([]);
      const [original, generated] = project.evaluate('src/a.ts', `out/deep/a.${extension}`);
      await expectSameSchemas(original, generated, INPUTS);
      for (const text of extension === 'ts' ? has : []) expect(code['a.ts']).toContain(text);
      for (const text of lacks) expect(code[`a.${extension}`]).not.toContain(text);
    },
  );
});

test.each(refusedCases)('refuses $name', async ({ source, files, error }) => {
  const project = createProject({ 'src/a.ts': V + source, ...files });
  const { code, errors } = await project.generate({ copyClosures: true });
  expect(errors).toEqual([expect.stringContaining(error)]);
  expect(errors[0]).toMatch(/--dictionary module\.$/);
  expect(code).toEqual({});
});

test.each([
  [
    'const is = (key) => v.custom((input) => input === key), A = is(read());',
    'closes over key, an argument',
  ],
  [
    'const [A] = [read()].map((key) => v.custom((input) => input === key));',
    'closes over key, an argument',
  ],
  [
    'const is = ({ key }) => v.custom((input) => input === key), A = is({ key: read() });',
    'closes over key, an argument',
  ],
  [
    'const is = () => { const key = read(); return v.custom((input) => input === key); }, A = is();',
    'closes over key, a variable',
  ],
  [
    'const is = () => { let key = 1; key = read(); return v.custom((input) => input === key); }, A = is();',
    'closes over key, a variable',
  ],
  [
    'let A; for (const key of [read()]) A = v.custom((input) => input === key);',
    'closes over key, a variable',
  ],
  [
    'let key; key = read(); const A = v.custom((input) => input === key);',
    'uses key, which has a value',
  ],
  [
    'const keys = []; keys.push(read()); const A = v.custom((input) => keys.includes(input));',
    'uses keys, which has a value',
  ],
])('a value of one run is written only with copyClosures: %s', async (source, cause) => {
  const project = createProject({
    'src/a.js': `${V}const read = () => process.version;\n${source}\nexport { A };`,
  });
  const { errors, code } = await project.generate({ typescript: false });
  expect(errors).toEqual([expect.stringContaining(`src/a.js:3: export A: a callback ${cause}`)]);
  expect(errors[0]).toContain('--copy-closures');
  expect(code).toEqual({});
  const copied = await project.generate({ typescript: false, copyClosures: true });
  expect(copied.code['a.js']).toContain(process.version);
});

test('what cannot be copied is imported from the source if that exports it', async () => {
  const project = createProject({
    'src/a.ts': `${V}
      let limit = 1;
      export const setLimit = (next: number) => { limit = next; };
      export const isLong = (text: string) => text.length > limit;
      export class Money {}
      export const A = v.pipe(v.string(), v.check(isLong));
      export const B = v.instance(Money);`,
  });
  await project.generate();
  const [{ setLimit, Money }, { A, B }] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  expect(v.is(A, 'ab')).toBe(true);
  setLimit(2);
  expect(v.is(A, 'ab')).toBe(false);
  expect(v.is(B, new Money())).toBe(true);
});

test.each([
  ['an object', '{}', 'value'],
  ['a symbol', 'Symbol()', 'value'],
  ['a member', '{ none: {} }', 'value.none'],
  ['a random value', 'Math.random()', 'value'],
])('%s that is compared stays the one that the source exports', async (_, init, use) => {
  const project = createProject({
    'src/a.ts': `${V}export const value = ${init}, get = () => ${use};
      export const A = v.custom((input) => input === ${use});`,
  });
  await project.generate();
  const [{ get }, { A }] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  expect(v.is(A, get())).toBe(true);
});

test('types that the source asserts, annotates or passes through a factory', async () => {
  const project = createProject({
    'src/a.ts': `${V}type Id = \`id-\${string}\`;
      const distinct = <T,>() => v.check<T[]>((items) => new Set(items).size === items.length);
      export const Key = v.pipe(v.string(), v.startsWith('id-')) as v.GenericSchema<Id>;
      export const Keys = v.pipe(v.array(Key), distinct());
      export const Task: v.GenericSchema<() => number> = v.custom((input) => typeof input === 'function');`,
  });
  expect((await project.generate()).errors).toEqual([]);
  project.assertTypes(`import type { Keys, Task } from './out/deep/a.js';
    type A = Assert<Same<Keys[0], \`id-\${string}\`>>;
    type B = Assert<Same<ReturnType<Task>, number>>;`);
});

test("a factory's type parameters", async () => {
  const project = createProject({
    'lib/json.ts': `${V}export function json<T>() { return v.pipe(v.string(), v.transform((text) => JSON.parse(text) as T)); }`,
    'src/a.ts': `${V}import { json } from '../lib/json.js';
      type Point = { x: number };
      const text = <T extends string>() => v.custom<T>((input) => typeof input === 'string');
      const list = <T,>() => v.pipe(json<T[]>(), v.check((items: T[]) => items.length > 0));
      const first = <T,>(item: v.GenericSchema<T>) =>
        v.pipe(v.array(item), v.transform((items: T[]): T | undefined => items[0]));
      export const A = v.object({ a: text<'a' | 'b'>(), c: text<'c'>(), point: json<Point>() });
      export const B = list<1 | 2>();
      export const C = first(v.number());`,
  });
  expect((await project.generate()).errors).toEqual([]);
  project.assertTypes(`import type { A, B, C } from './out/deep/a.js';
    type All = [
      Assert<Same<A['a'], 'a' | 'b'>>, Assert<Same<A['c'], 'c'>>, Assert<Same<A['point'], { x: number }>>,
      Assert<Same<B[0], 1 | 2>>, Assert<Same<NonNullable<C>, number>>,
    ];`);
});

test('callbacks from JavaScript, with JSON that Node can import', async () => {
  const project = createProject({
    'lib/data.json': '{ "words": ["a"] }',
    'src/a.js': `${V}import { words } from '../lib/data.json';
      const isWord = (text) => words.includes(text);
      export const A = v.pipe(v.string(), v.check(isWord));`,
  });
  await project.generate();
  await project.generate({ typescript: false });
  const code = `${V}import { A } from './out/deep/a.js'; console.log(v.is(A, 'a'), v.is(A, 'b'));`;
  expect(project.run(code)).toBe('true false');
});

test.each([
  ['../lib/rules.js', 'lib/rules.d.ts', true],
  ['rules', 'lib/types/all.d.ts', true],
  ['../lib/rules.js', 'lib/other.d.ts', false],
])('an import of JavaScript as %s, with %s', async (specifier, declarations, isChecked) => {
  const { code } = await createProject(
    {
      'lib/package.json': '{ "exports": { "types": "./types/all.d.ts", "default": "./rules.js" } }',
      'lib/rules.js': 'export const isOk = (text) => !text;',
      [declarations]: 'export function isOk(text: string): boolean;',
      'src/a.ts': `${V}import { isOk } from '${specifier}';
        export const A = v.pipe(v.string(), v.check(isOk));`,
    },
    { rules: './lib' },
  ).generate();
  expect(code['a.ts'].includes('@ts-nocheck')).toBe(!isChecked);
});

test('a collection that another module fills is shared, not copied', async () => {
  const project = createProject({
    'src/a.ts': `${V}export const names = new Set<unknown>();
      export const A = v.custom((input) => names.has(input));`,
    'src/b.ts': "import { names } from './a.js'; export const add = (name) => names.add(name);",
  });
  await project.generate();
  const [{ add }, { A }] = project.evaluate('src/b.ts', 'out/deep/a.ts');
  add('x');
  expect(v.is(A, 'x')).toBe(true);
});

test('the dictionary takes what would be refused, and is preferred to a copy', async () => {
  const project = createProject({
    'lib/dictionary.ts': `
      const counter = () => { let count = 0; return () => count++; };
      export default { next: counter(), 'is odd': (input: unknown) => input === 1 };`,
    'src/a.ts': `${V}import dictionary from '../lib/dictionary.js';
      export const A = v.optional(v.number(), dictionary.next);
      export const B = v.custom<number>(dictionary['is odd']);`,
  });
  const { code } = await project.generate({ dictionary: 'lib/dictionary.ts' });
  expect(code['a.ts']).toContain('import dictionary from "../../lib/dictionary.js";');
  expect(code['a.ts']).toContain('v.custom<number>(dictionary["is odd"])');
  const [dictionary, { A }] = project.evaluate('lib/dictionary.ts', 'out/deep/a.ts');
  expect([dictionary.default.next(), v.parse(A, undefined)]).toEqual([0, 1]);
});

test.each(['export const a = 1;', 'export default [];', ''])(
  'the dictionary %j is refused',
  async (text) => {
    const project = createProject({ 'd.ts': text });
    await expect(project.generate({ dictionary: 'd.ts' })).rejects.toThrow(
      /^d\.ts: .*plain object/,
    );
  },
);

test('a dictionary that is not there', async () => {
  await expect(createProject({}).generate({ dictionary: 'd.ts' })).rejects.toThrow(
    'd.ts: there is no such file',
  );
});

test('warns of imports that pull in Node, and of set-up that stays behind', async () => {
  const { warnings } = await createProject({
    'lib/net.ts': `import { isIP } from 'node:net';
      export const settings = { configure(): void {}, isAddress: (text: string) => isIP(text) > 0 };
      export type Address = string;`,
    'src/a.ts': `${V}import { settings } from '../lib/net.js';
      settings.configure();
      export const A = v.pipe(v.string(), v.check((text) => settings.isAddress(text)));`,
    'src/b.ts': `${V}import { type Address } from '../lib/net.js';
      export const B = v.pipe(v.string(), v.check((text: Address) => !text));`,
  }).generate();
  expect(warnings).toEqual([
    expect.stringContaining('out/deep/a.ts imports "../../lib/net.js", which pulls in node:net'),
    expect.stringContaining('imports settings without running what src/a.ts:3 does'),
  ]);
});

test('the TypeScript passes tsc --strict', () => expectTypesToCheck());
