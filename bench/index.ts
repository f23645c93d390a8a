// Runs belikto and its peers in turns, and prints ratios.
// Usage: npm run bench -- [folder of real schemas] [--only part,part] [--match text in a schema's name]
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCoerced } from './coerced.ts';
import { readSamples, type Sample } from './corpus.ts';
import { benchDocuments } from './documents.ts';
import { benchFirstVerdicts, benchVerdicts } from './json-schema.ts';
import { benchMemory } from './memory.ts';
import { benchOrder } from './order.ts';
import { ownSamples } from './own-samples.ts';
import { CONTESTS } from './record-schemas.ts';
import { benchRecords, benchSizes } from './records.ts';
import { benchRules } from './rules.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, match: { type: 'string', default: '' } },
});

const SHARED_SCHEMAS = '../shared/schemastore';

const matching = <TItem extends { name: string }>(items: readonly TItem[]): TItem[] =>
  items.filter(({ name }) => name.includes(values.match));

const corpora = new Map<string, Sample[]>([['own schemas', ownSamples()]]);
const folders = positionals.length ? positionals : [SHARED_SCHEMAS].filter(existsSync);
for (const folder of folders) corpora.set(basename(folder), readSamples(folder));

const onCorpora = (bench: (title: string, samples: Sample[]) => void) => (): void => {
  for (const [title, samples] of corpora)
    if (matching(samples).length) bench(title, matching(samples));
};

const parts: Record<string, () => void> = {
  documents: benchDocuments,
  memory: benchMemory,
  order: benchOrder,
  records: () => benchRecords(matching(CONTESTS)),
  coerced: benchCoerced,
  rules: benchRules,
  sizes: () => benchSizes(matching(CONTESTS)),
  verdicts: onCorpora(benchVerdicts),
  first: onCorpora(benchFirstVerdicts),
};

const chosen = values.only?.split(',') ?? Object.keys(parts);
const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
if (unknown !== undefined)
  throw new Error(`There is no part "${unknown}". Pick from: ${Object.keys(parts).join(', ')}.`);

if (chosen.length === 1) parts[chosen[0] as string]?.();
else {
  console.log(
    `Node ${process.version}, ${cpus()[0]?.model ?? 'unknown processor'}, ${cpus().length} cores`,
  );
  // Each part has a process of its own, as what one leaves in the heap changes the times of the next.
  for (const name of chosen) {
    const args = [
      import.meta.filename,
      ...positionals,
      `--only=${name}`,
      `--match=${values.match}`,
    ];
    execFileSync(process.execPath, [...process.execArgv, ...args], { stdio: 'inherit' });
  }
}
