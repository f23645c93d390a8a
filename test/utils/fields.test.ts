import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, fromValibot, rule, toValibot } from '../../src/index.ts';
import { coerce, isFieldRequired, listItemAt, toFields } from '../../src/utils.ts';
import { dictionary as d } from '../support/dictionary.ts';
import { doubling, objectOf } from '../support/documents.ts';
import { createGenerators } from '../support/evolution.ts';
import { createForms, schemaOf } from '../support/forms.ts';
import { createRandom } from '../support/random.ts';
import { refusal } from '../support/round-trip.ts';

const { object, optional, pipe } = v;
const string = v.string();
const text = (...actions) => pipe(v.string(), ...actions);
const fieldsOf = (schema) => toFields(fromValibot(schema, { dictionary: d }));
const fieldOf = (a) => fieldsOf(object({ a }))[0];
const field = (key) => ['field', key];
const hinted = (schema, hints) => pipe(schema, v.metadata(hints));
const post = (schema, query) =>
  v.safeParse(toValibot(coerce(fromValibot(schema), { from: 'form' })), new URLSearchParams(query));
const kind = v.picklist(['firm', 'home']);
const ifFirm = (demand) => rule(['or', ['!=', field('kind'), 'firm'], demand]);

describe('toFields', () => {
  test('describes a field', () => {
    const name = text(
      v.maxLength(9),
      v.title('Your name'),
      v.description('As on your card'),
      v.metadata({ placeholder: 'Ada' }),
    );
    expect(fieldOf(name)).toStrictEqual({
      name: 'a',
      path: ['a'],
      label: 'Your name',
      help: 'As on your card',
      required: true,
      control: 'text',
      attributes: { type: 'text', maxlength: 9, placeholder: 'Ada', required: true },
    });
  });

  test('makes labels of keys', () => {
    const keys = ['firstName', 'last_name', 'zip-code', 'homeURL', 'VAT', 'DUE_DATE', 'line2'];
    const labels = fieldsOf(object(Object.fromEntries(keys.map((key) => [key, string])))).map(
      ({ label }) => label,
    );
    expect(labels).toEqual([
      'First name',
      'Last name',
      'Zip code',
      'Home URL',
      'VAT',
      'Due date',
      'Line2',
    ]);
  });

  test.each([
    [text(v.email()), { control: 'email', attributes: { type: 'text', inputmode: 'email' } }],
    [text(v.isoDate()), { control: 'date' }],
    [
      hinted(string, { control: 'password' }),
      { control: 'password', attributes: { type: 'password' } },
    ],
    [hinted(string, { control: 'textarea' }), { control: 'textarea' }],
    [hinted(v.number(), { control: 'textarea' }), { control: 'number' }],
    [optional(v.number(), 2), { control: 'number', default: '2', required: false }],
    [optional(v.date(), new Date('2030-05-06')), { control: 'date', default: '2030-05-06' }],
    [optional(v.boolean(), true), { control: 'checkbox', default: true, required: false }],
    [v.literal('v1'), { control: 'hidden', default: 'v1' }],
    [
      hinted(optional(kind, 'home'), { control: 'radio', labels: { firm: 'A company' } }),
      {
        control: 'radio',
        options: [
          { value: 'firm', label: 'A company' },
          { value: 'home', label: 'Home', selected: true },
        ],
      },
    ],
    [
      v.enum({ 0: 'LowRisk', LowRisk: 0 }),
      { control: 'select', options: [{ value: '0', label: 'Low risk' }] },
    ],
    [
      v.union([pipe(v.literal(1), v.title('One')), v.literal(2)]),
      { options: [{ label: 'One' }, { label: '2' }] },
    ],
    [
      optional(v.set(kind), new Set(['firm'])),
      { control: 'checkboxes', options: [{ selected: true }, { value: 'home' }] },
    ],
    [
      v.array(pipe(v.file(), v.mimeType(['image/png']))),
      { control: 'file', attributes: { multiple: true, accept: 'image/png' } },
    ],
    [
      pipe(v.array(string), v.minLength(1), v.maxLength(3)),
      { control: 'list', required: true, minItems: 1, maxItems: 3 },
    ],
    [v.union([string, v.number()]), { control: 'text' }],
    [
      v.record(string, string),
      { control: 'none', reason: 'No control gives a value for record().' },
    ],
    [v.custom(d.isText), { control: 'none' }],
    [v.union([object({ b: string }), object({ c: string })]), { fields: [{ control: 'none' }] }],
  ])('picks a control (%#)', (schema, expected) => {
    expect(fieldOf(schema)).toMatchObject(expected);
  });

  test('gives a textarea no minlength, as a line break is posted as two characters', () => {
    const { attributes } = fieldOf(
      text(v.minLength(4), v.maxLength(9), v.metadata({ control: 'textarea' })),
    );
    expect(attributes).toEqual({ maxlength: 9, required: true });
  });

  test('gives each option of a variant its own fields', () => {
    const pay = v.variant('by', [
      object({ by: v.literal('card'), number: string }),
      object({ by: v.literal('cash') }),
    ]);
    expect(fieldsOf(v.intersect([object({ note: string }), pay]))).toMatchObject([
      { name: 'note' },
      {
        name: 'by',
        control: 'variant',
        options: [
          { value: 'card', fields: [{ name: 'number', required: true }] },
          { value: 'cash', fields: [] },
        ],
      },
    ]);
  });

  test('says so where a key would be read as another name', () => {
    const fields = fieldsOf(
      object({
        'a.b': string,
        'c.d': string,
        c: object({}),
        'e.f': object({ g: string }),
        '': string,
      }),
    );
    expect(fields.map(({ control }) => control)).toEqual(['text', 'none', 'group', 'none', 'none']);
  });

  test('ends where a schema holds itself, and not where it is only used again', () => {
    const Named = object({ name: string });
    const Tree = v.intersect([
      Named,
      object({ owner: Named, children: v.array(v.lazy(() => Tree)) }),
    ]);
    expect(fieldsOf(Tree).map(({ control }) => control)).toEqual(['text', 'group', 'none']);
  });

  test('refuses a small document that holds 2^40 fields', () => {
    const document = doubling(40, (next) => objectOf({ left: next, right: next }), {
      type: 'string',
    });
    expect(refusal(() => toFields(document)).code).toBe('limit_exceeded');
  });

  test('gives the same for a coerced document', () => {
    const forms = createForms(createRandom(1));
    for (let run = 0; run < 40; run++) {
      const document = fromValibot(schemaOf(forms.form()));
      for (const from of ['form', 'json'])
        expect(toFields(coerce(document, { from }))).toEqual(toFields(document));
    }
  });

  test('gives plain JSON for any document', () => {
    const generate = createGenerators(createRandom(1));
    for (let run = 0; run < 300; run++) {
      const document = generate.document();
      const fields = toFields({
        ...document,
        node: { ...objectOf({ a: document.node }), async: true },
      });
      expect(JSON.parse(JSON.stringify(fields))).toStrictEqual(fields);
    }
  });
});

