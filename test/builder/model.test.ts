import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import {
  addField,
  duplicateField,
  keyFor,
  moveField,
  removeField,
} from '../../src/builder/model/arrange.ts';
import { changesBetween } from '../../src/builder/model/changes.ts';
import { CHECKS, checkOf, createCheck, withValue } from '../../src/builder/model/checks.ts';
import {
  addRelation,
  put,
  renameOption,
  setLabel,
  setRequired,
  withType,
} from '../../src/builder/model/field-edits.ts';
import { FIELD_TYPES } from '../../src/builder/model/field-types.ts';
import { allFields, fieldAtKeys, readForm } from '../../src/builder/model/form.ts';
import { withAction, withNote } from '../../src/builder/model/nodes.ts';
import {
  comparisonsFor,
  createCondition,
  readRelation,
  testsFor,
} from '../../src/builder/model/relations.ts';
import { isRequired } from '../../src/builder/model/required.ts';
import { withoutSlowPatterns } from '../../src/builder/model/slow-patterns.ts';
import { actionInWords, ruleInWords } from '../../src/builder/model/wording.ts';
import { printJsonSchema } from '../../src/builder/panes/json-schema.ts';
import { defineFactory, fromJsonSchema, fromValibot, rule, toValibot } from '../../src/index.ts';
import { coerce, createSample, diff, toFields, validateDocument } from '../../src/utils.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';

const types = Object.values(FIELD_TYPES);
const blank = fromValibot(v.object({}));
const at = (document, ...keys) => fieldAtKeys(readForm(document), keys);
const last = (document) => readForm(document).children.at(-1);
const edit = (document, field, node) => put(document, field.path, node);

function formOf(...chosen) {
  return chosen.reduce(
    (document, type, index) => addField(document, readForm(document), index, type).document,
    blank,
  );
}

function messages(document, query) {
  const schema = toValibot(coerce(document, { from: 'form' }));
  return (
    v.safeParse(schema, new URLSearchParams(query)).issues?.map(({ message }) => message) ?? []
  );
}

function expectSamplePasses(document) {
  expect(v.safeParse(toValibot(document), createSample(document)).issues).toBeUndefined();
}

describe.each(types)('$name', (type) => {
  const document = formOf(type);

  test('is recognised, has a control, and breaks nothing when it is added', () => {
    expect(last(document).type).toBe(type);
    expect(toFields(document)[0]).toMatchObject({ label: type.name, required: false });
    expect(toFields(document)[0].control).not.toBe('none');
    expect(messages(document, '')).toEqual([]);
    expect(changesBetween(blank, document).compatible).toBe('yes');
  });

  test('asks in plain words when it is required, and can be made optional again', () => {
    const required = setRequired(document, last(document), true);
    expect(isRequired(last(required))).toBe(true);
    expect(messages(required, '')[0]).toBe(type.holds === 'group' ? undefined : type.missing);
    expectSamplePasses(required);
    expect(setRequired(required, last(required), false)).toEqual(document);
  });

  test('becomes each other type, with its label', () => {
    for (const other of types) {
      const changed = edit(document, last(document), withType(last(document), other));
      expect(validateDocument(changed)).toEqual([]);
      expect(last(changed)).toMatchObject({ type: other, label: type.name });
    }
  });

  test('reads back each check that it can get, and has a sample that passes it', () => {
    const field = last(document);
    const checks = CHECKS.filter(({ on }) => on.includes(type.holds));
    for (const check of checks) {
      const node = createCheck(check, field);
      expect(checkOf(node, field)).toBe(check);
      expect(`${node.message}`).not.toMatch(/…|object|NaN/);
      const checked = edit(document, field, withAction(field.node, node));
      expect(validateDocument(checked)).toEqual([]);
      expectSamplePasses(checked);
    }
  });

  test('reads back each comparison and condition that it can be part of', () => {
    const pair = formOf(type, type, FIELD_TYPES.text);
    const [first, second, text] = readForm(pair).children;
    const compare = Object.keys(comparisonsFor(second)).map((test) => [
      second,
      { type: 'compare', test, other: first },
    ]);
    const conditions = Object.keys(testsFor(first)).map((test) => ({
      ...createCondition(first),
      test,
    }));
    const required = conditions.map((one) => [
      text,
      { type: 'required', join: 'and', when: [one] },
    ]);
    for (const [{ key }, relation] of [...compare, ...required]) {
      const related = addRelation(pair, at(pair, key), relation);
      const field = at(related, key);
      const read = readRelation(field.relations[0], field);
      expect(read.test ?? read.when[0].test).toBe(relation.test ?? relation.when[0].test);
      expectSamplePasses(setRequired(related, at(related, first.key), true));
    }
  });
});

