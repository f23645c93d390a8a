import type { GenericPipeAction, GenericPipeActionAsync } from 'valibot';
import { checkChoices } from '../../analysis/options.ts';
import type { Dictionary } from '../../document/dictionary.ts';
import { BeliktoError, describe, type Path } from '../../document/errors.ts';
import { checkOptions } from '../../document/options.ts';
import type { ReadOptions } from '../../document/read.ts';
import type { JsonSchema } from '../../types/mapping/json-schema.ts';
import type { JsonSchemaTarget, RuleSettings } from '../../types/mapping/rule.ts';
import type { ActionNode, SchemaNode } from '../../types/nodes.ts';
import type { AnySchema } from '../../valibot/live.ts';

/** What every hook that can replace a conversion is given. */
interface OverrideContext {
  /** Where the node is in the document. */
  readonly path: Path;
  /** The conversion so far, in the keywords of draft 2020-12. */
  readonly jsonSchema: JsonSchema;
  /** Why the node could not be converted. Returning a schema clears them. */
  readonly errors: [string, ...string[]] | undefined;
}

/** What `overrideSchema` is given. */
export interface OverrideSchemaContext extends OverrideContext {
  /** The schema. Its `pipe` has not been converted yet. */
  readonly node: SchemaNode;
  /** The schema without its pipe, built on first use. */
  readonly valibotSchema: AnySchema;
  /** The name of the definition, if this is the whole of a named one. */
  readonly referenceId: string | undefined;
}

/** What `overrideAction` is given. */
export interface OverrideActionContext extends OverrideContext {
  /** The action. */
  readonly node: ActionNode;
  /** The action, built on first use. */
  readonly valibotAction: GenericPipeAction | GenericPipeActionAsync;
}

/** What `overrideRef` is given. */
export interface OverrideRefContext {
  /** The key of the definition under `$defs`. */
  readonly referenceId: string;
  /** The schema that is referred to. */
  readonly node: SchemaNode;
  /** That schema, built on first use. */
  readonly valibotSchema: AnySchema;
  /** The reference as it would be written. */
  readonly jsonSchema: JsonSchema;
}

/** The options that `toJsonSchema` and `toOpenApi` share. */
export interface ExportOptions extends ReadOptions {
  /** What to do about a rule that cannot be expressed. Default `throw`; the others leave it out. */
  errorMode?: 'throw' | 'warn' | 'ignore' | undefined;
  /** Takes the warnings of `errorMode: 'warn'`. Default: their messages go to `console.warn`. */
  onWarning?: ((warning: BeliktoError) => void) | undefined;
  /** The types of actions to pass over, such as `['check']`. */
  ignoreActions?: readonly string[] | undefined;
  /** A date stands as an RFC 3339 timestamp (default), or as milliseconds since 1970. */
  dateStrategy?: 'string' | 'integer' | undefined;
  /** What a bigint stands as. Without it, a bigint is refused. */
  bigintStrategy?: 'string' | 'integer' | undefined;
  /** What `undefined()` and `void()` stand as. Without it, they are refused. */
  undefinedStrategy?: 'any' | 'null' | undefined;
  /** Needed only for schemas, regexes and values that the document holds by key. */
  dictionary?: Dictionary | undefined;
  /** Returns a JSON Schema to use for a schema, or nothing to keep the one given. */
  overrideSchema?: ((context: OverrideSchemaContext) => JsonSchema | null | undefined) | undefined;
  /** Returns a JSON Schema to use for a pipe up to an action, or nothing to keep the one given. */
  overrideAction?: ((context: OverrideActionContext) => JsonSchema | null | undefined) | undefined;
}

/** Options of `toJsonSchema`. */
export interface ToJsonSchemaOptions extends ExportOptions {
  /** The dialect to write. Default `draft-2020-12`. */
  target?: JsonSchemaTarget | undefined;
  /**
   * Which side of a transformation to describe. `input` leaves out the checks after one, and
   * `output` those before it. The default, `ignore`, describes the input and leaves out nothing.
   */
  typeMode?: 'ignore' | 'input' | 'output' | undefined;
  /**
   * Writes only what one reader takes, whatever the `target`. `openai-strict` is OpenAI's strict
   * mode. It makes `errorMode` default to `warn`, and `bigintStrategy` to `string`.
   */
  profile?: 'openai-strict' | undefined;
  /** The name of a definition to convert instead of the root. */
  definition?: string | undefined;
  /** Returns the `$ref` to write for a definition, or nothing to keep the one given. */
  overrideRef?: ((context: OverrideRefContext) => string | null | undefined) | undefined;
}

/** Checked options, with their defaults. */
export type Settings = Omit<ToJsonSchemaOptions, keyof RuleSettings> & RuleSettings;

const CHOICES = {
  target: ['draft-2020-12', 'draft-07', 'openapi-3.0'],
  profile: ['openai-strict'],
  typeMode: ['ignore', 'input', 'output'],
  errorMode: ['throw', 'warn', 'ignore'],
  dateStrategy: ['string', 'integer'],
  bigintStrategy: ['string', 'integer'],
  undefinedStrategy: ['any', 'null'],
};

export function resolveSettings(options: ToJsonSchemaOptions | undefined): Settings {
  checkChoices(options, CHOICES);
  checkOptions(options, {
    ...Object.fromEntries(Object.keys(CHOICES).map((name) => [name, 'string'])),
    definition: 'string',
    onWarning: 'function',
    overrideSchema: 'function',
    overrideAction: 'function',
    overrideRef: 'function',
  });
  const { ignoreActions = [] } = { ...options };
  if (!Array.isArray(ignoreActions) || ignoreActions.some((type) => typeof type !== 'string')) {
    const reason = `got ${describe(ignoreActions)}. Use a list of types, such as ['check'].`;
    throw new BeliktoError('invalid_argument', ['ignoreActions'], reason);
  }
  return {
    ...options,
    target: options?.target ?? 'draft-2020-12',
    typeMode: options?.typeMode ?? 'ignore',
    dateStrategy: options?.dateStrategy ?? 'string',
    bigintStrategy: options?.bigintStrategy ?? (options?.profile && 'string'),
    ...(options?.profile && { errorMode: options.errorMode ?? 'warn', forTools: true }),
    undefinedStrategy: options?.undefinedStrategy,
  };
}

/** Throws, warns or does nothing, as `errorMode` says. A mere warning is never thrown. */
export function report(
  { errorMode = 'throw', onWarning }: ExportOptions,
  error: BeliktoError,
  isWarning = false,
): void {
  if (errorMode === 'throw' && !isWarning) throw error;
  if (errorMode === 'ignore') return;
  if (onWarning) onWarning(error);
  else console.warn(error.message);
}
