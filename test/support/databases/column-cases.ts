// Each column type, with the values at and beyond its limits.

const words = (text) => text.split(/\s*\|\s*/);
const around = (...bits) =>
  bits.flatMap((bit) => [2 ** bit - 1, 2 ** bit, -(2 ** bit), -(2 ** bit) - 1]);
const dates = (text) => [...words(text).map((one) => new Date(one)), new Date(Number.NaN)];

const INTEGERS = [0, -1, 1.5, Number.NaN, Infinity, ...around(7, 8, 15, 16, 23, 24, 31, 32)];
const LARGE = [
  0,
  -1,
  0.5,
  2 ** 53,
  2 ** 62,
  2 ** 63 - 1024,
  2 ** 63,
  -(2 ** 63),
  2 ** 64 - 2048,
  2 ** 64,
];
const BIGINTS = [
  0n,
  -1n,
  99n,
  100n,
  -100n,
  ...[63n, 64n].flatMap((bit) => [2n ** bit - 1n, 2n ** bit, -(2n ** bit), -(2n ** bit) - 1n]),
];
const FLOATS = [
  0,
  0.5,
  -0.5,
  9e6,
  99.99,
  99.995,
  100,
  3.4028235e38,
  3.4e38,
  3.5e38,
  -3.5e38,
  1e-45,
  1e-46,
  1e308,
  5e-324,
  Infinity,
  -Infinity,
  Number.NaN,
];
const DECIMALS = words(
  '0 | 0.00 | 12.34 | -99.99 | 99.995 | 100 | 1234 | 1200 | 120000 | .5 | 5. | +1 | 007.50 | 1e1 | 0.001 | 0.0012 | 0.012 | cheap |  | . | - | 1,5 | NaN | Infinity | -Infinity | 12345678901',
);
const TEXTS = [
  '',
  'a',
  'abc',
  'abcd',
  'ab ',
  'abc ',
  '😀😀😀',
  '😀😀😀😀',
  'é'.repeat(127),
  'é'.repeat(128),
  'x'.repeat(255),
  'é'.repeat(32_768),
  '\'"\\',
  '\ud800',
];
const DAYS = words(
  '2024-02-29 | 2023-02-29 | 1900-02-29 | 2000-02-29 | 2024-02-30 | 2024-04-31 | 2024-12-31 | 2024-13-01 | 0001-01-01 | 0000-01-01 | 9999-12-31 | 10000-02-29 | 0044-03-15 BC | 5000-01-01 BC | 0004-02-29 BC | infinity | -infinity | soon | ',
);
const MOMENTS = [
  ...DAYS,
  ...words(
    '2024-01-01 10:00:00 | 2024-01-01 10:00:00+00 | 2024-01-01T10:00:00.123Z | 2024-01-01 10:00:00.123456 | 2024-01-01T10:00 | 2024-01-01 25:00:00 | 2024-01-01 10:60:00 | 2024-01-01 10:00:00+16 | 2024-01-01 10:00:00-05:30 | 2024-01-01 10:00:00+0530 | 2023-02-29 10:00:00 | 0044-03-15 12:00:00 BC | 0044-03-15 12:00:00+00 BC',
  ),
  ...words(
    '1970-01-01 00:00:00 | 1970-01-01 00:00:01 | 1970-01-01 | 1969-12-31 23:59:59 | 2038-01-19 03:14:07 | 2038-01-19 03:14:08 | 2038-01-19 | 2038-01-20 | 2038-02-01 00:00:00',
  ),
];
const TIMES = words(
  '00:00:00 | 23:59:59 | 24:00:00 | 24:00:01 | 10:30 | 10:60:00 | 10:30:00.5 | 10:30:00+02 | 10:30:00+16 | 838:59:59 | 839:00:00 | -01:00:00 | noon | ',
);
const DATES = dates(
  '2024-01-01 | 2024-01-01T10:00:00.5Z | 1970-01-01 | 1970-01-01T00:00:01Z | 2038-01-19T03:14:07Z | 2038-01-19T03:14:08Z | 1000-01-01 | 9999-12-31T23:59:59Z | +010000-01-01 | -000001-01-01',
);
const JSONS = [
  {},
  [],
  0,
  false,
  'text',
  { a: [1, { b: null }] },
  { constructor: 1 },
  { a: 'x\0' },
  { '\0': 1 },
  ['\\u0000'],
  ['\\\0'],
  ['\ud800'],
  ['😀'],
  { at: new Date(0) },
  { big: 1n },
];
const BYTES = [Buffer.from([]), Buffer.from([0, 255, 1]), Buffer.alloc(256)];
const ADDRESSES = words(
  '10.0.0.1 | 10.0.0.0/8 | 10.0.0.1/8 | 10.0.0.1/32 | 10.0.0.1/33 | 0.0.0.0/0 | 10.1.2.128/25 | 10.1.2.64/25 | 256.0.0.1 | ::1 | :: | ::/0 | ::1/128 | ::1/127 | ::2/127 | 2001:db8::/32 | 2001:db8::/28 | 2001:db8::1/64 | 1:2:3:4:5:6:7:8 | 1:2:3:4:5:6:7::8 | 1::2::3 | ::ffff:1.2.3.4 | ::1/129 | 12345:: | host | ',
);

