import * as v from 'valibot';
import { toValibot } from '../../src/index.ts';
import { fromOpenApi } from '../../src/json-schema/openapi/index.ts';
import { describing } from './support.ts';

export const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
export const listOf = (items) => ({ type: 'array', items });
export const objectOf = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});

/** What `parse` gives for a value that fails. */
export const FAILS = Symbol('fails');

/** Reads a description with its operations, by way of JSON as a store would. */
export function read(spec, options = {}) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const stored = JSON.stringify(fromOpenApi(spec, { operations: true, onWarning, ...options }));
  const document = JSON.parse(stored);
  const parse = (definition, input) => {
    const result = v.safeParse(toValibot(document, { definition }), input);
    return result.success ? result.output : FAILS;
  };
  return {
    document,
    warnings,
    names: document.definitions.flatMap(({ name, generated }) => (generated ? [] : name)).sort(),
    parse,
    verdicts: (definition, ...inputs) => inputs.map((input) => parse(definition, input) !== FAILS),
  };
}

/** A description with one operation, whose definitions start with `Go`. */
export function withOperation(operation, schemas = {}, openapi = '3.1.0') {
  const paths = { '/': { post: { operationId: 'go', ...operation } } };
  return describing(paths, { components: { schemas } }, openapi);
}
