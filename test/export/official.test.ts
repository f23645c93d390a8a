import { toJsonSchema as official } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { toJsonSchema } from '../../src/index.ts';
import { documentOf, targets } from '../support/json-schema-export.ts';

const text = (...actions) => v.pipe(v.string(), ...actions);
const number = (...actions) => v.pipe(v.number(), ...actions);
const Address = v.object({ city: text(v.minLength(1)) });
const Tree = v.object({ children: v.array(v.lazy(() => Tree)) });
const tagged = (kind) => v.object({ kind: v.literal(kind), size: v.number() });
const regexFormats =
  'bic cuid2 decimal digits domain emoji hexadecimal hexColor isrc isoTimeSecond isoWeek jwsCompact ksuid mac mac48 mac64 nanoid octal slug ulid';
const plain = (names) =>
  Object.fromEntries(names.split(' ').map((name) => [name, text(Reflect.get(v, name)())]));

/** Schemas for which the official converter is right in every target. */
const everywhere = {
  ...plain(`${regexFormats} email rfcEmail url uuid ipv4 ipv6 isoDate isoTimestamp empty nonEmpty`),
  hash: text(v.hash(['md5', 'sha1'])),
  primitives: v.object({ a: v.string(), b: v.number(), c: v.boolean(), d: v.null(), e: v.never() }),
  anything: v.array(v.union([v.any(), v.unknown()])),
  literals: v.union([v.literal('a'), v.literal(1), v.literal(false)]),
  picklists: v.union([v.picklist(['a', 'b']), v.picklist([1, 2]), v.picklist(['a', 1])]),
  enum: v.enum({ 0: 'Zero', Zero: 0, One: 'one' }),
  optionals: v.object({
    a: v.optional(v.string(), 'a'),
    b: v.exactOptional(v.number()),
    c: v.nullish(v.number(), 1),
    d: v.nullable(text(v.minLength(1)), null),
    e: v.undefinedable(v.string()),
  }),
  'union with null': v.union([v.string(), v.null()]),
  objects: v.union([
    v.looseObject({ a: v.string() }),
    v.strictObject({ a: v.string() }),
    v.objectWithRest({ a: v.string() }, v.number()),
    v.record(v.string(), v.number()),
  ]),
  entries: v.pipe(v.record(v.string(), v.number()), v.minEntries(1), v.maxEntries(3), v.entries(2)),
  'entries that are required anyway': v.pipe(Address, v.minEntries(1)),
  intersect: v.intersect([v.object({ a: v.string() }), v.object({ b: v.number() })]),
  variant: v.variant('kind', [tagged('a'), v.variant('kind', [tagged('b'), tagged('c')])]),
  'even tuple': v.strictTuple([v.number(), v.number()]),
  lengths: text(v.minLength(0), v.minLength(2), v.maxLength(9), v.maxLength(5), v.length(3)),
  items: v.pipe(v.array(Address), v.nonEmpty(), v.maxLength(3)),
  bounds: number(v.integer(), v.minValue(1), v.minValue(0), v.maxValue(9), v.multipleOf(3)),
  safeInteger: number(v.minValue(1), v.safeInteger()),
  values: number(v.values([1, 2, 3]), v.values([2, 3, 3]), v.notValue(2), v.notValues([4, 5])),
  value: text(v.value('a')),
  regex: text(v.regex(/^a\/b[\w-]+$/)),
  startsWith: text(v.startsWith('a.b')),
  endsWith: text(v.endsWith('$')),
  includes: text(v.includes('[')),
  annotations: text(v.title('A'), v.description('B'), v.metadata({ deprecated: true, 'x-a': [1] })),
  reused: v.object({ home: Address, work: v.optional(Address), old: v.array(Address) }),
  recursive: Tree,
  lazy: v.object({ home: v.lazy(() => Address), other: v.lazy(() => v.string()) }),
};

/** Schemas for which it is right except in OpenAPI 3.0. */
const inDrafts = {
  tuples: v.union([
    v.tuple([v.string(), v.number()]),
    v.looseTuple([v.string()]),
    v.strictTuple([v.string(), v.number()]),
    v.tupleWithRest([v.string()], v.number()),
  ]),
  'exclusive bounds': number(v.gtValue(1), v.ltValue(5)),
  keys: v.record(text(v.minLength(2)), v.number()),
  examples: text(v.examples(['a']), v.metadata({ examples: ['b'], title: 'A', unit: 'm' })),
  'nothing required': v.object({ a: v.optional(v.string()) }),
  'nullable picklist': v.nullable(v.picklist(['a'])),
};

describe.each(targets)('equals @valibot/to-json-schema for %s', (target) => {
  const schemas = { ...everywhere, ...(target !== 'openapi-3.0' && inDrafts) };

  test.each(Object.entries(schemas))('%s', (_, schema) => {
    expect(toJsonSchema(documentOf(schema), { target })).toStrictEqual(
      official(schema, { target }),
    );
  });

  test('named definitions', () => {
    const definitions = { Address, 'a/b~c': Tree, Unused: v.number() };
    const schema = v.object({ home: Address, tree: Tree });
    expect(toJsonSchema(documentOf(schema, definitions), { target })).toStrictEqual(
      official(schema, { target, definitions }),
    );
  });

  test.each(['input', 'output'])('typeMode %s', (typeMode) => {
    const age = text(
      v.digits(),
      v.description('Digits'),
      v.transform(Number),
      v.number(),
      v.minValue(1),
    );
    const schema = v.object({ age });
    expect(toJsonSchema(documentOf(schema), { target, typeMode })).toStrictEqual(
      official(schema, { target, typeMode }),
    );
  });
});
