import { describe, expect, test } from 'vitest';
import { toModule } from '../../src/index.ts';
import { importDescription } from '../../src/json-schema/openapi/from-openapi.ts';
import { fromOpenApi } from '../../src/json-schema/openapi/index.ts';
import { errorOf } from '../support/json-schema-export.ts';
import { typeErrors } from '../support/typescript.ts';
import {
  FAILS,
  integer,
  listOf,
  objectOf,
  read,
  text,
  withOperation,
} from './operations-support.ts';
import { describing, exchange, json, ref, responding } from './support.ts';

const Note = objectOf({ text });
const id = { name: 'id', in: 'path', required: true, schema: integer };
const notes = describing(
  {
    '/notes/{id}': {
      parameters: [id, { name: 'page', in: 'query', schema: integer }],
      post: {
        operationId: 'notes/add-note',
        parameters: [
          { name: 'page', in: 'query', schema: { enum: ['all'] } },
          { $ref: '#/components/parameters/Key' },
          { name: 'session', in: 'cookie', schema: text },
        ],
        requestBody: { $ref: '#/components/requestBodies/Note' },
        responses: {
          201: json(ref('Note')),
          404: { $ref: '#/components/responses/Failure' },
          410: { description: 'Gone' },
          '5xx': json(text),
          default: { $ref: '#/components/responses/Failure' },
          'x-note': 1,
        },
        callbacks: { done: { '{$request.body#/url}': { put: { requestBody: json(integer) } } } },
      },
      delete: { responses: { 204: { description: 'Deleted' } } },
    },
  },
  {
    webhooks: { 'note.added': { post: { requestBody: json(ref('Note')) } } },
    components: {
      schemas: { Note },
      parameters: { Key: { name: 'X-Key', in: 'header', required: true, schema: text } },
      requestBodies: { Note: json(listOf(ref('Note'))) },
      responses: { Failure: json(objectOf({ code: integer })) },
    },
  },
);

test('each part of each operation is a definition', () => {
  const { names, parse, verdicts, warnings } = read(notes);
  const endings =
    'Body Cookies Headers Path PutDoneBody Query Response Response404 Response5XX ResponseDefault';
  expect(names).toEqual([
    ...['DeleteNotesIdPath', 'DeleteNotesIdQuery', 'DeleteNotesIdResponse', 'Note'],
    ...endings.split(' ').map((ending) => `NotesAddNote${ending}`),
    'PostNoteAddedBody',
  ]);
  expect(warnings).toEqual([]);
  expect(parse('NotesAddNotePath', { id: '7' })).toEqual({ id: 7 });
  expect(verdicts('NotesAddNoteQuery', { page: 'all' }, { page: '1' })).toEqual([true, false]);
  expect(verdicts('DeleteNotesIdQuery', { page: 'all' }, { page: '1' })).toEqual([false, true]);
  expect(verdicts('NotesAddNoteBody', [{ text: '' }], [{}])).toEqual([true, false]);
  expect(verdicts('NotesAddNoteResponse404', { code: 1 }, { code: '1' })).toEqual([true, false]);
  expect(verdicts('DeleteNotesIdResponse', undefined, {})).toEqual([true, false]);
});

test('the printed module has the types of what is parsed', () => {
  const use = `const id: number = v.parse(NotesAddNotePath, { id: '1' }).id;
    const key: string = v.parse(NotesAddNoteHeaders, new Headers())['X-Key'];
    // @ts-expect-error
    const page: string | undefined = v.parse(DeleteNotesIdQuery, new URLSearchParams()).page;
    export { id, key, page };`;
  expect(typeErrors({ 'api.ts': toModule(read(notes).document) + use })).toEqual([]);
});

test('without the option, a warning counts what is left out', () => {
  const convert = (options) => {
    const messages = [];
    const document = fromOpenApi(notes, {
      ...options,
      onWarning: (one) => messages.push(one.message),
    });
    return [document.definitions.map(({ name }) => name), messages];
  };
  expect(convert({})).toEqual([
    ['Note'],
    [expect.stringContaining('3 request bodies, 6 parameters and 4 responses of 4 operations')],
  ]);
  expect(convert({ operations: false })).toEqual([['Note'], []]);
  expect(errorOf(() => fromOpenApi(withOperation(responding(text)))).message).toContain(
    '--operations',
  );
});

