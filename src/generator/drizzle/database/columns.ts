import type { DrizzleColumn } from '../entities.ts';

export type Dialect = 'postgresql' | 'mysql' | 'sqlite';

/**
 * What a program passes for a column. `driver` is whichever form of the SQL type the driver uses,
 * and `unknown` is for a `customType` whose values cannot be told from its SQL type.
 */
export type Mode =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'json'
  | 'buffer'
  | 'array'
  | 'object'
  | 'driver'
  | 'unknown';

/** A column, described in the same way for every version of drizzle. */
export interface Column {
  readonly key: string;
  readonly dialect: Dialect;
  /** Its SQL type under one name, without sizes: `varchar` for `character varying(3)[]`. */
  readonly type: string;
  /** The numbers in the type's brackets: a length, or a precision and a scale. */
  readonly sizes: readonly number[];
  readonly isUnsigned: boolean;
  readonly hasZone: boolean;
  /** A collation that a `customType` declares. */
  readonly collation: string | undefined;
  readonly mode: Mode;
  /** How deep an array it is. 0 for a single value. */
  readonly dimensions: number;
  /** The values of an enum, or of text with the option `enum`. */
  readonly options: readonly string[] | undefined;
  readonly notNull: boolean;
  /** The database computes it, so it cannot be written. */
  readonly isGenerated: boolean;
  readonly source: DrizzleColumn;
}

const DIALECTS = [
  ['Pg', 'postgresql'],
  ['MySql', 'mysql'],
  ['SQLite', 'sqlite'],
] as const;

/** The dialect of one of drizzle's classes, such as `PgTable`, if its rules are known. */
export function dialectOf(className: string | undefined): Dialect | undefined {
  return DIALECTS.find(([prefix]) => className?.startsWith(prefix))?.[1];
}

const SYNONYMS: Readonly<Record<Dialect, Record<string, string>>> = {
  postgresql: {
    int2: 'smallint',
    smallserial: 'smallint',
    int: 'integer',
    int4: 'integer',
    serial: 'integer',
    int8: 'bigint',
    bigserial: 'bigint',
    decimal: 'numeric',
    float4: 'real',
    float8: 'double',
    'double precision': 'double',
    bool: 'boolean',
    character: 'char',
    'character varying': 'varchar',
    timestamptz: 'timestamp',
    timetz: 'time',
    bytea: 'blob',
  },
  mysql: {
    int: 'integer',
    serial: 'bigint',
    decimal: 'numeric',
    float: 'real',
    real: 'double',
    bool: 'boolean',
  },
  sqlite: {},
};

/** SQLite reads no more of a type's name than this, in this order. */
const AFFINITIES = [
  [/int/, 'integer'],
  [/char|clob|text/, 'text'],
  [/blob/, 'blob'],
  [/real|floa|doub/, 'real'],
  [/^/, 'numeric'],
] as const;

/** What drivers take and give for the SQL types that a `customType` may name. */
const CUSTOM_MODES: readonly [Mode, string][] = [
  ['string', 'text varchar char citext tsvector tinytext mediumtext longtext'],
  ['string', 'uuid inet cidr macaddr macaddr8 time bit'],
  ['number', 'tinyint smallint mediumint integer real double year'],
  ['boolean', 'boolean'],
  ['buffer', 'blob tinyblob mediumblob longblob'],
  ['driver', 'bigint numeric date datetime timestamp binary varbinary'],
];

function customMode({ config }: DrizzleColumn, dialect: Dialect, type: string): Mode {
  const { toDriver, fromDriver, codec } = config.customTypeParams ?? {};
  if (toDriver || fromDriver || codec || (dialect === 'sqlite' && type === 'numeric'))
    return 'unknown';
  if (dialect === 'mysql' && (type === 'boolean' || type === 'bit')) return 'unknown';
  return CUSTOM_MODES.find(([, types]) => types.split(' ').includes(type))?.[0] ?? 'unknown';
}

function modeOf(column: DrizzleColumn, dialect: Dialect, type: string): Mode {
  const [first, second] = column.dataType.split(' ');
  if (first === 'custom') return customMode(column, dialect, type);
  if (['point', 'line', 'geometry'].includes(type)) return first === 'array' ? first : 'object';
  // The blobs of MySQL call themselves strings in either mode.
  if (column.codec?.endsWith(':buffer')) return 'buffer';
  // 1.0 has `object date` for the `date` of 0.x.
  return (first === 'object' ? second : first) as Mode;
}

export function describeColumn(key: string, source: DrizzleColumn, dialect: Dialect): Column {
  let item = source;
  let dimensions = 0;
  for (; item.baseColumn; item = item.baseColumn) dimensions++;
  const declared = item.getSQLType().toLowerCase();
  // Only the columns of 1.0 have `isLengthExact`, and only there do `dimensions` count brackets.
  if ('isLengthExact' in item) dimensions += item.dimensions ?? 0;
  const isEnum = item.columnType.includes('Enum');
  if (!isEnum) dimensions += declared.match(/\[\d*\]/g)?.length ?? 0;

  const name = declared
    .replace(/\(.*\)|\[\d*\]|\b(?:unsigned|with(?:out)? time zone|collate .*)/g, '')
    .replace(/^(?:pg_catalog|public|extensions)\./, '')
    .replace(/^(interval) .*/, '$1')
    .trim();
  const known =
    dialect === 'sqlite'
      ? AFFINITIES.find(([pattern]) => pattern.test(name))?.[1]
      : Object.hasOwn(SYNONYMS[dialect], name) && SYNONYMS[dialect][name];
  const type = isEnum ? 'enum' : known || name;
  const [, sizes] = /\(([-\d, ]+)\)/.exec(declared) ?? [];
  return {
    key,
    dialect,
    type,
    sizes: sizes?.split(',').map(Number) ?? [],
    isUnsigned: dialect === 'mysql' && !isEnum && /\bunsigned\b|^serial$/.test(declared),
    hasZone: /with time zone|^time(?:stamp)?tz/.test(declared),
    collation: isEnum ? undefined : /\bcollate\s+"?([^"\s]+)/.exec(declared)?.[1],
    mode: modeOf(item, dialect, type),
    dimensions,
    options: item.enumValues?.length ? [...new Set(item.enumValues)] : undefined,
    notNull: source.notNull,
    isGenerated: [source.generated?.type, source.generatedIdentity?.type].includes('always'),
    source,
  };
}

const BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  integer: 32,
  bigint: 64,
};

/** How many bits an integer column has. Nothing for other columns. */
export function bitsOf({ type, dialect }: Column): number | undefined {
  if (!Object.hasOwn(BITS, type)) return undefined;
  return dialect === 'sqlite' ? 64 : BITS[type];
}

export function integerRange(bits: number, isUnsigned: boolean): [min: bigint, max: bigint] {
  const count = 2n ** BigInt(bits);
  return isUnsigned ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/** The digits of a decimal column, in all and after the point. Nothing if it has no limit. */
export function digitsOf({
  dialect,
  sizes,
}: Column): [precision: number, scale: number] | undefined {
  const [precision = dialect === 'mysql' ? 10 : undefined, scale = 0] = sizes;
  return precision === undefined || dialect === 'sqlite' ? undefined : [precision, scale];
}

/** How many digits of a second a column keeps. */
export function secondDigitsOf({ dialect, sizes, source }: Column): number {
  if (dialect === 'sqlite') return source.mode === 'timestamp' ? 0 : 3;
  return sizes[0] ?? (dialect === 'mysql' ? 0 : 6);
}
