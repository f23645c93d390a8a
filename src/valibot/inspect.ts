import { HASH_LENGTHS } from '../types/formats.ts';
import { possibleInsides } from './inside.ts';
import { type BuilderCall, type Call, type LiveItem, propertyOf, uncompiled } from './live.ts';
import { originOf } from './origins.ts';
import { whileUncompiled } from './probe.ts';
import { blueprintOf, isOwnWrapper, shownCall } from './recognize.ts';
import { awaits, hidesSource, runText, wrapperOf } from './run-text.ts';
import type { Evidence } from './trace.ts';
import { unwrapForward } from './unwrap-forward.ts';
import { unwrapSchema } from './unwrap-schema.ts';

/** Gives the schemas and actions that have a key or a name, which a wrapper may hold. */
type Known = () => readonly LiveItem[];

/** What `inspect` says of a compiled schema. `uncompiled` gives the one that it stands for. */
export const IS_COMPILED = 'it is compiled';

/** Probing is slow, and the same schema is often met again. */
const probed = /* @__PURE__ */ new WeakMap<object, Call>();

function pipeCall(item: LiveItem, items: LiveItem[], run: string): Call | undefined {
  if (wrapperOf(run) !== 'pipe') return undefined;
  // A plain pipe copies `async` from its first item.
  return { items, async: !!propertyOf(item, 'async') && (!items[0]?.async || awaits(item)) };
}

/** The call that made a pipe, or any other item that shows its arguments. */
function evidentCall(item: LiveItem): Call | undefined {
  const run = runText(item);
  const pipe = propertyOf(item, 'pipe');
  if (pipe) return pipeCall(item, pipe, run);
  const blueprint = blueprintOf(item);
  if (!blueprint) return undefined;
  if (run === blueprint.run) return { kind: blueprint.kind, async: blueprint.async, args: item };
  return isOwnWrapper(item) ? shownCall(item, blueprint) : undefined;
}

/** Why an item that no wrapper of Valibot's explains can only be stored whole. */
function whyOpaque(item: LiveItem): string {
  const noun = item.kind === 'schema' ? 'schema' : 'action';
  if (hidesSource(runText(item))) return `this runtime hides how the ${noun} was made`;
  return item.pipe || blueprintOf(item)
    ? `this ${item.type} ${noun} has a ~run of its own`
    : `the ${noun} type "${item.type}" here is not Valibot's own`;
}

function hiddenCall(item: LiveItem, known: Known | undefined, evidence: Evidence): Call | string {
  const origin = originOf(item);
  if (origin) return origin;
  if (uncompiled(item) !== item) return IS_COMPILED;
  const wrapper = wrapperOf(runText(item));
  if (!wrapper || wrapper === 'pipe') return whyOpaque(item);
  if (wrapper === 'forward') {
    return (
      unwrapForward(item, known?.() ?? [], evidence) ??
      `forward${item.async ? 'Async() hides its path' : '() hides the action inside it'}`
    );
  }
  const candidates = possibleInsides(item, known?.() ?? []);
  // What is found among candidates holds only for them.
  const cache = candidates.length || evidence === 'proof' ? undefined : probed;
  const call =
    cache?.get(item) ??
    whileUncompiled(item, () => unwrapSchema(item, wrapper, candidates, evidence));
  if (typeof call === 'object') cache?.set(item, call);
  return call ?? `${wrapper}() holds a frozen compiled schema`;
}

/** The call that made an item, or a phrase that says why only a dictionary can hold it. */
export function inspect(item: LiveItem, known?: Known): Call | string {
  return evidentCall(item) ?? hiddenCall(item, known, 'signs');
}

/** The call that made an item, if that is beyond doubt. For callers that can run it as it is. */
export function provenCall(item: LiveItem): Call | undefined {
  const call = evidentCall(item) ?? hiddenCall(item, undefined, 'proof');
  return typeof call === 'string' ? undefined : call;
}

/** An enum's members, without the reverse mappings that TypeScript adds to a numeric enum. */
function enumMembers(args: BuilderCall['args']): object {
  const all = args.enum as Record<string, unknown>;
  const options = new Set(args.options as unknown[]);
  const members: [string, unknown][] = [];
  // As Valibot does, inherited members included.
  for (const key in all) {
    const value = all[key];
    const isReverse = `${+key}` === key && typeof value === 'string' && Object.is(all[value], +key);
    if (options.has(value) && !isReverse) members.push([key, value]);
  }
  return Object.fromEntries(members);
}

/** `hash` keeps only a regex. Types of one length are the same rule, so any of them will do. */
function hashTypes(args: BuilderCall['args']): unknown[] {
  return [...`${args.requirement}`.matchAll(/\{(\w+)\}/g)].map(([, length]) =>
    Object.keys(HASH_LENGTHS).find((type) => `${HASH_LENGTHS[type]}` === length),
  );
}

/** The argument for a field. Nearly all of them stand on the item under the field's name. */
export function argumentOf({ kind, args }: BuilderCall, name: string): unknown {
  if (name === 'enum') return enumMembers(args);
  return name === 'types' && kind.type === 'hash' ? hashTypes(args) : args[name];
}
