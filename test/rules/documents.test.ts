import { inspect } from 'node:util';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { requiredWhen } from '../../src/analysis/rules/required.ts';
import { fromValibot, rule, toJsonSchema } from '../../src/index.ts';
import { createSample, diff } from '../../src/utils.ts';
import { seeded } from '../support/arbitraries.ts';
import { ajvValidator } from '../support/json-schema-export.ts';
import { createRandom } from '../support/random.ts';
import { refusal } from '../support/round-trip.ts';
import { Booking, field } from '../support/rule-cases.ts';
import { bases, randomExpression, randomRow } from './arbitraries.ts';
import { evaluate } from './reference.ts';

const [age, kind, tax, born] = ['age', 'kind', 'tax', 'born'].map((key) => field(key));
const entries = {
  name: v.pipe(v.string(), v.maxLength(20)),
  age: v.nullish(v.number()),
  kind: v.optional(v.picklist(['firm', 'home']), 'firm'),
  tax: v.optional(v.string()),
  born: v.optional(v.pipe(v.string(), v.isoDate())),
  tags: v.optional(v.array(v.string())),
  inner: v.optional(v.nullable(v.looseObject({ on: v.optional(v.boolean()) }))),
  place: v.optional(v.object({ zip: v.nullable(v.string()) })),
  open: v.optional(v.unknown()),
};
const form = (expressions, changes = {}) =>
  v.pipe(v.object({ ...entries, ...changes }), ...expressions.map((one) => rule(one)));
const requiredIf = ['or', ['!=', kind, 'firm'], ['present', tax]];
const olderThan = (years) => ['<=', born, ['shift', ['today'], -years, 'years']];

test('required-if is written as if and then', () => {
  const schema = v.pipe(
    v.object({ kind: v.picklist(['firm', 'home']), tax: v.optional(v.string()) }),
    rule(requiredIf),
  );
  expect(toJsonSchema(fromValibot(schema))).toMatchObject(
    JSON.parse(
      '{ "if": { "properties": { "kind": { "const": "firm" } }, "required": ["kind"] }, "then": { "required": ["tax"] } }',
    ),
  );
});

test('a JSON Schema of a rule gives the same verdicts under Ajv', () => {
  const { seed, numRuns } = seeded(80);
  const random = createRandom(seed);
  const compare = () => random.word('== != < <= > >=');
  const [open, zip] = [field('open'), field('place', 'zip')];
  const tests = [
    () => [compare(), random.pick([age, open]), random.pick([0, 1, 1.5])],
    () => [compare(), 1, age],
    () => [random.word('== !='), random.pick([kind, tax, zip, open]), random.word('firm home a')],
    () => ['in', random.pick([kind, zip, open]), 'firm', 'a'],
    () => [random.word('present given'), random.pick([age, kind, tax, zip, open, field('place')])],
    () => [
      compare(),
      random.pick([
        ['length', field('tags')],
        ['codePoints', zip],
        ['codePoints', open],
      ]),
      random.pick([0, 1, 1.5]),
    ],
    () => ['matches', random.pick([tax, zip, open]), /^a/u],
    () => [random.word('== !='), ['present', age], ['present', tax]],
    () => open,
  ];
  const condition = (depth) => {
    if (!depth) return random.pick(tests)();
    const [name, count] = random.pick([
      ['and', 2],
      ['or', 3],
      ['not', 1],
      ['if', 2],
      ['if', 3],
    ]);
    return [name, ...random.some(count, () => condition(random.below(depth)), count)];
  };
  const values = {
    age: [null, 0, 1, 2],
    kind: ['firm', 'home'],
    tax: ['', 'a', 'firm'],
    tags: [[], ['a'], ['a', 'b']],
    place: [{ zip: null }, { zip: 'a' }, { zip: '😀' }, { zip: 'home' }],
    open: [null, 1, 2, 'a', 'firm', true, false, []],
  };
  for (let run = 0; run < numRuns; run++) {
    const expression = condition(random.below(3));
    const schema = form([expression]);
    const target = random.pick(['draft-2020-12', 'draft-07', 'openapi-3.0']);
    const validate = ajvValidator(toJsonSchema(fromValibot(schema), { target }), target);
    for (let count = 0; count < 30; count++) {
      const present = Object.entries(values).filter(() => random.chance(0.7));
      const row = {
        name: '',
        ...Object.fromEntries(present.map(([key, some]) => [key, random.pick(some)])),
      };
      if (validate(row) !== v.is(schema, row))
        expect.fail(inspect({ expression, row }, { depth: 9 }));
    }
  }
});

test.each([
  [['==', tax, field('name')], {}, 'compares two values'],
  [olderThan(18), {}, 'compares two values'],
  [['>', ['+', age, 1], 2], {}, 'computes a value with +'],
  [['>', ['length', tax], 2], {}, 'codePoints'],
  [['>', tax, 'a'], {}, 'no numbers'],
  [['==', age, 1], { age: v.optional(v.bigint()) }, 'JSON form'],
  [['==', tax, 'a'], { tax: v.pipe(v.string(), v.trim()) }, 'no longer the input'],
])('%j has no JSON Schema', (expression, changes, cause) => {
  const document = fromValibot(form([expression], changes));
  const error = refusal(() => toJsonSchema(document, { bigintStrategy: 'string' }));
  expect(error).toMatchObject({ code: 'not_convertible', message: expect.stringContaining(cause) });
});

