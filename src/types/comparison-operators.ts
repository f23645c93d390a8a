/** Each comparison of a rule, as it reads with its operands swapped. */
export const MIRRORED = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
} as const;

/** Each comparison, and the one that is true just where it is false. */
export const OPPOSITE = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
} as const;

export type ComparisonName = keyof typeof MIRRORED;

export function isComparison(name: string): name is ComparisonName {
  return Object.hasOwn(MIRRORED, name);
}
