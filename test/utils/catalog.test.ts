import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { OutputTyper } from '../../src/analysis/output-types.ts';
import { fromValibot, toValibot } from '../../src/index.ts';
import {
  catalog,
  createArgument,
  createItem,
  createNode,
  getAt,
  suggestActions,
  validateDocument,
} from '../../src/utils.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';
import { refusal } from '../support/round-trip.ts';
import { documentOf, post } from './support.ts';

const kind = (type) => catalog.find((entry) => entry.type === type);
const nodeOf = (schema) => fromValibot(schema, { dictionary }).node;
const schemaKinds = catalog.filter(({ category }) => category === 'schema');

/** A document in which a new node of any kind can stand. */
function around(node) {
  const definitions = [{ name: 'Definition', schema: { type: 'string' } }];
  const isSchema = kind(node.type).category === 'schema';
  const root = isSchema ? node : { type: 'any', pipe: [node], pipeAsync: true };
  return documentOf(root, { definitions });
}

describe('catalog', () => {
  test('is plain data, with one entry for each kind', () => {
    expect(JSON.parse(JSON.stringify(catalog))).toStrictEqual(catalog);
    expect(new Set(catalog.map(({ type }) => type)).size).toBe(catalog.length);
  });

  test('names the builders that Valibot has, and their async forms', () => {
    for (const { builder, library, hasAsyncForm } of catalog) {
      expect(builder in v, builder).toBe(library === 'valibot');
      if (library === 'valibot') expect(`${builder}Async` in v, builder).toBe(hasAsyncForm);
    }
  });

  test('describes arguments', () => {
    expect(kind('min_length')).toMatchObject({
      builder: 'minLength',
      category: 'validation',
      needsDictionary: false,
      args: [
        { name: 'requirement', required: true, type: 'value', accepts: ['number'] },
        { name: 'message', required: false, type: 'value', accepts: ['string', 'function'] },
      ],
    });
    expect(kind('object').args[0]).toMatchObject({ field: 'schema', item: { type: 'schema' } });
    expect(kind('normalize').args[0].choices).toContain('NFC');
    expect(kind('instance').args[0].choices).toContain('URL');
  });

  test('says which schemas an action applies to', () => {
    expect(kind('email').appliesTo).toEqual(['any', 'string']);
    expect(kind('max_size').appliesTo).toEqual(['any', 'blob', 'file', 'map', 'set']);
    expect(kind('min_length').appliesTo).toContain('strict_tuple');
    expect(kind('description').appliesTo).toHaveLength(schemaKinds.length);
    expect(kind('string').appliesTo).toBeUndefined();
  });
});

describe('createNode', () => {
  test('makes a sound node of every kind, which loads unless it needs a dictionary', () => {
    for (const { type, needsDictionary } of catalog) {
      const document = around(createNode(type));
      expect(validateDocument(document), type).toEqual([]);
      if (!needsDictionary) expect(toValibot(document).kind).toBe('schema');
      else expect(refusal(() => toValibot(document)).code).toBe('missing_dictionary_keys');
    }
  });

  test('changes any schema into any other without a mistake', () => {
    for (const { type: before } of schemaKinds) {
      const from = around({ ...createNode(before), pipe: [{ type: 'readonly' }] }).node;
      for (const { type } of schemaKinds) {
        const changed = createNode(type, { from });
        expect(changed.type).toBe(type);
        expect(validateDocument(around(changed)), `${before} to ${type}`).toEqual([]);
      }
    }
  });

  const email = v.pipe(v.string('No'), v.email(), v.maxLength(9), v.title('To'));
  const slow = v.pipeAsync(v.string(), v.checkAsync(dictionary.isShortAsync));
  const tagged = [v.object({ type: v.literal('a') }), v.object({ type: v.literal('b') })];

  test.each([
    [email, v.pipe(v.number('No'), v.title('To'))],
    [email, v.optional(email)],
    [email, v.array(email)],
    [email, v.record(v.string(), email)],
    [email, v.union([email, v.number()])],
    [v.number(), v.union([v.number(), v.string()])],
    [v.boolean(), v.tuple([v.boolean()])],
    [v.optional(email), email],
    [v.pipe(v.optional(v.null()), v.title('A')), v.pipe(v.null(), v.title('A'))],
    [v.array(v.optional(email)), v.optional(v.array(v.optional(email)))],
    [v.optional(email, 'a'), v.nullish(email, 'a')],
    [v.pipe(v.array(email, 'No'), v.minLength(1)), v.set(email, 'No')],
    [v.pipe(v.array(email), v.minLength(1)), v.pipe(v.tuple([email]), v.minLength(1))],
    [v.object({ a: email }, 'No'), v.strictObject({ a: email }, 'No')],
    [v.union(tagged), v.variant('type', tagged)],
    [
      v.object({ a: email }),
      v.variant('type', [v.object({ type: v.literal('value1'), a: email })]),
    ],
    [slow, v.arrayAsync(slow)],
  ])('keeps what fits, case %#', (before, after) => {
    expect(createNode(after.type, { from: nodeOf(before) })).toEqual(nodeOf(after));
  });

  test('refuses an unknown type', () => {
    expect(refusal(() => createNode('constructor')).code).toBe('invalid_argument');
  });
});

