import { kindOf } from '../types/table.ts';
import type { Pipelines } from './pipelines.ts';
import { objectShape, withEntries } from './shapes.ts';
import type { Term, Terms } from './terms.ts';

/**
 * The schema in a coercion, for what that hands on: a form reads an empty text in an object or a
 * list as missing. With `evenTrimmed`, no text becomes empty later either.
 */
export function insideCoercion(
  terms: Terms,
  pipelines: Pipelines,
  coercion: Term,
  evenTrimmed = false,
): Term {
  const nonEmpty = terms.make({ type: 'non_empty' });
  const filled = (term: Term): Term => {
    const { base, checks, tail } = pipelines.of(term);
    const mayFillBlank = term.default === '' || Object(term.default).tagged === 'dictionary';
    if (term.wrapped)
      return mayFillBlank ? term : terms.make({ ...term, wrapped: filled(term.wrapped as Term) });
    if (base.type !== 'string' || pipelines.absence(term).kind !== 'required') return term;
    const staysText = tail.every((step) => ['string', 'same'].includes(kindOf(step).gives));
    return pipelines.join(
      base,
      evenTrimmed && staysText ? [...checks, ...tail, nonEmpty] : [...checks, nonEmpty, ...tail],
    );
  };
  const schema = coercion.schema as Term;
  const { base, checks, tail } = pipelines.of(schema);
  const reading = coercion.type === 'coerce_form' && `${coercion.to}`;
  const entries = reading === 'object' && objectShape(base)?.entries;
  if (!entries && !(reading === 'array' && base.item)) return schema;
  const read = entries
    ? withEntries(
        terms,
        base,
        [...entries].map(([key, entry]) => [key, filled(entry)]),
      )
    : terms.make({ ...base, item: filled(base.item as Term) });
  return pipelines.join(read, [...checks, ...tail]);
}
