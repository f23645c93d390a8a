import * as v from 'valibot';
import { expect, test } from 'vitest';
import { toModule } from '../../src/index.ts';
import { loadModule } from '../support/plain-forms.ts';
import {
  FAILS,
  integer,
  listOf,
  objectOf,
  read,
  text,
  withOperation,
} from './operations-support.ts';

const reading = (...parameters) => read(withOperation({ parameters }));
const inQuery = (...parameters) => {
  const { parse } = reading(...parameters.map((parameter) => ({ in: 'query', ...parameter })));
  return (query) =>
    parse('GoQuery', typeof query === 'string' ? new URLSearchParams(query) : query);
};

const VALUES = [
  [integer, 5],
  [listOf(integer), [3, 4]],
  [objectOf({ R: integer, G: integer }), { R: 1, G: 2 }],
];

// The rows of the specification's table of styles: a number, a list and an object.
test.each([
  ['path', 'matrix', false, ';c=5', ';c=3,4', ';c=R,1,G,2'],
  ['path', 'matrix', true, ';c=5', ';c=3;c=4', ';R=1;G=2'],
  ['path', 'label', false, '.5', '.3,4', '.R,1,G,2'],
  ['path', 'label', true, '.5', '.3.4', '.R=1.G=2'],
  ['path', undefined, undefined, '5', '3,4', 'R,1,G,2'],
  ['path', 'simple', true, '5', '3,4', 'R=1,G=2'],
  ['header', undefined, undefined, '5', '3, 4', 'R,1,G,2'],
  ['cookie', 'cookie', false, '5', '3,4', 'R,1,G,2'],
  ['query', 'form', false, 'c=5', 'c=3,4', 'c=R,1,G,2'],
  ['query', undefined, undefined, 'c=5', 'c=3&c=4', 'R=1&G=2'],
  ['query', 'spaceDelimited', undefined, 'c=5', 'c=3%204', 'c=R%201%20G%202'],
  ['query', 'pipeDelimited', undefined, 'c=5', 'c=3%7C4', 'c=R|1|G|2'],
  ['query', 'deepObject', true, 'c=5', 'c[0]=3&c[1]=4', 'c%5BR%5D=1&c[G]=2'],
])('in %s, style %s, explode %s', (location, style, explode, ...texts) => {
  for (const [index, [schema, value]] of VALUES.entries()) {
    const { names, parse, warnings } = reading({
      name: 'c',
      in: location,
      required: true,
      style,
      explode,
      schema,
    });
    const send = (one) => (location === 'query' ? new URLSearchParams(one) : { c: one });
    expect(parse(names[0], send(texts[index]))).toEqual({ c: value });
    expect(parse(names[0], { c: value })).toEqual({ c: value });
    expect(parse(names[0], send(texts[index].replace(/[1-5]$/, 'x')))).toBe(FAILS);
    expect([parse(names[0], {}), warnings]).toEqual([FAILS, []]);
  }
});

test('a list may have one item or none, and a single value is not repeated', () => {
  const parse = inQuery(
    { name: 'a', explode: false, schema: listOf(text) },
    { name: 'b', schema: text },
  );
  expect(['a=x', 'a=', 'b=x,y', 'b=', 'b=x&b=y'].map(parse)).toEqual([
    { a: ['x'] },
    { a: [] },
    { b: 'x,y' },
    { b: '' },
    FAILS,
  ]);
});

test('defaults are filled in, and a blank is missing only with allowEmptyValue', () => {
  const schema = { ...integer, default: 20 };
  const parse = inQuery({ name: 'a', schema }, { name: 'b', schema, allowEmptyValue: true });
  expect(['b=', 'a='].map(parse)).toEqual([{ a: 20, b: 20 }, FAILS]);
});

test('a name may hold brackets and dots', () => {
  const parse = inQuery(...['page[size]', 'a.b'].map((name) => ({ name, schema: integer })), {
    name: 'ids[]',
    schema: listOf(integer),
  });
  expect(parse('page[size]=1&a.b=2&ids[]=3')).toEqual({ 'page[size]': 1, 'a.b': 2, 'ids[]': [3] });
});

