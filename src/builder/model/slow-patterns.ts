import { isSafe } from 'redos-detector';
import { isRecord } from '../../document/checker.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { textOf } from './nodes.ts';

const ANYTHING = { tagged: 'regexp', source: '(?:)', flags: 'u' };

/** As many steps take a moment, on a text as long as people type. */
const [MOST_STEPS, TEXT_LENGTH] = [1e8, 100];

/** The ways in which a pattern can try to match, if it repeats no group. */
function stepsOf(source: string): number {
  const syntax = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\(\?/gs, '_');
  if (/\)[*+{]/.test(syntax)) return Infinity;
  let steps = 1;
  for (const [mark, least, most] of syntax.matchAll(/[*+?|]|\{(\d+),(\d*)\}/g)) {
    const ways = most ? Number(most) - Number(least) + 1 : '?|'.includes(mark) ? 2 : Infinity;
    steps *= Math.min(ways, TEXT_LENGTH);
  }
  return steps;
}

function mayBeSlow(source: string, flags: string): boolean {
  if (stepsOf(source) <= MOST_STEPS) return false;
  try {
    return !isSafe(new RegExp(source, flags), { maxSteps: 2000, timeout: 100 }).safe;
  } catch {
    return true;
  }
}

interface Tamed {
  readonly json: unknown;
  readonly patterns: readonly string[];
}

/** An edit shares what it did not touch, so each part is searched once. */
const searched = new WeakMap<object, Tamed>();

function search(json: object): Tamed {
  if (isRecord(json) && json.tagged === 'regexp') {
    const source = textOf(json.source);
    const isSlow = mayBeSlow(source, textOf(json.flags));
    return isSlow ? { json: ANYTHING, patterns: [source] } : { json, patterns: [] };
  }
  const members = Object.entries(json).map(([key, member]) => [key, tamed(member)] as const);
  const patterns = members.flatMap(([, member]) => member.patterns);
  if (!patterns.length) return { json, patterns };
  const copy = Object.fromEntries(members.map(([key, member]) => [key, member.json]));
  return { json: Array.isArray(json) ? Object.values(copy) : copy, patterns };
}

function tamed(json: unknown): Tamed {
  if (typeof json !== 'object' || !json) return { json, patterns: [] };
  const result = searched.get(json) ?? search(json);
  searched.set(json, result);
  return result;
}

/**
 * A document to run on the page's own thread, where a pattern such as `(a+)+$` would freeze the
 * page. In it, each pattern that is not shown to be quick matches anything.
 */
export function withoutSlowPatterns(document: SerializedSchema): {
  document: SerializedSchema;
  patterns: readonly string[];
} {
  const { json, patterns } = tamed(document);
  return { document: json as SerializedSchema, patterns: [...new Set(patterns)] };
}
