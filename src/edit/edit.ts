import { type DraftOptions, finishEdit, readDraft } from '../analysis/draft.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe, type Path } from '../document/errors.ts';
import { describePlace } from '../document/locate.ts';
import { setOwn } from '../document/values.ts';

type Step = Path[number];
type Container = Record<Step, unknown>;

/** The lists that a document leaves out while they are empty. */
const OMITTED_LISTS: readonly unknown[] = ['pipe', 'definitions'];

function assertPath(path: Path, name = 'path'): void {
  const isStep = (step: unknown): boolean => typeof step === 'string' || Number.isInteger(step);
  if (Array.isArray(path) && path.every(isStep)) return;
  const reason = `expected keys and indexes, got ${describe(path)}. Write it as ['node', 'pipe', 0].`;
  throw new BeliktoError('invalid_argument', [name], reason);
}

function refuse(document: unknown, path: Path, reason: string): never {
  throw new BeliktoError('invalid_argument', path, reason, describePlace(document, path));
}

/** Arrays have only indexes, and objects only their own keys, so no path reaches a prototype. */
function memberOf(owner: unknown, step: Step): unknown {
  if (typeof owner !== 'object' || !owner) return undefined;
  const fits = Array.isArray(owner) === (typeof step === 'number') && Object.hasOwn(owner, step);
  return fits ? (owner as Container)[step] : undefined;
}

/** What a path leads to, in a document that has been read. */
export function follow(document: unknown, path: Path): unknown {
  assertPath(path);
  return path.reduce(memberOf, document);
}

/** Copies only what lies on the path, so the rest keeps its identity. `undefined` drops a field. */
export function replaced(owner: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const member = replaced(memberOf(owner, step), rest, value);
  if (Array.isArray(owner)) return owner.with(step as number, member);
  const copy = { ...(owner as Container) };
  if (member === undefined) delete copy[step];
  else setOwn(copy, step as string, member);
  // Without a pipe, this flag would be a mistake.
  if (step === 'pipe' && member === undefined) delete copy.pipeAsync;
  return copy;
}

/** The list that holds a path's last step, which may be up to `beyond` past its last item. */
function listAt(document: unknown, path: Path, beyond: 0 | 1): unknown[] {
  const listPath = path.slice(0, -1);
  const isOmitted =
    OMITTED_LISTS.includes(listPath.at(-1)) &&
    typeof follow(document, path.slice(0, -2)) === 'object';
  const list = follow(document, listPath) ?? (isOmitted ? [] : undefined);
  if (!Array.isArray(list)) {
    refuse(document, listPath, 'is not a list. End the path with an index into one.');
  }
  const index = path.at(-1);
  if (typeof index !== 'number' || index < 0 || index >= list.length + beyond) {
    refuse(document, path, `is outside a list of length ${list.length}. Correct the index.`);
  }
  return list;
}

export function inserted(document: unknown, path: Path, item: unknown): unknown {
  const list = listAt(document, path, 1).toSpliced(path.at(-1) as number, 0, item);
  return replaced(document, path.slice(0, -1), list);
}

export function removed(document: unknown, path: Path): unknown {
  if (!path.length || follow(document, path) === undefined) {
    refuse(document, path, 'there is nothing here that can be removed. Correct the path.');
  }
  const index = path.at(-1);
  if (typeof index !== 'number') return replaced(document, path, undefined);
  const list = listAt(document, path, 0).toSpliced(index, 1);
  const isOmitted = !list.length && OMITTED_LISTS.includes(path.at(-2));
  return replaced(document, path.slice(0, -1), isOmitted ? undefined : list);
}

/**
 * Returns what a path leads to: a node, an entry or an argument. `undefined` if there is nothing.
 *
 * @example
 * getAt(document, ['node', 'entries', 0, 'key']); // 'email'
 */
export function getAt(document: SerializedSchema, path: Path, options?: DraftOptions): unknown {
  return follow(readDraft(document, options).document, path);
}

/**
 * Returns a document with another value at a path. The value is in its stored form. `undefined`
 * leaves an optional argument out.
 *
 * @example
 * setAt(document, ['node', 'entries', 0, 'schema', 'message'], 'Enter your address');
 */
export function setAt(
  document: SerializedSchema,
  path: Path,
  value: unknown,
  options?: DraftOptions,
): SerializedSchema {
  const current = readDraft(document, options).document;
  assertPath(path);
  const ownerPath = path.slice(0, -1);
  const owner = follow(current, ownerPath);
  if (Array.isArray(owner) || typeof path.at(-1) === 'number') {
    listAt(current, path, 0);
  } else if (typeof owner !== 'object' || !owner) {
    refuse(current, ownerPath, 'there is no object here. Correct the path.');
  }
  return finishEdit(replaced(current, path, value), options);
}

/**
 * Returns a document with one more item in a list. The path ends with the index that the item gets.
 * A missing `pipe` or `definitions` is created.
 *
 * @example
 * insertAt(document, ['node', 'pipe', 0], { type: 'trim' });
 */
export function insertAt(
  document: SerializedSchema,
  path: Path,
  item: unknown,
  options?: DraftOptions,
): SerializedSchema {
  const current = readDraft(document, options).document;
  assertPath(path);
  return finishEdit(inserted(current, path, item), options);
}

/** Returns a document without the list item or the optional argument at a path. */
export function removeAt(
  document: SerializedSchema,
  path: Path,
  options?: DraftOptions,
): SerializedSchema {
  const current = readDraft(document, options).document;
  assertPath(path);
  return finishEdit(removed(current, path), options);
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((step, index) => step === path[index]);
}

/**
 * Returns a document in which a list item has moved, within its list or to another. Both paths are
 * read in the given document, and `to` ends with the index that the item gets.
 *
 * @example
 * moveAt(document, ['node', 'entries', 2], ['node', 'entries', 0]);
 */
export function moveAt(
  document: SerializedSchema,
  from: Path,
  to: Path,
  options?: DraftOptions,
): SerializedSchema {
  const current = readDraft(document, options).document;
  assertPath(from, 'from');
  assertPath(to, 'to');
  const depth = from.length - 1;
  const index = from[depth] as number;
  const list = listAt(current, from, 0);
  const passesList = startsWith(to, from.slice(0, -1));
  if (passesList && to.length === from.length) {
    listAt(current, to, 0);
    const reordered = list.toSpliced(index, 1).toSpliced(to[depth] as number, 0, list[index]);
    return finishEdit(replaced(current, from.slice(0, -1), reordered), options);
  }
  if (startsWith(to, from)) refuse(current, to, 'lies inside what is moved. Pick another place.');
  listAt(current, to, 1);
  // Once the item is gone, the later items of its list stand one place earlier.
  const isBehind = passesList && (to[depth] as number) > index;
  const target = isBehind ? to.with(depth, (to[depth] as number) - 1) : to;
  return finishEdit(inserted(removed(current, from), target, list[index]), options);
}
