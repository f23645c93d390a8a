import type { LooseNode, NodeType } from '../../types/nodes.ts';
import { toIdentifierName } from '../identifiers.ts';
import { readersOf } from './readers.ts';
import { actionsIn } from './style.ts';

/** What each action adds to the name of a constant. */
const WORDS: Partial<Record<NodeType, string>> = {
  integer: 'integer',
  rfc_email: 'email',
  ipv4: 'ipv4',
  min_value: 'min',
  max_value: 'max',
  gt_value: 'above',
  lt_value: 'below',
  min_length: 'min',
  max_length: 'max',
  min_code_points: 'min',
  max_code_points: 'max',
};

/** The names that people know some pipes by. */
const COMMON_NAMES: Readonly<Record<string, string | undefined>> = {
  'integer min minus 2147483648 max 2147483647': 'int32',
  'string min 1': 'nonEmptyString',
};

function wordsOf({ type, format, requirement, message }: LooseNode): string | undefined {
  const word = type === 'string_format' ? `${format}` : WORDS[type as NodeType];
  if (!word || message !== undefined) return undefined;
  if (requirement === undefined) return word;
  const isWhole = Number.isSafeInteger(requirement);
  return isWhole ? `${word} ${`${requirement}`.replace('-', 'minus ')}` : undefined;
}

/** A name that says all that a scalar schema checks, such as `integerMin0`. */
export function scalarNameOf(node: LooseNode): string | undefined {
  if (readersOf(node) && !actionsIn(node).length) {
    const inner = node.schema as LooseNode;
    const isBare = ['number', 'boolean'].includes(inner.type) && !actionsIn(inner).length;
    const name = isBare ? inner.type : scalarNameOf(inner);
    return name && `${name}FromText`;
  }
  if (node.type !== 'string' && node.type !== 'number') return undefined;
  const actions = actionsIn(node);
  const words = actions.map(wordsOf);
  if (!words.length || words.includes(undefined) || node.message !== undefined) return undefined;
  const name = [...(actions[0]?.requirement === undefined ? [] : [node.type]), ...words].join(' ');
  return COMMON_NAMES[name] ?? toIdentifierName(name);
}
