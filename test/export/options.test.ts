import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { fromValibot, toJsonSchema, toStandardJsonSchema } from '../../src/index.ts';
import { convert, documentOf, errorOf } from '../support/json-schema-export.ts';

const text = (...actions) => v.pipe(v.string(), ...actions);
const isSlug = (input) => /^[a-z-]+$/.test(input);
const Post = v.object({ slug: text(v.minLength(1), v.check(isSlug), v.maxLength(9)) });
const slug = { type: 'string', minLength: 1, maxLength: 9 };

describe('typeMode', () => {
  const sides = (schema) => ['input', 'output'].map((typeMode) => convert(schema, { typeMode }));

  test('a transformation that nothing checks leaves the input as it is', () => {
    expect(convert(text(v.trim()))).toEqual({ type: 'string' });
    expect(convert(text(v.email(), v.transform(String), v.description('A')))).toEqual({
      type: 'string',
      format: 'email',
      description: 'A',
    });
  });

  test('a check after a transformation describes only the output', () => {
    const schema = text(v.maxLength(9), v.trim(), v.minLength(3));
    expect(errorOf(() => convert(schema)).message).toMatch(
      /^node.pipe\[2\]: minLength\(\) .* Set typeMode/,
    );
    expect(sides(schema)).toEqual([
      { type: 'string', maxLength: 9 },
      { type: 'string', minLength: 3 },
    ]);
  });

  test('so does a check after a named schema that transforms', () => {
    const Name = text(v.trim());
    const json = convert(v.pipe(Name, v.minLength(3)), {
      definitions: { Name },
      typeMode: 'input',
    });
    expect(json).toEqual({ $ref: '#/$defs/Name', $defs: { Name: { type: 'string' } } });
  });

  test.each([
    [text(v.toNumber(), v.integer()), { type: 'integer' }],
    [text(v.title('When'), v.toDate()), { type: 'string', format: 'date-time', title: 'When' }],
    [text(v.check(isSlug), v.toBoolean()), { type: 'boolean' }],
    [text(v.parseJson(), v.array(v.any())), { type: 'array', items: {} }],
    [
      v.pipe(v.number(), v.toMinValue(0), v.toMaxValue(5)),
      { type: 'number', minimum: 0, maximum: 5 },
    ],
    [v.nullable(v.string(), 'a'), { type: 'string', default: 'a' }],
    [v.fallback(v.number(), 0), { type: 'number' }],
    [
      v.fallback(text(v.nonEmpty()), ''),
      { anyOf: [{ type: 'string', minLength: 1 }, { const: '' }] },
    ],
  ])('knows the output of Valibot’s own transformations: %#', (schema, json) => {
    expect(convert(schema, { typeMode: 'output' })).toEqual(json);
  });

  test('a key with a default is always in the output', () => {
    const schema = v.object({ a: v.optional(v.date(), () => new Date()), b: v.optional(v.any()) });
    expect(sides(schema).map(({ required }) => required)).toEqual([[], ['a']]);
  });

  test('the output of a callback needs a schema after it', () => {
    expect(
      errorOf(() => convert(text(v.transform(Number)), { typeMode: 'output' })).message,
    ).toContain('Put a schema after it');
  });
});

describe('errorMode', () => {
  test('throw names the place, the cause and the remedy', () => {
    const error = errorOf(() => convert(Post));
    expect(error.path).toEqual(['node', 'entries', 0, 'schema', 'pipe', 1]);
    expect(error.message).toMatch(
      /^node\.entries\.slug\.pipe\[1\]: check\(\) runs a callback.*ignoreActions: \['check'\]/,
    );
  });

  test('warn reports each place once, and keeps what surrounds it', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const json = convert(v.object({ a: Post, b: Post }), { errorMode: 'warn' });
    expect(json.properties.b.properties.slug).toEqual(slug);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('check()')]]);
    warn.mockRestore();
  });

  test('onWarning takes the warnings, and ignore has none', () => {
    const onWarning = vi.fn();
    for (const errorMode of ['warn', 'ignore']) convert(Post, { errorMode, onWarning });
    expect(onWarning.mock.calls).toEqual([[expect.objectContaining({ code: 'not_convertible' })]]);
  });

  test('ignoreActions passes over checks and transformations', () => {
    expect(convert(Post, { ignoreActions: ['check'] }).properties.slug).toEqual(slug);
    expect(
      convert(text(v.trim(), v.minLength(1), v.maxLength(9)), { ignoreActions: ['trim'] }),
    ).toEqual(slug);
  });
});

