import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { compile } from '../../src/compile/index.ts';
import { fromValibot, toValibot } from '../../src/index.ts';
import { coerce } from '../../src/utils.ts';
import { seeded } from '../support/arbitraries.ts';
import { expectAllExact, expectCompiled, expectStandalone, loadStandalone } from './support.ts';

// Generated code reads, tests and words the usual values in ways of its own.

function expectCoerced(schema, from, inputs, runs) {
  const document = coerce(fromValibot(schema), { from });
  const [loaded, ...validators] = [
    toValibot(document),
    compile(document),
    loadStandalone(document).schema,
  ];
  const holds = (input) => {
    for (const validator of validators) expectStandalone(loaded, validator, [input]);
  };
  fc.assert(fc.property(inputs, holds), seeded(runs));
}

test.each(['json', 'form'])('a timestamp from %s', (from) => {
  const parts = [
    ['2024-', '2023-', '1900-', '2000-', '0099-', '9999-'],
    ['02-', '02-', '04-', '12-', '00-', '13-'],
    ['01', '28', '29', '30', '31', '00', '32'],
    ['T00:00:00', 'T23:59:59', 'T12:34:56', 'T24:00:00', 'T23:59:60', 't01:02:03'],
    ['Z', 'Z', '.789Z', '.007Z', '.7Z', '+01:00', ''],
  ];
  const texts = fc.tuple(...parts.map((part) => fc.constantFrom(...part)));
  expectCoerced(
    v.date(),
    from,
    texts.map((all) => all.join('')),
    600,
  );
});

test('the fields of a form, whether flat or not', () => {
  const schema = v.looseObject({
    a: v.optional(v.union([v.string(), v.array(v.string())])),
    on: v.optional(v.boolean()),
    n: v.optional(v.number()),
  });
  const name = fc.constantFrom('a', 'a', 'on', 'n', '1', '', 'b.c', 'a[]', '__proto__', 'toString');
  const pairs = fc.array(fc.tuple(name, fc.constantFrom('', 'on', '1')), { maxLength: 3 });
  const inputs = fc.oneof(
    pairs.map((all) => new URLSearchParams(all)),
    pairs.map((all) => Object.fromEntries(all)),
    fc.constantFrom(null, 'a', [], new Date(0), { on: ['0', 'on'] }, { on: true, n: 1 }),
  );
  expectCoerced(schema, 'form', inputs, 400);
});

test('bounds on dates', async () => {
  class Shifted extends Date {
    [Symbol.toPrimitive]() {
      return this.getTime() + 10;
    }
  }
  const inputs = [
    new Date(4),
    new Date(5),
    new Date(6),
    new Date(Number.NaN),
    new Shifted(0),
    5,
    '6',
  ];
  for (const bound of [v.minValue, v.maxValue, v.gtValue, v.ltValue]) {
    for (const base of [v.date(), v.unknown()])
      await expectAllExact(v.pipe(base, bound(new Date(5))), inputs);
  }
});

test('numbers whose actions refuse NaN for them', async () => {
  const inputs = [0, -0, 0.5, 2 ** 31, -(2 ** 53), Number.NaN, Number.POSITIVE_INFINITY, '1', 1n];
  for (const action of [v.integer(), v.finite(), v.minValue(0), v.ltValue(1), v.notValue(1)])
    await expectAllExact(
      v.object({ a: v.pipe(v.number(), action) }),
      inputs.map((a) => ({ a })),
    );
});

test('prefixes of any length', async () => {
  for (const prefix of ['h', 'https://', 'https://example.com/']) {
    const inputs = ['', prefix, `${prefix}a`, prefix.slice(0, -1), `${prefix.slice(0, -1)}!`];
    await expectCompiled(
      v.pipe(v.string(), v.regex(new RegExp(`^${prefix.replace('.', '\\.')}`))),
      inputs,
    );
  }
});

test('a release of Valibot with other issues builds them itself', async () => {
  vi.resetModules();
  vi.doMock('valibot', () => ({
    ...v,
    _addIssue(source, label, dataset, config, other) {
      v._addIssue(source, label, dataset, config, other);
      dataset.issues.at(-1).code = label;
    },
  }));
  const later = await import('../../src/compile/index.ts');
  vi.doUnmock('valibot');
  const schema = v.object({ a: v.string(), b: v.string() });
  const [first, second] = v.safeParse(schema, { a: 1 }).issues;
  expect(v.safeParse(later.compile(schema), { a: 1 }).issues).toEqual([
    { ...first, code: 'type' },
    { ...second, code: 'key' },
  ]);
});
