import { type Condition, joined, requiredWhen } from '../../analysis/rules/required.ts';
import { encodeNumber, encodeText } from '../../document/values.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { type Keys, operationsOf, pathsOf } from '../../types/operators.ts';
import type { StoredValue } from '../../types/values.ts';
import { expressionOf } from './imported.ts';
import type { Outliner } from './outline.ts';

/** A rule that may ask for a field. Its paths start at the form's root. */
export interface ScopedRule {
  readonly expression: unknown;
  readonly paths: readonly Keys[];
  /** When the object that has the rule is checked at all. */
  readonly applies: Condition;
}

/** Copies an expression with other paths. */
export function mapPaths(operand: unknown, map: (path: Keys) => Keys): unknown {
  if (!Array.isArray(operand)) return operand;
  const [name, ...rest] = operand;
  if (name === 'field' || name === 'input') return ['field', ...map(rest)];
  return [name, ...rest.map((one) => mapPaths(one, map))];
}

/** The rules among the checks of the object at a path. */
export function rulesAt(
  checks: readonly LooseNode[],
  path: Keys,
  applies: Condition,
  outliner: Outliner,
): ScopedRule[] {
  return checks
    .map((check) => expressionOf(check, outliner))
    .filter(Boolean)
    .map((own) => {
      const expression = mapPaths(own, (keys) => [...path, ...keys]);
      return { expression, paths: pathsOf(expression), applies };
    });
}

/** When some rules fail if a field is left blank, and so has the value `blank`. */
export function askedFor(
  rules: readonly ScopedRule[],
  path: Keys,
  blank: unknown,
  outliner: Outliner,
): Condition {
  const conditions = rules.map(({ expression, applies }) => {
    outliner.spend(operationsOf(expression).flat().length / 10);
    return joined('and', [applies, requiredWhen([expression], path, blank)]);
  });
  return joined('or', conditions);
}

/** A condition as a document would hold it, so that JSON can. */
export function toStored(operand: unknown): StoredValue {
  if (Array.isArray(operand)) return operand.map(toStored);
  if (operand instanceof Date) return { tagged: 'date', value: operand.toJSON() };
  if (operand instanceof RegExp)
    return { tagged: 'regexp', source: encodeText(operand.source), flags: operand.flags };
  if (typeof operand === 'bigint') return { tagged: 'bigint', value: `${operand}` };
  return typeof operand === 'number' ? encodeNumber(operand) : (operand as StoredValue);
}
