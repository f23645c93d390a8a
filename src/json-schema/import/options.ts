import type { GenericSchema } from 'valibot';
import { checkChoices } from '../../analysis/options.ts';
import type { Dictionary } from '../../document/dictionary.ts';
import type { Limits } from '../../document/limits.ts';
import { checkOptions } from '../../document/options.ts';
import { DRAFTS, type Draft } from '../dialects.ts';
import type { SubschemaContext } from './position.ts';
import type { ImportWarning } from './report.ts';

/** A sub-schema as the hooks of {@link fromJsonSchema} see it. */
export type JsonSchemaKeywords = Record<string, unknown>;

/** Options of {@link fromJsonSchema}. */
export interface FromJsonSchemaOptions {
  /** The draft of a schema that has no `$schema`. Default `draft-2020-12`. */
  draft?: Draft | undefined;
  /** Other schemas by address, for references to reach. Nothing is ever fetched. */
  schemas?: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown> | undefined;
  /** The address of the schema itself, against which relative references resolve. */
  baseUri?: string | undefined;
  /** Whether `format` is checked (`assert`, the default) or only noted. */
  formats?: 'assert' | 'ignore' | undefined;
  /** Whether parsing fills in `default` values (`apply`, the default). */
  defaults?: 'apply' | 'ignore' | undefined;
  /**
   * `exact` (the default) gives JSON Schema's verdicts and keeps all data. `plain` gives what a Valibot
   * user would write, which takes a little more and drops undeclared keys.
   */
  style?: 'exact' | 'plain' | undefined;
  /** Reads a sloppy schema as its author meant it, and leaves out what cannot be read. Each guess is a warning. */
  lenient?: boolean | undefined;
  /** Gets each warning, once the conversion has succeeded. By default `console.warn` gets a summary. */
  onWarning?: ((warning: ImportWarning) => void) | undefined;
  /** Bounds on the schema's depth, nodes and size, and whether it may hold patterns. */
  limits?: Limits | undefined;
  /** Returns the JSON Schema to read in place of a sub-schema, or nothing to keep it. */
  preprocess?:
    | ((
        schema: JsonSchemaKeywords,
        context: SubschemaContext,
      ) => object | boolean | null | undefined)
    | undefined;
  /** Returns the Valibot schema to use for a sub-schema, or nothing to convert it. */
  override?:
    | ((schema: JsonSchemaKeywords, context: SubschemaContext) => GenericSchema | null | undefined)
    | undefined;
  /** Keys for the functions in the schemas that `override` returns. */
  dictionary?: Dictionary | undefined;
}

/** Refuses options that would otherwise be misread in silence. */
export function checkImportOptions(options: FromJsonSchemaOptions | undefined): void {
  checkOptions(options, {
    draft: 'string',
    schemas: 'object',
    baseUri: 'string',
    formats: 'string',
    defaults: 'string',
    style: 'string',
    lenient: 'boolean',
    onWarning: 'function',
    limits: 'object',
    preprocess: 'function',
    override: 'function',
    dictionary: 'object',
  });
  checkChoices(options, {
    draft: DRAFTS,
    formats: ['assert', 'ignore'],
    defaults: ['apply', 'ignore'],
    style: ['exact', 'plain'],
  });
}
