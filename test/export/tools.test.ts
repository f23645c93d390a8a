import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, Server } from '@modelcontextprotocol/server';
import fc from 'fast-check';
import { standardFunction } from 'openai/helpers/standard-schema';
import { toStrictJsonSchema } from 'openai/lib/transform';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile/index.ts';
import {
  fromJsonSchema,
  fromValibot,
  toJsonSchema,
  toStandardJsonSchema,
} from '../../src/index.ts';
import { jsonSchemaCase } from '../import/arbitraries.ts';
import { seeded } from '../support/arbitraries.ts';
import { ajvValidator, documentOf, errorOf, targets } from '../support/json-schema-export.ts';
import { schemaWithJson } from './arbitraries.ts';

const profile = 'openai-strict';
const TEXT = '2024-02-29T10:00:00.000Z';

function toolOf(schema, { definitions = {}, dictionary = {}, ...options } = {}) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const document = fromValibot(schema, { definitions, dictionary });
  const standard = toStandardJsonSchema(document, { dictionary, onWarning, ...options });
  const { validate, jsonSchema } = standard['~standard'];
  return { standard, validate, warnings, json: jsonSchema.input({ target: 'draft-07' }) };
}

const Cat = v.strictObject({ kind: v.literal('cat'), lives: v.optional(v.number()) });
const Dog = v.strictObject({ kind: v.literal('dog'), bark: v.string() });
const Tree = v.object({ name: v.optional(v.string()), kids: v.array(v.lazy(() => Tree)) });

describe('validate takes what is advertised', () => {
  test('also when it is compiled', () => {
    const { standard, json } = toolOf(v.object({ at: v.date(), note: v.optional(v.string()) }), {
      profile,
    });
    for (const compiled of [compile(standard), compile(compile(standard))]) {
      const { validate, jsonSchema } = compiled['~standard'];
      expect(validate({ at: TEXT, note: null })).toEqual({
        typed: true,
        value: { at: new Date(TEXT) },
      });
      expect(jsonSchema.input({ target: 'draft-07' })).toEqual(json);
      expect([TEXT, new Date(TEXT)].map((at) => compiled.is({ at }))).toEqual([false, true]);
    }
  });

  test.each([
    [{}, v.date(), TEXT, new Date(TEXT)],
    [{ dateStrategy: 'integer' }, v.date(), 5, new Date(5)],
    [{ bigintStrategy: 'string' }, v.bigint(), '5', 5n],
    [{ bigintStrategy: 'integer' }, v.bigint(), 5, 5n],
    [{ undefinedStrategy: 'null' }, v.undefined(), null, undefined],
    [{}, v.set(v.date()), [TEXT], new Set([new Date(TEXT)])],
    [{}, v.map(v.string(), v.number()), { b: 1 }, new Map([['b', 1]])],
  ])('with %j, case %#', (options, a, sent, output) => {
    const { json, validate } = toolOf(v.object({ a }), options);
    expect(ajvValidator(json, 'draft-07')({ a: sent })).toBe(true);
    for (const value of [sent, output])
      expect(validate({ a: value })).toEqual({ typed: true, value: { a: output } });
  });

  test('also inside a schema from the dictionary', () => {
    const Day = v.date();
    expect(toolOf(v.array(Day), { dictionary: { Day } }).validate([TEXT]).issues).toBeUndefined();
  });
});

describe('a check after a transformation', () => {
  test('is written if that only tidies text', () => {
    const { json, warnings } = toolOf(v.pipe(v.string(), v.trim(), v.minLength(3), v.email()));
    expect([json, warnings]).toMatchObject([{ minLength: 3, format: 'email' }, []]);
  });

  test.each([
    [v.pipe(v.string(), v.toNumber(), v.minValue(1)), 'minValue()'],
    [v.pipe(v.string(), v.trim(), v.creditCard()), 'creditCard()'],
  ])('otherwise gives a warning', (schema, name) => {
    expect(toolOf(schema).warnings).toEqual([expect.stringContaining(name)]);
  });
});

