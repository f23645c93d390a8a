import { BeliktoError, type ErrorCode, type Path } from '../../document/errors.ts';

/** Where a sub-schema stands. */
export interface SubschemaContext {
  /** The keys that lead to it, such as `['properties', 'age']`. */
  readonly path: Path;
  /** The same as a JSON Pointer: `#/properties/age`, after the address if it is in `schemas`. */
  readonly pointer: string;
}

/** A place in a JSON document. Each links to its parent, so that paths cost nothing until needed. */
export interface Position {
  readonly parent: Position | undefined;
  /** The keys that lead here from the parent. */
  readonly steps: Path;
  /** The address of the document. Empty for the one being converted. */
  readonly source: string;
  /** What to call the schema here, if the keys that lead to it say nothing. */
  label?: string;
}

/** Spells out a position, or a place `below` it. */
export function locate(position: Position, below: Path = []): SubschemaContext {
  const parts = [below];
  for (let at: Position | undefined = position; at; at = at.parent) parts.push(at.steps);
  const path = parts.reverse().flat();
  const segments = path.map((step) => `/${`${step}`.replaceAll('~', '~0').replaceAll('/', '~1')}`);
  return { path, pointer: `${position.source}#${segments.join('')}` };
}

/** The error for a position, or for a place `below` it. */
export function errorAt(
  position: Position,
  below: Path,
  reason: string,
  code: ErrorCode = 'invalid_json_schema',
): BeliktoError {
  const { path, pointer } = locate(position, below);
  // The middle of a very long pointer says nothing, and would bury the cause.
  const place = pointer.length > 400 ? `${pointer.slice(0, 200)}…${pointer.slice(-100)}` : pointer;
  return new BeliktoError(code, path, reason, place);
}
