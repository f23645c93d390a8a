import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
  return chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
}

/** Starts the schema builder as a user does, and Chromium beside it. The server ends with this process. */
export async function startBuilder() {
  const server = spawn('npm', ['run', '--silent', 'builder'], {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    stdio: ['ignore', 'pipe', 'inherit'],
    // In a group of its own, so that the processes below npm can be ended with it.
    detached: true,
  });
  const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  const url = /http:\S+/.exec(`${greeting}`)?.[0];
  if (!url) throw new Error('The builder did not start.');
  process.once('exit', () => process.kill(-server.pid));
  process.once('SIGINT', () => process.exit(130));
  server.stdout.destroy();
  server.unref();
  return { url, browser: await launchChromium() };
}

const PATIENCE_MS = 20_000;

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

/** What a user does and sees on the builder's page. */
export function userOf(page) {
  page.setDefaultTimeout(PATIENCE_MS);
  const control = (label) => page.getByLabel(label, { exact: true });
  const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
  return {
    page,
    control,
    press,
    /** The row of a field. */
    row: (name) => page.locator('.row', { has: control(`Rules of ${name}`) }).last(),
    async pane(name) {
      await page.getByRole('tab', { name, exact: true }).click();
      return page.getByRole('tabpanel', { name }).textContent();
    },
    result: () => page.locator('#result').innerText(),
    focused: () => page.evaluate(() => document.activeElement.getAttribute('aria-label')),
    async paste(json) {
      await page.locator('.bar > button', { hasText: 'Import' }).click();
      await page
        .locator('#import-text')
        .fill(typeof json === 'string' ? json : JSON.stringify(json));
      await page.locator('dialog [type=submit]').click();
    },
  };
}
