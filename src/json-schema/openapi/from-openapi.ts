import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError, describe, type Path } from '../../document/errors.ts';
import { postOrder } from '../../document/graph.ts';
import { checkOptions } from '../../document/options.ts';
import { type Draft, draftOf } from '../dialects.ts';
import { importDocument, type Listed, readListed } from '../import/index.ts';
import { checkImportOptions, type FromJsonSchemaOptions } from '../import/options.ts';
import { errorAt } from '../import/position.ts';
import type { Registry } from '../import/read/registry.ts';
import { childrenOf, type Subschema } from '../import/rules.ts';
import { Definitions } from './read/definitions.ts';
import { Description } from './read/description.ts';
import { finishDefinitions } from './read/finish.ts';
import { isBinary } from './read/formats.ts';
import { countOperations } from './read/left-out.ts';
import { listMessages, type Message } from './read/messages.ts';
import { listOperations } from './read/operations.ts';
import { MARKS } from './read/sides.ts';
import { withSwaggerKeywords } from './read/swagger.ts';
import { dialectOfDescription, isSwagger } from './version.ts';

/** Options of {@link fromOpenApi}: those of `fromJsonSchema`. The description says its draft. */
export interface FromOpenApiOptions extends Omit<FromJsonSchemaOptions, 'draft'> {
  /**
   * Also reads the parameters, bodies and responses of the operations, as `AddNoteBody` and the
   * like. Unless it is `true` or `false`, a warning counts what is left out.
   */
  operations?: boolean | undefined;
}

/** From 3.1 on, a description can name another dialect for its schemas. */
function draftOfSchemas(spec: unknown): Draft {
  if (isSwagger(spec)) return 'openapi-3.0';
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

/** All are indexed before any is read, so that their anchors and addresses are known. */
function listComponents(description: Description, registry: Registry, path: Path): Listed[] {
  const schemas = path.reduce((part, key) => description.object(part, key), description.root);
  return description.entries(schemas).map(([name, part]) => {
    const place = registry.follow(part.parent, part.steps);
    if (!place) throw errorAt(part, [], 'is missing. Add a schema there.');
    return { name, place };
  });
}

/** Whether what a component comes to depends on where the operations use it. */
function dependsOnUse(component: Subschema): boolean {
  return postOrder([component], childrenOf).some(
    (schema) => isBinary(schema) || Object.values(MARKS).some((mark) => schema.notes?.[mark]),
  );
}

/**
 * Reads an OpenAPI 3 or Swagger 2 description as the definitions of one document, which has no
 * root: its named schemas and, with `operations`, what its operations take and give.
 *
 * @example
 * const document = fromOpenApi(spec, { operations: true });
 * const Body = toValibot(document, { definition: 'AddNoteBody' });
 */
export function fromOpenApi(spec: unknown, options?: FromOpenApiOptions): SerializedSchema {
  return importDescription(spec, options);
}

/** As `fromOpenApi`. If `only` names a definition, it reads just what that uses. */
export function importDescription(
  spec: unknown,
  given?: FromOpenApiOptions,
  only?: string,
): SerializedSchema {
  checkImportOptions(given);
  checkOptions(given, { operations: 'boolean' });
  const draft = draftOfSchemas(spec);
  const options = { ...(isSwagger(spec) ? withSwaggerKeywords(given) : given), draft };
  const path = isSwagger(spec) ? ['definitions'] : ['components', 'schemas'];
  let definitions: Definitions | undefined;

  const document = importDocument(spec, false, options, (registry, reader, conversion) => {
    const { budget, report } = conversion;
    const description = new Description(registry, budget, report);
    const listed = listComponents(description, registry, path);
    const chosen = listed.find(({ name }) => name === only);
    if (!given?.operations) {
      const leftOut = !chosen && given?.operations === undefined && countOperations(spec, options);
      const remedy = leftOut && 'The option operations (--operations) reads them.';
      if (!listed.length) {
        const reason = `the description names no schemas${leftOut ? `, but has ${leftOut}. ${remedy}` : '. Put those to convert here.'}`;
        throw errorAt(registry.root, path, reason);
      }
      if (leftOut)
        report.warn('operations_left_out', registry.root, [], `left out ${leftOut}. ${remedy}`);
      return readListed(chosen ? [chosen] : listed, reader);
    }

    const isAlone = chosen && !dependsOnUse(reader.read(chosen.place));
    const all = isAlone ? [] : listMessages(description, listOperations(description));
    if (!all.length && !listed.length) {
      report.throwProblems();
      throw errorAt(
        registry.root,
        [],
        'the description has no schemas, and no operations that have any. Add some.',
      );
    }
    const message: Message | undefined = chosen ? undefined : all.find(({ name }) => name === only);
    definitions = new Definitions(
      description,
      conversion,
      message ? [message, ...(message.options ?? [])] : all,
    );
    const components = readListed(message ? [] : chosen ? [chosen] : listed, reader);
    definitions.read(reader);
    return {
      ...components,
      afterRepair: definitions.assemble.bind(definitions, components.definitions),
    };
  });
  return definitions
    ? finishDefinitions(document, definitions.finishings, given?.limits)
    : document;
}
