import { textMatching } from '../../analysis/matching-text.ts';
import { parseIsoDate } from '../../runtime/operations.ts';
import { type formatKinds, HASH_LENGTHS } from '../../types/formats.ts';
import type { Measure } from '../../types/kind.ts';
import type { NodeType } from '../../types/nodes.ts';
import { isAmong, traitsOf } from '../../types/table.ts';

/** An action in the pipe of the schema at hand, as Valibot built it. */
export interface Rule {
  readonly type: string;
  readonly [argument: string]: unknown;
}

/** No sample string or list is longer, whatever its schema asks for. */
const MAX_COUNT = 1000;
const MAX_FILE_SIZE = 16_000_000;

const TEXT_MEASURES: Measure[] = ['length', 'bytes', 'code_points', 'graphemes'];

const DAY = 86_400_000;
const TIMESTAMP = '2030-01-15T09:30:00.000Z';

/** A format that has no example here is treated as any other pattern. */
export const FORMATS: Partial<Record<string, string>> = {
  email: 'name@example.com',
  rfc_email: 'name@example.com',
  url: 'https://example.com',
  domain: 'example.com',
  uuid: '3f2b8c1e-5d4a-4b7e-9c6f-1a2b3c4d5e6f',
  slug: 'some-text',
  iso_date: '2030-01-15',
  iso_date_time: '2030-01-15T09:30',
  iso_date_time_second: '2030-01-15T09:30:00',
  iso_time: '09:30',
  iso_time_second: '09:30:00',
  iso_timestamp: TIMESTAMP,
  iso_week: '2030-W03',
  digits: '42',
  decimal: '4.2',
  hexadecimal: '2a',
  octal: '52',
  hex_color: '#336699',
  base64: 'dGV4dA==',
  emoji: '🌿',
  ip: '192.0.2.10',
  ipv4: '192.0.2.10',
  ipv6: '2001:db8::10',
  mac: '00:00:5e:00:53:01',
  mac48: '00:00:5e:00:53:01',
  mac64: '02:00:5e:10:00:00:00:01',
  bic: 'BANKDEFF',
  credit_card: '4242424242424242',
  imei: '356938035643809',
  isbn: '9783161484100',
  isrc: 'USABC3000001',
  cuid2: 'k7q2m9x4w1b8c5d3f6g0h2jz',
  ksuid: '2HbR9kQx7LmN4pT1vW8yZ3cD5fG',
  nanoid: 'Xk3_9fLq2Rb7-Tm5Wz8Yc',
  ulid: '01HZX3K9QW5M7R2T8V4B6N0CDE',
  jws_compact: 'aGVhZGVy.cGF5bG9hZA.c2lnbmF0dXJl',
} satisfies Partial<Record<keyof typeof formatKinds, string>>;

/** The action that is like each common format of an imported JSON Schema. */
const JSON_FORMATS: Partial<Record<string, NodeType>> = {
  date: 'iso_date',
  'date-time': 'iso_timestamp',
  uri: 'url',
  hostname: 'domain',
  uuid: 'uuid',
};

/** For patterns and conversions, which only trying can satisfy. */
const OTHER_TEXTS = ['a', 'A', '1', 'Aa1!', 'true', '{}', '1.0.0', '/a', '09:30:00Z', 'P1D', ' a'];

/** The `requirement` of each rule of some types. A list of them is spread. */
function requirementsOf<TValue>(rules: readonly Rule[], ...types: NodeType[]): TValue[] {
  return rules.filter((rule) => isAmong(rule, types)).flatMap((rule) => rule.requirement as TValue);
}

/** The count nearest to `wish` that the rules on some measures allow. */
export function countFor(
  rules: readonly Rule[],
  measures: Measure[],
  wish: number,
  most = MAX_COUNT,
): number {
  const limits = (...bounds: string[]): number[] =>
    rules.flatMap((rule) => {
      const [bound, measure] = traitsOf(rule).counts ?? [];
      const applies = bound && measure && bounds.includes(bound) && measures.includes(measure);
      return applies ? Number(rule.requirement ?? 0) : [];
    });
  const count = Math.min(
    Math.max(wish, ...limits('min', 'exact')),
    most,
    ...limits('max', 'exact'),
  );
  const allowed = limits('not').includes(count) ? count + 1 : count;
  return Math.max(Math.ceil(allowed), 0) || 0;
}

/** The values that rules name, and the strings or numbers right beside them, may be all that pass. */
function namedValues<TValue>(rules: readonly Rule[]): TValue[] {
  return requirementsOf(rules, 'value', 'values', 'min_value', 'max_value', 'gt_value', 'lt_value');
}

