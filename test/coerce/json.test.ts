import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, toJsonSchema, toModule, toValibot } from '../../src/index.ts';
import { coerce, createSample, diff } from '../../src/utils.ts';
import { ajvValidator, targets } from '../support/json-schema-export.ts';
import { refusal } from '../support/round-trip.ts';
import { SAME, typeErrors } from '../support/typescript.ts';
import { coerced, resultOf } from './support.ts';

const TEXT = '2024-02-29T10:00:00.000Z';
const DATE = new Date(TEXT);
const documentOf = (schema, from = 'json', options = {}) =>
  coerce(fromValibot(schema, options), { from });

test.each([
  [v.date(), TEXT, DATE],
  [v.date(), '2024-02-29t11:30:00+01:30', DATE],
  [v.date(), '2024-02-29 10:00:00.000000z', DATE],
  [v.date(), '0001-01-01 00:00:00Z', new Date('0001-01-01T00:00:00Z')],
  [v.bigint(), '-90071992547409930', -90071992547409930n],
  [v.bigint(), 12, 12n],
  [v.picklist([1n, 2n]), '2', 2n],
  [v.instance(Uint8Array), '/wA=', new Uint8Array([255, 0])],
  [v.set(v.date()), [TEXT], new Set([DATE])],
  [v.map(v.string(), v.bigint()), { a: 1 }, new Map([['a', 1n]])],
  [v.map(v.bigint(), v.null()), [['1', null]], new Map([[1n, null]])],
  [v.nullish(v.date(), DATE), null, DATE],
  [v.fallback(v.date(), new Date(0)), TEXT, DATE],
  [v.pipe(v.unknown(), v.date()), TEXT, DATE],
  [v.pipe(v.date(), v.transform(Number)), TEXT, +DATE],
  [v.union([v.date(), v.string()]), TEXT, TEXT],
  [v.union([v.pipe(v.string(), v.email()), v.date()]), TEXT, DATE],
  [v.union([v.bigint(), v.number()]), 1, 1],
  [v.union([v.object({ a: v.date() }), v.object({ a: v.string() })]), { a: TEXT }, { a: TEXT }],
  [v.union([v.object({ a: v.date() }), v.object({})]), { a: TEXT }, { a: DATE }],
  [v.variant('id', [v.object({ id: v.literal(1n) })]), { id: '1' }, { id: 1n }],
  [
    v.intersect([v.looseObject({ a: v.date() }), v.looseObject({ b: v.bigint() })]),
    { a: TEXT, b: '1', c: '1' },
    { a: DATE, b: 1n, c: '1' },
  ],
])('case %# is read', (schema, sent, output) => {
  expect(resultOf(coerced(schema, 'json'), sent)).toEqual(output);
});

test.each([
  [v.date('No'), ['1', 1, null, '', '2023-02-30T00:00:00Z', '2024-01-01', '2024-01-01T10:00:00']],
  [v.date('No'), ['2024-01-01T24:00:00Z', '2024-01-01T00:60:00Z', '2024-01-01T00:00:00+25:00']],
  [v.bigint('No'), ['', ' 1', '0x1', '1.0', '1n', 1.5, 2 ** 53, true, null, []]],
  [v.instance(Uint8Array, 'No'), ['a', 'aGk', 'a===', 'a b=', '-_-_', [1]]],
  [v.set(v.number(), 'No'), [[1, 1], {}, '1']],
  [v.map(v.string(), v.any(), 'No'), [[], [['a', 1]], null]],
  [v.map(v.number(), v.any(), 'No'), [{}, [[1]], ['ab']]],
  [v.number('No'), ['1']],
])('case %# takes nothing loose, and keeps its message', (schema, inputs) => {
  const copy = coerced(schema, 'json');
  for (const input of inputs) expect(resultOf(copy, input), `${input}`).toEqual(['null: No']);
});

test('a schema after a transformation is left alone, though it is coerced elsewhere', () => {
  const Day = v.date('No');
  const schema = v.object({ a: Day, b: v.pipe(v.string(), v.trim(), Day) });
  expect(resultOf(coerced(schema, 'json', { Day }), { a: TEXT, b: TEXT })).toEqual(['b: No']);
});

