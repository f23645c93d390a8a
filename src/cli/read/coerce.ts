import type { SerializedSchema } from '../../document/envelope.ts';
import type { AnySchema } from '../../valibot/live.ts';
import { loadGenerator } from '../load-generator.ts';
import { type InputOptions, listOf } from '../options.ts';

/** What `--coerce` does to a document or to a live schema. Without the flag, nothing. */
export interface Coercing {
  document(document: SerializedSchema): SerializedSchema;
  schema(schema: AnySchema): AnySchema;
}

type Settings = InputOptions & { readonly cwd: string };

/** The entries of the `--dictionary` module, if one is given. */
export async function loadGivenDictionary({
  dictionary,
  cwd,
  stub,
}: Settings): Promise<Map<string, unknown> | undefined> {
  if (!dictionary) return undefined;
  return (await loadGenerator()).loadDictionary(dictionary, { cwd, stubs: listOf(stub) });
}

/** Loads the code for it only if the flag is given. */
export async function loadCoercing(
  settings: Settings,
  warn: (message: string) => void,
): Promise<Coercing> {
  const { coerce: from, limits } = settings;
  if (!from) return { document: (document) => document, schema: (schema) => schema };
  const { coerce } = await import('../../edit/coerce/index.ts');
  const { coerceSchema } = await import('../../generator/coerce.ts');
  const dictionary = await loadGivenDictionary(settings);
  return {
    document: (document) =>
      coerce(document, { from, limits, dictionary, onWarning: ({ message }) => warn(message) }),
    schema: (schema) => coerceSchema(schema, from, limits),
  };
}
