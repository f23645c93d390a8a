import { inspect } from 'node:util';
import * as v from 'valibot';
import { expect } from 'vitest';
import { fromJsonSchema, toValibot } from '../../src/index.ts';
import { compiledFaults } from '../support/compiled-forms.ts';
import { faultsOf, waysOf } from '../support/imported-forms.ts';

export const text = { type: 'string' };
export const number = { type: 'number' };

export const objectOf = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
export const ref = (name) => ({ $ref: `#/$defs/${name}` });

/** `if`, `then` and `else`. An object literal with a `then` would look like a promise. */
export const conditional = (...schemas) =>
  Object.fromEntries(schemas.map((schema, index) => [['if', 'then', 'else'][index], schema]));

export const load = (json, options = {}) => toValibot(fromJsonSchema(json, options));
export const parse = (json, input, options = {}) => v.parse(load(json, options), input);

/** Asserts verdicts by every way from a document to a schema, and that valid data is kept. */
export function expectVerdicts(json, valid, invalid, options = {}) {
  const ways = waysOf(fromJsonSchema(json, options));
  for (const data of valid) expect(faultsOf(ways, data, true), JSON.stringify(data)).toEqual([]);
  for (const data of invalid) expect(faultsOf(ways, data, false), JSON.stringify(data)).toEqual([]);
}

/** As `expectVerdicts`, and compiled and standalone validators must parse as the schema does. */
export function expectEverywhere(json, valid, invalid, options = {}) {
  const document = fromJsonSchema(json, options);
  const tests = [...valid, ...invalid].map((data, index) => ({
    description: inspect(data),
    data,
    valid: index < valid.length,
  }));
  for (const [way, schema] of waysOf(document)) {
    const wrong = tests.filter(({ data, valid }) => v.safeParse(schema, data).success !== valid);
    expect(wrong, way).toEqual([]);
  }
  expect(compiledFaults({ name: 'compiled', document, tests }).filter(Boolean)).toEqual([]);
}

/** The kind and the place of each warning. */
export function warningsOf(json, options = {}, convert = fromJsonSchema) {
  const warnings = [];
  convert(json, {
    ...options,
    onWarning: ({ kind, path }) => warnings.push(`${kind} ${path.join('/')}`.trim()),
  });
  return warnings;
}
