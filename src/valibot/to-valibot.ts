import type { SerializedSchema } from '../document/envelope.ts';
import { readDocument } from '../document/read.ts';
import { allBuilders } from './builders.ts';
import { load, type SchemaFor, type ToValibotOptions } from './load.ts';

export type { SchemaFor, ToValibotOptions };

/**
 * Builds the Valibot schema that a document stands for. The document is always checked first.
 * `T` is the type of the schema, or of its output. Form libraries also need the type of the input:
 * `toValibot<Values, Values>(document)`. Both are taken on trust.
 *
 * @example
 * const schema = toValibot(JSON.parse(stored), { dictionary: { isSlug } });
 */
export function toValibot<T = unknown, TInput = unknown>(
  document: SerializedSchema,
  options?: ToValibotOptions,
): SchemaFor<T, TInput> {
  return load(document, options, readDocument, allBuilders);
}
