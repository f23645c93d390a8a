import { traitsOf } from '../types/table.ts';
import { takesInput } from './lazy-queue.ts';
import type { LiveItem } from './live.ts';
import { findConfig, findInnermost } from './probe.ts';
import { runText, wrapperOf } from './run-text.ts';

export type Config = Record<string, unknown>;

/** What probing has shown of the inside of some wrappers. */
export interface Inside {
  /** The configuration that the wrappers set. */
  config?: Config;
  /** How many wrappers there are at least. */
  depth?: number;
  /** The very schema that they wrap. */
  schema?: LiveItem | undefined;
}

/** Whether a schema raises no issues, so that its configuration can neither be seen nor matter. */
function takesAll({ type, pipe }: LiveItem): boolean {
  return !pipe && (type === 'any' || type === 'unknown');
}

/** The schema to which a schema first hands its whole input, and with it the configuration. */
function firstDelegate(schema: LiveItem): LiveItem | undefined {
  const { type, pipe } = schema;
  if (pipe) return pipe[0];
  const { family } = traitsOf(schema);
  if (family === 'intersection' || (family === 'union' && type !== 'variant')) {
    return (schema.options as LiveItem[])[0];
  }
  if (type !== 'lazy') return (type === 'if_type' ? schema.schema : schema.wrapped) as LiveItem;
  const getter = schema.getter as () => LiveItem;
  try {
    return schema.async || takesInput(getter) ? undefined : getter();
  } catch {
    return undefined;
  }
}

/** The schemas among `known` that `schema` may be a wrapped copy of. */
export function possibleInsides(schema: LiveItem, known: readonly LiveItem[]): LiveItem[] {
  return known.filter(
    (item) =>
      item !== schema &&
      item.reference === schema.reference &&
      Object.keys(item).every((key) => /^~|^async$/.test(key) || item[key] === schema[key]) &&
      item.pipe === schema.pipe &&
      // Layers are counted by the marks that they leave, so these have to be bare of them.
      !('fallback' in item || 'cache' in item) &&
      (wrapperOf(runText(item)) ?? 'pipe') === 'pipe',
  );
}

/** Finds the configuration by the schema that it reaches: the one inside, or its first delegate. */
export function lookInside(schema: LiveItem): Inside {
  if (takesAll(schema)) return { config: {} };
  const delegate = firstDelegate(schema);
  const innermost = delegate ? undefined : findInnermost(schema);
  const inner = delegate ?? innermost;
  const found = inner && findConfig(schema, inner);
  if (!found) return {};
  // `jsonTuple` runs the tuple inside it, so that is not the whole of what was wrapped.
  const isWhole = innermost && innermost.wrapper === schema.wrapper;
  return isWhole ? { ...found, schema: innermost } : { ...found, depth: found.depth - 1 };
}

/** Finds the candidate that the wrappers run, if it is one of them. */
export function findKnown(schema: LiveItem, candidates: readonly LiveItem[]): Inside | undefined {
  for (const candidate of candidates) {
    const found = findConfig(schema, candidate);
    if (found) return { ...found, schema: candidate };
  }
  return undefined;
}
