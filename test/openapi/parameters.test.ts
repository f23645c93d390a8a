import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import { toOpenApi } from '../../src/json-schema/openapi/index.ts';
import { errorOf } from '../support/json-schema-export.ts';
import { describing, expectValid, responding } from './support.ts';

const text = { type: 'string' };
const get = (parameters) => ({ get: { parameters, ...responding({}) } });
const inPath = (name, schema = text) => ({ name, in: 'path', required: true, schema });

function parametersOf(parameters, path = '/', rest = {}) {
  return Object.values(toOpenApi(describing({ [path]: get(parameters) }, rest)).paths)[0].get
    .parameters;
}

test('an object for each location expands to its entries', () => {
  const page = v.optional(
    v.pipe(v.string(), v.digits(), v.transform(Number), v.description('Page')),
    '1',
  );
  const parameters = {
    path: v.object({ id: v.optional(v.string()) }),
    query: v.object({ page }),
    header: fromValibot(v.looseObject({ 'x-key': v.string() })),
    cookie: undefined,
  };
  expect(parametersOf(parameters, '/:id')).toEqual([
    inPath('id'),
    {
      name: 'page',
      in: 'query',
      description: 'Page',
      required: false,
      schema: { ...text, pattern: '^\\d+$', description: 'Page', default: '1' },
    },
    { name: 'x-key', in: 'header', required: true, schema: text },
  ]);
});

test('in a list, a parameter without a name expands among the others', () => {
  const shared = { $ref: '#/components/parameters/Id' };
  const schema = v.object({ a: v.string(), b: v.string() });
  const list = [
    shared,
    { in: 'query', explode: false, schema },
    { name: 'c', in: 'query', schema: v.string() },
  ];
  expect(parametersOf(list, '/:id', { components: { parameters: { Id: inPath('id') } } })).toEqual([
    shared,
    ...['a', 'b'].map((name) => ({
      name,
      in: 'query',
      explode: false,
      required: true,
      schema: text,
    })),
    { name: 'c', in: 'query', schema: text },
  ]);
});

test('a path parameter written by hand is required', () => {
  expect(parametersOf([{ name: 'id', in: 'path', schema: v.string() }], '/:id')).toEqual([
    inPath('id'),
  ]);
});

test('named, piped and intersected objects expand too', () => {
  const Paging = v.object({ page: v.optional(v.string()) });
  const query = v.intersect([v.pipe(Paging, v.description('A')), v.object({ q: v.string() })]);
  const parameters = parametersOf({ query }, '/', { components: { schemas: { Paging } } });
  expect(parameters.map(({ name, required }) => [name, required])).toEqual([
    ['page', false],
    ['q', true],
  ]);
});

test.each([
  ['/users/:id', '/users/{id}', [inPath('id')]],
  ['/users/[id]/[...rest]', '/users/{id}/{rest}', [inPath('id'), inPath('rest')]],
  ['/users/{user-id}:ban', '/users/{user-id}:ban', [inPath('user-id')]],
  ['/files/:name.:type', '/files/{name}.{type}', [inPath('name'), inPath('type')]],
  [
    '/years/:year{[0-9]{4}}',
    '/years/{year}',
    [inPath('year', { ...text, pattern: '^(?:[0-9]{4})$' })],
  ],
  ['/posts/:id(\\d+)', '/posts/{id}', [inPath('id', { ...text, pattern: '^(?:\\d+)$' })]],
  ['/jobs:batch', '/jobs:batch', undefined],
])('%s becomes %s, with its parameters declared', async (route, template, parameters) => {
  const result = toOpenApi(describing({ [route]: get(undefined) }));
  expect(result.paths).toEqual({ [template]: get(parameters) });
  await expectValid(result);
});

test('a parameter of the path item is not declared again, and two spellings of a path are joined', () => {
  const item = { parameters: { path: v.object({ id: v.string() }) }, ...get(undefined) };
  const { paths } = toOpenApi(
    describing({ '/a/:id': item, '/b/:id': get([]), '/b/[id]': { put: responding({}) } }),
  );
  expect(paths['/a/{id}']).toEqual({ parameters: [inPath('id')], ...get(undefined) });
  expect(Object.keys(paths['/b/{id}'])).toEqual(['get', 'put']);
});

const some = v.object({ a: v.optional(v.string()), b: v.optional(v.string()) });

test.each([
  [{ '/:id?': get([]) }, 'no optional path parameter'],
  [{ '/[[id]]': get([]) }, 'no optional path parameter'],
  [{ '/:id': get([]), '/[id]': get([]) }, 'the same path'],
  [{ '/:id': get({ path: v.object({ userId: v.string() }) }) }, 'no parameter "userId"'],
  [{ '/': get({ body: some }) }, 'object schemas by location'],
  [{ '/': get([{ schema: some }]) }, 'parameters[0].in: got undefined'],
  [{ '/': get(some) }, 'object schemas by location'],
  [{ '/': get({ query: v.string() }) }, 'only an object schema'],
  [{ '/': get({ query: { type: 'object' } }) }, 'only a Valibot schema or a document'],
  [{ '/': get({ query: v.pipe(some, v.minEntries(1)) }) }, 'more than one of its entries'],
])('refuses what parameters cannot say: %#', (paths, words) => {
  expect(errorOf(() => toOpenApi(describing(paths)))).toMatchObject({
    name: 'BeliktoError',
    message: expect.stringContaining(words),
  });
});
