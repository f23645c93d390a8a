import { canonicalJson } from '../../../runtime/items.ts';
import { ARRAY, OBJECT, type Types } from '../json-types.ts';
import { type Rule, rulesOf, type Subschema } from '../rules.ts';
import type { Analysis, Facts } from './analysis.ts';

// Every proof here may fail for lack of budget, which only leaves a less plain form.

export function requiredKeys(rules: readonly Rule[]): Set<string> {
  const keys = new Set<string>();
  for (const rule of rulesOf(rules, 'required')) for (const key of rule.keys) keys.add(key);
  return keys;
}

function canAfford({ budget }: Analysis, all: readonly Facts[]): boolean {
  return budget.allows(
    'proofs',
    all.reduce((sum, { weight }) => sum + weight + 1, 0),
  );
}

/** What is known of a key's value. Patterns are left out, which only makes it less strict. */
export function factsAtKey(analysis: Analysis, { rules }: Facts, key: string): Facts {
  const shapes = analysis.budget.allows('proofs', rules.length) ? rulesOf(rules, 'properties') : [];
  const schemas = shapes.flatMap(
    ({ properties, patterns, additional }) =>
      properties.get(key) ?? ((!patterns.length && additional) || []),
  );
  return analysis.factsOf(analysis.conjoin(schemas));
}

/** Whether each lists its values, and none lists a value of another. */
function listApart(analysis: Analysis, all: readonly Facts[]): boolean {
  if (!all.every(({ values }) => values) || !canAfford(analysis, all)) return false;
  const texts = all.flatMap(({ values }) => values?.map(canonicalJson));
  return new Set(texts).size === texts.length;
}

/** A key that every option requires and gives values of its own. `shared` rules apply to all. */
export function findTag(
  analysis: Analysis,
  options: readonly Subschema[],
  preferred: string | undefined,
  shared: readonly Rule[],
): string | undefined {
  const all = options.map(analysis.factsOf);
  if (!canAfford(analysis, all)) return undefined;
  const always = requiredKeys(shared);
  const required = all.map(({ rules }) => requiredKeys(rules));
  const isTag = (key: string): boolean => {
    // Valibot's `variant` finds the key with `in`, which would see inherited ones.
    if (key in Object.prototype) return false;
    const tags: Facts[] = [];
    for (const [index, facts] of all.entries()) {
      if (!always.has(key) && !required[index]?.has(key)) return false;
      const tag = factsAtKey(analysis, facts, key);
      if (!tag.values || tag.types & (ARRAY | OBJECT)) return false;
      tags.push(tag);
    }
    return listApart(analysis, tags);
  };
  return [...(preferred === undefined ? [] : [preferred]), ...always, ...(required[0] ?? [])].find(
    isTag,
  );
}

/** The types that a value which passes both might have. */
function sharedTypes(analysis: Analysis, a: Facts, b: Facts): Types {
  const types = a.types & b.types;
  return types && listApart(analysis, [a, b]) ? 0 : types;
}

function areApart(analysis: Analysis, a: Facts, b: Facts): boolean {
  const types = sharedTypes(analysis, a, b);
  if (types !== OBJECT) return !types;
  const differAt = (key: string): boolean =>
    !sharedTypes(analysis, factsAtKey(analysis, a, key), factsAtKey(analysis, b, key));
  return (
    canAfford(analysis, [a, b]) &&
    [...requiredKeys(a.rules), ...requiredKeys(b.rules)].some(differAt)
  );
}

/** Whether it is certain that no value passes two of the schemas. */
export function areDisjoint(analysis: Analysis, options: readonly Subschema[]): boolean {
  const all = options.map(analysis.factsOf);
  if (listApart(analysis, all)) return true;
  return (
    analysis.budget.allows('proofs', all.length ** 2) &&
    all.every((a, index) => all.slice(0, index).every((b) => areApart(analysis, a, b)))
  );
}
