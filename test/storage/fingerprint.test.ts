import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import { fingerprint } from '../../src/utils.ts';
import { throughStore } from '../support/behaviour.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';
import { documentOf } from '../support/documents.ts';

const [string, number] = [{ type: 'string' }, { type: 'number' }];

test('a fingerprint is the SHA-256 of a text that must never change', () => {
  const text = '{"definitions":[],"format":2,"node":{"message":"é","type":"string"}}';
  const expected = createHash('sha256').update(text).digest('hex');
  expect(fingerprint(documentOf({ ...string, message: 'é' }))).toBe(expected);
});

test('it ignores the order of keys and the metadata, and tells every kind apart', () => {
  const prints = new Map();
  for (const { schema } of cases) {
    const document = fromValibot(schema, { dictionary });
    expect(fingerprint(throughStore({ ...document, metadata: { at: 1 } }))).toBe(
      fingerprint(document),
    );
    prints.set(JSON.stringify(document), fingerprint(document));
  }
  expect(new Set(prints.values()).size).toBe(prints.size);
});

test('it ignores the order of definitions, and fields that say nothing', () => {
  const verbose = {
    ...documentOf({ ...string, async: false, message: undefined }, { B: number, A: string }),
    dictionary: [],
  };
  expect(fingerprint(verbose)).toBe(fingerprint(documentOf(string, { A: string, B: number })));
});

test.each([
  [v.object({ a: v.any(), b: v.any() }), v.object({ b: v.any(), a: v.any() })],
  [v.pipe(v.string(), v.trim(), v.nonEmpty()), v.pipe(v.string(), v.nonEmpty(), v.trim())],
  [v.pipe(v.any(), v.metadata({ a: 1 })), v.pipe(v.any(), v.metadata({ a: 2 }))],
  [v.optional(v.any(), { async: false }), v.optional(v.any(), {})],
  [v.optional(v.any(), false), v.optional(v.any())],
  [v.literal(0), v.literal(-0)],
  [v.literal('\ud800'), v.literal('\ud801')],
])('it differs for schemas that differ a little (%#)', (one, other) => {
  expect(fingerprint(fromValibot(one))).not.toBe(fingerprint(fromValibot(other)));
});
