import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, fromValibot, rule, toValibot } from '../../src/index.ts';
import { coerce, diff } from '../../src/utils.ts';
import { dictionary as d } from '../support/dictionary.ts';
import { doubling, objectOf } from '../support/documents.ts';
import { refusal } from '../support/round-trip.ts';

const { object, optional, pipe } = v;
const [string, number, date] = [v.string(), v.number(), v.date()];
const text = (...actions) => pipe(v.string(), ...actions);
const store = (schema) => fromValibot(schema, { dictionary: d });
const stored = (before, after) => diff(store(before), store(after), { data: 'stored' });
const lines = ({ changes }) =>
  changes.map(({ message, compatible }) => `${message} (${compatible})`);
const field = (key) => ['field', key];
const kind = v.picklist(['firm', 'home']);
const needs = (key, option = 'firm') =>
  rule(['or', ['!=', field('kind'), option], ['present', field(key)]], { path: [key] });
const dated = (expression) => pipe(object({ day: date }), rule(expression, { path: ['day'] }));
const aged = (years) => dated(['<=', field('day'), ['shift', ['today'], -years, 'years']]);
const upcoming = dated(['>=', field('day'), ['today']]);
const tagged = (tag, entries) => object({ tag: v.literal(tag), ...entries });
const tree = (entries) => {
  const node = object({ ...entries, children: v.array(v.lazy(() => node)) });
  return node;
};
const note = { note: optional(string) };

