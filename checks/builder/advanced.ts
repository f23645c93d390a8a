import assert from 'node:assert/strict';
import * as v from 'valibot';
import { fromValibot, rule, toValibot } from '../../src/index.ts';
import { catalog } from '../../src/utils.ts';
import { reads } from './user.ts';

async function open(user, schema) {
  await user.give({ document: fromValibot(schema) });
  await user.toggle('Advanced');
}

async function addField({ page, press, control }, name, kind = undefined) {
  await press('Add field');
  await page.keyboard.type(`${name}\n`);
  if (kind) await control(`Kind of ${name}`).selectOption(kind);
}

async function paste({ page, button }, json) {
  await button('Import').click();
  await page.locator('#import-text').fill(typeof json === 'string' ? json : JSON.stringify(json));
  await button('Import', page.getByRole('dialog')).click();
}

export const advanced = {
  async 'fields are added, reordered, nested and removed'(user) {
    const { press, control } = user;
    await open(user, v.object({}));
    await addField(user, 'a', 'number');
    await addField(user, 'b');
    await addField(user, 'box', 'object');
    await press('Remove field1');
    await press('Move box up');
    await press('Move b into box');
    await control('a is optional').check();
    const [a, b] = [v.optional(v.number()), v.string()];
    await user.shows(fromValibot(v.object({ a, box: v.object({ b }) })));
    await press('Move b out');
    await press('Remove box');
    await control('a is optional').uncheck();
    await control('Kind of b').selectOption('array');
    await user.shows(fromValibot(v.object({ a: v.number(), b: v.array(b) })));
  },

  async 'arguments and messages are edited and undone, and a mistake shows beside its input'(user) {
    const { page, press, control } = user;
    await open(user, v.object({ n: v.number() }));
    await press('Rules of n');
    const offered = await control('Add a rule to number').locator('option').allTextContents();
    assert.ok(offered.includes('integer') && !offered.includes('email'));
    await control('Add a rule to number').selectOption('min_value');
    await page.keyboard.type('-0.50');
    assert.equal(await control('requirement').inputValue(), '-0.50');
    await control('Message').last().pressSequentially('Too low');
    const edited = (message) =>
      fromValibot(v.object({ n: v.pipe(v.number(), v.minValue(-0.5, message)) }));
    await user.shows(edited('Too low'));
    await page.keyboard.press('Control+z');
    await user.shows(edited(undefined));
    await press('Redo');
    await user.shows(edited('Too low'));
    await reads(await user.tab('Code'), /Too low/);
    await control('requirement').fill('twenty');
    await reads(user.work, /Enter a number/);
    await reads(user.page.locator('.panes'), /Paused.*minValue\(-0\.5/s);
    await user.isAccessible();
  },

  async 'an expression is built by picking operators and fields'(user) {
    const { press, control, pick } = user;
    const Pair = v.object({ a: v.number(), b: v.number() });
    await open(user, Pair);
    await press('Rules of the schema');
    await control('Add a rule to object').selectOption('rule');
    await pick('expression', '<=');
    await pick('Operand 1 of <=', '+');
    await pick('Operand 1 of +', 'a');
    await pick('Operand 2 of +', 'b');
    await pick('Type of Value of Operand 2 of <=', 'number');
    await pick('Shown at', 'b');
    const sum = rule(['<=', ['+', ['field', 'a'], ['field', 'b']], 1], { path: ['b'] });
    await user.shows(fromValibot(v.pipe(Pair, sum)));
    await user.toggle('Advanced');
    await reads(user.card('B'), /\(A \+ B\) ≤ 1/);
  },

  async 'a recursive definition is built and renamed'(user) {
    const { page, press, control, work } = user;
    await open(user, v.object({}));
    await press('Add definition');
    await page.keyboard.type('Node\n');
    await control('Kind of the schema').selectOption('ref:Node');
    await control('Kind of field1').selectOption('array');
    await control('Inner kind of field1').selectOption('ref:Node');
    await reads(work, /Wrap this reference in a lazy node/);
    await control('Inner kind of field1').selectOption('lazy');
    await control('Definition name').fill('Tree');
    await press('Add definition');
    await page.keyboard.type('Tree\n');
    await reads(work, /Another definition is named/);
    await press('Undo');
    const Tree = v.object({ field1: v.array(v.lazy(() => Tree)) });
    await user.shows(fromValibot(Tree, { definitions: { Tree } }));
  },

  async 'a JSON Schema is imported, and a bad paste is kept'(user) {
    const { page } = user;
    await open(user, v.object({}));
    await user.give({ kinds: catalog.map(({ type }) => type).filter((type) => type !== 'regex') });
    for (const [text, error] of [
      ['{ "type": ', /This is not JSON/],
      ['{ "$ref": "#/nowhere" }', /nowhere/],
      ['{ "vendor": "valibot", "format": 9 }', /Upgrade belikto/],
      ['{ "type": "string", "pattern": "a+b" }', /not allowed here: regex/],
    ]) {
      await paste(user, text);
      await reads(page.locator('#import-error'), error);
      assert.equal(await page.locator('#import-text').inputValue(), text);
      await page.keyboard.press('Escape');
    }
    const id = { type: 'integer', minimum: 5 };
    await paste(user, { type: 'object', properties: { id }, required: ['id'] });
    const schema = toValibot(await user.document());
    assert.deepEqual(
      [4, 5].map((one) => v.is(schema, { id: one })),
      [false, true],
    );
    await user.press('Undo');
    await user.shows(fromValibot(v.object({})));
  },

  async 'every kind in the catalog can be picked and shown'(user) {
    await open(user, v.any());
    await user.press('Rules of the schema');
    const kinds = catalog
      .filter(({ type }) => type !== 'ref')
      .map(({ type, category }) => [type, category]);
    const picked = await user.builder.evaluate(async (element, all) => {
      const find = (label) => element.shadowRoot.querySelector(`[aria-label="${label}"]`);
      const types = [];
      for (const [type, category] of all) {
        const select = find(category === 'schema' ? 'Kind of the schema' : 'Add a rule to any');
        select.value = type;
        await select.dispatchEvent(new Event('change'));
        const { node } = element.document;
        types.push(find('Kind of the schema') && (node.pipe?.[0] ?? node).type);
        await find('Undo').click();
      }
      return types;
    }, kinds);
    assert.deepEqual(
      picked,
      kinds.map(([type]) => type),
    );
  },
};
