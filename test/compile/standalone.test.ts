import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { toStandalone } from '../../src/compile/index.ts';
import { fromJsonSchema, fromValibot } from '../../src/index.ts';
import { schemaWithInputs, seeded } from '../support/arbitraries.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';
import { generalInputs } from '../support/inputs.ts';
import { ownCases } from '../support/own-cases.ts';
import { refusal } from '../support/round-trip.ts';
import { SAME, typeErrors } from '../support/typescript.ts';
import { makeMixedCase, seeds } from './arbitraries.ts';
import { expectStandalone, loadStandalone } from './support.ts';

const User = v.object({
  id: v.pipe(v.number(), v.integer()),
  name: v.pipe(v.string(), v.minLength(1), v.maxLength(80)),
  email: v.pipe(v.string(), v.email()),
  role: v.picklist(['admin', 'user']),
  active: v.boolean(),
  age: v.optional(v.pipe(v.number(), v.minValue(0))),
  bio: v.nullable(v.string()),
  tags: v.array(v.string()),
  score: v.number(),
  city: v.string(),
});

test('a ten-field schema stays under 1.5 kB gzipped', () => {
  for (const module of ['esm', 'cjs']) {
    expect(
      gzipSync(toStandalone(fromValibot(User), { module, typescript: false })).length,
    ).toBeLessThan(1500);
  }
});

