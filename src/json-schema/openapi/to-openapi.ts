import { BeliktoError, describe, type Path } from '../../document/errors.ts';
import { looksLikeDocument } from '../../document/formats.ts';
import { resolveLimits, withinStack } from '../../document/limits.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import type { JsonSchema } from '../../types/mapping/json-schema.ts';
import { isValibotSchema } from '../../valibot/live.ts';
import { type ExportOptions, resolveSettings } from '../export/options.ts';
import { DECLARED, type Input, readInputs } from './inputs.ts';
import { nameComponents, toComponentName } from './names.ts';
import { expandEntries } from './parameters.ts';
import { finishPaths } from './paths.ts';
import { copyDescription, type Members, type Slot } from './positions.ts';
import { resolvePlaceholders } from './references.ts';
import { REFERENCE_PREFIX, Registry } from './registry.ts';
import { dialectOfDescription } from './version.ts';

/** Options of {@link toOpenApi}. They mean what they do for `toJsonSchema`. */
export interface ToOpenApiOptions extends ExportOptions {}

/** A finished OpenAPI description: plain JSON data. */
export interface OpenApiDescription {
  openapi: string;
  paths?: Record<string, Record<string, unknown>>;
  components?: { schemas?: Record<string, JsonSchema>; [field: string]: unknown };
  [field: string]: unknown;
}

/** What stands under `components.schemas`, unless that is one document. */
function declaredSchemas(schemas: unknown): Map<string, unknown> {
  if (schemas === undefined || looksLikeDocument(schemas)) return new Map();
  if (isJsonObject(schemas) && !isValibotSchema(schemas)) return new Map(Object.entries(schemas));
  const reason = `got ${describe(schemas)}. Give schemas by name, such as { User }.`;
  throw new BeliktoError('invalid_argument', DECLARED, reason);
}

/** Converts what a slot holds. Returns the members that still have placeholders. */
function fill(
  slot: Slot,
  input: Input | undefined,
  registry: Registry,
  options: ExportOptions,
): [owner: Members, key: string][] {
  const { owner, key, path, direction, list } = slot;
  if (!slot.expands) {
    owner[key] = registry.schema(owner[key], path, direction);
    return [[owner, key]];
  }
  if (!input) {
    const reason =
      'only a Valibot schema or a document expands to parameters. Give this parameter a name.';
    throw new BeliktoError('invalid_argument', path, reason);
  }
  const site = { source: input.source, path, direction };
  const json = registry.convert(registry.rootOf(owner[key], path), site);
  const entries = expandEntries(json, site, registry, options);
  if (!list) {
    owner[key] = Object.fromEntries(entries);
    return entries.map(([, header]) => [header, 'schema']);
  }
  const { schema, ...shared } = owner;
  const parameters = entries.map(([name, fields]) => ({
    name,
    ...structuredClone(shared),
    ...fields,
    ...(shared.in === 'path' && { required: true }),
  }));
  list.splice(list.indexOf(owner), 1, ...parameters);
  return parameters.map((parameter) => [parameter, 'schema']);
}

function finishDescription(
  spec: Members,
  options: ToOpenApiOptions | undefined,
): OpenApiDescription {
  const target = dialectOfDescription(spec);
  const settings = { ...resolveSettings(options), target, forOpenApi: true };
  const limits = resolveLimits(options?.limits);
  const { copy, slots } = copyDescription(spec, limits.depth);
  const components = isJsonObject(copy.components) ? copy.components : {};
  const declared = declaredSchemas(components.schemas);
  const positions: (readonly [unknown, Path])[] = [
    ...slots.map(({ owner, key, path }) => [owner[key], path] as const),
    ...[...declared].map(([name, value]) => [value, [...DECLARED, name]] as const),
    ...(looksLikeDocument(components.schemas) ? [[components.schemas, DECLARED] as const] : []),
  ];
  const inputs = readInputs(positions, declared, settings, limits.depth);

  const registry = new Registry(inputs, settings, limits);
  for (const [name, value] of declared) registry.declare(name, value);
  for (const unit of inputs.get(components.schemas)?.source.checked.definitions.values() ?? []) {
    if (!unit.generated)
      registry.declare(toComponentName(unit.name), components.schemas, unit.schema);
  }
  const holders = slots.flatMap((slot) =>
    fill(slot, inputs.get(slot.owner[slot.key]), registry, settings),
  );
  registry.finish();

  const names = nameComponents(registry.components);
  const resolve = (schema: unknown): unknown =>
    resolvePlaceholders(schema, (index) => REFERENCE_PREFIX + names[index]);
  for (const [owner, key] of holders) owner[key] = resolve(owner[key]);
  // The declared schemas keep their order, and the others follow by name.
  const schemas = new Map<string, unknown>(
    [...declared.keys(), ...names.toSorted()].map((name) => [name, undefined]),
  );
  for (const [index, { json }] of registry.components.entries())
    schemas.set(names[index] as string, resolve(json));
  if (schemas.size || components.schemas)
    copy.components = { ...components, schemas: Object.fromEntries(schemas) };
  if (isJsonObject(copy.paths)) copy.paths = finishPaths(copy.paths, components.parameters);
  return copy as OpenApiDescription;
}

/**
 * Finishes an OpenAPI 3.0, 3.1 or 3.2 description in which any schema may be a Valibot schema or a
 * document. The input is not changed.
 *
 * @example
 * toOpenApi({
 *   openapi: '3.1.0',
 *   info: { title: 'Users', version: '1' },
 *   paths: { '/users/:id': { get: { parameters: { path: v.object({ id: Id }) }, responses } } },
 *   components: { schemas: { User } },
 * });
 */
export function toOpenApi<TSpec extends { readonly openapi: string }>(
  spec: TSpec,
  options?: ToOpenApiOptions,
): OpenApiDescription {
  return withinStack(() => finishDescription(spec, options));
}
