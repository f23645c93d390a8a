import type { ActionNode, NodeOf, SchemaNode } from '../../../types/nodes.ts';
import { ALL } from '../json-types.ts';
import { type Rule, rulesOf, type Subschema } from '../rules.ts';
import type { Builder } from './builder.ts';
import { withActions } from './nodes.ts';
import { actionsOf } from './scalars.ts';

function buildTuple(
  builder: Builder,
  prefix: readonly Subschema[],
  rest: Subschema,
  bounds: readonly ActionNode[],
): SchemaNode {
  const { factsOf } = builder.analysis;
  const bound = (type: string): number | undefined =>
    (bounds.find((action) => action.type === type) as NodeOf<'min_length'> | undefined)
      ?.requirement as number | undefined;
  const [min, max] = [bound('min_length') ?? 0, bound('max_length')];
  const items = prefix.map(
    (schema, index): SchemaNode =>
      index < min ? builder.use(schema) : { type: 'optional', wrapped: builder.use(schema) },
  );
  const isStrict = max === items.length || !factsOf(rest).types;
  let tuple: SchemaNode = { type: isStrict ? 'strict_tuple' : 'loose_tuple', items };
  if (!isStrict && factsOf(rest).unchecked !== ALL)
    tuple = { type: 'tuple_with_rest', items, rest: builder.use(rest) };

  // Valibot reads a missing item as `undefined`, which a schema with a type refuses.
  const isFull = min >= items.length && factsOf(prefix.at(-1) as Subschema).types !== ALL;
  const isImplied = ({ type }: ActionNode): boolean =>
    type === 'min_length'
      ? isFull && min === items.length
      : isStrict && (max as number) >= items.length;
  return withActions(
    isFull ? tuple : { type: 'json_tuple', schema: tuple },
    bounds.filter((action) => !isImplied(action)),
  );
}

/** Builds an array or a tuple, and adds to `checks` what looks at its items. */
export function buildArray(
  builder: Builder,
  rules: readonly Rule[],
  checks: ActionNode[],
): SchemaNode {
  const { analysis } = builder;
  const bounds: ActionNode[] = [];
  for (const action of actionsOf(rules))
    (action.type === 'unique_items' ? checks : bounds).push(action);
  for (const { schema, min, max } of rulesOf(rules, 'contains')) {
    checks.push({
      type: 'contains',
      item: builder.use(schema),
      ...(min !== 1 && { min }),
      ...(max !== undefined && { max }),
    });
  }

  const lists = rulesOf(rules, 'items');
  const length = lists.reduce((longest, { prefix }) => Math.max(longest, prefix.length), 0);
  analysis.budget.spend(builder.current.schema.position, length * lists.length);
  const itemAt = (index: number): Subschema =>
    analysis.conjoin(lists.flatMap(({ prefix, rest }) => prefix[index] ?? rest ?? []));
  const rest = itemAt(length);
  if (!length) return withActions({ type: 'array', item: builder.use(rest) }, bounds);
  return buildTuple(
    builder,
    Array.from({ length }, (_, index) => itemAt(index)),
    rest,
    bounds,
  );
}
