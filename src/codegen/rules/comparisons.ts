import {
  BIGINT,
  BOOLEAN,
  DATE,
  NUMBER,
  NUMERIC,
  namesOfTypes,
  STRING,
} from '../../types/operators.ts';
import { ALWAYS, all, any, equalTo, type Formula, not, test } from './formula.ts';
import { array, binary, invoke, Level, member, negated, primary } from './source.ts';
import {
  allPresent,
  beside,
  type ConditionScope,
  condition,
  helperCall,
  isPlain,
  native,
  type Print,
  type Term,
} from './terms.ts';

const PRIMITIVE = STRING | NUMBER | BIGINT | BOOLEAN;

/** A plain term as a date, if it is a date or a text. */
export function asPlainDate(term: Term, scope: ConditionScope): Term | undefined {
  if (isPlain(term, DATE)) return term;
  if (!isPlain(term, STRING)) return undefined;
  return native(DATE, [term], (text) => invoke(scope.helper('parseIsoDate'), text));
}

function isSame(left: Term, right: Term, scope: ConditionScope): Formula {
  return test((facts, wanted) => {
    let [a, b] = [left.value(facts), right.value(facts)];
    if (left.types === DATE) [a, b] = [member(a, '.getTime()'), member(b, '.getTime()')];
    // TypeScript refuses to compare literal types that differ, and narrows a field to the other side.
    const isRisky = (a.isNarrow && (b.isNarrow || right.read)) || (b.isNarrow && left.read);
    const type = namesOfTypes(left.types)[0] as string;
    if (isRisky) [a, b] = a.isNarrow ? [scope.widen(a, type), b] : [a, scope.widen(b, type)];
    return binary(a, wanted ? '===' : '!==', b, Level.equality);
  });
}

function equality(left: Term, right: Term, verdict: boolean, scope: ConditionScope): Term {
  const isPresent = allPresent([left, right]);
  const [field, other] = left.read ? [left, right] : [right, left];
  const equals =
    other.constant && left.types !== DATE && field.read?.equals?.(other.constant.value);
  if (!equals) return condition(isPresent, equalTo(verdict, isSame(left, right, scope)));
  // A field that equals a constant is present.
  const is = (asked: boolean): Formula =>
    asked === verdict ? equals : all([isPresent, not(equals)]);
  return { ...condition(isPresent, equalTo(verdict, equals)), is };
}

export function comparison(operator: string, terms: readonly Term[], scope: ConditionScope): Term {
  const [one, other] = terms as [Term, Term];
  const [first, second] = [beside(other, one), beside(one, other)];
  const hasDate = first.types === DATE || second.types === DATE;
  const [left, right] = [first, second].map((term) => (hasDate ? asPlainDate(term, scope) : term));
  if (left && right && isPlain(left, PRIMITIVE | DATE) && isPlain(right, PRIMITIVE | DATE)) {
    const types = left.types | right.types;
    const isOneType = left.types === right.types;
    if (operator === '==' || operator === '!=') {
      if (isOneType) return equality(left, right, operator === '==', scope);
    } else if (isOneType ? types !== BOOLEAN : types === NUMERIC) {
      // With NaN and invalid dates, the opposite of `<` is not `>=`.
      const holds = test((facts, wanted) => {
        const code = binary(left.value(facts), operator, right.value(facts), Level.relation);
        return wanted ? code : negated(code);
      });
      return condition(allPresent([left, right]), holds);
    }
  }
  const name: Print = () => primary(scope.value(operator));
  return helperCall(BOOLEAN, 'compareValues', [first, name, second], scope);
}

export function listOf(terms: readonly Term[]): Print {
  return (facts) => array(terms.map((term) => term.nullable(facts)));
}

export function membership(terms: readonly Term[], scope: ConditionScope): Term {
  const [value, ...options] = terms as [Term, ...Term[]];
  if (options.length === 1) return comparison('==', terms, scope);
  const isListed = options.every((one) => one.constant && one.types === value.types);
  if (isListed && isPlain(value, PRIMITIVE)) {
    return native(BOOLEAN, [value], (code) => {
      const list = array(options.map((option) => option.value(new Map())));
      return member(list, `.includes(${code.text})`);
    });
  }
  return helperCall(BOOLEAN, 'equalsAny', [value, listOf(options)], scope);
}

/** `and` if `unanimous` is true, and else `or`. `called` gives its value where that may be unknown. */
export function junction(unanimous: boolean, terms: readonly Term[], called: Term): Term {
  const is = (verdict: boolean): Formula =>
    (verdict === unanimous ? all : any)(terms.map((term) => term.is(verdict)));
  const isTotal = terms.every((term) => term.isPresent === ALWAYS && term.types === BOOLEAN);
  return isTotal ? condition(ALWAYS, is(true)) : { ...called, is };
}