test('an exploded object takes the names that are no parameters', () => {
  const schema = { type: 'object', additionalProperties: integer };
  const parse = inQuery({ name: 'counts', schema, required: true }, { name: 'q', schema: text });
  expect(['a=1&q=2', ''].map(parse)).toEqual([{ counts: { a: 1 }, q: '2' }, { counts: {} }]);
});

test('a parameter in JSON keeps its types', () => {
  const parse = inQuery({
    name: 'f',
    content: { 'application/json': { schema: objectOf({ a: integer }) } },
  });
  expect(['f={"a":1}', 'f={"a":"1"}', 'f={'].map(parse)).toEqual([{ f: { a: 1 } }, FAILS, FAILS]);
});

test('headers are found in any case, and those that OpenAPI reserves are ignored', () => {
  const header = (name) => ({ name, in: 'header', required: true, schema: integer });
  const { parse } = reading(header('X-Count'), header('Authorization'));
  for (const headers of [new Headers({ 'X-COUNT': '1' }), { 'x-count': '1' }, { 'X-Count': 1 }])
    expect(parse('GoHeaders', headers)).toEqual({ 'X-Count': 1 });
  expect(parse('GoHeaders', new Headers())).toBe(FAILS);
});

test('names that objects inherit are keys like any other', () => {
  const parse = inQuery({ name: 'a', schema: text });
  const output = parse(`__proto__[x]=1&constructor[prototype][x]=1&b${'[c]'.repeat(20_000)}=1`);
  expect([Object.keys(output).length, output.x, {}.x]).toEqual([3, undefined, undefined]);
});

test.each([
  [{ style: 'tabs', schema: listOf(text) }, 'unknown style'],
  [{ content: { 'application/xml': { schema: objectOf({}) } } }, 'application/xml'],
])('%j is a warning', (fields, words) => {
  expect(reading({ name: 'a', in: 'query', ...fields }).warnings).toMatchObject([
    { kind: 'unsplit_parameter', message: expect.stringContaining(words) },
  ]);
});

test('a list of one text counts as that text', () => {
  const parse = inQuery(
    { name: 'limit', schema: integer },
    { name: 'tags', schema: listOf(text) },
    { name: 'ids', explode: false, schema: listOf(integer) },
    { name: 'json', content: { 'application/json': { schema: listOf(text) } } },
  );
  const output = { limit: 5, tags: ['a'], ids: [1, 2], json: ['1'] };
  expect(parse({ limit: ['5'], tags: ['a'], ids: ['1,2'], json: ['1'] })).toEqual(output);
  expect(parse(output)).toEqual(output);
  expect(parse({ limit: ['5', '6'] })).toBe(FAILS);
});

test('plain code reads parameters that need no splitting with short helpers', () => {
  const tag = objectOf({ id: integer });
  const schema = objectOf({ n: integer, one: tag, many: listOf(tag) }, ['n']);
  const operation = {
    parameters: [{ name: 'X-Page', in: 'header', required: true, schema: integer }],
    requestBody: { content: { 'multipart/form-data': { schema } } },
  };
  const { document } = read(withOperation(operation), { style: 'plain' });
  expect(toModule(document)).not.toContain('readLayout');
  const { GoHeaders, GoBody } = loadModule(document);
  expect(v.parse(GoHeaders, new Headers({ 'x-page': '2' }))).toEqual({ 'X-Page': 2 });
  const output = { n: 1, one: { id: 2 }, many: [{ id: 3 }, { id: 4 }] };
  for (const form of [
    'n=1&one={"id":2}&many={"id":3}&many={"id":4}',
    'n=1&one[id]=2&many[0][id]=3&many[1][id]=4',
  ])
    expect(v.parse(GoBody, new URLSearchParams(form))).toEqual(output);
  expect(v.parse(GoBody, output)).toEqual(output);
  expect([v.is(GoBody, null), v.is(GoBody, { n: 1, one: '{' })]).toEqual([false, false]);
});
