import { builderName, type KindInfo, kinds } from '../types/table.ts';
import type { Call, LiveItem } from './live.ts';

/** How a wrapper was made, where we saw it happen. This spares probing it, and never fails. */
export const origins: WeakMap<object, Call> = /* @__PURE__ */ new WeakMap();

/** The names that decoded schemas had as definitions, so that storing them again keeps those. */
export const definitionNames: WeakMap<object, string> = /* @__PURE__ */ new WeakMap();

/** Notes the arguments of a wrapper (a kind that `wraps`), given in the builder's order. */
export function recordCall(
  item: object,
  kind: KindInfo,
  async: boolean,
  args: readonly unknown[],
): void {
  const named = Object.fromEntries(kind.args.map(([name], index) => [name, args[index]]));
  origins.set(item, { kind, async, args: named });
}

/** As `recordCall`, for code that watches Valibot's exports. Other builders are passed over. */
export function recordOrigin(item: object, builder: string, args: readonly unknown[]): void {
  const kind = kinds.get(builder.replace(/Async$/, ''));
  if (kind?.wraps) recordCall(item, kind, builder !== builderName(kind, false), args);
}

/** Stands in for a schema that only a closure holds. */
export function standIn(call: Call, category = 'schema'): LiveItem {
  const item = { kind: category, type: call.kind?.type ?? 'pipe', '~run': (): void => undefined };
  origins.set(item, call);
  return item;
}
