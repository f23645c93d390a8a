import * as current from 'valibot';
import * as oldest from 'valibot-v1.0';
import { describe, expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import * as exported from '../../src/utils.ts';
import { casesFor } from '../support/cases.ts';

const utils = { ...exported };
const guards = Object.keys(utils).filter((name) => /^is\w+Schema$/.test(name));
const typesOf = (items) => items?.map(({ type }) => type).join(' ') ?? null;

/** The guards that must hold for a type, worked out from its name. */
function guardsFor(type) {
  if (/optional|nullable|nullish|undefinedable/.test(type)) return ['isWrappedSchema'];
  const plain = type.replace(/^(loose|strict)_/, '').replaceAll('_', '');
  const names = [plain, plain.replace('withrest', '')].map((name) => `is${name}schema`);
  return guards.filter((name) => names.includes(name.toLowerCase()));
}

describe.each([
  ['the installed Valibot', current],
  ['Valibot 1.0', oldest],
])('%s', (_, v) => {
  const [text, number] = [v.string(), v.number()];
  const dressed = (schema) => [
    schema,
    v.pipeAsync(schema, v.title('A')),
    v.fallbackAsync(schema, null),
    v.config(schema, {}),
  ];

  test('each guard holds for its kinds alone: plain, async, piped and in a method', () => {
    const met = new Set();
    for (const schema of casesFor(v).flatMap((one) => dressed(one.schema))) {
      const holding = guards.filter((name) => utils[name](schema));
      expect(holding, schema.type).toEqual(guardsFor(schema.type));
      expect(utils.getSchemaType(schema)).toBe(schema.type);
      for (const name of holding) met.add(name);
    }
    const instance = v.instance(Date);
    const others = [instance, v.literal(1), v.lazy(() => text), v.optional(text)];
    expect(guards.filter((name) => !met.has(name) && !others.some(utils[name]))).toEqual([]);
    expect(guards).toHaveLength(32);
  });

  const options = [v.object({ kind: v.literal('a') })];
  const members = { A: 'a' };
  const getText = () => text;

  test.each([
    ['getArrayItem', v.arrayAsync(text), text],
    ['getTupleItems', v.strictTuple([text]), [text]],
    ['getTupleRest', v.tupleWithRest([text], number), number],
    ['getObjectRest', v.objectWithRestAsync({}, number), number],
    ['getObjectEntries', v.looseObject({ a: text }), [['a', text]]],
    ['getObjectFields', v.objectAsync({ a: text }), [{ key: 'a', schema: text }]],
    ['getObjectEntry', v.strictObject({ a: text }), text],
    ['getObjectField', v.objectWithRest({ a: text }, number), { key: 'a', schema: text }],
    ['getRecordKey', v.record(text, number), text],
    ['getRecordValue', v.record(text, number), number],
    ['getMapKey', v.map(text, number), text],
    ['getMapValue', v.map(text, number), number],
    ['getSetItem', v.set(text), text],
    ['getLiteralValue', v.literal(false), false],
    ['getEnumOptions', v.enum(members), members],
    ['getPicklistOptions', v.picklist([0]), [0]],
    ['getUnionOptions', v.union(options), options],
    ['getVariantOptions', v.variant('kind', options), options],
    ['getVariantKey', v.variantAsync('kind', options), 'kind'],
    ['getIntersectOptions', v.intersect(options), options],
    ['getInstanceClass', v.instance(URL), URL],
    ['getLazyGetter', v.lazy(getText), getText],
  ])('%s', (name, schema, expected) => {
    for (const form of dressed(schema)) expect(utils[name](form, 'a')).toEqual(expected);
    for (const other of [text, v.optional(schema), null])
      expect(utils[name](other, 'a')).toBeNull();
  });

  test('getters tell apart kinds with the same properties, and ignore prototypes', () => {
    expect(utils.getRecordKey(v.map(text, text))).toBeNull();
    expect(utils.getUnionOptions(v.picklist(['a']))).toBeNull();
    expect(utils.getObjectRest(v.tupleWithRest([], text))).toBeNull();
    expect(utils.getObjectEntry(v.object({}), 'constructor')).toBeNull();
  });

  test('required and nullable are what Valibot does, for any two wrappers', () => {
    const wrappers = 'optional undefinedable nullable nullish nonOptional nonNullable nonNullish';
    for (const outer of wrappers.split(' ')) {
      for (const inner of wrappers.split(' ')) {
        const schema = v[outer](v[inner](text));
        const expected = { required: !v.is(schema, undefined), nullable: v.is(schema, null) };
        expect(utils.getWrappedSchema(schema), `${outer} ${inner}`).toEqual({
          wasWrapped: true,
          schema: text,
          ...expected,
        });
        expect(utils.getWrappedASTNode(fromValibot(schema).node)).toStrictEqual({
          node: { type: 'string' },
          ...expected,
        });
      }
    }
    expect(utils.getWrappedSchema(v.exactOptionalAsync(text)).required).toBe(false);
    expect(utils.getWrappedSchema(text)).toStrictEqual({ wasWrapped: false, schema: text });
  });

  test.each([
    [v.optional(v.nullable(text, 'inner'), 'outer'), 'outer'],
    [v.pipe(v.nullable(v.optional(text, '')), v.title('A')), ''],
    [v.nonOptional(v.optional(text, 'never used')), undefined],
    [v.nullish(text, null), null],
  ])('finds the default that can apply, case %#', (schema, expected) => {
    expect(utils.getWrappedSchema(schema).defaultValue).toBe(expected);
    expect(utils.getWrappedASTNode(fromValibot(schema).node).default).toBe(expected);
  });

  test('calls a default that is a function', () => {
    const schema = v.optional(text, (_dataset, config) => config?.lang ?? 'none');
    expect(utils.getWrappedSchema(schema).defaultValue).toBe('none');
    expect(utils.getWrappedSchema(schema, undefined, { lang: 'fr' }).defaultValue).toBe('fr');
  });

  const inner = v.pipe(text, v.trim(), v.minLength(1), v.notLength(2), v.maxBytes(9));
  const piped = v.pipeAsync(inner, v.maxLength(5), v.title('A'), v.pipe(number, v.value(1)));

  test.each([
    ['getPipeItems', 'string max_length title number'],
    ['getPipeActions', 'trim min_length not_length max_bytes max_length title number value'],
    ['getValidationActions', 'min_length not_length max_bytes max_length value'],
    ['getTransformationActions', 'trim'],
    ['getLengthActions', 'min_length max_length'],
    ['getValueActions', 'value'],
    ['getBytesActions', 'max_bytes'],
    ['getSizeActions', ''],
  ])('%s', (name, expected) => {
    expect(typesOf(utils[name](piped))).toBe(expected);
    expect(utils[name](text)).toBeNull();
  });

  test('findPipeItems filters by kind and type', () => {
    const found = (filter) => typesOf(utils.findPipeItems(piped, filter));
    expect(found({ kind: 'schema' })).toBe('string number');
    expect(found({ kind: ['metadata', 'validation'], type: ['trim', 'title'] })).toBe('title');
    expect([piped, text, null].map(utils.hasPipe)).toEqual([true, false, false]);
  });

  test('getSchemaInfo looks through wrappers', () => {
    const described = v.pipe(text, v.title('In'), v.description('D'), v.metadata({ a: 1, b: 1 }));
    const schema = v.pipe(v.optional(v.nullable(described)), v.title('Out'), v.metadata({ b: 2 }));
    expect(utils.getSchemaInfo(schema)).toStrictEqual({
      title: 'Out',
      description: 'D',
      examples: undefined,
      metadata: { a: 1, b: 2 },
    });
  });
});

test("getSchemaInfo agrees with Valibot's getters on nested pipes", () => {
  const v = current;
  const note = (name) => [v.title(name), v.examples([[name]]), v.metadata({ name, [name]: 1 })];
  const nested = (name) => v.pipe(v.any(), ...note(name), v.description(name));
  const schema = v.pipe(nested('a'), ...note('b'), nested('c'));
  expect(utils.getSchemaInfo(schema)).toEqual({
    title: v.getTitle(schema),
    description: v.getDescription(schema),
    examples: v.getExamples(schema),
    metadata: v.getMetadata(schema),
  });
});
