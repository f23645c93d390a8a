import { decodeList } from '../../document/rules/check-rules.ts';
import { type Keys, pathsOf } from '../../types/operators.ts';
import { objectShape } from '../shapes.ts';
import { stableJson } from '../stable-json.ts';
import type { Term } from '../terms.ts';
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

/** The keys of which rules only ask that they are filled in. Any value will do for those. */
export function keysOnlyAskedFor(checks: readonly Term[]): string[] {
  const others = (operand: unknown): unknown[] => {
    const [name, first, ...rest] = Array.isArray(operand) ? operand : [];
    if (name === 'and' || name === 'or') return [first, ...rest].flatMap(others);
    if (name === 'if') return [first, ...rest.flatMap(others)];
    return name === 'present' && first?.[0] === 'field' && first.length === 2 ? [] : [operand];
  };
  const read = expressionsOf(checks)
    .flatMap(others)
    .flatMap(pathsOf)
    .map(([key]) => `${key}`);
  return [...(keysReadBy(checks) ?? [])].filter((key) => !read.includes(key));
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
