import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { coercedCases } from './coerced-cases.ts';
import { generalInputs } from './inputs.ts';

const text = { type: 'string' };
const number = { type: 'number' };
const withDefault = { type: 'object', properties: { b: { ...number, default: 2 } } };

/** For each of our own kinds, a JSON Schema that needs it, values that pass and values that fail. */
export const ownKinds = {
  json_object: [
    {
      type: 'object',
      properties: { a: text },
      required: ['constructor'],
      additionalProperties: number,
    },
    [{ constructor: 1 }, JSON.parse('{ "constructor": 1, "__proto__": 2, "a": "x" }')],
    [{}, [], { constructor: 1, prototype: 'x' }, { constructor: 1, toString: 'x' }],
  ],
  json_tuple: [
    { type: 'array', prefixItems: [text, number], items: false },
    [[], ['a'], ['a', 1]],
    [[1], ['a', 1, 2]],
  ],
  all_of: [
    {
      ...withDefault,
      anyOf: [{ properties: { a: text } }, { properties: { c: text }, required: ['c'] }],
    },
    [
      { a: 'x', constructor: 1 },
      { a: 1, c: 'x' },
    ],
    [{ a: 1 }, { b: 'x' }],
  ],
  one_of: [{ oneOf: [{ ...number, minimum: 2 }, { type: 'integer' }] }, [1, 2.5], [3, 1.5, 'a']],
  if_type: [{ minLength: 1 }, ['a', 0, null, []], ['']],
  matches: [
    { ...text, anyOf: [{ pattern: 'a$' }, { maxLength: 0 }], maxLength: 2 },
    ['', 'ba'],
    ['b', 'bba'],
  ],
  not: [{ not: text }, [1, {}], ['a']],
  if_then_else: [
    JSON.parse(
      '{ "type": "number", "if": { "minimum": 3 }, "then": { "multipleOf": 2 }, "else": { "minimum": 1 } }',
    ),
    [4, 1],
    [5, 0],
  ],
  if_key: [
    { type: 'object', dependentRequired: { a: ['b'] } },
    [{}, { b: 1 }, { a: 1, b: 1 }],
    [{ a: 1 }],
  ],
  pattern_properties: [
    { type: 'object', patternProperties: { '^a': text } },
    [{ ab: 'x', b: 1 }],
    [{ ab: 1 }],
  ],
  unevaluated_properties: [
    {
      type: 'object',
      anyOf: [{ properties: { a: text } }, { patternProperties: { '^b': number } }],
      unevaluatedProperties: false,
    },
    [{ a: 'x', b: 1 }],
    [{ a: 1, b: 1 }, { c: 1 }],
  ],
  contains: [
    { type: 'array', contains: text, maxContains: 2 },
    [
      ['a', 1],
      ['a', 'b'],
    ],
    [[], [1], ['a', 'b', 'c']],
  ],
  unique_items: [
    { type: 'array', uniqueItems: true },
    [[1, '1', [1], { 1: 1 }, null, 'null', ['a,b'], ['a', 'b']]],
    [
      [0, -0],
      [
        { a: 1, b: [2] },
        { b: [2], a: 1 },
      ],
    ],
  ],
  decimal_multiple_of: [{ ...number, multipleOf: 0.01 }, [19.99, -0.07, 0, 1e21], [19.999, 1e-7]],
  string_format: [{ ...text, format: 'date' }, ['2028-02-29'], ['2030-02-29', '2030-5-6']],
};

const importedCases = Object.entries(ownKinds).map(([name, [json, valid, invalid]]) => ({
  name,
  schema: toValibot(fromJsonSchema(json)),
  inputs: [...generalInputs, ...valid, ...invalid],
}));

/** `{ name, schema, inputs }` for every kind that Valibot lacks. */
export const ownCases = [...importedCases, ...coercedCases];
