import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import AjvDraft04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { toJsonSchema } from '../../src/json-schema/export/index.ts';
import { encodeSchemas } from '../../src/valibot/from-valibot.ts';

export const targets = ['draft-2020-12', 'draft-07', 'openapi-3.0'];

const VALIDATORS = { 'draft-2020-12': Ajv2020, 'draft-07': Ajv, 'openapi-3.0': AjvDraft04 };
const instances = new Map();

/** Ajv's validator for a schema, which it first checks against the target's meta-schema. */
export function ajvValidator(json, target = 'draft-2020-12', { formats = true } = {}) {
  const key = `${target} ${formats}`;
  if (!instances.has(key)) {
    const ajv = new VALIDATORS[target]({
      strict: false,
      logger: false,
      ownProperties: true,
      validateFormats: formats,
      // As those drafts prescribe, and unlike Ajv's default.
      ignoreKeywordsWithRef: target !== 'draft-2020-12',
      code: { optimize: false },
    });
    instances.set(key, addFormats(ajv));
  }
  const ajv = instances.get(key);
  try {
    return ajv.compile(json);
  } finally {
    ajv.removeSchema(json);
  }
}

/** A schema's document, with a made-up key for every callback. */
export function documentOf(schema, definitions = {}) {
  let count = 0;
  return JSON.parse(
    JSON.stringify(
      encodeSchemas(schema, {
        definitions: new Map(Object.entries(definitions)),
        keyOf: () => undefined,
        adopt: () => `entry${count++}`,
      }),
    ),
  );
}

/** A schema's JSON Schema without `$schema`, made with no dictionary. */
export function convert(schema, { definitions = {}, ...options } = {}) {
  const { $schema, ...json } = toJsonSchema(documentOf(schema, definitions), options);
  return json;
}

/** The error that a call throws. */
export function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('Expected the call to throw.');
}
