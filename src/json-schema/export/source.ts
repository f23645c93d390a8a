import { PartialDecoder, Prober } from '../../analysis/prober.ts';
import { someNode, unitsOf } from '../../analysis/recursion.ts';
import type { Unit } from '../../document/check-references.ts';
import { readDictionary } from '../../document/dictionary.ts';
import { BeliktoError, formatPath, type Path } from '../../document/errors.ts';
import { createLocator, describePlace } from '../../document/locate.ts';
import { type CheckedDocument, readDocument } from '../../document/read.ts';
import type { Resolve } from '../../document/values.ts';
import type { AstNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { encodeSchemas } from '../../valibot/from-valibot.ts';
import type { ExportOptions } from './options.ts';

/** A document to convert, with the means to look into it. */
export class Source {
  readonly checked: CheckedDocument;
  readonly decoder: PartialDecoder;
  readonly prober: Prober;
  readonly locate: (node: object) => Path;
  /** What the dictionary lacks becomes a symbol, which no rule can write. */
  readonly resolve: Resolve;
  /** The document has been through `coerce`. */
  readonly isCoerced: boolean;

  constructor(checked: CheckedDocument, dictionary: ReadonlyMap<string, unknown>) {
    this.checked = checked;
    this.decoder = new PartialDecoder(checked, dictionary);
    this.prober = new Prober(checked);
    this.locate = createLocator(checked.document);
    this.resolve = (reference) =>
      reference.tagged === 'class'
        ? (Reflect.get(globalThis, reference.name) ?? Symbol())
        : dictionary.has(reference.key)
          ? this.decoder.resolve(reference)
          : Symbol();
    this.isCoerced = unitsOf(checked).some(({ schema }) =>
      someNode(schema, (node) => !!kindOf(node).coerces),
    );
  }

  errorAt(node: object, reason: string): BeliktoError {
    const path = this.locate(node);
    return new BeliktoError(
      'not_convertible',
      path,
      reason,
      describePlace(this.checked.document, path),
    );
  }

  /** The error for a node that was reached from `top`, which stands at `path` in something larger. */
  errorBelow(path: Path, top: object, node: object, reason: string): BeliktoError {
    const [above, whole] = [this.locate(top), this.locate(node)];
    const isInside = above.every((step, index) => step === whole[index]);
    // Otherwise it is in a definition that was written in place: `definitions`, its index, `schema`.
    const start = isInside ? above.length : 3;
    const owner = whole
      .slice(0, start)
      .reduce<unknown>(
        (parent, step) => Reflect.get(parent as object, step),
        this.checked.document,
      );
    const rest = describePlace(owner, whole.slice(start));
    return new BeliktoError(
      'not_convertible',
      [...path, ...whole.slice(start)],
      reason,
      [formatPath(path), rest].filter(Boolean).join(' › '),
    );
  }
}

/** Encodes live schemas. Whatever in them is not data gets its key in `known`, or a made-up one. */
export function sourceOfSchemas(
  root: unknown,
  definitions: ReadonlyMap<string, unknown>,
  options: ExportOptions,
  known: ReadonlyMap<string, unknown> = readDictionary(options.dictionary),
): Source {
  const dictionary = new Map(known);
  const keys = new Map([...known].map(([key, value]) => [value, key]));
  const adopt = (value: unknown): string => {
    for (let count = dictionary.size; !keys.has(value); count++) {
      if (dictionary.has(`${count}`)) continue;
      dictionary.set(`${count}`, value);
      keys.set(value, `${count}`);
    }
    return keys.get(value) as string;
  };
  // An `async` getter cannot be opened, and with a key it is refused like any other callback.
  const keyOf = (value: unknown): string | undefined =>
    typeof value === 'function' && value.constructor.name === 'AsyncFunction'
      ? adopt(value)
      : undefined;
  const document = encodeSchemas(root, { definitions, keyOf, adopt });
  return new Source(readDocument(document, options), dictionary);
}

/** Whether a node is a schema, an action or a getter that the dictionary can show. */
function hidesSchema(node: AstNode, dictionary: ReadonlyMap<string, unknown>): boolean {
  const key = node.type === 'lazy' ? node.getter?.key : node.type === 'dictionary' && node.key;
  return typeof key === 'string' && dictionary.has(key);
}

/** Checks a document, and opens up the schemas that it holds by key, as far as they are given. */
export function sourceOfDocument(document: unknown, options: ExportOptions): Source {
  const checked = readDocument(document, options);
  const dictionary = readDictionary(options.dictionary);
  const source = new Source(checked, dictionary);
  const { root, definitions } = checked;
  const hides = ({ schema }: Unit): boolean =>
    someNode(schema, (node) => hidesSchema(node as AstNode, dictionary));
  if (!dictionary.size || !unitsOf(checked).some(hides)) return source;

  const { decoder } = source;
  const named = [...definitions.values()].filter(({ generated }) => !generated);
  const schemas = new Map(named.map(({ name, schema }) => [name, decoder.node(schema)]));
  try {
    return sourceOfSchemas(root && decoder.node(root.schema), schemas, options, decoder.entries);
  } catch (error) {
    // A getter that makes schemas without end has to stay closed.
    if (error instanceof BeliktoError && error.code === 'not_in_dictionary') return source;
    throw error;
  }
}
