import type { LooseNode } from '../types/nodes.ts';
import { isAmong } from '../types/signatures.ts';
import type { StoredObject, StoredText, StoredValue } from '../types/values.ts';
import type { NodeChecker, Target } from './check-node.ts';
import { decodeText } from './values.ts';

/**
 * Valibot parses a default like any input, so one that lacks its own key is filled in for ever.
 * This follows each default as far as it is certain to get.
 */
export function checkDefaults(checker: NodeChecker, target: Target): void {
  const isRunning = new Map<LooseNode, boolean>();

  function fill(node: LooseNode): void {
    checker.count(node, 0, 0);
    if (node.type === 'ref') fill(target(node));
    else if (checker.kindOf(node).wraps) fill(node.schema as LooseNode);
    else if (isRunning.get(node)) {
      checker.report(node, 'default', 'needs itself, so parsing would never end. Remove it.');
    } else if (checker.kindOf(node).omissible && !isRunning.has(node)) {
      isRunning.set(node, true);
      parse(node, node.default as StoredValue);
      isRunning.set(node, false);
    }
  }

  function parse(node: LooseNode, value: StoredValue): void {
    if (typeof value !== 'object' || !value) return;
    checker.count(node, 0, 0);
    const inner = node.type === 'ref' ? target(node) : (node.wrapped ?? node.schema);
    if (inner) parse(inner as LooseNode, value);
    else if (Array.isArray(value)) {
      if (node.item) for (const item of value) parse(node.item as LooseNode, item);
    } else if (node.entries && value.tagged === 'object') {
      const members = new Map(
        (value as StoredObject).entries.map((entry) => [decodeText(entry.key), entry.value]),
      );
      checker.count(node, 0, members.size);
      for (const entry of node.entries as { key: StoredText; schema: LooseNode }[]) {
        const member = members.get(decodeText(entry.key));
        if (member === undefined) fill(entry.schema);
        else parse(entry.schema, member);
      }
    }
    // A union may stop at its first option, and a variant may try none.
    const options = node.options as LooseNode[];
    if (isAmong(node, ['intersect', 'all_of', 'one_of']))
      for (const option of options) parse(option, value);
    else if (node.type === 'union' && options[0]) parse(options[0], value);
  }

  for (const node of checker.withDefaults) fill(node);
}
