import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';

const POLICY =
  "default-src 'none'; script-src 'self'; img-src data:; require-trusted-types-for 'script'";

/** A project with the pages, the packed package, and the frameworks that this checkout has. */
export function unpack(tarball, scratch) {
  const project = join(scratch, 'app');
  const belikto = join(project, 'node_modules/belikto');
  mkdirSync(belikto, { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '-C', belikto, '--strip-components=1']);
  for (const name of ['valibot', 'react', 'react-dom', 'vue', '@types']) {
    const installed = resolve(import.meta.dirname, '../../node_modules', name);
    symlinkSync(installed, join(project, 'node_modules', name));
  }
  cpSync(join(import.meta.dirname, 'pages'), project, { recursive: true });
  return project;
}

/** Serves a production bundle of each page, under a policy that allows nothing but its script. */
export async function servePages(project, options = {}) {
  const { outputFiles } = buildSync({
    absWorkingDir: project,
    entryPoints: ['plain.ts', 'react.tsx', 'vue.ts'],
    outdir: 'memory',
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
    format: 'esm',
    splitting: true,
    bundle: true,
    minify: true,
    write: false,
    logOverride: { 'ignored-bare-import': 'error' },
    ...options,
  });
  const scripts = new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
  const server = createServer(({ url }, response) => {
    const script = scripts.get(url);
    const type = script ? 'text/javascript' : 'text/html';
    response.writeHead(200, {
      'Content-Type': `${type}; charset=utf-8`,
      'Content-Security-Policy': POLICY,
    });
    response.end(
      script ??
        `<!doctype html><html lang="en"><title>Page</title><link rel="icon" href="data:,">
        <meta name="viewport" content="width=device-width"><main><h1>Page</h1><div id="app"></div></main>
        <script type="module" src="/${url.slice(1).replace(/\W/g, '') || 'plain'}.js"></script>`,
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
