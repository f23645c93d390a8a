import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { extractRuntime } from '../../scripts/extract-runtime.ts';
import { printHelpers } from '../../src/codegen/helpers.ts';
import { plainSources } from '../../src/codegen/plain/runtime-sources.ts';
import { fromJsonSchema, toModule, toValibot } from '../../src/index.ts';
import { coerce } from '../../src/utils.ts';
import { INTERNALS, loadModule, plainWaysOf } from '../support/plain-forms.ts';
import { DECLARATIONS, SAME, typeErrors } from '../support/typescript.ts';
import { conditional, number, objectOf, ref, text } from './support.ts';

const plain = (json, options = {}) =>
  fromJsonSchema(json, { style: 'plain', onWarning() {}, ...options });
const print = (json, options = {}) => toModule(plain(json, options));
const requiring = (properties, rest = {}) =>
  objectOf(properties, { required: Object.keys(properties), ...rest });
const listOf = (items, rest = {}) => ({ type: 'array', items, ...rest });

/** What each way to a schema puts out for a value, which must be the same. `undefined` if it fails. */
function outputOf(document, input) {
  const [first, ...others] = plainWaysOf(document).map(([, schema]) => {
    const { success, output } = v.safeParse(schema, input);
    return success ? output : undefined;
  });
  for (const other of others) expect(other).toEqual(first);
  return first;
}

const user = objectOf(
  {
    name: {
      ...text,
      maxLength: 20,
      title: 'Name',
      description: 'As it is shown.',
      examples: ['Ada'],
    },
    email: { ...text, format: 'email' },
    age: { type: ['integer', 'null'], minimum: 0, deprecated: true },
    role: { enum: ['admin', 'member'], default: 'member' },
  },
  { required: ['name', 'email'], description: 'A person.' },
);

test('four fields print as a person would write them', () => {
  expect(toModule(plain(user), { name: 'User' })).toBe(`import * as v from "valibot";

/** A person. */
export const User = v.object({
  /** As it is shown. */
  name: v.pipe(v.string(), v.maxCodePoints(20)),
  email: v.pipe(v.string(), v.rfcEmail()),
  /** @deprecated */
  age: v.nullish(v.pipe(v.number(), v.integer(), v.minValue(0))),
  role: v.optional(v.picklist(["admin", "member"]), "member"),
});
export type User = v.InferOutput<typeof User>;
export type UserInput = v.InferInput<typeof User>;
`);
});

test('the style is checked, and the exact one stays the default', () => {
  expect(() => fromJsonSchema(user, { style: 'simple' })).toThrow(/style: .*exact.*plain/);
  expect(fromJsonSchema(user, { style: 'exact' })).toEqual(fromJsonSchema(user));
  expect(() => toValibot({ ...plain(user), style: 'simple' })).toThrow(/^style: .*"plain"/);
});

test('the helpers are current (npm run runtime-sources), and use no internals', async () => {
  expect(plainSources).toEqual(await extractRuntime('plain'));
  expect(printHelpers(Object.keys(plainSources), true, true).join('\n')).not.toMatch(INTERNALS);
});

test('a description stands once, also in a recursive schema, an option and an item', () => {
  const said = (schema, description) => ({ ...schema, description });
  const node = objectOf({
    label: said({ ...text, default: '' }, 'Said 1'),
    children: listOf(ref('Node')),
  });
  const code = print({
    $defs: { Node: said(node, 'Said 2'), Named: objectOf({ name: said(text, 'Said 3') }) },
    anyOf: [said(number, 'Said 4'), listOf(said(text, 'Said 5'))],
    not: ref('Named'),
  });
  expect(code.match(/Said \d/g).sort()).toEqual([1, 2, 3, 4, 5].map((count) => `Said ${count}`));
});

test('a pipe that is often repeated gets a constant', () => {
  const keys = [...'abcdef'];
  const code = print(
    objectOf(
      Object.fromEntries(
        keys.map((key) => [key, { ...text, format: 'date-time', description: key }]),
      ),
    ),
  );
  expect(code).toContain(
    'const dateTime = v.pipe(v.string(), v.check(isDateTime, "Invalid date-time"));',
  );
  expect(code).toContain('  /** f */\n  f: v.optional(dateTime),');
});

test('so does a repeated object, and each use keeps its comment', () => {
  const address = () =>
    objectOf(Object.fromEntries([...'abcdefghijkl'].map((key) => [key, { ...text }])));
  const uses = ['home', 'work', 'post'].map((key) => [
    key,
    { ...address(), description: `At ${key}.` },
  ]);
  const document = plain(objectOf(Object.fromEntries(uses)));
  expect(toModule(document)).toContain('  /** At post. */\n  post: v.optional(home),');
  expect(outputOf(document, { post: { l: 'l', m: 'm' } })).toEqual({ post: { l: 'l' } });
});

