import { listOf } from '../../analysis/draft.ts';
import type { Path } from '../../document/errors.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { type FieldType, fieldTypeOf } from './field-types.ts';
import {
  asOptional,
  type Located,
  partsOf,
  setIn,
  unwrapped,
  withAction,
  withoutAction,
} from './nodes.ts';
import type { Typed } from './values.ts';

/** The check without which a blank would pass: an empty text or list, or an unchecked box. */
function checkAgainstBlank({ type, parts }: Typed): LooseNode | undefined {
  if (type.holds === 'boolean') return { type: 'value', requirement: true };
  const canBeEmpty = type.holds !== 'other' && ['string', 'array'].includes(parts.base.node.type);
  return canBeEmpty ? { type: 'non_empty' } : undefined;
}

export function requiredCheckOf(field: Typed): Located | undefined {
  const wanted = checkAgainstBlank(field);
  return field.parts.actions.find(
    ({ node }) => node.type === wanted?.type && node.requirement === wanted.requirement,
  );
}

export function isRequired(field: Typed): boolean {
  if (field.type.holds === 'boolean') return !!requiredCheckOf(field);
  if (field.parts.wrappers.length) return false;
  const asksForItems = ({ node }: Located): boolean =>
    node.type === 'non_empty' || (kindOf(node).counts?.[0] === 'min' && !!node.requirement);
  return field.parts.base.node.type !== 'array' || field.parts.actions.some(asksForItems);
}

/** Where a required field keeps its message, from its own node. */
export function requiredMessagePath(field: Typed): Path | undefined {
  const { type, parts } = field;
  const isSingle = !['group', 'list', 'choices', 'other'].includes(type.holds);
  const holder = requiredCheckOf(field) ?? (isSingle ? parts.base : undefined);
  return holder && [...holder.path, 'message'];
}

function typed(schema: LooseNode): Typed {
  const parts = partsOf(schema);
  return { parts, type: fieldTypeOf(parts) };
}

function asRequired(schema: LooseNode): LooseNode {
  const field = typed(schema);
  const message = field.type.missing;
  const check = checkAgainstBlank(field);
  if (check && !requiredCheckOf(field)) {
    // It comes first, as a form shows a field's first issue.
    const index = listOf(schema.pipe)[0]?.type === 'trim' ? 1 : 0;
    return withAction(schema, { ...check, message }, index);
  }
  const path = !check && schema.message === undefined && requiredMessagePath(field);
  return path ? setIn(schema, path, message) : schema;
}

export function withRequired(schema: LooseNode, required: boolean): LooseNode {
  if (required) return asRequired(unwrapped(schema));
  const check = requiredCheckOf(typed(schema));
  return asOptional(check ? withoutAction(schema, check) : schema);
}

/** A new field is optional, so adding it breaks nothing that is stored. */
export function createField(type: FieldType, label: string): LooseNode {
  return asOptional(withAction(type.schema, { type: 'title', title: label }));
}
