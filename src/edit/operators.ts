import { type Constant, namesOfTypes, operators, PRESENT, UNITS } from '../types/operators.ts';
import type { OperatorName } from '../types/rule-expression.ts';

/** The types that a rule tells apart. `object` is any value that has none of the others. */
export type OperandType = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'array' | 'object';

/** One operand of an operator. */
export interface CatalogOperand {
  /**
   * An `expression` is a list or a value. The others are written out: a field's `key` or index, an
   * `integer`, a `pattern` (a regular expression), a calendar `unit`, or a time `zone`.
   */
  type: 'expression' | 'key' | 'integer' | 'pattern' | 'unit' | 'zone';
  /** The types that an expression may have. */
  accepts?: readonly OperandType[];
  /** The only strings allowed. */
  choices?: readonly string[];
  required: boolean;
  /** Any number of such operands may follow. */
  repeats: boolean;
}

/** An operator of rules, as an editor needs it. */
export interface CatalogOperator {
  name: OperatorName;
  operands: readonly CatalogOperand[];
  /** The types that its result can have, beside null. */
  gives: readonly OperandType[];
}

const named = (types: number): OperandType[] => namesOfTypes(types & PRESENT) as OperandType[];

function shapeOf(takes: number | Constant): Pick<CatalogOperand, 'type' | 'accepts' | 'choices'> {
  if (typeof takes === 'number') return { type: 'expression', accepts: named(takes) };
  return { type: takes, ...(takes === 'unit' && { choices: [...UNITS] }) };
}

export function describeOperators(): CatalogOperator[] {
  return Object.entries(operators).map(([name, { takes, last, gives = PRESENT }]) => ({
    name: name as OperatorName,
    operands: takes.map((one, index) => {
      const mark = index === takes.length - 1 && last;
      return { ...shapeOf(one), required: mark !== 'optional', repeats: mark === 'repeats' };
    }),
    gives: named(gives),
  }));
}
