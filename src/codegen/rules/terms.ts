import type * as conversions from '../../runtime/conversions.ts';
import type * as operations from '../../runtime/operations.ts';
import { BIGINT, BOOLEAN } from '../../types/operators.ts';
import {
  ALWAYS,
  all,
  equalTo,
  type Facts,
  type Formula,
  NEVER,
  sourceOf,
  test,
} from './formula.ts';
import { binary, constant, invoke, Level, negated, type Source, ternary } from './source.ts';

export type HelperName = keyof typeof operations | keyof typeof conversions;

/** What printing a condition needs from its surroundings. */
export interface ConditionScope {
  /** Some code as TypeScript is to see it: with a wider type. JavaScript keeps it as it is. */
  widen(source: Source, type: string): Source;
  /** The code for a function of `src/runtime/operations.ts`. */
  helper(name: HelperName): string;
  global(name: string): string;
  /** The code for a constant: a primitive, a date or a pattern. */
  value(value: unknown): string;
}

export type Print = (facts: Facts) => Source;

/** An expression of a rule, with the ways to print it. Each way prints each operand once. */
export interface Term {
  /** Its types, but for null. Exactly one, if the operators of the language are to be used on it. */
  readonly types: number;
  /** Where it is not null. Absent if only evaluating it can tell. */
  readonly isPresent: Formula | undefined;
  /** Its value, to be used only where `isPresent` holds. */
  readonly value: Print;
  /** Its value, or else `null` or `undefined`. */
  readonly nullable: Print;
  /** Whether it is exactly `true`, or exactly `false`. */
  readonly is: (verdict: boolean) => Formula;
  /** Set for a constant. */
  readonly constant?: { readonly value: unknown; readonly asBigint?: Term | undefined };
  /** Set for a read of the input. `equals` tests for a constant, and needs no guard. */
  readonly read?: { readonly isGiven: Formula; readonly equals?: (value: unknown) => Formula };
}

/** Whether a term has just one of some types, and guards that tell whether it is null. */
export function isPlain(term: Term, types: number): boolean {
  const isOneType = !(term.types & (term.types - 1));
  return !!term.isPresent && isOneType && !!(term.types & types);
}

/** A whole number beside a bigint means the same as a bigint, which the language asks for. */
export function beside(other: Term, term: Term): Term {
  return (other.types === BIGINT && term.constant?.asBigint) || term;
}

export const NULL_TERM: Term = {
  types: 0,
  isPresent: NEVER,
  value: () => constant(null),
  nullable: () => constant(null),
  is: () => NEVER,
};

/** A term that is null unless `isPresent` holds. `holds` is a boolean one's value as a formula. */
export function guarded(types: number, isPresent: Formula, value: Print, holds?: Formula): Term {
  const nullable: Print = (facts) => {
    const { code, ifTrue } = isPresent(facts, true);
    if (typeof code === 'boolean')
      return code ? { ...value(facts), isPresent: true } : constant(null);
    return ternary(code, value(ifTrue), constant(null));
  };
  const isTrue = holds ?? test((facts, wanted) => (wanted ? value(facts) : negated(value(facts))));
  const is = (verdict: boolean): Formula =>
    types === BOOLEAN
      ? all([isPresent, equalTo(verdict, isTrue)])
      : isExactly(types, nullable, verdict);
  return { types, isPresent, value, nullable, is };
}

export function condition(isPresent: Formula, holds: Formula): Term {
  return guarded(BOOLEAN, isPresent, (facts) => sourceOf(holds(facts, true)), holds);
}

function isExactly(types: number, print: Print, verdict: boolean): Formula {
  if (!(types & BOOLEAN)) return NEVER;
  return (facts, wanted) => {
    const source = print(facts);
    if (source.text === 'null') return NEVER(facts, wanted);
    const operator = wanted ? '===' : '!==';
    return test(() => binary(source, operator, constant(verdict), Level.equality))(facts, wanted);
  };
}

/** A term whose code gives null by itself. */
export function unguarded(types: number, print: Print): Term {
  const is = (verdict: boolean): Formula => isExactly(types, print, verdict);
  return { types, isPresent: undefined, value: print, nullable: print, is };
}

/** Whether a term is not null. */
export function presenceOf({ isPresent, nullable }: Term): Formula {
  return (
    isPresent ??
    test((facts, wanted) =>
      binary(nullable(facts), wanted ? '!=' : '==', constant(null), Level.equality),
    )
  );
}

/** Where none of some plain terms is null. */
export function allPresent(terms: readonly Term[]): Formula {
  return all(terms.map((term) => term.isPresent ?? ALWAYS));
}

/** An operator of the language on plain terms. It is null if one of them is. */
export function native(
  types: number,
  operands: readonly Term[],
  print: (...values: Source[]) => Source,
): Term {
  const value: Print = (facts) => print(...operands.map((term) => term.value(facts)));
  return guarded(types, allPresent(operands), value);
}

/** A call of a helper that takes values of any type. */
export function helperCall(
  types: number,
  name: HelperName,
  args: readonly (Term | Print)[],
  scope: ConditionScope,
): Term {
  return unguarded(types, (facts) =>
    invoke(scope.helper(name), ...args.map((arg) => ('types' in arg ? arg.nullable : arg)(facts))),
  );
}
