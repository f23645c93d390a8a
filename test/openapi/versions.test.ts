import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { toOpenApi } from '../../src/json-schema/openapi/index.ts';
import {
  FAILS,
  integer,
  listOf,
  objectOf,
  read,
  text,
  withOperation,
} from './operations-support.ts';
import { Address, describing, expectValid, json, ref, responding, User } from './support.ts';

describe('Swagger 2', () => {
  const pet = { $ref: '#/definitions/Pet' };
  const ok = (schema) => ({ 200: { description: 'OK', schema } });
  const spec = {
    swagger: '2.0',
    info: { title: 'Pets', version: '1' },
    produces: ['application/xml', 'application/json'],
    parameters: {
      ids: { name: 'ids', in: 'query', required: true, ...listOf(integer), maxItems: 2 },
    },
    paths: {
      '/pets': {
        get: {
          parameters: [
            { $ref: '#/parameters/ids' },
            { name: 'tabs', in: 'query', ...listOf(text), collectionFormat: 'tsv' },
            { name: 'many', in: 'query', ...listOf(text), collectionFormat: 'multi' },
          ],
          responses: ok(listOf(pet)),
        },
        put: {
          parameters: [{ name: 'pet', in: 'body', schema: pet }],
          responses: ok({ type: 'file' }),
        },
        post: {
          consumes: ['multipart/form-data'],
          parameters: [
            { name: 'photo', in: 'formData', type: 'file', required: true },
            { name: 'size', in: 'formData', type: 'number', minimum: 0, exclusiveMinimum: true },
          ],
          responses: ok(),
        },
      },
    },
    definitions: {
      Pet: objectOf({ id: { ...integer, readOnly: true }, name: { ...text, 'x-nullable': true } }),
    },
  };

  test('its definitions, parameters, bodies, forms and files are read', async () => {
    await expectValid(JSON.parse(JSON.stringify(spec)));
    expect(read(spec, { operations: false }).names).toEqual(['Pet']);
    const { parse, verdicts, warnings } = read(spec);
    const query = (sent) => parse('GetPetsQuery', new URLSearchParams(sent));
    expect(query('ids=1,2&tabs=a%09b&many=a,b')).toEqual({
      ids: [1, 2],
      tabs: ['a', 'b'],
      many: ['a,b'],
    });
    expect(['', 'ids=1,2,3'].map(query)).toEqual([FAILS, FAILS]);
    expect(verdicts('PutPetsBody', { name: null }, {})).toEqual([true, false]);
    expect(verdicts('GetPetsResponse', [{ id: 1, name: '' }], [{ name: '' }])).toEqual([
      true,
      false,
    ]);
    const photo = new Blob([]);
    expect(verdicts('PutPetsResponse', photo, '')).toEqual([true, false]);
    expect(
      verdicts('PostPetsBody', { photo, size: '1' }, { photo, size: '0' }, { photo: '' }),
    ).toEqual([true, false, false]);
    expect(warnings).toEqual([]);
  });
});

describe('OpenAPI 3.2', () => {
  test('its new places are written, and read again', async () => {
    const form = { 'application/x-www-form-urlencoded': { schema: v.object({ n: v.number() }) } };
    const headers = { 'X-Part': { schema: v.string() } };
    const stream = { 'application/jsonl': { $ref: '#/components/mediaTypes/Users' } };
    const mixed = { itemSchema: Address, prefixEncoding: [{ headers }], itemEncoding: { headers } };
    const item = {
      query: {
        parameters: [{ name: 'q', in: 'querystring', content: form }],
        responses: { 200: { content: stream } },
      },
      additionalOperations: {
        COPY: { requestBody: { content: { 'multipart/mixed': mixed } }, ...responding(Address) },
      },
    };
    const components = { schemas: { User, Address }, mediaTypes: { Users: { itemSchema: User } } };
    const written = toOpenApi(describing({ '/users/:id': item }, { components }, '3.2.0'));
    await expectValid(written);
    expect(written.components.mediaTypes.Users).toEqual({ itemSchema: ref('User') });
    expect(written.paths['/users/{id}'].additionalOperations.COPY.parameters).toMatchObject([
      { name: 'id' },
    ]);

    const { parse, verdicts } = read(written);
    expect(parse('QueryUsersIdQuery', new URLSearchParams('n=1'))).toEqual({ n: 1 });
    expect(verdicts('CopyUsersIdBodyItem', { city: '' }, {})).toEqual([true, false]);
    expect(verdicts('QueryUsersIdResponse', [], [{}])).toEqual([true, false]);
  });

  test('references start from $self', () => {
    const spec = withOperation(
      { requestBody: json({ $ref: 'api#/components/schemas/A' }) },
      { A: { $ref: 'b' } },
      '3.2.0',
    );
    const schemas = { 'https://example.com/v1/b': integer };
    const { verdicts } = read({ ...spec, $self: 'https://example.com/v1/api' }, { schemas });
    expect(verdicts('GoBody', 1, '')).toEqual([true, false]);
  });

  test.each([
    ['lenient', { lenient: true }, []],
    ['with inheritance', {}, [ref('Pet')]],
  ])('defaultMapping takes missing and unknown tags, %s', (_, options, parents) => {
    const child = (key) => ({ allOf: [...parents, objectOf({ [key]: integer })] });
    const discriminator = { propertyName: 'kind', defaultMapping: 'Other' };
    const Pet = { oneOf: [ref('Cat'), ref('Other')], discriminator };
    const { verdicts } = read(
      withOperation({}, { Pet, Cat: child('lives'), Other: child('legs') }, '3.2.0'),
      options,
    );
    const pets = [
      { kind: 'Cat', lives: 9, legs: 4 },
      { legs: 2 },
      { kind: 'Bird', legs: 2 },
      { kind: 'Cat', legs: 4 },
    ];
    expect(verdicts('Pet', ...pets)).toEqual([true, true, true, false]);
  });
});
