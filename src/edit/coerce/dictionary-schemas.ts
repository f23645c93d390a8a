import { warnOnConsole } from '../../analysis/options.ts';
import { PartialDecoder } from '../../analysis/prober.ts';
import { type Dictionary, readDictionary } from '../../document/dictionary.ts';
import type { Definition, SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError, describe } from '../../document/errors.ts';
import { createLocator, describePlace } from '../../document/locate.ts';
import { type CheckedDocument, readDocument } from '../../document/read.ts';
import { mapChildren } from '../../types/children.ts';
import { isSameJson } from '../../types/mapping/json-schema.ts';
import type { LooseNode, SchemaNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { encodeSchemas, keySourceOf } from '../../valibot/from-valibot.ts';
import { Coercer } from './coercer.ts';
import { type CoercionSettings, isBufferKey } from './readings.ts';

/** What it takes to look into the schemas that a document holds by key. */
export interface DictionaryOptions {
  /** Lets `coerce` see the schemas that the document holds by key, such as those of a factory. */
  dictionary?: Dictionary | undefined;
  /** Called for each such schema that may need coercion and gets none. Default `console.warn`. */
  onWarning?: ((warning: BeliktoError) => void) | undefined;
}

/** A live schema as a document. It is `isWhole` if its node can stand in another document. */
function open(
  live: unknown,
  entries: Iterable<[string, unknown]>,
): { document: SerializedSchema; isWhole: boolean } {
  let unnamed = 0;
  const document = encodeSchemas(live, {
    ...keySourceOf(new Map(entries)),
    definitions: new Map(),
    adopt: () => `unnamed ${unnamed++}`,
  });
  return { document, isWhole: !unnamed && !document.definitions?.length };
}

/** A document's coerced root. Nothing if one of its definitions has to change too. */
function coercedRoot(
  document: SerializedSchema,
  settings: CoercionSettings,
): LooseNode | undefined {
  const coercer = new Coercer(readDocument(document), settings);
  const root = coercer.coerced(document.node as LooseNode);
  const isKept = ({ name, schema }: Definition): boolean =>
    isSameJson(schema, document.definitions?.find((one) => one.name === name)?.schema);
  return coercer.copies.make().every(isKept) ? root : undefined;
}

/** Replaces the schemas that a document holds by key with ones that can be coerced. */
class Opener {
  readonly #checked: CheckedDocument;
  readonly #settings: CoercionSettings;
  readonly #dictionary: ReadonlyMap<string, unknown>;
  readonly #onWarning: (warning: BeliktoError) => void;
  /** The nodes that are being opened. The first is the document's own. */
  readonly #opening: LooseNode[] = [];

  constructor(checked: CheckedDocument, settings: CoercionSettings, options: DictionaryOptions) {
    this.#checked = checked;
    this.#settings = settings;
    this.#dictionary = readDictionary(options.dictionary);
    this.#onWarning = options.onWarning ?? warnOnConsole;
  }

  visit(node: LooseNode, parent?: LooseNode): LooseNode {
    if (node.type !== 'dictionary') {
      return mapChildren(node, (child, [field]) =>
        field === 'pipe' ? child : this.visit(child, node),
      );
    }
    if (isBufferKey(node.key as string) || (parent && kindOf(parent).coerces)) return node;
    this.#opening.push(node);
    const replacement = this.#dictionary.has(node.key as string)
      ? this.#replace(node, parent)
      : this.#warn(node, 'Pass the dictionary that has it');
    this.#opening.pop();
    return replacement;
  }

  #replace(node: LooseNode, parent: LooseNode | undefined): LooseNode {
    const { pipe = [], pipeAsync, ...bare } = node;
    const live = new PartialDecoder(this.#checked, this.#dictionary).node(bare);
    const isBeingOpened = (entry: unknown): boolean =>
      this.#opening.some(({ key }) => this.#dictionary.get(key as string) === entry);
    const others = [...this.#dictionary].filter(([, entry]) => !isBeingOpened(entry));
    const { document, isWhole } = open(live, others);
    if (!isWhole) return this.#fromOutside(node, parent, live);

    const inside = this.visit(document.node as LooseNode, parent);
    if (
      isSameJson(inside, document.node) &&
      isSameJson(coercedRoot(document, this.#settings), inside)
    ) {
      return node;
    }
    const items = [...(inside.pipe ?? []), ...pipe];
    return { ...inside, ...(items.length > 0 && { pipe: items }), ...(pipeAsync && { pipeAsync }) };
  }

  /** A schema that cannot be written out can still have its value converted as a whole. */
  #fromOutside(node: LooseNode, parent: LooseNode | undefined, live: unknown): LooseNode {
    const { document } = open(live, []);
    const coerced = coercedRoot(document, this.#settings);
    if (isSameJson(coerced, document.node)) return node;
    // The coercion of an option has to stand around all options.
    const isOption = !!parent?.options;
    return coerced &&
      kindOf(coerced).coerces &&
      isSameJson(coerced.schema, document.node) &&
      !isOption
      ? { ...coerced, schema: node }
      : this.#warn(node, 'Add its callbacks to the dictionary, and keep recursion outside it');
  }

  #warn(node: LooseNode, remedy: string): LooseNode {
    const { document } = this.#checked;
    const path = createLocator(document)(this.#opening[0] as LooseNode);
    const reason = `the schema ${describe(node.key)} from the dictionary is not coerced. ${remedy}.`;
    const place = describePlace(document, path);
    this.#onWarning(new BeliktoError('not_convertible', path, reason, place));
    return node;
  }
}

/** A document in which the schemas from the dictionary are written out, where they need coercion. */
export function withDictionarySchemas(
  checked: CheckedDocument,
  settings: CoercionSettings,
  options: DictionaryOptions,
): SerializedSchema {
  const { document } = checked;
  const opener = new Opener(checked, settings, options);
  const opened = (schema: SchemaNode): SchemaNode =>
    opener.visit(schema as LooseNode) as SchemaNode;
  return {
    ...document,
    ...(document.node && { node: opened(document.node) }),
    ...(document.definitions && {
      definitions: document.definitions.map((one) => ({ ...one, schema: opened(one.schema) })),
    }),
  };
}
