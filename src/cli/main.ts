import { existsSync } from 'node:fs';
import { defineCommand, runCommand } from 'citty';
import manifest from '../../package.json' with { type: 'json' };
import { BeliktoError } from '../document/errors.ts';
import { workingFolder } from '../generator/paths.ts';
import { parseArguments } from './arguments.ts';
import { CommandFailure } from './commands/define.ts';
import { COMMANDS, GENERATOR } from './commands/table.ts';
import { findConfig } from './config/find-config.ts';
import { helpFor } from './help.ts';
import { reportError } from './report-error.ts';
import { note, oneOf, print } from './terminal.ts';
import { didYouMean, UsageError } from './usage-error.ts';

/** The generator stands beside this, as citty would take its first file for a subcommand. */
const NAMED_COMMANDS = defineCommand({
  meta: { name: 'belikto', description: 'Set up a project, or work on one schema.' },
  subCommands: Object.fromEntries(
    [...COMMANDS].map(([name, { definition }]) => [name, definition]),
  ),
});

/**
 * Runs a command line, and resolves to its exit code. It stands in for citty's `runMain`, which
 * exits with 1 for wrong usage too, and then prints the help to stdout.
 */
export async function main(rawArgs: string[]): Promise<0 | 1 | 2> {
  const [first = '', ...rest] = rawArgs;
  if (first === 'help') return main([...rest, '--help']);
  const named = COMMANDS.get(first);
  const command = named ?? GENERATOR;
  const title = named ? `belikto ${first}` : 'belikto';
  const help = (): Promise<string> => helpFor(title, command, named ? undefined : NAMED_COMMANDS);
  try {
    if (!rawArgs.length && !findConfig(workingFolder())) {
      note((await help()).trimEnd());
      return 2;
    }

    if (!named) checkNoMistypedCommand(first);
    const { flags, positionals } = parseArguments(named ? rest : rawArgs, command.flags);
    if (!named) checkNoLateCommand(positionals);
    if (flags.help || flags.version) {
      await print(flags.help ? await help() : `${manifest.version}\n`);
      return 0;
    }
    if (command.whenMissing && positionals.length < Object.keys(command.positionals).length)
      throw new UsageError(command.whenMissing);

    await runCommand(named ? NAMED_COMMANDS : GENERATOR.definition, { rawArgs });
    return 0;
  } catch (error) {
    if (error instanceof CommandFailure) return 1;
    if (!(error instanceof BeliktoError)) throw error;
    reportError(error);
    if (!(error instanceof UsageError)) return 1;
    note(`Run ${title} --help to see the options.`);
    return 2;
  }
}

function checkNoLateCommand(positionals: readonly string[]): void {
  const late = positionals.find((word) => COMMANDS.has(word) && !existsSync(word));
  if (late) throw new UsageError(`The command comes first: belikto ${late} [options].`);
}

/** A bare word that names no file was meant as a command. */
function checkNoMistypedCommand(word: string): void {
  if (!/^[a-z][\w-]*$/i.test(word) || existsSync(word)) return;
  const commands = [...COMMANDS.keys()];
  const remedy =
    didYouMean(word, commands) ||
    ` Use ${oneOf(commands)}. The generator needs no command: belikto --include <glob>.`;
  throw new UsageError(`"${word}" is neither a command nor a file.${remedy}`);
}
