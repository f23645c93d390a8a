import * as v from 'valibot';
import { counted } from '../../../codegen/words.ts';
import { rule } from '../../../valibot/rule.ts';
import { bitsOf, type Column, type Mode, secondDigitsOf } from './columns.ts';
import { type Action, codePoints, type Library, pipe, type Schema } from './library.ts';
import {
  between,
  decimalSchema,
  finiteFloat32,
  floatSchema,
  integerSchema,
  type Share,
} from './number-schemas.ts';
import * as forms from './text-forms.ts';

const DATE = 'Must be a date such as 2024-12-31';
const TIMESTAMP = 'Must be a date and time such as 2024-12-31 23:59:00';
const TIME = 'Must be a time such as 23:59:00';
const IP_ADDRESS = 'Must be an IP address';
const MAC_ADDRESS = 'Must be a MAC address';

type TextForm = readonly [name: string, ...checks: (readonly [RegExp, message: string])[]];

const EXISTING_DAY = [forms.EXISTING_DAY, 'Must be a day that exists'] as const;

/** The types whose text has a form, by dialect and type. */
const TEXT_FORMS = new Map<string, TextForm>(
  Object.entries({
    'postgresql uuid': ['uuid', [forms.UUID, 'Must be a UUID']],
    'postgresql date': ['dateText', [forms.POSTGRES_DATE, DATE], EXISTING_DAY],
    'postgresql timestamp': ['timestampText', [forms.POSTGRES_TIMESTAMP, TIMESTAMP], EXISTING_DAY],
    'postgresql time': ['timeText', [forms.POSTGRES_TIME, TIME]],
    'postgresql interval': [
      'intervalText',
      [forms.POSTGRES_INTERVAL, 'Must be a duration such as 1 day 02:30:00'],
    ],
    'postgresql inet': ['ipAddress', [forms.IP_ADDRESS, IP_ADDRESS]],
    'postgresql cidr': [
      'ipNetwork',
      [forms.IP_ADDRESS, IP_ADDRESS],
      [forms.IP_NETWORK, 'Must be a network, with no bit set after its prefix'],
    ],
    'postgresql macaddr': ['macAddress', [forms.MAC_ADDRESS, MAC_ADDRESS]],
    'postgresql macaddr8': ['macAddress8', [forms.MAC_ADDRESS_8, MAC_ADDRESS]],
    'mysql date': ['dateText', [forms.MYSQL_DATE, DATE], EXISTING_DAY],
    'mysql datetime': ['datetimeText', [forms.MYSQL_DATETIME, TIMESTAMP], EXISTING_DAY],
    'mysql timestamp': [
      'timestampText',
      [forms.MYSQL_DATETIME, TIMESTAMP],
      EXISTING_DAY,
      [forms.MYSQL_TIMESTAMP_RANGE, 'Must be from 1970 to 19 January 2038'],
    ],
    'mysql time': ['timeText', [forms.MYSQL_TIME, TIME]],
  } as const),
);

/** How many bytes MySQL's text and blob types hold. No string is too long for the `long` ones. */
function mostBytesOf({ dialect, type, sizes }: Column): number | undefined {
  if (dialect !== 'mysql') return undefined;
  if (type === 'binary' || type === 'varbinary') return sizes[0] ?? 1;
  return { tiny: 255, '': 65_535, medium: 16_777_215 }[type.replace(/(?:text|blob)$/, '')];
}

/** How many characters a column holds, if it has a limit. SQLite ignores a length. */
export function mostCharactersOf({ dialect, type, sizes }: Column): number | undefined {
  if (dialect === 'sqlite') return undefined;
  return type === 'char' ? (sizes[0] ?? 1) : type === 'varchar' ? sizes[0] : undefined;
}

export function withoutNul(): Action {
  return v.excludes('\0', 'Must not contain the character NUL');
}

