import { defineConfig } from 'tsup';
import { entries } from './scripts/entries.mjs';
import { foldData } from './scripts/fold-data.mjs';

const library = Object.fromEntries(entries.map(({ name, source }) => [name, source]));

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
    entry: { ...library, bin: 'src/cli/bin.ts', worker: 'src/cli/jobs/worker.ts' },
  },
  { ...shared, format: 'cjs', entry: library, shims: true },
]);
