import { createRequire } from 'node:module';
import * as c15t from '@c15t/schema';
import { buildSync } from 'esbuild';
import { minify_sync as terser } from 'terser';
import * as v from 'valibot';
import * as first from 'valibot-v1.0';
import { describe, expect, test, vi } from 'vitest';
import { fromValibot, toValibot } from '../../src/index.ts';
import { isValibotSchema } from '../../src/valibot/live.ts';
import { cases, casesFor } from '../support/cases.ts';
import { runCommonJs } from '../support/common-js.ts';
import { dictionary } from '../support/dictionary.ts';
import { generalInputs } from '../support/inputs.ts';
import { expectExact, refusal } from '../support/round-trip.ts';

const require = createRequire(import.meta.url);

function bundled(options, rewrite = (text) => text) {
  const entryPoints = [require.resolve('valibot').replace(/\.cjs$/, '.mjs')];
  const { text } = buildSync({ entryPoints, bundle: true, format: 'cjs', write: false, ...options })
    .outputFiles[0];
  return runCommonJs(rewrite(text));
}

const documents = new Map(
  cases.map(({ name, schema }) => [name, fromValibot(schema, { dictionary })]),
);

describe.each([
  ['the CommonJS build', require('valibot')],
  ['version 1.0', first],
  ['a minified build', bundled({ minify: true })],
  ['a build by terser', bundled({}, (text) => terser(text, { toplevel: true, ecma: 2020 }).code)],
  ['a build for old browsers', bundled({ minify: true, target: 'es2016' })],
])('%s', (_, copy) => {
  test('is another copy', () => {
    expect(copy.string).not.toBe(v.string);
  });

  test('gives the same documents', () => {
    for (const { name, schema } of casesFor(copy)) {
      const encode = () => fromValibot(schema, { dictionary });
      expect(encode, name).not.toThrow();
      expect(encode(), name).toEqual(documents.get(name));
    }
  });
});

test('a runtime that keeps no source is refused, as wrappers would go unseen', () => {
  const copy = bundled({});
  const schema = copy.fallback(copy.string(), 'a');
  const hidden = vi.spyOn(Function.prototype, 'toString');
  hidden.mockReturnValue('function (a0, a1) { [bytecode] }');
  const error = refusal(() => fromValibot(schema));
  hidden.mockRestore();
  expect(error.message).toContain('this runtime hides');
});

/** Values that reach into an object schema: each entry alone, with a value of each sort. */
function inputsFor(schema) {
  const keys = [schema, ...(schema.options ?? [])].flatMap((one) => Object.keys(one.entries ?? {}));
  const filled = ['a', 1, true, null, {}, ['a']].map((value) =>
    Object.fromEntries(keys.map((key) => [key, value])),
  );
  return [...generalInputs, ...filled, ...(schema.options ?? []).filter((one) => !one.kind)];
}

test.each(Object.entries(c15t).filter(([, value]) => isValibotSchema(value)))(
  '%s of @c15t/schema comes back exact',
  async (_, schema) => {
    // Some defaults are the current time.
    vi.setSystemTime(0);
    const functions = {};
    const collect = (value, seen) => {
      if (typeof value === 'function') functions[`f${Object.keys(functions).length}`] = value;
      if (typeof value !== 'object' || !value || seen.has(value)) return;
      seen.add(value);
      if (value.type === 'raw_check') functions[`f${Object.keys(functions).length}`] = value;
      for (const key in value) if (!/^(~|reference$)/.test(key)) collect(value[key], seen);
    };
    collect(schema, new Set());
    const document = await expectExact(schema, inputsFor(schema), functions);
    expect(toValibot(document, { dictionary: functions }).type).toBe(schema.type);
  },
);
