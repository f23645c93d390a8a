import type { DataType } from '../../types/kind.ts';
import { kindOf } from '../../types/table.ts';
import { plainValue } from '../pipelines.ts';
import { stableJson } from '../stable-json.ts';
import type { Term } from '../terms.ts';

/** What is known of the data when a check runs. */
export interface Known {
  /** The type of the schema that made it. */
  readonly type: string;
  /** The checks that it has passed. */
  readonly checks: readonly Term[];
}

type Numeric = number | bigint;

/** One end of a range. An open end is not part of it. */
interface End {
  readonly at: Numeric;
  readonly open: boolean;
}

/** No count of a text is greater than the next one. */
const TEXT_COUNTS = ['graphemes', 'code_points', 'length', 'bytes'];

/** Checks that pass only what a more general one passes. */
const NARROWER: Readonly<Record<string, readonly string[] | undefined>> = {
  ip: ['ipv4', 'ipv6'],
  mac: ['mac48', 'mac64'],
  integer: ['safe_integer'],
  finite: ['integer', 'safe_integer'],
};

/** Reads a check on a count. */
export function countOf(check: Term): [bound: string, measure: string, limit: number] | undefined {
  const { counts } = kindOf(check);
  return counts && [...counts, plainValue(check.requirement ?? 0) as number];
}

function impliesCount({ type, checks }: Known, wanted: Term): boolean {
  const [bound, measure, limit] = countOf(wanted) as [string, string, number];
  const isCounted = !!kindOf(wanted).on?.includes(kindOf({ type }).gives as DataType);
  const rank = type === 'string' ? TEXT_COUNTS.indexOf(measure) : -1;
  let [min, max] = [isCounted ? 0 : -Infinity, Infinity];
  for (const check of checks) {
    const [side, own, count] = countOf(check) ?? [];
    if (count === undefined || Number.isNaN(count)) continue;
    if (stableJson(check.locales) !== stableJson(wanted.locales)) continue;
    // Data without this count passes every `min` and `max`, so only the same check says anything.
    if (!isCounted && check.type !== wanted.type) continue;
    const ownRank = TEXT_COUNTS.indexOf(own as string);
    const isRanked = rank >= 0 && ownRank >= 0;
    const raises = own === measure || (isRanked && ownRank < rank);
    const lowers = own === measure || (isRanked && ownRank > rank);
    if (raises && (side === 'min' || side === 'exact')) min = Math.max(min, count);
    if (lowers && (side === 'max' || side === 'exact')) max = Math.min(max, count);
    if (isCounted && own === measure && side === 'not' && count === 0) min = Math.max(min, 1);
  }
  if (isCounted) [min, max] = [Math.ceil(min), Math.floor(max)];
  if (bound === 'min') return min >= limit;
  if (bound === 'max') return max <= limit;
  return (
    isCounted && (bound === 'not' ? limit < min || limit > max : min === limit && max === limit)
  );
}

/** A requirement that comparisons take as a number. */
function numeric(stored: unknown): Numeric | undefined {
  const value = plainValue(stored);
  const number = value instanceof Date ? +value : value;
  const isNumeric =
    typeof number === 'bigint' || (typeof number === 'number' && !Number.isNaN(number));
  return isNumeric ? number : undefined;
}

/** The ends that the checks give, on the side where `sign` is 1 for low and -1 for high. */
function endsOf({ type, checks }: Known, sign: 1 | -1): End[] {
  const has = (name: string): boolean => checks.some((check) => check.type === name);
  const isWhole = has('integer') || has('safe_integer') || type === 'bigint' || type === 'date';
  const ends = checks.flatMap((check): End[] => {
    const [bound, open = false] = kindOf(check).limits ?? [];
    const isOnSide = bound === 'exact' || bound === (sign > 0 ? 'min' : 'max');
    const at = isOnSide ? numeric(check.requirement) : undefined;
    if (at === undefined) return [];
    const end = { at, open };
    if (typeof at === 'bigint') {
      return isWhole && end.open ? [{ at: at + BigInt(sign), open: false }] : [end];
    }
    if (!isWhole || Math.abs(at) >= Number.MAX_SAFE_INTEGER) return [end];
    const whole = end.open ? Math.floor(at * sign) + 1 : Math.ceil(at * sign);
    return [{ at: whole * sign, open: false }];
  });
  if (has('safe_integer')) ends.push({ at: -sign * Number.MAX_SAFE_INTEGER, open: false });
  if (type === 'number') ends.push({ at: -sign * Infinity, open: false });
  return ends;
}

