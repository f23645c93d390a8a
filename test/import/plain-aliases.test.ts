import { expect, test } from 'vitest';
import { fromJsonSchema, toModule } from '../../src/index.ts';
import { SAME, typeErrors } from '../support/typescript.ts';
import { objectOf, ref, text } from './support.ts';

const print = ($defs) => toModule(fromJsonSchema({ $defs }, { style: 'plain', onWarning() {} }));

test('types are printed only where they are used, and a second name has the type of the first', () => {
  const inner = { unevaluatedProperties: { type: 'boolean' }, not: ref('x') };
  const cycle = print({ x: { unevaluatedProperties: inner }, y: { ...ref('x'), maxItems: 1 } });
  expect(cycle).toContain('const x_exact');
  expect(cycle).not.toContain('type XExact');
  const names = print({ Pet: objectOf({ name: { ...text, default: '' } }), Body: ref('Pet') });
  expect(names).toContain('export type Body = Pet;\nexport type BodyInput = PetInput;');
  const usage = `import type * as v from 'valibot';
    import type { Body, BodyInput } from './names.ts';
    ${SAME}
    export const output: Same<Body, v.InferOutput<typeof Body>> = true;
    export const input: Same<BodyInput, v.InferInput<typeof Body>> = true;`;
  const modules = { 'cycle.ts': cycle, 'names.ts': names, 'usage.ts': usage };
  expect(typeErrors(modules, { noUnusedLocals: true })).toEqual([]);
});
