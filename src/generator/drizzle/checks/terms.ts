import { type Expression, Read } from './expressions.ts';
import type { SqlType, Term } from './model.ts';

/** Why a CHECK cannot be translated exactly, as the end of a sentence. */
export class Untranslatable extends Error {}

export function refuse(reason: string): never {
  throw new Untranslatable(reason);
}

export const NULL: Term = { type: 'null', expression: null, isNullable: true };

export function isConstant({ expression, type }: Term): boolean {
  return type !== 'list' && !Array.isArray(expression) && !(expression instanceof Read);
}

export function constant(type: SqlType, value: unknown, rest: Partial<Term> = {}): Term {
  const label = typeof value === 'string' ? `"${value}"` : `${value}`;
  return { type, expression: value, isNullable: false, label, ...rest };
}

/** A value that is computed from others, and is null if one of them is. */
export function computed(
  type: SqlType,
  expression: Expression,
  operands: readonly Term[],
  rest: Partial<Term> = {},
): Term {
  return { type, expression, isNullable: operands.some((term) => term.isNullable), ...rest };
}

/** A count of characters, bytes or items. */
export function count(expression: Expression, of: Term, rest: Partial<Term> = {}): Term {
  const whole = { held: 'number', scale: 0, bits: 32, range: [0n, 2n ** 29n] } as const;
  return computed('integer', expression, [of], { ...whole, ...rest });
}

/** A phrase around the labels of terms, if they all have one. */
export function phrase(words: TemplateStringsArray, ...terms: Term[]): string | undefined {
  if (!terms.every(({ label }) => label)) return undefined;
  return String.raw({ raw: words }, ...terms.map(({ label }) => label));
}
