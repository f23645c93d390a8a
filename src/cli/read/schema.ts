import { existsSync } from 'node:fs';
import { createDocument, type SerializedSchema } from '../../document/envelope.ts';
import { resolveLimits } from '../../document/limits.ts';
import { pickUnit, reachableDefinitions, readDocument } from '../../document/read.ts';
import type { LoadedDocument } from '../../generator/index.ts';
import { isSourceModule } from '../../generator/paths.ts';
import { aboutFile, fileError } from '../../generator/place.ts';
import type { DocumentOptions } from '../../generator/types.ts';
import type { AnySchema } from '../../valibot/live.ts';
import { loadGenerator } from '../load-generator.ts';
import { listOf } from '../options.ts';
import { loadCoercing, loadGivenDictionary } from './coerce.ts';
import { type InputSettings, importValue, readCatalog } from './import.ts';
import { type Input, readValue } from './input.ts';

type Settings = InputSettings & { readonly definition?: string | undefined };

/** A schema that a command was given, in whichever form. */
export interface OpenSchema {
  /**
   * With `callbacks: 'name'`, a source module's callbacks need no dictionary: they get made-up
   * keys.
   */
  toDocument(options?: { readonly callbacks: 'name' }): SerializedSchema;
  /** The one schema to run: the root, or else the only named one. */
  toValibot(): Promise<AnySchema>;
  /** Only a source module has it. It copies the callbacks. */
  readonly toCode?: LoadedDocument['toCode'];
  /** The files that it was read from. */
  readonly dependencies: readonly string[];
  readonly warnings: readonly string[];
}

/** Reads a document, a JSON Schema, an OpenAPI description or a source module. */
export function openSchema(input: Input, settings: Settings): Promise<OpenSchema> {
  const { file } = input;
  return file && isSourceModule(file) && existsSync(file)
    ? openModule(input.name, file, settings)
    : openData(input, settings);
}

async function openModule(name: string, file: string, settings: Settings): Promise<OpenSchema> {
  const { cwd, dictionary, stub, definition, rules } = settings;
  const { loadDocument } = await loadGenerator();
  const loaded = await loadDocument(file, {
    cwd,
    dictionary,
    definition,
    rules,
    stubs: listOf(stub),
  });
  const { schemas, toDocument } = loaded;
  const notCoerced: string[] = [];
  const coercing = await loadCoercing(settings, (message) =>
    notCoerced.push(`${name}: ${message}`),
  );
  return {
    ...loaded,
    // Both lists grow as the schema is converted.
    get warnings() {
      return [...loaded.warnings, ...notCoerced];
    },
    toDocument: (options?: DocumentOptions) => coercing.document(toDocument(options)),
    toValibot: () =>
      aboutFile(name, () =>
        coercing.schema(
          schemas.get('default') ?? (schemas.get(onlyName([...schemas.keys()])) as AnySchema),
        ),
      ),
  };
}

async function openData(input: Input, settings: Settings): Promise<OpenSchema> {
  const { name, file } = input;
  const { limits, definition } = settings;
  const value = await readValue(input, resolveLimits(limits));
  const catalog = await readCatalog(settings);
  const dependencies = file ? [file] : [];
  const warnings: string[] = [];
  const document = await aboutFile(name, async () => {
    const whole = await importValue({ file, value }, catalog, settings, {
      definition,
      onFile: (referenced) => dependencies.push(referenced),
      onWarning: (summary) => warnings.push(`${name}: ${summary}`),
    });
    const coercing = await loadCoercing(settings, (message) =>
      warnings.push(`${name}: ${message}`),
    );
    return coercing.document(
      definition === undefined ? whole : selectDefinition(whole, definition, settings),
    );
  });
  return {
    dependencies,
    warnings,
    toDocument: () => document,
    async toValibot() {
      const { toValibot } = await import('../../valibot/to-valibot.ts');
      const dictionary = await loadGivenDictionary(settings);
      const names =
        document.definitions?.filter(({ generated }) => !generated).map((one) => one.name) ?? [];
      return aboutFile(name, () =>
        toValibot(document, {
          dictionary,
          limits,
          definition: document.node ? undefined : onlyName(names),
        }),
      );
    },
  };
}

/** A document whose root is one of the definitions of another, with only what that one uses. */
function selectDefinition(
  document: SerializedSchema,
  name: string,
  { limits }: Settings,
): SerializedSchema {
  const checked = readDocument(document, { limits });
  const root = pickUnit(checked, name);
  const units = reachableDefinitions(checked, [root]);
  const used = new Set(
    units.flatMap(({ references }) => references.map((reference) => reference.name)),
  );
  return createDocument({
    // A recursive schema has to stay a definition, for its references to lead somewhere.
    node: used.has(name) ? { type: 'ref', name } : (root.schema as SerializedSchema['node']),
    definitions: checked.document.definitions?.filter((definition) => used.has(definition.name)),
    dictionary: new Set(units.flatMap(({ keys }) => keys)),
    style: checked.document.style,
    metadata: checked.document.metadata,
  });
}

function onlyName(names: readonly string[]): string {
  if (names.length === 1) return names[0] as string;
  const listed = `${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : ''}`;
  throw fileError('', `there is no root schema. Choose one with --definition <name>: ${listed}.`);
}