/** Networks with one bit set near the end of the prefix. */
function networks(random) {
  return Array.from({ length: 40 }, () => {
    const [count, size, base, joiner] = random.pick([
      [4, 8, 10, '.'],
      [8, 16, 16, ':'],
    ]);
    const prefix = random.below(count * size + 1);
    const bit = Math.min(Math.max(prefix - 2 + random.below(4), 0), count * size - 1);
    const parts = Array.from({ length: count }, (_, at) =>
      at === Math.floor(bit / size)
        ? 2 ** (size - 1 - (bit % size))
        : +(at < bit / size && random.chance(0.4)),
    );
    const text = parts.map((part) => part.toString(base)).join(joiner);
    return `${size === 16 ? new URL(`http://[${text}]`).hostname.slice(1, -1) : text}/${prefix}`;
  });
}

/** Columns by their source, with values. Those after `1.0:` exist only in that version. */
const COLUMNS = {
  pg: (random) => [
    ["c.smallint() | c.integer() | c.serial() | custom('int4')", INTEGERS],
    ["c.bigint({ mode: 'number' })", LARGE],
    ["c.bigint({ mode: 'bigint' }) | c.numeric({ mode: 'bigint', precision: 2 })", BIGINTS],
    ["1.0:c.bigint({ mode: 'string' })", [...BIGINTS.map(String), '1.5', '']],
    [
      "c.real() | c.doublePrecision() | c.numeric({ mode: 'number' }) | c.numeric({ mode: 'number', precision: 4, scale: 2 })",
      FLOATS,
    ],
    [
      'c.numeric() | c.numeric({ precision: 4 }) | c.numeric({ precision: 4, scale: 2 }) | c.numeric({ precision: 2, scale: -2 }) | c.numeric({ precision: 2, scale: 4 })',
      DECIMALS,
    ],
    [
      "c.text() | c.varchar({ length: 3 }) | c.char({ length: 3 }) | c.char() | custom('character varying(3)')",
      [...TEXTS, 'a\0'],
    ],
    ['mood()', words('sad | Sad | ')],
    ['c.boolean()', [true, false]],
    [
      "c.uuid() | custom('uuid')",
      words(
        '11111111-1111-1111-1111-111111111111 | 0B7E3C1A-5F2D-4C8E-9A6B-1D2E3F4A5B6C | 0b7e3c1a | g1111111-1111-1111-1111-111111111111',
      ),
    ],
    ['c.date()', DAYS],
    [
      "c.timestamp({ mode: 'string' }) | c.timestamp({ mode: 'string', withTimezone: true })",
      MOMENTS,
    ],
    [
      "c.timestamp() | c.timestamp({ withTimezone: true, precision: 0 }) | c.date({ mode: 'date' })",
      DATES,
    ],
    ['c.time() | c.time({ withTimezone: true })', TIMES],
    [
      'c.interval()',
      words(
        '1 day | 1 year 2 mons 3 days 04:05:06.5 | -1 days +02:03:00 | 00:00:00 | 30 minutes | 2 weeks | 1.5 hours | P1Y2M3DT4H | PT | 1 day 1 day | 999999999 years | 99999999 years 99999999 mons | 1 hour 10:00:00 | long | ',
      ),
    ],
    ['c.inet()', ADDRESSES],
    ['c.cidr()', [...ADDRESSES, ...networks(random)]],
    [
      'c.macaddr() | c.macaddr8()',
      words(
        '08:00:2b:01:02:03 | 08-00-2B-01-02-03 | 08:00:2b:01:02:03:04:05 | 08:00:2b:01:02 | 08:00-2b:01:02:03',
      ),
    ],
    ['c.bit({ dimensions: 3 })', words('010 | 01 | 0101 | 012')],
    ['c.json() | c.jsonb()', JSONS],
    ["1.0:c.bytea() | custom('bytea')", BYTES],
    ['c.point()', [[1, 2.5]]],
    [
      'c.line()',
      [
        [1, 2, 3],
        [0, 0, 1],
        [0, 1, 0],
      ],
    ],
    ['c.varchar({ length: 3 }).array()', [[], ['abc', '😀😀😀'], ['abcd'], ['a\0'], ['a,b', '{']]],
    ['c.smallint().array()', [[1, 2], [1, 40_000], [0.5]]],
    [
      'c.numeric({ precision: 4, scale: 2 }).array() | c.date().array() | c.uuid().array()',
      [['12.34'], ['1234'], ['2024-02-29'], ['2023-02-29']],
    ],
    [
      "0.x:c.integer().array(2).array() | 1.0:c.integer().array('[][]')",
      [[], [[1], [2]], [[1, 2, 3]], [[1], [1, 2]], [[1], []]],
    ],
  ],
  mysql: () => [
    [
      'c.tinyint() | c.tinyint({ unsigned: true }) | c.smallint() | c.mediumint({ unsigned: true }) | c.int() | c.int({ unsigned: true })',
      INTEGERS,
    ],
    ["c.bigint({ mode: 'number' }) | c.bigint({ mode: 'number', unsigned: true })", LARGE],
    [
      "c.bigint({ mode: 'bigint' }) | c.bigint({ mode: 'bigint', unsigned: true }) | c.decimal({ mode: 'bigint', precision: 2 })",
      BIGINTS,
    ],
    [
      "1.0:c.bigint({ mode: 'string' }) | 1.0:c.bigint({ mode: 'string', unsigned: true })",
      [...BIGINTS.map(String), 'x'],
    ],
    [
      "c.float() | c.float({ unsigned: true }) | c.double() | c.real() | c.double({ precision: 4, scale: 2 }) | c.decimal({ mode: 'number', precision: 4, scale: 2 })",
      FLOATS,
    ],
    [
      'c.decimal() | c.decimal({ precision: 4, scale: 2 }) | c.decimal({ precision: 4, scale: 2, unsigned: true })',
      DECIMALS,
    ],
    [
      'c.tinytext() | c.text() | c.mediumtext() | c.longtext() | c.varchar({ length: 3 }) | c.char({ length: 3 }) | c.varbinary({ length: 3 }) | c.binary({ length: 3 })',
      [...TEXTS, 'a\0'],
    ],
    ["1.0:c.tinyblob() | 1.0:c.blob({ mode: 'buffer' })", BYTES],
    ["c.mysqlEnum(['sad', 'ok'])", words('sad | happy | ')],
    ['c.boolean()', [true, false]],
    ['c.year()', [0, 1900, 1901, 2155, 2156, 2000.5]],
    ["c.date({ mode: 'string' })", DAYS],
    [
      "c.datetime({ mode: 'string' }) | c.datetime({ mode: 'string', fsp: 6 }) | c.timestamp({ mode: 'string' })",
      MOMENTS,
    ],
    ['c.date() | c.datetime() | c.timestamp() | c.timestamp({ fsp: 3 })', DATES.slice(0, -1)],
    ['c.time()', TIMES],
    ['c.json()', JSONS],
  ],
  sqlite: () => [
    [
      "c.integer() | c.integer().primaryKey() | c.real() | c.numeric({ mode: 'number' })",
      [0, -1, 1.5, 2 ** 53, 2 ** 63 - 1024, 2 ** 64, 1e308, Infinity, Number.NaN],
    ],
    ["c.blob({ mode: 'bigint' }) | c.numeric({ mode: 'bigint' })", BIGINTS],
    ['c.numeric()', DECIMALS],
    ["c.text() | c.text({ length: 3 }) | custom('varchar(3)')", TEXTS],
    ["c.integer({ mode: 'boolean' })", [true, false]],
    ["c.integer({ mode: 'timestamp' }) | c.integer({ mode: 'timestamp_ms' })", DATES],
    ["c.text({ mode: 'json' }) | c.blob({ mode: 'json' })", JSONS],
    ["c.blob({ mode: 'buffer' })", BYTES],
  ],
};

export function columnCases(dialect, version, random) {
  return COLUMNS[dialect](random).flatMap(([sources, values]) =>
    words(sources)
      .map((source) => source.replace(`${version}:`, ''))
      .filter((source) => !/^\d/.test(source))
      .map((source) => ({
        columns: `a: ${source}${random.chance(0.7) ? '.notNull()' : ''}`,
        rows: [...[...values, null].map((a) => ({ row: { a } })), { row: {} }],
      })),
  );
}
