import { join, resolve } from 'node:path';
import process from 'node:process';
import { isIdentifierName, toIdentifierName } from '../../codegen/identifiers.ts';
import { describe } from '../../document/errors.ts';
import { displayPath, realPath, workingFolder } from '../../generator/paths.ts';
import { aboutFile } from '../../generator/place.ts';
import type { Arguments } from '../arguments.ts';
import { COMMAND_FLAGS } from '../flags.ts';
import { noticeFor } from '../header.ts';
import type { FlagValues } from '../options.ts';
import { PRINTERS, type PrintSettings, withNotice } from '../print.ts';
import { argumentInput } from '../read/input.ts';
import { openSchema } from '../read/schema.ts';
import { note, oneOf, print } from '../terminal.ts';
import { UsageError } from '../usage-error.ts';

/** `belikto convert <input> --to <form>`. */
export async function runConvert({ flags, positionals }: Arguments): Promise<boolean> {
  const { to: form, name, force } = flags;
  if (!form) throw new UsageError(`convert needs --to, with ${oneOf(COMMAND_FLAGS.to.choices)}.`);
  if (name !== undefined && !isIdentifierName(name)) {
    throw new UsageError(`--name takes an identifier such as UserSchema, not ${describe(name)}.`);
  }
  const cwd = workingFolder();
  const input = argumentInput(onlyInput(positionals), cwd);
  const file = flags.output && flags.output !== '-' ? resolve(cwd, flags.output) : undefined;
  const settings = { ...flags, ...kindOfModule(flags), cwd };
  const schema = await openSchema(input, settings);

  const isCode = form === 'code' || form === 'standalone';
  const destination = {
    // Code on stdout gets imports that are right for the current folder.
    output: file ?? join(cwd, settings.typescript ? 'stdout.ts' : 'stdout.js'),
    name: name ?? (flags.definition && toIdentifierName(flags.definition)),
    // JSON on stdout is left plain, for the next command in a pipe.
    notice: isCode || file ? noticeFor() : undefined,
    onWarning: (warning: string) => note(`warning: ${input.name}: ${warning}`),
  };
  const text = await aboutFile(input.name, () => {
    if (form === 'code' && schema.toCode)
      return withNotice(schema.toCode({ ...settings, ...destination }), destination.notice);
    const document = schema.toDocument(form === 'json-schema' ? { callbacks: 'name' } : undefined);
    return PRINTERS[form](document, settings, destination);
  });
  for (const warning of schema.warnings) note(`warning: ${warning}`);

  if (!file) {
    await print(text);
    return true;
  }
  const { writeOutput } = await import('../write.ts');
  const read = flags.dictionary
    ? [...schema.dependencies, resolve(cwd, flags.dictionary)]
    : schema.dependencies;
  const inputs = new Set(read.map(realPath));
  const written = writeOutput(file, text, { cwd, inputs, force });
  note(`${written ? 'written' : 'unchanged'} ${displayPath(file, cwd)}`);
  return true;
}

function onlyInput([first, ...others]: readonly string[]): string {
  if (others.length) {
    throw new UsageError(
      `convert takes one input, but got ${others.length + 1}. Write to a file with -o <file>, or convert many with belikto --include <glob>.`,
    );
  }
  if (first !== undefined) return first;
  if (!process.stdin.isTTY) return '-';
  throw new UsageError('convert needs an input: a file, - for stdin, or JSON.');
}

/** What the flags leave open, the ending of the output file decides. */
function kindOfModule(flags: FlagValues): Pick<PrintSettings, 'module' | 'typescript'> {
  const [, system, language] = /\.([cm]?)([jt])s$/.exec(flags.output ?? '') ?? [];
  const module = flags.module ?? (system === 'c' ? 'cjs' : 'esm');
  const typescript = flags.typescript ?? (language ? language === 't' : module === 'esm');
  if ((system && (system === 'c') !== (module === 'cjs')) || (typescript && language === 'j')) {
    throw new UsageError(
      `${flags.output} could not be loaded as ${typescript ? 'TypeScript' : 'JavaScript'} for ${module}. Change its ending, or let the ending decide.`,
    );
  }
  return { module, typescript };
}