test('x-webhooks holds the webhooks of 3.0, beside extensions', () => {
  const webhooks = { added: { post: { requestBody: json(text) } }, 'x-hidden': true };
  expect(read(describing({}, { 'x-webhooks': webhooks }, '3.0.3')).names).toEqual([
    'PostAddedBody',
  ]);
});

test('Response is any success, or else the default', () => {
  const several = read(
    withOperation({ responses: { 200: json(text), '2XX': json(integer), 204: {} } }),
  );
  expect(several.names).toEqual(['GoResponse', 'GoResponse200', 'GoResponse2XX']);
  expect(several.verdicts('GoResponse', 'a', 1, undefined, null)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  const fallback = read(withOperation({ responses: { default: json(text), 404: json(integer) } }));
  expect(fallback.verdicts('GoResponse', 'a', 1)).toEqual([true, false]);
});

test('references lead across files, also for whole operations', () => {
  const schemas = {
    'notes/get.yml': {
      operationId: 'get_note',
      parameters: [{ $ref: '../shared.yml#/id' }],
      responses: { 200: { $ref: 'found.yml' } },
    },
    'notes/found.yml': json({ $ref: 'models/note.yml' }),
    'notes/models/note.yml': objectOf({ text: { $ref: '../../shared.yml#/text' } }),
    'shared.yml': { id, text: { ...text }, item: { put: { requestBody: json(text) } } },
  };
  const item = { $ref: 'shared.yml#/item', get: { $ref: 'notes/get.yml' } };
  const { names, verdicts } = read(describing({ '/{id}': item }), { schemas });
  expect(names).toEqual([
    'GetNotePath',
    'GetNoteResponse',
    'PutIdBody',
    'PutIdPath',
    'note',
    'text',
  ]);
  expect(verdicts('GetNoteResponse', { text: '' }, {})).toEqual([true, false]);
});

test('a name that is taken gets a number and a warning, unless it is the same schema', () => {
  const go = { operationId: 'go', ...exchange(text, ref('GoResponse')).post };
  const spec = describing(
    { '/a': { post: go }, '/b': { post: { ...go, operationId: 'Go' } } },
    { components: { schemas: { GoBody: integer, GoResponse: Note } } },
  );
  const { names, warnings, verdicts } = read(spec);
  expect(names).toEqual(['Go2Body', 'Go2Response', 'GoBody', 'GoBody2', 'GoResponse']);
  expect(warnings.map(({ kind }) => kind)).toEqual(['name_clash', 'name_clash']);
  expect([verdicts('GoBody', 1), verdicts('GoBody2', 1)]).toEqual([[true], [false]]);
});

test('a component with the name of a form reads that form, unless others use it', () => {
  const requestBody = { content: { 'multipart/form-data': { schema: ref('GoBody') } } };
  const GoBody = objectOf({ count: integer });
  const alone = read(withOperation({ requestBody }, { GoBody }));
  expect([alone.names, alone.parse('GoBody', { count: '1' })]).toEqual([['GoBody'], { count: 1 }]);
  const shared = read(withOperation({ requestBody }, { GoBody, All: listOf(ref('GoBody')) }));
  expect(shared.parse('All', [{ count: '1' }])).toBe(FAILS);
  expect(shared.parse('GoBody2', { count: '1' })).toEqual({ count: 1 });
});

test.each([
  [
    { requestBody: { $ref: '#/missing' } },
    '#/paths/~1/post/requestBody/$ref: "#/missing" leads nowhere',
  ],
  [{ requestBody: { $ref: '#/paths/~1/post/requestBody' } }, 'leads back to itself'],
  [{ parameters: {} }, 'Make it an array'],
  [{ parameters: [{ name: 'a', in: 'body' }] }, 'parameters/0/in: is "body"'],
  [{ parameters: [{ in: 'query' }] }, 'parameters/0/name'],
  [{ parameters: [{ name: 'a', in: 'query', required: 'true' }] }, 'Make it true or false'],
  [{ responses: { ok: json(text) } }, '"ok" is no status'],
  [{ requestBody: json({ type: 'text' }) }, 'application~1json/schema/type'],
])('%j is refused or, if lenient, left out', (operation, words) => {
  const spec = withOperation(operation, { Note });
  expect(errorOf(() => read(spec)).message).toContain(words);
  expect(read(spec, { lenient: true }).warnings).toMatchObject([{ kind: 'unreadable_rule' }]);
});

test('a schema outside of content is refused or, if lenient, read', () => {
  const spec = withOperation({ responses: { 200: { schema: Note } } });
  expect(errorOf(() => read(spec)).message).toContain('as in Swagger 2');
  expect(read(spec, { lenient: true }).verdicts('GoResponse', { text: '' }, {})).toEqual([
    true,
    false,
  ]);
});

test('one definition is read without the schemas of the others', () => {
  const spec = withOperation(exchange(ref('Note'), { type: 'text' }).post, { Note });
  const namesFor = (only) =>
    importDescription(spec, { operations: true }, only)
      .definitions.map(({ name }) => name)
      .sort();
  expect([namesFor('GoBody'), namesFor('Note')]).toEqual([['GoBody', 'Note'], ['Note']]);
});

describe('media types', () => {
  const file = { type: 'string', format: 'binary' };
  const bodies = (content, schemas) => read(withOperation({ requestBody: { content } }, schemas));

  test('JSON gets the name, and other types that differ a word more', () => {
    const schema = ref('Count');
    const { names, verdicts, parse } = bodies(
      {
        'application/x-www-form-urlencoded': { schema },
        'application/xml': { schema },
        'application/json; charset=utf-8': { schema },
        'application/vnd.list+json': { schema: listOf(integer) },
        'text/plain': { schema: integer },
        'image/png': {},
      },
      { Count: objectOf({ count: integer }) },
    );
    expect(names).toEqual(['Count', 'GoBody', 'GoBodyForm', 'GoBodyPng', 'GoBodyText']);
    expect(verdicts('GoBody', { count: 1 }, [1], { count: '1' })).toEqual([true, true, false]);
    expect(verdicts('Count', { count: '1' })).toEqual([false]);
    expect(parse('GoBodyForm', new URLSearchParams('count=1'))).toEqual({ count: 1 });
    expect(parse('GoBodyText', '12')).toBe(12);
    expect(verdicts('GoBodyPng', new Blob([]), 'a')).toEqual([true, false]);
  });

  test('a form nests its fields, and keeps blank ones', () => {
    const unset = { type: 'string', enum: [''] };
    const schema = objectOf(
      {
        name: text,
        items: listOf(objectOf({ count: integer })),
        tags: listOf(text),
        metadata: { anyOf: [{ type: 'object', additionalProperties: text }, unset] },
      },
      ['name', 'items'],
    );
    const { parse } = bodies({ 'application/x-www-form-urlencoded': { schema } });
    const sent = 'name=&items[0][count]=1&items[1][count]=2&tags[]=&metadata[a.b]=&metadata[0]=1';
    const value = {
      name: '',
      items: [{ count: 1 }, { count: 2 }],
      tags: [''],
      metadata: { 'a.b': '', 0: '1' },
    };
    expect(parse('GoBody', new URLSearchParams(sent))).toEqual(value);
    expect(parse('GoBody', value)).toEqual(value);
    expect(parse('GoBody', { ...value, metadata: '' }).metadata).toBe('');
    expect(parse('GoBody', { name: 'a' })).toBe(FAILS);
  });

  test('multipart takes files, and objects as JSON', () => {
    const Upload = objectOf({
      file: { ...file, maxLength: 2 },
      more: listOf({ contentMediaType: 'image/png' }),
      notes: listOf(Note),
      size: { type: 'integer', format: 'int32' },
    });
    const { parse, verdicts } = bodies(
      { 'multipart/form-data': { schema: ref('Upload') } },
      { Upload },
    );
    const form = new FormData();
    for (const name of ['file', 'more']) form.append(name, new Blob(['ab']));
    form.append('notes', '{"text":"a"}');
    form.append('size', `${2 ** 31 - 1}`);
    const value = parse('GoBody', form);
    expect(value).toEqual({
      file: expect.any(Blob),
      more: [expect.any(Blob)],
      notes: [{ text: 'a' }],
      size: 2 ** 31 - 1,
    });
    const changes = [{}, { file: 'ab' }, { file: new Blob(['abc']) }, { size: 2 ** 31 }];
    expect(verdicts('Upload', ...changes.map((change) => ({ ...value, ...change })))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  test('in JSON, binary data is also text', () => {
    const { verdicts } = bodies({ 'application/json': { schema: objectOf({ file }) } });
    expect(verdicts('GoBody', { file: 'a' }, { file: new Blob([]) }, { file: 1 })).toEqual([
      true,
      true,
      false,
    ]);
  });
});
