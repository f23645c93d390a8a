import { ARRAY, BIGINT, BOOLEAN, DATE, NUMBER, NUMERIC, STRING } from '../../types/operators.ts';
import type { OperatorName } from '../../types/rule-expression.ts';
import { asPlainDate, comparison, junction, listOf, membership } from './comparisons.ts';
import { conversionPrinters } from './conversions.ts';
import { ALWAYS, all, branch, type Formula, NEVER, not } from './formula.ts';
import {
  binary,
  constant,
  invoke,
  Level,
  member,
  primary,
  type Source,
  ternary,
  within,
} from './source.ts';
import {
  allPresent,
  beside,
  type ConditionScope,
  condition,
  guarded,
  helperCall,
  isPlain,
  NULL_TERM,
  native,
  type Print,
  presenceOf,
  type Term,
  unguarded,
} from './terms.ts';

/** The checker has seen to the number of operands. */
type Operands = readonly [Term, Term, Term, ...Term[]];
type Printer = (operands: Operands, scope: ConditionScope) => Term;

const compares =
  (operator: string): Printer =>
  (operands, scope) =>
    comparison(operator, operands, scope);

/** Where a divisor is not zero, if that can be asked without computing it twice. */
function isNonZero(divisor: Term): Formula | undefined {
  if (divisor.constant) return divisor.constant.value ? ALWAYS : undefined;
  const isZero = divisor.read?.equals?.(divisor.types === BIGINT ? 0n : 0);
  return isZero && not(isZero);
}

function calculation(operator: string, left: Term, right: Term, scope: ConditionScope): Term {
  const { types } = left;
  const isSum = operator === '+' || operator === '-';
  const isSafe = isSum || operator === '*' ? ALWAYS : isNonZero(right);
  const isNative = isPlain(left, operator === '/' ? NUMBER : NUMERIC) && isPlain(right, types);
  if (!isNative || !isSafe) {
    const name: Print = () => primary(scope.value(operator));
    return helperCall(NUMERIC, 'calculate', [left, name, right], scope);
  }
  return guarded(types, all([allPresent([left, right]), isSafe]), (facts) => {
    const sign = operator === 'div' ? '/' : operator;
    const level = isSum ? Level.sum : Level.product;
    const code = binary(left.value(facts), sign, right.value(facts), level);
    const truncates = operator === 'div' && types === NUMBER;
    return truncates ? invoke(`${scope.global('Math')}.trunc`, code) : code;
  });
}

const calculates =
  (operator: string): Printer =>
  (operands, scope) =>
    operands.reduce((left, right) =>
      calculation(operator, beside(right, left), beside(left, right), scope),
    );

/** An operator on a text, and perhaps constants. */
const onText =
  (
    types: number,
    print: (text: Source, scope: ConditionScope, ...rest: Source[]) => Source,
  ): Printer =>
  ([text, ...constants], scope) => {
    const use = (code: Source): Source =>
      print(code, scope, ...constants.map((one) => one.value(new Map())));
    if (isPlain(text, STRING)) return native(types, [text], use);
    const callback: Print = () => primary(`(text) => ${use(primary('text')).text}`);
    return helperCall(types, 'withText', [text, callback], scope);
  };

function choose([asked, yes, no = NULL_TERM]: Operands): Term {
  const holds = asked.is(true);
  const print: Print = (facts) => {
    const { code, ifTrue, ifFalse } = holds(facts, true);
    if (typeof code === 'boolean') return (code ? yes : no).nullable(facts);
    return ternary(code, yes.nullable(ifTrue), no.nullable(ifFalse));
  };
  const types = yes.types | no.types;
  const isTotal = yes.isPresent === ALWAYS && no.isPresent === ALWAYS;
  return {
    ...(isTotal ? guarded(types, ALWAYS, print) : unguarded(types, print)),
    is: (verdict) => branch(holds, yes.is(verdict), no.is(verdict)),
  };
}

