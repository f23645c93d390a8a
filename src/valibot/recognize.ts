import * as v from 'valibot';
import { builderName, type KindInfo, kinds } from '../types/table.ts';
import { type Builder, builderOf } from './builders.ts';
import type { BuilderCall, LiveItem } from './live.ts';
import { standIn } from './origins.ts';
import { awaits, hidesSource, issueLabels, runText } from './run-text.ts';

/** What a builder's untouched result looks like. */
export interface Blueprint {
  readonly kind: KindInfo;
  readonly async: boolean;
  /** The text of its `~run`. */
  readonly run: string;
  /** The builder's own regex or function, unless `requirement` comes from an argument. */
  readonly requirement: unknown;
}

const blueprints = /* @__PURE__ */ new WeakMap<object, Blueprint | undefined>();

function sampleOf(builder: Builder, kind: KindInfo, item: LiveItem): LiveItem | undefined {
  try {
    // `hash` is the one builder that does not keep its argument.
    const args = kind.args.map(([name]) => (name === 'types' ? ['md5'] : item[name]));
    return builder(...(kind.type === 'lazy' ? [item.getter] : args));
  } catch {
    return undefined;
  }
}

/** An item's properties and issue labels: the same in every 1.x release, minified or not. */
function outline(item: LiveItem): string {
  return `${Object.keys(item).sort()} ${issueLabels(runText(item))}`;
}

/** Tells a builder of another copy of Valibot from a user's own that reuses its `type`. */
function isCopyOfBuilder(
  builder: Builder,
  kind: KindInfo,
  sample: LiveItem,
  async: boolean,
): boolean {
  if (kind.own) return sample.library === 'belikto';
  // Bundlers shorten names, or add to them to keep them apart.
  const expected = new RegExp(`(^|[_$])${builderName(kind, async)}[_$\\d]*$`);
  if (builder.name.length > 3 && !expected.test(builder.name)) return false;
  const installed = builderOf(kind, async);
  const own = installed && sampleOf(installed, kind, sample);
  return !own || outline(own) === outline(sample);
}

function drawBlueprint(builder: Builder, item: LiveItem): Blueprint | undefined {
  const kind = kinds.get(item.type);
  if (!kind || kind.wraps || kind.type === 'ref' || kind.type === 'dictionary') return undefined;
  const sample = sampleOf(builder, kind, item);
  if (sample?.type !== kind.type || sample.kind !== kind.category) return undefined;
  const run = runText(sample);
  if (hidesSource(run)) return undefined;
  const async =
    kind.async === 'deferred' ? awaits(sample) : kind.async === 'optional' && !!sample.async;
  if (builder !== builderOf(kind, async) && !isCopyOfBuilder(builder, kind, sample, async)) {
    return undefined;
  }
  const derived = !('requirement' in kind.fields) && kind.type !== 'hash';
  return { kind, async, run, requirement: derived ? sample.requirement : undefined };
}

/** The blueprint of the builder behind an item, unless the item is of a user's own type. */
export function blueprintOf(item: LiveItem): Blueprint | undefined {
  const builder = item.reference;
  if (typeof builder !== 'function') return undefined;
  let blueprint = blueprints.get(builder);
  if (!blueprint) {
    blueprint = drawBlueprint(builder as Builder, item);
    blueprints.set(builder, blueprint);
  }
  if (!blueprint || blueprint.kind.type !== item.type) return undefined;
  const { requirement } = blueprint;
  const replaced =
    requirement !== undefined &&
    requirement !== item.requirement &&
    `${requirement}` !== `${item.requirement}`;
  return replaced ? undefined : blueprint;
}

/** A new item from the builder behind `item`, without any wrappers of Valibot's or a user's. */
export function sampleLike(item: LiveItem): LiveItem | undefined {
  const { pipe, wrapper } = item;
  if (pipe) return (v.pipe as unknown as Builder)(...pipe);
  const kind = blueprintOf(item)?.kind;
  const sample = kind && sampleOf(item.reference as Builder, kind, item);
  return sample && wrapper ? wrapper.reference(sample) : sample;
}

/** Whether the builder behind an item is one of the installed Valibot's. */
export function isFromInstalledValibot(item: LiveItem): boolean {
  const kind = kinds.get(item.type);
  if (!kind || kind.own || item.wrapper) return false;
  return [false, true].some((async) => item.reference === builderOf(kind, async));
}

const ownWrapperRuns = /* @__PURE__ */ new WeakMap<object, string>();

/** Whether an item is the untouched result of one of our own wrappers, such as `jsonObject`. */
export function isOwnWrapper(item: LiveItem): boolean {
  const wrap = item.wrapper?.reference;
  if (typeof wrap !== 'function') return false;
  if (!ownWrapperRuns.has(wrap)) ownWrapperRuns.set(wrap, runText(wrap(item)));
  return ownWrapperRuns.get(wrap) === runText(item);
}

/** The call that an item's properties describe. */
export function shownCall(item: LiveItem, { kind, async }: Blueprint): BuilderCall {
  const call = { kind, async, args: item };
  const wrapper = item.wrapper && kinds.get(item.wrapper.type);
  return wrapper ? { kind: wrapper, async: false, args: { schema: standIn(call) } } : call;
}
