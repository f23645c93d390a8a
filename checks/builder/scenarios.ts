import assert from 'node:assert/strict';
import * as v from 'valibot';
import { fromValibot } from '../../src/index.ts';
import { catalog } from '../../src/utils.ts';
import { eventually } from '../../test/support/browser.ts';
import { cases } from '../../test/support/cases.ts';
import { dictionary } from '../../test/support/dictionary.ts';

const SAMPLE = 'Sample data, as JSON';

/** The document pane must hold what Valibot's own builders give. */
function shows({ pane }, schema, options = {}) {
  const expected = fromValibot(schema, options);
  return eventually(async () => assert.deepEqual(JSON.parse(await pane('Document')), expected));
}

const reads = (read, pattern) => eventually(async () => assert.match(await read(), pattern));

async function addField({ page, control }, name, kind = undefined) {
  await page.getByLabel('Add field').last().click();
  await page.keyboard.type(name);
  if (kind) await control(`Kind of ${name}`).selectOption(kind);
}

async function openAllRows(page) {
  const closed = page.locator('.open[aria-expanded=false], .more');
  while (await closed.count()) {
    await closed.evaluateAll((buttons) => buttons.map((button) => button.click()));
  }
}

export const scenarios = {
  async 'the panes follow the schema, and the issues follow the sample'(user) {
    const { control, pane, press, result } = user;
    await reads(result, /email\s+This is not an email address\s+age/);
    await control('Field name').first().fill('nickname');
    await reads(() => pane('Valibot'), /nickname: v\.pipe\(v\.string\(\), v\.trim/);
    assert.equal(JSON.parse(await pane('JSON Schema')).required[0], 'nickname');
    await reads(result, /^nickname/);
    await control(SAMPLE).fill('{ "age": ');
    await reads(result, /This is not JSON/);
    await control('Remove address').click();
    await press('Generate');
    await reads(result, /Parsed output[\s\S]*"nickname"/i);
  },

  async 'fields are added, renamed, reordered, nested and removed'(user) {
    const { press, control } = user;
    await press('New');
    await addField(user, 'a', 'number');
    await addField(user, 'b');
    await addField(user, 'box', 'object');
    await press('Remove field1');
    await press('Move box up');
    await press('Move b into box');
    await control('a is optional').check();
    const [a, b] = [v.optional(v.number()), v.string()];
    await shows(user, v.object({ a, box: v.object({ b }) }));
    await press('Move b out');
    await press('Remove box');
    await control('a is optional').uncheck();
    await control('Kind of b').selectOption('array');
    await shows(user, v.object({ a: v.number(), b: v.array(b) }));
  },

  async 'rules, arguments and messages are edited, undone and redone'(user) {
    const { page, press, control, row } = user;
    await user.paste(fromValibot(v.object({ n: v.number() })));
    await press('Rules of n');
    const offered = await control('Add a rule to number').locator('option').allTextContents();
    assert.ok(offered.includes('integer') && !offered.includes('email'));
    await control('Add a rule to number').selectOption('min_value');
    await page.keyboard.type('-0.50');
    assert.equal(await control('requirement').inputValue(), '-0.50');
    await row('n').getByLabel('Message').last().pressSequentially('Too low');
    const edited = (message) => v.object({ n: v.pipe(v.number(), v.minValue(-0.5, message)) });
    await shows(user, edited('Too low'));
    await page.keyboard.press('Control+z');
    await shows(user, edited(undefined));
    await press('Redo');
    await shows(user, edited('Too low'));
    await press('Remove minValue');
    await shows(user, v.object({ n: v.number() }));
  },

  async 'a recursive definition is built and renamed'(user) {
    const { page, press, control } = user;
    await press('New');
    await press('Add definition');
    await page.keyboard.type('Node');
    await control('Kind of the schema').selectOption('ref:Node');
    await control('Kind of field1').selectOption('array');
    await control('Inner kind of field1').selectOption('ref:Node');
    await reads(() => user.row('field1').innerText(), /Wrap this reference in a lazy node/);
    await control('Inner kind of field1').selectOption('lazy');
    await control('Definition name').fill('Tree');
    const Tree = v.object({ field1: v.array(v.lazy(() => Tree)) });
    await shows(user, Tree, { definitions: { Tree } });
    await press('Add definition');
    await page.keyboard.type('Tree');
    await reads(() => page.locator('.definitions').innerText(), /Another definition is named/);
  },

  async 'mistakes show beside their fields, and survive a reload'(user) {
    const { page, press, control, row, pane } = user;
    await control('Field name').nth(1).fill('name');
    await press('Rules of postcode');
    await control('Pattern').fill('(');
    await press('Rules of age');
    await control('requirement').fill('twenty');
    await control(SAMPLE).fill('[unfinished');
    assert.match(await pane('Valibot'), /minValue\(18\)/);
    await page.reload();
    assert.equal(await control(SAMPLE).inputValue(), '[unfinished');
    assert.match(await row('name').innerText(), /key of an earlier entry/);
    assert.match(await row('age').innerText(), /has a mistake/);
    await press('Rules of age');
    await press('Rules of postcode');
    assert.equal(await control('requirement').inputValue(), 'twenty');
    assert.match(await row('age').innerText(), /Enter a number/);
    assert.match(await row('postcode').innerText(), /Invalid regular expression/);
    await control('Field name').nth(1).fill('mail');
    await control('Pattern').fill('(a)');
    await control('requirement').fill('20');
    await reads(() => pane('Valibot'), /mail: .*v\.email\(.*minValue\(20\).*\/\(a\)\/u/s);
  },

  async 'a JSON Schema is imported, and a bad paste is kept'(user) {
    const { page, press, control, pane, result } = user;
    const before = await pane('Document');
    for (const [text, error] of [
      ['{ "type": ', /This is not JSON/],
      ['{ "$ref": "#/nowhere" }', /nowhere/],
      ['{ "vendor": "valibot", "format": 9 }', /Upgrade belikto/],
    ]) {
      await user.paste(text);
      await reads(() => page.locator('#import-error').innerText(), error);
      assert.equal(await page.locator('#import-text').inputValue(), text);
      await page.keyboard.press('Escape');
    }
    const id = { type: 'integer', minimum: 5 };
    await user.paste({ type: 'object', properties: { id }, required: ['id'] });
    await control(SAMPLE).fill('{ "id": 4 }');
    await reads(result, /^id\s+.*>=5/);
    await press('Undo');
    await press('Undo');
    assert.equal(await pane('Document'), before);
  },

  async 'the keyboard adds, picks, moves and removes, and keeps its place'(user) {
    const { page, focused } = user;
    const { keyboard } = page;
    const tabTo = async (label, key = 'Tab') => {
      for (let count = 0; (await focused()) !== label; count++) {
        assert.ok(count < 40, `${label} is out of reach`);
        await keyboard.press(key);
      }
    };
    await user.paste(fromValibot(v.object({ a: v.string(), b: v.string() })));
    await tabTo('Add field');
    await keyboard.press('Enter');
    await keyboard.type('c');
    await tabTo('Kind of c');
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter']) {
      await keyboard.press(key, { delay: 200 });
    }
    await tabTo('Move c up');
    for (const _ of [1, 2, 3]) await keyboard.press('Enter');
    assert.equal(await focused(), 'Move c up');
    await tabTo('Remove a');
    await keyboard.press('Space');
    assert.equal(await focused(), 'Field name');
    await shows(user, v.object({ c: v.number(), b: v.string() }));
    await keyboard.press('ArrowRight');
    await reads(() => page.getByRole('tabpanel').textContent(), /^import/);
  },

  async 'text stays text'(user) {
    const { page, control, result } = user;
    const text = '</pre><b id="mark">"\'`*/</b>';
    const Named = v.pipe(v.string(text), v.description(text));
    const schema = v.object({ [text]: Named, ['__proto__']: v.picklist([text]) });
    await user.paste(fromValibot(schema, { definitions: { [text]: Named } }));
    await control(SAMPLE).fill(JSON.stringify({ [text]: 1 }));
    await eventually(async () => assert.ok((await result()).includes(`${text}\n${text}`)));
    for (const name of ['Valibot', 'JSON Schema', 'Document']) {
      assert.match(await user.pane(name), /<b id=/);
      assert.equal(await page.locator('#mark').count(), 0);
    }
  },

  async 'a slow pattern is stopped, and the page stays usable'(user) {
    await user.paste(fromValibot(v.pipe(v.string(), v.regex(/^(a+)+$/))));
    await user.control(SAMPLE).fill(`"${'a'.repeat(60)}!"`);
    await reads(user.result, /took too long/);
    await user.control(SAMPLE).fill('"aa"');
    await reads(user.result, /Parsed output/i);
  },

  async 'a second tab follows the first, and damaged storage leaves a way out'(user) {
    const { page, control } = user;
    const other = await page.context().newPage();
    await other.goto(page.url());
    await other.getByLabel('Field name').first().fill('elsewhere');
    await reads(() => control('Field name').first().inputValue(), /elsewhere/);
    await page.evaluate(() => localStorage.setItem(localStorage.key(0), '{"document":7}'));
    await page.reload();
    assert.equal(await control('Field name').first().inputValue(), 'name');
    const document = { ...fromValibot(v.null()), node: { type: 'object', entries: [null] } };
    await other.evaluate(
      (work) => localStorage.setItem(localStorage.key(0), work),
      JSON.stringify({ document }),
    );
    await reads(() => page.getByRole('alert').innerText(), /too damaged/);
    await user.press('Undo');
    assert.equal(await control('Field name').first().inputValue(), 'name');
  },

  async 'every kind in the catalog can be picked and shown'(user) {
    const { page, control } = user;
    await user.paste(fromValibot(v.any()));
    await user.press('Rules of the schema');
    for (const { type, category } of catalog.filter((kind) => kind.type !== 'ref')) {
      const label = category === 'schema' ? 'Kind of the schema' : 'Add a rule to any';
      await control(label).first().selectOption(type);
      const { document } = await page.evaluate(() => JSON.parse(localStorage['belikto-builder']));
      assert.equal((document.node.pipe?.[0] ?? document.node).type, type);
      await page.keyboard.press('Control+z');
    }
  },

  async 'nothing is wider than a phone, whatever the kind'(user) {
    const { page } = user;
    await page.setViewportSize({ width: 360, height: 740 });
    const overflowing = () =>
      page
        .locator('html, .bar, .card > header, .tree > .scroll')
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
    assert.equal(await overflowing(), 0);
    const entries = Object.fromEntries(cases.map(({ name, schema }) => [name, schema]));
    const everyKind = v.objectAsync(entries);
    await user.paste(fromValibot(everyKind, { dictionary }));
    await openAllRows(page);
    assert.ok((await page.locator('.details').count()) > cases.length);
    assert.equal(await overflowing(), 0);
    await shows(user, everyKind, { dictionary });
  },
};
