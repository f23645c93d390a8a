import { listedValues } from '../../analysis/node-facts.ts';
import { kindOf } from '../../types/table.ts';
import type { Option } from '../option-index.ts';
import { alwaysConverts } from '../pipelines.ts';
import { objectShape, withEntries } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import type { Goal, Prover } from './goal.ts';

function excepting(goal: Goal, values: readonly (null | undefined)[]): Goal {
  return { ...goal, except: [...new Set([...(goal.except ?? []), ...values])] };
}

/** Whether options were only added at the end, where nothing that passed before gets to. */
function onlyAppends(before: Term, after: Term): boolean {
  if (before.type !== after.type || before.type === 'one_of') return false;
  const options = after.options as Term[];
  return (
    before.key === after.key &&
    (before.options as Term[]).every((option, index) => option === options[index])
  );
}

/** One object that has the entries of all the parts that are plain objects, if there are any. */
function merged(sets: ValueSets, parts: Term[]): Term[] {
  const objects = parts
    .map((part) => sets.pipelines.of(part).base)
    .filter(({ type }) => type === 'object' || type === 'loose_object');
  const entries = new Map(objects.flatMap((object) => [...(objectShape(object)?.entries ?? [])]));
  return objects.length > 1 ? [withEntries(sets.terms, objects[0] as Term, entries)] : [];
}

/** An object whose tag is one of a list, as one object for each, where a choice goes by that tag. */
function splitByTag(sets: ValueSets, object: Term, choice: Term): Term[] | undefined {
  const { pipelines, terms } = sets;
  const entries = objectShape(object)?.entries;
  const option = entries && sets.options(choice)?.[0];
  const tags = option && objectShape(pipelines.of(option).base)?.entries.keys();
  for (const key of tags ?? []) {
    const entry = entries?.get(key);
    const values = entry && !entry.pipe && listedValues(entry);
    if (!entries || !values || values.length < 2 || !terms.spend(values.length * entries.size))
      continue;
    return values.map((literal) =>
      withEntries(
        terms,
        object,
        new Map(entries).set(key, terms.make({ type: 'literal', literal })),
      ),
    );
  }
  return undefined;
}

/** Proves a claim by splitting what `before` accepts into cases. */
export function coversEachCase(prover: Prover, before: Term, after: Term, goal: Goal): boolean {
  const { sets } = prover;
  const { base, checks, tail } = sets.pipelines.of(before);
  const covers = (part: Term, partGoal: Goal): boolean =>
    prover.covers(sets.pipelines.join(part, [...checks, ...tail]), after, partGoal);
  const empty = kindOf(base).empty;
  if (empty) {
    return (
      empty.every((value) => prover.coversValue(before, after, value, goal)) &&
      covers(base.wrapped as Term, excepting(goal, empty))
    );
  }
  if (kindOf(base).family === 'intersection') {
    const parts = base.options as Term[];
    return (
      !goal.sameOutput &&
      [...parts, ...merged(sets, parts)].some((part) => prover.covers(part, after, goal))
    );
  }
  const is = sets.pipelines.of(after);
  const options = sets.options(base);
  if (!options) return !!splitByTag(sets, base, is.base)?.every((part) => covers(part, goal));
  const isBare = !is.checks.length && !is.tail.length && !(goal.sameOutput && tail.length);
  return (isBare && onlyAppends(base, is.base)) || options.every((option) => covers(option, goal));
}

/** Whether `intersect` can always merge the outputs of these options. */
function canMerge(sets: ValueSets, options: Term[]): boolean {
  if (options.every((option) => sets.isIdentity(option))) return options.length > 0;
  const plain = new Map<string, boolean>();
  return options.every((option) => {
    const { base, tail } = sets.pipelines.of(option);
    if (base.type !== 'object' || tail.length) return false;
    sets.terms.spend((base.entries as unknown[]).length);
    return [...(objectShape(base)?.entries ?? [])].every(([key, entry]) => {
      const isPlain =
        sets.isIdentity(entry) &&
        ['required', 'skipped'].includes(sets.pipelines.absence(entry).kind);
      const merges = !(key in {}) && (!plain.has(key) || (isPlain && plain.get(key)));
      plain.set(key, isPlain);
      return merges;
    });
  });
}

