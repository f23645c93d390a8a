import { BeliktoError, type ErrorCode, type Path } from '../document/errors.ts';
import { type ReadOptions, readDocument } from '../document/read.ts';

/** Something that keeps a document from loading. */
export interface DocumentProblem {
  /** The code of the error that loading would throw. */
  code: ErrorCode;
  /** The keys that lead to the place in the document. */
  path: Path;
  /** The place, the cause and the remedy. */
  message: string;
  /** The message without its place, to show beside a field. */
  reason: string;
}

/** Each problem carries a path, so an endless list of them would cost more than the document. */
const MOST_PROBLEMS = 1000;

/**
 * Lists what is wrong with a document of any format. The list is empty if it is sound.
 * This never throws.
 *
 * @example
 * for (const { path, reason } of validateDocument(draft)) showBeside(path, reason);
 */
export function validateDocument(document: unknown, options?: ReadOptions): DocumentProblem[] {
  const errors: BeliktoError[] = [];
  try {
    readDocument(document, options, (problem) => {
      if (errors.push(problem) < MOST_PROBLEMS) return;
      const reason = `Checking stopped after ${MOST_PROBLEMS} problems. Correct those first.`;
      throw new BeliktoError('limit_exceeded', [], reason);
    });
  } catch (error) {
    // Anything else comes from a getter or a proxy, which JSON does not have.
    const reason = 'Reading the document threw an error. Pass plain JSON data.';
    errors.push(
      error instanceof BeliktoError ? error : new BeliktoError('invalid_document', [], reason),
    );
  }
  return errors.map(({ code, path, message, reason }) => ({ code, path, message, reason }));
}
