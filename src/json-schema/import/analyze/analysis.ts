import { postOrder, spreadBackwards } from '../../../document/graph.ts';
import { canonicalJson } from '../../../runtime/items.ts';
import type { Budget } from '../budget.ts';
import { ALL, isWithin, type Types, typeOf } from '../json-types.ts';
import type { Position } from '../position.ts';
import {
  ANYTHING,
  childrenOf,
  derive,
  include,
  type Notes,
  type Rule,
  rulesOf,
  type Subschema,
  schemasInPlace,
  schemasOf,
} from '../rules.ts';
import { type TypeVerdicts, verdictsOfRule, widen } from './type-verdicts.ts';
import { lowerUnevaluated } from './unevaluated.ts';

/** What a schema comes to once its `allOf` members and references are merged into it. */
export interface Facts extends TypeVerdicts {
  /** An `include` is left only where merging it would have cost too much. */
  readonly rules: readonly Rule[];
  /** The size of the rules, without the schemas that they hold. */
  readonly weight: number;
  /** All values that can pass, if they are listed. */
  readonly values: readonly unknown[] | undefined;
  /** The schema that this one only stands for. */
  readonly alias: Subschema | undefined;
  readonly notes: Notes | undefined;
  /** The schema whose `default` applies. Unlike other notes, it is found through references. */
  readonly defaulted: Subschema | undefined;
}

function weightOf(rule: Rule): number {
  if (rule.kind === 'enum') return 1 + rule.values.length / 4;
  if (rule.kind === 'required') return rule.keys.length;
  if (rule.kind === 'leftovers')
    return rule.groups.reduce((sum, { keys }) => sum + 1 + keys.length, 1);
  return schemasOf(rule).length || 1;
}

/** The values that every `enum` and `const` lists, each once. */
function commonValues(rules: readonly Rule[], types: Types): unknown[] | undefined {
  const [first, ...others] = rulesOf(rules, 'enum');
  const values = first?.values.filter((value) => typeOf(value) & types);
  if (!values || (values.length < 2 && !others.length)) return values;
  let common = [...new Map(values.map((value) => [canonicalJson(value), value]))];
  for (const other of others) {
    const listed = new Set(other.values.map(canonicalJson));
    common = common.filter(([text]) => listed.has(text));
  }
  return common.map(([, value]) => value);
}

/** Answers questions about schemas, and combines them. Every answer is worked out once. */
export class Analysis {
  readonly budget: Budget;
  readonly #read: ReadonlySet<Subschema>;
  readonly #appliesDefaults: boolean;
  readonly #facts = new Map<Subschema, Facts>();
  readonly #ids = new Map<Subschema, number>();
  readonly #combined = new Map<string, Subschema>();
  /** The schemas that lead to an override. */
  readonly #overridden: Set<Subschema>;

  /** `schemas` are all that have been read. None may lead back to itself on the same value. */
  constructor(schemas: readonly Subschema[], appliesDefaults: boolean, budget: Budget) {
    this.budget = budget;
    this.#read = new Set(schemas);
    this.#overridden = new Set(schemas.filter(({ rules }) => rules[0]?.kind === 'override'));
    if (this.#overridden.size) spreadBackwards(this.#overridden, schemas, childrenOf);
    this.#appliesDefaults = appliesDefaults;
    // In this order no answer waits for another, so a long chain of references needs no stack.
    const order = postOrder(schemas, ({ rules }) => rules.flatMap(schemasInPlace));
    for (const schema of order) this.factsOf(schema);
  }

  readonly factsOf = (schema: Subschema): Facts => {
    let facts = this.#facts.get(schema);
    if (!facts) {
      facts = this.#gather(schema);
      this.#facts.set(schema, facts);
    }
    return facts;
  };

  /** The types of which every value follows a rule. */
  uncheckedBy(rule: Rule): Types {
    return verdictsOfRule(rule, this.factsOf).unchecked;
  }

  #gather(schema: Subschema): Facts {
    const members = rulesOf(schema.rules, 'include').map((rule) => rule.schema);
    const main = this.#soleMember(schema, members);
    // A definition is referred to. Any other member is written out here, where that is affordable.
    const alias =
      main && (main.named || !this.budget.allows('copy', this.factsOf(main).weight))
        ? main
        : undefined;
    let notes: Notes | undefined;
    let defaulted: Subschema | undefined;
    for (const member of members) {
      const facts = this.factsOf(member);
      defaulted = facts.defaulted ?? defaulted;
      if (facts.notes && !member.named && member !== alias) notes = { ...notes, ...facts.notes };
    }
    if (schema.notes) notes = notes ? { ...notes, ...schema.notes } : schema.notes;
    if (schema.notes?.default !== undefined) defaulted = schema;
    if (!main) return this.#summarize(this.#flatten(schema), notes, defaulted);
    const facts = this.factsOf(main);
    return { ...facts, alias: alias ?? facts.alias, notes, defaulted };
  }

