import { type Frame, framesOf, hasFramesAt, withWholeTraces } from './call-stack.ts';
import type { LiveItem } from './live.ts';
import { runUntilStopped, STOP, strangeValue } from './probe.ts';
import { whileReplaced } from './while-replaced.ts';

// A trace has two sorts of evidence. The dataset is a proxy, so no layer can use the data unseen on
// the way in. A layer that waits for the result is on the call stack, on every engine.

/**
 * How much is asked before a stack of wrappers is read. `signs`: each layer behaves as one of
 * Valibot's, and nothing speaks against that. `proof`: each is the installed Valibot's own function,
 * the engine hides no calls, and there is no `config`, whose settings may change.
 */
export type Evidence = 'signs' | 'proof';

/** The way from a wrapper to a point inside it. */
export interface Trace {
  /** The calls on the way, outermost first. */
  readonly frames: readonly Frame[];
  /** A layer copied the configuration, as `message` and `config` do. */
  readonly copiesConfig: boolean;
}

/** Where a trace ends. By default, that is at the first use of the dataset. */
interface Route {
  /** How many reads of the dataset are the wrappers' own. `cache` and `forward` make one each. */
  readonly reads?: number;
  /** Ends where this item is called with the very same dataset. */
  readonly callOf?: LiveItem;
  /** Ends where this property is read. */
  readonly readOf?: readonly [target: object, key: string];
}

/** As `trace`, but with all of the call stack, latest first. */
function capture(item: LiveItem, { reads = 0, callOf, readOf }: Route): Trace | undefined {
  let error: Error | undefined;
  let readsLeft = reads;
  let copiesConfig = false;
  let isStopped = false;
  // Only the first stop counts, as a user's wrapper may catch it and go on.
  const giveUp = (): never => {
    isStopped = true;
    throw STOP;
  };
  const arrive = (given: unknown): never => {
    if (!isStopped && !readsLeft && (!callOf || given === dataset)) error = new Error();
    return giveUp();
  };
  const onUse = callOf || readOf ? giveUp : arrive;
  const onOwnRead = (_: object, key: PropertyKey): unknown => {
    readsLeft--;
    return key === 'value' ? strangeValue(item) : undefined;
  };
  const dataset: object = new Proxy(
    {},
    // Whatever the trap is, it is a use.
    new Proxy({}, { get: (_, trap) => (trap === 'get' && readsLeft ? onOwnRead : onUse) }),
  );
  const ownKeys = (): string[] => {
    copiesConfig = true;
    return [];
  };
  const config = new Proxy({}, { ownKeys, get: giveUp, set: giveUp, has: giveUp });

  let frames: Frame[] = [];
  const run = (): void =>
    withWholeTraces(() => {
      if (runUntilStopped(item, dataset, config)) frames = framesOf(error?.stack).slice(1);
    });
  // The outer cache has a `key` of its own during a probe, so only another one asks the prototype.
  const runOneCache = (): unknown =>
    item.cache && reads
      ? whileReplaced(Object.getPrototypeOf(item.cache), 'key', { get: giveUp }, run)
      : run();
  if (callOf) whileReplaced(callOf, '~run', { value: arrive }, runOneCache);
  else if (readOf) whileReplaced(...readOf, { get: arrive as () => never }, runOneCache);
  else runOneCache();
  return frames.length ? { frames, copiesConfig } : undefined;
}

/** A schema that does nothing, for wrappers whose calls are to be learnt. */
export function blankSchema(): LiveItem {
  return { kind: 'schema', type: 'blank', '~run': (dataset) => dataset };
}

/** The position from which a probe calls the outermost `~run`. */
let start: string | undefined;

/**
 * Follows a dataset into an item. Gives nothing if a layer used it on the way, or if the call
 * stack does not reach back to the start.
 */
export function trace(item: LiveItem, route: Route): Trace | undefined {
  if (!start) {
    const blank = blankSchema();
    start = capture(blank, { callOf: blank })?.frames[0]?.position;
  }
  const { frames = [], copiesConfig = false } = capture(item, route) ?? {};
  const length = frames.findIndex(({ position }) => position === start);
  return length < 0 ? undefined : { frames: frames.slice(0, length).reverse(), copiesConfig };
}

let isDropping: boolean | undefined;

/** Whether the stack lacks calls that end in another, as `message` and `config` do in Safari and Bun. */
export function dropsTailCalls(): boolean {
  if (isDropping === undefined) {
    const callOf = blankSchema();
    const run = (dataset: object, config: object): unknown =>
      (callOf['~run'] as typeof run)(dataset, config);
    const found = trace({ ...callOf, '~run': run }, { callOf });
    isDropping = found && !found.frames.length;
  }
  return isDropping ?? true;
}

/** The way through some wrappers to the item that their properties describe. */
export interface WrapperTrace extends Trace {
  /** The first call of that item, if the trace went as far. It is not among `frames`. */
  readonly innermost?: Frame | undefined;
}

/**
 * Traces the wrappers around an item of Valibot's or ours. `sample`, a new item from the same
 * builder, shows how the trace has to end, so a user's wrapper is never taken for the item.
 */
export function traceToBuilt(
  item: LiveItem,
  sample: LiveItem | undefined,
  reads: number,
): WrapperTrace | undefined {
  // This one kind hands the dataset on without a look.
  const handsOn = item.type === 'exact_optional' && !item.pipe;
  const route: Route = handsOn ? { readOf: [item.wrapped as LiveItem, '~run'] } : {};
  const end = sample && trace(sample, route)?.frames;
  const found = end?.length ? trace(item, { ...route, reads }) : undefined;
  if (!end || !found) return undefined;
  const length = found.frames.length - end.length;
  return hasFramesAt(found.frames, end, length)
    ? { ...found, frames: found.frames.slice(0, length), innermost: end[0] }
    : undefined;
}

/** Traces the wrappers around a pipe of any copy of Valibot, up to where it takes its first item. */
export function traceToPipe(schema: LiveItem, reads: number): WrapperTrace | undefined {
  const found = schema.pipe && trace(schema, { reads, readOf: [schema.pipe, '0'] });
  // A compiler may have put its helpers in between.
  const length = found?.frames.findLastIndex(({ name }) => name.includes('~run')) ?? -1;
  if (!found || length < 0) return undefined;
  return { ...found, frames: found.frames.slice(0, length), innermost: found.frames[length] };
}
