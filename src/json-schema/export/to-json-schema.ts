import type { Unit } from '../../document/check-references.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError, describe } from '../../document/errors.ts';
import { withinStack } from '../../document/limits.ts';
import { type DefinitionUnit, pickUnit } from '../../document/read.ts';
import type { JsonSchema } from '../../types/mapping/json-schema.ts';
import type { SchemaNode } from '../../types/nodes.ts';
import type { AnySchema } from '../../valibot/live.ts';
import { type Converted, Converter, referenceTo } from './converter.ts';
import { chooseInlined, planDefinitions } from './inlining.ts';
import { report, resolveSettings, type Settings, type ToJsonSchemaOptions } from './options.ts';
import { ProblemFilter, type Problems } from './problems.ts';
import { type Source, sourceOfDocument } from './source.ts';
import { toOpenAiStrict } from './strict/index.ts';
import { Writer } from './writer.ts';

const META_SCHEMAS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined,
};

/** A root that only points to a definition which nobody named is written in place. */
function convertRoot(root: Unit, source: Source, converter: Converter): Converted {
  if ('name' in root) return converter.definition((root as DefinitionUnit).name);
  const { type, name, pipe } = root.schema;
  const isPointer =
    type === 'ref' && !pipe && source.checked.definitions.get(name as string)?.generated;
  return isPointer ? converter.definition(name as string) : converter.convert(root.schema);
}

function writeReference(
  unit: DefinitionUnit,
  referenceId: string,
  source: Source,
  settings: Settings,
): string {
  const $ref = referenceTo(referenceId);
  const override = settings.overrideRef?.({
    referenceId,
    node: unit.schema as SchemaNode,
    jsonSchema: { $ref },
    get valibotSchema() {
      return source.decoder.node(unit.schema) as unknown as AnySchema;
    },
  });
  if (!override || typeof override === 'string') return override || $ref;
  const reason = `it returned ${describe(override)}. Return a string, or nothing.`;
  throw new BeliktoError('invalid_argument', ['overrideRef'], reason);
}

/** The official converter takes this option. Here the names are part of the document. */
function checkDefinitions({ checked }: Source, { definitions }: { definitions?: object }): void {
  const names =
    definitions instanceof Map ? [...definitions.keys()] : Object.keys(definitions ?? {});
  if (names.every((name) => checked.definitions.has(name))) return;
  const reason = 'is no option of toJsonSchema. Pass it to fromValibot.';
  throw new BeliktoError('invalid_argument', ['definitions'], reason);
}

/** Writes the root of a source, or the definition that the settings name, as one JSON Schema. */
function exportSource(source: Source, settings: Settings): JsonSchema {
  checkDefinitions(source, settings as object);
  const { checked } = source;
  const isWhole = settings.definition === undefined;
  const root = isWhole ? checked.root : pickUnit(checked, settings.definition);
  const named = isWhole
    ? [...checked.definitions.values()].filter(({ generated }) => !generated)
    : [];
  const starts = root ? [root, ...named] : named;
  const plan = planDefinitions(checked, starts);
  const converter = new Converter(source, settings, plan, chooseInlined(plan, starts));

  // The definitions to write, by their keys. More are added as references to them are met.
  const keys = new Map(named.map((unit) => [unit, unit.name]));
  let count = 0;
  const refer = (reference: string): string => {
    const unit = converter.target(reference);
    if (!unit) return reference;
    if (!keys.has(unit)) {
      while (checked.definitions.has(`${count}`)) count++;
      keys.set(unit, unit.generated ? `${count++}` : unit.name);
    }
    return writeReference(unit, keys.get(unit) as string, source, settings);
  };

  const writer = new Writer(settings.target, checked.limits.nodes);
  const problems: Problems[] = [];
  const write = (converted: Converted, isRoot?: boolean): JsonSchema => {
    problems.push(converted.problems);
    return writer.write(converted.shape.json, refer, isRoot);
  };
  const result = root ? write(convertRoot(root, source, converter), true) : {};
  const definitions: [string, JsonSchema][] = [];
  for (const [unit, key] of keys) definitions.push([key, write(converter.definition(unit.name))]);
  for (const { node, reason, isWarning } of new ProblemFilter().unseen(problems)) {
    report(settings, source.errorAt(node, reason), isWarning);
  }

  return { ...result, ...(definitions.length && { $defs: Object.fromEntries(definitions) }) };
}

/** As {@link toJsonSchema}, with checked settings. */
export function exportDocument(document: SerializedSchema, settings: Settings): JsonSchema {
  return withinStack(() => {
    const source = sourceOfDocument(document, settings);
    const $schema = META_SCHEMAS[settings.target];
    const head = $schema && { $schema };
    if (settings.profile) {
      // A profile describes one schema, so a document without a root has to name it.
      pickUnit(source.checked, settings.definition);
      const json = exportSource(source, { ...settings, target: 'draft-2020-12' });
      return { ...head, ...toOpenAiStrict(json, settings, source.checked.limits.nodes) };
    }
    return { ...head, ...exportSource(source, settings) };
  });
}

/**
 * Writes a document as a JSON Schema that gives Valibot's verdict on JSON data, or throws. Named
 * and recursive schemas stand under `$defs`.
 *
 * @example
 * toJsonSchema(fromValibot(User), { target: 'draft-07', typeMode: 'input' });
 */
export function toJsonSchema(
  document: SerializedSchema,
  options?: ToJsonSchemaOptions,
): JsonSchema {
  return exportDocument(document, resolveSettings(options));
}
