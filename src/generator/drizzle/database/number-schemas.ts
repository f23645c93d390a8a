import * as v from 'valibot';
import { counted } from '../../../codegen/words.ts';
import { bitsOf, type Column, digitsOf, integerRange } from './columns.ts';
import { pipe, type Schema } from './library.ts';
import { decimalDigits, integerDigits, whole } from './text-forms.ts';

/** Declares a schema under a name, or finds the one that has it. */
export type Share = (name: string, make: () => Schema) => Schema;

export const WHOLE_NUMBER = 'Must be a whole number';
const NUMBER = 'Must be a number';

/** The largest and the smallest magnitude of a 4-byte float, as PostgreSQL prints them. */
const FLOAT_MAX = 3.4028235e38;
const FLOAT_MIN = 1e-45;
const MYSQL_FLOAT_MAX = 3.4028234663852886e38;

export function between<T extends number | bigint | Date>(min: T, max: T): object[] {
  const show = (value: T): string => (value instanceof Date ? value.toISOString() : `${value}`);
  const [least, most] =
    min instanceof Date ? ['not be before', 'not be after'] : ['be at least', 'be at most'];
  return [
    v.minValue(min, `Must ${least} ${show(min)}`),
    v.maxValue(max, `Must ${most} ${show(max)}`),
  ];
}

export function integerSchema(column: Column, share: Share): Schema {
  const { mode, isUnsigned, dialect, source } = column;
  // In SQLite a type is only a preference, and just the key of a row has to be an integer.
  if (dialect === 'sqlite' && !source.primary) return v.number();
  const bits = bitsOf(column) as number;
  const [min, max] = integerRange(bits, isUnsigned);
  const name = `${isUnsigned ? 'uint' : 'int'}${bits}`;
  if (mode === 'bigint') return share(name, () => pipe(v.bigint(), ...between(min, max)));
  if (mode === 'string') {
    const message = `${WHOLE_NUMBER} from ${min} to ${max}`;
    return share(`${name}Text`, () => pipe(v.string(), v.regex(integerDigits(min, max), message)));
  }
  // A number cannot hold the ends of a 64-bit range, so these are the nearest ones inside it.
  const ends = bits < 64 ? [min, max] : [min && min + 1024n, max - (isUnsigned ? 2047n : 1023n)];
  return share(bits < 64 ? name : `${name}Number`, () =>
    pipe(v.number(), v.integer(WHOLE_NUMBER), ...between(Number(ends[0]), Number(ends[1]))),
  );
}

export function numberOrNaN(share: Share): Schema {
  return share('numberOrNaN', () => v.union([v.number(), v.nan()], NUMBER));
}

export function finiteFloat32(share: Share): Schema {
  return share('finiteFloat32', () => pipe(v.number(), ...between(-FLOAT_MAX, FLOAT_MAX)));
}

/** `takesNaN` is off for a column that a CHECK compares. */
export function floatSchema(column: Column, share: Share, takesNaN: boolean): Schema {
  const { type, dialect, sizes, isUnsigned } = column;
  if (dialect === 'sqlite') return v.number();
  if (dialect === 'postgresql' && type === 'double')
    return takesNaN ? numberOrNaN(share) : v.number();
  if (dialect === 'postgresql') {
    // PostgreSQL refuses a number that would round to zero, as it does one that would overflow.
    const float32 = share('float32', () =>
      v.union(
        [
          pipe(v.number(), v.minValue(FLOAT_MIN), v.maxValue(FLOAT_MAX)),
          pipe(v.number(), v.minValue(-FLOAT_MAX), v.maxValue(-FLOAT_MIN)),
          ...[0, Infinity, -Infinity].map((value) => v.literal(value)),
        ],
        `${NUMBER} that is neither too large nor too small for 4 bytes`,
      ),
    );
    return takesNaN ? share('float32OrNaN', () => v.union([float32, v.nan()], NUMBER)) : float32;
  }
  const [precision = 0, scale] = sizes;
  const bits = type === 'real' && (scale !== undefined || precision <= 24) ? 32 : 64;
  const largest = bits === 32 ? MYSQL_FLOAT_MAX : Number.MAX_VALUE;
  const max = scale === undefined ? largest : Math.min(largest, largestOf(precision, scale));
  const name = `${isUnsigned ? 'ufloat' : 'float'}${bits}${scale === undefined ? '' : `_${sizes.join('_')}`}`;
  return share(name, () => pipe(v.number(), ...between(isUnsigned ? 0 : -max, max)));
}

/** The largest number with so many digits. Beyond 15, a number cannot tell it from the next. */
function largestOf(precision: number, scale: number): number {
  const nines = Math.min(precision, 15);
  const max = Number(`${'9'.repeat(nines)}e${precision - scale - nines}`);
  return precision > 15 ? Number(`1e${precision - scale}`) * (1 - 2 ** -53) : max;
}

function digitsMessage(precision: number, scale: number): string {
  if (scale < 0)
    return `Must be a multiple of ${10 ** -scale} with at most ${precision - scale} digits`;
  if (!scale) return `${WHOLE_NUMBER} with at most ${counted(precision, 'digit')}`;
  const before =
    precision > scale
      ? `with at most ${counted(precision - scale, 'digit')} before the point and`
      : `below ${Number(`1e${precision - scale}`)} with at most`;
  return `${NUMBER} ${before} ${precision > scale ? `${scale} after it` : counted(scale, 'decimal place')}`;
}

export function decimalSchema(column: Column, share: Share, takesNaN: boolean): Schema {
  const { dialect, mode, isUnsigned } = column;
  const digits = digitsOf(column);
  const hasNaN = dialect !== 'mysql' && takesNaN;
  const name = `${isUnsigned ? 'unsignedDecimal' : 'decimal'}${digits?.join('_').replace('-', 'Minus') ?? ''}`;
  if (mode === 'bigint') {
    // SQLite would turn a larger one into a float, which drizzle cannot read back as a bigint.
    if (dialect === 'sqlite')
      return share('int64', () => pipe(v.bigint(), ...between(...integerRange(64, false))));
    if (!digits) return v.bigint();
    const [precision, scale] = digits;
    const max = 10n ** BigInt(Math.max(precision - scale, 0)) - 10n ** BigInt(Math.max(-scale, 0));
    return share(`${name}Bigint`, () => pipe(v.bigint(), ...between(isUnsigned ? 0n : -max, max)));
  }
  if (mode === 'number') {
    if (!digits) return hasNaN ? numberOrNaN(share) : v.number();
    const max = largestOf(...digits);
    const number = share(`${name}Number`, () =>
      pipe(v.number(), ...between(isUnsigned ? 0 : -max, max)),
    );
    return hasNaN ? share(`${name}OrNaN`, () => v.union([number, v.nan()], NUMBER)) : number;
  }
  if (dialect === 'sqlite') return v.string();
  const number = digits
    ? decimalDigits(...digits, isUnsigned)
    : `${decimalDigits(131_072 + 16_383, 16_383, false)}|-?Infinity`;
  const pattern = whole(dialect === 'postgresql' ? `${number}|NaN` : number);
  const message = digits ? digitsMessage(...digits) : NUMBER;
  return share(name, () =>
    pipe(v.string(), v.regex(pattern, isUnsigned ? `${message}, and not negative` : message)),
  );
}