test('a message follows its value and the label that it names, until it is reworded', () => {
  const [field, check] = [last(formOf(FIELD_TYPES.text)), CHECKS[0]];
  const node = withValue(createCheck(check, field), check, field, 1);
  expect(node.message).toBe('Use at least 1 character');
  expect(withValue({ ...node, message: 'More' }, check, field, 9)).toMatchObject({
    requirement: 9,
    message: 'More',
  });

  let document = formOf(FIELD_TYPES.date, FIELD_TYPES.date);
  document = addRelation(document, last(document), {
    type: 'compare',
    test: '>',
    other: at(document, 'date'),
  });
  document = setLabel(document, at(document, 'date'), 'Start');
  expect(messages(document, 'date=2030-01-02&date2=2030-01-01')).toEqual(['Must be after “Start”']);
});

const Booking = v.pipe(
  v.object({
    kind: v.optional(v.picklist(['firm', 'home']), 'firm'),
    tax: v.optional(v.string()),
    more: v.optional(v.object({ tax: v.optional(v.string()) })),
    rows: v.optional(v.array(v.object({}))),
  }),
  rule(['or', ['!=', ['field', 'kind'], 'firm'], ['present', ['field', 'tax']]], {
    path: ['tax'],
    message: 'Needed',
  }),
);
const booking = fromValibot(Booking);

test('a rule that a developer wrote is put in words, and follows a renamed option', () => {
  expect(ruleInWords(at(booking, 'tax').relations[0])).toBe('Required when Kind is “firm”');
  const renamed = renameOption(booking, at(booking, 'kind'), 'firm', 'Company');
  expect(['', 'kind=Company', 'kind=home'].map((query) => messages(renamed, query))).toEqual([
    ['Needed'],
    ['Needed'],
    [],
  ]);
});

test('a rule follows its field into a group, is copied with it, and goes with it', () => {
  const moved = moveField(booking, at(booking, 'tax'), at(booking, 'more'), 1).document;
  expect(['more.tax=1', 'more.tax2=1'].map((query) => messages(moved, query))).toEqual([
    ['Needed'],
    [],
  ]);
  expect(
    moveField(booking, at(booking, 'tax'), at(booking, 'rows').children[0], 0),
  ).toBeUndefined();
  expect(messages(duplicateField(booking, at(booking, 'tax')).document, 'tax=1')).toEqual([
    'Needed',
  ]);
  expect(messages(removeField(booking, ['node', 'entries', 0]), '')).toEqual([]);
});

test('a new field does not take over the answers of one that was removed', () => {
  const published = formOf(FIELD_TYPES.list);
  const { document } = addField(blank, readForm(blank), 0, FIELD_TYPES.list, readForm(published));
  expect(last(document).key).toBe('list2');
});

test('a required field is asked for though its whole group is blank', () => {
  const required = setRequired(booking, at(booking, 'more', 'tax'), true);
  expect(messages(required, 'kind=home')).toEqual(['Fill in this field']);
});

test.each([
  ['Date of birth', 'dateOfBirth'],
  ['Größe (cm)', 'größeCm'],
  ['Tax', 'tax2'],
  ['Constructor', 'constructor2'],
  ['__proto__', 'proto'],
  ['?', 'field'],
])('the label %j gives the key %s', (label, key) => {
  expect(keyFor(label, readForm(booking))).toBe(key);
});

test.each(['exact', 'plain'])('a JSON Schema imported in the %s style is a form', (style) => {
  const properties = {
    name: { type: 'string' },
    home: { type: 'object', properties: { zip: { type: 'number' } } },
  };
  let document = fromJsonSchema({ type: 'object', properties }, { style });
  expect(allFields(readForm(document)).map(({ type }) => type.name)).toEqual([
    'Group',
    'Text',
    'Group',
    'Number',
  ]);
  document = addRelation(document, at(document, 'name'), {
    type: 'required',
    join: 'and',
    when: [{ field: at(document, 'home', 'zip'), test: 'present' }],
  });
  expect(['', 'home.zip=1'].map((query) => messages(document, query))).toEqual([
    [],
    ['Fill in this field'],
  ]);
});

