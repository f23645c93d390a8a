import { walk } from '../../analysis/traverse.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError } from '../../document/errors.ts';
import { type DocumentProblem, validateDocument } from '../../edit/validate-document.ts';
import { toValibot } from '../../valibot/to-valibot.ts';

/** What keeps a document from loading with a dictionary. */
export function problemsOf(
  document: SerializedSchema,
  dictionary: ReadonlyMap<string, unknown>,
): DocumentProblem[] {
  const problems = validateDocument(document);
  if (problems.length || !document.node || !document.dictionary?.length) return problems;
  try {
    toValibot(document, { dictionary });
    return [];
  } catch (error) {
    const { code, path, message, reason } =
      error instanceof BeliktoError
        ? error
        : new BeliktoError('wrong_dictionary_entry', [], `A factory threw ${error}. Correct it.`);
    return [{ code, path, message, reason }];
  }
}

/** The types of the nodes in a document. */
export function kindsIn(document: SerializedSchema): Set<string> {
  const types = new Set<string>();
  walk(document, ({ type }) => types.add(type), { draft: true });
  return types;
}
