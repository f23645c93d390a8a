// Uses the packed <belikto-builder> and the example product in Chromium, by clicks and keys.
// Usage: npx jiti checks/builder.ts [part…] [--screenshot file.png]. CHROMIUM names the browser.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { launchChromium, startProduct } from '../test/support/browser.ts';
import { scratch, tarball } from '../test/support/installs.ts';
import { advanced } from './builder/advanced.ts';
import { embedded } from './builder/embedded.ts';
import { looks } from './builder/looks.ts';
import { servePages, unpack } from './builder/pages.ts';
import { product, screenshotTo } from './builder/product.ts';
import { simple } from './builder/simple.ts';
import { runScenarios } from './builder/user.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { screenshot: { type: 'string' } },
});
const parts = { simple, advanced, looks, embedded, product };
const names = positionals.length ? positionals : Object.keys(parts);
for (const name of names)
  assert.ok(name in parts, `The parts are ${Object.keys(parts).join(', ')}.`);

const project = unpack(tarball(), scratch);
const pages = await servePages(project);
const browser = await launchChromium();

let failed = 0;
for (const name of names) {
  const isProduct = name === 'product';
  const url = isProduct ? await startProduct() : pages.url;
  assert.equal(new URL(url).hostname, '127.0.0.1');
  const picture = isProduct && values.screenshot && screenshotTo(values.screenshot);
  failed += await runScenarios(browser, url, { ...picture, ...parts[name] }, project);
}

await browser.close();
pages.close();
rmSync(scratch, { recursive: true });
console.log(failed ? `${failed} failed` : 'All passed');
process.exitCode = failed ? 1 : 0;
