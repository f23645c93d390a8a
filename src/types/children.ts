import type { Field } from './fields.ts';
import type { AstNode, LooseNode } from './nodes.ts';
import { kindOf } from './table.ts';

/** The keys that lead from a node to one of its children. */
export type Steps = (string | number)[];

type Visit = (child: AstNode, steps: Steps, field: Field | undefined) => void;

type Members = Record<string, unknown>;

function itemsOf(list: unknown): Iterable<[number, unknown]> {
  return Array.isArray(list) ? list.entries() : [];
}

function visitField(field: Field, stored: unknown, steps: Steps, visit: Visit): void {
  if (typeof stored !== 'object' || !stored || field.type === 'value') return;
  if (field.type === 'list') {
    for (const [index, item] of itemsOf(stored)) {
      visitField(field.item, item, [...steps, index], visit);
    }
  } else if (field.type === 'keyed') {
    for (const [index, entry] of itemsOf(stored)) {
      visitField(
        field.item,
        (entry as Members | null)?.[field.name],
        [...steps, index, field.name],
        visit,
      );
    }
  } else if (field.type === 'record') {
    for (const [name, member] of Object.entries(field.fields)) {
      visitField(member, (stored as Members)[name], [...steps, name], visit);
    }
  } else {
    visit(stored as AstNode, steps, field);
  }
}

/**
 * Visits the nodes directly below a node of a known type: its arguments, then its pipe items
 * (with no field). What is malformed is passed over, as editors also walk unfinished documents.
 */
export function forEachChild(node: AstNode, visit: Visit): void {
  const loose = node as LooseNode;
  for (const [name, field] of kindOf(node).args) visitField(field, loose[name], [name], visit);
  for (const [index, item] of itemsOf(loose.pipe)) {
    if (typeof item === 'object' && item) visit(item as AstNode, ['pipe', index], undefined);
  }
}

/** Copies a checked node, with each node directly below it replaced. */
export function mapChildren(
  node: LooseNode,
  map: (child: LooseNode, steps: Steps) => LooseNode,
): LooseNode {
  const copy = { ...node };
  forEachChild(node as AstNode, (child, steps) => {
    let [from, to]: [Members, Members] = [node, copy];
    for (const step of steps.slice(0, -1)) {
      from = from[step] as Members;
      if (to[step] === from) to[step] = Array.isArray(from) ? [...from] : { ...from };
      to = to[step] as Members;
    }
    to[steps.at(-1) as string] = map(child as LooseNode, steps);
  });
  return copy;
}
