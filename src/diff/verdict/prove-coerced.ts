import type { Pipeline } from '../pipelines.ts';
import { objectShape, withEntries } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import type { Goal, Prover } from './goal.ts';
import { isRule, keysReadBy } from './rules.ts';

/** The types that each reading may change. Any other changes only text. */
const JSON_READS: Readonly<Record<string, readonly string[] | undefined>> = {
  milliseconds: ['number'],
  bigint: ['string', 'number'],
  set: ['array'],
  pairs: ['array'],
  map: ['object'],
};

const SENT_AS_LIST = ['string', 'array', 'object', 'blob', 'instance'];

const FORM_READS: Readonly<Record<string, readonly string[] | undefined>> = {
  checkbox: ['string', 'array'],
  object: ['object', 'instance'],
  map: ['object', 'instance'],
  array: SENT_AS_LIST,
  tuple: SENT_AS_LIST,
  set: SENT_AS_LIST,
};

/** Whether a schema may take an empty text. A file with neither name nor content is never stored. */
function mayBeBlank(sets: ValueSets, term: Term): boolean {
  return sets.types(term)?.has('string') !== false && sets.runner.run(term, '') !== 'rejected';
}

/** What a form makes of a stored object: its empty texts are missing. */
function withoutBlanks(sets: ValueSets, { base, checks }: Pipeline): Term | undefined {
  const { pipelines, terms } = sets;
  const shape = objectShape(base);
  if (
    !shape?.isPlain ||
    shape.rest !== 'refused' ||
    [...shape.entries.keys()].some((key) => /[.[]/.test(key))
  ) {
    return undefined;
  }
  const blank = new Set(
    [...shape.entries].filter(([, entry]) => mayBeBlank(sets, entry)).map(([key]) => key),
  );
  const entries = [...shape.entries].map(([key, wrapped]): [string, Term] => [
    key,
    blank.has(key) ? terms.make({ type: 'exact_optional', wrapped }) : wrapped,
  ]);
  const stillHolds = (check: Term): boolean => {
    const keys = isRule(check) && keysReadBy([check]);
    return !blank.size || (!!keys && ![...keys].some((key) => blank.has(key)));
  };
  return pipelines.join(withEntries(terms, base, entries), checks.filter(stillHolds));
}

/** Proves a claim for data that a coercion has nothing to convert in. */
export function coversAsCoerced(prover: Prover, was: Pipeline, after: Term, goal: Goal): boolean {
  const { sets } = prover;
  const [before, schema, to] = [
    sets.pipelines.join(was.base, was.checks),
    after.schema as Term,
    after.to as string[],
  ];
  const reads = after.type === 'coerce_json' ? JSON_READS : FORM_READS;
  // The reading `unchanged` is tried first.
  const isHandedOn = (type: string): boolean =>
    (to[0] === 'unchanged' && (type === 'string' || reads === JSON_READS)) ||
    to.every((reading) => !(reads[reading] ?? ['string']).includes(type));
  if ([...(sets.types(before) ?? [])].every(isHandedOn) && sets.types(before))
    return prover.covers(before, schema, goal);
  if (reads === JSON_READS || to.length > 1) return false;
  if (to[0] === 'array' && was.base.type === 'array') {
    return !mayBeBlank(sets, was.base.item as Term) && prover.covers(before, schema, goal);
  }
  const read = to[0] === 'object' ? withoutBlanks(sets, was) : undefined;
  return !!read && (read === before || !goal.sameOutput) && prover.covers(read, schema, goal);
}
