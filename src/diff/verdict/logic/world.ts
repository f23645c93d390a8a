import { asDate, compareValues, negate } from '../../../runtime/operations.ts';
import { isComparison } from '../../../types/comparison-operators.ts';
import { BOOLEAN, type Keys, type Operation, operators, runOf } from '../../../types/operators.ts';
import { kindOf } from '../../../types/table.ts';
import { plainValue } from '../../pipelines.ts';
import type { Term } from '../../terms.ts';
import type { ValueSets } from '../../value-sets.ts';
import { countOf } from '../implies.ts';
import { nameOfValue, Order, type Sort, sortOf, Unknown } from './values.ts';

/** Picks one of some options, and the same again for the same question. */
export type Choose = <TOption>(question: string, options: readonly TOption[]) => TOption;

/** Gives the value at a path. */
export type Read = (path: Keys) => unknown;

/** Thrown where the choices so far contradict each other. */
export const IMPOSSIBLE: unique symbol = /* @__PURE__ */ Symbol();

const ARITHMETIC: readonly string[] = ['+', '-', '*', '/', '%', 'div'];
const ON_TEXT: readonly string[] = ['codePoints', 'bytes', 'lower', 'upper', 'trim', 'matches'];

/** A shift by less keeps a date of any calendar within what a `Date` can hold. */
const LONGEST_SHIFT = 1e5;

/** Evaluates expressions on data that is only partly known. What is open is put to `choose`. */
export class World {
  readonly #sets: ValueSets;
  readonly #choose: Choose;
  readonly #order = new Order();
  readonly #bounded = new Set<string>();
  #objects = 0;

  constructor(sets: ValueSets, choose: Choose) {
    this.#sets = sets;
    this.#choose = choose;
  }

  /** Whether a condition is true, false or unknown. */
  test(operand: unknown, read: Read): boolean | null {
    const value = this.#evaluate(operand, read);
    if (value instanceof Unknown)
      return value.sort ? null : this.#choose(`is ${value.name}`, [true, false, null]);
    return typeof value === 'boolean' ? value : null;
  }

