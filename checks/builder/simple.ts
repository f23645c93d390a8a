import assert from 'node:assert/strict';
import * as v from 'valibot';
import { fromValibot, rule, toValibot } from '../../src/index.ts';
import { eventually } from '../../test/support/browser.ts';
import { reads } from './user.ts';

const titled = (schema, title) => v.pipe(schema, v.title(title));
const keysOf = (node) => node.entries.map(({ key }) => key);

const stay = (from, to = 'to') =>
  v.pipe(
    v.object({ [from]: titled(v.date(), 'From'), [to]: titled(v.date(), 'To'), note: v.string() }),
    rule(['<', ['field', from], ['field', to]], { path: [to], message: 'Too early' }),
  );

export const simple = {
  async 'a rule follows a renamed field, and is shown before its field is removed'(user) {
    const { page, press, control, card } = user;
    await user.give({ document: fromValibot(stay('from')) });
    await reads(card('To'), /Must be after “From”/);
    await card('From').click();
    await press('More settings');
    await control('Name in the data').fill('note');
    await page.keyboard.press('Enter');
    await reads(user.work, /Another field has this name/);
    await control('Name in the data').fill('start');
    await page.keyboard.press('Enter');
    await user.shows(fromValibot(stay('start')));

    await press('Remove field');
    await reads(page.getByRole('dialog'), /Remove “From”.*To: Must be after “From”/s);
    await user.isAccessible();
    await press('Cancel');
    await user.shows(fromValibot(stay('start')));
    await press('Remove field');
    await press('Remove it and 1 rule');
    await user.shows(fromValibot(v.object({ to: titled(v.date(), 'To'), note: v.string() })));
    await page.keyboard.press('Control+z');
    await user.shows(fromValibot(stay('start')));
  },

  async 'fields are dragged, also into a group, and duplicated with their rules'(user) {
    const { page, press, card } = user;
    await user.give({ document: fromValibot(stay('from')) });
    const top = { targetPosition: { x: 60, y: 4 } };
    await card('Note').dragTo(card('From'), top);
    await user.button('Group', page.locator('.sidebar')).dragTo(card('Note'), top);
    await page.keyboard.type('Trip');
    await card('Trip').click();
    await card('From').dragTo(user.button('Add a field to “Trip”'));
    await card('To').click();
    await press('Duplicate');
    const document = await user.document();
    assert.deepEqual(keysOf(document.node), ['trip', 'note', 'to', 'toCopy']);
    const data = { trip: { from: new Date(5) }, note: '', to: new Date(1), toCopy: new Date(2) };
    assert.deepEqual(v.flatten(v.safeParse(toValibot(document), data).issues).nested, {
      to: ['Too early'],
      toCopy: ['Too early'],
    });
  },

  async 'the keyboard alone adds, sets, moves and removes, and keeps its place'(user) {
    const { page, tabTo, focused } = user;
    const { keyboard } = page;
    await user.give({ document: fromValibot(v.object({ a: v.string(), b: v.string() })) });
    await tabTo('Number');
    await keyboard.press('Enter');
    await keyboard.type('Age');
    await tabTo('Add a rule');
    await keyboard.press('Enter');
    await tabTo('At least');
    await keyboard.press('Enter');
    await keyboard.type('18');
    await tabTo('Required');
    await keyboard.press('Space');
    await tabTo('Move up');
    for (const _ of [1, 2, 3]) await keyboard.press('Enter');
    assert.equal(await focused(), 'Move up');
    await tabTo('A Text');
    await keyboard.press('Alt+ArrowDown');
    await keyboard.press('Enter');
    await tabTo('Remove field');
    await keyboard.press('Enter');
    assert.match(await focused(), /^B Text/);
    const age = v.pipe(
      v.number('Enter a number'),
      v.title('Age'),
      v.minValue(18, 'Enter 18 or more'),
    );
    await user.shows(fromValibot(v.object({ age, b: v.string() })));
    await tabTo('Preview');
    await keyboard.press('ArrowRight');
    await reads(user.pane, /Age\s+Added a required field/);
  },

  async 'a factory shows its arguments, and only for the fields that it suits'(user) {
    const { page, add, press, pane, control } = user;
    await add('Number', 'Count');
    await press('Add a rule');
    assert.doesNotMatch(await page.locator('.offers').innerText(), /words/);
    await add('Long text', 'Story');
    await user.addRule('Min words');
    await control('Words').fill('1');
    await reads(user.work, /Ask for two or more/);
    await reads(page.locator('.verdict'), /1 mistake/);
    assert.equal(await page.title(), '2 1');
    await control('Words').fill('3');
    await pane.getByLabel('Story').fill('Too short');
    await press('Check answers');
    await reads(pane, /Write 3 words/);
  },

  async 'the preview has lists, variants and files, and its sample passes'(user) {
    const { press, pane } = user;
    const Guest = v.object({
      name: v.string(),
      age: v.pipe(v.number(), v.minValue(1, 'Too young')),
    });
    const schema = v.object({
      guests: v.pipe(v.array(Guest), v.minLength(2)),
      pay: v.variant('by', [
        v.object({ by: v.literal('card'), number: v.pipe(v.string(), v.digits()) }),
        v.object({ by: v.literal('bill'), due: v.date() }),
      ]),
      photo: v.pipe(v.file(), v.mimeType(['image/png'])),
      extras: v.array(v.picklist(['cot', 'pet'])),
      terms: v.pipe(v.boolean(), v.value(true)),
      trip: stay('from'),
    });
    await user.give({ document: fromValibot(schema) });
    await press('Fill in a sample');
    await press('Check answers');
    await reads(pane, /These answers pass/);
    await user.isAccessible();
    await pane.getByLabel('By').selectOption('bill');
    await reads(pane, /1 answer to correct/);
    await press('Add a row');
    await press('Add a row');
    await pane.getByLabel('Age').last().fill('0');
    await reads(pane.locator('.list-row').last(), /Name \*.*Too young/s);
    await reads(pane.locator('.list-row').nth(2), /^[^*]*$/);
    await reads(await user.tab('Sample'), /Valid.*"from": "\d{4}-/s);
    await pane.getByRole('textbox').fill('{ "guests": ');
    await reads(pane, /This is not JSON/);
    await reads(
      await user.tab('JSON Schema'),
      /Left out.*Trip › To: Must be after “From”.*"properties"/s,
    );
    await reads(await user.tab('Code'), /v\.variant\("by"/);
  },

  async 'a published option keeps its value when it is reworded'(user) {
    await user.give({ document: fromValibot(v.object({ plan: v.picklist(['free', 'team']) })) });
    await user.card('Plan').click();
    await user.control('Option 1').fill('No charge');
    await user.page.keyboard.press('Tab');
    await reads(user.pane, /No charge/);
    assert.ok(v.is(toValibot(await user.document()), { plan: 'free' }));
    await user.press('Remove “team”');
    await reads(user.page.locator('.verdict'), /Breaks/);
  },

  async 'labels and messages stay text'(user) {
    const { page, pane } = user;
    const text = '</pre><img id="mark" src=x onerror=alert(1)>"\'`*/$&';
    const Named = v.pipe(v.string(), v.nonEmpty(text), v.title(text), v.description(text));
    const entries = { other: Named, [text]: v.pipe(v.picklist([text], text), v.title('Pick')) };
    const differs = rule(['!=', ['field', 'other'], ['field', text]], {
      path: ['other'],
      message: text,
    });
    const document = fromValibot(v.pipe(v.object(entries), v.title(text), differs));
    await user.give({ document, published: fromValibot(v.object({})) });
    const holdsText = async (locator) => {
      await eventually(async () => assert.ok((await locator.innerText()).includes('<img id=')));
      assert.equal(await page.locator('img').count(), 0);
    };
    await user.press('Check answers');
    await holdsText(pane.locator('.problem').first());
    await user.card('Pick').click();
    await user.press('Remove field');
    await holdsText(page.getByRole('dialog'));
    await user.press('Cancel');
    await user.toggle('Advanced');
    for (const name of ['Changes', 'Sample', 'Code', 'JSON Schema', 'Document']) {
      await holdsText(await user.tab(name));
    }
    await user.shows(document);
  },

  async 'a slow pattern is named and not run, and a harmless one is run'(user) {
    const text = (pattern) => v.pipe(v.string(), v.regex(pattern, 'No match'));
    const schema = v.object({ slow: text(/^(a+)+$/), slug: text(/^[a-z]+(?:-[a-z]+)*$/) });
    await user.give({ document: fromValibot(schema) });
    for (const label of ['Slow', 'Slug'])
      await user.pane.getByLabel(label).fill(`${'a'.repeat(60)}!`);
    await user.press('Check answers');
    await reads(user.pane, /not tried here.*\^\(a\+\)\+\$\s+Slow.*Slug.*No match.*1 answer/s);
    await user.shows(fromValibot(schema));
  },

  async 'a damaged document is kept and named, and another can be opened'(user) {
    const sound = fromValibot(v.object({ name: v.string() }));
    for (const document of [
      { ...sound, node: { type: 'object', entries: [null] } },
      { ...sound, format: 9 },
      7,
    ]) {
      await user.give({ document });
      await reads(user.page.locator('.verdict'), /mistake/);
      await user.toggle('Advanced');
      await user.shows(document);
    }
    await user.toggle('Advanced');
    await user.give({ document: sound });
    await user.card('Name').waitFor();
  },
};
