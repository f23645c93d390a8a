import type { Path } from '../../document/errors.ts';
import { decodeList } from '../../document/rules/check-rules.ts';
import type { Keys } from '../../types/operators.ts';
import { isAmong } from '../../types/table.ts';
import { objectShape, withEntries } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ChangeList } from './change-list.ts';
import { outlineOf } from './outline.ts';
import { sayExpression } from './say-expression.ts';
import { showValue } from './wording.ts';

/** The field that a rule's issue lands on. */
export function placeOfRule(rule: Term, path: Path): Path {
  return rule.type === 'rule' ? [...path, ...(decodeList(rule.path ?? []) as Keys)] : path;
}

/** An object with the optional fields that another has gained, as a new rule may read those. */
export function withFieldsOf({ sets }: ChangeList, before: Term, after: Term): Term {
  const [was, is] = [objectShape(before), objectShape(after)];
  if (!was || !is || (was.rest !== 'refused' && was.rest !== 'stripped')) return before;
  const added = [...is.entries].filter(
    ([key, entry]) => !was.entries.has(key) && sets.pipelines.absence(entry).kind !== 'required',
  );
  return withEntries(sets.terms, before, [...was.entries, ...added]);
}

/** What a rule on a schema asks for, in words. */
export function sayRule({ sets }: ChangeList, rule: Term, schema: Term): string {
  const isDate = (path: Keys): boolean => {
    const field = path.reduce(
      (owner: Term | undefined, key) =>
        owner && objectShape(outlineOf(sets.terms, owner).core)?.entries.get(`${key}`),
      schema,
    );
    const { core, steps = [] } = field ? outlineOf(sets.terms, field) : {};
    return (
      core?.type === 'date' ||
      steps.some((step) =>
        isAmong(step, ['iso_date', 'iso_date_time', 'iso_time', 'iso_timestamp']),
      )
    );
  };
  return sayExpression(rule.expression, { showValue, isDate });
}