test('an ES module loads with nothing to import', async () => {
  const code = toStandalone(
    fromJsonSchema({ type: 'array', items: { format: 'date' }, uniqueItems: true }),
    { typescript: false, name: 'Days' },
  );
  expect(code).not.toMatch(/^import |require\(/m);
  const { Days } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  expect(Days.is(['2030-05-06'])).toBe(true);
  expect(Days.validate(['2030-02-30']).issues).toEqual([
    { message: 'Invalid date: Received "2030-02-30"', path: [{ key: 0 }] },
  ]);
  expect(Days['~standard']).toEqual({ version: 1, vendor: 'belikto', validate: Days.validate });
});

test('only a document that uses the dictionary imports it', () => {
  const document = fromValibot(v.custom(dictionary.isText), { dictionary });
  expect(toStandalone(document, { dictionaryModule: './checks.ts' }).match(/^import.*/gm)).toEqual([
    'import dictionary from "./checks.ts";',
  ]);
});

const clashing = [
  'validator',
  'fail',
  'is1',
  'run1',
  'constant1',
  'Issue',
  'Array',
  'Number',
  'Input',
  'class',
  'value',
  'dataset',
  'dictionary',
  'two words',
];
const withClashes = fromValibot(undefined, {
  definitions: Object.fromEntries(
    clashing.map((name) => [
      name,
      v.array(v.pipe(v.number(), v.values([1]), v.check(dictionary.isShort))),
    ]),
  ),
  dictionary,
});

test('each definition is an export, whatever its name', () => {
  const exported = loadStandalone(withClashes);
  expect(Object.keys(exported).sort()).toEqual([...clashing.slice(0, -1), 'twoWords'].sort());
  for (const { is, validate } of Object.values(exported))
    expect([is([1]), validate([2]).issues.length]).toEqual([true, 1]);
});

test('a schema from the dictionary is read when the module runs', () => {
  const entries = {
    a: v.optional(v.string()),
    b: v.nullish(v.number(), () => 2),
    c: v.fallback(v.string(), 'x'),
    d: v.number(),
  };
  const own = { ...entries, pattern: /^a/, start: new URL('https://example.com') };
  const schema = v.union([
    v.object({ ...entries, e: v.pipe(entries.b, v.minValue(3)) }),
    v.variant('a', [v.object({ a: entries.d })]),
    v.pipe(v.string(), v.regex(own.pattern)),
    v.optional(entries.d, own.start),
  ]);
  const validator = loadStandalone(fromValibot(schema, { dictionary: own }), own).schema;
  expectStandalone(schema, validator, [...generalInputs, { d: 1, e: 3 }, { d: 1 }]);
});

test('a cache spares the callbacks that it would have', () => {
  const verdicts = (make) => {
    const seen = [];
    const own = { note: (text) => seen.push(text) };
    const schema = make(v.cache(v.pipe(v.string(), v.check(own.note)), { maxSize: 2 }), own);
    for (const text of 'abacba') schema['~standard'].validate(text);
    return seen;
  };
  expect(
    verdicts((schema, own) => loadStandalone(fromValibot(schema, { dictionary: own }), own).schema),
  ).toEqual(verdicts((schema) => schema));
});

test('what a module cannot do is refused at its place', () => {
  const attempt = (schema, own) =>
    refusal(() => toStandalone(fromValibot(schema, { dictionary: own })));
  expect(attempt(v.pipe(v.function(), v.argsAsync(v.tuple([]))))).toMatchObject({
    code: 'not_convertible',
    path: ['node', 'pipe', 0],
  });
  expect(attempt(v.arrayAsync(v.string())).message).toMatch(/asynchronous.*toModule/);
  expect(attempt(v.variant('role', [User]), { User })).toMatchObject({
    code: 'not_convertible',
    path: ['node', 'options', 0],
  });
  expect(refusal(() => toStandalone(fromValibot(User), { module: 'umd' })).code).toBe(
    'invalid_argument',
  );
});

test('modules pass tsc --strict, and have the types of their schemas', () => {
  const schemas = [
    ...[...cases, ...ownCases].filter(({ name }) => !name.endsWith('Async')),
    ...fc.sample(schemaWithInputs, seeded(25)),
    ...fc.sample(seeds, seeded(8)).map((seed) => makeMixedCase(seed)),
  ];
  const options = { dictionaryModule: './dictionary.ts' };
  const modules = schemas.map(({ schema }, index) => [
    `${index}.ts`,
    toStandalone(fromValibot(schema, { dictionary }), options),
  ]);
  const Tree = v.object({ size: v.optional(v.number(), 1), children: v.array(v.lazy(() => Tree)) });
  const use = `import type { StandardSchemaV1 } from '@standard-schema/spec';
    import { schema, type Schema, type SchemaInput, Tree } from './trees.ts';
    ${SAME}
    type Input = { size?: number | undefined; children: Input[] };
    type Output = { size: number; children: Output[] };
    export const standard: StandardSchemaV1<Input, Output> = Tree;
    export const named: Same<[SchemaInput, Schema], [Input | null, Output | null]> = true;
    export const inferred: Same<StandardSchemaV1.InferOutput<typeof Tree>, Output> = true;
    declare const value: unknown;
    if (schema.is(value)) true satisfies Same<typeof value, Input | null>;
    const result = Tree.validate(value);
    export const text: string | undefined = result.issues ? result.issues[0]?.message : result.value.size.toFixed();`;
  const files = {
    ...Object.fromEntries(modules),
    'dictionary.ts': 'export default {} as any;',
    'clashes.ts': toStandalone(withClashes, options),
    'trees.ts': toStandalone(fromValibot(v.nullable(Tree), { definitions: { Tree } })),
    'use.ts': use,
  };
  const stricter = {
    noUnusedLocals: true,
    noUnusedParameters: true,
    noUncheckedIndexedAccess: true,
  };
  expect(typeErrors(files, stricter)).toEqual([]);
});

test("a key or a message that spells a variable's name keeps no code alive", () => {
  const schemaWith = (text) =>
    v.tuple([v.object({}, text), v.union([], text), v.object({ [text]: v.any() })]);
  const plain = toStandalone(fromValibot(schemaWith('plain')));
  for (const text of ['output', 'input', 'item', 'config', 'is1', 'see output here']) {
    const spelt = toStandalone(fromValibot(schemaWith(text)));
    expect(spelt.split('\n')).toHaveLength(plain.split('\n').length);
  }
});
