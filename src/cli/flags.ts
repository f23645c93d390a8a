// A flag is one row here. The row gives the command its flag and its line of help, and gives
// `generate` an option of the same name, which the comment above the row documents.

/** An option of a command. `outDir` is written `--out-dir` or `--outDir`. */
export interface Flag {
  /** A `list` may be repeated. `limits` is a list of `name=number`. */
  readonly type: 'boolean' | 'string' | 'list' | 'limits';
  /** Its line of help. The choices are added after a colon. */
  readonly description: string;
  /** The help of its `--no-` form, if that is worth showing. */
  readonly negativeDescription?: string;
  /** What the help calls the value. */
  readonly hint?: string;
  readonly choices?: readonly string[];
  /** What holds without the flag, for its help. */
  readonly byDefault?: string;
  readonly short?: string;
}

/** Flags by name, most used first. */
export type Flags = Readonly<Record<string, Flag>>;

/** The generator's inputs and outputs. */
export const FILE_FLAGS = {
  /** Globs of inputs: source modules, JSON Schemas, OpenAPI descriptions or documents. */
  include: {
    type: 'list',
    hint: 'glob',
    description: 'Inputs. Repeat it, or separate globs with commas.',
  },
  /** The folder to write to. Without it, `name.vs.ts` is written beside each input. */
  outDir: {
    type: 'string',
    hint: 'folder',
    description: 'Where to write. Default: name.vs.ts beside each input.',
  },
  /** Globs of files to leave out. */
  exclude: { type: 'list', hint: 'glob', description: 'Files to leave out.' },
  /** What to write. Default `code`. */
  emit: {
    type: 'string',
    hint: 'form',
    description: 'What to write',
    choices: ['code', 'ast', 'json-schema', 'standalone'],
    byDefault: 'code',
  },
  /** The project's formatter to run on the output. Default `auto`. */
  formatter: {
    type: 'string',
    hint: 'name',
    description: 'The formatter',
    choices: ['auto', 'prettier', 'biome', 'deno', 'none'],
    byDefault: 'auto',
  },
} as const;

/** How the generator runs, and what it says. */
export const RUN_FLAGS = {
  /** Generates again on every change, until the result's `close` is called. */
  watch: { type: 'boolean', short: 'w', description: 'Generate again on every change.' },
  /** Writes nothing, and fails if an output is out of date. */
  check: {
    type: 'boolean',
    description: 'Write nothing; list stale files and exit 1 if there are any.',
  },
  /** Writes nothing, and lists what would change. */
  dryRun: { type: 'boolean', description: 'Write nothing; list what would change.' },
  /** Overwrites files that belikto did not generate. An input is never overwritten. */
  force: { type: 'boolean', description: 'Overwrite files that belikto did not generate.' },
  /** Prints only errors. */
  quiet: { type: 'boolean', short: 'q', description: 'Print only what is wrong.' },
  /** Prints a line for every file. */
  verbose: {
    type: 'boolean',
    description: 'Print a line for every file, as does -v beside inputs.',
  },
} as const;

/** How source modules are read. */
export const SOURCE_FLAGS = {
  /**
   * What the schemas of drizzle tables agree with. Default `adapter`, which is drizzle's own.
   * `database` follows the columns' SQL types and the CHECK constraints.
   */
  rules: {
    type: 'string',
    hint: 'source',
    description: "What drizzle tables' schemas agree with",
    choices: ['adapter', 'database'],
    byDefault: 'adapter',
  },
  /** Imports of the sources that must not be loaded, besides `server-only` and the like. */
  stub: {
    type: 'list',
    hint: 'specifier',
    description: 'An import of the sources that must not be loaded.',
  },
  /** A module whose default export is a plain object. Output imports its entries from there. */
  dictionary: {
    type: 'string',
    hint: 'module',
    description: 'A module whose default export holds functions by key.',
  },
} as const;

/** How the data that a schema validates arrives. */
export const DATA_FLAGS = {
  /** Lets schemas also take their data as JSON, a posted form or a query string holds it. */
  coerce: {
    type: 'string',
    hint: 'source',
    description: 'Also take data as it is sent',
    choices: ['json', 'form', 'query'],
  },
} as const;

/** How code is written. */
export const CODE_FLAGS = {
  /** Whether code is TypeScript. Default `true`, and `false` for `cjs`. */
  typescript: {
    type: 'boolean',
    description: 'Write TypeScript. This is the default for esm.',
    negativeDescription: 'Write JavaScript.',
  },
  /** The module system of code. Default `esm`. */
  module: {
    type: 'string',
    hint: 'system',
    description: 'The module system',
    choices: ['esm', 'cjs'],
    byDefault: 'esm',
  },
  /**
   * Writes the values that callbacks close over, such as a factory's argument, into the code as
   * constants. Off by default, since such a value may be a secret from the environment.
   */
  copyClosures: {
    type: 'boolean',
    description: 'Write run-time values that callbacks close over into the code.',
  },
} as const;

