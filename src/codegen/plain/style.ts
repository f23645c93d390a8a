import { unitsOf } from '../../analysis/recursion.ts';
import type { CheckedDocument } from '../../document/read.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';

/** Whether a document is printed in the plain style, whose helpers are all synchronous. */
export function isPlainStyle(checked: CheckedDocument): boolean {
  return checked.document.style === 'plain' && !unitsOf(checked).some((unit) => unit.async);
}

/** The items of a node's pipe that plain code runs. It has annotations only as comments. */
export function actionsIn({ pipe = [] }: LooseNode): LooseNode[] {
  return pipe.filter((item) => categoryOf(item) !== 'metadata');
}

/** The other option of an `all_of` that only serves to keep the keys of the input. */
export function keptSchema(node: LooseNode): LooseNode | undefined {
  const [first, second, third] = node.type === 'all_of' ? (node.options as LooseNode[]) : [];
  return first?.type === 'unknown' && !first.pipe && !third ? second : undefined;
}