test('a help text on a field of any kind is all that changes', () => {
  for (const { schema } of cases) {
    const document = fromValibot(v.objectAsync({ field: schema }), { dictionary });
    for (const field of allFields(readForm(document))) {
      const edited = edit(document, field, withNote(field.node, 'description', 'Help'));
      expect(validateDocument(edited)).toEqual(validateDocument(document));
      if (field.parts.actions.some(({ node }) => node.type === 'description')) continue;
      const again = allFields(readForm(edited)).find(({ path }) => `${path}` === `${field.path}`);
      expect(edit(edited, again, withNote(again.node, 'description', ''))).toEqual(document);
    }
  }
});

test('leaving out the fields that are the same changes no verdict', () => {
  const edits = readForm(booking).children.flatMap((field) => [
    setRequired(booking, field, true),
    removeField(booking, field.path.slice(0, -1)),
    duplicateField(booking, field).document,
  ]);
  for (const [before, after] of edits.flatMap((one) => [
    [booking, one],
    [one, booking],
  ])) {
    expect(changesBetween(before, after)).toMatchObject(diff(before, after, { data: 'stored' }));
  }
});

test('a rule that answers outgrow is no fault of an edit, and hides none', () => {
  const day = v.pipe(v.string(), v.isoDate(), rule(['>=', ['input'], ['today']]));
  const before = fromValibot(v.object({ day: v.optional(day) }));
  const labelled = changesBetween(before, setLabel(before, last(before), 'Arrival'));
  expect(labelled.compatible).toBe('yes');
  expect(labelled.changes.filter((one) => one.preexisting)).toMatchObject([{ path: ['day'] }]);
  expect(changesBetween(before, setRequired(before, last(before), true)).compatible).toBe('no');
});

test.each([
  [/^(a+)+$/, true],
  [/^(a|a)*$/, true],
  [/^(?:\w+\s?){20}$/u, true],
  [/.*.*.*.*.*.*x/, true],
  [/^[a-z]+(?:-[a-z]+)*$/u, false],
  [/^[^@]+@[^@]+\.[^@]+$/, false],
  [/^\+?\d{1,3}[ -]?\d{3}[ -]?\d{4,8}$/, false],
])('the pattern %s is kept from the preview: %s', (pattern, isSlow) => {
  const document = fromValibot(v.pipe(v.string(), v.regex(pattern)));
  const tamed = withoutSlowPatterns(document);
  expect(tamed.patterns).toEqual(isSlow ? [pattern.source] : []);
  expect(v.is(toValibot(tamed.document), `${'a'.repeat(60)}!`)).toBe(isSlow);
});

test('the JSON Schema pane names the checks that it leaves out after a transformation', () => {
  const mail = v.pipe(v.string(), v.trim(), v.email(), v.maxLength(9));
  const age = v.pipe(v.string(), v.toNumber(), v.minValue(18));
  const omitted = [];
  const text = printJsonSchema(fromValibot(v.object({ mail, age })), new Map(), (what) =>
    omitted.push(what),
  );
  expect(JSON.parse(text).properties).toEqual({
    mail: { type: 'string' },
    age: { type: 'string' },
  });
  expect(omitted.map((line) => line.split(':')[0])).toEqual(['Mail', 'Mail', 'Age']);
});

test('a factory goes by its title, and its change is in words', () => {
  const words = defineFactory(v.pipe(v.tuple([v.number()]), v.title('Word count')), (count) =>
    v.check((text) => text.split(' ').length === count),
  );
  const entries = new Map([['words', words]]);
  const [before, after] = [v.string(), v.pipe(v.string(), words(3))].map((story) =>
    fromValibot(v.object({ story }), { dictionary: entries }),
  );
  const field = last(after);
  expect(actionInWords(field.node.pipe[0], field, entries)).toBe('Word count: 3');
  expect(changesBetween(before, after).changes[0].description).toBe(
    'must now pass the check words(3)',
  );
});
