import { type KeyUse, usesOfField } from '../../analysis/rules/field-uses.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import type { Path } from '../../document/errors.ts';
import { encodeText } from '../../document/values.ts';
import { follow, inserted, moveAt, removed, startsWith } from '../../edit/edit.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { put } from './field-edits.ts';
import type { FieldType } from './field-types.ts';
import { entriesPath, type Field, fieldAround, keysFrom } from './form.ts';
import { idOf, type Located, withAction, withNote } from './nodes.ts';
import { readRelation, withRelation } from './relations.ts';
import { createField } from './required.ts';

/** A document, and the path of the field that an edit has put somewhere. */
export interface Placed {
  readonly document: SerializedSchema;
  readonly path: Path;
}

/** A label in camel case, with a number if a field of the group has that key. */
export function keyFor(label: string, group: Pick<Field, 'children'>, own?: Field): string {
  const words = label.replace(/['’]/g, '').match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ['field'];
  const stem = words
    .slice(0, 5)
    .map((word) => word.toLowerCase())
    .map((word, index) => (index ? word.replace(/^./u, (first) => first.toUpperCase()) : word))
    .join('');
  const taken = new Set(group.children.filter((one) => one !== own).map(({ key }) => key));
  let key = stem;
  // A missing field named `constructor` would be found on the prototype.
  for (let serial = 2; taken.has(key) || key in Object.prototype; serial++) key = stem + serial;
  return key;
}

export function indexOf({ path }: Field): number {
  return path.at(-2) as number;
}

function insertField(
  document: SerializedSchema,
  group: Field,
  index: number,
  entry: { key: string; schema: LooseNode },
): Placed {
  const path = [...entriesPath(group), index];
  const edited = inserted(document, path, { ...entry, key: encodeText(entry.key) });
  return { document: edited as SerializedSchema, path: [...path, 'schema'] };
}

/** A new field gets no key that the published group has, as answers are stored under that. */
export function addField(
  document: SerializedSchema,
  group: Field,
  index: number,
  type: FieldType,
  published?: Field,
): Placed {
  const children = [...group.children, ...(published?.children ?? [])];
  const entry = { key: keyFor(type.name, { children }), schema: createField(type, type.name) };
  return insertField(document, group, index, entry);
}

/** Puts a copy below a field, with its own copies of the field's conditions and comparisons. */
export function duplicateField(document: SerializedSchema, field: Field): Placed {
  const group = field.parent as Field;
  const label = `${field.label} (copy)`;
  const entry = { key: keyFor(label, group), schema: withNote(field.node, 'title', label) };
  const placed = insertField(document, group, indexOf(field) + 1, entry);
  const copy = { ...field, key: entry.key };
  let edited = placed.document;
  for (const rule of field.relations) {
    const relation = readRelation(rule, field);
    if (!relation) continue;
    const { owner } = rule;
    const { expression } = withRelation(rule, copy, relation);
    const node = { ...rule.node, expression, path: keysFrom(owner, copy)?.map(encodeText) };
    edited = put(edited, owner.path, withAction(follow(edited, owner.path) as LooseNode, node));
  }
  return { ...placed, document: edited };
}

/** What names a field, or may read it, from outside. */
export interface Dependents {
  /** The actions that name it, which cannot stay without it. */
  readonly rules: readonly Located[];
  /** The callbacks that may read it, which only a developer can change. */
  readonly callbacks: readonly Located[];
  readonly mentions: readonly KeyUse[];
}

export function dependentsOf(document: SerializedSchema, entryPath: Path): Dependents {
  const uses = usesOfField(document, entryPath);
  const isOutside = ({ path }: Located): boolean => !startsWith(path, entryPath);
  const mentions = uses?.mentions.filter(isOutside) ?? [];
  const rules = new Map<string, Located>();
  for (const mention of mentions) {
    // The action inside a `forward` goes with it.
    const path = mention.path.at(-1) === 'action' ? mention.path.slice(0, -1) : mention.path;
    const node = follow(document, path) as LooseNode;
    const isCheck = path.at(-2) === 'pipe' && categoryOf(node) === 'validation';
    if (isCheck) rules.set(idOf(path), { node, path });
  }
  const isLeft = (one: Located): boolean =>
    isOutside(one) && ![...rules.values()].some(({ path }) => startsWith(one.path, path));
  return { rules: [...rules.values()], callbacks: uses?.callbacks.filter(isLeft) ?? [], mentions };
}

/** Removes an entry, and the rules that name its field. */
export function removeField(document: SerializedSchema, entryPath: Path): SerializedSchema {
  const paths = [entryPath, ...dependentsOf(document, entryPath).rules.map(({ path }) => path)];
  // Later items go first, so that the paths of the others stay right.
  const isLater = (one: Path, other: Path): number =>
    idOf(other).localeCompare(idOf(one), 'en', { numeric: true });
  return paths.sort(isLater).reduce(removed, document) as SerializedSchema;
}

/** Makes the rules that read a field read it in another group. Nothing if one cannot reach it. */
function withNewPaths(
  document: SerializedSchema,
  field: Field,
  group: Field,
  key: string,
): SerializedSchema | undefined {
  let form = field;
  while (form.parent) form = form.parent;
  let edited = document;
  for (const { node, path, keyPath } of dependentsOf(document, field.path.slice(0, -1)).mentions) {
    const keys = node.type === 'rule' && keysFrom(fieldAround(form, path), group);
    if (!keys) return undefined;
    const listPath = keyPath.slice(0, -1);
    const rest = (follow(edited, listPath) as unknown[]).slice((keyPath.at(-1) as number) + 1);
    const start = listPath.at(-1) === 'path' ? [] : ['field'];
    edited = put(edited, listPath, [...start, ...[...keys, key].map(encodeText), ...rest]);
  }
  return put(edited, field.path.with(-1, 'key'), encodeText(key));
}

/**
 * Moves a field in front of the one that is now at an index of a group. Its rules follow. Nothing
 * if they cannot, as for a field that leaves a list.
 */
export function moveField(
  document: SerializedSchema,
  field: Field,
  group: Field,
  index: number,
): Placed | undefined {
  const from = field.path.slice(0, -1);
  const isLocal = field.parent === group;
  const to = [...entriesPath(group), isLocal && index > indexOf(field) ? index - 1 : index];
  if (isLocal)
    return { document: moveAt(document, from, to, { draft: true }), path: [...to, 'schema'] };

  const isTaken = group.children.some(({ key }) => key === field.key);
  const key = isTaken ? keyFor(field.label, group) : (field.key as string);
  const prepared = !startsWith(to, from) && withNewPaths(document, field, group, key);
  if (!prepared) return undefined;
  // Once the field has left, the groups that came after it stand one place earlier.
  const depth = from.length - 1;
  const isBehind = startsWith(to, from.slice(0, -1)) && (to[depth] as number) > indexOf(field);
  const path = isBehind ? to.with(depth, (to[depth] as number) - 1) : to;
  return { document: moveAt(prepared, from, to, { draft: true }), path: [...path, 'schema'] };
}
