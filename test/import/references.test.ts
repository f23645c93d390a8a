import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { fromOpenApi } from '../../src/json-schema/openapi/index.ts';
import { expectVerdicts, number, objectOf, ref, text } from './support.ts';

const namesOf = (document) => document.definitions.map(({ name }) => name);

test.each([
  ['an escaped pointer', { $ref: '#/$defs/a~1b%25~0', $defs: { 'a/b%~': text } }],
  ['a pointer into an unknown keyword', { $ref: '#/x/0', x: [text] }],
  ['an anchor', { $ref: '#a', $defs: { b: { $anchor: 'a', ...text } } }],
  ['an $id', { $id: 'https://example.com/a/', $ref: '../b', $defs: { b: { $id: '/b', ...text } } }],
  [
    'a draft 4 id',
    {
      $schema: 'http://json-schema.org/draft-04/schema',
      allOf: [{ $ref: '#a' }],
      definitions: { b: { id: '#a', ...text } },
    },
  ],
  ['a relative address', { $ref: 'given.json#/$defs/a' }],
  [
    'a relative address below an $id',
    { $id: 'https://example.com/root.json', $ref: 'given.json#/$defs/a' },
  ],
  ['an $id inside a given schema', { $ref: 'urn:inner' }],
])('follows %s', (_, json) => {
  const schemas = {
    'broken.json': { $schema: 1 },
    'given.json': { $defs: { a: { $id: 'urn:inner', ...text } } },
  };
  expectVerdicts(json, ['a'], [1], { schemas });
});

test('files refer to each other by where they lie, and are named without their folders', () => {
  const json = objectOf(
    { home: { $ref: '../shared/address.schema.json' } },
    { $id: 'https://example.com/user' },
  );
  const address = objectOf({ owner: { $ref: '../app/user.json' }, zip: text });
  const options = {
    baseUri: 'file:///srv/app/user.json',
    schemas: new Map([['file:///srv/shared/address.schema.json', address]]),
  };
  expectVerdicts(
    json,
    [{ home: { owner: {} } }],
    [{ home: { owner: { home: { zip: 1 } } } }],
    options,
  );
  expect(namesOf(fromJsonSchema(json, options))).toEqual(['address', 'root']);
});

test.each([
  'http://json-schema.org/draft-04/schema#',
  'http://json-schema.org/draft-06/schema#',
  'https://json-schema.org/draft-07/schema',
  'https://json-schema.org/draft/2019-09/schema',
  'https://json-schema.org/draft/2020-12/schema',
])('%s resolves offline', ($ref) => {
  expectVerdicts({ $ref }, [objectOf({ a: text })], [objectOf({ a: { type: 'text' } })]);
});

test('a dynamic reference means another schema in each scope', () => {
  const listOf = ($id, item) => ({
    $id,
    $ref: 'list',
    $defs: { item: { $dynamicAnchor: 'item', ...item } },
  });
  const list = {
    $id: 'list',
    type: 'array',
    items: { $dynamicRef: '#item' },
    $defs: { item: { $dynamicAnchor: 'item' } },
  };
  const json = objectOf(
    { texts: listOf('texts', text), numbers: listOf('numbers', number) },
    { $defs: { list } },
  );
  expectVerdicts(json, [{ texts: ['a'], numbers: [1] }], [{ texts: [1] }, { numbers: ['a'] }]);
});

test('a recursive reference reaches the outermost anchor', () => {
  const tree = {
    $id: 'tree',
    $recursiveAnchor: true,
    ...objectOf({ next: { $recursiveRef: '#' } }),
  };
  const json = {
    $id: 'strict',
    $recursiveAnchor: true,
    $ref: 'tree',
    unevaluatedProperties: false,
    $defs: { tree },
  };
  expectVerdicts(json, [{ next: {} }], [{ next: { other: 1 } }], { draft: 'draft-2019-09' });
});

test('definitions keep their names and their order, used or not', () => {
  const json = {
    items: ref('b'),
    $defs: { c: true, b: text },
    definitions: { b: number, 'a\0': number },
  };
  const document = fromJsonSchema(json);
  expect(namesOf(document)).toEqual(['c', 'b', 'b2', 'a_']);
  expect(toValibot(document, { definition: 'b2' }).type).toBe('number');
});

test('an unused definition that leads to a dangling reference is left out', () => {
  const json = { $defs: { a: { items: ref('b') }, b: { items: ref('missing') }, c: text } };
  expect(namesOf(fromJsonSchema(json))).toEqual(['c']);
});

test('an object that holds itself is recursion', () => {
  const node = objectOf({ name: text }, { $id: 'urn:node' });
  node.properties.next = objectOf({ node }, { $id: 'urn:next' });
  expectVerdicts(node, [{ next: { node: { name: 'a' } } }], [{ next: { node: { name: 1 } } }]);
});

test('schemas inside another document become definitions', () => {
  const pet = objectOf({ name: { $ref: '#/components/schemas/Name' } });
  const description = {
    openapi: '3.1.0',
    type: 'not a schema',
    components: { schemas: { Pet: pet, Name: text, Same: pet } },
  };
  const document = fromOpenApi(description);
  expect([document.node, namesOf(document)]).toEqual([undefined, ['Pet', 'Name', 'Same']]);
  expect(v.is(toValibot(document, { definition: 'Same' }), { name: 1 })).toBe(false);
});
