// Follows each guide word for word, in an empty folder outside the checkout: it writes the guide's
// files, runs its commands and compares what they print. Only two things are replaced: belikto by
// the packed package, and the ports by free ones. With names as arguments, it follows only those.
// TARBALL may name a package that is packed already.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { globSync } from 'tinyglobby';
import { launchChromium } from '../test/support/browser.ts';
import { scratch, tarball } from '../test/support/installs.ts';
import { blocksOf, commandsOf, guides, read } from '../test/support/manual.ts';

const env = {
  ...process.env,
  TARBALL: process.env.TARBALL ?? tarball(),
  NO_COLOR: '1',
  no_proxy: `127.0.0.1,${process.env.no_proxy ?? ''}`,
  npm_config_ignore_scripts: 'true',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

async function shell(cwd, command) {
  const packed = command.replace(/^(npm install.*) belikto\b/, '$1 "$TARBALL"');
  const args = ['-o', 'pipefail', '-c', packed];
  return (await promisify(execFile)('bash', args, { cwd, env })).stdout.trim();
}

const servers = [];
const stopServers = () => {
  for (const { pid, exitCode } of servers.splice(0)) if (exitCode === null) process.kill(-pid);
};
process.once('exit', stopServers);
process.once('SIGINT', () => process.exit(130));

/** Starts a command that keeps running, and waits until it names one of the ports. */
async function start(cwd, command, ports) {
  // In a group of its own, so that the processes below npx can be ended with it.
  const server = spawn('bash', ['-c', command], { cwd, env, detached: true });
  servers.push(server);
  let log = '';
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      log += chunk;
      if (ports.some((port) => log.includes(port))) resolve(undefined);
    });
    server.stderr.pipe(process.stderr);
    server.once('exit', () => reject(new Error(`${command} has ended:\n${log}`)));
    setTimeout(reject, 120_000, new Error(`${command} names no port:\n${log}`)).unref();
  });
}

async function freePorts(count) {
  const holders = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(holders.map((holder) => once(holder, 'listening')));
  const ports = holders.map((holder) => `${holder.address().port}`);
  await Promise.all(holders.map((holder) => once(holder.close(), 'close')));
  return ports;
}

async function inBrowser(url, act) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    const submit = async (values) => {
      for (const [label, value] of Object.entries(values))
        await page.getByLabel(new RegExp(`^${label}`)).fill(value);
      await page.getByRole('button').click();
    };
    await act({ page, submit, says: (text) => page.getByText(text).waitFor() });
  } finally {
    await browser.close();
  }
}

/** What a guide asks for in prose. */
const byHand = {
  async drizzle(folder, { vite }) {
    await inBrowser(`http://127.0.0.1:${vite}`, async ({ page, submit, says }) => {
      const booking = { Name: 'Ada', Guests: '6', Arrival: '2030-05-03', Departure: '2030-05-05' };
      await submit({ ...booking, Departure: '2030-05-01' });
      await says('Must be after arrival');
      await submit(booking);
      await says('Booked');

      const table = join(folder, 'src/db/schema.ts');
      const reloaded = page.waitForEvent('load');
      writeFileSync(table, read(table).replace('between 1 and 8', 'between 1 and 4'));
      await reloaded;
      await submit(booking);
      await says('Must be at most 4');
    });
    await shell(folder, 'npx vite build');
    const [bundle] = globSync('dist/assets/*.js', { cwd: folder, absolute: true }).map(read);
    assert.deepEqual(bundle.match(/Must be at most 4\b|drizzle/gi), ['Must be at most 4']);
  },
  'stored-forms': (_, { api }) =>
    inBrowser(`http://127.0.0.1:${api}`, async ({ submit, says }) => {
      await submit({ 'Your name': 'Grace', Seats: '2' });
      await says('{"saved":{"name":"Grace","seats":2,"invoice":false}}');
    }),
};

const TSC =
  'npx tsc --strict --noEmit --skipLibCheck --target es2022 --module preserve --jsx react-jsx';

async function follow(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const [api, vite] = await freePorts(2);
  const text = read(`docs/guides/${name}.md`).replaceAll('3000', api).replaceAll('5173', vite);
  const blocks = blocksOf(text);
  for (const block of blocks) {
    if (block.file) {
      mkdirSync(dirname(join(folder, block.file)), { recursive: true });
      writeFileSync(join(folder, block.file), block.code);
      continue;
    }
    const commands = commandsOf(block);
    assert.ok(commands.length, `The block at line ${block.line} is neither a file nor a command.`);
    for (const { command, prints } of commands) {
      if (command.endsWith('# keeps running')) await start(folder, command, [api, vite]);
      else if (prints === undefined) await shell(folder, command);
      else assert.equal(await shell(folder, command), prints);
    }
  }
  await byHand[name]?.(folder, { api, vite });
  const sources = blocks.map(({ file = '' }) => file).filter((file) => /\.tsx?$/.test(file));
  await shell(folder, `${TSC} ${sources.join(' ')}`);
}

const all = guides.map((page) => basename(page, '.md'));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  try {
    await follow(name);
    console.log(`ok: ${name}`);
  } catch (error) {
    process.exitCode = 1;
    console.log(`FAILED: ${name}\n${error.message}\n${error.stdout ?? ''}`);
  } finally {
    stopServers();
  }
}
rmSync(scratch, { recursive: true, maxRetries: 5 });
