// Random CHECKs from templates, with rows whose values lie near the constants in them.

const words = (text) => text.split(/\s*\|\s*/);
const lines = (text) => text.trim().split(/\s*\n\s*/);
const dates = (text) => words(text).map((one) => new Date(one));

const SMALL = [-7, -2, -1, 0, 1, 2, 3, 5, 7, 10];
const PRICES = words('0.00 | 0.10 | 0.20 | 0.30 | 1.00 | 2.00 | 2.50 | -2.50 | 5.00 | 9.99');
const LONG = words(
  '0.000000000000000000 | 0.100000000000000000 | 2.000000000000000001 | 1.999999999999999999 | 2.000000000000000000 | -1.000000000000000000',
);
const FLOATS = [-1, 0, 0.1, 0.5, 1, 2, 2.5, 7];
const TEXTS = [
  '',
  ' ',
  'a',
  'b',
  'A',
  'ab',
  'Ab',
  'a b',
  ' a ',
  '\ta',
  'a\n',
  'a@b',
  'a%',
  'a_b',
  '123',
  'é',
  'É',
  '😀',
  '😀😀😀',
];
const DAYS = words(
  '2023-12-31 | 2024-01-01 | 2024-01-02 | 2024-01-31 | 2024-02-01 | 2024-02-29 | 1969-12-28',
);
const MOMENTS = dates(
  '2024-01-01 | 2024-01-01T00:00:00.400Z | 2024-01-01T00:00:00.600Z | 2024-01-01T00:00:01Z | 2024-01-01T01:00Z | 2024-01-31 | 2024-02-29 | 1999-01-01T00:00:00.500Z | 2037-01-01',
);
const JSONS = [
  {},
  [],
  [1, 2],
  ['a'],
  'a',
  1,
  true,
  { a: 1 },
  { a: 'a' },
  { a: null },
  { a: { b: [] } },
];
const UUIDS = words(
  'a1111111-1111-1111-1111-111111111111 | A1111111-1111-1111-1111-111111111111 | B1111111-1111-1111-1111-111111111111',
);
const MOODS = words('sad | ok | happy');

