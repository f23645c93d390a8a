import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { eventually } from '../../test/support/browser.ts';
import { PHONE, reads } from './user.ts';

async function buildForm({ page, press, add, addRule, toggle, pick, control, work }) {
  page.once('dialog', (dialog) => dialog.accept());
  await press('New');
  await reads(work, /No fields yet/);
  await control('Title of the form').click();
  await page.keyboard.type('Book a room');

  await add('Password', 'Password');
  await toggle('Required');
  await addRule('At least … characters');
  await page.keyboard.type('8');
  await add('Password', 'Password again');
  await toggle('Required');
  await addRule('Must be the same as another field');

  await add('Date', 'First night');
  await toggle('Required');
  await add('Date', 'Last night');
  await addRule('Must be after another field');

  await add('Choice', 'Booked by');
  await toggle('Required');
  await control('Option 1').click({ clickCount: 3 });
  await page.keyboard.type('A person\nA company\n');
  await press('Remove “Option 3”');
  await add('Text', 'Tax number');
  await addRule('Required only when …');
  await pick('Value', 'A company');
}

async function fillIn(visitor, url) {
  const { page, press } = visitor;
  const input = (label) => page.getByRole('textbox', { name: label, exact: true });
  const errors = () => page.locator('.error:not(:empty)').allInnerTexts();
  const type = async (label, text) => {
    await input(label).clear();
    await input(label).pressSequentially(text);
  };
  await page.goto(`${url}form`);
  await reads(page.getByRole('heading'), /Book a room/);
  await type('Password', 'short');
  await type('Password again', 'other');
  await type('First night', '05102030');
  await type('Last night', '05092030');
  await page.getByLabel('Booked by').selectOption('A company');
  assert.equal(await input('Tax number').getAttribute('required'), '');
  await press('Send');
  assert.deepEqual(await errors(), [
    'Use at least 8 characters',
    'Must be the same as “Password”',
    'Must be after “First night”',
    'Fill in this field',
  ]);
  await visitor.isAccessible();

  await type('Password', 'long enough');
  await type('Password again', 'long enough');
  await input('Last night').fill('2030-05-12');
  await type('Tax number', 'DE 1');
  assert.deepEqual(await errors(), []);
  await press('Send');
  await reads(page.getByRole('alert'), /Thank you/);
}

export const product = {
  async 'an admin builds and publishes a form, a visitor fills it in, and a breaking edit warns'(
    admin,
  ) {
    const { page, url, press, card, add, toggle } = admin;
    const status = page.locator('#status');
    const get = async (path) => (await fetch(url + path)).json();
    await buildForm(admin);
    await press('Publish');
    await reads(status, /Version 1 is published/);

    const visitor = admin.userOf(await page.context().newPage());
    await visitor.page.setViewportSize(PHONE);
    await fillIn(visitor, url);
    const stored = {
      password: '(not stored)',
      passwordAgain: '(not stored)',
      firstNight: '2030-05-10',
      lastNight: '2030-05-12',
      bookedBy: 'A company',
      taxNumber: 'DE 1',
    };
    // The server checks for itself what the page has let through.
    const body = new URLSearchParams({ ...stored, lastNight: '2030-05-01' });
    const refused = await fetch(`${url}api/answers`, {
      method: 'POST',
      body,
      headers: { Origin: new URL(url).origin },
    });
    assert.deepEqual((await refused.json()).issues, [
      { path: ['lastNight'], message: 'Must be after “First night”' },
    ]);
    assert.deepEqual(
      (await get('api/answers')).map(({ data }) => data),
      [stored],
    );
    await visitor.page.goto(`${url}answers`);
    await reads(visitor.page.getByRole('article'), /taxNumber\s+DE 1/);
    await visitor.page.close();

    const verdict = page.locator('.verdict');
    await add('Long text', 'Wishes');
    await reads(verdict, /Safe for stored answers/);
    await press('Publish');
    await reads(status, /Version 2 is published/);

    await card('Last night').click();
    await toggle('Required');
    await reads(verdict, /Breaks stored answers/);
    await verdict.getByRole('button').click();
    await reads(admin.pane, /Last night\s+Now required\s+Breaks/);
    await admin.isAccessible();
    await press('Publish');
    await reads(page.getByRole('dialog'), /may not pass.*lastNight: is now required/s);
    await press('Keep editing');
    assert.equal((await get('api/form')).version, 2);

    await page.reload();
    await reads(verdict, /Breaks stored answers/);
    await press('Publish');
    await press('Publish anyway');
    await reads(status, /Version 3 is published/);
  },

  async 'every field of the palette reaches the public page, which carries no builder'({
    page,
    url,
    press,
  }) {
    page.once('dialog', (dialog) => dialog.accept());
    await press('New');
    const palette = await page.locator('.sidebar button').all();
    for (const type of palette) await type.click();
    await press('Publish');
    await reads(page.locator('#status'), /is published/);
    await page.goto(`${url}form`);
    await eventually(async () =>
      assert.equal(await page.locator('form > .question').count(), palette.length),
    );
    await press('Send');
    await reads(page.getByRole('alert'), /Thank you/);

    const script = await (await fetch(`${url}form.js`)).text();
    assert.ok(!script.includes('belikto-builder'));
    console.log(`        the public page's script: ${gzipSync(script).length} bytes gzipped`);
  },

  async 'on the public page, an issue lands on its row though one above is blank'(user) {
    const { page, press, add } = user;
    page.once('dialog', (dialog) => dialog.accept());
    await press('New');
    await add('List', 'Guests');
    await user.card('Item').click();
    await user.pick('Type', 'Group');
    await add('Text', 'Name');
    await user.toggle('Required');
    await add('Number', 'Age');
    await press('Publish');
    await reads(page.locator('#status'), /is published/);
    await page.goto(`${user.url}form`);
    await press('Add a row');
    await page.getByLabel('Age').last().fill('3');
    await press('Send');
    const marked = (row) => row.locator('.required, .error:not(:empty)').count();
    assert.deepEqual(await Promise.all((await page.locator('.row').all()).map(marked)), [0, 2]);
    await page.getByLabel('Name').last().fill('Guest');
    await press('Send');
    await reads(page.getByRole('alert'), /Thank you/);
    const [{ data }] = await (await fetch(`${user.url}api/answers`)).json();
    assert.deepEqual(data, { guests: [{ name: 'Guest', age: 3 }] });
  },

  async 'the playground keeps its draft, and a second tab follows'({
    page,
    url,
    add,
    card,
    userOf,
  }) {
    await page.goto(`${url}playground`);
    const other = userOf(await page.context().newPage());
    await other.page.goto(page.url());
    await add('Number', 'Guests');
    await other.card('Guests').waitFor();
    await page.reload();
    await card('Guests').waitFor();
  },
};

export const screenshotTo = (path) => ({
  async 'the picture in the README'({ page, card, pane, press, work }) {
    await page.setViewportSize({ width: 1280, height: 900 });
    await card('Tax number').click();
    await pane.getByLabel('Full name').fill('Sample Name');
    await pane.getByLabel('Email').fill('name@example.com');
    await pane.getByLabel('Arrival').fill('2030-05-10');
    await pane.getByLabel('Departure').fill('2030-05-08');
    await pane.getByLabel('Company').check();
    await press('Check answers');
    await reads(pane, /2 answers to correct/);
    await work.evaluate((element) => element.scrollTo(0, 88));
    await page.screenshot({ path });
  },
});