function textSchema(column: Column, share: Share): Schema {
  const { dialect, type, sizes } = column;
  const [name, ...checks] = TEXT_FORMS.get(`${dialect} ${type}`) ?? [];
  if (name) return share(name, () => pipe(v.string(), ...checks.map((check) => v.regex(...check))));
  const [size = 1] = sizes;
  if (type === 'bit') {
    const bits = v.regex(new RegExp(`^[01]{${size}}$`), `Must be ${counted(size, 'bit')}`);
    return share(`bits${size}`, () => pipe(v.string(), bits));
  }
  if (type === 'sparsevec') {
    const pattern = forms.whole(String.raw`\{(?:\d+:[-+.\de]+(?:,(?!\})|(?=\})))*\}/${size}`);
    const message = `Must be a sparse vector such as {1:0.5}/${size}`;
    return share(`sparseVector${size}`, () => pipe(v.string(), v.regex(pattern, message)));
  }
  const bytes = mostBytesOf(column);
  if (bytes !== undefined) {
    const bound = v.maxBytes(bytes, `Must be at most ${counted(bytes, 'byte')}`);
    return share(`textOf${bytes}Bytes`, () => pipe(v.string(), bound));
  }
  const text =
    dialect === 'postgresql' ? share('text', () => pipe(v.string(), withoutNul())) : v.string();
  const most = mostCharactersOf(column);
  if (most === undefined) return text;
  return share(`varchar${most}`, () =>
    pipe(text, codePoints('max', most, `Must be at most ${counted(most, 'character')}`)),
  );
}

/** drizzle sends a date as ISO text, which databases read only if its year has four digits. */
function dateSchema(column: Column, share: Share): Schema {
  const { dialect, type } = column;
  if (dialect === 'sqlite') return v.date();
  const range = (name: string, min: string, max: string): Schema =>
    share(name, () => pipe(v.date(), ...between(new Date(min), new Date(max))));
  if (dialect === 'postgresql')
    return range('storableDate', '0001-01-01', '9999-12-31T23:59:59.999Z');
  // MySQL rounds a fraction of a second that the column does not keep.
  const [suffix, fraction] = secondDigitsOf(column) < 3 ? ['', ''] : ['WithFraction', '.999'];
  return type === 'timestamp'
    ? range(`timestamp${suffix}`, '1970-01-01T00:00:01Z', `2038-01-19T03:14:07${fraction}Z`)
    : range(`storableDate${suffix}`, '0001-01-01', `9999-12-31T23:59:59${fraction}Z`);
}

