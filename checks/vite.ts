// Uses the packed package's plugin in a real project, with each major version of Vite and Chromium.
// With versions as arguments, it tries only those.
import assert from 'node:assert/strict';
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { eventually, launchChromium } from '../test/support/browser.ts';
import { project, root, run, scratch, tarball, tool } from '../test/support/installs.ts';

const versions = process.argv.length > 2 ? process.argv.slice(2) : ['6', '7', '8'];
const OUTPUT = 'src/generated/db/schema.ts';

const table = (column) => `import { pgTable, varchar } from 'drizzle-orm/pg-core';
export const users = pgTable('users', { name: ${column}.notNull() });`;
const ofLength = (length) => table(`varchar({ length: ${length} })`);

const folder = project('vite', [tarball(), 'valibot', 'drizzle-orm@0.45', 'drizzle-valibot@0.4']);
const write = (name, text) => writeFileSync(join(folder, name), text);
const setTable = (text) => write('src/db/schema.ts', text);
const VITE = 'node_modules/vite/bin/vite.js';

function build(...flags) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [VITE, 'build', ...flags], {
    cwd: folder,
    encoding: 'utf8',
  });
  return { status, log: stdout + stderr };
}

function checkBuild() {
  setTable(ofLength(7331));
  const { status, log } = build('--app');
  assert.equal(status, 0, log);
  assert.ok(existsSync(join(folder, 'dist/server/main.js')));
  assert.equal(log.match(/\[belikto\] 3 schemas/g)?.length, 1, log);
  const assets = join(folder, 'dist/client/assets');
  const bundle = readdirSync(assets)
    .map((name) => readFileSync(join(assets, name), 'utf8'))
    .join('');
  assert.match(bundle, /7331/);
  assert.doesNotMatch(bundle, /drizzle|belikto/i);

  setTable(table('missing()'));
  const failed = build();
  assert.equal(failed.status, 1);
  assert.match(failed.log, /src\/db\/schema\.ts:2: ReferenceError: missing is not defined/);
}

/** Starts the development server in a process of its own, which has to end once that is closed. */
async function startServer() {
  const server = fork('serve.mjs', { cwd: folder, execArgv: [] });
  const exit = once(server, 'exit');
  const [url] = await Promise.race([once(server, 'message'), exit]);
  return { server, url, exit };
}

async function checkServer(page) {
  const shows = (text) => eventually(async () => assert.equal(await page.textContent('p'), text));
  const overlay = page.locator('vite-error-overlay');
  const fails = (text) => overlay.getByText(text).first().waitFor();
  const isMended = () => overlay.waitFor({ state: 'detached' });

  // The server starts though nothing can be generated, and so the page's import has no file.
  rmSync(join(folder, OUTPUT));
  const { server, url, exit } = await startServer();
  try {
    await page.goto(url);
    await overlay.waitFor({ state: 'attached' });
    setTable(ofLength(3));
    await shows('invalid');
    await isMended();

    setTable(ofLength(9));
    await shows('valid');

    setTable(table('missing()'));
    await fails('src/db/schema.ts:2: ReferenceError');
    await page.reload();
    await fails('src/db/schema.ts:2: ReferenceError');
    // The output is as it was, so only the plugin can close the overlay.
    setTable(ofLength(9));
    await isMended();

    const config = readFileSync(join(folder, 'belikto.config.ts'), 'utf8');
    write('belikto.config.ts', config.replace('outDir:', 'outdir:'));
    await fails('Did you mean outDir?');
    write('belikto.config.ts', config);
    await isMended();

    // An open page would reload itself at the same time.
    await page.goto('about:blank');
    server.send('restart');
    const [newUrl] = await once(server, 'message');
    await page.goto(newUrl);
    setTable(ofLength(2));
    await shows('invalid');

    server.send('close');
    await eventually(() => assert.equal(server.exitCode, 0));
  } finally {
    server.kill();
    await exit;
  }
}

for (const name of ['src', 'adopted']) rmSync(join(folder, name), { recursive: true });
cpSync(join(root, 'checks/vite'), folder, { recursive: true });
mkdirSync(join(folder, 'src/db'));
setTable(ofLength(1));
run(folder, process.execPath, ['node_modules/belikto/dist/bin.js', 'init']);

const browser = await launchChromium();
try {
  for (const version of versions) {
    run(folder, 'npm', ['install', '--ignore-scripts', `vite@${version}`]);
    const strict = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
    run(folder, tool('tsc'), [...strict, 'vite.config.ts', 'belikto.config.ts']);
    checkBuild();
    const page = await browser.newPage();
    await checkServer(page);
    await page.close();
    console.log(`ok: Vite ${version}`);
  }
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
