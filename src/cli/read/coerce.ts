import type { SerializedSchema } from '../../document/envelope.ts';
import type { AnySchema } from '../../valibot/live.ts';
import type { InputOptions } from '../options.ts';

/** What `--coerce` does to a document or to a live schema. Without the flag, nothing. */
export interface Coercing {
  document(document: SerializedSchema): SerializedSchema;
  schema(schema: AnySchema): AnySchema;
}

/** Loads the code for it only if the flag is given. */
export async function loadCoercing({ coerce: from, limits }: InputOptions): Promise<Coercing> {
  if (!from) return { document: (document) => document, schema: (schema) => schema };
  const { coerce } = await import('../../edit/coerce/index.ts');
  const { coerceSchema } = await import('../../generator/coerce.ts');
  return {
    document: (document) => coerce(document, { from, limits }),
    schema: (schema) => coerceSchema(schema, from, limits),
  };
}