/** NUL, or half of a surrogate pair: in a string, and as `JSON.stringify` escapes it. */
const UNSTORABLE = {
  jsonb: [/[\0\p{Surrogate}]/u, /(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/],
  json: [/\p{Surrogate}/u, /(?<!\\)(?:\\\\)*\\ud[89a-f]/],
} as const;

/** Leaves the value as it is, where a schema for each type of JSON would drop keys and dates. */
function jsonSchema({ dialect, type }: Column, share: Share): Schema {
  const name = type === 'jsonb' ? type : 'json';
  return share(name, () => {
    const text = ['text', ['input']] as const;
    const isJson = rule(['present', text], { message: 'Must be JSON' });
    // drizzle sends `null` as SQL's NULL.
    const value = v.nonNullish(v.unknown(), 'Must be JSON');
    if (name === 'json' && dialect !== 'mysql') return pipe(value, isJson);
    const message = `Must not contain ${name === 'jsonb' ? 'NUL or ' : ''}half of a surrogate pair`;
    const [inString, escaped] = UNSTORABLE[name];
    const found = [
      'coalesce',
      ['matches', ['input'], inString],
      ['matches', text, escaped],
    ] as const;
    const isStorable = rule(['not', found], { message });
    return pipe(value, isJson, isStorable);
  });
}

export function shapeSchema({ type, mode }: Column, number: () => Schema): Schema {
  const keys = type === 'line' ? ['a', 'b', 'c'] : ['x', 'y'];
  if (mode === 'array') return v.tuple(keys.map(number));
  return v.object(Object.fromEntries(keys.map((key) => [key, number()])));
}

function lineSchema(column: Column, share: Share): Schema {
  // PostgreSQL takes a coefficient this small for zero.
  const isSet = (key: string | number) => ['>', ['abs', ['field', key as string]], 1e-6] as const;
  const [a, b] = column.mode === 'array' ? [0, 1] : ['a', 'b'];
  const message = 'Must be a line: its first two numbers cannot both be zero';
  return share(column.mode === 'array' ? 'line' : 'lineEquation', () =>
    pipe(shapeSchema(column, v.number), rule(['or', isSet(a), isSet(b)], { message })),
  );
}

function vectorSchema({ type, sizes: [size] }: Column, share: Share): Schema {
  const item =
    type === 'halfvec'
      ? share('float16', () => pipe(v.number(), ...between(-65_504, 65_504)))
      : finiteFloat32(share);
  if (size === undefined) return pipe(v.array(item), v.nonEmpty('Must not be empty'));
  return share(`${type}${size}`, () =>
    pipe(v.array(item), v.length(size, `Must have ${counted(size, 'number')}`)),
  );
}

/** The forms in which drivers take and give a type, for a `customType` that leaves it to them. */
export function driverModes({ type }: Column): Mode[] {
  if (type === 'bigint' || type === 'numeric') return ['string', 'number', 'bigint'];
  return ['string', type.endsWith('binary') ? 'buffer' : 'date'];
}

export function sharing({ dialect }: Column, library: Library): Share {
  return (name, make) => library.shared(dialect, name, make);
}

/**
 * What may be written to a column, or to an item if it is an array. Null is not among it.
 * `takesNaN` is off for a column that a CHECK compares.
 */
export function writtenItem(column: Column, library: Library, takesNaN = true): Schema {
  const share = sharing(column, library);
  const { mode, type, options } = column;
  if (options) return v.picklist(options);
  if (mode === 'unknown') return v.nonNullish(v.unknown());
  if (mode === 'driver')
    return v.union(
      driverModes(column).map((one) => writtenItem({ ...column, mode: one }, library)),
    );
  if (mode === 'boolean') return v.boolean();
  if (mode === 'json') return jsonSchema(column, share);
  if (mode === 'date') return dateSchema(column, share);
  if (mode === 'buffer') {
    const most = mostBytesOf(column);
    if (most === undefined) return v.instance(Uint8Array);
    const message = `Must be at most ${counted(most, 'byte')}`;
    const bound = rule(['<=', ['bytes', ['input']], most], { message });
    return share(`bytes${most}`, () => pipe(v.instance(Uint8Array), bound));
  }
  if (type === 'line') return lineSchema(column, share);
  if (type === 'point' || type === 'geometry') return shapeSchema(column, v.number);
  if (mode === 'array') return vectorSchema(column, share);
  if (bitsOf(column)) return integerSchema(column, share);
  if (type === 'real' || type === 'double') return floatSchema(column, share, takesNaN);
  if (type === 'numeric') return decimalSchema(column, share, takesNaN);
  if (mode === 'bigint') return v.bigint();
  if (type !== 'year') return textSchema(column, share);
  return share('year', () => {
    const year = pipe(v.number(), v.integer(), v.minValue(1901), v.maxValue(2155));
    return v.union([year, v.literal(0)], 'Must be a year from 1901 to 2155');
  });
}

/** The arrays that a column holds of an item. PostgreSQL ignores the sizes that a table declares. */
export function writtenArrays({ dimensions }: Column, item: Schema): Schema {
  let schema = item;
  for (let depth = 0; depth < dimensions; depth++) schema = v.array(schema);
  if (dimensions < 2) return schema;
  const message = 'Must have rows of one length that are not empty';
  return pipe(schema, rule(['rectangular', ['input']], { message }));
}
