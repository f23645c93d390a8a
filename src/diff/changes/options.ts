import type { Path } from '../../document/errors.ts';
import { memoize } from '../../document/graph.ts';
import { kindOf } from '../../types/table.ts';
import { objectShape } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ChangeList } from './change-list.ts';
import { outlineOf, pairUp } from './outline.ts';
import { showNode, showValue } from './wording.ts';

function nameOfChoice({ type, key }: Term): string {
  return key === undefined ? type : `${type} on ${showValue(key)}`;
}

/** Lists the changes among the options of a union or an intersection. Any other schema counts as one option. */
export function listOptionChanges(
  list: ChangeList,
  before: Term,
  after: Term,
  family: 'union' | 'intersection',
  path: Path,
): void {
  const optionsOf = (term: Term): Term[] =>
    kindOf(term).family === family ? (term.options as Term[]) : [term];
  const coreOf = memoize((option: Term): Term => outlineOf(list.sets.terms, option).core);
  /** The literals that tell an object from the other options, such as `kind is "a"`. */
  const tagsOf = memoize((core: Term): string =>
    [...(objectShape(core)?.entries ?? [])]
      .filter(([, entry]) => coreOf(entry).type === 'literal')
      .map(
        ([key, entry]) => `${showValue(key).slice(1, -1)} is ${showValue(coreOf(entry).literal)}`,
      )
      .sort()
      .join(' and '),
  );
  const show = (option: Term): string => showNode(coreOf(option));
  const groupOf = (option: Term): string => {
    const core = coreOf(option);
    if (objectShape(core)) return `object ${tagsOf(core)}`;
    return core.type === 'literal' ? showNode(core) : core.type;
  };
  const [was, is] = [optionsOf(before), optionsOf(after)];
  const { pairs, removed, added } = pairUp(was, is, [
    (option) => option,
    (option) => `${groupOf(option)} ${show(option)}`,
    groupOf,
  ]);

  const start = list.changes.length;
  const isChoice = family === 'union';
  const word = isChoice ? 'option' : 'part';
  for (const [old, now] of pairs.filter(([one, other]) => one !== other)) {
    const tags = isChoice && tagsOf(coreOf(old));
    if (tags) list.comparePart(old, now, path, `where ${tags}`);
    else list.compare(old, now, path);
  }
  for (const option of removed) {
    list.add(
      path,
      `removed the ${word} ${show(option)}`,
      isChoice ? list.judge(option, after) : 'yes',
    );
  }
  for (const option of added) {
    list.add(
      path,
      `added the ${word} ${show(option)}`,
      isChoice ? 'yes' : list.judge(before, option),
    );
  }
  const [oldName, newName] = [nameOfChoice(before), nameOfChoice(after)];
  const partners = new Map(pairs);
  if (kindOf(before).family === kindOf(after).family && oldName !== newName) {
    list.add(path, `changed from ${oldName} to ${newName}`, list.judge(before, after));
  } else if (start === list.changes.length && was.some((old, at) => partners.get(old) !== is[at])) {
    list.add(path, `changed the order of the ${word}s`, 'yes');
  }
}