  #evaluate(operand: unknown, read: Read): unknown {
    if (!Array.isArray(operand)) return operand;
    this.#sets.terms.spend(0.2);
    const [name, ...operands] = operand as unknown as Operation;
    const value = (at: number): unknown => this.#evaluate(operands[at], read);
    if (!operators[name].run) return read(operands as Keys);
    if (name === 'not') return negate(this.test(operands[0], read));
    if (name === 'if') return value(this.test(operands[0], read) ? 1 : 2) ?? null;
    if (name === 'and' || name === 'or')
      return this.#join(name === 'or', operands, (one) => this.test(one, read));
    const values = operands.map((_, at) => value(at));
    const [first, ...others] = values;
    if (name === 'in')
      return this.#join(true, others, (other) => this.#compare(first, '==', other));
    if (isComparison(name)) return this.#compare(first, name, others[0]);
    const { last, readsClock } = operators[name];
    // A pattern may take for ever.
    const isKnown =
      !readsClock && !values.some((one) => one instanceof Unknown || one instanceof RegExp);
    if (!isKnown && !['present', 'given', 'coalesce'].includes(name))
      return this.#apply(name, values);
    return (runOf(name) as (...all: unknown[]) => unknown)(
      ...(last === 'repeats' ? [values] : values),
    );
  }

  #join<TPart>(
    decides: boolean,
    parts: readonly TPart[],
    test: (part: TPart) => boolean | null,
  ): boolean | null {
    let result: boolean | null = !decides;
    for (const part of parts) {
      const answer = test(part);
      if (answer === decides) return decides;
      if (answer === null) result = null;
    }
    return result;
  }

  #nameOf(value: unknown): string {
    return nameOfValue(value) ?? `object ${this.#objects++}`;
  }

  /** The result of an operator whose operands are not all known. */
  #apply(operator: Operation[0], values: unknown[]): unknown {
    const name = `${operator}(${values.map((one) => this.#nameOf(one))})`;
    const [first, amount, unit] = values;
    if (operator === 'now' || operator === 'today') return new Unknown(name, 'date');
    if (ARITHMETIC.includes(operator)) {
      if (values.some((one) => one == null)) return null;
      const isSure =
        ['+', '-', '*'].includes(operator) && values.every((one) => sortOf(one) === 'number');
      return this.#choose(name, [new Unknown(name, 'number'), NaN, ...(isSure ? [] : [null])]);
    }
    if (first == null && [...ON_TEXT, 'length', 'includes', 'date', 'shift'].includes(operator))
      return null;
    if (operator === 'length' && first instanceof Unknown) {
      const length = this.#lengthOf(first, name);
      if (length) return length;
    }
    const isDated = sortOf(first) === 'text' || sortOf(first) === 'date';
    if (operator === 'date' && isDated) return this.#asDate(first);
    if (
      operator === 'shift' &&
      isDated &&
      Number.isInteger(amount) &&
      Math.abs(amount as number) < LONGEST_SHIFT
    ) {
      const from = this.#asDate(first);
      if (!(from instanceof Unknown) || !amount) return from;
      return Object.assign(new Unknown(name, 'date'), { shift: { from: from.name, amount, unit } });
    }
    if (
      ['lower', 'upper', 'trim'].includes(operator) &&
      values.length === 1 &&
      sortOf(first) === 'text'
    )
      return new Unknown(name, 'text');
    const isTest = operators[operator].gives === BOOLEAN;
    return this.#choose<unknown>(name, isTest ? [true, false, null] : [new Unknown(name), null]);
  }

  #lengthOf({ sort, schema }: Unknown, name: string): Unknown | undefined {
    const { base, checks = [] } = schema ? this.#sets.pipelines.of(schema) : {};
    if (sort !== 'text' && base?.type !== 'array') return undefined;
    const length = Object.assign(new Unknown(name, 'number'), { isWhole: true });
    if (this.#bounded.size === this.#bounded.add(name).size) return length;
    this.#order.assume(0, length, false);
    for (const [bound, measure, limit] of checks.map((check) => countOf(check) ?? [])) {
      if (measure !== 'length' || Number.isNaN(limit)) continue;
      if (bound === 'min' || bound === 'exact') this.#order.assume(limit, length, false);
      if (bound === 'max' || bound === 'exact') this.#order.assume(length, limit, false);
      if (bound === 'not' && limit === 0) this.#order.assume(0, length, true);
    }
    return length;
  }

  #asDate(value: unknown): unknown {
    if (!(value instanceof Unknown)) return asDate(value);
    const name = `date(${value.name})`;
    return value.sort === 'date'
      ? value
      : this.#choose(name, [new Unknown(name, 'date'), new Date(NaN)]);
  }

  /** Assumes the bounds that a value's schema puts on it. */
  #bound(value: unknown): void {
    if (!(value instanceof Unknown) || !value.schema) return;
    const { checks } = this.#sets.pipelines.of(value.schema);
    value.isWhole = checks.some(({ type }: Term) => type === 'integer' || type === 'safe_integer');
    if (this.#bounded.size === this.#bounded.add(value.name).size) return;
    for (const check of checks) {
      const [bound, isOpen = false] = kindOf(check).limits ?? [];
      const limit = bound && plainValue(check.requirement);
      if (!bound || sortOf(limit) !== value.sort) continue;
      if (bound !== 'max') this.#order.assume(limit, value, isOpen);
      if (bound !== 'min') this.#order.assume(value, limit, isOpen);
    }
  }

  #compare(left: unknown, operator: string, right: unknown): boolean | null {
    if (left == null || right == null) return null;
    const sorts: (Sort | undefined)[] = [sortOf(left), sortOf(right)];
    if (sorts.includes('date') && sorts.includes('text')) {
      return this.#compare(this.#asDate(left), operator, this.#asDate(right));
    }
    if (!(left instanceof Unknown || right instanceof Unknown))
      return compareValues(left, operator, right);
    const [one, other] = [this.#nameOf(left), this.#nameOf(right)];
    const isOrdered = sorts[0] !== undefined && sorts[0] === sorts[1];
    const isVague = [left, right].some((value) => value instanceof Unknown && !value.sort);
    if (!isOrdered && !isVague) return operator === '!=';
    const signs = [...(one === other ? [0] : [-1, 0, 1]), ...(isOrdered ? [] : [NaN])];
    const sign =
      one <= other
        ? this.#choose(`${one} to ${other}`, signs)
        : -this.#choose(`${other} to ${one}`, signs);
    if (isOrdered) {
      this.#bound(left);
      this.#bound(right);
      if (sign <= 0) this.#order.assume(left, right, sign < 0);
      if (sign >= 0) this.#order.assume(right, left, sign > 0);
      if (this.#sets.terms.spend(this.#order.size ** 3 / 100) && this.#order.isImpossible())
        throw IMPOSSIBLE;
    }
    return compareValues(sign, operator, 0);
  }
}
