import { conversionOperators } from './conversion-operators.ts';
import { coreOperators, type Operation, type Operators } from './core-operators.ts';
import type { OperatorName } from './rule-expression.ts';

export * from './core-operators.ts';

const gatherOperators = (): Operators => ({ ...coreOperators(), ...conversionOperators() });

/** Printing and JSON Schema have a table each, so that an app that only loads rules has neither. */
export const operators: Operators = /* @__PURE__ */ gatherOperators();

/** The function of any operator but `field` and `input`. */
export function runOf(name: OperatorName): (...operands: unknown[]) => unknown {
  return operators[name].run as never;
}

/** Each operation of a checked expression, outermost first. */
export function operationsOf(expression: unknown): Operation[] {
  const found = [expression as Operation];
  for (const operation of found) {
    for (const operand of operation) if (Array.isArray(operand)) found.push(operand as never);
  }
  return found;
}

export function readsClock(expression: unknown): boolean {
  return operationsOf(expression).some(([name]) => operators[name].readsClock);
}
