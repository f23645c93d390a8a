// What the operators of a rule do. Logic is SQL's: null is unknown, and so is `undefined`.

/** The own value at a path of keys, if there is one. */
export function fieldAt(input: unknown, path: readonly (string | number)[]): unknown {
  let value = input;
  for (let index = 0; index < path.length; index++) {
    const key = path[index] as string;
    if (typeof value !== 'object' || !value || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

/** As `typeof`, but it tells arrays and dates from objects. */
export function nameOfType(value: unknown): string {
  return Array.isArray(value) ? 'array' : value instanceof Date ? 'date' : typeof value;
}

/** As `nameOfType`, but unknown for null. */
export function typeNameOf(value: unknown): string | null {
  return value == null ? null : nameOfType(value);
}

/** Whether a value is a number or a bigint. */
export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Reads an ISO date or timestamp, in UTC if it has no offset. Other text gives an invalid date. */
export function parseIsoDate(text: string): Date {
  const [, day = '', time = '00:00', hours = '+00', minutes = '00'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:[\d:.]+) ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/.exec(text) ?? [];
  // Some engines take 30 February for a day in March.
  const exists = new Date(day).getUTCDate() === +day.slice(8);
  return new Date(exists ? `${day}T${time}${hours}:${minutes}` : NaN);
}

/** A date, or the date that a text stands for. */
export function asDate(value: unknown): Date | null {
  return value instanceof Date ? value : withText(value, parseIsoDate);
}

/** Midnight in UTC of the day that it now is in a time zone, which is how dates are held. */
export function todayIn(timeZone?: string): Date {
  const now = new Date();
  // Swedish dates are written the ISO way.
  return new Date(
    timeZone ? now.toLocaleDateString('sv', { timeZone }) : now.setUTCHours(0, 0, 0, 0),
  );
}

/** Moves a date on the UTC calendar. A month after 31 January is the last day of February. */
export function shiftDate(date: Date, amount: number, unit: string): Date {
  const seconds = { weeks: 604800, days: 86400, hours: 3600, minutes: 60, seconds: 1 }[unit];
  const shifted = new Date(+date + amount * (seconds ?? 0) * 1000);
  if (!seconds) {
    shifted.setUTCMonth(date.getUTCMonth() + Math.trunc(unit === 'years' ? amount * 12 : amount));
    if (shifted.getUTCDate() < date.getUTCDate()) shifted.setUTCDate(0);
  }
  return shifted;
}

/** As `shiftDate`, for values of any type. */
export function shiftValue(value: unknown, amount: unknown, unit: string): Date | null {
  const date = asDate(value);
  return date && isNumeric(amount) ? shiftDate(date, Number(amount), unit) : null;
}

/** Compares values of any type. Like `NaN`, those that cannot be compared are only ever unequal. */
export function compareValues(left: unknown, operator: string, right: unknown): boolean | null {
  if (left == null || right == null) return null;
  let a = left as number;
  let b = right as number;
  if (typeof a === 'object' || typeof b === 'object') {
    a = asDate(a)?.getTime() ?? NaN;
    b = asDate(b)?.getTime() ?? NaN;
  } else if (
    isNumeric(a)
      ? !isNumeric(b)
      : typeof a !== typeof b || typeof a === 'symbol' || typeof a === 'function'
  ) {
    a = b = NaN;
  }
  if (operator === '<') return a < b;
  if (operator === '>') return a > b;
  if (operator === '<=') return a <= b;
  if (operator === '>=') return a >= b;
  return (a === b || (typeof a !== typeof b && a <= b && a >= b)) === (operator === '==');
}

/** Arithmetic on values of any type. It is exact on a bigint and an integer, but for `/`. */
export function calculate(left: unknown, operator: string, right: unknown): number | bigint | null {
  if (!isNumeric(left) || !isNumeric(right)) return null;
  const isBig =
    (typeof left === 'bigint' || typeof right === 'bigint') &&
    operator !== '/' &&
    [left, right].every((value) => typeof value === 'bigint' || Number.isInteger(value));
  const a = (isBig ? BigInt(left) : Number(left)) as number;
  const b = (isBig ? BigInt(right) : Number(right)) as number;
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (Number(b) === 0) return null;
  if (operator === '%') return a % b;
  return operator === '/' || isBig ? a / b : Math.trunc(a / b);
}

/** The opposite of a condition that may be unknown. */
export function negate(condition: unknown): boolean | null {
  return typeof condition === 'boolean' ? !condition : null;
}

/** False if a condition is false, and else unknown if one is unknown. */
export function allTrue(conditions: readonly unknown[]): boolean | null {
  return conditions.includes(false) ? false : conditions.every((one) => one === true) || null;
}

/** True if a condition is true, and else unknown if one is unknown. */
export function anyTrue(conditions: readonly unknown[]): boolean | null {
  return conditions.includes(true) || negate(conditions.every((one) => one === false) || null);
}

/** Whether a value equals one of some options. */
export function equalsAny(value: unknown, options: readonly unknown[]): boolean | null {
  return anyTrue(options.map((option) => compareValues(value, '==', option)));
}

/** What a function gives for a text. For any other value it is unknown. */
export function withText<TResult>(value: unknown, use: (text: string) => TResult): TResult | null {
  return typeof value === 'string' ? use(value) : null;
}

/** The length of a text or an array. */
export function lengthOf(value: unknown): number | null {
  return typeof value === 'string' || Array.isArray(value) ? value.length : null;
}

/** Whether an array has an item, or a text has a part. */
export function includesValue(whole: unknown, part: unknown): boolean | null {
  if (Array.isArray(whole)) return part == null ? null : equalsAny(part, whole) === true;
  return typeof part === 'string' ? withText(whole, (text) => text.includes(part)) : null;
}
