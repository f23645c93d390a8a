import { isJsonObject } from '../../../runtime/parts.ts';
import type { FromJsonSchemaOptions, JsonSchemaKeywords } from '../../import/options.ts';

function respell(schema: JsonSchemaKeywords): JsonSchemaKeywords {
  if (schema.type !== 'file' && schema['x-nullable'] === undefined) return schema;
  const { 'x-nullable': nullable, ...others } = schema;
  return {
    nullable,
    ...others,
    ...(schema.type === 'file' && { type: 'string', format: 'binary' }),
  };
}

/** Adds a hook that makes the schemas of Swagger 2 those of OpenAPI 3.0, after the user's own. */
export function withSwaggerKeywords(options: FromJsonSchemaOptions = {}): FromJsonSchemaOptions {
  return {
    ...options,
    preprocess(schema, context) {
      const json = options.preprocess?.(schema, context) ?? schema;
      return isJsonObject(json) ? respell(json) : json;
    },
  };
}