/** Valibot may settle on an earlier option that fails, so no earlier one may get to be tried. */
function coversAsVariant(prover: Prover, before: Term, variant: Term, goal: Goal): boolean {
  const { sets } = prover;
  const { pipelines } = sets;
  const shape = objectShape(pipelines.of(before).base);
  if (!shape) return false;
  const tagOf = (option: Term, key: string): Term | undefined =>
    objectShape(pipelines.visible(option))?.entries.get(key);
  const isRuledOut = ({ schema, keys }: Option): boolean =>
    keys.some((key) => {
      const [own, tag] = [shape.entries.get(key), tagOf(schema, key)];
      if (!own || !tag || !sets.areDisjoint(own, tag)) return false;
      return [own, tag].some((entry) => pipelines.absence(entry).kind === 'required');
    });
  const first = sets.optionIndex.optionsFor(before, variant).find((option) => !isRuledOut(option));
  // A `fallback` around an option takes anything, but the variant tests its keys all the same.
  if (!first || !objectShape(pipelines.of(first.schema).base)) return false;
  const isTestedAlike = (key: string): boolean => {
    const tag = tagOf(first.schema, key);
    const inherits = key in {} || (shape.json && sets.builtInsOf(shape).length > 0);
    return !!tag && !inherits && !['fallback', 'dictionary'].includes(pipelines.absence(tag).kind);
  };
  return first.keys.every(isTestedAlike) && prover.covers(before, first.schema, goal);
}

function coversAsOption(prover: Prover, before: Term, after: Term, goal: Goal): boolean {
  const { sets } = prover;
  const options = sets.optionIndex.optionsFor(before, after).map(({ schema }) => schema);
  if (!sets.terms.spend(options.length >> 4)) return false;
  let index = options.indexOf(before);
  if (index < 0) index = options.findIndex((option) => prover.covers(before, option, goal));
  if (index < 0) return false;
  const isApart = (option: Term, at: number): boolean =>
    at === index || sets.areDisjoint(before, option);
  if (after.type === 'one_of') return options.every(isApart);
  // An earlier option that passes too gives the output.
  const isHarmless = (option: Term, at: number): boolean =>
    (sets.isIdentity(before) && sets.isIdentity(option)) || isApart(option, at);
  return !goal.sameOutput || options.slice(0, index).every(isHarmless);
}

function givesData(step: Term): boolean {
  return alwaysConverts(step) && !['same', 'null', 'undefined'].includes(kindOf(step).gives);
}

/** Whether a schema may give `null` or `undefined` for another input than the `stopped` ones. */
function mayGiveEmpty(sets: ValueSets, term: Term, stopped: readonly unknown[]): boolean {
  const { base, tail } = sets.pipelines.of(term);
  if (!tail.every(givesData)) return true;
  const empty = kindOf(base).empty;
  if (!empty) return !sets.isIdentity(base) && (!!sets.options(base) || !sets.types(base));
  const fills = base.default !== undefined && empty.some((value) => !stopped.includes(value));
  return fills || mayGiveEmpty(sets, base.wrapped as Term, stopped);
}

function coversAsWrapped(prover: Prover, before: Term, after: Term, goal: Goal): boolean {
  const { sets } = prover;
  const empty = kindOf(after).empty ?? [];
  if (!empty.every((value) => prover.coversValue(before, after, value, goal))) return false;
  // `nonNullable`, `nonOptional` and `nonNullish` test the output too.
  if (kindOf(after).family === 'required' && mayGiveEmpty(sets, after.wrapped as Term, empty))
    return false;
  return prover.covers(before, after.wrapped as Term, excepting(goal, empty));
}

/** Proves a claim by finding the part of `after` that takes all of `before`. */
export function coversAsChoice(prover: Prover, before: Term, after: Term, goal: Goal): boolean {
  const { sets } = prover;
  if (kindOf(after).empty) return coversAsWrapped(prover, before, after, goal);
  switch (after.type) {
    case 'union':
    case 'one_of':
      return coversAsOption(prover, before, after, goal);
    case 'variant':
      return coversAsVariant(prover, before, after, goal);
    case 'intersect':
    case 'all_of': {
      const options = after.options as Term[];
      if (goal.sameOutput || (after.type === 'intersect' && !canMerge(sets, options))) return false;
      return options.every((option) => prover.covers(before, option, goal));
    }
    case 'fallback':
      return !goal.sameOutput || prover.covers(before, after.schema as Term, goal);
    case 'if_type': {
      const isOther =
        after.jsonType !== 'object' && sets.types(before)?.has(after.jsonType as string) === false;
      return !goal.sameOutput && (isOther || prover.covers(before, after.schema as Term, goal));
    }
    default:
      return false;
  }
}