/** Whether all of the data lies above an end, or with a `sign` of -1 below it. */
function isBeyond(known: Known, sign: 1 | -1, at: Numeric | undefined, open: boolean): boolean {
  if (at === undefined) return false;
  return endsOf(known, sign).some((end) => {
    const [low, high] = sign > 0 ? [at, end.at] : [end.at, at];
    return open && !end.open ? low < high : low <= high;
  });
}

function impliesRange(known: Known, { type, requirement }: Term): boolean {
  const within = (bound: number, open: boolean): boolean =>
    isBeyond(known, 1, -bound, open) && isBeyond(known, -1, bound, open);
  const has = (name: string): boolean => known.checks.some((check) => check.type === name);
  const avoids = (stored: unknown): boolean =>
    isBeyond(known, 1, numeric(stored), true) || isBeyond(known, -1, numeric(stored), true);
  const [bound, open = false] = kindOf({ type }).limits ?? [];
  if (bound === 'min' || bound === 'max') {
    return isBeyond(known, bound === 'min' ? 1 : -1, numeric(requirement), open);
  }
  switch (type) {
    case 'not_value':
    case 'not_values':
      return [requirement].flat().every(avoids);
    case 'finite':
      return known.type === 'number' && within(Infinity, true);
    case 'safe_integer':
      return has('integer') && within(Number.MAX_SAFE_INTEGER, false);
    default:
      return type === 'multiple_of' && requirement === 1 && (has('integer') || has('safe_integer'));
  }
}

function isSubset(few: unknown, many: unknown): boolean {
  const all = new Set((many as unknown[]).map((item) => stableJson(item)));
  return (few as unknown[]).every((item) => all.has(stableJson(item)));
}

/** Whether one check is at least as strict as another of its type. */
function isStricter(check: Term, wanted: Term, dataType: string): boolean {
  const [own, other] = [check, wanted].map(({ requirement }) => plainValue(requirement));
  const areTexts = dataType === 'string' && typeof own === 'string' && typeof other === 'string';
  switch (wanted.type) {
    case 'values':
    case 'mime_type':
      return isSubset(check.requirement, wanted.requirement);
    case 'not_values':
      return isSubset(wanted.requirement, check.requirement);
    case 'hash':
      // Without any type, the pattern is empty and takes everything.
      return (check.types as unknown[]).length > 0 && isSubset(check.types, wanted.types);
    case 'multiple_of':
      return (
        typeof own === typeof other && !!other && Number((own as number) % (other as number)) === 0
      );
    case 'starts_with':
      return areTexts && own.startsWith(other);
    case 'ends_with':
      return areTexts && own.endsWith(other);
    case 'includes':
      return areTexts && own.includes(other);
    case 'excludes':
      return areTexts && other.includes(own);
    case 'min_value':
      return areTexts && own >= other;
    default:
      return wanted.type === 'max_value' && areTexts && own <= other;
  }
}

/** Whether data that has passed some checks is certain to pass one more, of another value. */
export function implies(known: Known, wanted: Term): boolean {
  if (countOf(wanted)) return impliesCount(known, wanted);
  return (
    impliesRange(known, wanted) ||
    known.checks.some((check) =>
      check.type === wanted.type
        ? isStricter(check, wanted, known.type)
        : NARROWER[wanted.type]?.includes(check.type),
    )
  );
}
