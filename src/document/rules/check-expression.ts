import { todayIn } from '../../runtime/operations.ts';
import {
  ANY,
  BOOLEAN,
  type Constant,
  DATE,
  type Keys,
  NUMERIC,
  namesOfTypes,
  OBJECT,
  type Operator,
  type Operators,
  PRESENT,
  STRING,
  typeOfValue,
  UNITS,
} from '../../types/core-operators.ts';
import type { OperatorName } from '../../types/rule-expression.ts';
import { describe } from '../errors.ts';

/** The operators that a builder of rules has. */
export interface OperatorSet {
  readonly operators: Partial<Operators>;
  /** Where to find others, as the end of a message. */
  readonly others: string;
}

/** What checking an expression needs from its surroundings. */
export interface ExpressionContext {
  /** The types at a path of the input. */
  typesAt(keys: Keys, at: readonly number[]): number;
  /** `at` is the indexes that lead to the operand at fault. */
  report(at: readonly number[], reason: string): void;
}

type ConstantTest = [what: string, test: (operand: never) => unknown];

function oneOf(names: readonly string[]): ConstantTest {
  return [`one of ${names.join(', ')}`, (name) => names.includes(name)];
}

const CONSTANTS: Record<Constant, ConstantTest> = {
  key: [
    'a key or an index',
    (key) => typeof key === 'string' || (Number.isInteger(key) && key >= 0),
  ],
  integer: ['an integer', (number) => Number.isInteger(number)],
  // These flags make a pattern remember a position.
  pattern: [
    'a RegExp without g and y',
    (one: unknown) => one instanceof RegExp && !/g|y/.test(one.flags),
  ],
  unit: /* @__PURE__ */ oneOf(UNITS),
  zone: [
    'a time zone like "Asia/Tokyo"',
    (zone) => {
      try {
        return typeof zone === 'string' && todayIn(zone);
      } catch {
        return false;
      }
    },
  ],
};

const named = (types: number): string => namesOfTypes(types & PRESENT).join(' or ');

/** The types that can be compared with some: numbers with bigints, and dates with ISO text. */
const peersOf = (types: number): number =>
  types | (types & NUMERIC && NUMERIC) | (types & (STRING | DATE) && STRING | DATE);

/** Reports what is wrong with a rule's expression. An operand is wrong only if it can never fit. */
export function checkExpression(
  expression: unknown,
  { operators, others }: OperatorSet,
  context: ExpressionContext,
): void {
  const refuse = (at: number[], reason: string): number => {
    context.report(at, reason);
    return ANY;
  };
  const check = (operand: unknown, at: number[], takes: number | Constant): number => {
    if (typeof takes === 'string') {
      const [what, test] = CONSTANTS[takes];
      return test(operand as never) ? 0 : refuse(at, `is ${describe(operand)}. Make it ${what}.`);
    }
    const isList = Array.isArray(operand);
    const types = isList ? checkOperation(operand, at) : typeOfValue(operand);
    if (!isList && (types === OBJECT || operand === undefined)) {
      return refuse(at, `is ${describe(operand)}. Make it a plain value or an expression.`);
    }
    if (types & takes || !(types & PRESENT)) return types;
    return refuse(at, `is of type ${named(types)}. Make it ${named(takes)}.`);
  };
  const checkOperation = ([name, ...operands]: unknown[], at: number[]): number => {
    if (typeof name !== 'string' || !Object.hasOwn(operators, name)) {
      const names = Object.keys(operators).join(' ');
      return refuse(
        at,
        `${describe(name)} is not an operator. Start the list with one of: ${names}${others}`,
      );
    }
    const { takes, last, gives, compares, run } = operators[name as OperatorName] as Operator;
    const least = takes.length - +(last === 'optional');
    if (operands.length < least || (operands.length > takes.length && last !== 'repeats')) {
      const count = last ? `${least} or ${last === 'repeats' ? 'more' : least + 1}` : least;
      return refuse(at, `${name} has ${operands.length} operands. Give it ${count}.`);
    }
    let [first, passedOn] = [ANY, 0];
    for (const [index, operand] of operands.entries()) {
      const wanted = takes[index] ?? (takes.at(-1) as number);
      const place = [...at, index + 1];
      if (compares && operand === null) refuse(place, 'nothing compares with null. Use present.');
      const types = check(operand, place, compares ? (wanted as number) & peersOf(first) : wanted);
      if (!run && types) return ANY;
      if (!index && types & PRESENT) first = types;
      if (wanted === ANY) passedOn |= types;
    }
    return run ? (gives ?? passedOn) : context.typesAt(operands as Keys, at);
  };
  if (Array.isArray(expression)) check(expression, [], BOOLEAN);
  else refuse([], `is ${describe(expression)}. Make it a list like ["present", ["field", "a"]].`);
}
