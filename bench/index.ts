// Runs belikto and its peers in turns, in one process, and prints ratios.
// Usage: npm run bench -- [folder of real schemas] [--only documents,memory,records,rules,sizes,verdicts,first]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { readSamples, type Sample } from './corpus.ts';
import { benchDocuments } from './documents.ts';
import { benchFirstVerdicts, benchVerdicts } from './json-schema.ts';
import { benchMemory } from './memory.ts';
import { ownSamples } from './own-samples.ts';
import { benchRecords, benchSizes } from './records.ts';
import { benchRules } from './rules.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' } },
});

const corpora = new Map<string, Sample[]>([['own schemas', ownSamples()]]);
for (const folder of positionals) corpora.set(folder, readSamples(folder));

const onCorpora = (bench: (title: string, samples: Sample[]) => void) => (): void => {
  for (const [title, samples] of corpora) bench(title, samples);
};

// Documents come first: after the large one of `memory`, the engine allocates their parts differently.
const parts: Record<string, () => void> = {
  documents: benchDocuments,
  memory: benchMemory,
  records: benchRecords,
  rules: benchRules,
  sizes: benchSizes,
  verdicts: onCorpora(benchVerdicts),
  first: onCorpora(benchFirstVerdicts),
};

const chosen = values.only?.split(',') ?? Object.keys(parts);
const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
if (unknown !== undefined)
  throw new Error(`There is no part "${unknown}". Pick from: ${Object.keys(parts).join(', ')}.`);

console.log(
  `Node ${process.version}, ${cpus()[0]?.model ?? 'unknown processor'}, ${cpus().length} cores`,
);
for (const name of chosen) parts[name]?.();
