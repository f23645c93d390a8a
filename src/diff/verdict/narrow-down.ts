import { kindOf } from '../../types/table.ts';
import { insideCoercion } from '../blanks.ts';
import { IN_DICTIONARY, type Pipeline, plainValue } from '../pipelines.ts';
import { type ListShape, listShape, type ObjectShape, objectShape } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import { countOf } from './implies.ts';
import { absenceOf, restSchema, valueSchema } from './prove-containers.ts';
import { isRule, keysOnlyAskedFor, keysReadBy } from './rules.ts';

export type SchemaPair = readonly [before: Term, after: Term];

/** `broken` if some value is known to pass only before. Else a smaller pair to look at. */
type Finding = 'broken' | SchemaPair;

/** Whether a value is accepted before and rejected after, whatever any callback does. */
export function isCounterexample(
  sets: ValueSets,
  before: Term,
  after: Term,
  value: unknown,
): boolean {
  const { runner } = sets;
  if (sets.members(after)?.has(value)) return false;
  return (
    runner.run(after, value, true) === 'rejected' &&
    typeof runner.run(before, value, true) !== 'string'
  );
}

/** Whether a pipe lets a container through whatever one of its members holds. */
function ignoresMembers({ checks, tail }: Pipeline): boolean {
  const allowsAMember = (check: Term): boolean => {
    if (check.type === 'unique_items') return true;
    const [bound, , limit = 0] = countOf(check) ?? [];
    return bound === 'min' || bound === 'not' || (limit > 0 && check.type !== 'entries');
  };
  return checks.every(allowsAMember) && tail.every((step) => kindOf(step).neverFails);
}

/** The options of a choice that may take something that a schema takes. */
function overlapping(sets: ValueSets, schema: Term, choice: Term): Term[] {
  if (!sets.terms.spend()) return [];
  const options = sets.optionIndex.optionsFor(schema, choice).map((option) => option.schema);
  return options.filter((option) => !sets.areDisjoint(schema, option));
}

function unwrapped(sets: ValueSets, wrapper: Term): Term {
  const inner = wrapper.wrapped as Term;
  const { base, checks, tail } = sets.pipelines.of(inner);
  return kindOf(base).empty && !checks.length && !tail.length ? unwrapped(sets, base) : inner;
}

/** Whether a schema takes neither `null` nor `undefined`, so that wrappers do not matter. */
function isPresent(sets: ValueSets, term: Term): boolean {
  const types = sets.types(term);
  if (types && !types.has('null') && !types.has('undefined')) return true;
  return [null, undefined].every((value) => sets.runner.run(term, value) === 'rejected');
}

/** One part of an intersection counts by itself if the other parts are about other keys. */
function standsAlone(sets: ValueSets, parts: Term[], index: number, after: Term): boolean {
  const keysOf = (term: Term | undefined): ReadonlyMap<string, Term> | undefined => {
    const pipeline = term && sets.pipelines.of(term);
    const shape =
      pipeline && !pipeline.checks.length && !pipeline.tail.length && objectShape(pipeline.base);
    return shape && (shape.rest === 'stripped' || shape.rest === 'kept')
      ? shape.entries
      : undefined;
  };
  const [was, is] = [keysOf(parts[index]), keysOf(after)];
  if (!was || !is || !sets.terms.spend(parts.length * (was.size + is.size))) return false;
  const keys = [...was.keys(), ...is.keys()];
  return parts.every(
    (part, at) => at === index || keys.every((key) => keysOf(part)?.has(key) === false),
  );
}

/** Whether an object does without a key, if that can be told. */
function passesWithout(sets: ValueSets, shape: ObjectShape, key: string): boolean | undefined {
  const { kind, value } = absenceOf(sets, shape, key);
  if (kind === 'dictionary') return undefined;
  if (kind !== 'default') return kind !== 'required';
  const filled = plainValue(value);
  // A default from the dictionary is taken to be valid.
  return (
    filled === IN_DICTIONARY ||
    sets.runner.run(shape.entries.get(key) as Term, filled) !== 'rejected'
  );
}

function* narrowObjects(
  sets: ValueSets,
  before: ObjectShape,
  after: ObjectShape,
  fixedKeys?: ReadonlySet<string>,
): Generator<Finding> {
  sets.terms.spend((before.entries.size + after.entries.size) >> 3);
  for (const key of new Set([...before.entries.keys(), ...after.entries.keys()])) {
    const isSame = before.entries.get(key) === after.entries.get(key);
    if (isSame || fixedKeys?.has(key) || (key in {} && !(before.json && after.json))) continue;
    if (passesWithout(sets, before, key) && passesWithout(sets, after, key) === false)
      yield 'broken';
    yield [valueSchema(sets, before, key), valueSchema(sets, after, key)];
  }
  const wasRest = restSchema(sets, before.rest);
  if (sets.isEmpty(wasRest)) return;
  const wasKey = before.key ?? sets.plain('string');
  // Of a record with few keys, all may have become entries.
  if (after.entries.size && sets.values(wasKey)) return;
  if (after.key) yield [wasKey, after.key];
  yield [wasRest, restSchema(sets, after.rest)];
}

function* narrowLists(sets: ValueSets, before: ListShape, after: ListShape): Generator<Finding> {
  const at = ({ items, rest }: ListShape, index: number): Term =>
    items[index] ?? restSchema(sets, rest);
  const last = Math.max(before.items.length, after.items.length);
  for (let index = 0; index <= last; index++) yield [at(before, index), at(after, index)];
}

