import {
  BOOLEAN,
  type Keys,
  MISSING,
  NULL,
  type Operation,
  operationsOf,
  operators,
  PRESENT,
  typeOfValue,
  UNDEFINED,
} from '../../types/operators.ts';
import { isPlainKey } from '../literals.ts';
import {
  ALWAYS,
  type Facts,
  type Formula,
  isValue,
  NEVER,
  not,
  sourceOf,
  test,
} from './formula.ts';
import { printers } from './operators.ts';
import { array, binary, invoke, Level, negated, primary, type Source } from './source.ts';
import { type ConditionScope, guarded, NULL_TERM, type Term, unguarded } from './terms.ts';

/** What is certain of a value whenever a rule that reads it runs. */
export interface Certain {
  /** A set of the types of `src/types/operators.ts`. */
  readonly types: number;
  /** The only values that it can have beside `null` and `undefined`, if they are listed. */
  readonly values?: readonly unknown[] | undefined;
  /** The same for a declared entry, if this is the output of one object schema. */
  field(key: string): Certain | undefined;
}

/** The input and each field along a path, if all are certain. Such a path is read as it is written. */
export function certainSteps(input: Certain | undefined, path: Keys): Certain[] | undefined {
  const steps = [input];
  for (const key of path) {
    const isOrdinary = typeof key === 'string' && !(key in Object.prototype);
    steps.push(isOrdinary ? steps.at(-1)?.field(key) : undefined);
  }
  return steps.at(-1) && (steps as Certain[]);
}

/** Facts cost more than linear time, so a larger expression is printed without regard to types. */
export const MOST_TYPED_OPERATIONS = 500;

/** Stands for the values of a field that the rule does not name. */
const OTHER = Symbol();

function constantTerm(value: unknown, scope: ConditionScope): Term {
  if (value === null) return NULL_TERM;
  const print = (): Source => {
    const text = scope.value(value);
    const level = text.startsWith('-') ? Level.unary : Level.primary;
    return { text, level, isNarrow: typeof value !== 'object' };
  };
  const types = typeOfValue(value);
  // NaN equals nothing, though a list includes it.
  if (Number.isNaN(value)) return unguarded(types, print);
  const is = (verdict: boolean): Formula => (value === verdict ? ALWAYS : NEVER);
  const asBigint = Number.isInteger(value)
    ? constantTerm(BigInt(value as number), scope)
    : undefined;
  return { ...guarded(types, ALWAYS, print), is, constant: { value, asBigint } };
}

function isDefined(print: () => Source): Formula {
  return test((_, wanted) =>
    binary(print(), wanted ? '!==' : '===', primary('undefined'), Level.equality),
  );
}

function uncertainRead(path: Keys, scope: ConditionScope): Term {
  const print = (): Source => {
    const keys = array(path.map((key) => primary(scope.value(key))));
    if (path.length) return invoke(scope.helper('fieldAt'), primary('input'), keys);
    return scope.widen(primary('input'), 'unknown');
  };
  return { ...unguarded(PRESENT, print), read: { isGiven: isDefined(print) } };
}

function certainRead(
  path: Keys,
  steps: readonly Certain[],
  named: readonly unknown[],
  scope: ConditionScope,
): Term {
  const own = steps.at(-1) as Certain;
  const isChained = steps.slice(0, -1).some((step) => step.types & MISSING);
  const missing = (own.types & MISSING) | (isChained ? UNDEFINED : 0);
  const types = own.types & PRESENT;
  const access = (safely: boolean): Source =>
    primary(
      path.reduce((code: string, key, index) => {
        const dot = safely && (steps[index] as Certain).types & MISSING ? '?.' : '';
        return isPlainKey(`${key}`)
          ? `${code}${dot || '.'}${key}`
          : `${code}${dot}[${scope.value(key)}]`;
      }, 'input'),
    );
  const listed = own.values ?? (types === BOOLEAN ? [true, false] : [OTHER, 0, 0n, ...named]);
  const subject = {
    key: JSON.stringify(path),
    values: new Set(missing ? [null, ...listed] : listed),
  };
  const isNarrow = (facts: Facts): boolean => {
    const possible = facts.get(subject.key) ?? subject.values;
    if (types === BOOLEAN) return !possible.has(true) || !possible.has(false);
    return !possible.has(OTHER);
  };
  const empty = missing === UNDEFINED ? 'undefined' : 'null';
  const isPresent = missing
    ? not(
        isValue(subject, null, (wanted) => {
          const operator = (wanted ? '=' : '!') + (missing === MISSING ? '=' : '==');
          return binary(access(true), operator, primary(empty), Level.equality);
        }),
      )
    : ALWAYS;
  const equals = (value: unknown): Formula =>
    isValue(subject, value, (wanted, facts) => {
      const isKnown = !(facts.get(subject.key) ?? subject.values).has(null);
      const read = access(!isKnown);
      if (isKnown && types === BOOLEAN) return wanted === value ? read : negated(read);
      return binary(read, wanted ? '===' : '!==', primary(scope.value(value)), Level.equality);
    });
  const isGiven = missing === MISSING ? isDefined(() => access(true)) : isPresent;
  const read = { isGiven: missing === NULL ? ALWAYS : isGiven, equals };
  const term = guarded(types, isPresent, (facts) => ({
    ...access(false),
    isNarrow: isNarrow(facts),
  }));
  const is = (verdict: boolean): Formula => (types & BOOLEAN ? equals(verdict) : NEVER);
  return { ...term, nullable: () => ({ ...access(true), isNarrow: true }), is, read };
}

/** The code that tells whether a rule holds for a variable named `input`. */
export function printCondition(
  expression: unknown,
  input: Certain | undefined,
  scope: ConditionScope,
): Source {
  const operations = operationsOf(expression);
  const known = operations.length <= MOST_TYPED_OPERATIONS ? input : undefined;
  const compared = operations.flatMap((operation) =>
    operators[operation[0]].compares ? operation.slice(1, 3) : [],
  );
  const bigints = (compared.filter(Number.isInteger) as number[]).map(BigInt);
  const named = [true, false, ...bigints, ...compared.filter((one) => typeof one !== 'object')];
  const termOf = (operand: unknown): Term => {
    if (!Array.isArray(operand)) return constantTerm(operand, scope);
    const [name, ...operands] = operand as unknown as Operation;
    if (name !== 'field' && name !== 'input') {
      return printers[name](operands.map(termOf) as never, scope);
    }
    const steps = certainSteps(known, operands as Keys);
    return steps
      ? certainRead(operands as Keys, steps, named, scope)
      : uncertainRead(operands as Keys, scope);
  };
  return sourceOf(termOf(expression).is(false)(new Map(), false));
}
