import { EMPTY_VALUES } from '../types/empty-values.ts';
import { type Flow, HIDDEN, ON_TEXT, plainValue } from './flows.ts';
import { countOf } from './implies.ts';
import { absenceOf, restSchema, valueSchema } from './prove-containers.ts';
import type { Sets } from './sets.ts';
import { type ListShape, listShape, type ObjectShape, objectShape } from './shapes.ts';
import type { Term } from './terms.ts';

/** `true` shows that two schemas break. So would a break between the schemas of a pair. */
export type Lead = true | readonly [before: Term, after: Term];

/** Whether a value is accepted before and rejected after, with no callback having a say. */
export function shows(sets: Sets, before: Term, after: Term, value: unknown): boolean {
  const { runner } = sets;
  if (sets.members(after)?.has(value)) return false;
  return runner.run(after, value) === 'rejected' && typeof runner.run(before, value) !== 'string';
}

/** Whether a pipe lets a container through whatever one of its members holds. */
function ignoresMembers({ checks, tail }: Flow): boolean {
  const leavesRoom = (check: Term): boolean => {
    if (check.type === 'unique_items') return true;
    const [bound, , limit = 0] = countOf(check) ?? [];
    return bound === 'min' || bound === 'not' || (limit > 0 && check.type !== 'entries');
  };
  const cannotFail = ({ type }: Term): boolean => type === 'transform' || ON_TEXT.test(type);
  return checks.every(leavesRoom) && tail.every(cannotFail);
}

/** The options of a choice that may take something that a schema takes. */
function overlapping(sets: Sets, schema: Term, choice: Term): Term[] {
  if (!sets.terms.spend()) return [];
  const options = sets.rivals.of(schema, choice).map((option) => option.schema);
  return options.filter((option) => !sets.areDisjoint(schema, option));
}

function unwrapped(sets: Sets, wrapper: Term): Term {
  const inner = wrapper.wrapped as Term;
  const { base, checks, tail } = sets.flows.of(inner);
  return EMPTY_VALUES[base.type] && !checks.length && !tail.length ? unwrapped(sets, base) : inner;
}

/** Whether a schema takes neither `null` nor `undefined`, so that wrappers have no say. */
function isPresent(sets: Sets, term: Term): boolean {
  const types = sets.types(term);
  if (types && !types.has('null') && !types.has('undefined')) return true;
  return [null, undefined].every((value) => sets.runner.run(term, value) === 'rejected');
}

/** One part of an intersection counts by itself if the other parts are about other keys. */
function standsAlone(sets: Sets, parts: Term[], index: number, after: Term): boolean {
  const keysOf = (term: Term | undefined): ReadonlyMap<string, Term> | undefined => {
    const flow = term && sets.flows.of(term);
    const shape = flow && !flow.checks.length && !flow.tail.length && objectShape(flow.base);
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
function passesWithout(sets: Sets, shape: ObjectShape, key: string): boolean | undefined {
  const { kind, value } = absenceOf(sets, shape, key);
  if (kind === 'dictionary') return undefined;
  if (kind !== 'default') return kind !== 'required';
  const filled = plainValue(value);
  // A default is there to be valid.
  return (
    filled === HIDDEN || sets.runner.run(shape.entries.get(key) as Term, filled) !== 'rejected'
  );
}

function* objectLeads(sets: Sets, before: ObjectShape, after: ObjectShape): Generator<Lead> {
  sets.terms.spend((before.entries.size + after.entries.size) >> 3);
  for (const key of new Set([...before.entries.keys(), ...after.entries.keys()])) {
    const isSame = before.entries.get(key) === after.entries.get(key);
    if (isSame || (key in {} && !(before.json && after.json))) continue;
    if (passesWithout(sets, before, key) && passesWithout(sets, after, key) === false) yield true;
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

function* listLeads(sets: Sets, before: ListShape, after: ListShape): Generator<Lead> {
  const at = ({ items, rest }: ListShape, index: number): Term =>
    items[index] ?? restSchema(sets, rest);
  const last = Math.max(before.items.length, after.items.length);
  for (let index = 0; index <= last; index++) yield [at(before, index), at(after, index)];
}

/** For two arrays, records, maps or sets. */
function* collectionLeads(sets: Sets, was: Flow, is: Flow): Generator<Lead> {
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
  const hollow = sets.terms.make({ type, ...anything });
  const counted = ({ checks }: Flow): Term => sets.flows.join(hollow, checks.filter(countOf));
  yield [counted(was), counted(is)];
}

function* containerLeads(sets: Sets, was: Flow, is: Flow): Generator<Lead> {
  const [wasObject, isObject] = [objectShape(was.base), objectShape(is.base)];
  const [wasList, isList] = [listShape(was.base), listShape(is.base)];
  if (wasObject && isObject) yield* objectLeads(sets, wasObject, isObject);
  if (wasList && isList) yield* listLeads(sets, wasList, isList);
  if (was.base.type === is.base.type && /^(array|record|map|set)$/.test(was.base.type)) {
    yield* collectionLeads(sets, was, is);
  }
}

/** Takes two schemas apart into smaller ones, where a break in those is a break in the whole. */
export function* leadsOf(sets: Sets, before: Term, after: Term): Generator<Lead> {
  const { flows } = sets;
  const [was, is] = [flows.of(before), flows.of(after)];
  if (sets.values(before)) return;
  if (sets.areDisjoint(before, after)) yield true;
  if (!ignoresMembers(was)) return;
  if ([null, undefined].some((value) => shows(sets, before, after, value))) yield true;

  const cases = sets.options(was.base);
  if (cases) {
    for (const option of cases) {
      const isShared =
        was.base.type === 'one_of' && overlapping(sets, option, was.base).length !== 1;
      if (!isShared) yield [flows.join(option, was.checks), after];
    }
  } else if (EMPTY_VALUES[was.base.type]) {
    const inner = flows.join(unwrapped(sets, was.base), was.checks);
    if (isPresent(sets, inner)) yield [inner, after];
  } else if (EMPTY_VALUES[is.base.type]) {
    if (isPresent(sets, before)) yield [before, is.base.wrapped as Term];
  } else if (is.base.type === 'intersect' || is.base.type === 'all_of') {
    const own = was.base.type === is.base.type && (was.base.options as Term[]);
    for (const [index, part] of (is.base.options as Term[]).entries()) {
      if (!own) yield [before, part];
      else if (standsAlone(sets, own, index, part)) yield [own[index] as Term, part];
    }
  } else if (sets.options(is.base)) {
    const [rival, another] = overlapping(sets, before, is.base);
    if (rival && !another) yield [before, rival];
  } else {
    yield* containerLeads(sets, was, is);
  }
}