describe('hooks', () => {
  test('overrideAction replaces a refused action', () => {
    const overrideAction = ({ valibotAction, jsonSchema, errors, node, path }) => {
      if (valibotAction.requirement !== isSlug) return undefined;
      expect([errors.length, node.type, path.at(-1)]).toEqual([1, 'check', 1]);
      return { ...jsonSchema, pattern: '^[a-z-]+$' };
    };
    const dictionary = { isSlug };
    const json = toJsonSchema(fromValibot(Post, { dictionary }), { dictionary, overrideAction });
    expect(json.properties.slug).toEqual({ ...slug, pattern: '^[a-z-]+$' });
  });

  test('overrideSchema replaces a refused schema, and its pipe still applies', () => {
    const overrideSchema = ({ valibotSchema }) =>
      valibotSchema.type === 'custom' ? { type: 'string' } : null;
    expect(
      convert(v.pipe(v.custom(isSlug), v.minLength(1), v.maxLength(9)), { overrideSchema }),
    ).toEqual(slug);
  });

  test('an override hides what is refused inside it only if it keeps none of that', () => {
    const definitions = { Post };
    const replace = ({ referenceId }) => referenceId && { type: 'string' };
    const extend = ({ referenceId, jsonSchema }) => referenceId && { ...jsonSchema, title: 'A' };
    expect(convert(Post, { definitions, overrideSchema: replace }).$defs).toEqual({
      Post: { type: 'string' },
    });
    expect(errorOf(() => convert(Post, { definitions, overrideSchema: extend })).code).toBe(
      'not_convertible',
    );
  });

  test('one hook serves every target, and may change the schema in place', () => {
    const overrideSchema = ({ jsonSchema }) =>
      void Object.assign(jsonSchema, { exclusiveMinimum: 0 });
    expect(convert(v.number(), { overrideSchema, target: 'openapi-3.0' })).toEqual({
      type: 'number',
      minimum: 0,
      exclusiveMinimum: true,
    });
  });

  test('overrideRef moves references', () => {
    const Id = v.number();
    const overrideRef = ({ referenceId, valibotSchema }) =>
      `#/${valibotSchema.type}/${referenceId}`;
    expect(convert(v.array(Id), { definitions: { Id }, overrideRef }).items).toEqual({
      $ref: '#/number/Id',
    });
  });
});

describe('dictionary', () => {
  test('no callback is ever called', () => {
    const callback = vi.fn();
    const schema = v.tuple([
      v.optional(text(v.check(callback, callback)), 'a'),
      v.nullish(v.string(), callback),
    ]);
    const dictionary = { callback };
    toJsonSchema(fromValibot(schema, { dictionary }), { dictionary, errorMode: 'ignore' });
    expect(callback).not.toHaveBeenCalled();
  });

  test('knows a user’s own action by its type, and keeps every key for the hooks', () => {
    const even = { ...v.check(isSlug), type: 'even', reference: () => even };
    const document = fromValibot(text(even, v.check(isSlug)), { dictionary: { even, isSlug } });
    const overrideAction = ({ node }) => ({ title: node.requirement.key });
    const options = { dictionary: { even }, ignoreActions: ['even'], overrideAction };
    expect(toJsonSchema(document, options).title).toBe('isSlug');
  });

  test('leaves a getter closed that is asynchronous or never ends', () => {
    const endless = () => v.array(v.lazy(() => endless()));
    for (const getter of [async () => v.string(), endless]) {
      const document = fromValibot(v.lazyAsync(getter), { dictionary: { getter } });
      expect(errorOf(() => toJsonSchema(document, { dictionary: { getter } })).code).toBe(
        'not_convertible',
      );
    }
  });

  test('opens up whole schemas, actions, getters and values', () => {
    const dictionary = {
      Id: v.number(),
      short: v.maxLength(1),
      getter: () => v.null(),
      word: /^\w+$/u,
    };
    const schema = v.union([
      dictionary.Id,
      text(dictionary.short, v.regex(dictionary.word)),
      v.lazy(dictionary.getter),
    ]);
    const document = fromValibot(schema, { dictionary });
    expect(errorOf(() => toJsonSchema(document)).message).toContain('the dictionary entry "Id"');
    expect(toJsonSchema(document, { dictionary }).anyOf).toEqual([
      { type: 'number' },
      { type: 'string', maxLength: 1, pattern: '^\\w+$' },
      { $ref: '#/$defs/0' },
    ]);
  });
});

test.each([
  { target: 'draft-04' },
  { typeMode: 'both' },
  { errorMode: true },
  { dateStrategy: 'iso' },
  { ignoreActions: 'check' },
  { overrideRef: 1 },
  { definition: 'No' },
  { overrideSchema: () => true },
  { overrideSchema: async () => ({}) },
  { overrideSchema: () => v.string() },
  { ignoreActions: [v.trim] },
  { errormode: 'warn' },
])('a wrong option is refused: %o', (options) => {
  expect(errorOf(() => convert(v.string(), options))).toMatchObject({
    code: 'invalid_argument',
    path: Object.keys(options),
  });
});

test.each([
  ['a target in place of the options', 'draft-07'],
  ['definitions, which belong to fromValibot', { definitions: { Other: v.string() } }],
  ['a reference that is no string', { overrideRef: () => 1 }],
  ['an answer that holds a function', { overrideSchema: () => ({ default: isSlug }) }],
])('refuses %s', (_, options) => {
  const document = documentOf(v.array(Post), { Post });
  expect(errorOf(() => toJsonSchema(document, options)).code).toBe('invalid_argument');
});

describe('Standard JSON Schema', () => {
  const document = documentOf(text(v.toNumber()));
  const schema = toStandardJsonSchema(document);
  const { jsonSchema, validate, vendor } = schema['~standard'];

  test('describes both sides, and still validates', () => {
    expect(jsonSchema.input({ target: 'draft-07' })).toEqual({
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'string',
    });
    expect(jsonSchema.output({ target: 'openapi-3.0' })).toEqual({ type: 'number' });
    expect([vendor, validate('1').value, v.parse(schema, '2')]).toEqual(['valibot', 1, 2]);
  });

  test('takes library options, and refuses an unknown target', () => {
    const { input } = toStandardJsonSchema(documentOf(v.bigint()))['~standard'].jsonSchema;
    expect(input({ target: 'draft-07', libraryOptions: { bigintStrategy: 'integer' } }).type).toBe(
      'integer',
    );
    expect(errorOf(() => input({ target: 'draft-04' })).path).toEqual(['target']);
  });
});