/** Texts just above and below one, which may be an ISO date or time. */
function textsBeside(text: string): string[] {
  const isTime = /^\d\d:/.test(text);
  const time = +parseIsoDate(isTime ? `2030-01-15T${text}` : text);
  const step = text.length === 10 ? DAY : 60_000;
  const moved = [step, -step].flatMap((by) => new Date(time + by).toJSON() ?? []);
  const fitted = (iso: string): string =>
    text.endsWith('Z') ? iso : iso.slice(isTime ? 11 : 0).slice(0, text.length);
  return [...moved.map(fitted), `${text}a`];
}

/** Strings worth trying, the most natural first. `serial` tells the items of a list apart. */
export function* textsFor(rules: readonly Rule[], serial: number): Generator<string> {
  const [start, middle, end] = (['starts_with', 'includes', 'ends_with'] as const).map((type) =>
    requirementsOf(rules, type).join(''),
  );
  const fixedLength = `${start}${middle}${end}`.length;
  const shaped = (stem: string): string => {
    const total = countFor(rules, TEXT_MEASURES, stem.length + fixedLength);
    const length = Math.max(total - fixedLength, 0);
    return `${start}${stem.padEnd(length, stem).slice(0, length)}${middle}${end}`;
  };
  const formats = rules.flatMap(
    ({ type, format }) => FORMATS[JSON_FORMATS[format as string] ?? type] ?? [],
  );
  // The items of a list may have to differ.
  if (serial)
    yield* formats.map((text) =>
      text.replace(/^name(?=@)|(?<=^https:.*)$/, (own) => `${own || '/'}${serial + 1}`),
    );
  yield* formats;
  const word = serial ? `text${serial + 1}` : 'text';
  yield shaped(Array.from({ length: countFor(rules, ['words'], 1) }, () => word).join(' '));
  for (const named of namedValues(rules)) yield* [`${named}`, ...textsBeside(`${named}`)];
  const length = countFor(rules, TEXT_MEASURES, 3);
  for (const pattern of requirementsOf(rules, 'regex').filter((one) => one instanceof RegExp)) {
    const missing = Math.max(length - textMatching(pattern, 0).length, 0);
    yield* [missing, 0, Math.ceil(missing / 2), length].map((extra) =>
      textMatching(pattern, extra),
    );
  }
  // An address that is as short or as long as it has to be.
  for (const address of formats.filter((text) => /@|:\/\//.test(text))) {
    const short = address.replace('example.com', 'a.co').replace('name', 'a');
    const padding = 'a'.repeat(Math.max(countFor(rules, TEXT_MEASURES, 0) - short.length, 0));
    yield address.includes('@') ? padding + short : `${short}/${padding}`;
    if (end) yield address.replace(end.startsWith('@') ? /@.*/ : /\.com$/, end);
  }
  yield* OTHER_TEXTS.map(shaped);
  yield* [...new Set(Object.values(FORMATS) as string[])];
  yield* [...new Set(Object.values(HASH_LENGTHS))].map((length) => 'a'.repeat(length));
  yield '';
}

/** Numbers worth trying: a small one, then those at, beside and between the bounds. */
export function numbersFor(rules: readonly Rule[], serial: number): number[] {
  const named = namedValues(rules).map(Number).filter(Number.isFinite);
  const [step = 1] = requirementsOf(rules, 'multiple_of', 'decimal_multiple_of').map(Number);
  const near = (bound: number): number[] =>
    [serial, 1, -1].map((offset) => (Math.round(bound / step) + offset) * step);
  const middle = (Math.min(...named) + Math.max(...named)) / 2;
  const numbers = [(serial + 1) * step, ...named.flatMap(near), ...named, middle, 0, 2, -1];
  return numbers.filter(Number.isFinite);
}

export function bigintsFor(rules: readonly Rule[], serial: number): bigint[] {
  const named = namedValues(rules).filter((value) => typeof value === 'bigint');
  const small = numbersFor(rules, serial).filter(Number.isInteger).map(BigInt);
  return [...small, ...named.flatMap((value) => [value, value + 1n, value - 1n])];
}

export function datesFor(rules: readonly Rule[], serial: number): Date[] {
  // Whole days come first, as a date control holds no others.
  const days = namedValues(rules).flatMap((bound) =>
    [0, 1, -1].map((by) => (Math.ceil(Number(bound) / DAY) + by) * DAY),
  );
  const times = [
    Date.parse(TIMESTAMP) + serial * DAY,
    ...days,
    ...numbersFor(rules, serial).slice(1),
  ];
  return times.map((time) => new Date(time));
}

export function fileFor(rules: readonly Rule[]): File {
  const [type = 'text/plain'] = requirementsOf<string>(rules, 'mime_type');
  return new File(
    [new Uint8Array(countFor(rules, ['size'], 1, MAX_FILE_SIZE)).fill(97)],
    'sample',
    { type },
  );
}