/** By kind: a column's source, its values, and those that a schema may refuse to be safe. */
const COLUMNS = {
  pg: {
    int: [
      ['c.integer()', [...SMALL, 2 ** 31 - 1, -(2 ** 31)]],
      ['c.smallint()', [...SMALL, 32_767]],
      ["c.bigint({ mode: 'number' })", [...SMALL, 2 ** 53 - 1], [2 ** 62]],
      ["c.bigint({ mode: 'bigint' })", [...SMALL.map(BigInt), 2n ** 63n - 1n]],
    ],
    decimal: [
      ['c.numeric({ precision: 4, scale: 2 })', [...PRICES, '0.001', '2.004'], ['NaN']],
      ['c.numeric({ precision: 30, scale: 18 })', LONG, ['NaN']],
      ['c.numeric()', [...PRICES, ...LONG], ['NaN', '-Infinity', `2.${'0'.repeat(40)}1`]],
      [
        "c.numeric({ mode: 'number', precision: 4, scale: 2 })",
        [...PRICES.map(Number), 0.001, 2.004],
        [Number.NaN],
      ],
    ],
    float: [
      ['c.real()', [...FLOATS, 1.00000001], [Number.NaN, Infinity]],
      ['c.doublePrecision()', FLOATS, [Number.NaN, Infinity, 1e308]],
    ],
    text: [
      ['c.text()', TEXTS],
      ['c.varchar({ length: 3 })', TEXTS],
      ['c.char({ length: 2 })', [...TEXTS, 'a ']],
    ],
    short: [['c.numeric({ precision: 4, scale: 2 })', PRICES]],
    ordered: [['c.text()', TEXTS.slice(0, -2), ['😀', '\uff21']]],
    bool: [['c.boolean()', [true, false]]],
    enum: [['mood()', MOODS]],
    uuid: [['c.uuid()', UUIDS]],
    day: [
      ['c.date()', DAYS, ['infinity', '10000-01-01', '0044-03-15 BC']],
      ["c.date({ mode: 'date' })", MOMENTS],
    ],
    moment: [
      ['c.timestamp({ withTimezone: true })', MOMENTS],
      ['c.timestamp({ precision: 0 })', MOMENTS],
      [
        "c.timestamp({ mode: 'string' })",
        words(
          '2024-01-01 00:00:00 | 2024-01-01 00:00:00.000001 | 2024-01-01T00:00:00Z | 2024-01-01 01:00:00 | 2024-01-01T03:00:00+05:00 | 2024-02-01',
        ),
        ['infinity'],
      ],
      [
        "c.timestamp({ mode: 'string', withTimezone: true })",
        words(
          '2024-01-01 00:00:00+00 | 2024-01-01 00:00:00.000002+00 | 2024-01-01T03:00:00+05:00 | 2024-01-02 00:00:00+00',
        ),
      ],
    ],
    date: [
      ['c.timestamp()', MOMENTS],
      ['c.date()', DAYS],
      ['c.timestamp({ withTimezone: true })', MOMENTS],
    ],
    time: [
      ['c.time()', words('09:00 | 09:00:00 | 09:00:00.000001 | 17:30:00 | 24:00:00 | 09:00:00+02')],
    ],
    json: [['c.jsonb()', [...JSONS, { a: undefined }, { a: new Date(0) }]]],
    list: [['c.text().array()', [[], ['a'], ['a', 'b'], ['b', ''], ['a,b'], ['c', 'c', 'c']]]],
  },
  mysql: {
    int: [
      ['c.int()', [...SMALL, 2 ** 31 - 1]],
      ['c.tinyint({ unsigned: true })', [0, 1, 2, 3, 5, 255]],
      ["c.bigint({ mode: 'bigint' })", [...SMALL.map(BigInt), 2n ** 63n - 1n]],
    ],
    decimal: [
      ['c.decimal({ precision: 4, scale: 2 })', [...PRICES, '0.001']],
      ['c.decimal({ precision: 30, scale: 18 })', LONG],
    ],
    float: [
      ['c.float()', [...FLOATS, 1e-50]],
      ['c.double()', FLOATS, [1e308]],
    ],
    text: [
      ['c.text()', TEXTS],
      ['c.varchar({ length: 3 })', TEXTS],
      ['c.char({ length: 3 })', TEXTS],
    ],
    bool: [['c.boolean()', [true, false]]],
    short: [
      ['c.decimal({ precision: 4, scale: 2 })', PRICES],
      ['c.int()', SMALL],
    ],
    enum: [["c.mysqlEnum(['sad', 'ok', 'happy'])", MOODS]],
    day: [["c.date({ mode: 'string' })", DAYS]],
    moment: [
      ['c.datetime({ fsp: 3 })', MOMENTS],
      ['c.datetime()', MOMENTS.filter((date) => !date.getUTCMilliseconds()), MOMENTS],
      [
        "c.datetime({ mode: 'string', fsp: 6 })",
        words('2024-01-01 00:00:00.000000 | 2024-01-01 00:00:00.000001 | 2024-01-01T01:00:00'),
      ],
    ],
    time: [['c.time()', words('09:00 | 09:00:00 | 17:30:00'), ['100:00:00', '-01:00:00']]],
    json: [['c.json()', JSONS]],
  },
  sqlite: {
    int: [['c.integer()', [...SMALL, 2 ** 31], [1.5, 2 ** 64]]],
    decimal: [['c.numeric()', words('0 | 0.1 | 2 | 2.5 | -2.5 | 10'), ['cheap']]],
    float: [['c.real()', FLOATS, [Infinity]]],
    text: [['c.text()', TEXTS]],
    ordered: [['c.text()', TEXTS.slice(0, -2), ['😀', '\uff21']]],
    bool: [["c.integer({ mode: 'boolean' })", [true, false]]],
    enum: [["c.text({ enum: ['sad', 'ok', 'happy'] })", MOODS]],
    moment: [["c.integer({ mode: 'timestamp' })", MOMENTS]],
    json: [
      ["c.text({ mode: 'json' })", JSONS],
      ['c.text()', words('{} | [] | [1, 2] | null | "a" | {"a":1} | {"a":null}'), ['{', '']],
    ],
    short: [['c.real()', FLOATS]],
    blob: [["c.blob({ mode: 'buffer' })", [Buffer.from([1]), Buffer.from([0, 1, 2])]]],
  },
};