/** How JSON Schemas, OpenAPI descriptions and documents are read. */
export const IMPORT_FLAGS = {
  /** Files or globs of JSON Schemas that others refer to by their `$id`. */
  schemas: {
    type: 'list',
    hint: 'glob',
    description: 'JSON Schemas that inputs refer to by their $id.',
  },
  /** The draft of JSON Schemas that have no `$schema`. */
  draft: {
    type: 'string',
    hint: 'draft',
    description: 'For inputs without $schema',
    choices: ['draft-04', 'draft-06', 'draft-07', 'draft-2019-09', 'draft-2020-12', 'openapi-3.0'],
    byDefault: 'draft-2020-12',
  },
  /** `plain` reads JSON Schemas as a Valibot user would write them. Default `exact`. */
  style: {
    type: 'string',
    hint: 'style',
    description: 'The style of the code',
    choices: ['exact', 'plain'],
    byDefault: 'exact, or plain for openapi',
  },
  /** Reads sloppy JSON Schemas and descriptions as meant, with a warning for each guess. */
  lenient: {
    type: 'boolean',
    description: 'Read a sloppy input as it was meant, and warn of each guess.',
  },
  /** Also reads the parameters, bodies and responses of an OpenAPI description's operations. */
  operations: {
    type: 'boolean',
    description: "Also read the parameters, bodies and responses of an API's operations.",
  },
  /** Whether a JSON Schema's `format` is checked. Default `assert`. */
  formats: {
    type: 'string',
    hint: 'mode',
    description: "An input's formats",
    choices: ['assert', 'ignore'],
    byDefault: 'assert',
  },
  /** Whether parsing fills in a JSON Schema's `default`. Default `apply`. */
  defaults: {
    type: 'string',
    hint: 'mode',
    description: "An input's defaults",
    choices: ['apply', 'ignore'],
    byDefault: 'apply',
  },
  /** Bounds on what is read. */
  limits: {
    type: 'limits',
    hint: 'name=n',
    description: 'Bounds on what is read: depth, nodes, size; regex=false.',
  },
} as const;

/** How JSON Schema is written. */
export const JSON_SCHEMA_FLAGS = {
  /** The dialect of JSON Schema output. Default `draft-2020-12`. */
  target: {
    type: 'string',
    hint: 'draft',
    description: 'The dialect',
    choices: ['draft-2020-12', 'draft-07', 'openapi-3.0'],
    byDefault: 'draft-2020-12',
  },
  /** Writes only the JSON Schema that one reader takes. */
  profile: {
    type: 'string',
    hint: 'name',
    description: 'Write only the keywords that this API takes',
    choices: ['openai-strict'],
  },
  /** Whether JSON Schema output describes a schema's input or its output. */
  typeMode: {
    type: 'string',
    hint: 'side',
    description: 'The side of a transformation to describe',
    choices: ['ignore', 'input', 'output'],
    byDefault: 'ignore',
  },
  /** What to do with a rule that JSON Schema cannot express. Default `throw`. */
  errorMode: {
    type: 'string',
    hint: 'mode',
    description: 'Rules that JSON Schema lacks',
    choices: ['throw', 'warn', 'ignore'],
    byDefault: 'throw, or warn with --rules database',
  },
  /** The types of actions that JSON Schema output leaves out, such as `check`. */
  ignoreActions: { type: 'list', hint: 'type', description: 'Actions to leave out.' },
  /** How a date is written in JSON Schema. Default `string`. */
  dateStrategy: {
    type: 'string',
    hint: 'type',
    description: 'The type of a date',
    choices: ['string', 'integer'],
    byDefault: 'string',
  },
  /** How a bigint is written in JSON Schema. Without it, a bigint is refused. */
  bigintStrategy: {
    type: 'string',
    hint: 'type',
    description: 'The type of a bigint',
    choices: ['string', 'integer'],
  },
  /** How `undefined` is written in JSON Schema. Without it, that is refused. */
  undefinedStrategy: {
    type: 'string',
    hint: 'type',
    description: 'The type of undefined',
    choices: ['any', 'null'],
  },
} as const;

/** The flags that are no options of `generate`. A command picks those that it takes. */
export const COMMAND_FLAGS = {
  to: {
    type: 'string',
    hint: 'form',
    description: 'What to convert to',
    choices: ['code', 'ast', 'json-schema', 'standalone'],
  },
  output: {
    type: 'string',
    hint: 'file',
    short: 'o',
    description: 'Write to a file instead of stdout.',
  },
  name: { type: 'string', hint: 'name', description: "The root schema's name in code." },
  definition: {
    type: 'string',
    hint: 'name',
    description: 'Use this named schema or export instead of the root.',
  },
  data: {
    type: 'string',
    hint: 'which',
    description: 'What must still pass',
    choices: ['input', 'stored'],
    byDefault: 'input',
  },
  config: {
    type: 'string',
    hint: 'file',
    description: 'Default: belikto.config.ts, if no input is named. Flags win over it.',
  },
  json: { type: 'boolean', description: 'Print the result as JSON.' },
  help: { type: 'boolean', short: 'h', description: 'Show this help.' },
  version: { type: 'boolean', description: 'Show the version, as does -v alone.' },
} as const;
