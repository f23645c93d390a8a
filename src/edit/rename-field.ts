import { type DraftOptions, finishEdit, listOf, readDraft } from '../analysis/draft.ts';
import { warnOnConsole } from '../analysis/options.ts';
import { usesOfField } from '../analysis/rules/field-uses.ts';
import { keyIn } from '../analysis/rules/places.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe, type ErrorCode, type Path } from '../document/errors.ts';
import { withinStack } from '../document/limits.ts';
import { describePlace } from '../document/locate.ts';
import { checkOptions } from '../document/options.ts';
import { encodeText } from '../document/values.ts';
import type { LooseNode } from '../types/nodes.ts';
import { kindOf } from '../types/table.ts';
import { follow, replaced } from './edit.ts';

/** Options of {@link renameField}. */
export interface RenameFieldOptions extends DraftOptions {
  /**
   * Called for each callback or dictionary entry that may still use the old name, as code cannot be
   * rewritten. The warning's `path` leads to its node. Default `console.warn`.
   */
  onWarning?: ((warning: BeliktoError) => void) | undefined;
}

/** Whether the object at a path gets its fields from a coercion that splits every name at a dot. */
function isInFormCoercion(document: SerializedSchema, path: Path): boolean {
  const steps = path.lastIndexOf('schema');
  const around = steps > 0 ? (follow(document, path.slice(0, steps)) as LooseNode) : undefined;
  return around?.type === 'coerce_form' && !around.groups;
}

/**
 * Returns a document in which a field has another key, as has every rule, `forward`, `partialCheck`
 * path, condition, variant key, default and example that names it. A key that is taken is refused
 * even in a draft, as the two fields' rules could not be told apart again.
 *
 * @example
 * renameField(document, ['node', 'entries', 1], 'until');
 */
export function renameField(
  document: SerializedSchema,
  entryPath: Path,
  key: string,
  options?: RenameFieldOptions,
): SerializedSchema {
  checkOptions(options, { onWarning: 'function' });
  const current = readDraft(document, options).document;
  const problem = (code: ErrorCode, path: Path, reason: string): BeliktoError =>
    new BeliktoError(code, path, reason, describePlace(current, path));
  const entry = follow(current, entryPath) as LooseNode | undefined;
  if (typeof key !== 'string') {
    throw new BeliktoError('invalid_argument', ['key'], `is ${describe(key)}. Make it a string.`);
  }
  const uses = withinStack(() => usesOfField(current, entryPath));
  if (!uses) {
    const reason = "is not an entry of an object. Give a path like ['node', 'entries', 1].";
    throw problem('invalid_argument', entryPath, reason);
  }
  const oldKey = keyIn(entry?.key);
  if (oldKey === key) return finishEdit(current, options);
  for (const { node, path } of uses.declarations) {
    if (listOf(node.entries as LooseNode[]).some((one) => keyIn(one?.key) === key)) {
      throw problem(
        'invalid_argument',
        path,
        `already has a field ${describe(key)}. Pick another key.`,
      );
    }
  }
  const readsForm = uses.declarations.some(({ path }) => isInFormCoercion(current, path));
  if (readsForm && /[.[]/.test(key)) {
    const reason = `a coerced form would take ${describe(key)} for a nested name. Rename the field in the original document, and coerce that.`;
    throw problem('invalid_argument', entryPath, reason);
  }
  const renamed = [...uses.declarations, ...uses.mentions].reduce(
    (edited: unknown, { keyPath }) => replaced(edited, keyPath, encodeText(key)),
    current,
  );
  const result = finishEdit(renamed, options);
  const onWarning = options?.onWarning ?? warnOnConsole;
  for (const { node, path } of uses.callbacks) {
    const user =
      node.type === 'dictionary'
        ? `the dictionary entry ${describe(node.key)}`
        : `the callback of ${kindOf(node).builder}()`;
    const reason = `${user} may still use the name ${describe(oldKey)}. Make it use ${describe(key)}.`;
    onWarning(problem('wrong_dictionary_entry', path, reason));
  }
  return result;
}
