import { traitsOf } from '../types/table.ts';
import { takesInput } from './lazy-queue.ts';
import type { LiveItem } from './live.ts';
import {
  type Config,
  findConfig,
  findInnermost,
  runUntilStopped,
  STOP,
  strangeValue,
} from './probe.ts';
import { runText, wrapperOf } from './run-text.ts';
import { whileStubbed } from './while-replaced.ts';

/** What probing has shown of the inside of some wrappers. */
export interface Inside {
  /** The configuration that the wrappers set. */
  config?: Config;
  /** The schema that a probe got to: the one inside, or its first delegate. */
  reached?: LiveItem | undefined;
  /** The very schema that they wrap. */
  schema?: LiveItem | undefined;
}

/** Whether a schema raises no issues, so that its configuration can neither be seen nor matter. */
export function takesAll({ type, pipe }: LiveItem): boolean {
  return !pipe && (type === 'any' || type === 'unknown');
}

/** The schemas and actions to which a schema hands its whole input, and with it the configuration. */
export function delegatesOf(schema: LiveItem): LiveItem[] {
  const { type, pipe } = schema;
  if (pipe) return pipe.filter(({ kind }) => kind !== 'metadata');
  const { family, coerces } = traitsOf(schema);
  if (coerces) return [schema.schema as LiveItem];
  if (family === 'intersection' || (family === 'union' && type !== 'variant')) {
    return schema.options as LiveItem[];
  }
  const inner =
    type === 'lazy' ? lazyTarget(schema) : type === 'if_type' ? schema.schema : schema.wrapped;
  return inner ? [inner as LiveItem] : [];
}

function lazyTarget(schema: LiveItem): unknown {
  const getter = schema.getter as () => unknown;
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
  const [delegate] = delegatesOf(schema);
  const innermost = delegate ? undefined : findInnermost(schema);
  const reached = delegate ?? innermost;
  const config = reached && findConfig(schema, reached);
  if (!config) return { reached };
  // `jsonTuple` runs the tuple inside it, so that is not the whole of what was wrapped.
  const isWhole = innermost?.wrapper === schema.wrapper;
  return { config, reached, schema: isWhole ? innermost : undefined };
}

/** Finds the candidate that the wrappers run, if it is one of them. */
export function findKnown(schema: LiveItem, candidates: readonly LiveItem[]): Inside | undefined {
  const run = candidates.filter((candidate) => findConfig(schema, candidate));
  // One may be a user's wrapper around another, so the first to be called counts.
  let found: Inside | undefined;
  const stubFor =
    (candidate: LiveItem) =>
    (_: object, config: Config): never => {
      found ??= { config, reached: candidate, schema: candidate };
      throw STOP;
    };
  if (run.length)
    whileStubbed(run, stubFor, () => runUntilStopped(schema, { value: strangeValue(schema) }));
  return found;
}
