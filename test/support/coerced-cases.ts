import * as v from 'valibot';
import { fromValibot, toValibot } from '../../src/index.ts';
import { coerceForm } from '../../src/runtime/coerce-form.ts';
import { coerceParameters } from '../../src/runtime/coerce-parameters.ts';
import { coerce } from '../../src/utils.ts';
import { generalInputs } from './inputs.ts';

const coerced = (schema, from) => toValibot(coerce(fromValibot(schema), { from }));

const Sent = v.partial(
  v.object({
    at: v.pipe(v.date('No date'), v.minValue(new Date(0))),
    id: v.union([v.bigint(), v.pipe(v.string(), v.email())]),
    bytes: v.instance(Uint8Array),
    tags: v.set(v.string()),
    byName: v.map(v.string(), v.bigint()),
    byDay: v.map(v.date(), v.boolean()),
  }),
);

const Posted = v.object({
  age: v.optional(v.pipe(v.number('No number'), v.minValue(18))),
  agreed: v.boolean(),
  'page.size': v.optional(v.union([v.literal('all'), v.bigint()])),
  rows: v.array(v.object({ from: v.date(), name: v.string('No name') })),
  point: v.optional(v.tuple([v.number(), v.optional(v.boolean())])),
  tags: v.set(v.string()),
  counts: v.optional(v.map(v.string(), v.number())),
});

/** `{ name, schema, inputs }` for the kinds that `coerce` makes. */
export const coercedCases = [
  {
    name: 'coerce_json',
    schema: coerced(Sent, 'json'),
    inputs: [
      ...generalInputs,
      { at: '2024-02-29T10:00:00+01:00', id: '12', bytes: 'aGk=', tags: ['a'] },
      { at: new Date(5), id: 'a@example.com', byName: { a: 1, b: '-2' } },
      { at: '1960-01-01T00:00:00Z', id: 2 ** 53, byDay: [['2024-01-01T00:00:00Z', true]] },
      { at: '2023-02-30T00:00:00Z', id: '', bytes: 'aGk', tags: ['a', 'a'], byDay: [[1]] },
    ],
  },
  {
    name: 'coerce_form',
    schema: coerced(Posted, 'form'),
    inputs: [
      ...generalInputs,
      { age: '18', agreed: ['0', 'on'], 'page.size': '10', 'tags[]': 'a', 'counts[a]': '1' },
      { age: '', 'rows[1].from': '2024-02-29', 'rows[1].name': 'x', 'page.size': 'all' },
      { age: '17', agreed: 'maybe', 'rows.0.from': '2024-02-29T10:00', 'point[0]': '1e1' },
      { age: 'x', agreed: true, rows: [{ from: new Date(0), name: 'x' }], point: ['', 'on'] },
    ],
  },
  {
    name: 'coerce_parameters',
    schema: coerceParameters(
      v.partial(
        v.object({
          ids: coerceForm(v.array(v.string()), ['list']),
          color: v.object({ R: v.string() }),
          page: v.object({ size: v.optional(v.string()) }),
          filter: v.object({ a: v.number() }),
        }),
      ),
      'form',
      [
        { name: 'ids', prefix: '.', separator: ',', skipsBlank: true },
        { name: 'color', separator: ',', as: 'pairs' },
        { name: 'page', as: 'spread', keys: ['size'], required: true },
        { name: 'filter', as: 'json' },
      ],
    ),
    inputs: [
      ...generalInputs,
      { ids: '.a,,b', color: 'R,100', size: '5', filter: '{"a":1}' },
      { ids: '', 'color[R]': '1', filter: { a: 1 } },
      { 'ids[1]': 'b', 'ids[0]': 'a', color: 'R', filter: '{' },
    ],
  },
];
