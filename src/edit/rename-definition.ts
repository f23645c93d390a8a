import { type DraftOptions, finishEdit, listOf, readDraft } from '../analysis/draft.ts';
import { mapNodes } from '../analysis/traverse.ts';
import { assertStorableName } from '../document/encode-value.ts';
import type { Definition, SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe } from '../document/errors.ts';

/**
 * Returns a document in which a definition, and every reference to it, has another name. A name
 * that is taken is refused even in a draft, as the references could not be told apart again.
 */
export function renameDefinition(
  document: SerializedSchema,
  name: string,
  newName: string,
  options?: DraftOptions,
): SerializedSchema {
  const current = readDraft(document, options);
  assertStorableName(newName, ['newName']);
  if (!current.definitions.has(name)) {
    const reason = `no definition is named ${describe(name)}. Correct the name.`;
    throw new BeliktoError('invalid_argument', ['name'], reason);
  }
  if (newName !== name && current.definitions.has(newName)) {
    const reason = `another definition is named ${describe(newName)}. Pick a different name.`;
    throw new BeliktoError('invalid_argument', ['newName'], reason);
  }
  const relinked = mapNodes(
    current.document,
    (node) => (node.type === 'ref' && node.name === name ? { ...node, name: newName } : node),
    { ...options, draft: true },
  );
  const definitions = listOf(relinked.definitions).map(
    (one): Definition => (one?.name === name ? { name: newName, schema: one.schema } : one),
  );
  return finishEdit({ ...relinked, definitions }, options);
}
