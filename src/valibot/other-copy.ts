import { type Frame, fileOf } from './call-stack.ts';
import { delegatesOf, type Inside, takesAll } from './inside.ts';
import type { LiveItem } from './live.ts';
import { ignoreRejection, strangeValue } from './probe.ts';
import { sampleLike } from './recognize.ts';
import type { Wrapper } from './run-text.ts';
import type { WrapperTrace } from './trace.ts';
import { whileStubbed } from './while-replaced.ts';

// We cannot call the wrappers of another copy of Valibot, so their positions in a trace are unknown.
// Each layer has to be accounted for by what it does.

/** A file that holds nothing but Valibot. */
const VALIBOT_FILE = /node_modules[/\\]valibot[/\\]dist[/\\]index\.[.\w]+$/;

/** How often a valid result of `inners` is used on its way out. Gives nothing if it is replaced. */
function countResultUses(schema: LiveItem, inners: readonly LiveItem[]): number | undefined {
  let uses = 0;
  let count: number | undefined;
  const members = { typed: true, value: strangeValue(schema) };
  const get = (_: object, key: PropertyKey): unknown => {
    // `await` asks for `then`.
    if (key !== 'then') uses++;
    return Reflect.get(members, key);
  };
  const dataset = new Proxy(members, { get, set: () => ++uses > 0 });
  const stub = (): object => {
    uses = 0;
    return dataset;
  };
  const run = (): void => {
    try {
      const result = schema['~run']?.(dataset, {});
      if (result instanceof Promise) ignoreRejection(result);
      if (result === dataset || schema.async) count = uses;
    } catch {
      // No wrapper of Valibot's throws.
    }
  };
  whileStubbed(inners, () => stub, run);
  return count;
}

/** Whether no layer is seen to use the result, but for the look that `fallback` takes at its issues. */
function leavesResultAlone(schema: LiveItem, inside: Inside, fallbacks: number): boolean {
  const inners = inside.schema ? [inside.schema] : delegatesOf(schema);
  const sample = inside.schema ?? sampleLike(schema);
  // An async schema has its result too late, and a cache would keep ours.
  if (sample?.async || (schema.pipe && schema.async) || schema.cache) return true;
  // `jsonTuple` has no part that a stub could stand in for.
  if (!inners.length && !takesAll(schema)) return true;
  const own = sample && countResultUses(sample, inners);
  return (
    own !== undefined && countResultUses(schema, inners) === own + (schema.async ? 0 : fallbacks)
  );
}

/** What is known of a stack of wrappers, apart from its calls. */
interface Shown {
  readonly schema: LiveItem;
  readonly outermost: Wrapper;
  /** The `fallback` and `cache` layers that the schema's properties show. */
  readonly marked: readonly Wrapper[];
  readonly inside: Inside;
}

/** How many of `message` and `config` must be among the layers, to give the configuration seen. */
function countConfiguring(
  { schema, outermost, marked, inside }: Shown,
  trace: WrapperTrace,
): number {
  // The configuration cannot be seen here, so it may take both.
  if (takesAll(schema)) return trace.copiesConfig ? 2 : 0;
  const settings = Object.keys(inside.config ?? {});
  const wrappers = new Set<Wrapper>(settings.map((name) => (name === 'message' ? name : 'config')));
  if (!marked.includes(outermost)) wrappers.add(outermost);
  return wrappers.size || Number(trace.copiesConfig);
}

/** Whether all `layers` of a trace behave as wrappers of one other copy of Valibot. */
export function areOfOtherCopy(
  layers: readonly Frame[],
  trace: WrapperTrace,
  shown: Shown,
): boolean {
  const { schema, marked, inside } = shown;
  // Our own kinds are in a file of their own.
  const isValibots = schema.pipe || !(schema.library || schema.wrapper);
  const files = new Set(
    [...layers, ...(isValibots && trace.innermost ? [trace.innermost] : [])].map(fileOf),
  );
  if (files.size > 1 || layers.length < marked.length) return false;
  if (VALIBOT_FILE.test([...files].join())) return true;

  const functions = new Set(layers.map(({ position }) => position)).size;
  if (functions > marked.length + countConfiguring(shown, trace)) return false;
  // The outermost layer is known by its text.
  return functions === 1 || leavesResultAlone(schema, inside, Number(marked.includes('fallback')));
}
