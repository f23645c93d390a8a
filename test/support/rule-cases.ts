import * as v from 'valibot';
import { rule } from '../../src/index.ts';
import { generalInputs } from './inputs.ts';

export const field = (...keys) => ['field', ...keys];

const day = (text) => new Date(text);

export const Booking = v.pipe(
  v.object({
    from: v.date(),
    to: v.optional(v.date()),
    kind: v.picklist(['firm', 'home']),
    tax: v.optional(v.string()),
  }),
  rule(['<', ['field', 'from'], ['field', 'to']], {
    path: ['to'],
    message: 'Must be after the start',
  }),
  rule(['or', ['!=', ['field', 'kind'], 'firm'], ['present', ['field', 'tax']]], {
    path: ['tax'],
    message: 'Required',
  }),
);

const [a, b, n, text] = [field('a'), field('b'), field('n'), field('text')];

const onRow = (...expressions) =>
  v.pipe(
    v.object({
      a: v.nullish(v.number()),
      b: v.optional(v.number()),
      n: v.optional(v.bigint()),
      text: v.optional(v.string()),
      list: v.optional(v.array(v.string())),
      inner: v.optional(v.object({ on: v.boolean() })),
      open: v.optional(v.unknown()),
    }),
    ...expressions.map((expression, index) => rule(expression, { message: `rule ${index}` })),
  );

const rows = [
  {},
  { a: null, b: 0, open: null },
  { a: 7, b: 2, n: 2n ** 64n + 1n, text: ' Ab ', list: ['x'], inner: { on: true }, open: 'x' },
  { a: -7, b: 0, n: -3n, text: '😀', list: [], inner: { on: false }, open: [1] },
  { a: 2, b: 2, text: '2024-01-31', open: { deep: 1 } },
  { a: 'x', b: 3, text: '2024-02-29T23:30:00-01:00', open: 3 },
  { text: '2023-02-30', open: day('2024-02-29') },
];

const schemas = {
  rule: [
    Booking,
    [
      { from: day(1), to: day(2), kind: 'home' },
      { from: day(2), to: day(2), kind: 'firm' },
      { from: day(2), to: day(1), kind: 'other' },
      { from: 'soon', kind: 'firm' },
    ],
  ],
  ruleOnValue: [v.pipe(v.number(), rule(['>', ['input'], 0])), [1, 0]],
  ruleLogic: [
    onRow(
      ['and', ['<=', a, b], ['not', ['==', a, 2]]],
      ['==', ['>=', a, b], ['present', text]],
      ['if', field('inner', 'on'), ['in', a, 1, 2], ['given', a]],
      ['!=', ['coalesce', a, b, 0], field('open', 'deep')],
      ['in', ['typeOf', field('open')], 'array', 'date'],
    ),
    rows,
  ],
  ruleArithmetic: [
    onRow(
      ['<', ['+', a, b, ['*', a, ['-', b, 1]]], 10],
      ['==', ['/', a, b], 3.5],
      ['==', ['div', a, b], ['%', a, 4]],
      ['==', ['%', ['+', n, 1], 2n], 0],
    ),
    rows,
  ],
  ruleText: [
    onRow(
      ['==', ['lower', ['trim', text]], ['upper', text]],
      ['==', ['length', text], ['codePoints', text]],
      ['<', ['bytes', text], 4],
      ['matches', text, /^\d/u],
      ['includes', field('list'), field('open')],
    ),
    rows,
  ],
  ruleConversions: [
    onRow(
      ['<', ['abs', a], ['floor', ['/', ['float32', b], 0.3]]],
      ['==', ['abs', n], ['scaled', ['/', b, 8], 1]],
      ['>', ['scaled', text, 2], ['number', field('open')]],
      ['!=', ['concat', ['slice', text, -2], 'x'], ['remove', ['text', a], /\d/]],
      ['==', ['at', ['json', field('open')], 'deep'], ['parseJson', '1']],
      ['or', ['has', field('open'), 0], ['rectangular', field('list')]],
      ['<', ['epoch', text], ['epoch', field('open')]],
    ),
    rows,
  ],
  ruleDates: [
    onRow(
      ['==', ['shift', text, 1, 'months'], day('2024-02-29')],
      ['<', ['date', text], day('2024-03-01')],
      ['>', field('open'), ['shift', ['today', 'Asia/Tokyo'], 1, 'days']],
      ['<', text, ['now']],
    ),
    rows,
  ],
};

/** `{ name, schema, inputs }` for rules that between them use every operator. */
export const ruleCases = Object.entries(schemas).map(([name, [schema, inputs]]) => ({
  name,
  schema,
  inputs: [...generalInputs, ...inputs],
}));
