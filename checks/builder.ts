// Uses the schema builder in Chromium: with the mouse, with the keyboard, and at phone width.
// Usage: npx jiti checks/builder.ts [screenshot.png]. CHROMIUM names the browser's executable.
import assert from 'node:assert/strict';
import { eventually, startBuilder, userOf } from '../test/support/browser.ts';
import { scenarios } from './builder/scenarios.ts';

const { url, browser } = await startBuilder();

/** Runs steps on a first visit. An error on the page, or a request to another host, fails them. */
async function visit(steps) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 860 } });
  const faults = [];
  context.on('weberror', (fault) => faults.push(fault.error().stack));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
  try {
    const user = userOf(await context.newPage());
    await user.page.goto(url);
    await steps(user);
    assert.deepEqual(faults, []);
  } catch (error) {
    throw new Error([error.stack, ...faults].join('\n'));
  } finally {
    await context.close();
  }
}

assert.equal(new URL(url).hostname, '127.0.0.1');
let failed = 0;
for (const [name, steps] of Object.entries(scenarios)) {
  try {
    await visit(steps);
    console.log(`ok      ${name}`);
  } catch (error) {
    failed++;
    console.log(`FAILED  ${name}\n${error.message}`);
  }
}

const [screenshot] = process.argv.slice(2);
if (screenshot) {
  await visit(async ({ page, press, result }) => {
    await press('Rules of email');
    await eventually(async () => assert.match(await result(), /email/));
    await page.screenshot({ path: screenshot });
  });
}

await browser.close();
console.log(`${Object.keys(scenarios).length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
