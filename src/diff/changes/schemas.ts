import { listedValues } from '../../analysis/node-facts.ts';
import type { Path } from '../../document/errors.ts';
import { kindOf } from '../../types/table.ts';
import {
  type ListShape,
  listShape,
  type ObjectShape,
  objectShape,
  type Rest,
  withEntries,
} from '../shapes.ts';
import { stableJson } from '../stable-json.ts';
import type { Term } from '../terms.ts';
import { type Compatibility, worstOf } from '../verdict/judge.ts';
import type { ChangeList } from './change-list.ts';
import { listOptionChanges } from './options.ts';
import { type Outline, pairUp } from './outline.ts';
import { sayType } from './plain-words.ts';
import { showChange, showNode, showRest, showValue } from './wording.ts';

function compareRests(
  list: ChangeList,
  was: Rest,
  is: Rest,
  what: string,
  path: Path,
  judge: () => Compatibility,
): void {
  if (typeof was !== 'string' && typeof is !== 'string') list.compare(was, is, [...path, '*']);
  else if (was !== is) {
    list.add(path, `${what} are now ${showRest(is)}, not ${showRest(was)}`, judge());
  }
}

function compareObjects(list: ChangeList, before: Term, after: Term, path: Path): void {
  const [was, is] = [objectShape(before), objectShape(after)] as [ObjectShape, ObjectShape];
  const { pipelines } = list.sets;
  const isRequired = (entry: Term): boolean => pipelines.absence(entry).kind === 'required';
  // One required field stays in every trial, so that arrays and dates fail it as they fail the whole.
  const keptField = [...was.entries]
    .filter(([key, entry]) => is.entries.has(key) && isRequired(entry))
    .slice(0, 1);
  const judgeField = (key: string, rests: [Term, Term]): Compatibility =>
    list.judge(
      withEntries(list.sets.terms, rests[0], [...keptField, [key, was.entries.get(key)]]),
      withEntries(list.sets.terms, rests[1], [...keptField, [key, is.entries.get(key)]]),
    );
  const start = list.changes.length;
  const [newKeys, renamed] = [[...is.entries.keys()], new Set<string>()];
  for (const [index, [key, entry]] of [...was.entries].entries()) {
    const [next, successor = key] = [is.entries.get(key), newKeys[index]];
    if (next) list.compare(entry, next, [...path, key], true);
    else if (list.isPlain && !was.entries.has(successor) && is.entries.get(successor) === entry) {
      renamed.add(successor);
      const verdict = worstOf([
        judgeField(key, [after, after]),
        judgeField(successor, [before, before]),
      ]);
      list.add(
        [...path, successor],
        `was renamed from ${showValue(key)}, so stored values are no longer read`,
        verdict,
      );
    } else list.add([...path, key], 'removed the field', judgeField(key, [after, after]));
  }
  for (const [key, entry] of is.entries) {
    if (was.entries.has(key) || renamed.has(key)) continue;
    const verdict = judgeField(key, before.type === 'record' ? [before, after] : [before, before]);
    const why =
      verdict === 'no' && (was.rest === 'kept' || (was.rest === 'stripped' && !list.isPlain))
        ? ', whose key used to pass with any value'
        : '';
    list.add(
      [...path, key],
      isRequired(entry) ? 'added a required field' : `added an optional field${why}`,
      verdict,
    );
  }
  const judgeRest = (): Compatibility =>
    list.judge(
      withEntries(list.sets.terms, before, keptField),
      withEntries(list.sets.terms, after, keptField),
    );
  compareRests(list, was.rest, is.rest, 'unknown keys', path, judgeRest);
  if (was.key !== is.key) {
    const anyKey = list.sets.plain('string');
    list.comparePart(was.key ?? anyKey, is.key ?? anyKey, path, 'of the keys');
  }
  if (was.json !== is.json) {
    list.add(path, is.json ? 'no longer accepts arrays' : 'now accepts arrays', judgeRest());
  }
  if (
    start === list.changes.length &&
    [...was.entries.keys()].some((key, index) => key !== newKeys[index])
  ) {
    list.add(path, 'changed the order of the fields', 'yes');
  }
}

function compareLists(list: ChangeList, before: Term, after: Term, path: Path): void {
  const [was, is] = [listShape(before), listShape(after)] as [ListShape, ListShape];
  const judge = (): Compatibility => list.judge(before, after);
  for (let index = 0; index < Math.max(was.items.length, is.items.length); index++) {
    const [old, now] = [was.items[index], is.items[index]];
    if (old && now) list.compare(old, now, [...path, index]);
    else
      list.add(
        [...path, index],
        old ? 'removed the item' : `added the item ${showValue(now)}`,
        judge(),
      );
  }
  compareRests(list, was.rest, is.rest, 'further items', path, judge);
}

function compareValues(list: ChangeList, before: Term, after: Term, path: Path): void {
  const [was, is] = [listedValues(before), listedValues(after)] as [unknown[], unknown[]];
  const { removed, added } = pairUp(was, is, [(value) => stableJson(value)]);
  for (const literal of removed) {
    const verdict = list.judge(list.sets.terms.make({ type: 'literal', literal }), after);
    list.add(path, `removed the option ${showValue(literal)}`, verdict);
  }
  for (const value of added) list.add(path, `added the option ${showValue(value)}`, 'yes');
}

/** Lists how two schemas differ apart from wrappers and pipes. Tells whether to go on to the pipes. */
export function listCoreChanges(list: ChangeList, was: Outline, is: Outline, path: Path): boolean {
  const [before, after] = [was.core, is.core];
  if (before === after) return true;
  const { pipelines } = list.sets;
  const [wasWhole, isWhole] = [pipelines.join(before, was.steps), pipelines.join(after, is.steps)];
  const [wasFamily, isFamily] = [kindOf(before).family, kindOf(after).family];
  const family = (['union', 'intersection'] as const).find(
    (one) => one === wasFamily || one === isFamily,
  );
  if (family && wasFamily !== isFamily) {
    // The one schema has become an option, or the reverse, and its pipe goes with it.
    const [old, now] = wasFamily === family ? [before, isWhole] : [wasWhole, after];
    listOptionChanges(list, old, now, family, path);
    return false;
  }
  if (family) listOptionChanges(list, before, after, family, path);
  else if (objectShape(before) && objectShape(after)) compareObjects(list, before, after, path);
  else if (listShape(before) && listShape(after)) compareLists(list, before, after, path);
  else if (listedValues(before) && listedValues(after)) compareValues(list, before, after, path);
  else if (before.type === after.type && (before.value || before.type === 'if_type')) {
    if (before.key) list.comparePart(before.key as Term, after.key as Term, path, 'of the keys');
    if (before.value) list.compare(before.value as Term, after.value as Term, [...path, '*']);
    else list.compare(before.schema as Term, after.schema as Term, path);
  } else if (showNode(before) !== showNode(after)) {
    const show = list.isPlain && sayType(before) !== sayType(after) ? sayType : showNode;
    list.add(path, `changed from ${show(before)} to ${show(after)}`, list.judge(wasWhole, isWhole));
    if (before.type !== after.type) return false;
  }
  const [had, has] = [before, after].map((core) => pipelines.visible(core).message);
  if (stableJson(had) !== stableJson(has)) list.add(path, showChange('message', had, has), 'yes');
  return true;
}
