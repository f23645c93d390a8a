import assert from 'node:assert/strict';
import * as v from 'valibot';
import { fromValibot } from '../../src/index.ts';
import { cases } from '../../test/support/cases.ts';
import { dictionary } from '../../test/support/dictionary.ts';
import { PHONE, reads } from './user.ts';

async function fitsWidth(page) {
  const wider = await page
    .locator('html, .toolbar, .work, .pane')
    .evaluateAll((all) =>
      all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.className),
    );
  assert.deepEqual(wider, []);
}

export const looks = {
  async 'a form is built at phone width, and axe finds no violation in any view'(user) {
    const { page, press, button, isAccessible } = user;
    await page.setViewportSize(PHONE);
    await user.give({ published: fromValibot(v.object({})) });
    await isAccessible();
    for (const type of ['Choice', 'List', 'Date']) {
      await press('Add a field');
      await button(type, user.work).click();
      await fitsWidth(page);
    }
    await user.addRule('Required only when …');
    await press('Add a condition');
    await press('More settings');
    await press('Add a rule');
    await fitsWidth(page);
    await isAccessible();
    await user.card('Choice').click();
    await isAccessible();
    await press('Preview');
    for (const name of ['Preview', 'Changes', 'Sample', 'Code', 'JSON Schema']) {
      await reads(await user.tab(name), /date/i);
      await fitsWidth(page);
      await isAccessible();
    }
  },

  async 'a document of every kind opens in both views, fits a phone, and loses nothing'(user) {
    const { page, work } = user;
    await page.setViewportSize(PHONE);
    const entries = Object.fromEntries(cases.map(({ name, schema }) => [name, schema]));
    const document = fromValibot(v.objectAsync(entries), { dictionary });
    await user.give({ document });
    const opened = await work.evaluate(async (element) => {
      let count = 0;
      for (const title of element.querySelectorAll('.card-title')) {
        await title.click();
        await element.querySelector('.disclose').click();
        count += element.querySelectorAll('.disclose + .settings').length;
      }
      return count;
    });
    assert.ok(opened >= cases.length);
    await fitsWidth(page);
    await user.toggle('Advanced');
    const closed = page.locator('.open[aria-expanded=false], .more');
    while (await closed.count())
      await closed.evaluateAll((buttons) => buttons.map((one) => one.click()));
    assert.ok((await page.locator('.details').count()) > cases.length);
    await fitsWidth(page);
    await user.shows(document);
  },

  async 'a page themes it with variables'({ builder, button, add }) {
    await add('Text', 'Name');
    await builder.evaluate(({ style }) => style.setProperty('--belikto-accent', 'rgb(0, 100, 0)'));
    const colour = await button('Check answers').evaluate(
      (one) => getComputedStyle(one).backgroundColor,
    );
    assert.equal(colour, 'rgb(0, 100, 0)');
  },
};