/** `{kind}` is a column, `{same}` the one before, `{op}` a comparison and `{n}` a small number. */
const COMMON = `
  {int} {op} {n}
  {n} {op} {int}
  {int} {op} {int}
  {int} BETWEEN 1 AND 5
  {int} NOT BETWEEN {int} AND 5
  {int} IN (1, 2, -7)
  {int} NOT IN (0, 3)
  {int} NOT IN (0, NULL)
  {int} IN ({int}, 2)
  {int} + {int} {op} {int}
  {int} - {int} * 2 {op} {n}
  {int} % 2 = 0
  {int} % {int} {op} 1
  abs({int}) {op} {n}
  -{int} {op} {n}
  COALESCE({int}, {int}, 2) {op} {n}
  NULLIF({int}, 2) IS NULL
  CASE WHEN {int} > 1 THEN {int} ELSE 3 END {op} {n}
  (CASE WHEN {int} IS NULL THEN 0 ELSE 1 END) + (CASE WHEN {text} IS NOT NULL THEN 1 ELSE 0 END) = 1
  {decimal} {op} 0
  {decimal} {op} 2
  {decimal} {op} 0.1
  {decimal} {op} {decimal}
  {decimal} {op} {int}
  {decimal} IN (0.1, 2)
  {decimal} + {decimal} {op} {decimal}
  {decimal} * {int} {op} {decimal}
  {short} / 4 {op} {decimal}
  {float} {op} {n}
  {float} {op} 0.1
  {float} {op} {float}
  {float} + {float} {op} 2.5
  {int} IS NULL
  {text} IS NOT NULL
  ({int} IS NULL) = ({text} IS NULL)
  ({int} > 1) <> ({text} IS NOT NULL)
  ({int} > 1) IS TRUE
  ({int} > 1) IS NOT FALSE
  {bool}
  NOT {bool}
  {bool} = true
  {bool} <> {bool}
  {enum} {eq} 'ok'
  {enum} IN ('sad', 'happy')
  CASE {enum} WHEN 'sad' THEN {int} IS NULL WHEN 'ok' THEN {int} > 1 ELSE false END
  ({enum} = 'sad' AND {int} IS NULL) OR ({first} IN ('ok') AND {int} > 0)
  ({int} IS NULL AND {text} IS NULL) OR ({first} IS NOT NULL AND {float} > 0)
  length({text}) {op} 2
  length(trim({text})) BETWEEN 2 AND 3
  length(trim({text})) {op} 1
  {text} <> ''
  trim({text}) <> ''
  {text} LIKE '%@%'
  {text} NOT LIKE '_ %'
  {moment} {op} {moment}
`;

const NOT_MYSQL = `
  {int} / {int} {op} 1
  {int} / 2 = -1
  {int} = 0 OR 10 / {same} > 2
  {text} {eq} 'a'
  {text} {eq} {text}
  {text} IN ('a', 'ab', 'é')
  {text} NOT IN ('a', 'b')
  COALESCE({text}, '') {eq} ''
  {text} {eq} lower({same})
  {text} = upper(trim({same}))
  {text} {eq} trim({same})
  lower({text}) IN ('a', 'ab')
  length(ltrim({text}, 'a ')) {op} 1
  substr({text}, 2, 1) {eq} 'b'
  {text} || 'b' = 'ab'
  replace({text}, 'a', '') = ''
  {text} LIKE 'a%'
  {text} NOT LIKE '%b'
  {text} LIKE 'a!%' ESCAPE '!'
`;

