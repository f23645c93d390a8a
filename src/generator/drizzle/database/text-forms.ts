// Patterns for the values that a database reads from text. Each takes what the database prints and
// the usual other spellings, and nothing that the database refuses.

export function whole(source: string): RegExp {
  return new RegExp(`^(?:${source})$`);
}

const MONTH_AND_DAY = String.raw`-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?`;
const ZONE = String.raw`(?:Z|[+-](?:0\d|1[0-5])(?:[0-5]\d|(?::[0-5]\d){1,2})?)`;
/** PostgreSQL has no year 0, and its calendar starts in 4713 BC. */
const POSTGRES_DAY = String.raw`(?!0000|(?:\d{5}|[5-9]|4[7-9]).*BC)[1-9]?\d{4}${MONTH_AND_DAY}`;

/** Refuses 30 February, 31 April, and 29 February outside a leap year. Other text passes. */
export const EXISTING_DAY: RegExp =
  /^(?!\d+-(?:02-(?:29|3)|(?:0[469]|11)-31))|^\d*(?:0[48]|[2468][048]|[13579][26]|00(?=00))(?:00)?-02-29(?!.*BC)/;

export const POSTGRES_DATE: RegExp = whole(`${POSTGRES_DAY}(?: BC)?|-?infinity`);
export const POSTGRES_TIMESTAMP: RegExp = whole(
  `${POSTGRES_DAY}(?:[T ]${CLOCK}${ZONE}?)?(?: BC)?|-?infinity`,
);
export const POSTGRES_TIME: RegExp = whole(`(?:${CLOCK}|24:00(?::00)?)${ZONE}?`);

/** Each unit comes once and in order, with too few digits to overflow. */
export const POSTGRES_INTERVAL: RegExp = (() => {
  const unit = (digits: number, name: string): string =>
    String.raw`(?:[+-]?\d{1,${digits}}(?:\.\d{1,6})? ?${name}s?(?: (?!$)|$))?`;
  const days = unit(8, 'year') + unit(8, 'mon(?:th)?') + unit(7, 'week') + unit(9, 'day');
  const time = unit(9, 'hour') + unit(9, 'min(?:ute)?') + unit(9, 'sec(?:ond)?');
  const clock = String.raw`[+-]?\d{1,9}:[0-5]\d:[0-5]\d(?:\.\d{1,6})?`;
  const iso = String.raw`P(?!$)(?:\d{1,8}Y)?(?:\d{1,8}M)?(?:\d{1,7}W)?(?:\d{1,9}D)?(?:T(?!$)(?:\d{1,9}H)?(?:\d{1,9}M)?(?:\d{1,9}(?:\.\d{1,6})?S)?)?`;
  return whole(`(?!$)${days}(?:${clock}|${time})|${iso}`);
})();

const MYSQL_DAY = String.raw`(?!0000-02-29)\d{4}${MONTH_AND_DAY}`;
export const MYSQL_DATE: RegExp = whole(MYSQL_DAY);
export const MYSQL_DATETIME: RegExp = whole(`${MYSQL_DAY}(?:[T ]${CLOCK})?`);
export const MYSQL_TIME: RegExp =
  /^(?!-?838:59:59\.0*[1-9])-?(?:[0-7]?\d?\d|8[0-2]\d|83[0-8]):[0-5]\d(?::[0-5]\d(?:\.\d{1,6})?)?$/;
/** From the first second of 1970 to the last one that 31 bits can count. */
export const MYSQL_TIMESTAMP_RANGE: RegExp =
  /^(?!1970-01-01(?:.00:00(?::00.*)?)?$)(?:19[7-9]|20[0-2]|203[0-7]|2038-01-(?:0|1[0-8]|19(?:$|.0[0-2]|.03:(?:0|1[0-3]|14(?:$|:0[0-6]|:07(?:\.0+)?$)))))/;