describe('a discriminated option', () => {
  const pets = {
    oneOf: [ref('Dog'), ref('Cat')],
    discriminator: { propertyName: 'kind' },
    $defs: {
      Dog: objectOf({ kind: { ...text, description: 'Its kind.' }, bark: text, size: number }),
      Cat: objectOf({ lives: number }),
    },
  };

  test('spreads its component, and adds the tag', () => {
    const code = print(pets, { lenient: true });
    expect(code).toContain('v.object({ ...Dog.entries, kind: v.literal("Dog") }),');
    expect(code).toContain('v.object({ ...Cat.entries, kind: v.literal("Cat") }),');
    expect(code.match(/Its kind/g)).toHaveLength(1);
  });

  test('has its issues at its own fields', () => {
    const { schema } = loadModule(plain(pets, { lenient: true }));
    expect(v.safeParse(schema, { kind: 'Cat', lives: 'x' }).issues.map(v.getDotPath)).toEqual([
      'lives',
    ]);
  });

  test('follows a base that the source lists after it', () => {
    const base = objectOf({ a: text, b: text, c: text, d: text });
    const document = plain({
      $defs: { Child: { allOf: [ref('Base'), objectOf({ e: text })] }, Base: base },
    });
    expect(toModule(document)).toContain(
      'v.object({ ...Base.entries, e: v.optional(v.string()) })',
    );
    expect(v.parse(loadModule(document).Child, { a: 'a', e: 'e' })).toEqual({ a: 'a', e: 'e' });
  });
});

const some = objectOf({ a: text });

