import * as v from 'valibot';
import type { Builder } from './builders.ts';
import { type Frame, framesOf, withWholeTraces } from './call-stack.ts';
import type { Inside } from './inside.ts';
import type { LiveItem } from './live.ts';
import { type Config, findConfig, STOP, strangeValue, whileUncached } from './probe.ts';
import { blankSchema } from './trace.ts';
import { whileReplaced } from './while-replaced.ts';

// `config` spreads its settings on each parse, so a getter among them may answer differently later.
// The settings are in a closure, and a getter that reads a variable has only one effect: its call
// takes room on the stack. With too little room, the spread overflows, which a plain one never does.

/** Deeper than the stack of any engine by default, and within a thread's if that was raised. */
const MOST_CALLS = 64_000;
const MOST_OVERFLOWS = 200;

/** How V8 names the call of a getter for a setting. */
const GETTER = /(\bget |\[as )(lang|message|abortEarly|abortPipeEarly)\b/;

/** Tries `run` at the end of the call stack, then with ever more room, until it throws `STOP`. */
function collectOverflows(run: () => void): unknown[] {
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

/** The places at which the stack can overflow on the way from `schema` to `inner`. */
function overflowPlaces(schema: LiveItem, inner: LiveItem): Frame[] {
  let places: Frame[] = [];
  const dataset = { value: strangeValue(schema) };
  const stop = (): never => {
    throw STOP;
  };
  const search = (): void => {
    const errors = collectOverflows(() => schema['~run']?.(dataset, {}));
    places = errors.flatMap((error) => framesOf((error as Error | undefined)?.stack).slice(0, 1));
  };
  whileReplaced(inner, '~run', { value: stop }, () =>
    whileUncached(schema, () => withWholeTraces(search)),
  );
  return places;
}

function configure(settings: Config, inner: LiveItem): LiveItem {
  return (v.config as unknown as Builder)(inner, settings);
}

/** The position from which the installed `config` calls a getter. */
function spreadPosition(): string | undefined {
  let position: string | undefined;
  const settings = {
    get lang(): undefined {
      position = framesOf(new Error().stack)[1]?.position;
      return undefined;
    },
  };
  withWholeTraces(() => configure(settings, blankSchema())['~run']?.({}, {}));
  return position;
}

function callsGetter(schema: LiveItem, inner: LiveItem, config: Config): boolean {
  const spread = spreadPosition();
  const overflowsInGetter = (wrapper: LiveItem, wrapped: LiveItem): boolean =>
    overflowPlaces(wrapper, wrapped).some(
      ({ name, position }) => position === spread || GETTER.test(name),
    );
  // The engine's own work may overflow there once, or always: so look twice, and at plain settings.
  const blank = blankSchema();
  return (
    overflowsInGetter(schema, inner) &&
    !overflowsInGetter(configure({ ...config }, blank), blank) &&
    overflowsInGetter(schema, inner)
  );
}

/** Whether the configuration inside some wrappers is seen to be worked out anew on each parse. */
export function isComputed(
  schema: LiveItem,
  { config = {}, reached, schema: inner }: Inside,
): boolean {
  const settings = Object.keys(config);
  if (!settings.length || !reached) return false;
  const again = findConfig(schema, reached);
  if (settings.some((name) => !Object.is(config[name], again?.[name]))) return true;
  // An async function on the way would turn each overflow into a rejection, which Node reports.
  const isWaySync = !schema.async || (reached === inner && !('fallback' in schema || schema.cache));
  return isWaySync && callsGetter(schema, reached, config);
}
