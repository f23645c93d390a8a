import type { SerializedSchema } from '../../document/envelope.ts';
import { looksLikeDocument } from '../../document/formats.ts';
import { resolveLimits, withinStack } from '../../document/limits.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import { Budget } from './budget.ts';
import { convert, type Source } from './convert.ts';
import { checkImportOptions, type FromJsonSchemaOptions } from './options.ts';
import { errorAt } from './position.ts';
import { hasRules } from './read/keywords.ts';
import type { Place } from './read/places.ts';
import { Reader } from './read/reader.ts';
import { Registry } from './read/registry.ts';
import type { Conversion } from './read/site.ts';
import { repair } from './repair/index.ts';
import { Report } from './report.ts';
import { ANYTHING, type Subschema } from './rules.ts';

export type { Draft } from '../dialects.ts';
export type { FromJsonSchemaOptions } from './options.ts';
export type { SubschemaContext } from './position.ts';
export type { ImportWarning, ImportWarningKind } from './report.ts';

/** A definition that the source names. */
export interface Listed {
  readonly name: string;
  readonly place: Place;
}

/** What the document is to hold. */
interface Picked extends Omit<Source, 'schemas'> {
  /** Gives what to convert instead, from schemas that have been repaired. */
  afterRepair?(): Source;
}

export function readListed(listed: readonly Listed[], reader: Reader): Picked {
  return {
    root: undefined,
    definitions: listed.map(({ name, place }) => [name, reader.read(place)]),
  };
}

/** Reads, repairs and converts what `pick` reads. If not `isSchema`, `json` only holds schemas. */
export function importDocument(
  json: unknown,
  isSchema: boolean,
  options: FromJsonSchemaOptions,
  pick: (registry: Registry, reader: Reader, conversion: Conversion) => Picked,
): SerializedSchema {
  checkImportOptions(options);
  const budget = new Budget(resolveLimits(options.limits));
  const report = new Report(!!options.lenient);
  const document = withinStack(() => {
    const registry = new Registry(json, isSchema, options, budget, report);
    const conversion = { options, budget, report };
    const reader = new Reader(registry, conversion);
    const source = { ...pick(registry, reader, conversion), schemas: reader.schemas };
    repair(source.schemas, budget, report);
    return convert(source.afterRepair?.() ?? source, options, budget);
  });
  report.deliver(options.onWarning);
  return document;
}

/** The root's own definitions. They are kept even if nothing refers to them. */
function listDefinitions(registry: Registry): Listed[] {
  const { root } = registry;
  return ['$defs', 'definitions'].flatMap((keyword) => {
    const members = isJsonObject(root.json) ? root.json[keyword] : undefined;
    if (members === undefined) return [];
    if (!isJsonObject(members)) throw errorAt(root, [keyword], 'is not an object. Make it one.');
    // Before 2019-09, `$defs` is no keyword and may hold anything.
    const isFree = keyword === '$defs' && root.resource.dialect.refStandsAlone;
    return Object.entries(members)
      .filter(([, json]) => (isFree ? isJsonObject(json) : json !== undefined))
      .map(([name, json]) => ({ name, place: registry.below(root, json, [keyword, name]) }));
  });
}

/** These have no keywords at the top, so as schemas they would take everything. */
function refuseOtherFormats(json: unknown): void {
  if (!isJsonObject(json) || hasRules(json)) return;
  const isDescription = ['openapi', 'swagger'].some((key) => typeof json[key] === 'string');
  if (!isDescription && !looksLikeDocument(json)) return;
  const reason = isDescription
    ? 'is an OpenAPI description, not a schema. Use fromOpenApi.'
    : 'is a document, not a JSON Schema. Pass it to toValibot as it is.';
  throw errorAt(ANYTHING.position, [], reason);
}

/**
 * Turns a JSON Schema into a document that gives the same verdicts, or throws.
 * It reads drafts 4, 6, 7, 2019-09 and 2020-12, and the schemas of OpenAPI 3.0.
 *
 * @example
 * const schema = toValibot(fromJsonSchema({ type: 'array', items: { type: 'string' } }));
 */
export function fromJsonSchema(json: unknown, options?: FromJsonSchemaOptions): SerializedSchema {
  return importSchema(json, options ?? {});
}

/** As `fromJsonSchema`. If `only` names one of the root's definitions, it reads just what that uses. */
export function importSchema(
  json: unknown,
  options: FromJsonSchemaOptions,
  only?: string,
): SerializedSchema {
  refuseOtherFormats(json);
  return importDocument(json, true, options, (registry, reader) => {
    const listed = listDefinitions(registry);
    const chosen = listed.find(({ name }) => name === only);
    if (chosen) return readListed([chosen], reader);
    const root = reader.read(registry.root);
    const schemas = reader.readUnused(listed.map(({ place }) => place));
    const definitions = listed.flatMap(({ name }, index): [string, Subschema][] =>
      schemas[index] ? [[name, schemas[index]]] : [],
    );
    return { root, definitions };
  });
}
