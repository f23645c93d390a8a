import * as v from 'valibot';
import { FORMAT_TEST_NAMES, type FormatName } from '../../runtime/format-names.ts';
import type { LooseNode, NodeType } from '../../types/nodes.ts';
import { builderName, kindOf } from '../../types/table.ts';
import type { StoredValue } from '../../types/values.ts';
import { type Code, call, compact } from '../layout.ts';
import { printString, printValue, type ValueScope } from '../literals.ts';

interface CheckScope extends ValueScope {
  builder(name: string, own: boolean): string;
}

/** What a row below can use. */
interface Parts {
  readonly node: LooseNode;
  /** The code of the action's `requirement`. */
  readonly bound: string;
  /** The schema in whose pipe the action stands. */
  readonly host: LooseNode;
  helper(name: string): string;
  global(name: string): string;
}

type Row = (parts: Parts) => [test: string, message: string];

const codePoints =
  (operator: string): Row =>
  ({ bound }) => [
    `(text) => [...text].length ${operator} ${bound}`,
    `Invalid length: Expected ${operator}${bound}`,
  ];

const entries =
  (operator: string): Row =>
  ({ bound, global }) => [
    `(input) => ${global('Object')}.keys(input).length ${operator} ${bound}`,
    `Invalid entries: Expected ${operator}${bound}`,
  ];

function holdsScalars({ type, item }: LooseNode): boolean {
  const scalars = ['string', 'number', 'boolean', 'picklist'];
  return type === 'array' && scalars.includes((item as LooseNode).type);
}

/** The actions that Valibot, or an older release of it, lacks and that a short test can say. */
const CHECKS: Partial<Record<NodeType, Row>> = {
  string_format({ node, host, helper }) {
    const test = helper(FORMAT_TEST_NAMES[node.format as FormatName]);
    // After a list of strings, the compiler would take the test's own type for the input.
    return [host.type === 'string' ? test : `(text) => ${test}(text)`, `Invalid ${node.format}`];
  },
  unique_items: ({ host, helper, global }) => [
    holdsScalars(host)
      ? `(items) => new ${global('Set')}(items).size === items.length`
      : `(items) => ${helper('hasUniqueItems')}(items)`,
    'Invalid items: Expected no duplicates',
  ],
  decimal_multiple_of: ({ bound, helper }) => [
    `(value) => ${helper('isDecimalMultiple')}(value, ${bound})`,
    `Invalid multiple: Expected %${bound}`,
  ],
  min_code_points: codePoints('>='),
  max_code_points: codePoints('<='),
  min_entries: entries('>='),
  max_entries: entries('<='),
};

/** Prints an action as a `v.check`, if Valibot lacks it and one line can say it. */
export function printAsCheck(
  node: LooseNode,
  host: LooseNode,
  scope: CheckScope,
): Code | undefined {
  const row = CHECKS[node.type as NodeType];
  if (!row || (!kindOf(node).own && builderName(kindOf(node), false) in v)) return undefined;
  const print = (value: unknown): Code => printValue(value as StoredValue, scope);
  const [test, message] = row({
    node,
    bound: node.requirement === undefined ? '' : compact(print(node.requirement)),
    host,
    helper: (name) => scope.builder(name, true),
    global: scope.global,
  });
  const words = node.message === undefined ? printString(message) : print(node.message);
  return call(scope.builder('check', false), test, words);
}
