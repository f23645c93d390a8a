import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { fromValibot } from '../../src/index.ts';
import { toOpenApi } from '../../src/json-schema/openapi/index.ts';
import { cases } from '../support/cases.ts';
import { errorOf } from '../support/json-schema-export.ts';
import {
  Address,
  describing,
  exchange,
  expectValid,
  Id,
  json,
  responding,
  sidesOf,
  Tree,
  User,
  versions,
} from './support.ts';

describe.each(versions)('OpenAPI %s', (openapi) => {
  test('every position is converted, all else passes through, and the input stays as it was', async () => {
    const text = () => v.string();
    const build = (schema) => {
      const header = { schema: schema() };
      const response = { description: 'OK', headers: { 'X-A': header }, ...json(schema()) };
      const parameter = { name: 'q', in: 'query', ...json(schema()) };
      const item = {
        parameters: [parameter],
        post: {
          requestBody: json(schema()),
          responses: { default: response, 'x-a': { schema: 1 } },
        },
      };
      const content = {
        'text/plain': { schema: schema(), example: { schema: 'a' } },
        'multipart/form-data': {
          schema: { type: 'object', properties: { a: { allOf: [schema()] } } },
          encoding: { a: { headers: { 'X-B': header } } },
        },
      };
      const callbacks = { done: { '{$request.body#/url}': item } };
      const components = {
        schemas: { List: { type: 'array', items: schema() } },
        responses: { Ok: response },
        parameters: { Query: parameter },
        requestBodies: { 'x-body': { content } },
        headers: { A: header },
        callbacks,
        securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
        ...(openapi === '3.1.0' && { pathItems: { Item: item } }),
      };
      const paths = {
        '/a': { ...item, put: { tags: ['a'], callbacks, responses: { 200: response } } },
        'x-b': { get: 1 },
      };
      return describing(
        paths,
        {
          components,
          security: [{ key: [] }],
          'x-c': [{}],
          ...(openapi === '3.1.0' && { webhooks: { ping: item } }),
        },
        openapi,
      );
    };
    const spec = build(text);
    const before = JSON.stringify(spec);
    const result = toOpenApi(spec);
    expect(result).toStrictEqual(build(() => ({ type: 'string' })));
    expect(JSON.stringify(spec)).toBe(before);
    expect(result['x-c'][0]).not.toBe(spec['x-c'][0]);
    await expectValid(result);
  });

  test.each(['requestBody', 'response'])('every kind gives a valid %s', async (side) => {
    const operation = (schema) =>
      side === 'response' ? responding(schema) : { requestBody: json(schema), ...responding({}) };
    const schemas = cases.filter(({ name }) => name !== 'forwardAsync');
    const paths = Object.fromEntries(
      schemas.map(({ name, schema }) => [`/${name}`, { post: operation(schema) }]),
    );
    await expectValid(toOpenApi(describing(paths, {}, openapi), { errorMode: 'ignore' }));
  });

  test('named, recursive and reused schemas stand once, with parameters and headers expanded', async () => {
    const parameters = {
      path: v.object({ id: Id }),
      query: v.object({ page: v.optional(v.pipe(v.number(), v.gtValue(0)), 1) }),
    };
    const headers = v.object({ 'X-Total': v.number() });
    const get = {
      parameters,
      responses: { 200: { description: 'OK', headers, ...json(v.array(Tree)) } },
    };
    const result = toOpenApi(
      describing(
        { '/users/:id': { get, ...exchange(User) }, '/trees/[id]': exchange(Tree, Address) },
        { components: { schemas: { User } } },
        openapi,
      ),
    );
    await expectValid(result);
    const text = JSON.stringify(result);
    expect([text.match(/"city":/g).length, text.match(/"children":/g).length]).toEqual([1, 1]);
    expect(text.match(/"\$ref":"(?!#\/components\/schemas\/[\w.-]+")|\$defs|\$schema/g)).toBeNull();
    expect(result.paths['/users/{id}'].get.responses[200].headers).toEqual({
      'X-Total': { required: true, schema: { type: 'number' } },
    });
  });
});

describe('rules that need a callback', () => {
  test('async schemas and dates need no options, and no callback is called', () => {
    const isFree = vi.fn(async () => true);
    const name = v.pipeAsync(v.string(), v.checkAsync(isFree), v.minLength(1));
    const schema = v.pipeAsync(
      v.objectAsync({ name, at: v.pipe(v.string(), v.isoTimestamp(), v.toDate()), on: v.date() }),
      v.forwardAsync(v.checkAsync(isFree), ['name']),
    );
    const timestamp = { type: 'string', format: 'date-time' };
    const [request] = sidesOf(toOpenApi(describing({ '/': exchange(schema, {}) })));
    const [, response] = sidesOf(toOpenApi(describing({ '/': exchange({}, schema) })));
    expect(request.properties).toEqual({
      name: { type: 'string', minLength: 1 },
      at: timestamp,
      on: timestamp,
    });
    expect(response).toEqual(request);
    expect(isFree).not.toHaveBeenCalled();
  });

  test('any other is refused at its place in the description, unless an option says otherwise', () => {
    const Post = v.object({ slug: v.pipe(v.string(), v.check(Boolean)) });
    const spec = describing({ '/': exchange(Post, {}) });
    expect(errorOf(() => toOpenApi(spec)).message).toMatch(
      /^paths\["\/"\].post.requestBody.content\["application\/json"\].schema › entries.slug.pipe\[0\]: check\(\)/,
    );
    expect(
      errorOf(() => toOpenApi({ ...spec, components: { schemas: { Post } } })).message,
    ).toMatch(/^components.schemas.Post › entries.slug/);
    expect(sidesOf(toOpenApi(spec, { ignoreActions: ['check'] }))[0].properties.slug).toEqual({
      type: 'string',
    });
  });
});

const endless = { type: 'array' };
endless.items = endless;

test.each([
  ['no description', 'openapi: 3.1.0', 'invalid_argument', 'Parse the JSON'],
  ['Swagger 2', { swagger: '2.0' }, 'invalid_json_schema', 'Swagger 2'],
  ['another version', { openapi: '4.0.0' }, 'invalid_json_schema', '3.0, 3.1 or 3.2'],
  [
    'a schema as a body',
    describing({ '/': { post: { requestBody: User } } }),
    'invalid_argument',
    'post.requestBody: no schema can stand here',
  ],
  [
    'a schema as properties',
    describing({ '/': exchange({ properties: User }) }),
    'invalid_argument',
    'schema.properties: no schema',
  ],
  ['a builder', describing({ '/': exchange(v.string) }), 'invalid_argument', 'got a function'],
  [
    'a schema of another library',
    describing({ '/': exchange(z.string()) }),
    'invalid_argument',
    'Give a Valibot schema',
  ],
  [
    'a broken schema',
    describing({ '/': exchange(v.array(undefined)) }),
    'invalid_schema',
    '.schema.item: expected a Valibot schema',
  ],
  [
    'a damaged document',
    describing({ '/': exchange({ ...fromValibot(Id), node: {} }) }),
    'invalid_document',
    '.schema.node',
  ],
  [
    'a document without a root',
    describing({ '/': exchange(fromValibot(undefined, { definitions: { Id } })) }),
    'invalid_argument',
    'no root',
  ],
  [
    'a JSON Schema that contains itself',
    describing({ '/': exchange(endless) }),
    'limit_exceeded',
    'contains itself',
  ],
])('refuses %s', (_, spec, code, words) => {
  expect(errorOf(() => toOpenApi(spec))).toMatchObject({
    name: 'BeliktoError',
    code,
    message: expect.stringContaining(words),
  });
});
