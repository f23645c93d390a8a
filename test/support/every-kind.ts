import * as v from 'valibot';
import { cases } from './cases.ts';
import { dictionary } from './dictionary.ts';
import { ownCases } from './own-cases.ts';
import { ruleCases } from './rule-cases.ts';

const everyValue = v.optional(v.unknown(), {
  texts: ['a\0', '\ud800', { '\0': 1, $ref: 2, ['__proto__']: 3, tagged: 'undefined' }],
  numbers: [-0, Number.NaN, Number.NEGATIVE_INFINITY, 1e308, 5e-324, 0.1, 2n ** 70n],
  others: [
    undefined,
    null,
    new Date(0),
    /a/giu,
    new Map([[{}, new Set([1])]]),
    Object.create(null),
  ],
});

const { padded, longerThan, say, negated, between, isShort } = dictionary;
const everyFactory = v.union([
  v.pipe(padded(2, '.'), longerThan(2), v.maxLength(4, say('Long'))),
  v.pipe(v.number(), between({ from: new Date(1), to: 5n }), v.check(negated(isShort))),
]);

/** `{ name, schema, inputs }` for every kind, Valibot's and ours, and for every form of value. */
export const everyKind = [
  ...cases,
  ...ownCases,
  ...ruleCases,
  { name: 'everyValue', schema: everyValue, inputs: [undefined] },
  { name: 'everyFactory', schema: everyFactory, inputs: ['a', 'abc', 'abcde', 0, 3, 9] },
];
