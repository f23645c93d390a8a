import { defineConfig } from 'tsup';

const library = {
  index: 'src/index.ts',
  utils: 'src/utils.ts',
  compile: 'src/compile/index.ts',
  openapi: 'src/json-schema/openapi/index.ts',
  compat: 'src/compat/index.ts',
  cli: 'src/cli/index.ts',
};

// Entries share chunks in both formats, so that there is one `BeliktoError` class in each.
const shared = { target: 'es2022', splitting: true, removeNodeProtocol: false };

export default defineConfig([
  {
    ...shared,
    format: 'esm',
    entry: { ...library, bin: 'src/cli/bin.ts', worker: 'src/cli/jobs/worker.ts' },
    dts: { entry: library },
  },
  { ...shared, format: 'cjs', entry: library, shims: true },
]);