function coalesce(operands: Operands): Term {
  const end = operands.findIndex((term) => term.isPresent === ALWAYS);
  const terms = (end < 0 ? operands : operands.slice(0, end + 1)).filter((term) => term.types);
  const print: Print = (facts) => {
    const sources: Source[] = [];
    for (const term of terms) {
      // TypeScript refuses `??` after what is always null, or never.
      const known = term.isPresent?.(facts, true).code;
      const source = known === false ? constant(null) : term.nullable(facts);
      if (source.text !== 'null') sources.push(source);
      if (known === true || source.isPresent) break;
    }
    if (sources.length < 2) return sources[0] ?? constant(null);
    const text = sources.map((source) => within(Level.sum, source)).join(' ?? ');
    return { text, level: Level.choice, isNarrow: true, isPresent: sources.at(-1)?.isPresent };
  };
  const types = terms.reduce((sum, term) => sum | term.types, 0);
  const term = end < 0 ? unguarded(types, print) : guarded(types, ALWAYS, print);
  if (!terms.every(({ isPresent }) => isPresent)) return term;
  // As a condition it is a chain of guards, so that what they show of each field is kept track of.
  const is = (verdict: boolean): Formula =>
    terms.reduceRight((rest, one) => branch(presenceOf(one), one.is(verdict), rest), NEVER);
  return { ...term, is };
}

function shift(operands: Operands, scope: ConditionScope): Term {
  const [value, amount, unit] = operands;
  const date = asPlainDate(value, scope);
  if (!date || !isPlain(amount, NUMBER)) return helperCall(DATE, 'shiftValue', operands, scope);
  return native(DATE, [date, amount, unit], (...args) =>
    invoke(scope.helper('shiftDate'), ...args),
  );
}

/** How each operator is printed: with the language's own operators if the types allow it. */
export const printers: Readonly<Record<Exclude<OperatorName, 'field' | 'input'>, Printer>> = {
  '==': compares('=='),
  '!=': compares('!='),
  '<': compares('<'),
  '<=': compares('<='),
  '>': compares('>'),
  '>=': compares('>='),
  in: membership,
  and: (terms, scope) =>
    junction(true, terms, helperCall(BOOLEAN, 'allTrue', [listOf(terms)], scope)),
  or: (terms, scope) =>
    junction(false, terms, helperCall(BOOLEAN, 'anyTrue', [listOf(terms)], scope)),
  not: ([term], scope) => ({
    ...(term.isPresent === ALWAYS && term.types === BOOLEAN
      ? condition(ALWAYS, term.is(false))
      : helperCall(BOOLEAN, 'negate', [term], scope)),
    is: (verdict) => term.is(!verdict),
  }),
  present: ([term]) => condition(ALWAYS, presenceOf(term)),
  // Only a read of the input can be `undefined`.
  given: ([term]) => condition(ALWAYS, term.read?.isGiven ?? ALWAYS),
  if: choose,
  coalesce,
  '+': calculates('+'),
  '-': calculates('-'),
  '*': calculates('*'),
  '/': calculates('/'),
  '%': calculates('%'),
  div: calculates('div'),
  length: ([term], scope) =>
    isPlain(term, STRING | ARRAY)
      ? native(NUMBER, [term], (code) => member(code, '.length'))
      : helperCall(NUMBER, 'lengthOf', [term], scope),
  codePoints: onText(NUMBER, (text) => primary(`[...${within(Level.unary, text)}].length`)),
  lower: onText(STRING, (text) => member(text, '.toLowerCase()')),
  upper: onText(STRING, (text) => member(text, '.toUpperCase()')),
  trim: onText(STRING, (text) => member(text, '.trim()')),
  matches: onText(BOOLEAN, (text, _, pattern) => member(pattern, `.test(${text.text})`)),
  includes: (operands, scope) =>
    operands.every((term) => isPlain(term, STRING))
      ? native(BOOLEAN, operands, (text, part) => member(text, `.includes(${part.text})`))
      : helperCall(BOOLEAN, 'includesValue', operands, scope),
  typeOf: ([term], scope) =>
    term.isPresent
      ? native(STRING, [term], (value) => invoke(scope.helper('nameOfType'), value))
      : helperCall(STRING, 'typeNameOf', [term], scope),
  now: (_, scope) => native(DATE, [], () => invoke(`new ${scope.global('Date')}`)),
  today: (zone, scope) => native(DATE, zone, (...args) => invoke(scope.helper('todayIn'), ...args)),
  date([term], scope) {
    // The date of a missing field is null, which counts as given.
    const { read: _, ...date } =
      asPlainDate(term, scope) ?? helperCall(DATE, 'asDate', [term], scope);
    return date;
  },
  shift,
  slice: onText(STRING, (text, scope, ...ends) => invoke(scope.helper('sliceText'), text, ...ends)),
  remove: onText(STRING, (text, scope, pattern) =>
    invoke(scope.helper('removeMatches'), text, pattern),
  ),
  ...conversionPrinters,
};
