import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError, describe } from '../../document/errors.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import { type Draft, draftOf } from '../dialects.ts';
import { importDefinitions } from '../import/index.ts';
import { checkImportOptions, type FromJsonSchemaOptions } from '../import/options.ts';
import { dialectOfDescription } from './version.ts';

/** Options of {@link fromOpenApi}: those of `fromJsonSchema`. The description says its draft. */
export interface FromOpenApiOptions extends Omit<FromJsonSchemaOptions, 'draft'> {}

/** OpenAPI 3.1 can name another dialect for its schemas. */
function draftOfSchemas(spec: unknown): Draft {
  const draft = dialectOfDescription(spec);
  const { jsonSchemaDialect: address } = spec as { jsonSchemaDialect?: unknown };
  if (draft === 'openapi-3.0' || address === undefined) return draft;
  const named = typeof address === 'string' && draftOf(address);
  if (named) return named;
  const reason = `${describe(address)} is no standard dialect. Name a draft of JSON Schema, or leave this out.`;
  throw new BeliktoError(
    'invalid_json_schema',
    ['jsonSchemaDialect'],
    reason,
    '#/jsonSchemaDialect',
  );
}

/**
 * Reads the schemas under `components.schemas` of an OpenAPI 3.0 or 3.1 description as the
 * definitions of one document, which has no root.
 *
 * @example
 * const User = toValibot(fromOpenApi(spec), { definition: 'User' });
 */
export function fromOpenApi(spec: unknown, options?: FromOpenApiOptions): SerializedSchema {
  return importDescription(spec, options);
}

/** As `fromOpenApi`. If `only` names a component, it reads just what that uses. */
export function importDescription(
  spec: unknown,
  options?: FromOpenApiOptions,
  only?: string,
): SerializedSchema {
  checkImportOptions(options);
  const draft = draftOfSchemas(spec);
  const { components } = spec as { components?: unknown };
  const schemas = isJsonObject(components) ? components.schemas : undefined;
  const names = isJsonObject(schemas) ? Object.keys(schemas) : [];
  if (!names.length) {
    const reason = 'the description names no schemas. Put those to convert here.';
    throw new BeliktoError(
      'invalid_json_schema',
      ['components', 'schemas'],
      reason,
      '#/components/schemas',
    );
  }
  const definitions = names.map((name) => ({ name, path: ['components', 'schemas', name] }));
  return importDefinitions(spec, definitions, { ...options, draft }, only);
}
