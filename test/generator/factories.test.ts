import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { toValibot } from '../../src/index.ts';
import { expectSameBehaviour } from '../support/behaviour.ts';
import { createProject, expectSameSchemas, V } from './support.ts';

const library = JSON.stringify(resolve(import.meta.dirname, '../../src/document/factory.ts'));
const inputs = [{ name: 'a', nick: 'abc' }, { name: 'abcd', nick: 'a' }, {}];
const project = () =>
  createProject({
    'lib/dictionary.ts': `${V}import { defineFactory } from ${library};
      export const longerThan = defineFactory(v.tuple([v.number()]), (length) =>
        v.check((text: string) => text.length > length, \`Over \${length}\`),
      );
      export default { longerThan };`,
    'src/a.ts': `${V}import { longerThan } from '../lib/dictionary.ts';
      export const User = v.object({ name: v.pipe(v.string(), longerThan(2)), nick: v.pipe(v.string(), longerThan(1)) });`,
  });

test('a factory in the dictionary is called by the output', async () => {
  const { generate, evaluate } = project();
  const { code, errors } = await generate({ dictionary: 'lib/dictionary.ts' });
  expect(errors).toEqual([]);
  expect(code['a.ts']).toContain('dictionary.longerThan(2)');
  await expectSameSchemas(...evaluate('src/a.ts', 'out/deep/a.ts'), inputs);
});

test('a document keeps its key and arguments', async () => {
  const { generate, evaluate } = project();
  const { files } = await generate({ emit: 'document', dictionary: 'lib/dictionary.ts' });
  const [{ User }, { default: dictionary }] = evaluate('src/a.ts', 'lib/dictionary.ts');
  const [{ document }] = files;
  expect(document.dictionary).toEqual(['longerThan']);
  await expectSameBehaviour(User, toValibot(document, { dictionary, definition: 'User' }), inputs);
});

test('without a dictionary, its arguments are closed over like any others', async () => {
  const { generate, evaluate } = project();
  expect((await generate()).errors[0]).toMatch(/closes over length.*--dictionary.*--copy-closures/);
  const { code, errors } = await generate({ copyClosures: true });
  expect(errors).toEqual([]);
  expect(code['a.ts']).not.toMatch(/defineFactory|dictionary/);
  await expectSameSchemas(...evaluate('src/a.ts', 'out/deep/a.ts'), inputs);
});