/** Of any version, unlike Valibot's `uuid`. */
export const UUID: RegExp = /^[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/;

export const MAC_ADDRESS: RegExp = /^[\da-fA-F]{2}(?:(?::[\da-fA-F]{2}){5}|(?:-[\da-fA-F]{2}){5})$/;
/** `macaddr8` takes six bytes too. */
export const MAC_ADDRESS_8: RegExp =
  /^[\da-fA-F]{2}(?::[\da-fA-F]{2}(?:(?::[\da-fA-F]{2}){2}){2,3}|-[\da-fA-F]{2}(?:(?:-[\da-fA-F]{2}){2}){2,3})$/;

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const IPV4 = String.raw`(?:${OCTET}\.){3}${OCTET}`;
const GROUP = String.raw`[\da-fA-F]{1,4}`;
const IPV4_PREFIX = String.raw`(?:/(?:[12]?\d|3[0-2]))?`;
const IPV6_PREFIX = String.raw`(?:/(?:[1-9]?\d|1[01]\d|12[0-8]))?`;
/** The lookaheads count the groups around `::`, which stands for at least one. */
const IPV6 = String.raw`(?:${GROUP}:){7}${GROUP}|(?!(?::*\w+\b){8})(?:${GROUP}(?::${GROUP})*)?::(?:${GROUP}(?::${GROUP})*)?`;
const IPV6_WITH_IPV4 = `::(?:ffff:)?${IPV4}`;

export const IP_ADDRESS: RegExp = whole(
  `${IPV4}${IPV4_PREFIX}|(?:${IPV6}|${IPV6_WITH_IPV4})${IPV6_PREFIX}`,
);

function count<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** Looks ahead for one of some prefix lengths. */
function prefixIn(lengths: readonly number[]): string {
  return `(?=.*/(?:${lengths.join('|')})$)`;
}

/**
 * Addresses with no bit set after the prefix, as `cidr` asks. One lookahead finds the octet or the
 * group in which the prefix ends, and another how many of that one's bits may be set.
 */
export const IP_NETWORK: RegExp = (() => {
  const octets = count(4, (at) => `${prefixIn(count(8, (bit) => at * 8 + bit))}(?:\\d+\\.){${at}}`);
  const octetEnds = count(8, (bit) => {
    const multiples = count(2 ** bit, (index) => index * 2 ** (8 - bit)).join('|');
    return `${prefixIn(count(4, (at) => at * 8 + bit))}(?:${bit === 7 ? '\\d*[02468]' : multiples})`;
  });
  const ipv4 = `(?:${octets.join('|')})(?:${octetEnds.join('|')})(?:\\.0)*/\\d+`;

  const groups = count(8, (at) => {
    const fromStart = `(?:\\w+:){0,${at}}`;
    const fromEnd = `.*:(?=\\w+(?::\\w+){${7 - at}}/)`;
    return `${prefixIn(count(16, (bit) => at * 16 + bit))}(?:${fromStart}|${fromEnd})`;
  });
  const groupEnds = count(16, (bit) => {
    const zeros = 16 - bit;
    const last = ['', '[02468aceACE]', '[048cC]', '[08]'][zeros % 4];
    return `${prefixIn(count(8, (at) => at * 16 + bit))}\\w*${last}${'0'.repeat(zeros / 4)}`;
  });
  const ipv6 = `(?:${groups.join('|')})(?:${groupEnds.join('|')}|)[0:]*/\\d+`;
  return whole(`[^/]*|[^:]*/32|.*/128|${ipv4}|${ipv6}`);
})();

/** A number with at most so many digits, of which `scale` come after the point. */
export function decimalDigits(precision: number, scale: number, isUnsigned: boolean): string {
  const digits = (most: number): string => (most > 0 ? `\\d{0,${most}}` : '');
  const zeros = (length: number): string => (length > 0 ? `0{${length}}` : '');
  const integer =
    scale < 0 ? `(?:\\d{1,${precision}}${zeros(-scale)})?` : digits(precision - scale);
  const fraction =
    scale > precision
      ? `(?:${zeros(scale - precision)}${digits(precision)})?`
      : digits(Math.min(scale, precision));
  return `${isUnsigned ? '\\+?' : '[+-]?'}(?=\\.?\\d)0*${integer}(?:\\.${fraction}0*)?`;
}

/** The whole numbers from 0 to `most`, without leading zeros. */
function digitsUpTo(most: bigint): string {
  const [first = '', ...others] = `${most}`;
  const sameLength = (digits: string[]): string => {
    const [digit = '', ...rest] = digits;
    if (!rest.length) return `[0-${digit}]`;
    const lower = +digit ? `[0-${+digit - 1}]\\d{${rest.length}}|` : '';
    return lower ? `(?:${lower}${digit}${sameLength(rest)})` : digit + sameLength(rest);
  };
  return `\\d{1,${others.length}}|${sameLength([first, ...others])}`;
}

export function integerDigits(min: bigint, max: bigint): RegExp {
  return whole(min ? `-?(?:${digitsUpTo(max)})|${min}` : digitsUpTo(max));
}