test('an MCP client lists tools whose root is a variant, an intersection or a named object', async () => {
  const documents = [
    fromValibot(v.variant('kind', [Cat, Dog]), { definitions: { Cat } }),
    fromValibot(v.intersect([v.object({ a: v.string() }), Tree])),
    fromValibot(Tree, { definitions: { Tree } }),
  ];
  const tools = documents
    .map((document) => toStandardJsonSchema(document)['~standard'].jsonSchema)
    .flatMap(({ input, output }) =>
      targets.flatMap((target) => [input({ target }), output({ target })]),
    )
    .map((inputSchema, index) => ({ name: `tool${index}`, inputSchema }));
  const server = new Server({ name: 'server', version: '1' }, { capabilities: { tools: {} } });
  server.setRequestHandler('tools/list', () => ({ tools }));
  const client = new Client({ name: 'client', version: '1' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  expect((await client.listTools()).tools).toEqual(tools);
  await client.close();
});

describe('openai-strict', () => {
  const Base = v.object({ id: v.pipe(v.number(), v.integer()) });
  const Call = v.object({
    note: v.optional(v.pipe(v.string(), v.description('Why'))),
    size: v.optional(v.picklist(['s', 'm']), 'm'),
    end: v.nullish(v.date()),
    pet: v.variant('kind', [Cat, Dog]),
    tree: v.pipe(Tree, v.description('Family')),
    both: v.intersect([Base, v.object({ more: v.optional(v.boolean()) })]),
    votes: v.record(v.picklist(['a', 'b']), v.number()),
  });
  const sent = {
    ...{ note: null, size: null, end: null, pet: { kind: 'cat', lives: null } },
    ...{ tree: { name: null, kids: [{ name: 'x', kids: [] }] }, both: { id: 1, more: null } },
    votes: { a: 1, b: null },
  };

  test("the SDK's helper takes a tool, and a null comes back as a missing key", () => {
    const { standard, json, warnings } = toolOf(Call, { profile, definitions: { Base, Tree } });
    const tool = standardFunction({ name: 'call', parameters: standard });
    expect([tool.function.parameters, warnings]).toEqual([json, []]);
    expect(json.properties.note).toEqual({
      anyOf: [{ type: 'string' }, { type: 'null' }],
      description: 'Why',
    });
    expect(ajvValidator(json, 'draft-07')(sent)).toBe(true);
    expect(tool.$parseRaw(JSON.stringify(sent))).toStrictEqual({
      ...{ size: 'm', end: null, pet: { kind: 'cat' }, tree: { kids: [{ name: 'x', kids: [] }] } },
      ...{ both: { id: 1 }, votes: { a: 1 } },
    });
  });

  test.each(targets)('it holds in %s', (target) => {
    const { standard } = toolOf(Call, { profile });
    const json = standard['~standard'].jsonSchema.input({ target });
    expect(toStrictJsonSchema(json)).toEqual(json);
  });

  test('a variant at the root becomes one object', () => {
    const { json, validate, warnings } = toolOf(v.variant('kind', [Cat, Dog]), { profile });
    expect(toStrictJsonSchema(json).properties.kind).toEqual({
      type: 'string',
      enum: ['cat', 'dog'],
    });
    expect(warnings).toEqual([expect.stringContaining('which fields go together')]);
    const dog = { kind: 'dog', bark: 'wuff' };
    expect(validate({ ...dog, lives: null })).toStrictEqual({ typed: true, value: dog });
    expect(validate({ kind: 'dog', bark: null, lives: null }).issues).toHaveLength(1);
  });

  test.each([
    [v.pipe(v.string(), v.url()), 'format', 'x'],
    [v.pipe(v.number(), v.notValue(1)), 'not', 1],
    [v.set(v.number()), 'uniqueItems', [1, 1]],
    [v.tuple([v.string(), v.number()]), 'position', [1, 'x']],
    [v.record(v.string(), v.number()), 'keys of its own', { b: 'x' }],
  ])('what it cannot say is reported, and still checked: case %#', (a, word, wrong) => {
    const { validate, warnings } = toolOf(v.object({ a }), { profile });
    expect(warnings).toEqual([expect.stringMatching(`^properties.a: .*${word}`)]);
    expect(validate({ a: wrong }).issues).toBeDefined();
    const strictly = () =>
      toJsonSchema(fromValibot(v.object({ a })), { profile, errorMode: 'throw' });
    expect(errorOf(strictly).code).toBe('not_convertible');
  });

  test('a root that is no object is refused', () => {
    const error = errorOf(() => toJsonSchema(fromValibot(v.string()), { profile }));
    expect(error.message).toContain('needs an object at the root');
    const { node, ...rootless } = fromValibot(Cat, { definitions: { Cat } });
    expect(errorOf(() => toJsonSchema(rootless, { profile })).message).toContain(
      'Name one of: Cat',
    );
  });

  test('an intersection may contain itself', () => {
    const Chain = v.object({ next: v.optional(v.intersect([v.lazy(() => Chain), Base])) });
    const { json } = toolOf(Chain, { profile });
    const validate = ajvValidator(toStrictJsonSchema(json), 'draft-07');
    const chain = (id) => ({ next: { id: 1, next: { id: 2, next: { id, next: null } } } });
    expect([validate(chain(3)), validate(chain('x'))]).toEqual([true, false]);
  });

  /** The SDK must take the result as it is. Without warnings, `validate` takes all that it allows. */
  function expectStrict(document, inputs) {
    const warnings = [];
    const standard = toStandardJsonSchema(document, {
      profile,
      onWarning: (one) => warnings.push(one),
    });
    const { jsonSchema, validate } = standard['~standard'];
    const json = jsonSchema.input({ target: 'draft-07' });
    expect(toStrictJsonSchema(json)).toEqual(json);
    const isAllowed = ajvValidator(json, 'draft-07', { formats: false });
    const allowed = warnings.length
      ? []
      : inputs.map((a) => ({ a })).filter((one) => isAllowed(one));
    for (const input of allowed)
      expect(validate(input).issues, JSON.stringify(json)).toBeUndefined();
    return allowed.length;
  }

  test('the strict check takes any imported schema', () => {
    let allowed = 0;
    const holds = ({ schema, values }) => {
      const { node: wrapped, ...document } = fromJsonSchema(schema);
      const entries = [{ key: 'a', schema: { type: 'optional', wrapped } }];
      allowed += expectStrict({ ...document, node: { type: 'object', entries } }, values);
    };
    fc.assert(fc.property(jsonSchemaCase, holds), seeded(150));
    expect(allowed).toBeGreaterThan(30);
  });

  test('the strict check takes any generated schema', () => {
    const holds = ({ code }) => {
      const a = new Function('v', `return ${code}`)(v);
      const json = toJsonSchema(documentOf(v.object({ a: v.optional(a) })), {
        profile,
        errorMode: 'ignore',
      });
      expect(toStrictJsonSchema(json)).toEqual(json);
    };
    fc.assert(fc.property(schemaWithJson, holds), seeded(200));
  });
});

test('a null that one side of an intersection drops does not come back through the other', () => {
  const schema = v.intersect([
    v.looseObject({ name: v.optional(v.string()) }),
    v.object({ at: v.optional(v.date()), note: v.nullable(v.string()) }),
  ]);
  const { validate } = toolOf(schema, { profile });
  expect(validate({ name: null, at: null, note: null }).value).toStrictEqual({ note: null });
});

test("a profile's warning does not ask for the mode that it is in", () => {
  const dictionary = { isOdd: (number) => number % 2 === 1 };
  const schema = v.object({ count: v.pipe(v.number(), v.check(dictionary.isOdd)) });
  expect(toolOf(schema, { profile, dictionary }).warnings).toEqual([
    expect.stringMatching(/, or tell the model in a description\.$/),
  ]);
});
