import type { SerializedSchema } from '../document/envelope.ts';
import { type CheckedDocument, type ReadOptions, readDocument } from '../document/read.ts';
import { unitsOf } from './recursion.ts';

/** The options of the functions that an editor calls while a document is being worked on. */
export interface DraftOptions extends ReadOptions {
  /**
   * Takes and returns a document with mistakes, such as a repeated key, instead of refusing it.
   * `validateDocument` lists them. The limits still hold.
   */
  draft?: boolean | undefined;
}

/** As `readDocument`, but with the `draft` option, only a limit stops it. */
export function readDraft(input: unknown, options: DraftOptions | undefined): CheckedDocument {
  return readDocument(input, options, options?.draft ? () => undefined : undefined);
}

/** Checks an edited document, and brings its list of dictionary keys up to date. */
export function finishEdit(edited: unknown, options: DraftOptions | undefined): SerializedSchema {
  const checked = readDraft(edited, options);
  const keys = new Set(unitsOf(checked).flatMap((unit) => unit.keys));
  const { dictionary: _outdated, metadata, ...rest } = checked.document;
  return {
    ...rest,
    ...(keys.size > 0 && { dictionary: [...keys].sort() }),
    ...(metadata !== undefined && { metadata }),
  };
}

/** The items of what should be a list. In a draft it may be anything. */
export function listOf<TItem>(list: readonly TItem[] | undefined): readonly TItem[] {
  return Array.isArray(list) ? list : [];
}
