import * as v from 'valibot';
import { field } from '../support/rule-cases.ts';

const DAYS = ['2024-01-31', '2024-02-29', '2023-03-31T23:30:00Z', '2024-02-29T01:00+02:00'];
const VALUES = {
  number: [0, 1, 2, -3, 0.5, 7, Infinity],
  bigint: [0n, 1n, 2n, -3n, 2n ** 64n + 1n],
  string: ['', 'a', 'b', ' A', '😀', ...DAYS],
  boolean: [true, false],
  date: DAYS.map((text) => new Date(text)),
};
const ANYTHING = [...Object.values(VALUES).flat(), null, Number.NaN, [], ['a', 1], {}, { deep: 1 }];
const pickOf = (type) => (random) => random.pick(VALUES[type]);

/** For each key: the type that a rule finds there, the schema, and a valid value. */
const FIELDS = {
  n: ['number', v.number()],
  m: ['number', v.optional(v.number())],
  'a-b': ['number', v.nullish(v.pipe(v.number(), v.maxValue(5)))],
  filled: ['number', v.optional(v.number(), 2)],
  parsed: ['number', v.optional(v.pipe(v.string(), v.toNumber())), (r) => r.pick(['1', '0', 'x'])],
  caught: ['number', v.pipe(v.fallback(v.string(), '1'), v.toNumber()), (r) => r.pick(['1', 2])],
  big: ['bigint', v.nullable(v.bigint())],
  s: ['string', v.string()],
  t: ['string', v.exactOptional(v.pipe(v.string(), v.trim()))],
  kind: ['string', v.picklist(['a', 'b']), (r) => r.pick(['a', 'b'])],
  tag: ['string', v.nullable(v.union([v.literal('b'), v.literal('c')])), (r) => r.pick(['b', 'c'])],
  on: ['boolean', v.boolean()],
  off: ['boolean', v.optional(v.boolean())],
  from: ['date', v.date()],
  to: ['date', v.nullish(v.date())],
};
const UNTYPED = [field('open'), field('open', 'deep'), field('open', 0), field('open', 'toString')];

const entries = {
  ...Object.fromEntries(Object.entries(FIELDS).map(([key, [, schema]]) => [key, schema])),
  list: v.optional(v.array(v.string())),
  inner: v.optional(v.object({ n: v.number(), s: v.nullable(v.string()) })),
  sure: v.object({ n: v.optional(v.number()) }),
  mixed: v.optional(v.union([v.string(), v.number()])),
  open: v.optional(v.unknown()),
};

/** Schemas of the same rows, of which less and less is certain. */
export const bases = [
  v.object(entries),
  v.strictObject(entries),
  v.looseObject(entries),
  v.variant('kind', [v.object(entries)]),
];

export function randomRow(random) {
  const row = {
    list: random.pick([undefined, [], ['a', '']]),
    inner: random.pick([undefined, { n: 1, s: null }, { n: 0, s: 'a' }]),
    sure: random.pick([{}, { n: 2 }]),
    mixed: random.pick([undefined, 'a', 1]),
    open: random.pick(ANYTHING),
  };
  for (const [key, [type, schema, make = pickOf(type)]] of Object.entries(FIELDS)) {
    const empty = random.pick([undefined, null]);
    if (
      !random.chance(0.5) ||
      !v.is(v.object({ key: schema }), empty === null ? { key: null } : {})
    ) {
      row[key] = make(random);
    } else if (empty === null) row[key] = null;
  }
  if (random.chance(0.3)) row[random.pick(Object.keys(entries))] = random.pick(ANYTHING);
  return row;
}

const OTHER_READS = {
  number: [field('inner', 'n'), field('sure', 'n'), field('mixed')],
  string: [field('inner', 's'), field('list', 0), field('mixed')],
};

/** An expression of a type, which the checker takes on every base. */
export function randomExpression(random, type = 'boolean', depth = 3, isRoot = true) {
  const of = (inner) => randomExpression(random, inner, depth - 1, false);
  if (!isRoot && (depth <= 0 || random.chance(0.2))) {
    if (random.chance(0.3)) return random.pick(VALUES[type]);
    if (random.chance(0.1)) return random.pick([...UNTYPED, ...(OTHER_READS[type] ?? [])]);
    return field(random.pick(Object.keys(FIELDS).filter((key) => FIELDS[key][0] === type)));
  }
  const anyType = () => random.pick(Object.keys(VALUES));
  const pair = () =>
    random.chance(0.8)
      ? Array(2).fill(anyType())
      : random.pick([
          ['number', 'bigint'],
          ['date', 'string'],
          ['string', 'date'],
        ]);
  const compare = () => [random.word('== == != < <= > >='), ...pair().map(of)];
  const arithmetic = () => [
    random.word('+ - * / % div'),
    of(type),
    of(random.pick([type, type, 'number'])),
  ];
  const makers = {
    boolean: [
      compare,
      compare,
      compare,
      () => [random.word('and or'), ...random.some(3, () => of('boolean'), 1)],
      () => [random.word('and or'), of('boolean'), of('boolean')],
      () => ['<', of('date'), random.pick([['today'], ['today', 'Pacific/Kiritimati'], ['now']])],
      () => ['not', of('boolean')],
      () => [random.word('present present given'), of(anyType())],
      () => {
        const listed = anyType();
        const option = () => (random.chance(0.8) ? random.pick(VALUES[listed]) : of(listed));
        return ['in', of(listed), ...random.some(3, option, 1)];
      },
      () => ['matches', of('string'), random.pick([/^a/i, /\d/u])],
      () => ['includes', random.pick([of('string'), field('list')]), of('string')],
      () => ['has', field('open'), random.pick(['deep', 0])],
      () => ['rectangular', field(random.word('open list'))],
    ],
    number: [
      arithmetic,
      arithmetic,
      () => ['+', of(type), of(type), of(type)],
      () => [random.word('length codePoints bytes'), of('string')],
      () => ['length', field('list')],
      () => [random.word('abs floor float32'), of('number')],
      () => ['number', of(random.word('string bigint'))],
      () => ['epoch', of(random.word('string date'))],
      () => ['at', ['json', field('open')], 'deep'],
    ],
    bigint: [
      arithmetic,
      () => ['abs', of(type)],
      () => ['scaled', of(random.word('string number bigint')), 2],
    ],
    string: [
      () => [random.word('lower upper trim'), of('string')],
      () => [random.word('typeOf text'), of(anyType())],
      () => ['concat', of(type), of(type)],
      () => ['slice', of(type), ...random.pick([[1], [-1], [0, 1]])],
      () => ['remove', of(type), /[a\d]/],
      () => ['text', ['parseJson', of(type)]],
    ],
    date: [
      () => ['date', of(random.word('string date'))],
      () => [
        'shift',
        of(random.word('string date')),
        random.pick([1, -13, field('filled')]),
        random.word('years months weeks days hours minutes seconds'),
      ],
    ],
  };
  const general = [
    () => ['if', of('boolean'), of(type), ...random.pick([[], [null], [of(type)], [of(type)]])],
    () => ['coalesce', ...random.some(3, () => of(type), 1)],
  ];
  return random.pick(random.chance(0.2) ? general : makers[type])();
}
