import { type ArgDef, type CommandDef, defineCommand } from 'citty';
import { type Arguments, parseArguments } from '../arguments.ts';
import type { Flag, Flags } from '../flags.ts';
import { oneOf } from '../terminal.ts';
import { flagsOf, HELP, kebabCase, type Topic } from '../topics.ts';

/** A row of the table of commands. */
export interface CommandRow {
  readonly description: string;
  /** The help of each positional argument, in order. A name that ends in `…` may be repeated. */
  readonly positionals: Readonly<Record<string, string>>;
  /** What is said if a positional argument is missing. Without it, they are optional. */
  readonly whenMissing?: string;
  readonly topics: readonly Topic[];
  readonly examples: readonly string[];
  /** What a newcomer should run, which the help starts with. */
  readonly firstSteps?: readonly string[];
  /** Loads the command's code and runs it. Resolves to whether it succeeded. */
  run(args: Arguments): Promise<boolean>;
}

/** A command, with its definition for citty. */
export interface Command extends CommandRow {
  readonly flags: Flags;
  readonly definition: CommandDef;
}

/** Ends a command that has already said what failed. citty drops what a subcommand returns. */
export class CommandFailure extends Error {}

/** Defines a command. `title` is how it is called: `belikto convert`. */
export function createCommand(title: string, row: CommandRow): Command {
  const topics = [...row.topics, HELP];
  const flags = flagsOf(topics);
  const required = row.whenMissing !== undefined;
  const definition = defineCommand({
    meta: { name: title, description: row.description },
    args: Object.fromEntries([
      ...Object.entries(row.positionals).map(([name, description]): [string, ArgDef] => [
        name,
        { type: 'positional', description, required },
      ]),
      ...Object.entries(flags).map(([name, flag]): [string, ArgDef] => [
        kebabCase(name),
        toArgDef(flag),
      ]),
    ]),
    async run({ rawArgs }) {
      const { flags: given, positionals } = parseArguments(rawArgs, flags);
      const { help: _help, version: _version, ...options } = given;
      if (!(await row.run({ flags: options, positionals }))) throw new CommandFailure();
    },
  });
  return { ...row, topics, flags, definition };
}

function toArgDef(flag: Flag): ArgDef {
  const { type, description, negativeDescription, hint, choices, byDefault, short } = flag;
  if (type === 'boolean') return { type, description, negativeDescription, alias: short };
  const usual = byDefault ? ` Default: ${byDefault}.` : '';
  return {
    type: 'string',
    // citty's `enum` would put the choices in the first column, and push the others off the screen.
    description: choices ? `${description}: ${oneOf(choices)}.${usual}` : description,
    alias: short,
    valueHint: hint,
  };
}
