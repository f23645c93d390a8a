import { listedValues } from '../../analysis/node-facts.ts';
import type { Data, DataFinder } from '../../analysis/rules/data.ts';
import { encodeValue } from '../../document/encode-value.ts';
import { decodeList } from '../../document/rules/check-rules.ts';
import { anyValue } from '../../types/fields.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { ANY, type Keys, MISSING, partialPathsOf } from '../../types/operators.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredValue } from '../../types/values.ts';
import { type Code, call, compact, SOFT_SPACE, sequence } from '../layout.ts';
import { printValue, type ValueScope } from '../literals.ts';
import { type Certain, printCondition } from './condition.ts';
import { Level, primary, within } from './source.ts';

/** What printing a rule needs from its surroundings. */
export interface RuleScope extends ValueScope {
  readonly typescript: boolean;
  builder(name: string, own: boolean): string;
}

/** A longer condition gets a line for each of its parts. */
const LONGEST_CONDITION = 76;

function certainOf(data: Data | undefined, finder: DataFinder): Certain | undefined {
  if (!data || data.unsure || data.types === ANY) return undefined;
  const [only, ...others] = data.schemas;
  const isListed = data.schemas.every((node) => kindOf(node).family === 'literal');
  return {
    types: data.types,
    values: isListed
      ? decodeList(data.schemas.flatMap((node) => listedValues(node) ?? []))
      : undefined,
    field: (key) =>
      only && !others.length && finder.entry(only, key)
        ? certainOf(finder.field(data, key), finder)
        : undefined,
  };
}

function printConstant(value: unknown, scope: ValueScope): Code {
  const encoder = { path: [], keyOf: () => undefined, notData: () => '' };
  return printValue(encodeValue(value, anyValue.accepts, encoder), scope);
}

/** Whether the types of `v.partialCheck` and `v.forward` can follow a path. They stop at an optional. */
function isFollowed(data: Data | undefined, [key, ...rest]: Keys, finder: DataFinder): boolean {
  if (key === undefined) return true;
  const isDeclared =
    typeof key === 'string' && data?.schemas.every((one) => finder.entry(one, key));
  if (!data || !isDeclared || data.unsure || data.types & MISSING) return false;
  return isFollowed(finder.field(data, key), rest, finder);
}

/** Prints a rule as the `v.forward(v.partialCheck(…))` that it behaves as. */
export function printRule(
  rule: LooseNode,
  data: Data | undefined,
  finder: DataFinder,
  scope: RuleScope,
): Code {
  const expression = decodeList(rule.expression);
  const input = certainOf(data, finder);
  const { text, lines } = printCondition(expression, input, {
    widen: (source, type) =>
      scope.typescript ? primary(`(${within(Level.unary, source)} as ${type})`) : source,
    global: scope.global,
    helper: (name) => scope.builder(name, true),
    value: (value) => compact(printConstant(value, scope)),
  });
  const isLong = text.length > LONGEST_CONDITION;
  const body = isLong ? `\n  ${(lines ?? [text]).join('\n  ')}` : SOFT_SPACE + text;
  const requirement = sequence(text.includes('input') ? '(input)' : '()', `${SOFT_SPACE}=>`, body);
  const message =
    rule.message === undefined ? [] : [printValue(rule.message as StoredValue, scope)];
  const paths = partialPathsOf(expression);
  const path = decodeList(rule.path);
  const print = (value: unknown): Code => printConstant(value, scope);

  const isTyped = [...paths, path].every((keys) => isFollowed(data, keys, finder));
  const forwardMayThrow = path.length > 0 && !!((data?.types ?? ANY) & MISSING);
  if (forwardMayThrow || (scope.typescript && !isTyped)) {
    const rest = path.length ? [message[0] ?? 'undefined', print(path)] : message;
    return call(scope.builder('checkFields', true), print(paths), requirement, ...rest);
  }
  const check = paths.length
    ? call(scope.builder('partialCheck', false), print(paths), requirement, ...message)
    : call(scope.builder('check', false), requirement, ...message);
  return path.length ? call(scope.builder('forward', false), check, print(path)) : check;
}
