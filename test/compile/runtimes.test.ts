import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { casesFor } from '../support/cases.ts';
import { runCommonJs } from '../support/common-js.ts';
import { dictionary } from '../support/dictionary.ts';
import { generalInputs } from '../support/inputs.ts';
import { ownKinds } from '../support/own-cases.ts';
import { expectCompiled, expectStandalone } from './support.ts';

function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  return buildSync({ stdin, bundle: true, format: 'cjs', write: false, ...options }).outputFiles[0]
    .text;
}

const evaluate = (code) => runCommonJs(code, () => dictionary);

const LIBRARY = `export * as v from 'valibot';
  export * from '../../src/compile/index.ts';
  export { fromJsonSchema, fromValibot, toValibot } from '../../src/index.ts';`;

test('where code may not be evaluated, a compiled schema still works', () => {
  const script = bundle(`import * as v from 'valibot';
    import { compile } from '../../src/compile/index.ts';
    const schema = compile(v.object({ a: v.optional(v.string(), 'x') }));
    console.log(JSON.stringify([schema.is({}), schema.is({ a: 1 }), v.parse(schema, {}), schema['~standard'].validate(1).issues.length]));`);
  const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', '-'], {
    input: script,
  });
  expect(JSON.parse(`${output}`)).toEqual([true, false, { a: 'x' }, 1]);
});

test('a minified bundle with Valibot 1.0 follows that release', async () => {
  const { v, compile, toStandalone, fromJsonSchema, fromValibot, toValibot } = evaluate(
    bundle(LIBRARY, { alias: { valibot: 'valibot-v1.0' }, minify: true }),
  );
  const inputs = [...generalInputs, { toString: 1 }, { a: Number.NaN }];
  const changedSince = [
    v.literal(Number.NaN),
    v.pipe(v.nan(), v.value(Number.NaN)),
    v.pipe(v.bigint(), v.multipleOf(2n)),
    v.strictObject({}),
    v.looseObject({}),
    v.objectWithRest({}, v.string()),
  ];
  const imported = Object.values(ownKinds).map(([json]) => toValibot(fromJsonSchema(json)));
  for (const schema of [...changedSince, ...imported]) {
    await expectCompiled(schema, inputs, compile(schema));
    expectStandalone(
      schema,
      evaluate(toStandalone(fromValibot(schema), { module: 'cjs' })).schema,
      inputs,
    );
  }
  const merged = {
    schema: v.intersect([v.object({ a: v.nan() }), v.object({ a: v.nan() })]),
    inputs,
  };
  const synchronous = casesFor(v).filter(({ schema }) => !schema.async);
  for (const { schema, inputs: own } of [...synchronous, merged])
    await expectCompiled(schema, own, compile(schema));
});
