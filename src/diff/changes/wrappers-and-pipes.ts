import type { Path } from '../../document/errors.ts';
import type { NodeType } from '../../types/nodes.ts';
import { pathsOf } from '../../types/operators.ts';
import { categoryOf } from '../../types/pipes.ts';
import { isAmong, kindOf } from '../../types/table.ts';
import { asField } from '../shapes.ts';
import { stableJson } from '../stable-json.ts';
import type { Term, Terms } from '../terms.ts';
import type { Compatibility } from '../verdict/judge.ts';
import type { ChangeList } from './change-list.ts';
import { type Outline, pairUp } from './outline.ts';
import { sayStepChange } from './plain-words.ts';
import { placeOfRule, sayRule, withFieldsOf } from './rules.ts';
import { showChange, showNode, showValue } from './wording.ts';

/** Actions that hold the values of an object's keys to a schema. */
const ON_VALUES: readonly NodeType[] = ['pattern_properties', 'unevaluated_properties'];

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

/** Says that a step was added, removed or replaced. */
function describeStep(
  list: ChangeList,
  old: Term | undefined,
  now: Term | undefined,
  was: Outline,
  is: Outline,
): string {
  const plain = list.isPlain && sayStepChange(old, now, is.core);
  if (plain) return plain;
  const show = (step: Term, { core }: Outline): string =>
    step.type === 'rule' ? `the rule that ${sayRule(list, step, core)}` : showNode(step);
  if (!old || !now) return old ? `removed ${show(old, was)}` : `added ${show(now as Term, is)}`;
  const [oldText, newText] = [show(old, was), show(now, is)];
  if (oldText !== newText) return `changed ${oldText} to ${newText}`;
  if (stableJson(old.message) === stableJson(now.message)) return `changed ${newText}`;
  const change = showChange('message', old.message, now.message);
  return list.isPlain && now.type !== 'rule' ? change : `${change} of ${newText}`;
}

/** What two steps have in common if one is an edit of the other, from the surest sign to the weakest. */
const SIGNS_OF_EDIT: ((step: Term) => unknown)[] = [
  (step) => step,
  (step) => (step.type === 'rule' ? stableJson(step.expression) : step),
  (step) => (step.type === 'rule' ? stableJson(pathsOf(step.expression)) : step),
  ({ type, path }) => (type === 'rule' ? stableJson(path) : type),
];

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
  const { pairs, removed, added } = pairUp(steps, is.steps, SIGNS_OF_EDIT);
  /** The verdict if `now` in place of `old` were all that had changed. */
  const judgeEdit = (old: Term | undefined, now: Term | undefined): Compatibility => {
    if (!terms.spend(steps.length + is.steps.length)) return 'unknown';
    const edited = [...steps];
    const index = old ? steps.indexOf(old) : is.steps.indexOf(now as Term);
    edited.splice(index, old ? 1 : 0, ...(now ? [now] : []));
    if (now?.type !== 'rule')
      return list.judge(pipelines.join(was.core, steps), pipelines.join(was.core, edited));
    return list.judge(
      pipelines.join(was.core, steps),
      pipelines.join(withFieldsOf(list, was.core, is.core), edited),
    );
  };
  const addEdit = (old: Term | undefined, now: Term | undefined): void =>
    list.add(
      placeOfRule((now ?? old) as Term, path),
      describeStep(list, old, now, was, is),
      judgeEdit(old, now),
    );
  const start = list.changes.length;
  for (const [old, now] of pairs.filter(([one, other]) => one !== other)) {
    if (categoryOf(old) === 'schema') list.compare(old, now, path);
    else if (!listInnerChanges(list, old, now, path)) addEdit(old, now);
  }
  for (const step of removed) addEdit(step, undefined);
  for (const step of added) addEdit(undefined, step);
  if (start === list.changes.length && steps.some(({ type }, at) => type !== is.steps[at]?.type)) {
    const verdict = list.judge(pipelines.join(was.core, steps), pipelines.join(was.core, is.steps));
    list.add(path, 'changed the order of the pipe', verdict);
  }
}
