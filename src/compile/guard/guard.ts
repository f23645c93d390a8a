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
import { and, type Code, call, FALSE, js, not, or, truthy } from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { subject as subjectOf } from '../emit/names.ts';
import { CHOICES } from './choices.ts';
import { COLLECTIONS } from './collections.ts';
import { isKeyRule } from './key-rules.ts';
import { testKeys } from './keys.ts';
import { type GuardRule, hasType, LEAVES } from './leaves.ts';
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

/** Writes conditions. Rules that call no callback are merged, so that a value is looked at once. */
export class GuardWriter {
  readonly #emit: Emitter;
  readonly #written = new Map<string, Code>();

  constructor(emit: Emitter) {
    this.#emit = emit;
  }

  all(plans: readonly Plan[], subject: Subject): Code {
    const key = `${plans.map(({ id }) => id)} ${subject.code.text} ${subject.types}`;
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
    const narrowed = subjectOf(subject.code, types);
    const isOneType = [STRING, NUMBER, ARRAY, OBJECT].includes(types);
    // A list of values needs no test of their type.
    if (isOneType && types !== subject.types && !(rules[0] && listedValues(rules[0]))) {
      return and(hasType(subject, types), this.#merged(rules, narrowed));
    }
    const done = new Set<number>();
    const tests = rules.flatMap((rule) => {
      const type = groupOf(rule, subject.types);
      if (!type) return this.#one(rule, subject);
      if (done.size === done.add(type).size) return [];
      const group = rules.filter((other) => groupOf(other, subject.types) === type);
      if (type === subject.types) return testKeys(group, subject, this.#emit);
      return or(not(hasType(subject, type)), this.#merged(group, subjectOf(subject.code, type)));
    });
    return and(...tests);
  }

  #one(plan: Plan, subject: Subject): Code {
    const emit = this.#emit;
    const concern = concernOf(plan);
    if (concern && concern !== subject.types) {
      return or(not(hasType(subject, concern)), this.all([plan], subjectOf(subject.code, concern)));
    }
    const code = RULES[plan.type]?.(plan, subject, emit) ?? checkOf(plan, subject, emit)?.passes;
    if (code) return code;
    const config = emit.target.lean ? undefined : emit.program.constant(js`{ abortEarly: true }`);
    return not(truthy(js`${emit.parse(plan, subject.code, config)}.issues`));
  }
}

/** Each rule that some plans come down to, once, in the order in which a parse meets them. */
function flatten(plans: readonly Plan[], types: number): Plan[] {
  const seen = new Set<Plan>();
  const visit = (plan: Plan): Plan[] =>
    seen.size === seen.add(plan).size ? [] : (conjunctsOf(plan, types)?.flatMap(visit) ?? [plan]);
  return plans.flatMap(visit);
}
