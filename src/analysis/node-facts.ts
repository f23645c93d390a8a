import type { CheckedDocument } from '../document/read.ts';
import { storedType } from '../document/values.ts';
import type { LooseNode } from '../types/nodes.ts';
import { categoryOf } from '../types/pipes.ts';
import { kindOf } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import { listOf } from './draft.ts';

/** Whether an argument is there, and is not the stored form of `undefined`. */
export function isSet(stored: unknown): boolean {
  return stored !== undefined && storedType(stored as StoredValue) !== 'undefined';
}

export function hasDefault(node: LooseNode): boolean {
  return isSet(node.default);
}

/** The values of a literal, a picklist or an enum, as they are stored. */
export function listedValues(node: LooseNode): readonly unknown[] | undefined {
  if (node.type === 'literal') return [node.literal];
  if (node.type === 'picklist') return listOf(node.options as unknown[]);
  if (node.type !== 'enum') return undefined;
  return listOf(node.enum as LooseNode[]).map((member) => member?.value);
}

/** Whether a pipe item's output has the TypeScript type of its input. */
export function keepsType(item: LooseNode): boolean {
  const category = categoryOf(item);
  if (category !== 'transformation') return category !== 'schema';
  const { gives, typeOnly } = kindOf(item);
  return gives === 'same' && !typeOnly;
}

function editsText(item: LooseNode): boolean {
  const { on, gives } = kindOf(item);
  return gives === 'string' && on?.join() === 'string';
}

/** Whether a node, by itself, can give another type than it takes. */
export function changesType(node: LooseNode): boolean {
  if (categoryOf(node) !== 'schema') return false;
  if (kindOf(node).coerces) return true;
  const keeps = (item: LooseNode): boolean => keepsType(item) || editsText(item);
  return hasDefault(node) || node.type === 'dictionary' || !(node.pipe ?? []).every(keeps);
}

/** Whether the schema that a node stands for is asynchronous. */
export function isAsync(node: LooseNode, checked: CheckedDocument): boolean {
  if (node.async || node.pipeAsync) return true;
  if (node.type === 'ref') return checked.definitions.get(node.name as string)?.async === true;
  return kindOf(node).async === 'inherited' && isAsync(node.schema as LooseNode, checked);
}
