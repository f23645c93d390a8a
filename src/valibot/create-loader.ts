import type { Vocabulary } from '../document/check-node.ts';
import { isRecord } from '../document/checker.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe } from '../document/errors.ts';
import { onlyCurrentFormat } from '../document/formats.ts';
import { resolveLimits } from '../document/limits.ts';
import { type CheckedDocument, checkWith, type ReadOptions } from '../document/read.ts';
import { COMMON_ROWS, RULE_ROWS } from '../types/row-data.ts';
import { signaturesOf } from '../types/signatures.ts';
import type { BuilderWithRows } from './builder-sets.ts';
import type { Builder, Builders } from './builders.ts';
import { load, type SchemaFor, type ToValibotOptions } from './load.ts';

/** A function like `toValibot`, which knows only some builders. */
export type Loader = <T = unknown, TInput = unknown>(
  document: SerializedSchema,
  options?: ToValibotOptions,
) => SchemaFor<T, TInput>;

/**
 * Makes a function like `toValibot` that builds with the given builders alone. A bundle then keeps
 * only those, and a document that needs any other is refused. It reads the current format only.
 *
 * @example
 * const load = createLoader({ object, string, pipe, minLength, rule });
 * const schema = load(JSON.parse(stored));
 */
export function createLoader(builders: Readonly<Record<string, unknown>>): Loader {
  if (!isRecord(builders)) {
    const reason = `got ${describe(builders)}. Pass builders by name, as in { object, string }.`;
    throw new BeliktoError('invalid_argument', ['builders'], reason);
  }
  // Own properties only: every object has a `toString`, and so does Valibot.
  const given = new Map(Object.entries(builders));
  const allowed: Builders = {
    byName(name) {
      const builder = given.get(name);
      return typeof builder === 'function' ? (builder as Builder) : undefined;
    },
    lacking: (name) => `${name}() is not among this loader's builders. Add it to createLoader().`,
  };
  const rows = [...given.values()].map((builder) => (builder as BuilderWithRows)?.rows ?? {});
  const vocabulary: Vocabulary = {
    signatures: signaturesOf([COMMON_ROWS, RULE_ROWS, ...rows]),
    remedyFor: () =>
      'Correct it, upgrade belikto, or add ...coercionBuilders or ...jsonSchemaBuilders to createLoader()',
    checkRules: (given.get('rule') as Partial<Vocabulary> | undefined)?.checkRules,
  };
  const read = (document: unknown, options?: ReadOptions): CheckedDocument =>
    checkWith(vocabulary, onlyCurrentFormat(document), resolveLimits(options?.limits));
  return (document, options) => load(document, options, read, allowed);
}
