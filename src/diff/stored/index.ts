import type { Path } from '../../document/errors.ts';

import type { ChangeList } from '../changes/change-list.ts';
import { outlineOf } from '../changes/outline.ts';
import { placeOfRule, sayRule } from '../changes/rules.ts';
import { asField, listShape, objectShape } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import type { Judge } from '../verdict/judge.ts';
import { isTimedRule } from './keeps-data.ts';
import { Outputs } from './outputs.ts';

/** Judges whether what one schema has given passes another. */
export class StoredData {
  readonly judge: Judge;
  /** The same, apart from what fails with no edit at all. That is listed on its own. */
  readonly judgeEdit: Judge;

  constructor(sets: ValueSets, judgeInputs: Judge) {
    const kept = new Outputs(sets, true);
    this.judge = (before, after) => judgeInputs(sets.outputs.of(before), after);
    this.judgeEdit = (before, after) => judgeInputs(kept.of(before), after);
  }

  /** Lists where stored values fail though nothing was edited: they were converted, or have aged. */
  listStandingProblems(list: ChangeList, before: Term, after: Term, start: Path): void {
    const { pipelines, terms } = list.sets;
    const seen = new Set<string>();
    const visit = (old: Term, now: Term, path: Path): void => {
      const [was, is] = [outlineOf(terms, old), outlineOf(terms, now)];
      const isRepeat =
        was.name !== undefined && seen.size === seen.add(`${was.core.id} ${is.core.id}`).size;
      if (isRepeat || !terms.spend() || this.judge(old, now) === 'yes') return;
      const count = list.changes.length;
      const form = is.wrappers.find(({ type }) => type === 'coerce_form');
      const [wasObject, isObject] = [objectShape(was.core), objectShape(is.core)];
      for (const [key, entry] of wasObject?.entries ?? []) {
        const next = isObject?.entries.get(key);
        if (!next) continue;
        const listed = list.changes.length;
        visit(entry, next, [...path, key]);
        if (!form || listed < list.changes.length) continue;
        const [one, other] = [entry, next].map((field) =>
          terms.make({
            ...form,
            pipe: undefined,
            groups: undefined,
            schema: asField(terms, field),
          }),
        ) as [Term, Term];
        if (this.judge(one, other) === 'no' && this.judgeEdit(one, other) === 'yes') {
          list.add(
            [...path, key],
            'can be stored as an empty text, which a form reads as missing',
            'no',
          );
        }
      }
      const [item, next] = [was, is].map(
        ({ core }) => (objectShape(core) ?? listShape(core))?.rest,
      );
      if (typeof item === 'object' && typeof next === 'object') visit(item, next, [...path, '*']);

      for (const rule of is.steps.filter(isTimedRule)) {
        const [own] = pipelines.of(pipelines.join(was.core, [rule])).checks;
        if (!pipelines.of(pipelines.join(was.core, was.steps)).checks.includes(own as Term))
          continue;
        const bare = list.sets.outputs.of(was.core);
        const verdict = this.judge(
          pipelines.join(was.core, was.steps),
          pipelines.join(bare, [rule]),
        );
        if (verdict === 'yes') continue;
        list.add(
          placeOfRule(rule, path),
          `as time passes, stored values fail the rule that ${sayRule(list, rule, is.core)}`,
          verdict,
        );
      }
      if (count < list.changes.length || this.judgeEdit(old, now) !== 'yes') return;
      const verdict = this.judge(old, now);
      const fails = verdict === 'no' ? 'does not pass' : 'may not pass';
      list.add(path, `is changed before it is stored, and what is stored ${fails} again`, verdict);
    };
    visit(before, after, start);
  }
}
