import { isRecord } from '../../document/checker.ts';
import type { Path } from '../../document/errors.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { listOf } from '../draft.ts';
import { ANY_KEY, type DataKey, keyIn } from './places.ts';

/** A place in a node's own arguments where a key of its data is written. */
export interface Mention {
  /** Where the key is, from the node. */
  readonly steps: Path;
  /** The way from the node's data to the object that has the key. */
  readonly owner: readonly DataKey[];
  readonly key: string | number;
}

function* inPath(list: unknown, steps: Path, start = 0, wildcard?: string): Generator<Mention> {
  const owner: DataKey[] = [];
  for (const [index, stored] of listOf(list as unknown[]).entries()) {
    const key = keyIn(stored);
    if (index < start) continue;
    if (key === undefined) return;
    yield { steps: [...steps, index], owner: [...owner], key };
    owner.push(key === wildcard ? ANY_KEY : key);
  }
}

function* inExpression(operand: unknown, steps: Path): Generator<Mention> {
  if (!Array.isArray(operand)) return;
  const [name, owner, stored] = operand;
  const key = (name === 'at' || name === 'has') && keyIn(stored);
  if (key && Array.isArray(owner) && (owner[0] === 'field' || owner[0] === 'input')) {
    yield { steps: [...steps, 2], owner: owner.slice(1).map((one) => keyIn(one) ?? ANY_KEY), key };
  }
  if (name === 'field') yield* inPath(operand, steps, 1);
  else
    for (const [index, inner] of operand.entries()) yield* inExpression(inner, [...steps, index]);
}

/** The keys of the objects in a stored value. */
function* inValue(
  stored: unknown,
  steps: Path,
  owner: readonly DataKey[] = [],
): Generator<Mention> {
  if (Array.isArray(stored)) {
    for (const [index, item] of stored.entries())
      yield* inValue(item, [...steps, index], [...owner, index]);
  } else if (isRecord(stored) && stored.tagged === 'set') {
    yield* inValue(stored.values, [...steps, 'values'], owner);
  } else if (isRecord(stored)) {
    for (const [index, entry] of listOf(stored.entries as LooseNode[]).entries()) {
      const key = stored.tagged === 'map' ? ANY_KEY : keyIn(entry?.key);
      const at = [...steps, 'entries', index];
      if (key === undefined) continue;
      if (key !== ANY_KEY) yield { steps: [...at, 'key'], owner, key };
      yield* inValue(entry?.value, [...at, 'value'], [...owner, key]);
    }
  }
}

function* inKey(stored: unknown, steps: Path): Generator<Mention> {
  const key = keyIn(stored);
  if (key !== undefined) yield { steps, owner: [], key };
}

function* inKeys(list: unknown, steps: Path): Generator<Mention> {
  for (const [index, key] of listOf(list as unknown[]).entries())
    yield* inKey(key, [...steps, index]);
}

/** Every key of its data that a node names, but for those of its own entries. */
export function* mentionsIn(node: LooseNode): Generator<Mention> {
  yield* inExpression(node.expression, ['expression']);
  yield* inPath(node.path, ['path']);
  for (const [index, path] of listOf(node.paths as unknown[]).entries()) {
    yield* inPath(path, ['paths', index], 0, '$');
  }
  if (node.type === 'variant' || node.type === 'if_key') yield* inKey(node.key, ['key']);
  for (const [index, group] of listOf(node.evaluated as LooseNode[]).entries()) {
    yield* inKeys(group?.keys, ['evaluated', index, 'keys']);
  }
  yield* inKeys(node.groups, ['groups']);
  yield* inValue(node.default, ['default']);
  yield* inValue(node.fallback, ['fallback']);
  for (const [index, example] of listOf(node.examples as unknown[]).entries()) {
    yield* inValue(example, ['examples', index]);
  }
}
