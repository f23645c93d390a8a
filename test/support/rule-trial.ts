import * as v from 'valibot';
import { fromValibot, rule } from '../../src/index.ts';
import { diff } from '../../src/utils.ts';
import { createRandom } from './random.ts';

const { optional, nullish, pipe } = v;
const DAYS = ['2000-01-31', '2000-02-01', '2000-02-29', '2000-02-31', '2000-03-05', '2090-01-01'];

/** Few fields and few constants, so that rules often bear on each other. */
const SORTS = {
  number: {
    keys: ['a', 'b'],
    schemas: [
      v.number(),
      pipe(v.number(), v.integer()),
      pipe(v.number(), v.minValue(1), v.ltValue(3)),
      v.picklist([1, 2]),
    ],
    values: [0, 1, 1.5, 2, 3, Infinity, -Infinity],
    derive: (one, other) => [
      ['+', one, other],
      ['-', one, other],
      ['/', one, other],
      ['coalesce', one, 1],
      ['length', ['field', 's']],
    ],
  },
  text: {
    keys: ['s', 't'],
    schemas: [
      v.string(),
      pipe(v.string(), v.trim()),
      pipe(v.string(), v.minLength(1), v.trim()),
      pipe(v.string(), v.maxLength(1), v.toLowerCase()),
      v.picklist(['a', 'b']),
    ],
    values: ['', ' ', 'a', 'A', ' a', 'b', 'İ'],
    derive: (one) => [
      ['lower', one],
      ['trim', one],
    ],
  },
  date: {
    keys: ['d', 'e'],
    schemas: [
      pipe(v.string(), v.isoDate()),
      pipe(v.string(), v.isoDate(), v.minValue(DAYS[1])),
      pipe(v.string(), v.isoDate(), v.toDate()),
    ],
    values: DAYS,
    derive: (one) => [
      ['date', one],
      ['shift', one, 1, 'days'],
      ['shift', one, 1, 'months'],
      ['shift', one, -2, 'days'],
      ['today'],
    ],
  },
};

/** Compares two objects whose fields and rules are alike, and tries rows on both. */
export function ruleTrial(seed, data) {
  const { pick, chance, some, word } = createRandom(seed);
  const sorts = Object.values(SORTS);
  const entryOf = ({ schemas, values }) => {
    const schema = pick(schemas);
    const filling = pick(values.filter((value) => v.is(schema, value)));
    return pick([schema, schema, optional(schema), nullish(schema), optional(schema, filling)]);
  };
  const sort = pick(sorts);
  const operand = () => {
    const [one, other] = [0, 1].map(() => ['field', pick(sort.keys)]);
    return chance(0.7) ? one : pick(sort.derive(one, other));
  };
  const condition = (depth) => {
    if (depth && chance(0.5)) {
      const name = word('and or or if not');
      return [
        name,
        ...some(name === 'not' ? 1 : 2, () => condition(depth - 1), name === 'not' ? 1 : 2),
      ];
    }
    if (chance(0.2)) return [word('present given'), operand()];
    return [word('== != < <= > >='), operand(), chance(0.5) ? operand() : pick(sort.values)];
  };
  const entries = Object.fromEntries(
    sorts.flatMap((one) =>
      one.keys.map((key) => [key, one === sort ? entryOf(one) : one.schemas[0]]),
    ),
  );
  const [kept, key] = [some(3, () => condition(1), 1), pick(sort.keys)];
  const before = pipe(v.object(entries), ...kept.map((one) => rule(one)));
  const edited = chance(0.5) ? entries : { ...entries, [key]: entryOf(sort) };
  const after = pipe(
    v.object(edited),
    rule(pick([pick(kept), condition(1), condition(2), ['or', condition(0), condition(0)]])),
  );

  const valueFor = ({ values }, name) =>
    pick([undefined, null, ...values].filter((value) => v.is(entries[name], value)));
  const breaks = some(
    150,
    () => {
      const pairs = sorts.flatMap((one) => one.keys.map((name) => [name, valueFor(one, name)]));
      const row = Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
      const { success, output } = v.safeParse(before, row);
      return success && !v.is(after, data === 'stored' ? output : row);
    },
    150,
  ).includes(true);
  return {
    seed,
    breaks,
    compatible: diff(fromValibot(before), fromValibot(after), { data }).compatible,
  };
}
