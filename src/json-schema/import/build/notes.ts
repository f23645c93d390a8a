import { encodeText } from '../../../document/values.ts';
import type { ActionNode, NodeOf, SchemaNode } from '../../../types/nodes.ts';
import type { StoredValue, StoredValues } from '../../../types/values.ts';
import type { Facts } from '../analyze/analysis.ts';
import type { Budget } from '../budget.ts';
import { isComposite, typeOf } from '../json-types.ts';
import type { Position } from '../position.ts';
import type { Subschema } from '../rules.ts';
import { withActions } from './nodes.ts';

/** Valibot's `examples` must have the schema's TypeScript type, which is sure only of plain ones. */
function fitsType(examples: unknown, { unchecked, types, rules }: Facts): boolean {
  const sure = rules.every(({ kind }) => kind === 'type' || kind === 'action' || kind === 'format')
    ? types
    : unchecked;
  return (
    Array.isArray(examples) &&
    examples.every((example) => !isComposite(example) && typeOf(example) & sure)
  );
}

/** A schema's annotations as actions. Its `default` belongs to the entry that uses the schema. */
export function noteActions(facts: Facts, position: Position, budget: Budget): ActionNode[] {
  const actions: ActionNode[] = [];
  if (!facts.notes) return actions;
  const { title, description, examples, default: _, ...rest } = facts.notes;
  const others: Record<string, unknown> = rest;
  const text = (note: unknown): StoredValues['string'] => {
    budget.count(position, 0, (note as string).length);
    return encodeText(note as string);
  };
  if (title !== undefined) actions.push({ type: 'title', title: text(title) });
  if (description !== undefined)
    actions.push({ type: 'description', description: text(description) });
  if (fitsType(examples, facts)) {
    actions.push({
      type: 'examples',
      examples: budget.store(examples, position, ['examples']) as NodeOf<'examples'>['examples'],
    });
  } else if (examples !== undefined) {
    others.examples = examples;
  }
  const entries = Object.keys(others)
    .sort()
    .map((key) => ({ key, value: budget.store(others[key], position, [key]) }));
  if (entries.length) actions.push({ type: 'metadata', metadata: { tagged: 'object', entries } });
  return actions;
}

export function storeDefault(source: Subschema, budget: Budget): StoredValue {
  return budget.store(source.notes?.default, source.position, ['default']);
}

/** Keeps a default that is not filled in as metadata. */
export function noteDefault(node: SchemaNode, source: Subschema, budget: Budget): void {
  const entry = { key: 'default', value: storeDefault(source, budget) };
  const last = node.pipe?.at(-1);
  if (last?.type === 'metadata' && last.metadata.tagged === 'object')
    last.metadata.entries.unshift(entry);
  else withActions(node, [{ type: 'metadata', metadata: { tagged: 'object', entries: [entry] } }]);
}
