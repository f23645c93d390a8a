import type { JsonSchema } from './json-schema.ts';

const SAFE = 9_007_199_254_740_991;

/** The pattern of a bound grows with the square of its digits. */
const MOST_DIGITS = 80;

/** A bigint as a coerced document takes it: as digits, or as a number that has lost none. */
export const SENT_BIGINT: JsonSchema = {
  type: ['string', 'integer'],
  pattern: '^-?\\d+$',
  minimum: -SAFE,
  maximum: SAFE,
};

/** Matches the digits of the numbers from `size` upwards, or from 0 to `size`. */
function digitsBeyond(size: bigint, direction: 'up' | 'down'): string {
  const digits = `${size}`;
  const { length } = digits;
  const sameLength = [...digits].flatMap((digit, index) => {
    const [from, to] = direction === 'up' ? [+digit + 1, 9] : [0, +digit - 1];
    const left = length - index - 1;
    const rest = left > 1 ? `\\d{${left}}` : '\\d'.repeat(left);
    return from > to
      ? []
      : `${digits.slice(0, index)}${from < to ? `[${from}-${to}]` : from}${rest}`;
  });
  const shorter = length > 1 ? [`\\d{1,${length - 1}}`] : [];
  const others = direction === 'up' ? [`[1-9]\\d{${length},}`] : shorter;
  return `0*(?:${[digits, ...sameLength, ...others].join('|')})`;
}

/** Holds both forms of a bigint to a bound that it may reach, unless that is too long to write. */
export function boundOfSentBigint(
  side: 'minimum' | 'maximum',
  limit: bigint,
): JsonSchema | undefined {
  if (`${limit}`.length > MOST_DIGITS) return undefined;
  // `inward` is the sign of the numbers on the side of zero that the bound faces.
  const [inward, outward, size] = side === 'minimum' ? ['', '-', limit] : ['-', '', -limit];
  const digits =
    size > 0
      ? inward + digitsBeyond(size, 'up')
      : `(?:${inward}\\d+|${outward}${digitsBeyond(-size, 'down')})`;
  return { pattern: `^${digits}$`, [side]: Number(limit) };
}
