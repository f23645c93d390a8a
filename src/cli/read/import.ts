import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError, describe } from '../../document/errors.ts';
import { resolveLimits } from '../../document/limits.ts';
import { readDocument } from '../../document/read.ts';
import { fileError, placeOf } from '../../generator/place.ts';
import type { FromJsonSchemaOptions } from '../../json-schema/import/options.ts';
import {
  type ImportWarning,
  ProblemList,
  summarizeWarnings,
} from '../../json-schema/import/report.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import { type InputOptions, listOf } from '../options.ts';
import { detectKind, type InputKind } from './detect.ts';
import { fileInput, isDataFile, readValue } from './input.ts';
import { addressOf, followReferences, type Resource } from './references.ts';

/** `InputOptions` with the folder decided. */
export type InputSettings = InputOptions & { readonly cwd: string };

/** Schemas by the address in their `$id`. */
export type Catalog = ReadonlyMap<string, Resource>;

/** Reads the `schemas` option. `others` are found by their `$id` too. */
export async function readCatalog(
  settings: InputSettings,
  others: readonly Resource[] = [],
): Promise<Catalog> {
  const { cwd, limits, schemas } = settings;
  const resources = [...others];
  if (schemas) {
    const { matchPattern, parsePattern, splitList } = await import('../globs.ts');
    for (const glob of splitList(listOf(schemas), cwd)) {
      const files = matchPattern(parsePattern(glob, cwd), cwd).filter(isDataFile);
      if (!files.length) throw fileError(`--schemas ${glob}`, 'no JSON or YAML file matches.');
      for (const file of files) {
        resources.push({
          file,
          value: await readValue(fileInput(file, cwd), resolveLimits(limits)),
        });
      }
    }
  }
  return new Map(
    resources.map((resource) => [
      addressOf(resource) ?? pathToFileURL(resource.file).href,
      resource,
    ]),
  );
}

/** What a value is, for an input that has to be a schema. */
function requireKind(value: unknown, { draft }: InputOptions): InputKind {
  const kind = detectKind(value) ?? (draft && isJsonObject(value) ? 'json-schema' : undefined);
  if (kind) return kind;
  const found = isJsonObject(value)
    ? `an object with none of their keywords (it has ${Object.keys(value).slice(0, 5).map(describe).join(', ')}). If it is a JSON Schema all the same, pass --draft`
    : describe(value);
  throw fileError(
    '',
    `expected a document, a JSON Schema or an OpenAPI description, but found ${found}.`,
  );
}

/** A config file's hooks, and the dictionary for the functions in what they return. */
export type ImportHooks = Pick<FromJsonSchemaOptions, 'preprocess' | 'override' | 'dictionary'>;

/** What the caller of `importValue` needs, and wants to hear of. */
interface ImportRequest {
  /** The one definition that is needed. Others may then be missing from the document. */
  readonly definition?: string | undefined;
  readonly hooks?: ImportHooks;
  /** Hears of each file that a reference leads to, also if the conversion then fails. */
  onFile(file: string): void;
  /** Gets one text for each kind of warning. */
  onWarning(summary: string): void;
}

/** Makes a document of a parsed input. */
export async function importValue(
  { file, value }: { readonly file?: string | undefined; readonly value: unknown },
  catalog: Catalog,
  settings: InputSettings & { readonly verbose?: boolean | undefined },
  { definition, hooks, onFile, onWarning }: ImportRequest,
): Promise<SerializedSchema> {
  const { cwd, draft, formats, defaults, limits, style, lenient, operations, verbose } = settings;
  const kind = requireKind(value, settings);
  if (kind === 'document') return readDocument(value, { limits }).document;

  // References in stdin start from the current folder.
  const root = { file: file ?? join(cwd, 'stdin'), value };
  const { baseUri, schemas, files, faults } = await followReferences(root, catalog, {
    cwd,
    bounds: resolveLimits(limits),
  });
  files.forEach(onFile);
  const warnings: ImportWarning[] = [];
  const options = {
    ...hooks,
    baseUri,
    schemas,
    formats,
    defaults,
    limits,
    style,
    lenient,
    onWarning(warning: ImportWarning): void {
      warnings.push(Object.assign(explain(warning, faults, cwd), { kind: warning.kind }));
    },
  };
  let document: SerializedSchema;
  try {
    if (kind === 'openapi') {
      const { importDescription } = await import('../../json-schema/openapi/from-openapi.ts');
      document = importDescription(value, { ...options, operations }, definition);
    } else {
      const { importSchema } = await import('../../json-schema/import/index.ts');
      document = importSchema(value, { ...options, draft }, definition);
    }
  } catch (error) {
    throw error instanceof BeliktoError ? explain(error, faults, cwd) : error;
  }
  summarizeWarnings(warnings, verbose ? Infinity : undefined).forEach(onWarning);
  return document;
}

/** The library knows addresses only. The user knows files, and we know why one was not read. */
function explain(
  error: BeliktoError,
  faults: ReadonlyMap<string, BeliktoError>,
  cwd: string,
): BeliktoError {
  if (error instanceof ProblemList)
    return new ProblemList(error.problems.map((problem) => explain(problem, faults, cwd)));
  const fault =
    error.code === 'unresolved_reference'
      ? [...faults].find(([reference]) => error.reason.includes(JSON.stringify(reference)))?.[1]
      : undefined;
  const asPaths = (text: string): string => text.replaceAll(pathToFileURL(join(cwd, '/')).href, '');
  const reason =
    fault?.message ?? asPaths(error.reason).replace('Convert leniently', 'Pass --lenient');
  return new BeliktoError(fault?.code ?? error.code, error.path, reason, asPaths(placeOf(error)));
}
