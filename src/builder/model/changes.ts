import { type Diff, diff } from '../../diff/index.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { put } from './field-edits.ts';
import { entriesPath, type Field, readForm } from './form.ts';
import { type Entry, isSameJson, textOf } from './nodes.ts';

/** Adds the first keys of the paths that an expression reads. `input` reads them all. */
function addKeysRead(operand: unknown, keys: Set<string>): boolean {
  if (!Array.isArray(operand)) return true;
  if (operand[0] === 'field') keys.add(textOf(operand[1]));
  return operand[0] !== 'input' && operand.every((inner) => addKeysRead(inner, keys));
}

/** The keys that a form's rules name. Nothing if anything else looks at several fields. */
function keysInRules(forms: readonly Field[]): Set<string> | undefined {
  const keys = new Set<string>();
  const isPlain = ({ node, path }: Field): boolean =>
    path.length === 1 &&
    node.type === 'object' &&
    (node.pipe ?? []).every(({ type, expression, path: target }) =>
      type === 'rule'
        ? addKeysRead([expression, ['field', ...[target].flat()]], keys)
        : type === 'title' || type === 'description',
    );
  return forms.every(isPlain) ? keys : undefined;
}

/**
 * Compares two forms. Fields that are the same in both and that no rule reads cannot break
 * anything, so they are left out, and a long form is compared as quickly as a short one.
 */
export function changesBetween(published: SerializedSchema, edited: SerializedSchema): Diff {
  const [was, is] = [readForm(published), readForm(edited)];
  const isPrunable = was && is && isSameJson(published.definitions, edited.definitions);
  const named = isPrunable && keysInRules([was, is]);
  if (!named) return diff(published, edited, { data: 'stored' });

  const before = new Map(was.children.map(({ key, node }) => [key, node]));
  const isIdle = ({ key, node }: Field): boolean =>
    !named.has(key as string) && isSameJson(before.get(key), node);
  const idle = new Set(is.children.filter(isIdle).map(({ key }) => key));
  const pruned = (document: SerializedSchema, form: Field): SerializedSchema => {
    const entries = (form.node.entries as Entry[]).filter(({ key }) => !idle.has(textOf(key)));
    return put(document, entriesPath(form), entries);
  };
  return diff(pruned(published, was), pruned(edited, is), { data: 'stored' });
}