const TEMPLATES = {
  pg: lines(`${COMMON}${NOT_MYSQL}
    {int} = ANY (ARRAY[1, 2])
    {int} > ALL ('{1,2}'::integer[])
    ({text})::text = ANY ((ARRAY['a'::character varying, 'b'::character varying])::text[])
    {int} IS DISTINCT FROM {int}
    {text} IS NOT DISTINCT FROM 'a'
    num_nonnulls({int}, {text}, {bool}) {op} 1
    num_nulls({int}, {text}) IN (0, 2)
    ({int} IS NOT NULL)::int + ({int} > 1)::int = 1
    {int}::smallint {op} {n}
    {int}::bigint * {int} {op} {n}
    {decimal} {op} (0)::numeric
    {decimal}::integer {op} 2
    {decimal}::double precision {op} {float}
    {decimal} = round({same}, 1)
    floor({decimal}) {op} {n}
    ceil({float} / 2) {op} {n}
    {decimal} <> 'NaN'::numeric
    {float} <> 'NaN'
    {text} SIMILAR TO '(a|b)%'
    {text} NOT SIMILAR TO '[0-9]{3}|_._'
    greatest({int}, {int}) {op} least({int}, 3)
    {enum} {op} 'ok'
    {enum}::text <> 'ok'
    {uuid} {op} {uuid}
    {uuid} <> 'A1111111-1111-1111-1111-111111111111'
    char_length({text}) {op} {int}
    octet_length({text}) {op} 2
    length(TRIM(BOTH FROM {text})) {op} 2
    left({text}, 1) = right({same}, 1)
    position('@' in {text}) {op} 1
    concat({text}, {text}) = 'ab'
    {text} ILIKE 'A_'
    {text} ~ '^[a-z]+$'
    {text} ~ '^.{1,2}$'
    {text} !~ '\\s'
    {text} !~ '^a|b$'
    {text} ~* '^A'
    {text} ~ '^\\w+$'
    {text} ~ '^[^[:space:]@]+@|^\\d{3}$'
    {ordered} COLLATE "C" {op} {ordered}
    {day} {op} {day}
    {day} {op} '2024-01-01'
    {day} - {day} {op} 1
    {day} + 1 {op} {day}
    {day} {op} {moment}
    {day} = date_trunc('month', {same})::date
    extract(day from {day}) = 1
    extract(dow from {day}) {op} 1
    {moment} {op} '2024-01-01 00:00:01'
    {moment} {op} {moment} + interval '1 hour'
    {moment} - {moment} {op} interval '1 day'
    {date} + interval '1 month' {op} {date}
    {moment} {op} now()
    {day} {op} CURRENT_DATE
    {time} {op} {time}
    {time} {op} '09:00'
    jsonb_typeof({json}) {eq} 'object'
    jsonb_typeof({json}) IN ('array', 'string')
    jsonb_typeof({json} -> 'a') {eq} 'string'
    jsonb_array_length({json}) {op} 1
    jsonb_typeof({json}) <> 'array' OR jsonb_array_length({same}) > 0
    {json} ? 'a'
    {json} -> 'a' IS NULL
    {json} ->> 'a' IN ('a', '1')
    {json} <> '{}'::jsonb
    cardinality({list}) {op} 1
    array_length({list}, 1) {op} 1
    coalesce(array_length({list}, 1), 0) {op} 1
    {list} <@ ARRAY['a', 'b']::text[]
    {list} @> '{a}'
    {list} && ARRAY['b', 'c']
    {text} = ANY ({list})
    '' <> ALL ({list})
    {list} <> '{}'`),
  mysql: lines(`${COMMON}
    {int} DIV {int} {op} 1
    {int} MOD 3 = 1
    {int} <=> {int}
    {int} IS NULL XOR {text} IS NULL AND {bool}
    {int} > 1 && {int} < 5 || {bool}
    ({int} IS NOT NULL) + ({text} IS NOT NULL) = 1
    IF({bool}, {int}, 0) {op} 1
    IFNULL({int}, 0) {op} 1
    greatest({int}, {int}) {op} 2
    char_length({text}) {op} 2
    BINARY {text} = 'a'
    {text} REGEXP '^[a-z]+$'
    {text} NOT REGEXP '^[0-9]{3}$'
    {text} REGEXP BINARY '^a'
    {day} {op} {day}
    {day} {op} '2024-01-01'
    datediff({day}, {day}) {op} 1
    year({day}) = 2024
    {moment} {op} {moment} + INTERVAL 1 HOUR
    {time} {op} {time}
    json_valid({json})
    json_type({json}) {eq} 'OBJECT'`),
  sqlite: lines(`${COMMON}${NOT_MYSQL}
    {int} == 2
    {int} IS {int}
    {text} IS NOT 'a'
    {int} ISNULL
    {bool} IN (0, 1)
    {bool} = 0
    {bool} + {bool} <= 1
    ({int} IS NOT NULL) + ({int} > 1) = 1
    iif({bool}, {int}, 0) {op} 1
    max({int}, {int}) {op} 2
    typeof({int}) {eq} 'integer'
    typeof({text}) IN ('text', 'null')
    {text} GLOB '[a-z]*'
    {text} NOT GLOB '*[^0-9a-f]*'
    {text} GLOB '[0-9][0-9]?'
    {text} COLLATE NOCASE = 'ab'
    instr({text}, '@') {op} 1
    length(CAST({text} AS BLOB)) {op} 2
    length({blob}) = 3
    {ordered} {op} {ordered}
    {text} {op} 'a'
    {moment} {op} 1704067200
    {moment} - {moment} {op} 1
    json_valid({json})
    json_valid({json}) AND json_type({same}) {eq} 'array'
    json_type({json}, '$.a') IS 'null'
    json_array_length({json}) {op} 1`),
};

