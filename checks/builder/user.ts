import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually, PATIENCE_MS } from '../../test/support/browser.ts';

const AXE = readFileSync(
  new URL('../../node_modules/axe-core/axe.min.js', import.meta.url),
  'utf8',
);

const DESKTOP = { width: 1280, height: 860 };
export const PHONE = { width: 360, height: 740 };

export const reads = (locator, pattern) =>
  eventually(async () => assert.match(await locator.innerText(), pattern));

/** What a user does and sees on a page. */
function userOf(page) {
  page.setDefaultTimeout(PATIENCE_MS);
  const builder = page.locator('belikto-builder');
  const [work, pane] = [page.locator('.work'), page.getByRole('tabpanel')];
  const control = (label, within = work) => within.getByLabel(label, { exact: true });
  const button = (name, within = page) => within.getByRole('button', { name, exact: true }).last();
  const card = (label) =>
    work.locator('.card-title', { has: page.getByText(label, { exact: true }) });
  const focused = () =>
    builder.evaluate(
      ({ shadowRoot: { activeElement } }) => activeElement?.ariaLabel ?? activeElement?.textContent,
    );
  const document = () => builder.evaluate((element) => element.document);
  return {
    ...{ page, builder, work, pane, control, button, card, focused, document },
    press: (name, within = page) => button(name, within).click(),
    toggle: (name) => page.getByRole('switch', { name }).click(),
    pick: (label, option) => control(label).last().selectOption({ label: option }),
    /** Sets the element's properties, as its page would. */
    give: (properties) =>
      builder.evaluate(
        (element, json) => void Object.assign(element, JSON.parse(json)),
        JSON.stringify(properties),
      ),
    shows: (expected) => eventually(async () => assert.deepEqual(await document(), expected)),
    async tab(name) {
      await page.getByRole('tab', { name, exact: true }).click();
      return pane;
    },
    /** Adds a field from the palette, and types its label. */
    async add(type, label) {
      await button(type, page.locator('.sidebar')).click();
      await page.keyboard.type(label);
      await page.keyboard.press('Tab');
    },
    async addRule(words) {
      await button('Add a rule').click();
      await button(words, page.locator('.offers')).click();
    },
    async tabTo(name, key = 'Tab') {
      for (let count = 0; !(await focused())?.startsWith(name); count++) {
        assert.ok(count < 40, `${name} is out of reach`);
        await page.keyboard.press(key);
      }
    },
    /** axe finds no violation, in light and in dark. */
    async isAccessible() {
      if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE);
      for (const colorScheme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme });
        // Only colours differ between the two.
        const options = {
          preload: false,
          ...(colorScheme === 'dark' && { runOnly: ['color-contrast'] }),
        };
        const { violations, passes } = await page.evaluate(
          (given) => window.axe.run(given),
          options,
        );
        const found = violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${colorScheme} ${id}: ${node.html} ${node.failureSummary}`),
        );
        assert.deepEqual(found, []);
        assert.ok(passes.some(({ id }) => id === 'color-contrast'));
      }
    },
  };
}

/** Runs each scenario on a first visit. An error on the page, or a request to another host, fails it. */
export async function runScenarios(browser, url, scenarios, project) {
  let failed = 0;
  for (const [name, steps] of Object.entries(scenarios)) {
    const context = await browser.newContext({ viewport: DESKTOP, locale: 'en-US' });
    const faults = [];
    context.on('weberror', (fault) => faults.push(fault.error().stack));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on(
      'request',
      (request) =>
        request.url().startsWith(url) ||
        request.url().startsWith('data:') ||
        faults.push(request.url()),
    );
    try {
      const user = userOf(await context.newPage());
      await user.page.goto(url);
      await steps({ ...user, url, project, userOf });
      assert.deepEqual(faults, []);
      console.log(`ok      ${name}`);
    } catch (error) {
      failed++;
      console.log(
        [`FAILED  ${name}`, error.stack, error.stdout, ...faults].filter(Boolean).join('\n'),
      );
    }
    await context.close();
  }
  return failed;
}
