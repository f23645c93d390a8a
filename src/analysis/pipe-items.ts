import { isRecord } from '../document/checker.ts';
import type { LooseNode } from '../types/nodes.ts';
import { categoryOf } from '../types/pipes.ts';
import { kindOf } from '../types/table.ts';

/** The action that a pipe item runs. `forward` only moves its issues. */
export function withoutForward<TNode extends LooseNode>(item: TNode): TNode {
  return item.type === 'forward' ? withoutForward(item.action as TNode) : item;
}

/** Whether a pipe item may change the value, and not only its TypeScript type. */
export function transformsValue(item: LooseNode): boolean {
  return categoryOf(item) === 'transformation' && !kindOf(item).typeOnly;
}

/** Whether an argument other than the message is in the dictionary. */
export function hasCallback(node: LooseNode): boolean {
  return kindOf(node).args.some(
    ([name]) => name !== 'message' && isRecord(node[name]) && node[name].tagged === 'dictionary',
  );
}
