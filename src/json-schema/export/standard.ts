import * as v from 'valibot';
import type { SerializedSchema } from '../../document/envelope.ts';
import { withinStack } from '../../document/limits.ts';
import type { JsonSchema } from '../../types/mapping/json-schema.ts';
import { type SchemaFor, toValibot } from '../../valibot/to-valibot.ts';
import { buildAsAdvertised } from './advertised.ts';
import { referenceTo } from './converter.ts';
import { resolveSettings, type ToJsonSchemaOptions } from './options.ts';
import { exportDocument } from './to-json-schema.ts';

/** What the methods of `~standard.jsonSchema` take. `libraryOptions` are options of `toJsonSchema`. */
export interface StandardJsonSchemaOptions {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

/** The part of a schema that Standard JSON Schema asks for. */
export interface WithJsonSchema {
  readonly '~standard': {
    readonly jsonSchema: {
      /** Describes what the schema takes. */
      readonly input: (options: StandardJsonSchemaOptions) => JsonSchema;
      /** Describes what the schema returns. */
      readonly output: (options: StandardJsonSchemaOptions) => JsonSchema;
    };
  };
}

/** Whether a schema takes only objects, though it may leave saying so to those that it is made of. */
function takesOnlyObjects(root: JsonSchema): boolean {
  const targets = new Map(
    Object.entries(root.$defs ?? {}).map(([key, one]) => [referenceTo(key), one]),
  );
  const known = new Map<JsonSchema, boolean>();
  const test = (schema: JsonSchema | undefined): boolean => {
    if (!schema || schema.type) return schema?.type === 'object' && !schema.nullable;
    if (!known.has(schema)) {
      const { $ref = '', allOf = [], anyOf, oneOf } = schema;
      const isChoiceOfObjects = [anyOf, oneOf].some((options) => options?.every(test));
      known.set(schema, isChoiceOfObjects || [targets.get($ref), ...allOf].some(test));
    }
    return !!known.get(schema);
  };
  return test(root);
}

/** MCP, like most callers of tools, looks for `type: 'object'` at the root. */
function withRootType(json: JsonSchema): JsonSchema {
  return !json.type && takesOnlyObjects(json) ? { ...json, type: 'object' } : json;
}

/**
 * Builds a document's Valibot schema as `toValibot` does, and adds Standard JSON Schema to it, for
 * tools that both validate and describe. The options hold for every conversion that it makes, and
 * `~standard.validate` takes the JSON that they describe, such as a date as text.
 *
 * @example
 * const schema = toStandardJsonSchema(document, { profile: 'openai-strict' });
 * schema['~standard'].jsonSchema.input({ target: 'draft-07' });
 */
export function toStandardJsonSchema<T = unknown, TInput = unknown>(
  document: SerializedSchema,
  options?: Omit<ToJsonSchemaOptions, 'target' | 'typeMode'>,
): SchemaFor<T, TInput> & WithJsonSchema {
  const settings = resolveSettings(options);
  const schema = toValibot(document, options);
  const describe =
    (typeMode: 'input' | 'output') =>
    (call: StandardJsonSchemaOptions): JsonSchema => {
      const target = call?.target as 'draft-07';
      const asked = resolveSettings({ ...options, ...call?.libraryOptions, target, typeMode });
      // A profile says how to send data. In an output, an optional key is simply missing.
      const side = typeMode === 'input' ? { forTools: true } : { profile: undefined };
      return withRootType(exportDocument(document, { ...asked, ...side }));
    };
  const jsonSchema = { input: describe('input'), output: describe('output') };
  const advertised = withinStack(() => buildAsAdvertised(document, settings));
  const validate = (value: unknown): unknown =>
    advertised['~run']?.({ value }, v.getGlobalConfig());
  // A copy: the schema may be the user's own, from the dictionary.
  return {
    ...schema,
    '~standard': { ...schema['~standard'], validate, jsonSchema },
  } as SchemaFor<T, TInput> & WithJsonSchema;
}
