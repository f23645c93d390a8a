import * as v from 'valibot';
import { backports } from '../runtime/backports.ts';
import { builderName, type KindInfo } from '../types/table.ts';
import type { LiveItem } from './live.ts';
import { ownBuilders } from './own-builders.ts';

export type Builder = (...args: unknown[]) => LiveItem;

const builders = /* @__PURE__ */ new Map<KindInfo, Builder | undefined>();
const asyncBuilders = /* @__PURE__ */ new Map<KindInfo, Builder | undefined>();

/** The builder of a kind, unless the installed Valibot is too old to have it. */
export function builderOf(kind: KindInfo, async: boolean | undefined): Builder | undefined {
  const known = async ? asyncBuilders : builders;
  let builder = known.get(kind);
  if (builder) return builder;
  // The name comes from the table, never from a document.
  const exports: Record<string, unknown> = v;
  const name = builderName(kind, async);
  builder = (kind.own ? ownBuilders[name] : (exports[name] ?? backports[name])) as
    | Builder
    | undefined;
  known.set(kind, builder);
  return builder;
}
