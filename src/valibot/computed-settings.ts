import { framesOf, withWholeTraces } from './call-stack.ts';
import type { LiveItem } from './live.ts';
import { type Config, findConfig, STOP, strangeValue, whileUncached } from './probe.ts';
import { dropsTailCalls } from './trace.ts';
import { whileReplaced } from './while-replaced.ts';

// `config` spreads its settings on each parse, so a getter among them may answer differently later.
// The settings are in a closure, and a getter that reads a variable has no effect to watch for.

/** Three times the default depth of V8's stack, and within a thread's if that has been raised. */
const MOST_CALLS = 30_000;
const MOST_OVERFLOWS = 200;

/** How engines name the call of a getter for a setting. */
const GETTER = /(\bget |\[as )(lang|message|abortEarly|abortPipeEarly)\b/;

/**
 * Tries `run` at the end of the call stack, then with ever more room, until it throws `STOP`.
 * Gives the errors on the way: the stack overflows in each function that `run` calls in turn.
 */
function overflowsOf(run: () => void): unknown[] {
  const errors: unknown[] = [];
  let isDone = false;
  const descend = (depth: number): void => {
    try {
      if (depth < MOST_CALLS) descend(depth + 1);
    } catch {
      // This is the end of the stack.
    }
    if (isDone) return;
    try {
      run();
    } catch (error) {
      if (error === STOP) isDone = true;
      else errors[errors.length] = error;
    }
    isDone ||= errors.length > MOST_OVERFLOWS;
  };
  // To compile a function takes far more room than to run it, so that is done first.
  descend(MOST_CALLS);
  isDone = false;
  descend(0);
  return errors;
}

/** Whether a getter for a setting is called on the way from `schema` to `inner`. */
function callsGetter(schema: LiveItem, inner: LiveItem): boolean {
  let isCalled = false;
  const dataset = { value: strangeValue(schema) };
  const stub = (): never => {
    throw STOP;
  };
  const search = (): void => {
    isCalled = overflowsOf(() => schema['~run']?.(dataset, {})).some((error) =>
      GETTER.test(framesOf((error as Error | undefined)?.stack)[0]?.name ?? ''),
    );
  };
  whileReplaced(inner, '~run', { value: stub }, () =>
    whileUncached(schema, () => withWholeTraces(search)),
  );
  return isCalled;
}

/** Whether the `config` that reached `inner` is seen to be worked out anew on each parse. */
export function isComputed(schema: LiveItem, inner: LiveItem, config: Config): boolean {
  const settings = Object.keys(config);
  if (!settings.length) return false;
  const again = findConfig(schema, inner);
  if (settings.some((name) => !Object.is(config[name], again?.[name]))) return true;
  // An async function turns the overflow into a rejection, and JavaScriptCore blames the caller.
  return !schema.async && !dropsTailCalls() && callsGetter(schema, inner);
}
