import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, toJsonSchema } from '../../src/index.ts';
import { ajvValidator, convert, errorOf, targets } from '../support/json-schema-export.ts';

const Name = v.pipe(v.string(), v.minLength(1));
const $ref = '#/$defs/Name';

test.each([
  ['draft-2020-12', { $ref, description: 'A' }, { $ref, maxLength: 2 }],
  ['draft-07', { $ref, description: 'A' }, { allOf: [{ $ref }], maxLength: 2 }],
  ['openapi-3.0', { allOf: [{ $ref }], description: 'A' }, { allOf: [{ $ref }], maxLength: 2 }],
])('a pipe on a named schema stays a reference in %s', (target, ...expected) => {
  const schema = v.union([v.pipe(Name, v.description('A')), v.pipe(Name, v.maxLength(2))]);
  expect(convert(schema, { target, definitions: { Name } }).anyOf).toEqual(expected);
});

test.each(['a b', 'a/b', '~0', '100%', '#', 'é', '__proto__', '', '0'])(
  'the name %j resolves',
  (name) => {
    const List = v.array(v.union([Name, v.lazy(() => List)]));
    const validate = ajvValidator(
      convert(List, { definitions: Object.fromEntries([[name, Name]]) }),
    );
    expect([validate([['a']]), validate([['']])]).toEqual([true, false]);
  },
);

test.each(targets)('definitions that refer to each other work in %s', (target) => {
  const Team = v.object({ lead: v.nullable(v.lazy(() => User)) });
  const User = v.object({
    teams: v.pipe(
      v.lazy(() => Teams),
      v.maxLength(1),
    ),
  });
  const Teams = v.array(Team);
  const validate = ajvValidator(convert(Teams, { target, definitions: { User } }), target);
  const user = (...teams) => [{ lead: { teams } }];
  expect(
    [user(), user({ lead: null }), user({}), user({ lead: null }, { lead: null })].map((input) =>
      validate(input),
    ),
  ).toEqual([true, true, false, false]);
});

test('a change is seen through a cycle', () => {
  const List = v.union([
    v.pipe(v.string(), v.trim()),
    v.pipe(v.array(v.lazy(() => List)), v.includes('a')),
  ]);
  expect(errorOf(() => convert(List)).message).toContain('no longer the input');
});

test('a document without a root gives its definitions, or the one asked for', () => {
  const document = fromValibot(undefined, {
    definitions: { Name, Names: v.array(Name), Other: v.symbol() },
  });
  expect(Object.keys(toJsonSchema(document, { errorMode: 'ignore' }).$defs)).toEqual([
    'Name',
    'Names',
    'Other',
  ]);
  expect(toJsonSchema(document, { definition: 'Names', target: 'openapi-3.0' })).toEqual({
    type: 'array',
    items: { $ref },
    $defs: { Name: { type: 'string', minLength: 1 } },
  });
});

test('a reused schema is written in place, as separate objects', () => {
  const { properties } = convert(v.object({ a: Name, b: Name }));
  expect(properties.a).toEqual(properties.b);
  expect(properties.a).not.toBe(properties.b);
});

test.each([
  ['objects', (schema) => v.object({ a: schema, b: schema })],
  ['unions with defaults', (schema) => v.optional(v.union([schema, schema]), 1)],
  [
    'variants',
    (schema) => v.variant('kind', schema === Name ? [v.object({ kind: Name })] : [schema, schema]),
  ],
  ['tuples', (schema) => v.tuple([v.lazy(() => schema), schema])],
])('a schema reused 2^40 times stays small: %s', (_, double) => {
  let schema = Name;
  for (let level = 0; level < 40; level++) schema = double(schema);
  expect(JSON.stringify(convert(schema)).length).toBeLessThan(15_000);
});

test('a chain of definitions may be longer than the call stack', () => {
  const link = (index) => ({
    type: 'array',
    item: { type: 'lazy', schema: { type: 'ref', name: `D${index + 1}` } },
  });
  const definitions = Array.from({ length: 10_000 }, (_, index) => ({
    name: `D${index}`,
    schema: index < 9_999 ? link(index) : { type: 'null' },
    generated: true,
  }));
  const json = toJsonSchema({
    ...fromValibot(v.any()),
    node: { type: 'ref', name: 'D0' },
    definitions,
  });
  expect(JSON.stringify(json).match(/"array"/g)).toHaveLength(9_999);
});

test('an $id is kept only where it cannot misdirect a reference', () => {
  const withId = (schema, $id) => v.pipe(schema, v.metadata({ $id }));
  const leaf = withId(v.number(), 'leaf');
  const json = convert(withId(v.union([withId(v.array(Name), 'inner'), leaf, leaf]), 'root'), {
    definitions: { Name },
  });
  expect([json, ...json.anyOf].map(({ $id }) => $id)).toEqual([
    'root',
    undefined,
    'leaf',
    undefined,
  ]);
});

test.each([
  ['oneOf', (index) => index],
  ['anyOf', (index) => index % 299],
])('a variant with very many options is written as %s', (keyword, tagOf) => {
  const option = (_, index) => v.object({ kind: v.literal(tagOf(index)) });
  const schema = v.variant('kind', Array.from({ length: 300 }, option));
  expect(convert(schema)[keyword]).toHaveLength(300);
});
