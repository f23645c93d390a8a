import { isIPv6 } from 'node:net';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { toStandalone } from '../../src/compile/index.ts';
import { fromJsonSchema, toJsonSchema, toModule, toValibot } from '../../src/index.ts';
import { formatCases } from './format-cases.ts';
import { expectEverywhere, load, text } from './support.ts';

test.each(Object.entries(formatCases))('%s is right on ordinary values', (format, cases) => {
  const [json, valid, invalid] = cases;
  expectEverywhere(json, valid, invalid);
  expect(toJsonSchema(fromJsonSchema(json))).toMatchObject({ type: 'string', format });
  expect(() => toValibot(fromJsonSchema(json), { limits: { regex: false } })).not.toThrow();
});

test('ipv6 agrees with Node', () => {
  const schema = load({ ...text, format: 'ipv6' });
  const piece = fc.constantFrom(
    '1',
    'aF0',
    '',
    '',
    '12345',
    '1.2.3.4',
    '1.2.3',
    '01.2.3.4',
    '1',
    '0',
  );
  const addresses = fc
    .sample(fc.array(piece, { maxLength: 9 }), { seed: 1, numRuns: 5000 })
    .map((pieces) => pieces.join(':'));
  expect(addresses.filter(isIPv6).length).toBeGreaterThan(50);
  expect(addresses.filter((address) => v.is(schema, address) !== isIPv6(address))).toEqual([]);
});

test.each([toModule, toStandalone])('%o carries only the formats that it uses', (print) => {
  const code = print(fromJsonSchema({ ...text, format: 'uuid' }));
  expect(code).toContain('function isUuid');
  expect(code).not.toMatch(/isDate|isTime|isUri|isIpv6|isDuration/);
});
