import { basename, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export interface Asset {
  type: string;
  text: string;
}

const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
};

/** Bundles the pages in memory, and gives each file by its address. */
export async function buildPages(): Promise<Map<string, Asset>> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    entryPoints: [
      'public/*',
      ...['admin', 'form', 'answers', 'playground'].map((name) => `pages/${name}.ts`),
    ],
    entryNames: '[name]',
    loader: { '.html': 'copy' },
    outdir: 'memory',
    // Without the paths of tsconfig.json, `belikto` is the built package.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  return new Map(
    outputFiles.map(({ path, text }) => [
      `/${basename(path).replace(/(^admin)?\.html$/, '')}`,
      { text, type: `${TYPES[extname(path)]}; charset=utf-8` },
    ]),
  );
}
