import type { Field } from '../../types/fields.ts';
import { builderName, type KindInfo, kinds } from '../../types/table.ts';

/** Valibot's kinds by the names of their builders, the asynchronous ones too. */
export const kindsByBuilder: ReadonlyMap<string, KindInfo> = new Map(
  [...kinds.values()]
    .filter(({ own }) => !own)
    .flatMap((kind) => [false, true].map((async) => [builderName(kind, async), kind] as const)),
);

/** Whether an argument holds values, as opposed to schemas or actions. */
export function holdsValues(field: Field): boolean {
  if (field.type === 'list' || field.type === 'keyed') return holdsValues(field.item);
  return field.type === 'value' || field.type === 'record';
}