describe('createArgument and createItem', () => {
  test('fill every optional argument and lengthen every list without a mistake', () => {
    for (const { type, args } of catalog.filter((one) => one.type !== 'lazy')) {
      const node = createNode(type);
      for (const shape of args.filter(({ name }) => name !== 'kind')) {
        node[shape.name] ??= createArgument(shape);
        const items = node[shape.name];
        if (shape.item) items.push(createItem(shape, items, { parent: node }));
      }
      expect(validateDocument(around(node)), type).toEqual([]);
    }
  });

  test('give a default the type of the wrapped schema', () => {
    const [, shape] = kind('optional').args;
    const defaultFor = (inner) => createArgument(shape, { parent: nodeOf(v.optional(inner)) });
    expect([v.number(), v.array(v.null()), v.symbol()].map(defaultFor)).toEqual([1, [], '']);
  });

  test('make items that differ from the earlier ones', () => {
    const [entries] = kind('object').args;
    const [options] = kind('picklist').args;
    expect(createItem(entries, [{ key: 'field2' }]).key).toBe('field3');
    expect(createItem(options, [1, 3])).toBe(4);
    expect(createItem(options, [])).toBe('value1');
    expect(createItem(kind('hash').args[0], ['md5'])).toBe('sha1');
    const parent = createNode('variant');
    expect(createItem(kind('variant').args[1], parent.options, { parent })).toEqual(
      nodeOf(v.object({ type: v.literal('value2') })),
    );
  });
});

describe('suggestActions', () => {
  const suggested = (schema) => suggestActions(fromValibot(schema, { dictionary }), ['node']);

  test.each([
    [v.string(), 'email', 'integer'],
    [v.pipe(v.string(), v.trim(), v.toNumber()), 'integer', 'email'],
    [v.pipe(v.unknown(), v.string()), 'email', 'integer'],
    [v.optional(v.string()), 'check', 'email'],
    [v.optional(v.string(), ''), 'email', 'integer'],
    [v.nullish(v.string(), null), 'title', 'email'],
    [v.nonNullish(v.nullable(v.string())), 'email', 'integer'],
    [v.union([v.string(), v.array(v.null())]), 'min_length', 'email'],
    [v.picklist([1, 2]), 'integer', 'email'],
    [v.fallback(v.number(), 0), 'integer', 'email'],
    [v.intersect([v.unknown(), v.object({})]), 'min_entries', 'email'],
    [v.pipe(v.string(), v.transform(dictionary.describe)), 'integer', 'string'],
  ])('offers what fits the output, case %#', (schema, fitting, unfitting) => {
    const types = suggested(schema).map(({ type }) => type);
    expect(types).toContain(fitting);
    expect(types).not.toContain(unfitting);
  });

  test('agrees with the catalog', () => {
    const listed = catalog.filter(({ appliesTo }) => appliesTo?.includes('array'));
    expect(suggested(v.array(v.null())).map(({ type }) => type)).toEqual(
      listed.map(({ type }) => type),
    );
  });

  test('sees through references', () => {
    const path = ['definitions', 0, 'schema', 'entries', 1, 'schema', 'item'];
    expect(getAt(post, path).type).toBe('lazy');
    expect(suggestActions(post, path)).toEqual(suggested(v.object({})));
  });

  test('gives arguments the type of the data', () => {
    const argument = (schema, type) =>
      suggested(schema).find((one) => one.type === type).requirement;
    expect(argument(v.pipe(v.string(), v.toDate()), 'min_value').tagged).toBe('date');
    expect(argument(v.bigint(), 'multiple_of').tagged).toBe('bigint');
    expect(argument(v.number(), 'values')).toEqual([1]);
    expect(argument(v.string(), 'min_length')).toBe(1);
  });

  test('takes a draft with a cycle, and refuses a path to anything but a schema', () => {
    const ref = { type: 'ref', name: 'A' };
    const draft = documentOf(ref, { definitions: [{ name: 'A', schema: ref }] });
    expect(suggestActions(draft, ['node'], { draft: true })).toEqual(suggested(v.any()));
    expect(refusal(() => suggestActions(post, ['node', 'entries'])).code).toBe('invalid_argument');
  });

  test('knows the type of every output that Valibot gives', async () => {
    const classes = { array: Array, date: Date, map: Map, set: Set, blob: Blob, promise: Promise };
    const hasType = (value, type) =>
      type === 'unknown' ||
      (type in classes
        ? value instanceof classes[type]
        : (value === null ? 'null' : typeof value) === type);
    for (const { name, schema, inputs } of cases) {
      const types = new OutputTyper().of(nodeOf(schema));
      for (const input of types ? inputs : []) {
        const { success, output } = await v.safeParseAsync(schema, input);
        if (success)
          expect(
            types.some((type) => hasType(output, type)),
            name,
          ).toBe(true);
      }
    }
  });
});
