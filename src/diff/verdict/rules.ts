import { conjunctsOf } from '../../analysis/rules/required.ts';
import { decodeList } from '../../document/rules/check-rules.ts';
import { compareValues } from '../../runtime/operations.ts';
import { type Keys, type Operation, pathsOf } from '../../types/operators.ts';
import type { StoredValue } from '../../types/values.ts';
import { plainValue } from '../pipelines.ts';
import { objectShape } from '../shapes.ts';
import { stableJson } from '../stable-json.ts';
import type { Term, Terms } from '../terms.ts';
import type { Prover } from './goal.ts';

export function isRule(check: Term): boolean {
  return check.type === 'rule';
}

export function expressionsOf(checks: readonly Term[]): unknown[] {
  return checks.filter(isRule).map(({ expression }) => decodeList(expression));
}

/** The keys of an object that its rules read. Nothing if one reads the whole. */
export function keysReadBy(checks: readonly Term[]): Set<string> | undefined {
  const paths: Keys[] = expressionsOf(checks).flatMap(pathsOf);
  return paths.every((path) => path.length) ? new Set(paths.map(([key]) => `${key}`)) : undefined;
}

/** Whether two objects give the same values at the keys that some rules read. */
export function keepsWhatRulesRead(
  prover: Prover,
  before: Term,
  after: Term,
  rules: readonly Term[],
): boolean {
  const { pipelines } = prover.sets;
  const [was, is, keys] = [objectShape(before), objectShape(after), keysReadBy(rules)];
  if (!was || !is || !keys || was.json !== is.json) return false;
  return [...keys].every((key) => {
    const [old, now] = [was.entries.get(key), is.entries.get(key)];
    if (!old || !now) return false;
    const absence = pipelines.absence(old);
    const keepsAbsence =
      absence.kind === 'required' || stableJson(absence) === stableJson(pipelines.absence(now));
    return keepsAbsence && prover.covers(old, now, { sameOutput: true });
  });
}

type Stored = StoredValue | undefined;

const isSame = (one: unknown, other: unknown): boolean => stableJson(one) === stableJson(other);
const operationOf = (stored: Stored): [Operation[0] | undefined, ...Stored[]] =>
  Array.isArray(stored) ? (stored as never) : [undefined];

/** Whether one bound is never above another: two constants, or two shifts of the present. */
function isAtMost(low: Stored, high: Stored): boolean {
  if (isSame(low, high)) return true;
  if (!Array.isArray(low) || !Array.isArray(high)) {
    const [a, b] = [plainValue(low), plainValue(high)];
    // Text may be compared as text or as a date, whose orders differ.
    return typeof a !== 'string' && typeof b !== 'string' && compareValues(a, '<=', b) === true;
  }
  const isSmall = (amount: unknown): boolean =>
    typeof amount === 'number' && Math.abs(amount) < 1e5;
  return (
    low[0] === 'shift' &&
    isSame(low.with(2, 0), high.with(2, 0)) &&
    ['now', 'today'].includes(operationOf(low[1])[0] as string) &&
    isSmall(low[2]) &&
    isSmall(high[2]) &&
    isAtMost(low[2], high[2])
  );
}

/** Whether one comparison that is not false makes another so. The two read the same fields. */
function impliesComparison(known: Stored, wanted: Stored): boolean {
  const [[had, ...old], [has, ...now]] = [operationOf(known), operationOf(wanted)];
  if ((had === 'in' || had === '==') && has === 'in' && isSame(old[0], now[0])) {
    const options = new Set(now.slice(1).map((option) => stableJson(option)));
    return old.slice(1).every((option) => options.has(stableJson(option)));
  }
  const side = had?.[0];
  if ((side !== '<' && side !== '>') || (has !== had && has !== `${side}=`)) return false;
  const [[a, b], [c, d]] = side === '<' ? [old, now] : [old.toReversed(), now.toReversed()];
  return isAtMost(c, a) && isAtMost(b, d);
}

/** Whether data for which one stored expression is not false is certain to pass another. */
function follows(known: Stored, wanted: Stored, terms: Terms): boolean {
  if (!terms.spend(2)) return false;
  const [[had, ...old], [has, ...now]] = [operationOf(known), operationOf(wanted)];
  if (wanted === true || isSame(known, wanted)) return true;
  if (has === 'and') return now.every((one) => follows(known, one, terms));
  if (had === 'or') return old.every((one) => follows(one, wanted, terms));
  if (had === 'and' && old.some((one) => follows(one, wanted, terms))) return true;
  if (has === 'or') return now.some((one) => follows(known, one, terms));
  if (has === 'if' && had === 'if' && isSame(old[0], now[0])) {
    return [1, 2].every((at) => follows(old[at] ?? true, now[at] ?? true, terms));
  }
  if (has === 'if') return [now[1], now[2] ?? true].every((one) => follows(known, one, terms));
  return impliesComparison(known, wanted);
}

/** Whether data that has passed the rules among some checks is certain to pass one more. */
export function impliesRule(checks: readonly Term[], wanted: Term, terms: Terms): boolean {
  const known = checks.filter(isRule).flatMap(({ expression }) => conjunctsOf(expression));
  return follows(['and', ...known] as Stored, wanted.expression as Stored, terms);
}
