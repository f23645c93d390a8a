import type { Arguments } from '../arguments.ts';
import { COMMAND_FLAGS, RUN_FLAGS } from '../flags.ts';
import { needingNativePackages } from '../load-generator.ts';
import type { FlagValues } from '../options.ts';
import { CODE, CONFIG, DATA, GENERATOR_TOPICS, IMPORT, JSON_SCHEMA, SOURCES } from '../topics.ts';
import { type Command, type CommandRow, createCommand } from './define.ts';

const { to, output, name, definition, data, json } = COMMAND_FLAGS;
const { force, quiet } = RUN_FLAGS;
const verbose = {
  type: 'boolean',
  description: 'List every warning, not only the first of each kind.',
} as const;

const SCHEMA = 'A file, - for stdin, or JSON written in place.';

async function convert(args: Arguments): Promise<boolean> {
  return (await import('./convert.ts')).runConvert(args);
}

/** `convert` with other defaults, and stdin as the default input. */
function convertWith(defaults: FlagValues): CommandRow['run'] {
  return ({ flags, positionals }) =>
    convert({
      flags: { ...defaults, ...flags },
      positionals: positionals.length ? positionals : ['-'],
    });
}

const ROWS: Record<string, CommandRow> = {
  init: {
    description: "Find the project's schemas, and write belikto.config.ts with the best settings.",
    positionals: {},
    topics: [
      {
        heading: 'Setting up',
        flags: { dryRun: { type: 'boolean', description: 'Write nothing; print the config.' } },
      },
    ],
    examples: ['--dry-run'],
    run: async (args) => (await needingNativePackages(import('../init/init.ts'))).runInit(args),
  },
  convert: {
    description: 'Convert a document, JSON Schema, OpenAPI description or source module.',
    positionals: { input: SCHEMA },
    topics: [
      { heading: 'Converting', flags: { to, output, name, definition, force, verbose } },
      DATA,
      CODE,
      IMPORT,
      JSON_SCHEMA,
      SOURCES,
    ],
    examples: [
      'user.schema.json --to code --name User -o src/user.ts',
      'src/user.ts --to json-schema --target draft-07',
    ],
    run: convert,
  },
  tojson: {
    description: 'Short for convert - --to json-schema.',
    positionals: { input: SCHEMA },
    topics: [
      { heading: 'Converting', flags: { output, definition, force } },
      DATA,
      JSON_SCHEMA,
      IMPORT,
      SOURCES,
    ],
    examples: ['< document.json'],
    run: convertWith({ to: 'json-schema' }),
  },
  tocode: {
    description: 'Short for convert - --to code.',
    positionals: { input: SCHEMA },
    topics: [
      { heading: 'Converting', flags: { output, name, definition, force } },
      DATA,
      CODE,
      IMPORT,
      SOURCES,
    ],
    examples: ['< document.json'],
    run: convertWith({ to: 'code' }),
  },
  openapi: {
    description: 'Write Valibot code for the schemas and operations of an API description.',
    positionals: { input: 'An OpenAPI 3 or Swagger 2 file, or - for stdin.' },
    whenMissing: 'openapi needs a description: belikto openapi api.yaml -o src/api.ts.',
    topics: [
      { heading: 'Converting', flags: { output, definition, force, verbose } },
      CODE,
      { ...IMPORT, heading: 'Reading (--lenient and --operations are on; --no-… turns them off)' },
    ],
    examples: ['api.yaml -o src/api.ts', 'api.yaml --definition AddNoteBody --no-lenient'],
    run: convertWith({ to: 'code', operations: true, lenient: true, style: 'plain' }),
  },
  validate: {
    description: 'Check JSON, JSON Lines or YAML data against a schema.',
    positionals: { schema: SCHEMA, 'data…': 'Files, folders, globs, - for stdin, or JSON.' },
    whenMissing:
      'validate needs a schema and data: belikto validate schema.json data.json. Use - for stdin.',
    topics: [{ heading: 'Validating', flags: { definition, json, quiet } }, DATA, IMPORT, SOURCES],
    examples: [
      "config.schema.json 'configs/*.yaml'",
      'src/db/schema.ts rows.jsonl --definition usersInsert',
    ],
    run: async (args) => (await import('./validate.ts')).runValidate(args),
  },
  diff: {
    description: 'List changes; exit 1 unless all that was accepted before still is.',
    positionals: { before: SCHEMA, after: 'The schema that replaces it.' },
    whenMissing: 'diff needs two schemas: belikto diff <before> <after>.',
    topics: [{ heading: 'Comparing', flags: { data, definition, json } }, IMPORT, SOURCES],
    examples: ['form.v1.json form.v2.json', 'form.v1.json form.v2.json --data stored'],
    run: async (args) => (await import('./diff.ts')).runDiff(args),
  },
};

/** The commands by name. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries(ROWS).map(([word, row]) => [word, createCommand(`belikto ${word}`, row)]),
);

/** What runs when no command is named. */
export const GENERATOR: Command = createCommand('belikto', {
  description:
    'Generate Valibot schemas from drizzle tables, schema exports, JSON Schema and OpenAPI.',
  positionals: { 'files…': 'Files, folders or globs to generate from.' },
  topics: [CONFIG, ...GENERATOR_TOPICS],
  firstSteps: [
    'belikto init                          Find your schemas, and write belikto.config.ts.',
    'belikto                               Run that. Add --watch as you work, or --check in CI.',
    'belikto schema.ts --rules database    Without a config: schemas that agree with the database.',
    'belikto openapi api.yaml -o api.ts    Without a config: code for an API description.',
  ],
  examples: [
    "--include 'src/db/schema/*.ts' --outDir src/generated/db --rules database --coerce json",
    "--include 'schemas/*.json' --outDir src/generated --check",
  ],
  run: async (args) => (await import('./generate.ts')).runGenerate(args),
});
