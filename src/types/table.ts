import type { Traits } from './kind.ts';
import { OTHER_TRAITS, type OtherTraits } from './row-data.ts';
import { rowsByType, type Signature, signatures } from './signatures.ts';

export type { Rows } from './rows.ts';
export { builderName, isAmong } from './signatures.ts';

/** A whole row: its signature, and the traits that only passes other than loading read. */
export interface KindInfo extends Signature, OtherTraits {}

function describeKinds(): Map<string, KindInfo> {
  // The empty type gets the blank traits, for the rows that have none of their own.
  const others = new Map(rowsByType([OTHER_TRAITS, { '': {} }]));
  return new Map(
    [...signatures].map(([type, signature]) => [
      type,
      Object.assign({ type }, signature, others.get(type) ?? others.get('')),
    ]),
  );
}

/** Every kind by its `type`. */
export const kinds: ReadonlyMap<string, KindInfo> = /* @__PURE__ */ describeKinds();

const NO_TRAITS: Traits = {};

/** The row of a node that has been checked. */
export function kindOf(node: { readonly type: string }): KindInfo {
  return kinds.get(node.type) as KindInfo;
}

/** The traits of a live item or an unchecked node. One of an unknown type has none. */
export function traitsOf(item: { readonly type: string }): Traits {
  return kinds.get(item.type) ?? NO_TRAITS;
}

/** The types whose rows have a trait. */
export function typesWith(trait: keyof Traits): string[] {
  return [...kinds.values()].filter((kind) => kind[trait]).map(({ type }) => type);
}
