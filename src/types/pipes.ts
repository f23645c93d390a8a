import type { Category } from './kind.ts';
import type { LooseNode } from './nodes.ts';
import { kindOf } from './table.ts';

/** A node's category. An action from the dictionary states its own. */
export function categoryOf(node: LooseNode): Category {
  return (node.kind as Category | undefined) ?? kindOf(node).category;
}

/**
 * Whether a pipe item may run on data that has already failed. Only such an item can tell
 * `pipe(pipe(a, b), c)` from `pipe(a, b, c)`, as it runs after the inner pipe has stopped.
 */
export function seesUntypedData(item: LooseNode): boolean {
  if (item.type === 'forward') return seesUntypedData(item.action as LooseNode);
  return item.type === 'dictionary' || !!kindOf(item).seesUntyped;
}