describe('isFieldRequired', () => {
  const late = ['>', field('day'), new Date('2030-01-01')];
  test.each([
    [
      pipe(object({ kind, a: optional(string) }), ifFirm(['present', field('a')])),
      'kind=firm',
      'kind=home',
    ],
    [
      pipe(object({ kind, a: v.nullable(string) }), ifFirm(['present', field('a')])),
      'kind=firm',
      'kind=home',
    ],
    [pipe(object({ kind, a: v.boolean() }), ifFirm(field('a'))), 'kind=firm', 'kind=home'],
    [
      pipe(object({ kind, a: v.array(kind) }), ifFirm(['>', ['length', field('a')], 0])),
      'kind=firm',
      'kind=home',
    ],
    [
      pipe(
        object({ day: v.date(), a: optional(string) }),
        rule(['if', late, ['present', field('a')]]),
      ),
      'day=2031-01-01',
      'day=2029-01-01',
    ],
  ])('is true just where a blank fails (%#)', (schema, asking, other) => {
    const last = JSON.parse(JSON.stringify(fieldsOf(schema).at(-1)));
    const results = [asking, other].map((query) => post(schema, query));
    expect(results.map(({ success }) => success)).toEqual([false, true]);
    expect(results.map(({ output }) => isFieldRequired(last, output))).toEqual([true, false]);
  });

  test.each([
    optional(string, 'x'),
    optional(string, d.makeText),
    v.union([string, v.literal('')]),
  ])('is false where a blank has a value (%#)', (a) => {
    const [, last] = fieldsOf(pipe(object({ kind, a }), ifFirm(['present', field('a')])));
    expect(isFieldRequired(last, { kind: 'firm' })).toBe(false);
  });

  test('follows the row of a list', () => {
    const schema = object({
      rows: v.array(pipe(object({ kind, a: optional(string) }), ifFirm(['present', field('a')]))),
    });
    const { output, issues } = post(schema, 'rows.0.kind=home&rows.1.kind=firm');
    const rows = [0, 1, 2].map((index) => listItemAt(fieldsOf(schema)[0], index).fields);
    expect(issues).toHaveLength(1);
    expect(rows[1].map(({ name }) => name)).toEqual(['rows.1.kind', 'rows.1.a']);
    expect(rows.map((row) => row.map((one) => isFieldRequired(one, output)))).toEqual([
      [true, false],
      [true, true],
      [false, false],
    ]);
  });

  test("follows JSON Schema's conditions", () => {
    const [, ...fields] = toFields(
      fromJsonSchema({
        type: 'object',
        properties: {
          kind: { enum: ['firm', 'home'] },
          tax: { type: 'string' },
          floor: { type: 'string' },
          office: { type: 'string' },
        },
        dependentRequired: { tax: ['office'] },
        if: { properties: { kind: { const: 'firm' } }, required: ['kind'] },
        // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
        then: { required: ['tax'] },
        else: { required: ['floor'] },
        anyOf: [{ required: ['tax'] }, { required: ['floor'] }],
      }),
    );
    const required = (output) =>
      fields.filter((one) => isFieldRequired(one, output)).map(({ name }) => name);
    expect([{ kind: 'firm' }, {}, { kind: 'home', tax: '1' }].map(required)).toEqual([
      ['tax'],
      ['floor'],
      ['floor', 'office'],
    ]);
  });
});

test('an address that is put in one case keeps its control, and no limit that could differ', () => {
  const tidy = (...actions) => v.pipe(v.string(), v.toLowerCase(), v.trim(), ...actions);
  const [mail, site, at] = toFields(
    fromValibot(
      v.object({
        mail: tidy(v.rfcEmail(), v.minLength(6), v.maxLength(9)),
        site: tidy(v.url()),
        at: tidy(v.isoDateTime()),
      }),
    ),
  );
  expect([mail.control, site.control, at.control]).toEqual(['email', 'url', 'text']);
  expect(mail.attributes).toEqual({
    type: 'text',
    inputmode: 'email',
    pattern: '[^@]+@[^@]+',
    required: true,
  });
});