  /** The member that says all that a schema says, if there is one. */
  #soleMember(schema: Subschema, members: readonly Subschema[]): Subschema | undefined {
    if (!members.length) return undefined;
    const active = members.filter((member) => this.factsOf(member).rules.length);
    const main = active[0] ?? (members.find((member) => member.named) || (members[0] as Subschema));
    const { rules, types } = this.factsOf(main);
    const addsNothing = (rule: Rule): boolean =>
      rule.kind === 'include' || (rule.kind === 'type' && isWithin(types, rule.types));
    return active.every((member) => this.factsOf(member).rules === rules) &&
      schema.rules.every(addsNothing)
      ? main
      : undefined;
  }

  #flatten(schema: Subschema): readonly Rule[] {
    if (
      !schema.rules.some(({ kind }) =>
        ['include', 'unevaluatedItems', 'unevaluatedProperties'].includes(kind),
      )
    )
      return schema.rules;
    const flat = schema.rules.flatMap((rule) => {
      if (rule.kind === 'unevaluatedItems' || rule.kind === 'unevaluatedProperties') {
        return lowerUnevaluated(rule, schema, this.budget);
      }
      if (rule.kind !== 'include') return rule;
      const { rules, weight } = this.factsOf(rule.schema);
      return this.budget.allows('copy', weight) ? rules : rule;
    });
    return [...new Set(flat)];
  }

  #summarize(
    rules: readonly Rule[],
    notes: Notes | undefined,
    defaulted: Subschema | undefined,
  ): Facts {
    let [types, unchecked, weight] = [ALL, ALL, 0];
    for (const rule of rules) {
      const verdicts = verdictsOfRule(rule, this.factsOf);
      types &= verdicts.types;
      unchecked &= verdicts.unchecked;
      weight += weightOf(rule);
    }
    const values = commonValues(rules, types);
    if (values) types = widen(values.reduce<Types>((all, value) => all | typeOf(value), 0));
    return { rules, weight, types, unchecked, values, alias: undefined, notes, defaulted };
  }

  /** The same schemas always combine to the same one, which lets recursion close. */
  #combine(schemas: readonly Subschema[], types: Types): Subschema {
    const ids = schemas.map((schema) => {
      if (!this.#ids.has(schema)) this.#ids.set(schema, this.#ids.size);
      return this.#ids.get(schema);
    });
    const key = `${types}:${ids.sort()}`;
    let combined = this.#combined.get(key);
    if (!combined) {
      const rules = schemas.map(include);
      if (types !== ALL) rules.push({ kind: 'type', types });
      combined = derive(schemas.at(-1)?.position as Position, rules);
      this.#combined.set(key, combined);
    }
    return combined;
  }

  /** A schema that takes what all of these take. */
  conjoin(schemas: readonly Subschema[]): Subschema {
    const distinct =
      schemas.length > 1 ? [...new Set(schemas)].filter((schema) => schema !== ANYTHING) : schemas;
    return distinct.length > 1 ? this.#combine(distinct, ALL) : (distinct[0] ?? ANYTHING);
  }

  /** A schema that takes what this one takes among the values of some types. */
  narrow(schema: Subschema, types: Types): Subschema {
    return isWithin(this.factsOf(schema).types, types) ? schema : this.#combine([schema], types);
  }

  /** Whether a missing property that has this schema may get a default. */
  mayDefault(schema: Subschema): boolean {
    const { defaulted, types } = this.factsOf(schema);
    return this.#appliesDefaults && !!defaulted && !!(typeOf(defaulted.notes?.default) & types);
  }

  /** Whether a rule leads to an override, which may change a value or look at it in any way. */
  reachesOverride(rule: Rule): boolean {
    if (!this.#overridden.size) return false;
    // A schema that the importer made up is not in the set, but those that it holds are.
    const rules = new Set([rule]);
    for (const next of rules) {
      if (next.kind === 'override') return true;
      for (const schema of schemasOf(next)) {
        if (this.#overridden.has(schema)) return true;
        if (!this.#read.has(schema)) for (const inner of schema.rules) rules.add(inner);
      }
    }
    return false;
  }
}
