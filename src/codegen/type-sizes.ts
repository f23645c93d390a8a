import { entriesOf, type Resolve, resolverOf } from '../analysis/entries.ts';
import { keepsType } from '../analysis/node-facts.ts';
import type { Unit } from '../document/check-references.ts';
import type { CheckedDocument } from '../document/read.ts';
import { forEachChild, mapChildren } from '../types/children.ts';
import type { AstNode, LooseNode } from '../types/nodes.ts';
import { kindOf } from '../types/table.ts';
import { type Extract, withExtractedParts } from './extraction.ts';
import { actionsIn, isPlainStyle } from './plain/style.ts';

// With `declaration: true`, the compiler writes out the type of each constant, and in it the types
// of all the constants that it uses. It gives up at a million characters (TS7056).

/** About how many characters the types of a schema and of its data take, written out. */
interface Size {
  schema: number;
  data: number;
}

const LARGEST = 250_000;
/** Plain code keeps its declaration file small too, which makes the compiler faster. */
const LARGEST_IN_PLAIN = 30_000;
/** A smaller type is not worth a name. */
const SMALL = 1000;
const NAME = 30;

type DataSort = 'object' | 'union';

/** What gets a name: the type of a schema alone, or also its input and output, of the sort given. */
export type NamedTypes = 'schema' | DataSort;

type Measure = (node: LooseNode) => Size;

/** The length of a node's own texts and values. */
function textLength(node: LooseNode): number {
  const values = [node.description, node.title, node.metadata, node.examples, node.default];
  if (kindOf(node).family === 'literal') values.push(node);
  return [...values, ...entriesOf(node).map(({ key }) => key)].reduce<number>(
    (sum, value) => sum + (value === undefined ? 0 : JSON.stringify(value).length + 10),
    0,
  );
}

function createMeasure(isPlain: boolean, sizeOf: (name: string) => Size | undefined): Measure {
  const measure: Measure = (node) => {
    const text = textLength(node);
    let size = { schema: 40 + text, data: 15 + text };
    if (node.type === 'ref') size = { ...(sizeOf(node.name as string) ?? size) };
    // The getter of a recursive reference is annotated with aliases.
    const isAlias = node.type === 'lazy' && (node.schema as LooseNode | undefined)?.type === 'ref';
    forEachChild(node as AstNode, (child, _, field) => {
      if (!field || isAlias) return;
      const { schema, data } = measure(child as LooseNode);
      size.schema += schema;
      size.data += data;
    });
    // The types of these show their input and output, and an action's type shows its input.
    const { own, holds } = kindOf(node);
    if (node.type === 'lazy' || (own && !holds && !isPlain)) size.schema = 40 + 2 * size.data;
    for (const action of isPlain ? actionsIn(node) : (node.pipe ?? [])) {
      size.schema += 50 + size.data + textLength(action);
    }
    return size;
  };
  return measure;
}

/** Gives a constant to each part of a schema that is too large even without what it refers to. */
export function splitLargeSchemas(checked: CheckedDocument): CheckedDocument {
  const measure = createMeasure(isPlainStyle(checked), () => undefined);
  const split = (node: LooseNode, name: string, extract: Extract): LooseNode =>
    mapChildren(node, (child, [field]) => {
      const size = field === 'pipe' || node.type === 'lazy' ? 0 : measure(child).schema;
      if (size < SMALL) return child;
      // An object has to see that an entry is optional, and a wrapper what it wraps.
      if (kindOf(child).omissible || kindOf(node).holds) return split(child, name, extract);
      return extract(size > LARGEST ? split(child, name, extract) : child, `${name}_part`);
    });
  return withExtractedParts(checked, (schema, name, extract) =>
    measure(schema).schema > LARGEST ? split(schema, name, extract) : schema,
  );
}

/** What sort of type a schema's data has, if it is one to which an alias sticks. */
function dataSortOf(node: LooseNode, resolve: Resolve): DataSort | undefined {
  const { family, gives } = kindOf(node);
  if (node.pipe && !node.pipe.every(keepsType)) return undefined;
  if (node.type === 'ref') return dataSortOf(resolve(node), resolve);
  if (family === 'union' || family === 'optional' || node.type === 'if_type') return 'union';
  if (family !== 'intersection') {
    return gives === 'object' && family !== 'leaf' ? 'object' : undefined;
  }
  const sorts = (node.options as LooseNode[])
    .filter(({ type }) => type !== 'unknown')
    .map((option) => dataSortOf(option, resolve));
  if (!sorts.length || sorts.includes(undefined)) return undefined;
  return sorts.includes('union') ? 'union' : 'object';
}

/** The definitions whose types need names, so that those which use them stay small enough. */
export function findTypesToName(checked: CheckedDocument): Map<string, NamedTypes> {
  const { definitions, root } = checked;
  const isPlain = isPlainStyle(checked);
  const sizes = new Map<string, Size>();
  const measure = createMeasure(isPlain, (name) => sizes.get(name));
  const named = new Map<string, NamedTypes>();

  const nameSchema = (name: string): void => {
    const size = sizes.get(name);
    if (!size || size.schema < SMALL) return;
    named.set(name, 'schema');
    size.schema = NAME;
  };
  const passed = new Set<string>();
  const nameData = (name: string): void => {
    const size = sizes.get(name);
    if (!size || size.data < SMALL || passed.size === passed.add(name).size) return;
    const { schema, references } = definitions.get(name) as Unit;
    const sort = dataSortOf(schema, resolverOf(definitions));
    if (sort) {
      named.set(name, sort);
      sizes.set(name, { schema: NAME, data: NAME });
    } else {
      for (const reference of references) nameData(reference.name);
      size.data = measure(schema).data;
    }
  };
  const shrink = ({ schema, references }: Unit): Size => {
    let size = measure(schema);
    for (const [largest, giveName] of [
      [isPlain ? LARGEST_IN_PLAIN : LARGEST, nameSchema],
      [LARGEST, nameData],
    ] as const) {
      if (size.schema <= largest) continue;
      for (const { name } of references) giveName(name);
      size = measure(schema);
    }
    return size;
  };
  for (const [name, unit] of definitions) sizes.set(name, shrink(unit));
  if (root) shrink(root);
  return named;
}