/** For two arrays, records, maps or sets. */
function* narrowCollections(sets: ValueSets, was: Pipeline, is: Pipeline): Generator<Finding> {
  const { type } = was.base;
  const members = ['item', 'key', 'value'].filter((name) => was.base[name]);
  if (members.some((name) => sets.isEmpty(was.base[name] as Term))) return;
  if (type === 'map' || type === 'set') {
    for (const name of members) yield [was.base[name] as Term, is.base[name] as Term];
  }
  // Counts can be tried without making valid members, if there are enough distinct ones.
  const distinct = (type === 'set' ? was.base.value : was.base.key) as Term | undefined;
  if (distinct && sets.values(distinct)) return;
  const anything = Object.fromEntries(members.map((name) => [name, sets.plain('unknown')]));
  const ofAnyMembers = sets.terms.make({ type, ...anything });
  const counted = ({ checks }: Pipeline): Term =>
    sets.pipelines.join(ofAnyMembers, checks.filter(countOf));
  yield [counted(was), counted(is)];
}

function* narrowContainers(sets: ValueSets, was: Pipeline, is: Pipeline): Generator<Finding> {
  const [wasObject, isObject] = [objectShape(was.base), objectShape(is.base)];
  const [wasList, isList] = [listShape(was.base), listShape(is.base)];
  if (wasObject && isObject) yield* narrowObjects(sets, wasObject, isObject);
  if (wasList && isList) yield* narrowLists(sets, wasList, isList);
  if (was.base.type === is.base.type && kindOf(was.base).family === 'collection') {
    yield* narrowCollections(sets, was, is);
  }
}

/** A field that no rule reads can hold any of its values, whatever the rules ask of the others. */
function* narrowBesideRules(sets: ValueSets, was: Pipeline, is: Pipeline): Generator<Finding> {
  const [before, after, keys] = [
    objectShape(was.base),
    objectShape(is.base),
    keysReadBy(was.checks),
  ];
  const others = { ...was, checks: was.checks.filter((check) => !isRule(check)) };
  if (!before || !after || !keys || !ignoresMembers(others)) return;
  yield* narrowObjects(sets, before, after, keys);
  for (const key of keysOnlyAskedFor(was.checks)) {
    const [wrapped, now] = [before.entries.get(key), after.entries.get(key)];
    if (wrapped && now && wrapped !== now)
      yield [sets.terms.make({ type: 'non_nullish', wrapped }), now];
  }
}

/** An object or a list that holds no blank gets through a coercion as it is. */
function* narrowCoerced(sets: ValueSets, before: Term, after: Term): Generator<Finding> {
  const { pipelines, runner, terms } = sets;
  const { base, checks, tail } = pipelines.of(before);
  const isAlike =
    base.type === after.type && `${base.to}` === `${after.to}` && !checks.length && !tail.length;
  const shape = objectShape(base);
  const isRead = `${after.to}` === 'object' ? shape?.isPlain : base.type === 'array';
  if (
    after.type !== 'coerce_form' ||
    !['object', 'array'].includes(`${after.to}`) ||
    !(isAlike || isRead)
  )
    return;
  yield [
    insideCoercion(terms, pipelines, isAlike ? base : terms.make({ ...after, schema: before })),
    after.schema as Term,
  ];

  const [inner, read] = [objectShape(pipelines.of(after.schema as Term).base), keysReadBy(checks)];
  if (!shape || !inner || !read || !checks.every(isRule)) return;
  for (const [key, entry] of shape.entries) {
    const isBlank = !read.has(key) && typeof runner.run(entry, '') !== 'string';
    if (isBlank && passesWithout(sets, inner, key) === false) yield 'broken';
  }
}

/** Takes two schemas apart into smaller ones, where a counterexample for those gives one for the whole. */
export function* narrowDown(sets: ValueSets, before: Term, after: Term): Generator<Finding> {
  const { pipelines } = sets;
  const [was, is] = [pipelines.of(before), pipelines.of(after)];
  if (sets.values(before)) return;
  if (sets.areDisjoint(before, after)) yield 'broken';
  if (kindOf(is.base).coerces) yield* narrowCoerced(sets, before, is.base);
  if (was.checks.some(isRule)) {
    if (kindOf(is.base).empty && isPresent(sets, before)) yield [before, is.base.wrapped as Term];
    yield* narrowBesideRules(sets, was, is);
  }
  if (!ignoresMembers(was)) return;
  if ([null, undefined].some((value) => isCounterexample(sets, before, after, value)))
    yield 'broken';

  const cases = sets.options(was.base);
  if (cases) {
    for (const option of cases) {
      const isShared =
        was.base.type === 'one_of' && overlapping(sets, option, was.base).length !== 1;
      if (!isShared) yield [pipelines.join(option, was.checks), after];
    }
  } else if (kindOf(was.base).empty) {
    const inner = pipelines.join(unwrapped(sets, was.base), was.checks);
    if (isPresent(sets, inner)) yield [inner, after];
  } else if (kindOf(is.base).empty) {
    if (isPresent(sets, before)) yield [before, is.base.wrapped as Term];
  } else if (kindOf(is.base).family === 'intersection') {
    const own = was.base.type === is.base.type && (was.base.options as Term[]);
    for (const [index, part] of (is.base.options as Term[]).entries()) {
      if (!own) yield [before, part];
      else if (standsAlone(sets, own, index, part)) yield [own[index] as Term, part];
    }
  } else if (sets.options(is.base)) {
    const [only, another] = overlapping(sets, before, is.base);
    if (only && !another) yield [before, only];
  } else {
    yield* narrowContainers(sets, was, is);
  }
}
