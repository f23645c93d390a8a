import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { app } from '../../examples/hono/app.ts';
import search from '../../examples/hono/search.json' with { type: 'json' };
import { Search } from '../../examples/hono/search.ts';
import { compile } from '../../src/compile/index.ts';
import {
  fromJsonSchema,
  fromValibot,
  toCode,
  toStandardJsonSchema,
  toValibot,
} from '../../src/index.ts';
import { evaluateCode } from '../support/behaviour.ts';
import { ajvValidator } from '../support/json-schema-export.ts';
import { expectValid } from './support.ts';

const post = (target, path, body) =>
  target.request(path, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

test('the example validates bodies, queries and path parameters', async () => {
  const created = await post(app, '/notes', { title: 'Milk' });
  expect([created.status, await created.json()]).toMatchObject([201, { id: 1, pinned: false }]);
  expect((await post(app, '/notes', { title: '' })).status).toBe(400);

  const paths = ['/notes/1', '/notes/99', '/notes/one', '/notes?q=il', '/notes?q=i'];
  const responses = await Promise.all(paths.map((path) => app.request(path)));
  expect(responses.map(({ status }) => status)).toEqual([200, 404, 400, 200, 400]);
});

test('the example serves a valid description, which its responses fit', async () => {
  const description = await (await app.request('/openapi.json')).json();
  await expectValid(description);
  expect(description.paths['/notes/{id}'].get.parameters).toEqual([
    { name: 'id', in: 'path', required: true, schema: { type: 'string', pattern: '^\\d+$' } },
  ]);
  const note = await (await post(app, '/notes', { title: 'Tea' })).json();
  expect(ajvValidator(description.components.schemas.Note)(note)).toBe(true);
});

test('the example’s generated module is that of its document', () => {
  expect(fromValibot(Search)).toEqual(search);
});

const document = fromJsonSchema({
  type: 'object',
  required: ['tags'],
  properties: { tags: { type: 'array', uniqueItems: true } },
});
const isFree = async (name) => name !== 'taken';
const asynchronous = v.objectAsync({
  tags: v.arrayAsync(v.pipeAsync(v.string(), v.checkAsync(isFree))),
});

test.each([
  ['decoded', toValibot(document)],
  ['generated', evaluateCode(toCode(document))],
  ['compiled', compile(document)],
  ['Standard JSON', toStandardJsonSchema(document)],
  [
    'asynchronous',
    toValibot(fromValibot(asynchronous, { dictionary: { isFree } }), { dictionary: { isFree } }),
  ],
])('a %s schema works in Hono', async (_, schema) => {
  const own = new Hono().post('/', sValidator('json', schema), (c) => c.json(c.req.valid('json')));
  expect(await (await post(own, '/', { tags: ['a'] })).json()).toEqual({ tags: ['a'] });
  const refused = await post(own, '/', { tags: ['taken', 'taken'] });
  expect([refused.status, (await refused.json()).error[0].path[0].key]).toEqual([400, 'tags']);
});