test.each([
  [
    'a UUID of no known version',
    { ...text, format: 'uuid' },
    '11111111-1111-1111-1111-111111111111',
    '1',
  ],
  ['a URI without a host', { ...text, format: 'uri' }, 'urn:a:b', 'https://example.com/a b'],
  ['an apostrophe in an address', { ...text, format: 'email' }, "o'neil@example.com", 'neil'],
  ['a mapped IPv6 address', { ...text, format: 'ipv6' }, '1::d6:192.0.2.1', '1::2::3'],
  [
    'a leap second',
    { ...text, format: 'date-time' },
    '1998-12-31t23:59:60z',
    '1998-02-30T00:00:00Z',
  ],
  ['an emoji as one character', { ...text, maxLength: 1 }, '😀', 'ab'],
  ['a price in cents', { ...number, multipleOf: 0.01 }, 19.99, 19.999],
  ['distinct texts', listOf(text, { uniqueItems: true }), ['a', 'b'], ['a', 'a']],
  [
    'items that differ in undeclared keys',
    listOf(some, { uniqueItems: true }),
    [{ x: 1 }, { x: 2 }],
    [{}, {}],
  ],
  ['an undeclared key that counts', { ...some, minProperties: 1 }, { constructor: 1 }, {}],
  [
    'a key that only a branch declares',
    { ...some, ...conditional({ required: ['a'] }, requiring({ b: number })) },
    { a: 'a', b: 1 },
    { a: 'a' },
  ],
  [
    'a key that a pattern declares',
    { ...some, patternProperties: { '^x-': number } },
    { 'x-a': 1 },
    { 'x-a': 'a' },
  ],
  ['a key that a later option declares', { anyOf: [some, objectOf({ b: text })] }, { b: 'b' }, 1],
  ['an array after an option for objects', { anyOf: [some, listOf(text)] }, ['a'], 1],
  ['an array that `not` does not mean', { not: some }, ['a'], {}],
  [
    'exactly one of two keys',
    objectOf({ a: text, b: text }, { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
    { b: 'b' },
    { a: 'a', b: 'b' },
  ],
  ['the lack of a key named constructor', objectOf({ constructor: text }), {}, { constructor: 1 }],
  ['a short tuple', { type: 'array', prefixItems: [text, text] }, ['a'], [1]],
  ['a free-form object', { type: 'object' }, { any: { thing: 1 } }, 1],
  [
    'other keys that are allowed in so many words',
    { ...some, additionalProperties: true },
    { b: 1 },
    { a: 1 },
  ],
  ['keys beside a required one', { type: 'object', required: ['a'] }, { a: 1, b: 1 }, { b: 1 }],
])('%s passes whole', (_, json, valid, invalid) => {
  expect(outputOf(plain(json), valid)).toEqual(valid);
  expect(outputOf(plain(json), invalid)).toBeUndefined();
});

// Each is a row of docs/plain.md.
test.each([
  ['takes an array for an object', some, ['a'], {}],
  ['takes a value that fits two options of oneOf', { oneOf: [number, { type: 'integer' }] }, 1, 1],
  [
    'does not check an undeclared constructor',
    { type: 'object', additionalProperties: text },
    { constructor: 1 },
    {},
  ],
  ['drops undeclared keys', some, { a: 'a', b: 1 }, { a: 'a' }],
  [
    'drops constructor from a free-form object',
    { type: 'object' },
    { constructor: 1, b: 1 },
    { b: 1 },
  ],
])('unlike the exact style, it %s', (_, json, input, output) => {
  expect(outputOf(plain(json), input)).toEqual(output);
  const exact = v.safeParse(toValibot(fromJsonSchema(json)), input);
  expect(exact.success && exact.output).not.toEqual(output);
});

test('a check on other schemas passes on their issues, with paths', () => {
  const json = objectOf({ item: { ...some, patternProperties: { '^x-': listOf(number) } } });
  const { issues } = v.safeParse(loadModule(plain(json)).schema, { item: { 'x-a': [1, 'b'] } });
  expect(issues.map((issue) => [v.getDotPath(issue), issue.message])).toEqual([
    ['item.x-a.1', 'Invalid type: Expected number but received "b"'],
  ]);
});

test('what an override returns stays as it is', () => {
  const own = v.union([v.object({ a: v.optional(v.string()) }), v.object({ b: v.string() })]);
  const override = (_, { pointer }) => (pointer === '#/properties/own' ? own : undefined);
  const document = plain(objectOf({ own: {} }, { minProperties: 1 }), { override });
  expect(toModule(document)).toContain('own: v.optional(v.union([');
  expect(outputOf(plain(objectOf({ own: {} }), { override }), { own: { b: 'b' } })).toEqual({
    own: {},
  });
});

test('a coerced document stays plain', () => {
  const search = objectOf({
    page: { type: 'integer' },
    all: { type: 'boolean' },
    ids: listOf(number),
    by: { type: ['number', 'string'] },
  });
  const document = coerce(plain(search), { from: 'query' });
  const sent = new URLSearchParams('page=2&all=true&ids=1&by=5');
  expect(outputOf(document, sent)).toEqual({ page: 2, all: true, ids: [1], by: '5' });
  expect(outputOf(document, { page: 'two' })).toBeUndefined();
});

test('types catch mistakes', () => {
  const tagged = (kind, properties) => requiring({ kind: { const: kind }, ...properties });
  const $defs = {
    User: user,
    Pet: { oneOf: [tagged('dog', { bark: text }), tagged('cat', { lives: number })] },
    Contact: { anyOf: [requiring({ phone: text }), requiring({ email: text })] },
    Patch: { ...some, minProperties: 1 },
    Order: {
      ...requiring({ id: text }),
      oneOf: [requiring({ card: text }), requiring({ iban: text })],
    },
    Tree: objectOf({
      size: { ...number, default: 0 },
      children: listOf(ref('Tree')),
      tags: listOf(some, { uniqueItems: true }),
    }),
    Options: objectOf({ retry: { ...some, default: { other: 1 } }, free: { type: 'object' } }),
  };
  const usage = `import * as v from 'valibot';
    import type * as api from './api.ts';
    import { User } from './api.ts';
    ${SAME}
    declare const [user, pet, contact, patch, order, tree, options]:
      [api.User, api.Pet, api.Contact, api.Patch, api.Order, api.Tree, api.Options];
    // @ts-expect-error
    user.nmae;
    // @ts-expect-error
    patch.b;
    // @ts-expect-error
    order.di;
    // @ts-expect-error
    tree.children?.[0]?.szie;
    options.free?.anything;
    const omitted: Same<keyof Omit<api.User, 'age'>, 'name' | 'email' | 'role'> = true;
    const byTag: string | number = pet.kind === 'dog' ? pet.bark : pet.lives;
    const byKey: string = 'phone' in contact ? contact.phone : contact.email;
    const paid: string = 'card' in order ? order.card : order.iban;
    const input: api.UserInput = { name: '', email: '' };
    // @ts-expect-error
    const output: api.User = input;
    const leaf: api.TreeInput = {};
    export const Name = v.pick(User, ['name']);`;
  const helpers = `import * as v from 'valibot';\n${printHelpers(Object.keys(plainSources), true, true).join('\n')}`;
  const modules = { 'api.ts': print({ $defs }), 'usage.ts': usage, 'helpers.ts': helpers };
  expect(typeErrors(modules, DECLARATIONS)).toEqual([]);
});

test("a form's issue keeps the row that was sent", () => {
  const document = fromJsonSchema({ type: 'array', items: { type: 'number' } }, { style: 'plain' });
  for (const [way, schema] of plainWaysOf(coerce(document, { from: 'form' }))) {
    const { issues } = v.safeParse(schema, { 0: '', 3: 'x' }, { abortEarly: true });
    expect(issues.map(v.getDotPath), way).toEqual(['3']);
  }
});

test.each(['non_optional', 'non_nullish'])('an entry that is edited to %s is required', (type) => {
  const document = plain(objectOf({ a: text }));
  const entries = [{ key: 'a', schema: { type, wrapped: { type: 'string' } } }];
  const node = { type: 'json_object', schema: { type: 'loose_object', entries } };
  expect(outputOf({ ...document, node }, {})).toBeUndefined();
  expect(outputOf({ ...document, node }, { a: '' })).toEqual({ a: '' });
});