/** Whole CHECKs that hold only at the top, or that use drizzle's helpers and defaults. */
const FIXED = {
  pg: [
    [
      'a: c.integer(), b: c.text()',
      "c.check('x', o.and(o.gt(t.a, -1), o.inArray(t.b, ['a', \"'\"])))",
      { a: SMALL, b: ['a', "'", 'b'] },
    ],
    ['a: c.integer(), b: c.integer()', 'c.primaryKey({ columns: [t.a, t.b] })', { a: [1], b: [2] }],
    [
      'a: c.timestamp().notNull().defaultNow(), b: c.timestamp().defaultNow()',
      "c.check('x', sql`b >= a`)",
      { a: MOMENTS, b: MOMENTS },
    ],
    [
      "a: c.text().array().notNull().default(sql`'{}'::text[]`), b: c.boolean()",
      "c.check('x', sql`not b or cardinality(a) > 0`)",
      { a: [[], ['a']], b: [true, false] },
    ],
    [
      'a: c.integer(), b: c.integer(), sum: c.integer().generatedAlwaysAs(sql`a + b`)',
      "c.check('x', sql`sum < 5`)",
      { a: SMALL, b: SMALL },
    ],
  ],
  mysql: [
    [
      'a: c.varchar({ length: 9 }), b: c.int()',
      "c.check('x', o.inArray(t.a, ['sad', 'ok'])), c.check('y', sql`a <> 'ok' or b is not null`)",
      { a: words('sad | ok | OK | happy | '), b: [1] },
    ],
  ],
  sqlite: [
    [
      "a: c.integer({ mode: 'timestamp' }).notNull().default(sql`(unixepoch())`), b: c.integer({ mode: 'timestamp' })",
      "c.check('x', o.gt(t.b, t.a))",
      { a: MOMENTS, b: MOMENTS },
    ],
    [
      "a: c.integer({ mode: 'boolean' }).default(false), b: c.integer().default(sql`1`)",
      "c.check('x', o.or(o.eq(t.a, true), o.gt(t.b, 1)))",
      { a: [true, false], b: SMALL },
    ],
  ],
};

