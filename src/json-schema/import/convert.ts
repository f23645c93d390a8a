import { createDocument, type Definition, type SerializedSchema } from '../../document/envelope.ts';
import type { SchemaNode } from '../../types/nodes.ts';
import { Analysis } from './analyze/analysis.ts';
import type { Budget } from './budget.ts';
import { Builder, type Slot } from './build/builder.ts';
import { noteDefault } from './build/notes.ts';
import { buildSchema } from './build/schema.ts';
import { applyDefaults } from './link/defaults.ts';
import { link } from './link/link.ts';
import { Names } from './link/names.ts';
import { Tree } from './link/tree.ts';
import type { FromJsonSchemaOptions } from './options.ts';
import { renameDefinitions } from './override.ts';
import type { Position } from './position.ts';
import { derive, include, type Subschema } from './rules.ts';
import { simplify } from './simplify/index.ts';

/** What has been read, and which of it the document must hold. */
export interface Source {
  readonly schemas: readonly Subschema[];
  readonly root: Subschema | undefined;
  readonly definitions: readonly (readonly [name: string, schema: Subschema])[];
}

function attempt(
  source: Source,
  options: FromJsonSchemaOptions,
  budget: Budget,
  unfillable: ReadonlySet<Position>,
): { finish: () => SerializedSchema; unfillable: Set<Position> } {
  for (const [, schema] of source.definitions) schema.named = true;
  const analysis = new Analysis(source.schemas, options.defaults !== 'ignore', budget);
  const names = new Names();
  const adopted: Definition[] = [];
  const keys = new Set<string>();
  const overrides: SchemaNode[] = [];
  const builder = new Builder(analysis, unfillable, buildSchema, (original) => {
    const document = renameDefinitions(original, (name) => names.claim(name));
    for (const definition of document.definitions ?? []) adopted.push(definition);
    for (const key of document.dictionary ?? []) keys.add(key);
    overrides.push(
      document.node as SchemaNode,
      ...(document.definitions ?? []).map(({ schema }) => schema),
    );
    return document.node as SchemaNode;
  });

  const root = source.root && builder.slotOf(source.root);
  const listed = new Map<Slot, string>();
  for (const [name, schema] of source.definitions) {
    // One object may be listed under two names.
    const isTaken = listed.has(builder.slotOf(schema));
    listed.set(
      builder.slotOf(isTaken ? derive(schema.position, [include(schema)]) : schema),
      names.claim(name),
    );
  }
  builder.run();
  const linked = link(builder, listed, names);
  const definitions = [...linked.definitions.values(), ...adopted];
  applyDefaults(builder, linked, new Tree(definitions), options.dictionary);

  if (root?.schema.notes?.default !== undefined) noteDefault(root.node, root.schema, budget);
  const name = root && linked.definitions.get(root)?.name;
  const exact = createDocument({
    node: name === undefined ? root?.node : { type: 'ref', name },
    definitions,
    dictionary: keys,
  });
  const bases = new Set(
    [...builder.slots.values()].flatMap(({ schema, node }) =>
      schema.isBase && node.type === 'json_object' ? node.schema : [],
    ),
  );
  const context = { open: builder.open, bases, names, budget, overrides };
  const finish = (): SerializedSchema =>
    options.style === 'plain' ? simplify(exact, context) : exact;
  const unfilled = builder.defaults.filter(
    (pending) => builder.branchDefaults.has(pending.source) && !('default' in pending.entry),
  );
  return { finish, unfillable: new Set(unfilled.map((pending) => pending.source.position)) };
}

/** Turns schemas that have been read and repaired into a document. */
export function convert(
  source: Source,
  options: FromJsonSchemaOptions,
  budget: Budget,
): SerializedSchema {
  const spare = budget.copy();
  const { finish, unfillable } = attempt(source, options, budget, new Set());
  // What was built only to fill in a default is clutter once that default proves harmful.
  return unfillable.size ? attempt(source, options, spare, unfillable).finish() : finish();
}
