import * as v from 'valibot';
import { backports } from '../runtime/backports.ts';
import { builderName, type Signature } from '../types/signatures.ts';
import type { LiveItem } from './live.ts';
import { ownBuilders } from './own-builders.ts';

export type Builder = (...args: unknown[]) => LiveItem;

/** The builders that a decoder may call. */
export interface Builders {
  /** The name comes from the table, never from a document. */
  byName(name: string): Builder | undefined;
  /** The cause and the remedy for a builder that is not there. */
  lacking(name: string): string;
}

let everyBuilder: ReadonlyMap<string, unknown> | undefined;

/** Valibot's builders and our own. A bundle that uses these keeps all of Valibot. */
export const allBuilders: Builders = {
  byName(name) {
    everyBuilder ??= new Map(Object.entries({ ...backports, ...v, ...ownBuilders() }));
    return everyBuilder.get(name) as Builder | undefined;
  },
  lacking: (name) => `the installed Valibot has no ${name}(). Upgrade it.`,
};

/** The builder of a kind, unless the installed Valibot is too old to have it. */
export function builderOf(kind: Signature, async: boolean | undefined): Builder | undefined {
  return allBuilders.byName(builderName(kind, async));
}
