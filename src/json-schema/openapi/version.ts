import { BeliktoError, describe } from '../../document/errors.ts';
import { isJsonObject } from '../../runtime/parts.ts';

/** Whether a value is a description in Swagger 2. YAML reads an unquoted 2.0 as the number 2. */
export function isSwagger(spec: unknown): boolean {
  return (
    isJsonObject(spec) && spec.openapi === undefined && /^2(?:\.0)*$/.test(String(spec.swagger))
  );
}

/** The JSON Schema dialect of a description. Refuses whatever is not OpenAPI 3.0, 3.1 or 3.2. */
export function dialectOfDescription(spec: unknown): 'openapi-3.0' | 'draft-2020-12' {
  if (!isJsonObject(spec)) {
    const remedy =
      typeof spec === 'string' ? 'Parse the JSON or YAML first' : 'Pass the whole description';
    throw new BeliktoError(
      'invalid_argument',
      [],
      `Expected an OpenAPI description, got ${describe(spec)}. ${remedy}.`,
    );
  }
  const { openapi, swagger } = spec;
  if (openapi === undefined && swagger !== undefined) {
    const reason = isSwagger(spec)
      ? 'Swagger 2 is read, but not written. Describe the API in OpenAPI 3.'
      : `got ${describe(swagger)}. Set it to "2.0".`;
    throw new BeliktoError('invalid_json_schema', ['swagger'], reason);
  }
  // YAML reads an unquoted 3.0 as the number 3.
  const version = typeof openapi === 'number' ? openapi.toFixed(1) : openapi;
  const minor = typeof version === 'string' ? /^3\.([012])(?:\.|$)/.exec(version)?.[1] : undefined;
  if (minor) return minor === '0' ? 'openapi-3.0' : 'draft-2020-12';
  const reason = `got ${describe(openapi)}. Set it to a version of OpenAPI 3.0, 3.1 or 3.2, such as "3.1.0".`;
  throw new BeliktoError('invalid_json_schema', ['openapi'], reason);
}
