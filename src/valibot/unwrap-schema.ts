import * as v from 'valibot';
import { kindOf } from '../types/table.ts';
import type { Builder } from './builders.ts';
import type { Frame } from './call-stack.ts';
import { isComputed } from './computed-settings.ts';
import { findKnown, type Inside, lookInside } from './inside.ts';
import { nameLayers } from './layers.ts';
import type { Call, LiveItem } from './live.ts';
import { standIn } from './origins.ts';
import { areOfOtherCopy } from './other-copy.ts';
import type { Config } from './probe.ts';
import { blueprintOf, isFromInstalledValibot, sampleLike, shownCall } from './recognize.ts';
import { awaits, takesSecondArgument, type Wrapper } from './run-text.ts';
import {
  dropsTailCalls,
  type Evidence,
  trace,
  traceToBuilt,
  traceToPipe,
  type WrapperTrace,
} from './trace.ts';

/** A wrapper, and its arguments after the schema. */
type Layer = [type: Wrapper, args: Record<string, unknown>];

/** What a schema shows of the wrappers around it. */
interface Stack {
  readonly schema: LiveItem;
  readonly outermost: Wrapper;
  /** The layers that leave a property on their copy, `fallback` and `cache`. Innermost first. */
  readonly marks: Layer[];
  /** The outermost layer is one of those. */
  readonly endsMarked: boolean;
}

/** The schema inside the wrappers, as the properties that they copied describe it. */
function copiedCall(schema: LiveItem, hasAsyncForm: boolean): Call | undefined {
  const { pipe: items } = schema;
  if (items) {
    return { items, async: items.some((item) => item.async) || (!!schema.async && !hasAsyncForm) };
  }
  const blueprint = blueprintOf(schema);
  return blueprint && shownCall(schema, blueprint);
}

/** Whether the `fallback` property may only be a pipe's copy of that of its first item. */
function sharesFallback({ pipe, fallback }: LiveItem): boolean {
  return !!pipe?.[0] && 'fallback' in pipe[0] && Object.is(pipe[0].fallback, fallback);
}

function markedLayers(schema: LiveItem, outermost: Wrapper): Layer[] {
  const layers: Layer[] = [];
  if ('cache' in schema && schema.cache !== schema.pipe?.[0]?.cache) {
    layers.push(['cache', { config: schema.cacheConfig }]);
  }
  if (outermost === 'fallback' || ('fallback' in schema && !sharesFallback(schema))) {
    layers.push(['fallback', { fallback: schema.fallback }]);
  }
  return layers[0]?.[0] === outermost ? layers.reverse() : layers;
}

/** Whether the marks and one configuration can stand for this many wrappers, in a known order. */
function canBeRebuilt(
  { schema, marks, endsMarked }: Stack,
  seen: number,
  configures: boolean,
): boolean {
  const someUnseen = configures && dropsTailCalls();
  const count = seen + Number(someUnseen);
  // With no marks, any number of `message` and `config` calls come to the same as one.
  if (!marks.length) return count < 2 || !sharesFallback(schema);
  if (typeof schema.fallback === 'function') {
    // A function can tell on which side of it a cache stands, and by its second parameter a `config`.
    if (count > 2 || (someUnseen && !endsMarked && takesSecondArgument(schema.fallback)))
      return false;
  }
  return count <= marks.length + Number(configures);
}

/** Follows a dataset through the wrappers, to the `known` schema or the one that they describe. */
function traceWrappers(
  { schema, marks }: Stack,
  known: LiveItem | undefined,
): WrapperTrace | undefined {
  const reads = marks.filter(([type]) => type === 'cache').length;
  if (known) return trace(schema, { reads, callOf: known });
  const found = traceToBuilt(schema, sampleLike(schema), reads);
  if (found || !schema.pipe) return found;
  return (
    (schema.async &&
      traceToBuilt(schema, (v.pipeAsync as unknown as Builder)(...schema.pipe), reads)) ||
    (isFromInstalledValibot(schema) ? undefined : traceToPipe(schema, reads))
  );
}

function isFrame(layer: Wrapper | Frame): layer is Frame {
  return typeof layer === 'object';
}

