import type { Path } from '../../document/errors.ts';
import type { NodeType } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { isAmong, kindOf } from '../../types/table.ts';
import { stableJson } from '../stable-json.ts';
import type { Term, Terms } from '../terms.ts';
import type { Compatibility } from '../verdict/judge.ts';
import type { ChangeList } from './change-list.ts';
import { type Outline, pairUp } from './outline.ts';
import { showChange, showNode, showValue } from './wording.ts';

/** Actions that hold the values of an object's keys to a schema. */
const ON_VALUES: readonly NodeType[] = ['pattern_properties', 'unevaluated_properties'];

/** A schema as the one entry of an object, where its key can be missing. */
export function asField(terms: Terms, schema: Term): Term {
  return terms.make({ type: 'object', entries: [{ key: 'field', schema }] });
}

/** Puts wrappers, without their pipes, around another schema. */
function rewrap(terms: Terms, wrappers: readonly Term[], inner: Term): Term {
  return wrappers.reduceRight((schema, wrapper) => {
    const field = wrapper.wrapped ? 'wrapped' : 'schema';
    return terms.make({ ...wrapper, pipe: undefined, pipeAsync: undefined, [field]: schema });
  }, inner);
}

function letsThrough({ wrappers }: Outline, value: null | undefined): boolean {
  return wrappers.map(kindOf).find(({ empty }) => empty?.includes(value))?.family === 'optional';
}

function settingOf({ wrappers }: Outline, name: string): unknown {
  return wrappers.find((wrapper) => wrapper[name] !== undefined)?.[name];
}

/** Lists what has changed in `optional`, `fallback` and the like, as one change. */
export function listWrapperChanges(
  list: ChangeList,
  was: Outline,
  is: Outline,
  path: Path,
  isField: boolean,
): void {
  if (!was.wrappers.length && !is.wrappers.length) return;
  const { pipelines, terms } = list.sets;
  const inner = pipelines.join(was.core, was.steps);
  const old = rewrap(terms, was.wrappers, inner);
  const now = rewrap(terms, is.wrappers, inner);
  const isRequired = ({ whole }: Outline): boolean => pipelines.absence(whole).kind === 'required';
  const changesPresence = isField && isRequired(was) !== isRequired(is);
  if (old === now && !changesPresence) return;

  const notes = changesPresence ? [isRequired(is) ? 'is now required' : 'is now optional'] : [];
  for (const value of changesPresence ? [null] : [null, undefined]) {
    const takes = letsThrough(is, value);
    if (letsThrough(was, value) !== takes) {
      notes.push(`${takes ? 'now accepts' : 'no longer accepts'} ${value}`);
    }
  }
  for (const name of ['default', 'fallback', 'message', 'config']) {
    const [had, has] = [settingOf(was, name), settingOf(is, name)];
    if (stableJson(had) !== stableJson(has)) notes.push(showChange(name, had, has));
  }
  const verdict = isField
    ? list.judge(asField(terms, old), asField(terms, now))
    : list.judge(old, now);
  list.add(
    path,
    notes.join(', and ') || `changed from ${showNode(old)} to ${showNode(now)}`,
    verdict,
  );
}

function describeEdit(old: Term, now: Term): string {
  const [oldText, newText] = [showNode(old), showNode(now)];
  if (oldText !== newText) return `changed ${oldText} to ${newText}`;
  if (stableJson(old.message) === stableJson(now.message)) return `changed ${newText}`;
  return `${showChange('message', old.message, now.message)} of ${newText}`;
}

/** Goes into an action whose only change is in a schema that the data must pass. Tells if it did. */
function listInnerChanges(list: ChangeList, old: Term, now: Term, path: Path): boolean {
  const name = ['schema', 'consequent', 'alternative'].find((field) => old[field] !== now[field]);
  const holdsData = isAmong(old, ['matches', 'if_key', 'if_then_else', ...ON_VALUES]);
  if (!name || !old[name] || !now[name] || !holdsData) return false;
  if (list.sets.terms.make({ ...old, [name]: now[name] }) !== now) return false;
  const place = isAmong(old, ON_VALUES) ? [...path, '*'] : path;
  const detail = old.pattern ?? old.key;
  const note = `in ${kindOf(old).builder}${detail === undefined ? '' : ` ${showValue(detail)}`}`;
  list.comparePart(old[name] as Term, now[name] as Term, place, note);
  return true;
}

/** Lists what has changed in a pipe. */
export function listStepChanges(list: ChangeList, was: Outline, is: Outline, path: Path): void {
  const { pipelines, terms } = list.sets;
  const { steps } = was;
  const { pairs, removed, added } = pairUp(steps, is.steps, [(step) => step, ({ type }) => type]);
  /** The verdict if `now` in place of `old` were all that had changed. */
  const judgeEdit = (old: Term | undefined, now: Term | undefined): Compatibility => {
    if (!terms.spend(steps.length + is.steps.length)) return 'unknown';
    const edited = [...steps];
    const index = old ? steps.indexOf(old) : is.steps.indexOf(now as Term);
    edited.splice(index, old ? 1 : 0, ...(now ? [now] : []));
    return list.judge(pipelines.join(was.core, steps), pipelines.join(was.core, edited));
  };
  const start = list.changes.length;
  for (const [old, now] of pairs.filter(([one, other]) => one !== other)) {
    if (categoryOf(old) === 'schema') list.compare(old, now, path);
    else if (!listInnerChanges(list, old, now, path)) {
      list.add(path, describeEdit(old, now), judgeEdit(old, now));
    }
  }
  for (const step of removed)
    list.add(path, `removed ${showNode(step)}`, judgeEdit(step, undefined));
  for (const step of added) list.add(path, `added ${showNode(step)}`, judgeEdit(undefined, step));
  if (start === list.changes.length && steps.some(({ type }, at) => type !== is.steps[at]?.type)) {
    const verdict = list.judge(pipelines.join(was.core, steps), pipelines.join(was.core, is.steps));
    list.add(path, 'changed the order of the pipe', verdict);
  }
}