describe('stored data', () => {
  test.each([
    ['an optional field is added', object({ a: string }), object({ a: string, ...note })],
    ['a field with a default is added', object({}), object({ size: optional(number, 1) })],
    ['it is added in a list', v.array(object({})), v.array(object(note))],
    ['it is added in a tree', tree({}), tree(note)],
    [
      'it is added in a variant',
      v.variant('tag', [tagged('a'), tagged('b')]),
      v.variant('tag', [tagged('a', note), tagged('b')]),
    ],
    [
      'it is added in an intersection',
      v.intersect([object({ a: string }), object({ b: number })]),
      v.intersect([object({ a: string }), object({ b: number, ...note })]),
    ],
    [
      'it is added beside a callback',
      object({ a: text(v.check(d.isShort)) }),
      object({ a: text(v.check(d.isShort)), ...note }),
    ],
    ['an object becomes strict', object({ a: string }), v.strictObject({ a: string })],
    [
      'a field with a default becomes required',
      object({ a: optional(string, 'x') }),
      object({ a: string }),
    ],
    ['a fallback goes', v.fallback(number, 0), number],
    ['a trim goes', text(v.trim(), v.maxLength(3)), text(v.maxLength(3))],
    [
      'an address stays tidy',
      text(v.trim(), v.email(), v.toLowerCase()),
      text(v.trim(), v.email(), v.toLowerCase(), v.title('To')),
    ],
    [
      'a conversion gives way to its result',
      text(v.toNumber(), v.minValue(1)),
      pipe(number, v.minValue(0)),
    ],
    [
      'a rule compares a new field',
      object({ a: date }),
      pipe(object({ a: date, b: optional(date) }), rule(['<', field('a'), field('b')])),
    ],
    [
      'a rule is about a new option',
      object({ kind }),
      pipe(object({ kind: v.picklist(['firm', 'home', 'club']), ...note }), needs('note', 'club')),
    ],
    [
      'a rule asks for a field with a default',
      object({ kind, a: optional(string, 'x') }),
      pipe(object({ kind, a: optional(string) }), needs('a')),
    ],
    ['an age limit stays', aged(18), aged(18)],
    ['an age limit falls', aged(18), aged(16)],
    ['a rule on the future goes', upcoming, object({ day: date })],
  ])('still passes when %s', (_, before, after) => {
    expect(stored(before, after).compatible).toBe('yes');
  });

  test.each([
    ['a required field is added', object({}), object({ a: string }), {}],
    ['unknown keys were kept', v.looseObject({}), v.looseObject(note), { note: 1 }],
    [
      'a bound comes before a trim',
      text(v.minLength(2), v.trim()),
      text(v.minLength(2), v.trim()),
      'a ',
    ],
    ['a conversion stays', text(v.toNumber()), text(v.toNumber()), '1'],
    ['a fallback was no valid value', v.fallback(number, null), number, 'x'],
    ['a default is no longer an option', optional(kind, 'firm'), v.picklist(['home']), undefined],
    [
      'a new field is required for some',
      object({ kind }),
      pipe(object({ kind, ...note }), needs('note')),
      { kind: 'firm' },
    ],
    ['an age limit rises', aged(1), aged(80), { day: new Date('2000-01-01') }],
  ])('fails when %s', (_, before, after, input) => {
    expect(v.is(after, v.parse(before, input))).toBe(false);
    expect(stored(before, after).compatible).toBe('no');
  });

  test('is unknown after a callback that changes it, and the place is named', () => {
    const form = (entries) => object({ a: text(v.transform(d.describe)), ...entries });
    expect(lines(stored(form({}), form(note)))).toEqual([
      'note: added an optional field (yes)',
      'a: is changed before it is stored, and what is stored may not pass again (unknown)',
    ]);
  });

  test('has that place named in a form with many fields and rules too', () => {
    const row = pipe(object({ lo: number, hi: number }), rule(['<', field('lo'), field('hi')]));
    const form = (entries) =>
      pipe(
        v.strictObject({
          mail: text(v.trim(), v.toLowerCase(), v.email()),
          slug: text(v.check(d.isShort)),
          a: text(v.transform(d.describe)),
          from: pipe(date, rule(['>=', ['input'], ['today']])),
          to: optional(date),
          kind,
          tax: v.nullish(string),
          home: object({ city: string, zip: text(v.regex(/^\d{5}$/)) }),
          rows: v.array(row),
          pay: v.variant('tag', [tagged('card', { no: string }), tagged('cash')]),
          ...entries,
        }),
        rule(['<', field('from'), field('to')], { path: ['to'] }),
        needs('tax'),
      );
    const { changes } = stored(form({}), form(note));
    expect(changes.map(({ path, compatible }) => `${path} ${compatible}`)).toEqual([
      'note yes',
      'a unknown',
      'from yes',
    ]);
  });

  test('comes to fail a rule on the future, which is noted and blamed on no edit', () => {
    const booking = (entries, days = 0) =>
      pipe(
        object({ day: date, ...entries }),
        rule(['>=', field('day'), ['shift', ['today'], days, 'days']], { path: ['day'] }),
      );
    expect(stored(upcoming, upcoming)).toMatchObject({
      compatible: 'yes',
      changes: [
        {
          message: 'day: as time passes, stored values fail the rule that day is not before today',
          compatible: 'yes',
          preexisting: true,
        },
      ],
    });
    const verdicts = (before, after) => {
      const { compatible, changes } = stored(before, after);
      return [
        compatible,
        ...changes.map((one) => `${one.compatible}${one.preexisting ? '*' : ''}`),
      ];
    };
    expect(verdicts(booking({}), booking(note))).toEqual(['yes', 'yes', 'yes*']);
    expect(verdicts(booking({}), booking({ a: string }))).toEqual(['no', 'no', 'yes*']);
    expect(stored(booking({}, 7), booking({})).compatible).toBe('yes');
    expect(stored(booking({}), booking({}, 7)).compatible).toBe('no');
    expect(stored(object({ day: date }), booking({})).compatible).toBe('no');
    const converted = booking({ a: text(v.toNumber()) });
    expect(verdicts(converted, converted)).toEqual(['no', 'no*', 'yes*']);
  });

  test.each(['json', 'form'])('passes documents that are coerced from %s', (from) => {
    const entries = { day: date, name: string, on: v.boolean(), tags: v.array(kind) };
    const [before, after] = [entries, { ...entries, ...note }].map((one) =>
      coerce(store(object(one)), { from }),
    );
    expect(diff(before, after, { data: 'stored' }).compatible).toBe('yes');
    expect(
      diff(after, coerce(store(object({ ...entries, note: string })), { from }), { data: 'stored' })
        .compatible,
    ).toBe('no');
  });

  test('may hold an empty text that a form does not take back', () => {
    const form = coerce(store(object({ a: text(v.trim()) })), { from: 'form' });
    const schema = toValibot(form);
    expect(v.is(schema, v.parse(schema, { a: ' ' }))).toBe(false);
    expect(lines(diff(form, form, { data: 'stored' }))).toEqual([
      'a: can be stored as an empty text, which a form reads as missing (no)',
    ]);
  });

  test('keeps the unknown keys of a JSON Schema that allows them', () => {
    const verdicts = [true, false].map((additionalProperties) => {
      const [before, after] = [{}, { a: { type: 'string' } }].map((properties) =>
        fromJsonSchema({ type: 'object', properties, additionalProperties }),
      );
      return diff(before, after, { data: 'stored' }).compatible;
    });
    expect(verdicts).toEqual(['no', 'yes']);
  });

  test('is judged for a schema that is reused 2^40 times', () => {
    const [narrow, wide] = ['string', 'any'].map((type) =>
      doubling(40, (next) => objectOf({ left: next, right: next }), { type }),
    );
    const verdicts = [
      diff(narrow, wide, { data: 'stored' }),
      diff(wide, narrow, { data: 'stored' }),
    ];
    expect(verdicts.map(({ compatible }) => compatible)).toEqual(['yes', 'no']);
  });

  test('has its changes in plain words', () => {
    const before = object({
      kind,
      name: text(v.minLength(2), v.nonEmpty()),
      age: number,
      from: date,
      to: date,
      mail: optional(string),
    });
    const after = pipe(
      object({
        kind,
        name: text(v.trim(), v.minLength(1), v.title('Name')),
        age: string,
        from: date,
        to: pipe(date, v.minValue(new Date('2020-01-01'))),
        email: optional(string),
      }),
      needs('email'),
      rule(['<=', field('to'), ['shift', field('from'), 1, 'weeks']], { path: ['to'] }),
    );
    expect(stored(before, after).changes.map(({ message }) => message)).toEqual([
      'name: must now have at least 1 character (before: at least 2 characters)',
      'name: may now be empty',
      'name: is now trimmed',
      'name: added the label "Name"',
      'age: changed from a number to text',
      'to: must now be 2020-01-01 or later',
      'email: was renamed from "mail", so stored values are no longer read',
      'email: added the rule that email is filled in if kind is "firm"',
      'to: added the rule that to is not after 1 week after from',
    ]);
  });

  test('is the only other value of the option', () => {
    const document = store(string);
    expect(refusal(() => diff(document, document, { data: 'output' })).message).toContain(
      'input, stored',
    );
  });
});
