import {
  CODE_FLAGS,
  COMMAND_FLAGS,
  DATA_FLAGS,
  FILE_FLAGS,
  type Flags,
  IMPORT_FLAGS,
  JSON_SCHEMA_FLAGS,
  RUN_FLAGS,
  SOURCE_FLAGS,
} from './flags.ts';

/** Flags that stand under one heading of the help. */
export interface Topic {
  readonly heading: string;
  readonly flags: Flags;
}

const FILES: Topic = { heading: 'Inputs and outputs', flags: FILE_FLAGS };
export const CONFIG: Topic = {
  heading: 'The config file',
  flags: { config: COMMAND_FLAGS.config },
};
const RUNNING: Topic = { heading: 'Running', flags: RUN_FLAGS };
export const SOURCES: Topic = { heading: 'Reading source modules', flags: SOURCE_FLAGS };
export const DATA: Topic = { heading: 'Reading data', flags: DATA_FLAGS };
export const CODE: Topic = { heading: 'Writing code', flags: CODE_FLAGS };
export const IMPORT: Topic = { heading: 'Reading JSON Schema and OpenAPI', flags: IMPORT_FLAGS };
export const JSON_SCHEMA: Topic = { heading: 'Writing JSON Schema', flags: JSON_SCHEMA_FLAGS };
export const HELP: Topic = {
  heading: 'Help',
  flags: { help: COMMAND_FLAGS.help, version: COMMAND_FLAGS.version },
};

/** The generator's topics, most used first. */
export const GENERATOR_TOPICS: readonly Topic[] = [
  FILES,
  RUNNING,
  SOURCES,
  DATA,
  CODE,
  IMPORT,
  JSON_SCHEMA,
];

/** The flags of several topics together. */
export function flagsOf(topics: readonly Topic[]): Flags {
  return Object.fromEntries(topics.flatMap(({ flags }) => Object.entries(flags)));
}

/** How a flag's name is written: `outDir` as `out-dir`. */
export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
