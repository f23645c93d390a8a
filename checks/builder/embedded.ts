import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { reads } from './user.ts';

const inFramework = (name) => async (user) => {
  const { page, press } = user;
  const code = page.locator('#code');
  await page.goto(user.url + name);
  const palette = await page.locator('.sidebar').innerText();
  assert.ok(palette.includes('Number') && !palette.includes('Email'));
  await user.add('Number', 'Guests');
  await reads(code, /name:v\.string\(\),guests:v\.optional\(v\.pipe\(v\.number/);
  // The page has handed each document back, and that has cost no step of undo.
  await press('Undo');
  await reads(code, /v\.title\("Number"\)/);
  await press('Discard');
  await user.card('Number').waitFor({ state: 'detached' });
  await user.card('Name').waitFor();
};

export const embedded = {
  'it is a controlled element in React': inFramework('react'),
  'it is a controlled element in Vue': inFramework('vue'),

  async 'it takes properties that were set before it was defined, and survives a move'(user) {
    await user.add('Text', 'Early');
    await user.builder.evaluate((element) => {
      const early = document.implementation.createHTMLDocument().createElement('belikto-builder');
      early.document = element.document;
      element.replaceWith(early);
      early.parentNode.append(early);
    });
    await user.add('Text', 'Late');
    await reads(user.pane, /Early\s+Late/);
  },

  'what only developers use is left out of its first download'({ project }) {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents: "import 'belikto/builder';", resolveDir: project },
      absWorkingDir: project,
      ...{ outdir: 'out', format: 'esm', splitting: true, bundle: true, minify: true },
      ...{ write: false, metafile: true },
    });
    const first = new Set(['out/stdin.js']);
    for (const name of first) {
      const { imports } = metafile.outputs[name];
      for (const { kind, path } of imports) if (kind !== 'dynamic-import') first.add(path);
    }
    const sizeOf = (files) => gzipSync(files.map(({ text }) => text).join('')).length;
    const atFirst = sizeOf(outputFiles.filter(({ path }) => first.has(relative(project, path))));
    console.log(`        ${atFirst} of ${sizeOf(outputFiles)} bytes gzipped, with Valibot`);
    assert.ok(atFirst < sizeOf(outputFiles) * 0.75);
  },

  'its types fit React and a plain page'({ project }) {
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    const flags =
      '--strict --noEmit --skipLibCheck --jsx react-jsx --module preserve --target es2022 --types react';
    execFileSync(process.execPath, [tsc, ...flags.split(' '), 'react.tsx', 'plain.ts'], {
      cwd: project,
      encoding: 'utf8',
    });
  },

  'it loads without a DOM, and is in no other bundle'({ project }) {
    assert.equal(
      typeof createRequire(join(project, 'index.js'))('belikto/builder').BeliktoBuilder,
      'function',
    );
    const bundle = (entry) =>
      buildSync({
        stdin: { contents: `export * from 'belikto${entry.slice(1)}';`, resolveDir: project },
        external: [...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })],
        platform: 'node',
        format: 'esm',
        bundle: true,
        write: false,
      }).outputFiles[0].text;
    const entries = Object.keys(manifest.exports).filter((entry) => manifest.exports[entry].import);
    assert.deepEqual(
      entries.filter((entry) =>
        /adoptedStyleSheets|ownerSVGElement|createElementNS/.test(bundle(entry)),
      ),
      ['./builder'],
    );
  },
};
