import { isAmong, traitsOf } from '../../types/table.ts';
import { testKeyPattern } from '../actions/patterns.ts';
import { KEY_RULES, OBJECT_TYPES, type Plan, restOf } from '../analysis/plan.ts';
import { OBJECT, STRING, typesOf, UNDEFINED } from '../analysis/value-types.ts';
import { verdictOn } from '../analysis/verdict.ts';
import { and, type Code, FALSE, identifier, js, not, or, TRUE, truth } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { ITEM, KEY, subject as subjectOf, VALUE } from '../emit/names.ts';

/** What one rule says about keys. Its conditions are on `key`, `item` and `value`. */
export interface KeyRule {
  readonly declared: readonly string[];
  /** Statements that come before the loop. */
  readonly setup?: readonly Code[];
  /** The condition for a key that some rule declares, or without one, for all other keys. */
  test(key?: string): Code;
}

const HAS_VALUE = /* @__PURE__ */ js`item !== undefined`;

function mayLack(entry: Plan): boolean | undefined {
  const { type, default: value, fallback } = entry.item;
  if (!traitsOf({ type }).omissible) return fallback !== undefined;
  return value === undefined || verdictOn(entry, value);
}

/** The keys that a rule on keys asks an object to have. */
export function requiredKeys({ parts }: Plan): string[] {
  return (parts.entries ?? []).filter(([, entry]) => !mayLack(entry)).map(([key]) => key);
}

function matches(pattern: unknown, key: string | undefined, emit: Emitter): Code {
  return key === undefined
    ? testKeyPattern(pattern, subjectOf(KEY, STRING), emit)
    : truth((pattern as RegExp).test(key));
}

function isName(schema: Plan, key: string | undefined, emit: Emitter): Code {
  const verdict = key === undefined ? undefined : verdictOn(schema, key);
  return verdict === undefined ? emit.test(schema, subjectOf(KEY, STRING)) : truth(verdict);
}

function objectRule(object: Plan, emit: Emitter): KeyRule {
  const entries = new Map(object.parts.entries);
  return {
    declared: [...entries.keys()],
    test(key) {
      const entry = key === undefined ? undefined : entries.get(key);
      if (!entry && object.type === 'strict_object') return FALSE;
      return and(
        object.type === 'record' ? isName(object.parts.key, key, emit) : TRUE,
        entry && mayLack(entry) === false && typesOf(entry) & UNDEFINED ? HAS_VALUE : TRUE,
        emit.test(entry ?? restOf(object) ?? [], subjectOf(ITEM)),
      );
    },
  };
}

function unevaluatedRule({ parts }: Plan, emit: Emitter, index: number): KeyRule {
  const setup: Code[] = [];
  const groups = parts.evaluated.map(({ keys, patterns = [], when = [] }) => {
    let active = emit.test(when, subjectOf(VALUE, OBJECT));
    if (active !== TRUE && active !== FALSE) {
      const name = identifier(`active${index}_${setup.length}`);
      setup.push(js`let ${name}: any;`);
      active = js`(${name} ??= ${active})`;
    }
    return { keys: new Set(keys), patterns, active };
  });
  return {
    declared: groups.flatMap(({ keys }) => [...keys]),
    setup,
    test(key) {
      const covers = groups.map(({ keys, patterns, active }) =>
        and(
          key !== undefined && keys.has(key)
            ? TRUE
            : or(...patterns.map((one) => matches(one, key, emit))),
          active,
        ),
      );
      return covers.includes(TRUE) ? TRUE : or(...covers, emit.test(parts.schema, subjectOf(ITEM)));
    },
  };
}

export function ruleOf(plan: Plan, emit: Emitter, index: number): KeyRule {
  const { type, args, parts } = plan;
  if (type === 'unevaluated_properties') return unevaluatedRule(plan, emit, index);
  if (type === 'pattern_properties') {
    const passes = emit.test(parts.schema, subjectOf(ITEM));
    return {
      declared: [],
      test: (key) => (passes === TRUE ? TRUE : or(not(matches(args.pattern, key, emit)), passes)),
    };
  }
  if (type !== 'if_key') return objectRule(plan, emit);
  return {
    declared: [args.key as string],
    test: (key) => (key === args.key ? emit.test(parts.schema, subjectOf(VALUE, OBJECT)) : TRUE),
  };
}

/** Whether a plan can join the loop over the keys of a JSON object. */
export function isKeyRule({ type, json, parts }: Plan): boolean {
  if (!json) return isAmong({ type }, KEY_RULES);
  return (
    OBJECT_TYPES.includes(type) && !parts.entries?.some(([, entry]) => mayLack(entry) === undefined)
  );
}
