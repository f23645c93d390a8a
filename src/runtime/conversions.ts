import { fieldAt, lengthOf, parseIsoDate, withText } from './operations.ts';

// What the operators of a rule do that convert a value, or take one apart.

/** What a function gives for a number or a bigint. For any other value it is unknown. */
export function withNumber<TResult>(
  value: unknown,
  use: (number: number | bigint) => TResult,
): TResult | null {
  return typeof value === 'number' || typeof value === 'bigint' ? use(value) : null;
}

/** A number or a bigint without its sign. */
export function absolute<TNumber extends number | bigint>(value: TNumber): TNumber {
  return (value < 0 ? -value : value) as TNumber;
}

/** A text or a bigint as a number. */
export function numberOf(value: unknown): number | null {
  return withNumber(value, Number) ?? withText(value, Number);
}

/** A decimal in exact steps of a decimal place: `toScaled('12.5', 2)` is `1250n`. */
export function toScaled(value: string | number | bigint, places: number): bigint {
  const [, sign = '', whole = '', fraction = '', exponent = 0] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/.exec(`${value}`) ?? [];
  const end = Math.max(whole.length + +exponent + Math.min(places, 2000), 0);
  return BigInt(`${sign}0${(whole + fraction).padEnd(end, '0').slice(0, end)}`);
}

/** As `toScaled`, for values of any type. */
export function scaleValue(value: unknown, places: number): bigint | null {
  return /string|number|bigint/.test(typeof value) ? toScaled(value as string, places) : null;
}

/** ISO text as milliseconds since 1970, with the microseconds that a date cannot hold. */
export function toEpoch(value: string): number {
  return +parseIsoDate(value) + +`.${/\.\d{3}(\d+)/.exec(value)?.[1] ?? 0}`;
}

/** As `toEpoch`, for dates and values of any other type. */
export function epochOf(value: unknown): number | null {
  return value instanceof Date ? +value : withText(value, toEpoch);
}

/** Some texts as one. */
export function joinTexts(parts: readonly unknown[]): string | null {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : null;
}

/** A part of a text, counted in code points. */
export function sliceText(text: string, start: number, end?: number): string {
  return [...text].slice(start, end).join('');
}

/** A text without all that a pattern matches. */
export function removeMatches(text: string, pattern: RegExp): string {
  return text.replace(new RegExp(pattern, `${pattern.flags}g`), '');
}

/** How many bytes some binary data has, or a text in UTF-8. */
export function bytesOf(value: unknown): number | null {
  if (value instanceof Uint8Array) return value.length;
  return withText(value, (text) => new TextEncoder().encode(text).length);
}

/** Text as it is, a date as ISO text, and anything else as JSON, if it can be written as that. */
export function toText(value: unknown): string | null {
  if (value == null || typeof value === 'string') return value ?? null;
  try {
    return (value instanceof Date ? value.toJSON() : JSON.stringify(value)) ?? null;
  } catch {
    return null;
  }
}

/** The value of some JSON text, if it is that. */
export function parseJsonText(text: unknown): unknown {
  try {
    return withText(text, JSON.parse);
  } catch {
    return null;
  }
}

/** A value as it comes back from JSON: with dates as text, and without what is undefined. */
export function asJson(value: unknown): unknown {
  return valueAt(parseJsonText(toText([value])), 0);
}

/** The own value of an object or an array at a key. */
export function valueAt(value: unknown, key: string | number): unknown {
  return fieldAt(value, [key]) ?? null;
}

/** Whether an object or an array has a value at a key, be it `null`. */
export function hasValueAt(value: unknown, key: string | number): boolean {
  return fieldAt(value, [key]) !== undefined;
}

/** Whether the arrays in an array have one length at each of six depths, and none is empty. */
export function isRectangular(value: unknown, depth = 6): boolean | null {
  if (!Array.isArray(value)) return null;
  const [first] = value;
  if (!depth || !Array.isArray(first)) return true;
  const fits = (row: unknown): boolean => lengthOf(row) === (first.length || NaN);
  return value.every(fits) && isRectangular(value.flat(), depth - 1);
}
