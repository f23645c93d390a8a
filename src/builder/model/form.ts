import { listOf } from '../../analysis/draft.ts';
import { toWords } from '../../codegen/words.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import type { Path } from '../../document/errors.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { type FieldType, fieldTypeOf } from './field-types.ts';
import {
  type Entry,
  idOf,
  type Located,
  noteOf,
  objectOf,
  type Parts,
  partsOf,
  textOf,
} from './nodes.ts';

/** A schema as the simple view shows it: the form itself, a field, or the item of a list. */
export interface Field extends Located {
  /** The form and the item of a list have none. */
  readonly key: string | undefined;
  readonly parent: Field | undefined;
  readonly children: Field[];
  readonly type: FieldType;
  readonly label: string;
  /** Their paths start at the field's own node. */
  readonly parts: Parts;
  /** The rules of the groups around it whose issues land on it. */
  readonly relations: OwnedRule[];
}

/** An action of a group. The keys that it names start at that group. */
export interface OwnedRule extends Located {
  readonly owner: Field;
}

interface Reading {
  readonly parts: Parts;
  readonly type: FieldType;
  readonly title: string;
}

/** An edit shares the nodes that it did not touch, so each is read once. */
const readings = new WeakMap<LooseNode, Reading>();

function read(node: LooseNode): Reading {
  let reading = readings.get(node);
  if (!reading) {
    const parts = partsOf(node);
    reading = { parts, type: fieldTypeOf(parts), title: noteOf(parts, 'title') };
    readings.set(node, reading);
  }
  return reading;
}

export function readField(node: LooseNode, path: Path, parent?: Field, key?: string): Field {
  const { parts, type, title } = read(node);
  const label = title || (key === undefined ? (parent ? 'Item' : 'Form') : toWords(key));
  const field: Field = { node, path, key, parent, type, label, parts, children: [], relations: [] };
  const { base } = parts;
  if (type.holds === 'list') {
    field.children.push(
      readField(base.node.item as LooseNode, [...path, ...base.path, 'item'], field),
    );
  } else if (type.holds === 'group') {
    const entries = entriesPath(field);
    for (const [index, entry] of listOf(objectOf(parts)?.node.entries as Entry[]).entries()) {
      const at = [...entries, index, 'schema'];
      field.children.push(readField(entry.schema, at, field, textOf(entry.key)));
    }
    for (const action of actionsOf(field)) {
      targetOf(field, action.node)?.relations.push({ ...action, owner: field });
    }
  }
  return field;
}

function readRoot(document: SerializedSchema): Field | undefined {
  const root = document.node as LooseNode | undefined;
  const definitions = listOf(document.definitions);
  const index = root?.type === 'ref' ? definitions.findIndex(({ name }) => name === root.name) : -1;
  const node = index < 0 ? root : (definitions[index]?.schema as LooseNode);
  if (!node || !objectOf(partsOf(node))) return undefined;
  return readField(node, index < 0 ? ['node'] : ['definitions', index, 'schema']);
}

const forms = new WeakMap<SerializedSchema, Field | undefined>();

/** The form that a document describes, the same on each call. Nothing if its root is no object. */
export function readForm(document: SerializedSchema): Field | undefined {
  if (!forms.has(document)) forms.set(document, readRoot(document));
  return forms.get(document);
}

export function entriesPath({ path, parts }: Field): Path {
  return [...path, ...(objectOf(parts) as Located).path, 'entries'];
}

/** A field's own actions, with their paths in the document. */
export function actionsOf({ path, parts }: Field): Located[] {
  return parts.actions.map((action) => ({ node: action.node, path: [...path, ...action.path] }));
}

export function fieldAtKeys(group: Field, keys: readonly unknown[]): Field | undefined {
  return keys.reduce<Field | undefined>((field, stored) => {
    const key = textOf(stored);
    return field?.children.find((child) => child.key === key);
  }, group);
}

/** The field inside a group that the issue of one of its actions lands on. */
export function targetOf(group: Field, { path }: LooseNode): Field | undefined {
  return Array.isArray(path) && path.length ? fieldAtKeys(group, path) : undefined;
}

/** The keys that lead from a group to a field. Nothing if it is outside, or a list is between. */
export function keysFrom(group: Field, field: Field | undefined): string[] | undefined {
  if (field === group) return [];
  const keys = field?.key === undefined ? undefined : keysFrom(group, field.parent);
  return keys && [...keys, field?.key as string];
}

/** The group that gets a field's new rules: the form, or the item of the list that it is in. */
export function scopeOf(field: Field): Field {
  return field.key !== undefined && field.parent ? scopeOf(field.parent) : field;
}

/** A field and all that are inside it. */
export function allFields(field: Field): Field[] {
  return [field, ...field.children.flatMap(allFields)];
}

/** The fields that a group's rules can read. */
export function readableFields(group: Field): Field[] {
  return group.children
    .filter(({ key }) => key !== undefined)
    .flatMap((field) => (field.type.holds === 'group' ? readableFields(field) : field));
}

/** The innermost field that a path of the document leads into. */
export function fieldAround(form: Field, path: Path): Field {
  const id = `${idOf(path)}.`;
  const inner = form.children.find((child) => {
    const place = child.key === undefined ? child.path : child.path.slice(0, -1);
    return id.startsWith(`${idOf(place)}.`);
  });
  return inner ? fieldAround(inner, path) : form;
}

/** The path to a field in the data, as `diff` writes it. */
export function dataPathOf({ parent, key }: Field): string[] {
  return parent ? [...dataPathOf(parent), key ?? '*'] : [];
}

export function fieldAtDataPath(form: Field | undefined, path: Path): Field | undefined {
  return path.reduce(
    (field, step) => field?.children.find(({ key }) => (key ?? '*') === step),
    form,
  );
}

/** The same field in the published version, if that has it. */
export function publishedAs(
  published: SerializedSchema | undefined,
  field: Field,
): Field | undefined {
  return published && fieldAtDataPath(readForm(published), dataPathOf(field));
}

/** A label with those of the groups around it, to tell "Home › City" from "Work › City". */
export function fullLabel(field: Field, within?: Field): string {
  const { parent, label } = field;
  return parent?.parent && parent !== within ? `${fullLabel(parent, within)} › ${label}` : label;
}
