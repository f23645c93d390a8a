import { unitsOf } from '../analysis/recursion.ts';
import { alwaysThrows, dataAfter, type PipeData, throwsReason } from '../document/check-data.ts';
import { BeliktoError, type ErrorCode, type Path } from '../document/errors.ts';
import { createLocator, describePlace } from '../document/locate.ts';
import { type CheckedDocument, type ReadOptions, readDocument } from '../document/read.ts';
import { forEachChild } from '../types/children.ts';
import type { AstNode, LooseNode } from '../types/nodes.ts';
import { kindOf } from '../types/table.ts';

/** Something that keeps a document from loading, or makes Valibot throw on all of its data. */
export interface DocumentProblem {
  /** The code of the error that loading would throw, or `invalid_document`. */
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

/** The actions that would throw on all their data. In a document that loads, they were let pass. */
function throwingActions(checked: CheckedDocument): BeliktoError[] {
  const { document } = checked;
  const errors: BeliktoError[] = [];
  const locate = createLocator(document);
  const nodes = unitsOf(checked).map(({ schema }) => schema);
  for (const node of nodes) {
    forEachChild(node as AstNode, (child) => nodes.push(child as LooseNode));
    let data: PipeData = kindOf(node);
    for (const item of node.pipe ?? []) {
      const kind = kindOf(item);
      if (alwaysThrows(data, item, kind) && errors.length < MOST_PROBLEMS) {
        const path = locate(item);
        const place = describePlace(document, path);
        errors.push(new BeliktoError('invalid_document', path, throwsReason(data, kind), place));
      }
      data = dataAfter(data, item, kind);
    }
  }
  return errors;
}

/** What keeps a document from loading or, if nothing does, what `examine` finds in it. */
export function findErrors(
  document: unknown,
  options?: ReadOptions,
  examine?: (checked: CheckedDocument) => BeliktoError[],
): BeliktoError[] {
  const errors: BeliktoError[] = [];
  try {
    const checked = readDocument(document, options, (problem) => {
      if (errors.push(problem) < MOST_PROBLEMS) return;
      const reason = `Checking stopped after ${MOST_PROBLEMS} problems. Correct those first.`;
      throw new BeliktoError('limit_exceeded', [], reason);
    });
    if (examine && !errors.length) return examine(checked);
  } catch (error) {
    // Anything else comes from a getter or a proxy, which JSON does not have.
    const reason = 'Reading the document threw an error. Pass plain JSON data.';
    errors.push(
      error instanceof BeliktoError ? error : new BeliktoError('invalid_document', [], reason),
    );
  }
  return errors;
}

/**
 * Lists what is wrong with a document of any format. The list is empty if it is sound.
 * This never throws.
 *
 * @example
 * for (const { path, reason } of validateDocument(draft)) showBeside(path, reason);
 */
export function validateDocument(document: unknown, options?: ReadOptions): DocumentProblem[] {
  return findErrors(document, options, throwingActions).map(({ code, path, message, reason }) => ({
    code,
    path,
    message,
    reason,
  }));
}
