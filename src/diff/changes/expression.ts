import { formatPath } from '../../document/errors.ts';
import { decodeList } from '../../document/rules/check-rules.ts';

const LONGEST = 200;

/** Operators that stand between their operands. */
const INFIX = /^(\W+|and|or|div|matches|includes)$/;

/** Writes a rule's stored expression as one would say it: `kind != "firm" or present(tax)`. */
export function showExpression(
  expression: unknown,
  showValue: (stored: unknown) => string,
): string {
  const show = (operand: unknown, outer?: string): string => {
    if (!Array.isArray(operand)) return showValue(operand);
    const [name, ...operands] = operand as [string, ...unknown[]];
    if (name === 'field') return formatPath(decodeList(operands));
    if (name === 'input') return name;
    const parts = operands.map((one) =>
      show(one, INFIX.test(name) || name === 'in' ? name : undefined),
    );
    if (name !== 'in' && !INFIX.test(name)) return `${name}(${parts.join(', ')})`;
    const text =
      name === 'in' ? `${parts[0]} in (${parts.slice(1).join(', ')})` : parts.join(` ${name} `);
    const isLogic = (one: unknown): boolean => one === 'and' || one === 'or';
    return !outer || (isLogic(outer) && !isLogic(name)) ? text : `(${text})`;
  };
  const text = show(expression);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
