import { annotationKinds } from './annotations.ts';
import { callbackKinds } from './callbacks.ts';
import { coercionKinds } from './coercions.ts';
import { collectionKinds } from './collections.ts';
import { comparisonKinds } from './comparisons.ts';
import { contentKinds } from './content.ts';
import { conversionKinds } from './conversions.ts';
import { countKinds } from './counts.ts';
import type { Field } from './fields.ts';
import { formatKinds } from './formats.ts';
import { itemKinds } from './items.ts';
import { jsonKinds } from './json-kinds.ts';
import type { Kind, Traits } from './kind.ts';
import { literalKinds } from './literals.ts';
import { methodKinds } from './methods.ts';
import type { NodeType } from './nodes.ts';
import { objectKinds } from './objects.ts';
import { optionalKinds } from './optionals.ts';
import { primitiveKinds } from './primitives.ts';
import { referenceKinds } from './references.ts';
import { ruleKinds } from './rules.ts';
import { unionKinds } from './unions.ts';

const rows = {
  ...primitiveKinds,
  ...literalKinds,
  ...objectKinds,
  ...collectionKinds,
  ...optionalKinds,
  ...unionKinds,
  ...referenceKinds,
  ...methodKinds,
  ...callbackKinds,
  ...countKinds,
  ...comparisonKinds,
  ...formatKinds,
  ...contentKinds,
  ...itemKinds,
  ...conversionKinds,
  ...annotationKinds,
  ...jsonKinds,
  ...ruleKinds,
  ...coercionKinds,
};

export type Rows = typeof rows;

/** A row, with what every direction would otherwise work out again for each node. */
export interface KindInfo extends Kind {
  readonly type: string;
  /** The name of the synchronous builder. */
  readonly builder: string;
  readonly args: readonly (readonly [name: string, field: Field])[];
  /** Every field that a node may have, as an action and as a schema. */
  readonly actionFields: readonly string[];
  readonly schemaFields: readonly string[];
}

/** Every row gets every trait, in one order, as engines read objects of one shape fastest. */
const NO_TRAITS = Object.fromEntries(
  Object.values(rows).flatMap((kind) => Object.keys(kind).map((trait) => [trait, undefined])),
);

export function describeKind(type: string, kind: Kind): KindInfo {
  const names = Object.keys(kind.fields);
  return {
    type,
    builder: type.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    args: Object.entries(kind.fields),
    actionFields: ['type', ...names, 'async'],
    schemaFields: ['type', ...names, 'pipe', 'async', 'pipeAsync'],
    ...NO_TRAITS,
    ...kind,
  };
}

/** Every kind by its `type`. A `Map`, so that no text in a document can reach a prototype. */
export const kinds: ReadonlyMap<string, KindInfo> = new Map(
  Object.entries<Kind>(rows).map(([type, kind]) => [type, describeKind(type, kind)]),
);

/** The row of a node that has been checked. */
export function kindOf(node: { readonly type: string }): KindInfo {
  return kinds.get(node.type) as KindInfo;
}

/** The traits of a live item or an unchecked node. One of an unknown type has none. */
export function traitsOf(item: { readonly type: string }): Traits {
  return kinds.get(item.type) ?? NO_TRAITS;
}

/** Whether an item has one of some types. `tsc` checks the names. */
export function isAmong(item: { readonly type: string }, types: readonly NodeType[]): boolean {
  return types.includes(item.type as NodeType);
}

/** The types whose rows have a trait. */
export function typesWith(trait: keyof Traits): string[] {
  return [...kinds.values()].filter((kind) => kind[trait]).map(({ type }) => type);
}

/** The name of the function that builds a kind, in its synchronous or asynchronous form. */
export function builderName(kind: KindInfo, async: boolean | undefined): string {
  return async || kind.async === 'always' ? `${kind.builder}Async` : kind.builder;
}
