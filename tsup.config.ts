import { defineConfig } from 'tsup';
import { entries } from './scripts/entries.mjs';
import { foldData } from './scripts/fold-data.mjs';

const library = Object.fromEntries(entries.map(({ name, source }) => [name, source]));

// These are not exported. As an entry, a module gets chunks that hold only what it imports, so a
// browser's bundle takes in no code of other entries that it cannot prove to be free of effects.
const parts = { 'to-valibot': 'src/valibot/to-valibot.ts', rows: 'src/types/row-data.ts' };

// What src imports from devDependencies is bundled, which keeps an install small.
// Entries share chunks in both formats, so that there is one `BeliktoError` class in each.
const shared = {
  target: 'es2022',
  splitting: true,
  removeNodeProtocol: false,
  esbuildPlugins: [foldData],
};

export default defineConfig([
  {
    ...shared,
    format: 'esm',
    entry: { ...library, ...parts, bin: 'src/cli/bin.ts', worker: 'src/cli/jobs/worker.ts' },
  },
  { ...shared, format: 'cjs', entry: library, shims: true },
]);