test.each([
  ['a booking', Booking],
  ['a value', v.pipe(v.number(), rule(['>', ['input'], 100]))],
  ['an age', form([olderThan(18), ['present', born]])],
  [
    'forbidden-if',
    form([
      ['!=', ['present', tax], ['present', age]],
      ['==', kind, 'home'],
    ]),
  ],
  [
    'lengths',
    form([
      ['>', ['length', field('tags')], 2],
      ['==', ['length', tax], 9],
      ['includes', field('tags'), 'x'],
    ]),
  ],
  [
    'a sign-up form',
    v.pipe(
      v.object({
        password: v.pipe(v.string(), v.minLength(8)),
        again: v.string(),
        from: v.pipe(v.string(), v.isoDate()),
        to: v.pipe(v.string(), v.isoDate()),
        born: v.date(),
        net: v.number(),
        vat: v.number(),
        gross: v.number(),
      }),
      rule(['==', field('password'), field('again')]),
      rule(['>', field('to'), ['shift', field('from'), 7, 'days']]),
      rule(olderThan(18)),
      rule(['==', ['+', field('net'), field('vat')], field('gross')]),
      rule(['>', field('net'), 50]),
    ),
  ],
])('a sample of %s passes its rules', (_, schema) => {
  expect(v.safeParse(schema, createSample(fromValibot(schema))).issues).toBeUndefined();
});

const adult = ['>=', age, 18];

test.each([
  ['a rule is removed', [[requiredIf, adult]], [[adult]], 'yes'],
  ['a rule is added', [[adult]], [[adult, requiredIf]], 'no'],
  ['a bound is loosened', [[adult]], [[['>=', age, 16]]], 'yes'],
  ['a bound is tightened', [[adult]], [[['>', age, 18]]], 'no'],
  ['a minimum age falls', [[olderThan(18)]], [[olderThan(16)]], 'yes'],
  ['a minimum age rises', [[olderThan(18)]], [[olderThan(21)]], 'no'],
  ['an exception is added', [[requiredIf]], [[[...requiredIf, ['present', age]]]], 'yes'],
  ['an exception is removed', [[[...requiredIf, ['present', age]]]], [[requiredIf]], 'no'],
  ['a rule is split', [[['and', adult, requiredIf]]], [[requiredIf, adult]], 'yes'],
  ['another field is loosened', [[requiredIf]], [[requiredIf], { name: v.string() }], 'yes'],
  ['another field is tightened', [[requiredIf]], [[requiredIf], { born: v.string() }], 'no'],
  ['a field that it reads is loosened', [[adult], { age: v.number() }], [[adult]], 'yes'],
  ['a field that it reads is tightened', [[requiredIf]], [[requiredIf], { tax: v.string() }], 'no'],
  [
    'a default that it reads changes',
    [[requiredIf], { kind: v.optional(v.string(), 'home') }],
    [[requiredIf], { kind: v.optional(v.string(), 'firm') }],
    'no',
  ],
])('diff knows when %s', (_, before, after, compatible) => {
  expect(diff(fromValibot(form(...before)), fromValibot(form(...after))).compatible).toBe(
    compatible,
  );
});

test('diff words a rule, and a new path or message breaks nothing', () => {
  const withOptions = (options) => fromValibot(v.pipe(form([]), rule(requiredIf, options)));
  expect(diff(fromValibot(form([])), withOptions()).changes).toMatchObject([
    { message: '(root): added the rule that tax is filled in if kind is "firm"' },
  ]);
  expect(diff(withOptions(), withOptions({ path: ['tax'], message: 'm' })).compatible).toBe('yes');
});

test('diff never says yes where a row shows a break', () => {
  const { seed, numRuns } = seeded(25);
  const random = createRandom(seed);
  const verdicts = new Set();
  for (let run = 0; run < numRuns; run++) {
    const [a, b, c] = random.some(3, () => randomExpression(random, 'boolean', 1), 3);
    const make = () =>
      v.pipe(
        bases[0],
        rule(random.pick([a, ['or', a, b], ['and', a, b], ['if', c, a], ['if', c, a, b]])),
      );
    const [before, after] = [make(), make()];
    const { compatible } = diff(fromValibot(before), fromValibot(after));
    const breaks = random
      .some(100, () => randomRow(random), 100)
      .some((row) => v.is(before, row) && !v.is(after, row));
    expect(breaks && compatible === 'yes').toBe(false);
    verdicts.add(compatible);
  }
  expect([...verdicts]).toEqual(expect.arrayContaining(['yes', 'no']));
});

test('the condition under which a field is required', () => {
  expect(requiredWhen([requiredIf, adult], ['tax'])).toEqual(['==', kind, 'firm']);
  expect(requiredWhen([['if', adult, ['present', tax]]], ['tax'])).toEqual(adult);
  expect(requiredWhen([['and', adult, ['present', tax]]], ['tax'])).toBe(true);
  expect(requiredWhen([requiredIf, adult], ['age'])).toBe(false);

  const random = createRandom(seeded(0).seed);
  for (let run = 0; run < 500; run++) {
    const expression = [
      'or',
      randomExpression(random),
      ['present', field('m')],
      randomExpression(random),
    ];
    const { m: _, ...row } = randomRow(random);
    const condition = requiredWhen([expression], ['m']);
    expect(evaluate(condition, row) === true, inspect(expression, { depth: 9 })).toBe(
      evaluate(expression, row) === false,
    );
  }
});
