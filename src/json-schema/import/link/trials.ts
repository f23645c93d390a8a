import * as v from 'valibot';
import { type Dictionary, readDictionary } from '../../../document/dictionary.ts';
import { createDocument } from '../../../document/envelope.ts';
import { memoize, postOrder } from '../../../document/graph.ts';
import { pickUnit, readDocument } from '../../../document/read.ts';
import { forEachChild } from '../../../types/children.ts';
import type { AstNode } from '../../../types/nodes.ts';
import { allBuilders } from '../../../valibot/builders.ts';
import { Decoder } from '../../../valibot/decode.ts';
import type { Budget } from '../budget.ts';
import type { Demand } from './demands.ts';
import type { Tree } from './tree.ts';

/** How often one trial may enter a definition. Shared unions can multiply without bound. */
const MOST_STEPS = 2000;

/** The number of nodes in a tree, without the definitions that it refers to. */
const sizeOf = /* @__PURE__ */ memoize((node: AstNode): number => {
  let size = 1;
  forEachChild(node, (child) => {
    size += sizeOf(child);
  });
  return size;
});

/** Runs the schemas of some demands. Returns those that are not met, or would take too long. */
export function findUnmet(
  demands: readonly Demand[],
  tree: Tree,
  budget: Budget,
  dictionary: Dictionary | undefined,
): Set<Demand> {
  if (!demands.length) return new Set();
  const items = [...new Set(demands.map(({ schema }) => schema))];
  const names = postOrder(items, tree.children).flatMap((node) =>
    node.type === 'ref' ? node.name : [],
  );
  const definitions = [...new Set(names)].flatMap((name) => tree.definitions.get(name) ?? []);
  // The input has been held to the limits already.
  const limits = { depth: Infinity, nodes: Infinity, size: Infinity };
  const document = createDocument({ node: { type: 'tuple', items }, definitions });
  const checked = readDocument(document, { limits });
  const unit = pickUnit(checked, undefined);
  const decoder = new Decoder(checked, readDictionary(dictionary), allBuilders);
  const schema = decoder.unit(unit);
  const schemas = new Map(
    items.map((item, index) => [item, (schema.items as v.GenericSchema[])[index]]),
  );

  let steps = 0;
  const enter = (node: AstNode): void => {
    if (++steps > MOST_STEPS || !budget.allows('trials', sizeOf(node))) throw new RangeError();
  };
  for (const definition of definitions) {
    // One that only refers to another is the same object as that.
    const built = decoder.built.get(definition.name);
    if (!built || sizeOf(definition.schema) === 1) continue;
    const run = built['~run']?.bind(built);
    built['~run'] = (dataset, config) => {
      enter(definition.schema);
      return run?.(dataset, config);
    };
  }
  const isMet = (demand: Demand): boolean => {
    steps = 0;
    try {
      enter(demand.schema);
      return v.is(schemas.get(demand.schema) as v.GenericSchema, demand.value);
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  };
  return new Set(demands.filter((demand) => !isMet(demand)));
}
