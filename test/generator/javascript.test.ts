import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { createProject, V } from './support.ts';

describe.each([
  { extension: 'js', options: { typescript: false } },
  { extension: 'cjs', options: { typescript: false, module: 'cjs' } },
])('.$extension output', ({ extension, options }) => {
  test('has copies of TypeScript helpers, so that Node loads it', async () => {
    const project = createProject({
      'lib/limits.ts':
        "export const MAX: number = 3, BANNED = ['no'] as const; export enum Case { Upper }",
      'lib/plain.js': 'export const trim = (text) => text.trim();',
      'lib/text.ts': `import { BANNED, MAX } from './limits.js';
        import { trim } from './plain.js';
        const isWord = (text: string): boolean => trim(text).length <= MAX && !BANNED.includes(text);
        export { isWord };
        export default function shout(text: string): string { return text.toUpperCase(); }`,
      'lib/index.ts':
        "export * from './text.js'; export { default as loud } from './text.js'; export * from './limits.js';",
      'src/a.ts': `${V}import { Case, isWord as word, loud } from '../lib/index.js';
        export const A = v.pipe(v.string(), v.check(word), v.transform((text) => loud(text) + Case.Upper));`,
      'src/b.ts': `${V}import { A } from './a.js'; export const B = v.array(A);`,
    });
    const { code, warnings } = await project.generate(options);
    expect(warnings).toEqual([]);
    expect(code[`a.${extension}`]).toContain('"../../lib/plain.js"');
    const script = `${V}import { B } from './out/deep/b.${extension}';
      console.log(v.parse(B, ['yes'])[0], v.is(B, ['no']), v.is(B, ['long']));`;
    expect(project.run(script)).toBe('YES0 false false');
  });

  test.each([
    [
      'a collection',
      'export const names = new Set(); export const has = (name) => names.has(name); export default (name) => names.add(name);',
    ],
    [
      'an object that no loaded code changes',
      "export const all = { name: '' }; export const has = (name) => all.name === name; export default (name) => Reflect.apply(Object.assign, null, [all, { name }]);",
    ],
    [
      'a variable',
      'let last; export const has = (name) => last === name; export default (name) => { last = name; };',
    ],
  ])('still imports a helper that shares %s', async (_, helper) => {
    const project = createProject({
      'lib/names.ts': helper,
      'src/a.ts': `${V}import { has } from '../lib/names.js'; export const A = v.custom(has);`,
    });
    const { warnings } = await project.generate(options);
    expect(warnings).toEqual([expect.stringContaining('which is TypeScript')]);
    const [names, { A }] = project.evaluate('lib/names.ts', `out/deep/a.${extension}`);
    names.default('x');
    expect(v.is(A, 'x')).toBe(true);
  });

  test('still imports a helper whose module runs statements', async () => {
    const { code } = await createProject({
      'lib/set-up.js': '',
      'lib/has.ts': "import './set-up.js'; export const has = (name: unknown) => !name;",
      'src/a.ts': `${V}import { has } from '../lib/has.js'; export const A = v.custom(has);`,
    }).generate(options);
    expect(code[`a.${extension}`]).toContain('"../../lib/has.ts"');
  });

  test('passes on the namespaces of other outputs', async () => {
    const project = createProject({
      'src/a.ts': `${V}export const A = v.literal('a');`,
      'src/none.ts': 'export const one = 1;',
      'src/inner.ts': "export * as a from './a.js'; export * as none from './none.js';",
      'src/index.ts': "import * as inner from './inner.js'; export { inner };",
    });
    await project.generate(options);
    const script = `import { inner } from './out/deep/index.${extension}';
      console.log(inner.a.A.literal, Object.keys(inner).join());`;
    expect(project.run(script)).toBe('a a');
  });
});