const COMBINATIONS = [
  ([a, b]) => `(${a}) OR (${b})`,
  ([a, b]) => `(${a}) AND (${b})`,
  ([a]) => `NOT (${a})`,
  ([a, b]) => `(${a}) = (${b})`,
  ([a]) => `(${a}) IS NOT TRUE`,
  ([a, b, c]) => `(${a}) OR ((${b}) AND (${c}))`,
  ([a, b, c]) => `CASE WHEN ${a} THEN ${b} ELSE ${c} END`,
];

function rowsOf(pools, random, count) {
  return Array.from({ length: count }, () => {
    let isMarginal = false;
    const entries = Object.entries(pools).flatMap(([key, { values, marginal }]) => {
      if (random.chance(0.12)) return [];
      const isOdd = marginal && random.chance(0.08);
      isMarginal ||= isOdd;
      return [
        [key, isOdd ? random.pick(marginal) : random.chance(0.12) ? null : random.pick(values)],
      ];
    });
    return { row: Object.fromEntries(entries), isMarginal };
  });
}

function caseOf(dialect, templates, combine, random, rowCount) {
  const pools = {};
  const columns = [];
  const add = (kind) => {
    const alike = Object.keys(pools).filter((key) => pools[key].kind === kind);
    if (alike.length > 1) return random.pick(alike);
    const [source, values, marginal] = random.pick(COLUMNS[dialect][kind]);
    const key = `${kind}_${columns.length}`;
    const value = random.pick(values);
    const isPlain = /^(?:int|bool|enum)$/.test(kind) && typeof value !== 'bigint';
    const preset = isPlain && random.chance(0.3) ? `.default(${JSON.stringify(value)})` : '';
    columns.push(`${key}: ${source}${random.chance(0.4) ? '.notNull()' : ''}${preset}`);
    pools[key] = { kind, values, marginal };
    return key;
  };
  const fill = (template) => {
    const used = [];
    return template.replace(/\{([a-z]{2,}|n)\}/g, (_, kind) => {
      if (kind === 'op') return random.word('= <> < <= > >=');
      if (kind === 'eq') return random.word('= != <>');
      if (kind === 'n') return random.pick([-1, 0, 1, 2, 5]);
      used.push(kind === 'same' ? used.at(-1) : kind === 'first' ? used[0] : add(kind));
      return random.chance(0.7) ? `\${t.${used.at(-1)}}` : used.at(-1);
    });
  };
  const sql = combine(templates.map((template) => ({ toString: () => fill(template) })));
  const extra = `c.check('x', sql\`${sql.replaceAll('\\', '\\\\')}\`)`;
  return { columns: columns.join(', '), extra, rows: rowsOf(pools, random, rowCount) };
}

/** Each template by itself, and then so many combinations of them. */
export function checkCases(dialect, random, { combinations, rows }) {
  const templates = TEMPLATES[dialect];
  const alone = templates.map((template) =>
    caseOf(dialect, [template], ([only]) => `${only}`, random, rows),
  );
  const combined = Array.from({ length: combinations }, () =>
    caseOf(
      dialect,
      random.some(3, () => random.pick(templates), 3),
      random.pick(COMBINATIONS),
      random,
      rows,
    ),
  );
  const fixed = FIXED[dialect].map(([columns, extra, values]) => {
    const pools = Object.entries(values).map(([key, list]) => [key, { values: list }]);
    return { columns, extra, rows: rowsOf(Object.fromEntries(pools), random, rows * 2) };
  });
  return [...alone, ...combined, ...fixed];
}
