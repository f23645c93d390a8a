import type { Path } from '../../document/errors.ts';

import type { Change, ChangeList } from '../changes/change-list.ts';
import { outlineOf } from '../changes/outline.ts';
import { placeOfRule, sayRule } from '../changes/rules.ts';
import { asField, listShape, objectShape } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import type { Compatibility, Judge } from '../verdict/judge.ts';
import { StructuralProver } from '../verdict/prove.ts';
import { isTimedRule } from './keeps-data.ts';
import { Outputs } from './outputs.ts';

/** Judges whether what one schema has given passes another. */
export class StoredData {
  /** Leaves out the values that time alone has made fail, which is no fault of an edit. */
  readonly judge: Judge;
  /** The same, apart from what is changed before it is stored. That is listed on its own. */
  readonly judgeEdit: Judge;
  readonly #judgeAged: Judge;

  constructor(sets: ValueSets, judgeInputs: Judge) {
    const judgeOf =
      (outputs: Outputs): Judge =>
      (before, after) =>
        judgeInputs(outputs.of(before), after);
    this.judge = judgeOf(new Outputs(sets, 'current'));
    this.judgeEdit = judgeOf(new Outputs(sets, 'unconverted'));
    this.#judgeAged = judgeOf(sets.outputs);
  }

  /** Lists where stored values fail though nothing was edited: they were converted, or have aged. */
  listPreexisting(list: ChangeList, before: Term, after: Term, start: Path): void {
    const { pipelines, terms } = list.sets;
    const seen = new Set<string>();
    // Only a proof is asked of the whole, so that its parts are searched while there is budget.
    const prover = new StructuralProver(list.sets);
    let failures = 0;
    const add = (path: Path, description: string, verdict: Compatibility): void => {
      list.add(path, description, verdict);
      (list.changes.at(-1) as Change).preexisting = true;
      if (verdict !== 'yes') failures++;
    };
    const visit = (old: Term, now: Term, path: Path): void => {
      const [was, is] = [outlineOf(terms, old), outlineOf(terms, now)];
      const isRepeat =
        was.name !== undefined && seen.size === seen.add(`${was.core.id} ${is.core.id}`).size;
      if (isRepeat || !terms.spend() || prover.covers(list.sets.outputs.of(old), now)) return;
      const count = failures;
      const form = is.wrappers.find(({ type }) => type === 'coerce_form');
      const [wasObject, isObject] = [objectShape(was.core), objectShape(is.core)];
      for (const [key, entry] of wasObject?.entries ?? []) {
        const next = isObject?.entries.get(key);
        if (!next) continue;
        const listed = failures;
        visit(entry, next, [...path, key]);
        if (!form || listed < failures) continue;
        const [one, other] = [entry, next].map((field) =>
          terms.make({
            ...form,
            pipe: undefined,
            groups: undefined,
            schema: asField(terms, field),
          }),
        ) as [Term, Term];
        if (this.judge(one, other) === 'no' && this.judgeEdit(one, other) === 'yes') {
          add(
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
        const verdict = this.#judgeAged(
          pipelines.join(was.core, was.steps),
          pipelines.join(bare, [rule]),
        );
        if (verdict === 'yes') continue;
        const fail = verdict === 'no' ? 'fail' : 'may fail';
        add(
          placeOfRule(rule, path),
          `as time passes, stored values ${fail} the rule that ${sayRule(list, rule, is.core)}`,
          'yes',
        );
      }
      if (count < failures || this.judgeEdit(old, now) !== 'yes') return;
      const verdict = this.judge(old, now);
      if (verdict === 'yes') return;
      const fails = verdict === 'no' ? 'does not pass' : 'may not pass';
      add(path, `is changed before it is stored, and what is stored ${fails} again`, verdict);
    };
    visit(before, after, start);
  }
}
