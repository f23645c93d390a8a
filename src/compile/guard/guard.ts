import { isPlainKey } from '../../codegen/literals.ts';
import { isAmong } from '../../types/table.ts';
import { checkOf } from '../actions/checks.ts';
import { testsOnlyInput } from '../analysis/notices.ts';
import type { Plan } from '../analysis/plan.ts';
import {
  ARRAY,
  commonTypes,
  concernOf,
  listedValues,
  NUMBER,
  OBJECT,
  STRING,
  typesOf,
} from '../analysis/value-types.ts';
import { and, type Code, call, FALSE, js, not, or, TRUE, truthy } from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { subject as subjectOf } from '../emit/names.ts';
import { CHOICES } from './choices.ts';
import { COLLECTIONS } from './collections.ts';
import { parseInGuard } from './functions.ts';
import { isKeyRule, requiredKeys } from './key-rules.ts';
import { testKeys } from './keys.ts';
import { type GuardRule, hasType, LEAVES, TYPE_LEAVES } from './leaves.ts';
import { OBJECTS } from './objects.ts';
import { WRAPPERS } from './wrappers.ts';

/** A longer condition becomes a function, so that a schema that is used often is written once. */
const LONGEST_INLINE = 400;

const RULES: Readonly<Record<string, GuardRule>> = {
  ...LEAVES,
  ...WRAPPERS,
  ...CHOICES,
  ...COLLECTIONS,
  ...OBJECTS,
};

/** Splits a plan into the rules that must all hold for a value of some types, if it can be split. */
function conjunctsOf(plan: Plan, types: number): readonly Plan[] | undefined {
  const concern = concernOf(plan);
  if (concern && !(types & concern)) return [];
  if (plan.type === 'pipe') return testsOnlyInput(plan) ? plan.children : undefined;
  // A callback may read the configuration.
  if (plan.type === 'message' || plan.type === 'config')
    return plan.calls ? undefined : plan.children;
  if (isAmong(plan, ['all_of', 'matches', 'exact_optional', 'forward'])) return plan.children;
  return plan.type === 'if_type' && types === concern ? plan.children : undefined;
}

/** Rules for a type that a value may have share one test of it; an object's share one loop. */
function groupOf(rule: Plan, types: number): number | undefined {
  if (types === OBJECT && isKeyRule(rule)) return OBJECT;
  const concern = concernOf(rule);
  return concern === types ? undefined : concern;
}

/** All that `number` asks of a number is not to be `NaN`, which these actions refuse too. */
function isImplied(rule: Plan, next: Plan | undefined, { types }: Subject): boolean {
  if (rule.type !== 'number' || types !== NUMBER || !next) return false;
  const bounds = ['min_value', 'max_value', 'gt_value', 'lt_value'] as const;
  return isAmong(next, ['integer', 'safe_integer', 'finite', ...bounds]);
}

/** A subject that has passed some rules on keys, and so has those that they require. */
function withKeysOf(rules: readonly Plan[], subject: Subject): Subject {
  const ownKeys = [...new Set([...(subject.ownKeys ?? []), ...rules.flatMap(requiredKeys)])];
  return ownKeys.length ? { ...subject, ownKeys } : subject;
}

/** Writes conditions. Rules that call no callback are merged, so that a value is looked at once. */
export class GuardWriter {
  readonly #emit: Emitter;
  readonly #written = new Map<string, Code>();

  constructor(emit: Emitter) {
    this.#emit = emit;
  }

  all(plans: readonly Plan[], subject: Subject): Code {
    if (!plans.length) return TRUE;
    const first = plans[0] as Plan;
    if (plans.length === 1 && TYPE_LEAVES.includes(first.type))
      return hasType(subject, typesOf(first));
    const ids = plans.length === 1 ? first.id : plans.map(({ id }) => id);
    const key = `${ids} ${subject.code.text} ${subject.types} ${subject.ownKeys ? JSON.stringify(subject.ownKeys) : ''}`;
    let code = this.#written.get(key);
    if (!code) {
      code = plans.some(({ calls }) => calls)
        ? this.#inOrder(plans, subject)
        : this.#merged(plans, subject);
      if (code.text.length > LONGEST_INLINE && isPlainKey(subject.code.text)) {
        const name = this.#emit.program.declare('is', [subject.code], js`return ${code};`);
        code = call(name, subject.code);
      }
      this.#written.set(key, code);
    }
    return code;
  }

  #inOrder(plans: readonly Plan[], { code, types }: Subject): Code {
    let left = types;
    const tests = plans.map((plan) => {
      const subject = subjectOf(code, left);
      const conjuncts = plan.calls ? conjunctsOf(plan, left) : [plan];
      left &= typesOf(plan);
      return conjuncts ? this.all(conjuncts, subject) : this.#one(plan, subject);
    });
    return and(...tests);
  }

  #merged(plans: readonly Plan[], subject: Subject): Code {
    const rules = flatten(plans, subject.types);
    const types = subject.types & commonTypes(rules);
    if (!types) return FALSE;
    const narrowed = { ...subject, types };
    const isOneType = [STRING, NUMBER, ARRAY, OBJECT].includes(types);
    // A list of values needs no test of their type.
    if (isOneType && types !== subject.types && !(rules[0] && listedValues(rules[0]))) {
      return and(hasType(subject, types), this.#merged(rules, narrowed));
    }
    const tests: Code[] = [];
    // The types whose group is written.
    let done = 0;
    let known = subject;
    rules.forEach((rule, index) => {
      const type = groupOf(rule, subject.types);
      if (!type && !isImplied(rule, rules[index + 1], subject)) tests.push(this.#one(rule, known));
      if (!type || done & type) return;
      done |= type;
      const group = rules.filter((other) => groupOf(other, subject.types) === type);
      if (type !== subject.types) {
        tests.push(
          or(not(hasType(subject, type)), this.#merged(group, { ...subject, types: type })),
        );
        return;
      }
      tests.push(testKeys(group, subject, this.#emit));
      if (group.length < rules.length) known = withKeysOf(group, subject);
    });
    return and(...tests);
  }

  #one(plan: Plan, subject: Subject): Code {
    const emit = this.#emit;
    const concern = concernOf(plan);
    if (concern && concern !== subject.types) {
      return or(not(hasType(subject, concern)), this.all([plan], { ...subject, types: concern }));
    }
    const code = RULES[plan.type]?.(plan, subject, emit) ?? checkOf(plan, subject, emit)?.passes;
    if (code) return code;
    return not(truthy(js`${parseInGuard(plan, subject.code, emit)}.issues`));
  }
}

/** Each rule that some plans come down to, once, in the order in which a parse meets them. */
function flatten(plans: readonly Plan[], types: number): Plan[] {
  const seen = new Set<Plan>();
  const rules: Plan[] = [];
  const visit = (plan: Plan): void => {
    if (seen.size === seen.add(plan).size) return;
    const conjuncts = conjunctsOf(plan, types);
    if (conjuncts) conjuncts.forEach(visit);
    else rules.push(plan);
  };
  plans.forEach(visit);
  return rules;
}
