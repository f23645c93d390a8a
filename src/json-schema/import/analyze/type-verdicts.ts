import {
  ALL,
  ARRAY,
  FRACTION,
  INTEGER,
  OBJECT,
  STRING,
  splitTypes,
  type Types,
} from '../json-types.ts';
import type { Rule, RuleOf, Subschema } from '../rules.ts';

/** What is certain of a rule or a schema from a value's type alone. */
export interface TypeVerdicts {
  /** No value of another type passes. */
  readonly types: Types;
  /** Every value of these types passes. */
  readonly unchecked: Types;
}

type VerdictsOf = (schema: Subschema) => TypeVerdicts;

const EVERYTHING: TypeVerdicts = { types: ALL, unchecked: ALL };
const UNKNOWN: TypeVerdicts = { types: ALL, unchecked: 0 };

function only(concerned: Types): TypeVerdicts {
  return { types: ALL, unchecked: ALL & ~concerned };
}

/** No schema says "numbers but not integers", so that set is widened to all numbers. */
export function widen(types: Types): Types {
  return types & FRACTION ? types | INTEGER : types;
}

function verdictsOfChoice(
  { options, exclusive }: RuleOf<'choice'>,
  verdictsOf: VerdictsOf,
): TypeVerdicts {
  let [types, unchecked, typesTwice, uncheckedTwice] = [0, 0, 0, 0];
  for (const option of options) {
    const verdicts = verdictsOf(option);
    typesTwice |= types & verdicts.types;
    uncheckedTwice |= unchecked & verdicts.unchecked;
    types |= verdicts.types;
    unchecked |= verdicts.unchecked;
  }
  return exclusive
    ? { types: widen(types & ~uncheckedTwice), unchecked: unchecked & ~typesTwice }
    : { types, unchecked };
}

function verdictsOfCondition(
  { condition, consequent, alternative }: RuleOf<'if'>,
  verdictsOf: VerdictsOf,
): TypeVerdicts {
  const test = verdictsOf(condition);
  const yes = consequent ? verdictsOf(consequent) : EVERYTHING;
  const no = alternative ? verdictsOf(alternative) : EVERYTHING;
  return {
    types: ALL,
    unchecked:
      (yes.unchecked & no.unchecked) |
      (test.unchecked & yes.unchecked) |
      (~test.types & no.unchecked),
  };
}

export function verdictsOfRule(rule: Rule, verdictsOf: VerdictsOf): TypeVerdicts {
  switch (rule.kind) {
    case 'type':
      return { types: rule.types, unchecked: rule.types };
    case 'action':
      return only(rule.on);
    case 'format':
    case 'binary':
      return only(STRING);
    case 'items':
    case 'unevaluatedItems':
      return only(ARRAY);
    case 'contains':
      return rule.min || rule.max !== undefined ? only(ARRAY) : EVERYTHING;
    case 'include':
      return verdictsOf(rule.schema);
    case 'choice':
      return verdictsOfChoice(rule, verdictsOf);
    case 'if':
      return verdictsOfCondition(rule, verdictsOf);
    case 'not': {
      const { types, unchecked } = verdictsOf(rule.schema);
      const left = widen(ALL & ~unchecked);
      // "Not a string" reads better as it is than as a union of all other types.
      return { types: splitTypes(left).length > 1 ? ALL : left, unchecked: ALL & ~types };
    }
    case 'enum':
    case 'override':
      return UNKNOWN;
    default:
      return only(OBJECT);
  }
}