/** The layers of a trace, unless the installed Valibot's own are mixed with others. */
function layersIn(
  { schema, marks }: Stack,
  { frames }: WrapperTrace,
): Wrapper[] | Frame[] | undefined {
  const layers = nameLayers(frames);
  if (!layers.some(isFrame)) {
    const marked = layers.filter((layer) => layer === 'fallback' || layer === 'cache');
    const isAsShown = `${marked.sort()}` === `${marks.map(([type]) => type).sort()}`;
    return isAsShown ? (layers as Wrapper[]) : undefined;
  }
  if (!layers.every(isFrame) || isFromInstalledValibot(schema)) return undefined;
  // Compiled for old engines, an async function makes further calls, some of them without a name.
  const hasHelpers =
    schema.async && layers.some(({ name }) => /^\s*(at)?\s*$|anonymous|\beval$/.test(name));
  const runs = hasHelpers ? layers.filter(({ name }) => name.includes('~run')) : layers;
  return runs.length ? runs : undefined;
}

/** What is inside wrappers that are all accounted for. */
interface Examined extends Inside {
  /** One of them may be `config`, and not only `message`. */
  readonly mayHaveSettings: boolean;
}

/** Looks inside some wrappers, no further than it must. Gives nothing unless all are accounted for. */
function examine(
  stack: Stack,
  known: Inside | undefined,
  evidence: Evidence,
): Examined | undefined {
  const { schema, outermost, marks, endsMarked } = stack;
  const found = traceWrappers(stack, known?.schema);
  const layers: (Wrapper | Frame)[] | undefined = found && layersIn(stack, found);
  if (!layers || !found || !canBeRebuilt(stack, layers.length, found.copiesConfig))
    return undefined;
  const others = layers.filter(isFrame);
  const mayHaveConfig = layers.includes('config') || others.length > 0 || dropsTailCalls();
  if (mayHaveConfig && evidence === 'proof') return undefined;

  // A value takes the place of all issues, so nothing that shapes them can matter.
  const hidesIssues = outermost === 'fallback' && typeof schema.fallback !== 'function';
  const hasOnlyMarks =
    endsMarked && layers.length === marks.length && (hidesIssues || !found.copiesConfig);
  // `pick` and `partial` replace the `entries` of a wrapper, and not the ones that it runs.
  // To look inside `custom` is to call its check.
  const isKnownEnough = hasOnlyMarks && (hidesIssues ? !schema.entries : schema.type === 'custom');
  const inside = known ?? (isKnownEnough ? {} : lookInside(schema));
  const showsEntriesRun = schema.pipe || inside.reached?.entries === schema.entries;
  if (!inside.config && !(hasOnlyMarks && (showsEntriesRun || !schema.entries))) return undefined;

  const marked = marks.map(([type]) => type);
  if (others.length && !areOfOtherCopy(others, found, { schema, outermost, marked, inside }))
    return undefined;
  const isOneMessage = outermost === 'message' && layers.length === marks.length + 1;
  return { ...inside, mayHaveSettings: mayHaveConfig && !isOneMessage };
}

/** All of the layers, innermost first. Several `message` and `config` calls come back as one. */
function layersOf({ outermost, marks, endsMarked }: Stack, config: Config = {}): Layer[] {
  const settings = Object.keys(config).join();
  const configuring: Layer =
    settings === 'message' && outermost !== 'config' ? ['message', config] : ['config', { config }];
  if (!endsMarked) return [...marks, configuring];
  return settings ? [configuring, ...marks] : marks;
}

/**
 * Recovers the calls of `fallback`, `cache`, `message` and `config` around a schema, which may be
 * one of the `candidates`. If unsure, gives a phrase that says why.
 */
export function unwrapSchema(
  schema: LiveItem,
  outermost: Wrapper,
  candidates: readonly LiveItem[],
  evidence: Evidence,
): Call | string {
  const marks = markedLayers(schema, outermost);
  const endsMarked = outermost === 'fallback' || outermost === 'cache';
  const stack = { schema, outermost, marks, endsMarked };
  const known = findKnown(schema, candidates);
  let call = copiedCall(schema, marks.length > 0);
  const inside = (known || call) && examine(stack, known, evidence);
  if (!inside) return `${outermost}() hides what it wraps here`;
  if (inside.mayHaveSettings && isComputed(schema, inside)) {
    return 'config() has a setting that is worked out on each parse, such as a getter';
  }

  let inner = inside.schema ?? standIn(call as Call);
  for (const [type, args] of layersOf(stack, inside.config)) {
    const kind = kindOf({ type });
    const async =
      kind.async === 'optional' && (type === outermost ? awaits(schema) : !!schema.async);
    call = { kind, async, args: { ...args, schema: inner } };
    inner = standIn(call);
  }
  return call as Call;
}
