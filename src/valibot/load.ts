import type { GenericSchema } from 'valibot';
import { type Dictionary, entriesOf } from '../document/dictionary.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { withinStack } from '../document/limits.ts';
import { checkOptions } from '../document/options.ts';
import { type CheckedDocument, pickUnit, type ReadOptions } from '../document/read.ts';
import type { Builders } from './builders.ts';
import { Decoder } from './decode.ts';
import type { AnySchema } from './live.ts';

/** Options of `toValibot`, and of a loader. */
export interface ToValibotOptions extends ReadOptions {
  /** The functions and other entries that the document names. */
  dictionary?: Dictionary | undefined;
  /** The name of a definition to build instead of the root. */
  definition?: string | undefined;
}

/** The schema type for `T`, which is either a schema's type or the type of its output. */
export type SchemaFor<T, TInput = unknown> = [T] extends [AnySchema] ? T : GenericSchema<TInput, T>;

/** Checks a document with `read`, and builds its schema from `builders`. */
export function load<T, TInput>(
  document: SerializedSchema,
  options: ToValibotOptions | undefined,
  read: (document: unknown, options?: ReadOptions) => CheckedDocument,
  builders: Builders,
): SchemaFor<T, TInput> {
  checkOptions(options, { dictionary: 'object', definition: 'string', limits: 'object' });
  return withinStack(() => {
    const checked = read(document, options);
    const decoder = new Decoder(checked, entriesOf(options?.dictionary ?? {}), builders);
    return decoder.unit(pickUnit(checked, options?.definition)) as SchemaFor<T, TInput>;
  });
}
