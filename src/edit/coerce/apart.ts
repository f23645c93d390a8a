import { nodesIn } from '../../analysis/recursion.ts';
import type { Definition, SerializedSchema } from '../../document/envelope.ts';
import { spreadBackwards } from '../../document/graph.ts';
import { withinStack } from '../../document/limits.ts';
import { NamePool } from '../../document/name-pool.ts';
import { type ReadOptions, readDocument } from '../../document/read.ts';
import { mapChildren } from '../../types/children.ts';
import { isSameJson } from '../../types/mapping/json-schema.ts';
import type { LooseNode, SchemaNode } from '../../types/nodes.ts';
import { Coercer } from './coercer.ts';
import type { Copy } from './copies.ts';
import type { CoercionSettings } from './readings.ts';

/** Coerced schemas, and the definitions that they need besides those of the document. */
interface CoercedApart {
  readonly coerced: ReadonlyMap<string, LooseNode>;
  readonly copies: readonly Definition[];
}

function renamed(node: LooseNode, rename: (name: string) => string): LooseNode {
  const copy = mapChildren(node, (child) => renamed(child, rename));
  if (node.type === 'ref') copy.name = rename(node.name as string);
  return copy;
}

/** Coerces the schemas of some definitions. What they refer to is copied where it has to change. */
export function coerceApart(
  document: SerializedSchema,
  names: readonly string[],
  settings: CoercionSettings & ReadOptions,
): CoercedApart {
  const checked = readDocument(document, settings);
  const original = (name: string): LooseNode | undefined => checked.definitions.get(name)?.schema;
  return withinStack(() => {
    const coercer = new Coercer(checked, settings);
    const nodes = names.map((name) => coercer.coerced(original(name) as LooseNode));
    const all = new Map(coercer.copies.make().map((copy) => [copy.name, copy]));
    const copyOf = (name: string): Copy => all.get(name) as Copy;
    const changed = new Set(
      [...all.values()].filter(({ schema, origin }) => {
        const inOldNames = renamed(schema as LooseNode, (name) => copyOf(name).origin);
        return !isSameJson(inOldNames, original(origin));
      }),
    );
    spreadBackwards(changed, all.values(), ({ schema }) =>
      nodesIn(schema as LooseNode).flatMap(({ type, name }) =>
        type === 'ref' ? copyOf(name as string) : [],
      ),
    );

    const pool = new NamePool(checked.definitions.keys());
    const newNames = new Map(
      [...changed].map(({ name, origin }) => [name, pool.claim(`${origin}Fields`)]),
    );
    const rename = (name: string): string => newNames.get(name) ?? copyOf(name).origin;
    return {
      coerced: new Map(
        names.map((name, index) => [name, renamed(nodes[index] as LooseNode, rename)]),
      ),
      copies: [...changed].map(({ name, schema }) => ({
        name: rename(name),
        schema: renamed(schema as LooseNode, rename) as SchemaNode,
        generated: true,
      })),
    };
  });
}
