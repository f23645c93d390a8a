import { expect, test, vi } from 'vitest';
import { BeliktoError, fromJsonSchema } from '../../src/index.ts';
import { expectVerdicts, objectOf, ref, text, warningsOf } from './support.ts';

test.each([
  ['{ "const": 9007199254740993 }', ['rounded_number const']],
  ['{ "enum": [1, { "a": [-9007199254740993] }] }', ['rounded_number enum']],
  [
    '{ "maximum": 9007199254740995, "default": 1e17 }',
    ['rounded_number maximum', 'rounded_number default'],
  ],
  ['{ "const": 9007199254740991, "maximum": 9223372036854775807 }', []],
  ['{ "type": "string", "nullable": true }', ['ignored_keyword nullable']],
  ['{ "type": "string", "nullable": false, "x-other": 1 }', []],
  ['{ "oneOf": [{ "$recursiveRef": "#" }] }', ['ignored_keyword oneOf/0/$recursiveRef']],
  [
    '{ "$schema": "http://json-schema.org/draft-04/schema#", "const": 1 }',
    ['ignored_keyword const'],
  ],
])('%s', (json, expected) => {
  expect(warningsOf(JSON.parse(json))).toEqual(expected);
});

test.each([ref('a'), { ...text, enum: ['a'] }])('nullable has no effect beside %j', (schema) => {
  const json = { items: { ...schema, nullable: true }, $defs: { a: text } };
  expect(warningsOf(json, { draft: 'openapi-3.0' })).toEqual(['ignored_keyword items/nullable']);
});

test('a warning is an error with a kind, and without onWarning the console gets a count', () => {
  const nullable = () => ({ ...text, nullable: true });
  const json = objectOf({ a: nullable(), b: nullable() });
  const onWarning = vi.fn();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  fromJsonSchema(json, { onWarning });
  expect(onWarning.mock.calls[0][0]).toBeInstanceOf(BeliktoError);
  expect(onWarning.mock.calls[0][0].message).toMatch(/^#\/properties\/a\/nullable: is no keyword/);
  expect(warn).not.toHaveBeenCalled();
  fromJsonSchema(json);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^2 × ignored_keyword/)]]);
  warn.mockRestore();
});

test('all problems are listed in one error, which has the path of the first', () => {
  const json = objectOf(
    { a: { minimum: '1', pattern: '(' }, b: ref('none'), c: ref('loop') },
    { $defs: { loop: { allOf: [ref('loop')] } } },
  );
  expect(() => fromJsonSchema(json)).toThrow(
    expect.objectContaining({
      path: ['properties', 'a', 'minimum'],
      message: expect.stringMatching(
        /^#.*minimum.*\n#.*pattern.*\n#.*leads nowhere.*\n#.*never end.*\n4 problems/,
      ),
    }),
  );
});

test.each([
  [{ d: './dog.json' }, 'd', 'dog.json'],
  [{ d: 'https://example.com/pets/dog.json#' }, 'd', 'dog'],
  [{ d: '#/$defs/alias' }, 'd', 'dog'],
  [{}, 'dog', 'd'],
])('the mapping %j is resolved as references are', (mapping, tag, other) => {
  const pet = {
    oneOf: [{ $ref: 'dog.json' }],
    discriminator: { propertyName: 'kind', mapping },
    $defs: { alias: { $ref: 'dog.json' } },
  };
  const schemas = { 'dog.json': { allOf: [{ $ref: 'pet.json' }, { required: ['bark'] }] } };
  const options = { schemas, baseUri: 'https://example.com/pets/pet.json' };
  expectVerdicts(pet, [{ kind: tag, bark: 1 }], [{ kind: other, bark: 1 }, { kind: tag }], options);
});