test('recursive loose objects agree in an intersection', () => {
  const Chain = v.looseObject({ at: v.date(), next: v.optional(v.lazy(() => Chain)) });
  const schema = coerced(v.intersect([Chain, v.looseObject({})]), 'json', { Chain });
  const chain = (at) => ({ at, next: { at, next: { at } } });
  expect(resultOf(schema, chain(TEXT))).toEqual(chain(DATE));
});

test('async schemas stay async, and each callback runs once', async () => {
  const seen = [];
  const Late = v.pipeAsync(
    v.date(),
    v.checkAsync(async (date) => seen.push(date) > 0),
  );
  const schema = v.objectAsync({ at: v.unionAsync([Late, v.literal('never')]) });
  expect(await v.parseAsync(coerced(schema, 'json'), { at: TEXT })).toEqual({ at: DATE });
  expect(seen).toEqual([DATE]);
});

test('a document with nothing to read stays as it is, and names and metadata are kept', () => {
  const Name = v.string();
  const plain = fromValibot(v.object({ a: Name }), { definitions: { Name }, metadata: { a: 1 } });
  expect(coerce(plain, { from: 'json' })).toEqual(plain);
  const Day = v.date();
  const document = documentOf(v.union([Day, Name]), 'json', { definitions: { Day } });
  expect(v.parse(toValibot(document, { definition: 'Day' }), TEXT)).toEqual(DATE);
});

test('a wrong source is refused', () => {
  expect(refusal(() => coerce(fromValibot(v.date()))).message).toContain('json, form, query');
});

test.each(targets)('bounds on a bigint hold for both of its forms in %s', (target) => {
  const limits = [0n, 1n, -1n, 9n, 10n, -100n, 2050n, 2n ** 63n];
  const near = limits.flatMap((one) => [-11n, -1n, 0n, 1n, 950n].map((by) => one + by));
  const sent = [...near.map(String), ...near.map(Number), '-0', '0010', '', 1.5];
  for (const action of [v.minValue, v.maxValue, v.gtValue, v.ltValue]) {
    for (const limit of limits) {
      const document = documentOf(v.pipe(v.bigint(), action(limit)));
      const [schema, json] = [toValibot(document), toJsonSchema(document, { target })];
      const validate = ajvValidator(json, target);
      expect(sent.filter((one) => validate(one))).toEqual(sent.filter((one) => v.is(schema, one)));
    }
  }
});

test('printed code has the types of what is sent, and of the output', () => {
  const Tree = v.object({
    at: v.date(),
    id: v.optional(v.bigint(), 1n),
    size: v.picklist(['s', 'm'], 'Pick one'),
    agreed: v.literal(true),
    home: v.object({ floor: v.number('No') }),
    kids: v.set(v.lazy(() => Tree)),
  });
  const moduleOf = (from) => toModule(documentOf(Tree, from, { definitions: { Tree } }));
  const flat = `${toModule(documentOf(v.object({ at: v.date() })))}\n${SAME}
    export const input: Same<v.InferInput<typeof schema>, { at: Date | string }> = true;
    export const output: Same<v.InferOutput<typeof schema>, { at: Date }> = true;`;
  const modules = { 'a.ts': moduleOf('json'), 'b.ts': moduleOf('form'), 'c.ts': flat };
  expect(typeErrors(modules, { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] })).toEqual([]);
});

test.each(['json', 'form'])('samples and diff see through a coercion from %s', (from) => {
  const atLeast = (least) => v.object({ id: v.pipe(v.bigint(), v.minValue(least)) });
  const [wide, narrow] = [1n, 5n].map((least) => documentOf(atLeast(least), from));
  expect(v.is(toValibot(narrow), createSample(narrow))).toBe(true);
  expect(diff(narrow, wide)).toMatchObject({ compatible: 'yes', changes: [{ path: ['id'] }] });
  expect(diff(wide, narrow).compatible).toBe('no');
  if (from === 'json') expect(diff(fromValibot(atLeast(1n)), wide).compatible).toBe('yes');
});
