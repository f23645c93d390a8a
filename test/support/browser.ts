import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
  return chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
}

/** Starts the example product as a user does, and gives its address. It ends with this process. */
export async function startProduct() {
  // DATABASE_URL may well name a database that is in use.
  const { DATABASE_URL: _inUse, ...env } = process.env;
  const server = spawn('npm', ['run', '--silent', 'builder'], {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    env: { ...env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
    // In a group of its own, so that the processes below npm can be ended with it.
    detached: true,
  });
  const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  const url = /http:\S+/.exec(`${greeting}`)?.[0];
  if (!url) throw new Error('The example did not start.');
  process.once('exit', () => process.kill(-server.pid));
  process.once('SIGINT', () => process.exit(130));
  server.stdout.resume().unref();
  server.unref();
  return url;
}

export const PATIENCE_MS = 20_000;

/** Retries assertions until they hold, as the page answers a moment after each key. */
export async function eventually(assertions) {
  for (const end = Date.now() + PATIENCE_MS; ; ) {
    try {
      return await assertions();
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
