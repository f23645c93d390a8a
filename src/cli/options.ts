import type { Limits } from '../document/limits.ts';
import type {
  CODE_FLAGS,
  COMMAND_FLAGS,
  DATA_FLAGS,
  FILE_FLAGS,
  Flag,
  Flags,
  IMPORT_FLAGS,
  JSON_SCHEMA_FLAGS,
  RUN_FLAGS,
  SOURCE_FLAGS,
} from './flags.ts';

/** The values that a flag takes. */
export type Choice<F extends { readonly choices: readonly string[] }> = F['choices'][number];

type ValueOf<F extends Flag> = F extends { readonly choices: readonly string[] }
  ? Choice<F>
  : {
      boolean: boolean;
      string: string;
      list: string | readonly string[];
      limits: Limits;
    }[F['type']];

/** An option for each flag. It keeps the comment of the flag's row. */
type OptionsFor<Group extends Flags> = { -readonly [Name in keyof Group]?: ValueOf<Group[Name]> };

/** How schemas are read. */
export interface InputOptions
  extends OptionsFor<typeof SOURCE_FLAGS>,
    OptionsFor<typeof DATA_FLAGS>,
    OptionsFor<typeof IMPORT_FLAGS> {
  /** The folder that relative paths start from. Default: the current one. */
  cwd?: string;
}

/** How schemas are written. */
export interface PrintOptions
  extends OptionsFor<typeof CODE_FLAGS>,
    OptionsFor<typeof JSON_SCHEMA_FLAGS> {}

/** The options of `generate`. Each has a flag of the same name, apart from `files` and `cwd`. */
export interface GenerateOptions
  extends InputOptions,
    PrintOptions,
    OptionsFor<typeof FILE_FLAGS>,
    OptionsFor<typeof RUN_FLAGS> {
  /** Input files, folders or globs. Commas are not separators here. */
  files?: string | readonly string[];
}

/** The flags that were given to a command. */
export type FlagValues = Omit<GenerateOptions, 'files' | 'cwd'> & OptionsFor<typeof COMMAND_FLAGS>;

/** An option that takes one value or several, as a list. */
export function listOf(option: string | readonly string[] | undefined): readonly string[] {
  return typeof option === 'string' ? [option] : (option ?? []);
}
