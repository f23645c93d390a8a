import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { runCommonJs } from '../support/common-js.ts';
import { ownKinds } from '../support/own-cases.ts';
import { formatCases } from './format-cases.ts';
import { objectOf, text } from './support.ts';

/** The library as it runs beside Valibot 1.0. */
function bundle() {
  const contents = `export * as v from 'valibot';
    export { fromJsonSchema, toValibot } from '../../src/index.ts';
    export * from '../support/imported-forms.ts';
    export * from '../support/plain-forms.ts';`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    alias: { valibot: 'valibot-v1.0' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    write: false,
  });
  return runCommonJs(outputFiles[0].text, createRequire(import.meta.url));
}

const { v, fromJsonSchema, toValibot, waysOf, faultsOf, plainWaysOf, plainFaultsOf } = bundle();

const newerActions = [
  objectOf(
    { a: { ...text, minLength: 2, maxLength: 2, examples: ['ab'] } },
    { minProperties: 1, maxProperties: 1 },
  ),
  [{ a: '𝒳𝒳' }],
  [{}, { a: '𝒳' }, { a: 'abc' }, { a: 'ab', b: 1 }],
];

test('these tests run on a Valibot without the newer actions', () => {
  expect([v.maxCodePoints, v.minEntries, v.examples]).toEqual([undefined, undefined, undefined]);
});

test.each(Object.entries({ ...ownKinds, ...formatCases, newerActions }))(
  '%s works',
  (_, [json, valid, invalid]) => {
    const ways = waysOf(fromJsonSchema(json));
    expect(valid.flatMap((data) => faultsOf(ways, data, true))).toEqual([]);
    expect(invalid.flatMap((data) => faultsOf(ways, data, false))).toEqual([]);
    const plain = plainWaysOf(fromJsonSchema(json, { style: 'plain' }));
    const faults = [...valid, ...invalid].flatMap((data, index) =>
      plainFaultsOf(plain, { schema: json, data, valid: index < valid.length }),
    );
    expect(faults).toEqual([]);
  },
);

test('defaults are tested and filled in', () => {
  const schema = toValibot(fromJsonSchema(objectOf({ a: { maxLength: 1, default: '𝒳' } })));
  expect(v.parse(schema, {})).toEqual({ a: '𝒳' });
});
