import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromJsonSchema, fromValibot } from '../../src/index.ts';
import { diff } from '../../src/utils.ts';
import { throughStore } from '../support/behaviour.ts';
import { dictionary as d } from '../support/dictionary.ts';
import { documentOf, doubling, lazyRef, objectOf } from '../support/documents.ts';
import { refusal } from '../support/round-trip.ts';

const [string, number] = [v.string(), v.number()];
const store = (schema) => fromValibot(schema, { dictionary: d });
const lines = ({ changes }) =>
  changes.map(({ message, compatible }) => `${message} (${compatible})`);
const tagged = (kind, entries = {}) => v.object({ kind: v.literal(kind), ...entries });

describe('the changes of diff', () => {
  test.each([
    [
      v.strictObject({ a: v.optional(string), b: string, c: string }),
      v.strictObject({ a: string, b: v.nullish(string), d: v.optional(number), e: number }),
      [
        'a: is now required (no)',
        'b: is now optional, and now accepts null (yes)',
        'c: removed the field (no)',
        'd: added an optional field (yes)',
        'e: added a required field (no)',
      ],
    ],
    [
      v.object({ a: string }),
      v.object({ a: string, b: v.optional(string) }),
      ['b: added an optional field, whose key used to pass with any value (no)'],
    ],
    [v.object({}), v.strictObject({}), ['(root): unknown keys are now refused, not stripped (no)']],
    [
      v.array(v.pipe(v.string(), v.minLength(2), v.maxLength(9), v.trim())),
      v.array(v.pipe(v.string(), v.minLength(1), v.maxLength(5), v.title('Name'))),
      [
        '[*]: changed minLength(2) to minLength(1) (yes)',
        '[*]: changed maxLength(9) to maxLength(5) (no)',
        '[*]: removed trim() (yes)',
        '[*]: added title("Name") (yes)',
      ],
    ],
    [
      v.pipe(v.string('A'), v.email('B')),
      v.pipe(v.string(), v.email('C'), v.check(d.isShort)),
      [
        '(root): removed the message "A" (yes)',
        '(root): changed the message from "B" to "C" of email() (yes)',
        '(root): added check(dictionary.isShort) (unknown)',
      ],
    ],
    [
      v.pipe(string, v.nonEmpty(), v.trim()),
      v.pipe(string, v.trim(), v.nonEmpty()),
      ['(root): changed the order of the pipe (no)'],
    ],
    [
      v.object({ 'a b': v.picklist(['x', 'y']) }),
      v.object({ 'a b': v.picklist(['y', 1n]) }),
      ['["a b"]: removed the option "x" (no)', '["a b"]: added the option 1n (yes)'],
    ],
    [
      v.optional(string, 'a'),
      v.optional(string, 'b'),
      ['(root): changed the default from "a" to "b" (yes)'],
    ],
    [
      v.tuple([string]),
      v.tuple([number, number]),
      ['[0]: changed from string to number (no)', '[1]: added the item number (no)'],
    ],
    [string, v.union([string, number]), ['(root): added the option number (yes)']],
    [
      v.variant('kind', [tagged('a'), tagged('b', { n: number })]),
      v.variant('kind', [tagged('b', { n: string }), tagged('c')]),
      [
        'n: changed from number to string (where kind is "b") (no)',
        '(root): removed the option object({ kind: "a" }) (no)',
        '(root): added the option object({ kind: "c" }) (yes)',
      ],
    ],
    [
      v.record(string, number),
      v.record(v.pipe(v.string(), v.nonEmpty()), v.nullable(number)),
      ['[*]: now accepts null (yes)', '(root): added nonEmpty() (of the keys) (no)'],
    ],
  ])('are listed in plain words (%#)', (before, after, expected) => {
    expect(lines(diff(store(before), store(after)))).toEqual(expected);
  });

  test('have a path into the data, once for each use of a schema', () => {
    const order = (zip) => {
      const address = v.object({ zip });
      return store(v.object({ billing: address, stops: v.array(address) }));
    };
    const paths = diff(order(string), order(number)).changes.map(({ path }) => path);
    expect(paths).toEqual([
      ['billing', 'zip'],
      ['stops', '*', 'zip'],
    ]);
  });

  test("are followed into JSON Schema's rules", () => {
    const rules = (required) =>
      fromJsonSchema({
        type: 'object',
        patternProperties: {
          '^a': { type: 'object', properties: { b: { type: 'null' } }, required },
        },
      });
    expect(lines(diff(rules(['b']), rules([])))).toEqual([
      '[*].b: is now optional (in patternProperties /^a/u) (yes)',
    ]);
  });

  test('are listed once for a recursive schema', () => {
    const list = (value) => {
      const node = v.object({ value, next: v.optional(v.lazy(() => node)) });
      return store(node);
    };
    expect(lines(diff(list(string), list(number)))).toEqual([
      'value: changed from string to number (no)',
    ]);
  });

  test('leave out key order, metadata and the names of definitions', () => {
    const Part = v.object({ a: string });
    const schema = v.object({ one: Part, two: v.array(Part) });
    const before = fromValibot(schema, { definitions: { Part }, metadata: { revision: 1 } });
    const after = throughStore(fromValibot(schema, { definitions: { Piece: Part } }));
    expect(diff(before, after)).toEqual({ compatible: 'yes', changes: [] });
  });

  test('go by definition where there is no root, or one is named', () => {
    const before = documentOf(undefined, { A: { type: 'string' }, B: { type: 'null' } });
    const after = documentOf(undefined, { A: { type: 'any' }, C: { type: 'null' } });
    expect(diff(before, after).compatible).toBe('no');
    expect(lines(diff(before, after))).toEqual([
      'A: changed from string to any (yes)',
      'B: removed the definition (no)',
      'C: added the definition (yes)',
    ]);
    expect(diff(before, after, { definition: 'A' }).compatible).toBe('yes');
    expect(refusal(() => diff(before, after, { definition: 'B' })).code).toBe('invalid_argument');
  });

  test('stay few for a schema that is reused 2^40 times', () => {
    const twice = (next) => objectOf({ left: next, right: next });
    const [narrow, wide] = ['string', 'any'].map((type) => doubling(40, twice, { type }));
    const [widened, narrowed] = [diff(narrow, wide), diff(wide, narrow)];
    expect([widened.compatible, narrowed.compatible]).toEqual(['yes', 'no']);
    expect(narrowed.changes.length).toBeLessThan(100);
  });

  test('are found below 2^40 ways through unions', () => {
    const twice = (next) => ({
      type: 'union',
      options: [next, { type: 'nullable', wrapped: next }],
    });
    const [one, other] = ['string', 'number'].map((type) => doubling(40, twice, { type }));
    expect(diff(one, other).changes[0].description).toBe('removed the option string');
  });

  test('are found among many definitions that all refer to each other', () => {
    const count = 600;
    const web = (root, type) => {
      const links = (at) =>
        [1, 7, 150].map((step) => [
          `to${step}`,
          { type: 'optional', wrapped: lazyRef(`D${(at + step) % count}`) },
        ]);
      const part = (at) =>
        objectOf({ ...Object.fromEntries(links(at)), id: { type: at === 300 ? type : 'string' } });
      return documentOf(
        root,
        Object.fromEntries(Array.from({ length: count }, (_, at) => [`D${at}`, part(at)])),
      );
    };
    for (const root of [undefined, lazyRef('D0')]) {
      const [narrow, wide] = [web(root, 'string'), web(root, 'any')];
      const results = [diff(narrow, wide), diff(wide, narrow)];
      expect(results.map(({ compatible }) => compatible)).toEqual(['yes', 'no']);
      expect(results[1].changes.map(({ path }) => path.at(-1))).toEqual(['id']);
    }
  });

  test('are decided for long lists of options', () => {
    const many = (count, make) =>
      Array.from({ length: count }, (_, at) => make(`k${at}`)).reverse();
    const choices = [
      (count) => v.picklist(many(count, String)),
      (count) => v.union(many(count, v.literal)),
      (count) =>
        v.variant(
          'kind',
          many(count, (kind) => tagged(kind, { n: v.pipe(number, v.maxValue(count)) })),
        ),
    ];
    for (const choice of choices) {
      const [few, more] = [store(choice(2000)), store(choice(2001))];
      expect([diff(few, more).compatible, diff(more, few).compatible]).toEqual(['yes', 'no']);
    }
  });

  test('come quickly where a pattern would take for ever', () => {
    const limited = (most) => store(v.pipe(string, v.regex(/^(a|a)*b$/), v.maxLength(most)));
    expect(diff(limited(99), limited(90)).compatible).toBe('unknown');
  });
});
