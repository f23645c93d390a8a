import { listOf } from '../../analysis/draft.ts';
import { toWords } from '../../codegen/words.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import type { Path } from '../../document/errors.ts';
import { encodeText } from '../../document/values.ts';
import { replaced } from '../../edit/edit.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import type { FieldType } from './field-types.ts';
import { allFields, type Field, type OwnedRule, scopeOf } from './form.ts';
import {
  hintOf,
  isSameJson,
  partsOf,
  setIn,
  textOf,
  withAction,
  withHint,
  withMember,
  withNote,
} from './nodes.ts';
import {
  hasFirstMessage,
  type Relation,
  readRelation,
  withRelation,
  writeRelation,
} from './relations.ts';
import { isRequired, requiredCheckOf, withRequired } from './required.ts';
import { picklistOf } from './values.ts';

export function put(document: SerializedSchema, path: Path, value: unknown): SerializedSchema {
  return replaced(document, path, value) as SerializedSchema;
}

/** The relations that may read a field, each with the field that it is about. */
function relationsNear(field: Field): { rule: OwnedRule; target: Field; relation: Relation }[] {
  return allFields(scopeOf(field)).flatMap((target) =>
    target.relations.flatMap((rule) => {
      const relation = readRelation(rule, target);
      return relation ? { rule, target, relation } : [];
    }),
  );
}

/** Gives a field a label. Messages that name the field follow, unless they were reworded. */
export function setLabel(document: SerializedSchema, field: Field, text: string): SerializedSchema {
  let edited = put(document, field.path, withNote(field.node, 'title', text));
  if (field.children.length) return edited;
  const other = { ...field, label: text || toWords(field.key ?? '') };
  for (const { rule, target, relation } of relationsNear(field)) {
    if (relation.type !== 'compare' || relation.other !== field) continue;
    if (!hasFirstMessage(rule, target)) continue;
    const { message } = writeRelation({ ...relation, other }, target, rule.owner);
    edited = put(edited, [...rule.path, 'message'], message);
  }
  return edited;
}

/** A required field makes its groups required, or leaving a whole group blank would skip it. */
export function setRequired(
  document: SerializedSchema,
  field: Field,
  required: boolean,
): SerializedSchema {
  let [current, node] = [field, withRequired(field.node, required)];
  while (required && current.parent?.key !== undefined && current.key !== undefined) {
    const { parent, path } = current;
    node = withRequired(setIn(parent.node, path.slice(parent.path.length), node), true);
    current = parent;
  }
  return put(document, current.path, node);
}

/** Adds a rule that ties a field to others. One that is required only sometimes becomes optional. */
export function addRelation(
  document: SerializedSchema,
  field: Field,
  relation: Relation,
): SerializedSchema {
  const owner = scopeOf(field);
  const own = relation.type === 'required' ? withRequired(field.node, false) : field.node;
  const group = setIn(owner.node, field.path.slice(owner.path.length), own);
  return put(document, owner.path, withAction(group, writeRelation(relation, field, owner)));
}

/** A field as another type. Its label and help stay, and so do the rules that still apply. */
export function withType(field: Field, type: FieldType): LooseNode {
  const { parts } = field;
  const keepsRules = type.holds === field.type.holds;
  const isKept = (node: LooseNode): boolean =>
    categoryOf(node) === 'metadata' ||
    (keepsRules &&
      node !== requiredCheckOf(field)?.node &&
      !field.type.format?.types.includes(node.type));
  const bare = withHint(type.schema, 'control', undefined);
  let schema = parts.actions
    .map(({ node }) => node)
    .filter(isKept)
    .reduce((built, action) => withAction(built, action), bare);
  schema = withHint(schema, 'control', hintOf(partsOf(type.schema), 'control'));
  const [from, to] = [picklistOf(parts), picklistOf(partsOf(schema))];
  if (from.node.type === 'picklist' && to.node.type === 'picklist') {
    schema = setIn(schema, [...to.path, 'options'], from.node.options);
  }
  return field.key === undefined ? schema : withRequired(schema, isRequired(field));
}

export function withOptions({ node, parts }: Field, values: readonly string[]): LooseNode {
  const wrapper = parts.wrappers.find((one) => one.node.default !== undefined);
  const edited = setIn(node, [...picklistOf(parts).path, 'options'], values.map(encodeText));
  const isStale = [wrapper?.node.default].flat().some((one) => !values.includes(textOf(one)));
  return wrapper && isStale ? setIn(edited, [...wrapper.path, 'default'], undefined) : edited;
}

/** Changes what people read for an option, and leaves the value that is stored. */
export function withOptionLabel({ node, parts }: Field, value: string, label: string): LooseNode {
  const stored = label === value ? undefined : encodeText(label);
  return withHint(node, 'labels', withMember(hintOf(parts, 'labels'), value, stored));
}

/** Changes the value of an option, also in the field's default and in conditions. */
export function renameOption(
  document: SerializedSchema,
  field: Field,
  from: string,
  to: string,
): SerializedSchema {
  const renamed = (stored: unknown): unknown => {
    if (Array.isArray(stored)) return stored.map(renamed);
    return isSameJson(stored, encodeText(from)) ? encodeText(to) : stored;
  };
  const list = picklistOf(field.parts);
  let node = setIn(field.node, [...list.path, 'options'], renamed(listOf(list.node.options as [])));
  for (const wrapper of field.parts.wrappers) {
    node = setIn(node, [...wrapper.path, 'default'], renamed(wrapper.node.default));
  }
  let edited = put(document, field.path, node);
  for (const { rule, target, relation } of relationsNear(field)) {
    if (relation.type !== 'required' || !relation.when.some((one) => one.field === field)) continue;
    const when = relation.when.map((one) =>
      one.field === field ? { ...one, value: renamed(one.value) } : one,
    );
    edited = put(edited, rule.path, withRelation(rule, target, { ...relation, when }));
  }
  return edited;
}
