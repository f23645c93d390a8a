import { entriesOf } from '../../analysis/entries.ts';
import { SOURCE_COMMENT } from '../../codegen/entry-comments.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError } from '../../document/errors.ts';
import { decodeText } from '../../document/values.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { encodeSchemas } from '../../valibot/from-valibot.ts';
import { inspect } from '../../valibot/inspect.ts';
import { isLiveItem, isValibotSchema, type LiveItem } from '../../valibot/live.ts';
import { hasOwnTypes, repeatsWhole, takesKey } from '../carry/items.ts';
import { mayRepeat } from '../carry/repeat.ts';
import { isSchema } from '../load/values.ts';
import { enclosingItem, stubFault } from '../origin.ts';
import type { Project } from '../project.ts';
import type { VolatileArgument } from '../volatile/volatile-values.ts';
import type { NamedSchema } from './named-schema.ts';
import { SPREADS } from './spreads.ts';

/**
 * What a dictionary key stands for. `whole` is for a schema that is not read, but taken as it is.
 */
export interface KeyedValue {
  readonly value: unknown;
  readonly whole: boolean;
  /** The key stands for the expression of this argument, which the output evaluates. */
  readonly repeated?: VolatileArgument;
}

/** The dictionary keys that are evaluated when a schema is built, not when a getter is called. */
export function keysOutsideGetters(node: LooseNode): Set<unknown> {
  const keys = new Set<unknown>();
  const parts: LooseNode[] = [node];
  for (const part of parts) {
    if (part.type === 'dictionary' || part.tagged === 'dictionary') keys.add(part.key);
    for (const [name, member] of Object.entries(part)) {
      const isGetter = part.type === 'lazy' && name === 'schema';
      if (member && typeof member === 'object' && !isGetter) parts.push(member as LooseNode);
    }
  }
  return keys;
}

/** The schemas that have, or may get, a constant of their own. */
interface Names {
  has(schema: object): boolean;
  idOf(schema: object): string;
}

/** Encodes one schema at a time. What is not data, and any other named schema, becomes a key. */
export class SchemaEncoder {
  readonly held: Map<string, KeyedValue> = new Map();
  readonly #keys = { whole: new Map<unknown, string>(), part: new Map<unknown, string>() };
  readonly #project: Project;
  readonly #typescript: boolean;
  readonly #names: Names;

  constructor(project: Project, typescript: boolean, names: Names) {
    this.#project = project;
    this.#typescript = typescript;
    this.#names = names;
  }

  /** A document whose definitions are the schema, under its id, and the parts that it uses twice. */
  encode(named: NamedSchema): SerializedSchema {
    const document = this.#document(named, new Set());
    const fault = stubFault(this.#project, document);
    if (fault) throw fault;
    return document;
  }

  #keyFor(value: unknown, whole: boolean): string {
    const keys = this.#keys[whole ? 'whole' : 'part'];
    let key = keys.get(value);
    if (key === undefined) {
      key = `${this.held.size}`;
      keys.set(value, key);
      this.held.set(key, { value, whole });
    }
    return key;
  }

  /** Puts keys in the place of the arguments that the output repeats, and warns of the others. */
  #openVolatileArguments(node: LooseNode, item: LiveItem): void {
    const { volatile } = this.#project;
    for (const argument of volatile.argumentsOf(item)) {
      if (!mayRepeat(argument) || !takesKey(argument)) {
        volatile.warnOfArgument(argument);
        continue;
      }
      const key = this.#keyFor(argument, false);
      this.held.set(key, { value: argument.value, whole: false, repeated: argument });
      node[argument.name] = { tagged: 'dictionary', key };
    }
  }

  #noteSpreads(node: LooseNode, { entries }: LiveItem): void {
    const [first] = entriesOf(node);
    const spread = first && this.#project.tracer.spreads.get(entries as object);
    const named = spread?.filter(isSchema).filter((schema) => this.#names.has(schema));
    if (first && named)
      Reflect.set(
        first,
        SPREADS,
        named.map((schema) => this.#names.idOf(schema)),
      );
  }

  #copyComments(node: LooseNode, { entries }: LiveItem): void {
    for (const entry of entriesOf(node)) {
      const comment = this.#project.tracer.comments.ofEntry(
        entries as object,
        decodeText(entry.key),
      );
      if (comment) Reflect.set(entry, SOURCE_COMMENT, comment);
    }
  }

  /**
   * `opaque` holds what is taken as it is, not read: the items from packages whose callbacks have
   * no source, and the getters of a schema that has no end.
   */
  #document(named: NamedSchema, opaque: Set<unknown>): SerializedSchema {
    const project = this.#project;
    const seen = new Set<LiveItem>();
    const nodes = new Map<LooseNode, LiveItem>();
    const { size } = opaque;
    const keyOf = (value: unknown): string | undefined => {
      const isOther = value !== named.schema && isValibotSchema(value);
      if (isOther && this.#names.has(value)) {
        return this.#keyFor(value, false);
      }
      if (isLiveItem(value)) seen.add(value);
      const isWhole =
        opaque.has(value) ||
        project.dictionary?.keyOf(value) !== undefined ||
        (isLiveItem(value) &&
          ((this.#typescript && hasOwnTypes(project, value)) || repeatsWhole(project, value)));
      return isWhole ? this.#keyFor(value, true) : undefined;
    };
    const adopt = (value: unknown): string => {
      const around = enclosingItem(project, value, seen);
      if (around) opaque.add(around);
      const isReadable = isLiveItem(value) && typeof inspect(value) !== 'string';
      return this.#keyFor(value, !isReadable);
    };
    try {
      const definitions = new Map([[named.id, named.schema]]);
      const document = encodeSchemas(undefined, {
        ...project.dictionary,
        definitions,
        keyOf,
        adopt,
        onNode: (node, item) => nodes.set(node, item),
      });
      if (opaque.size === size) {
        for (const [node, item] of nodes) {
          this.#openVolatileArguments(node, item);
          this.#copyComments(node, item);
          this.#noteSpreads(node, item);
        }
        return document;
      }
    } catch (error) {
      if (!(error instanceof BeliktoError) || error.code !== 'not_in_dictionary') throw error;
      for (const { getter } of seen) if (getter) opaque.add(getter);
      if (opaque.size === size) throw error;
    }
    return this.#document(named, opaque);
  }
}
