import { expect, test } from 'vitest';
import { createProject, expectSameSchemas, expectTypesToCheck, V } from './support.ts';

const FILES = {
  'lib/times.ts': `${V}export const Times = v.object({ made: v.date(), seen: v.optional(v.date()) });`,
  'src/base.ts': `${V}export const Base = v.object({ id: v.pipe(v.string(), v.check((id) => !!id)), n: v.number() });`,
  'src/a.ts': `${V}import { Times } from '../lib/times.js';
    import * as base from './base.js';
    const { Base } = base;
    const Checked = v.pipe(v.object({ x: v.number() }), v.check(() => !import.meta.url));
    const Parent = v.object({ parent: v.optional(v.lazy((): v.GenericSchema => Tree)) });
    export const Both = v.object({ first: v.null(), ...base.Base.entries, mid: v.null(), ...Times.entries });
    export const Overridden = v.object({ ...Base.entries, more: v.null(), n: v.string() });
    export const Overlapping = v.strictObject({ ...Base.entries, ...Both.entries });
    export const Overwritten = v.object({ n: v.string(), ...Base.entries });
    export const Unchecked = v.object({ ...Checked.entries });
    export const Tree = v.object({ ...Parent.entries, name: v.string() });
    export const Picked = v.pick(Both, ['id']);`,
  'src/b.ts': `${V}import { Times } from '../lib/times.js';
    export const Log = v.array(v.object({ ...Times.entries }));`,
};

test('a spread of entries stays one, with the same keys in the same order', async () => {
  const project = createProject(FILES);
  const { code, errors } = await project.generate();
  expect(errors).toEqual([]);
  expect(code['a.ts'].match(/\.\.\.\w+/g)).toEqual([
    '...Base',
    '...Times',
    '...Base',
    '...Base',
    '...Both',
  ]);
  const [original, generated] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  const row = { id: 'a', n: 1, first: null, mid: null, more: null, made: new Date(0) };
  await expectSameSchemas(original, generated, [{}, row, { ...row, n: '1' }]);
  for (const [name, { entries }] of Object.entries(original))
    expect(Object.keys(generated[name].entries)).toEqual(Object.keys(entries));
});

test('what several outputs spread is shared', async () => {
  const project = createProject(FILES);
  const place = { output: `${project.cwd}/out/deep/_shared.js`, users: [], orphans: [] };
  const { code, shared } = await project.generate({ typescript: false, shared: place });
  expect(shared.exports).toEqual(['Times']);
  expect(code['b.js']).toContain('v.object({ ...Times.entries })');
});

test.each(['json', 'form'])('spreads are coerced too: %s', async (coerce) => {
  const project = createProject(FILES);
  await project.generate({ coerce });
  const [{ Log }] = project.evaluate('out/deep/b.ts');
  const { value } = Log['~standard'].validate([{ made: '1970-01-01T00:00:00Z' }]);
  expect(value).toEqual([{ made: new Date(0) }]);
});

test('the TypeScript passes tsc --strict', () => expectTypesToCheck({ typeSets: [[]] }));
