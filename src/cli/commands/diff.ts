import { diff } from '../../diff/index.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { workingFolder } from '../../generator/paths.ts';
import { aboutFile } from '../../generator/place.ts';
import type { Arguments } from '../arguments.ts';
import { printJson } from '../print.ts';
import { argumentInput } from '../read/input.ts';
import { openSchema } from '../read/schema.ts';
import { note, print, printable } from '../terminal.ts';
import { checkOneStdin, UsageError } from '../usage-error.ts';

const MEANINGS = {
  input: {
    yes: 'everything that was accepted before still is',
    no: 'some data that was accepted before is now rejected',
    unknown: 'some data that was accepted before may now be rejected',
  },
  stored: {
    yes: 'the edit breaks nothing that was stored',
    no: 'some data that may have been stored now fails',
    unknown: 'some stored data may now fail',
  },
};

/** `belikto diff <before> <after>`. */
export async function runDiff({ flags, positionals }: Arguments): Promise<boolean> {
  const [before, after, ...others] = positionals as [string, string, ...string[]];
  if (others.length) {
    throw new UsageError(`diff takes two schemas, but got ${positionals.length}.`);
  }
  checkOneStdin(positionals);
  const cwd = workingFolder();
  const read = async (argument: string): Promise<SerializedSchema> => {
    const input = argumentInput(argument, cwd);
    const schema = await openSchema(input, { ...flags, cwd });
    const document = await aboutFile(input.name, () => schema.toDocument({ callbacks: 'name' }));
    for (const warning of schema.warnings) note(`warning: ${warning}`);
    return document;
  };
  const { data = 'input' } = flags;
  const result = diff(await read(before), await read(after), { limits: flags.limits, data });
  const lines = result.changes.map(({ message }) => `${message}\n`);
  const verdict = `compatible: ${result.compatible} (${MEANINGS[data][result.compatible]})\n`;
  await print(
    flags.json ? printJson(result) : printable((lines.join('') || 'No changes.\n') + verdict),
  );
  return result.compatible === 'yes';
}
