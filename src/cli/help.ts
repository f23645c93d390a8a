import { stripVTControlCharacters } from 'node:util';
import { type CommandDef, renderUsage } from 'citty';
import type { Command } from './commands/define.ts';

/**
 * The help of a command: citty's, with a heading above each topic's flags, and examples.
 * `title` is how the command is called. The help of `others` follows it.
 */
export async function helpFor(
  title: string,
  { definition, topics, examples, firstSteps }: Command,
  others?: CommandDef,
): Promise<string> {
  const lines = await usageLines(definition);
  for (const [index, { heading, flags }] of topics.entries()) {
    const [first] = Object.values(flags);
    const start = lines.findIndex((line) => first && line.includes(`  ${first.description}`));
    lines.splice(start, 0, ...(index ? [''] : []), `  ${heading}`);
  }
  if (firstSteps)
    lines.splice(1, 0, '', 'GET STARTED', '', ...firstSteps.map((step) => `  ${step}`));
  lines.push('', 'EXAMPLES', '', ...examples.map((example) => `  ${title} ${example}`));
  if (others) lines.push('', ...(await usageLines(others)));
  return `${lines.join('\n')}\n`;
}

/** citty colours its text even for a pipe, and pads its last column. */
async function usageLines(definition: CommandDef): Promise<string[]> {
  const usage = stripVTControlCharacters(await renderUsage(definition)).trimEnd();
  return usage.split('\n').map((line) => line.trimEnd());
}
