import { entriesOf } from '../../analysis/entries.ts';
import { unitsOf } from '../../analysis/recursion.ts';
import { memoize } from '../../document/graph.ts';
import type { CheckedDocument } from '../../document/read.ts';
import { decodeText } from '../../document/values.ts';
import { mapChildren } from '../../types/children.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { kindOf } from '../../types/table.ts';
import { commentFor } from '../comments.ts';
import { withExtractedParts } from '../extraction.ts';
import { toIdentifierName } from '../identifiers.ts';
import { scalarNameOf } from './scalar-names.ts';
import { actionsIn } from './style.ts';

/** A scalar that stands this often gets a constant. */
const FEWEST_SCALAR_USES = 6;
/** So does any other part that stands this often, has this many calls, and saves this many. */
const FEWEST = { uses: 3, calls: 8, saved: 40 };
const LONGEST_NAME = 60;

/** What all the nodes that print alike have in common. A node's own comment does not count. */
interface Shape {
  readonly id: number;
  readonly node: LooseNode;
  readonly children: readonly Shape[];
  readonly calls: number;
  readonly hasLazy: boolean;
  /** How often it would be printed. */
  uses: number;
}

/** A coercion stands around the annotations of its schema, which belong to the place of its use. */
function notesOf(node: LooseNode): LooseNode[] {
  const own = node.pipe?.filter((item) => categoryOf(item) === 'metadata') ?? [];
  return kindOf(node).coerces ? [...notesOf(node.schema as LooseNode), ...own] : own;
}

function withoutNotes(node: LooseNode): LooseNode {
  const { pipe: _, ...bare } = node;
  const pipe = actionsIn(node);
  if (kindOf(node).coerces) bare.schema = withoutNotes(node.schema as LooseNode);
  return { ...bare, ...(pipe.length > 0 && { pipe }) } as LooseNode;
}

/** Makes a function that gives a node's shape, and adds each new one to `shapes` after its parts. */
function createShaper(shapes: Map<string, Shape>): (node: LooseNode) => Shape {
  const shapeOf = memoize((node: LooseNode): Shape => {
    const children: Shape[] = [];
    const outline = mapChildren(withoutNotes(node), (child) => {
      const shape = shapeOf(child);
      children.push(shape);
      return { type: `${shape.id}`, comment: commentFor(child, true) };
    });
    const text = JSON.stringify(outline);
    const listed = node.type === 'picklist' ? (node.options as unknown[]).length / 2 : 0;
    const shape = shapes.get(text) ?? {
      id: shapes.size,
      node,
      children,
      calls: children.reduce((sum, { calls }) => sum + calls, 1 + listed),
      hasLazy: node.type === 'lazy' || children.some(({ hasLazy }) => hasLazy),
      uses: 0,
    };
    shapes.set(text, shape);
    return shape;
  });
  return shapeOf;
}

/** A name that says what a scalar checks, or else the part's title or the key that first holds it. */
function nameFor(node: LooseNode, key: string): string {
  const title = notesOf(node).find(({ type }) => type === 'title')?.title;
  const words = typeof title === 'string' && title.length <= LONGEST_NAME ? title : key;
  const name = toIdentifierName(words.slice(0, LONGEST_NAME));
  return scalarNameOf(node) ?? name.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
}

function isWorthSharing({ node, uses, calls, hasLazy }: Shape): boolean {
  // An object has to see that an entry is optional, and a cycle stays within its definitions.
  if (categoryOf(node) !== 'schema' || kindOf(node).omissible || hasLazy) return false;
  if (scalarNameOf(node)) return uses >= FEWEST_SCALAR_USES;
  return uses >= FEWEST.uses && calls >= FEWEST.calls && calls * (uses - 1) >= FEWEST.saved;
}

/**
 * Gives a constant to each part that a document often repeats, as real descriptions do with
 * addresses, users and lists of countries. That also saves the compiler much work.
 */
export function shareRepeatedParts(checked: CheckedDocument): CheckedDocument {
  const shapes = new Map<string, Shape>();
  const shapeOf = createShaper(shapes);
  for (const { schema } of unitsOf(checked)) {
    for (const child of shapeOf(schema).children) child.uses++;
  }
  // The parts of a constant are printed once, so the outer shapes are decided first.
  const shared = new Set<Shape>();
  for (const shape of [...shapes.values()].reverse()) {
    if (isWorthSharing(shape)) shared.add(shape);
    for (const child of shape.children) child.uses += shared.has(shape) ? 1 : shape.uses;
  }

  const references = new Map<Shape, LooseNode>();
  return withExtractedParts(checked, (schema, owner, extract) => {
    const shareBelow = (node: LooseNode, name: string): LooseNode =>
      mapChildren(node, (child, [field, index]) => {
        if (node.type === 'lazy' || categoryOf(child) === 'metadata') return child;
        // A wrapper has to see what it wraps.
        if (kindOf(node).holds && field === 'schema') return shareBelow(child, name);
        const entry = field === 'entries' && entriesOf(node)[index as number];
        return share(child, entry ? decodeText(entry.key) : name);
      });
    const share = (node: LooseNode, name: string): LooseNode => {
      const shape = shapeOf(node);
      if (!shared.has(shape)) return shareBelow(node, name);
      const reference =
        references.get(shape) ?? extract(shareBelow(withoutNotes(node), name), nameFor(node, name));
      references.set(shape, reference);
      const notes = notesOf(node);
      return { ...reference, ...(notes.length > 0 && { pipe: notes }) };
    };
    return shareBelow(schema, `${owner}_part`);
  });
}
