import type { CheckedDocument } from '../../document/read.ts';
import { forEachChild, mapChildren } from '../../types/children.ts';
import type { AstNode, LooseNode, NodeType } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { withExtractedParts } from '../extraction.ts';
import { toIdentifierName } from '../identifiers.ts';
import { actionsIn } from './style.ts';

/** A pipe that stands this often gets a constant, which also saves the compiler much work. */
const FEWEST_USES = 6;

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

/** A name that says all that a string or a number schema checks, such as `integerMin0`. */
function nameOf(node: LooseNode): string | undefined {
  if (node.type !== 'string' && node.type !== 'number') return undefined;
  const actions = actionsIn(node);
  const words = actions.map(wordsOf);
  if (!words.length || words.includes(undefined) || node.message !== undefined) return undefined;
  const name = [...(actions[0]?.requirement === undefined ? [] : [node.type]), ...words].join(' ');
  return COMMON_NAMES[name] ?? toIdentifierName(name);
}

function textOf(node: LooseNode): string {
  return JSON.stringify([node.type, actionsIn(node)]);
}

/** Gives a constant to each pipe of a string or a number that a document often repeats. */
export function shareScalars(checked: CheckedDocument): CheckedDocument {
  const counts = new Map<string, number>();
  const count = (node: AstNode): void => {
    const text = nameOf(node as LooseNode) && textOf(node as LooseNode);
    if (text) counts.set(text, (counts.get(text) ?? 0) + 1);
    else forEachChild(node, count);
  };
  for (const unit of [checked.root, ...checked.definitions.values()]) {
    if (unit) forEachChild(unit.schema as AstNode, count);
  }

  const references = new Map<string, LooseNode>();
  return withExtractedParts(checked, (schema, _, extract) => {
    const share = (node: LooseNode): LooseNode => {
      const name = nameOf(node);
      const text = name ? textOf(node) : '';
      if (!name || (counts.get(text) ?? 0) < FEWEST_USES) return mapChildren(node, share);
      const reference = references.get(text) ?? extract({ ...node, pipe: actionsIn(node) }, name);
      references.set(text, reference);
      const notes = node.pipe?.filter((item) => categoryOf(item) === 'metadata');
      return { ...reference, ...(!!notes?.length && { pipe: notes }) };
    };
    return mapChildren(schema, share);
  });
}
