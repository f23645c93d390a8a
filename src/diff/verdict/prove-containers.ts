import type { Absence } from '../../analysis/entries.ts';
import { IN_DICTIONARY, type Pipeline, plainValue } from '../pipelines.ts';
import { type ListShape, listShape, type ObjectShape, objectShape, type Rest } from '../shapes.ts';
import { stableJson } from '../stable-json.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import type { Goal, Prover } from './goal.ts';
import { implies } from './implies.ts';

/** Valibot's own objects let these pass unchecked, unless they are declared. */
const SKIPPED_KEYS = ['__proto__', 'prototype', 'constructor'];

/** The schema that undeclared values pass. */
export function restSchema(sets: ValueSets, rest: Rest): Term {
  if (typeof rest !== 'string') return rest;
  return sets.plain(rest === 'refused' ? 'never' : 'unknown');
}

/** The schema that the value of a key passes, if the key is there. */
export function valueSchema(sets: ValueSets, shape: ObjectShape, key: string): Term {
  const entry = shape.entries.get(key);
  if (entry) return entry;
  if (!shape.json && shape.rest !== 'refused' && SKIPPED_KEYS.includes(key)) {
    return sets.plain('unknown');
  }
  const isRefused = shape.key && sets.runner.run(shape.key, key) === 'rejected';
  return restSchema(sets, isRefused ? 'refused' : shape.rest);
}

export function absenceOf(sets: ValueSets, shape: ObjectShape, key: string): Absence {
  const entry = shape.entries.get(key);
  return entry ? sets.pipelines.absence(entry) : { kind: 'skipped' };
}

/** Proves the claim for a missing key. An unchanged default is covered by the claim for its value. */
function coversAbsence(sets: ValueSets, was: Absence, entry: Term, { sameOutput }: Goal): boolean {
  const is = sets.pipelines.absence(entry);
  if (was.kind === 'required' || stableJson(was) === stableJson(is)) return true;
  if (sameOutput) return false;
  if (is.kind !== 'default') return is.kind === 'skipped' || is.kind === 'fallback';
  const value = plainValue(is.value);
  return value !== IN_DICTIONARY && typeof sets.runner.run(entry, value) !== 'string';
}

/** Whether both treat the rest alike, as far as outputs go. */
function haveSameRest(before: Rest, after: Rest): boolean {
  return (
    before === 'refused' ||
    before === after ||
    (typeof before !== 'string' && typeof after !== 'string')
  );
}

/** Whether outputs have the same keys in the same order, which a callback could see. */
function keepsKeys(before: ObjectShape, after: ObjectShape): boolean {
  const keys = [...after.entries.keys()].filter(
    (key) => before.rest !== 'refused' || before.entries.has(key),
  );
  return (
    before.json === after.json &&
    haveSameRest(before.rest, after.rest) &&
    stableJson(keys) === stableJson([...before.entries.keys()])
  );
}

function coversObject(
  prover: Prover,
  before: ObjectShape,
  after: ObjectShape,
  goal: Goal,
): boolean {
  const { sets } = prover;
  if (!sets.terms.spend((before.entries.size + after.entries.size) >> 3)) return false;
  if (goal.sameOutput && !keepsKeys(before, after)) return false;
  const isStrict = before.rest === 'refused';
  // Valibot's objects also take arrays, maps and the like, and see their inherited keys.
  const builtIns = sets.builtInsOf(before).map(([, sample]) => sample);
  if (before.json !== after.json) {
    const keys = [...before.entries.keys(), ...after.entries.keys()];
    const checksRest = typeof after.rest !== 'string';
    if (builtIns.length || keys.some((key) => key in {})) return false;
    if (after.json && checksRest && !isStrict) return false;
  }
  // A strict object refuses a blob for its enumerable keys.
  const acceptedBuiltIns = builtIns.filter(
    (sample) => !(isStrict && sample instanceof Blob && !before.entries.has('size')),
  );
  for (const [key, entry] of after.entries) {
    const isInherited =
      !after.json &&
      !before.entries.has(key) &&
      [{}, ...acceptedBuiltIns].some((sample) => key in sample);
    const was = isInherited ? sets.plain('unknown') : valueSchema(sets, before, key);
    if (isInherited && goal.sameOutput) return false;
    if (!prover.covers(was, entry, goal)) return false;
    if (!coversAbsence(sets, absenceOf(sets, before, key), entry, goal)) return false;
  }
  for (const [key, entry] of before.entries) {
    if (after.entries.has(key)) continue;
    if (after.rest === 'refused' || !prover.covers(entry, valueSchema(sets, after, key)))
      return false;
    if (after.key && typeof sets.runner.run(after.key, key) === 'string') return false;
  }
  if (isStrict) return true;
  if (after.rest === 'refused') return false;
  const anyKey = sets.plain('string');
  const needsKeys = after.key || goal.sameOutput;
  return (
    (!needsKeys || prover.covers(before.key ?? anyKey, after.key ?? anyKey, goal)) &&
    prover.covers(restSchema(sets, before.rest), restSchema(sets, after.rest), goal)
  );
}

function coversList(
  prover: Prover,
  was: Pipeline,
  before: ListShape,
  after: ListShape,
  goal: Goal,
): boolean {
  const { sets } = prover;
  const { length } = before.items;
  if (goal.sameOutput) {
    const isAlike = length === after.items.length && before.json === after.json;
    if (!isAlike || !haveSameRest(before.rest, after.rest)) return false;
  }
  const hasLength = (type: string, requirement: number): boolean =>
    was.base.type === 'array' &&
    implies({ type: 'array', checks: was.checks }, sets.terms.make({ type, requirement }));
  const wasRest = restSchema(sets, before.rest);
  const coversItem = (item: Term, index: number): boolean => {
    if (index < length) return prover.covers(before.items[index] as Term, item, goal);
    // A tuple reads an item that is missing as `undefined`.
    const isThere = hasLength('min_length', index + 1);
    return (
      prover.covers(wasRest, item) && (isThere || prover.covers(sets.plain('undefined'), item))
    );
  };
  const isRest = restSchema(sets, after.rest);
  return (
    after.items.every(coversItem) &&
    before.items.slice(after.items.length).every((item) => prover.covers(item, isRest)) &&
    (prover.covers(wasRest, isRest, goal) ||
      (!goal.sameOutput && hasLength('max_length', after.items.length))) &&
    !(after.rest === 'refused' && length > after.items.length)
  );
}

/** Proves a claim for two objects or two lists. For any other pair there is no answer. */
export function coversContainer(
  prover: Prover,
  was: Pipeline,
  after: Term,
  { sameOutput }: Goal,
): boolean | undefined {
  const [wasObject, isObject] = [objectShape(was.base), objectShape(after)];
  if (wasObject && isObject) return coversObject(prover, wasObject, isObject, { sameOutput });
  const [wasList, isList] = [listShape(was.base), listShape(after)];
  return wasList && isList && coversList(prover, was, wasList, isList, { sameOutput });
}
