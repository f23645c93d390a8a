import { builderName, kindOf, kinds } from '../types/table.ts';
import type { Call, LiveItem } from './live.ts';
import { watchedCalls } from './notes.ts';

const origins = /* @__PURE__ */ new WeakMap<object, Call>();

/** How a wrapper was made, where we saw it happen. This spares probing it, and never fails. */
export function originOf(item: object): Call | undefined {
  const watched = !origins.has(item) && watchedCalls.get(item);
  if (watched) {
    const [type, async, args] = watched;
    const kind = kindOf({ type });
    const named = Object.fromEntries(kind.args.map(([name], index) => [name, args[index]]));
    origins.set(item, { kind, async, args: named });
  }
  return origins.get(item);
}

/** Notes the call of a wrapper, for code that watches Valibot's exports. Other builders are passed over. */
export function recordOrigin(item: object, builder: string, args: readonly unknown[]): void {
  const kind = kinds.get(builder.replace(/Async$/, ''));
  if (kind?.wraps) watchedCalls.set(item, [kind.type, builder !== builderName(kind, false), args]);
}

/** Stands in for a schema that only a closure holds. */
export function standIn(call: Call, category = 'schema'): LiveItem {
  const item = { kind: category, type: call.kind?.type ?? 'pipe', '~run': (): void => undefined };
  origins.set(item, call);
  return item;
}
