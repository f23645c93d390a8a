import { finishEdit } from '../../analysis/draft.ts';
import { checkChoice } from '../../analysis/options.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { withinStack } from '../../document/limits.ts';
import { checkOptions } from '../../document/options.ts';
import { type CheckedDocument, type ReadOptions, readDocument } from '../../document/read.ts';
import type { LooseNode, SchemaNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { Coercer } from './coercer.ts';
import type { Copy } from './copies.ts';
import { type DictionaryOptions, withDictionarySchemas } from './dictionary-schemas.ts';
import type { CoercionSettings, DataSource } from './readings.ts';

/** Options of {@link coerce}. */
export interface CoerceOptions extends ReadOptions, DictionaryOptions {
  /** How the data arrives: as parsed JSON, as a posted form, or as a query string. */
  from: DataSource;
}

/** The root and the definitions of a coerced document. */
export interface CoercedParts {
  readonly node: LooseNode | undefined;
  readonly definitions: readonly Copy[];
  /** The names of the definitions that behave as those in `untouched` did. */
  readonly originals: ReadonlyMap<string, string>;
}

/** A variant needs its options without their coercion. The coerced ones then refer to those. */
function shareBodies(copies: Copy[]): void {
  const bodies = new Map(
    copies.map((copy) => [`${copy.origin} ${JSON.stringify(copy.schema)}`, copy]),
  );
  for (const { origin, schema } of copies) {
    const node = schema as LooseNode;
    const body = kindOf(node).coerces && bodies.get(`${origin} ${JSON.stringify(node.schema)}`);
    if (body) node.schema = { type: 'ref', name: body.name };
  }
}

/** Coerces the root and each named definition. */
export function coerceParts(
  checked: CheckedDocument,
  settings: CoercionSettings,
  untouched: Iterable<string> = [],
): CoercedParts {
  return withinStack(() => {
    const coercer = new Coercer(checked, settings);
    for (const { name, generated } of checked.document.definitions ?? []) {
      if (!generated) coercer.coerced({ type: 'ref', name });
    }
    const node = checked.root && coercer.coerced(checked.root.schema);
    const originals = new Map(
      [...untouched].map((name) => [name, coercer.original({ type: 'ref', name }).name as string]),
    );
    const definitions = coercer.copies.make();
    shareBodies(definitions);
    return { node, definitions, originals };
  });
}

/** As {@link coerce}, with settings that are not public. */
export function coerceWith(
  document: SerializedSchema,
  settings: CoercionSettings & ReadOptions,
): SerializedSchema {
  const checked = readDocument(document, settings);
  const { node, definitions } = coerceParts(checked, settings);
  const { definitions: _replaced, ...envelope } = checked.document;
  const coerced = {
    ...envelope,
    ...(node && { node: node as SchemaNode }),
    ...(definitions.length > 0 && { definitions: definitions.map(({ origin, ...copy }) => copy) }),
  };
  return finishEdit(coerced, { limits: settings.limits });
}

/**
 * Returns a document that also takes its data as that arrives, and gives the original's output:
 * dates, bigints, bytes, sets and maps in `json`; a posted `form`; or a `query` string. The
 * original's checks and messages still apply.
 *
 * @example
 * const SignUp = toValibot(coerce(document, { from: 'form' }));
 * v.parse(SignUp, await request.formData());
 */
export function coerce(document: SerializedSchema, options: CoerceOptions): SerializedSchema {
  checkChoice('from', options?.from, ['json', 'form', 'query']);
  checkOptions(options, { dictionary: 'object', onWarning: 'function' });
  const settings = { from: options.from, limits: options.limits };
  const checked = readDocument(document, settings);
  const opened = withinStack(() => withDictionarySchemas(checked, settings, options));
  return coerceWith(opened, settings);
}
