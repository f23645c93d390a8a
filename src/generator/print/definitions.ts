import type { Definition, SerializedSchema } from '../../document/envelope.ts';
import { createDocument } from '../../document/envelope.ts';
import { BeliktoError } from '../../document/errors.ts';
import { resolveLimits } from '../../document/limits.ts';
import { type CheckedDocument, checkDocument } from '../../document/read.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode, LooseNode, SchemaNode } from '../../types/nodes.ts';
import { encodeSchemas } from '../../valibot/from-valibot.ts';
import { inspect } from '../../valibot/inspect.ts';
import { isLiveItem, isValibotSchema, type LiveItem } from '../../valibot/live.ts';
import { hasOwnTypes, repeatsWhole, takesKey } from '../carry/items.ts';
import { mayRepeat } from '../carry/repeat.ts';
import { RunCoercion } from '../coerce.ts';
import { blameStub, enclosingItem, stubFault } from '../origin.ts';
import type { Project } from '../project.ts';
import type { CodeOptions } from '../types.ts';
import type { VolatileArgument } from '../volatile/volatile-values.ts';

/** A schema with a name, or a part that one schema uses twice. */
export interface NamedSchema {
  readonly id: string;
  readonly wanted: string;
  /** A part has no live schema of its own here. */
  readonly schema?: object;
  node?: LooseNode;
  error?: BeliktoError;
}

/**
 * What a dictionary key stands for. `whole` is for a schema that is not read, but taken as it is.
 */
export interface KeyedValue {
  readonly value: unknown;
  readonly whole: boolean;
  /** The key stands for the expression of this argument, which the output evaluates. */
  readonly repeated?: VolatileArgument;
}

const NO_LIMITS = resolveLimits({ depth: 2000, nodes: Infinity, size: Infinity });

/** An error as the user can read it: its path starts at the schema, and names have no numbers. */
function withoutIds({ code, path, reason }: BeliktoError): BeliktoError {
  const inner = path.slice(path[2] === 'schema' ? 3 : 2);
  return new BeliktoError(
    code === 'invalid_document' ? 'invalid_schema' : code,
    inner,
    reason.replace(/#\d+"/g, '"'),
  );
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

function forEachNode(
  node: LooseNode,
  visit: (node: LooseNode, parent?: LooseNode) => void,
  parent?: LooseNode,
): void {
  visit(node, parent);
  forEachChild(node as AstNode, (child) => forEachNode(child as LooseNode, visit, node));
}

/**
 * The schemas of a run as one document. Each is encoded by itself, with the others as references,
 * so that a fault stays with its export and one file's output does not change with another's.
 */
export class Definitions {
  readonly byId: Map<string, NamedSchema> = new Map();
  readonly held: Map<string, KeyedValue> = new Map();
  readonly #bySchema = new Map<object, NamedSchema>();
  readonly #keys = { whole: new Map<unknown, string>(), part: new Map<unknown, string>() };
  /** By their JSON: parts that are alike are declared once. */
  readonly #parts = new Map<string, NamedSchema>();
  readonly #project: Project;
  readonly #typescript: boolean;
  readonly #coercion: RunCoercion | undefined;

  constructor(project: Project, { typescript, coerce }: CodeOptions) {
    this.#coercion = coerce && new RunCoercion(coerce, (key) => this.held.get(key)?.value);
    this.#project = project;
    this.#typescript = typescript;
  }

  /** Gives a schema a name, unless it has one. It is encoded by the next `read`. */
  of(schema: object, wanted: string = this.#nameOf(schema) ?? 'schema'): NamedSchema {
    let named = this.#bySchema.get(schema);
    if (!named) {
      named = this.#add(wanted, { schema });
      this.#bySchema.set(schema, named);
    }
    return named;
  }

  /**
   * Encodes what is new, and checks the whole. A schema at fault gets an `error` and a stand-in.
   */
  read(): CheckedDocument {
    for (const named of this.byId.values()) if (!named.node && !named.error) this.#encode(named);
    const all = [...this.byId.values()];
    for (;;) {
      const definitions = all.map(({ id, node, error }) => ({
        name: id,
        schema: (error ? { type: 'dictionary', key: id } : node) as SchemaNode,
      }));
      let isSound = true;
      const checked = checkDocument(
        { ...createDocument({}), definitions },
        NO_LIMITS,
        (problem) => {
          const named = all[problem.path[1] as number];
          if (!named || (named.error && isSound)) throw problem;
          named.error ??= withoutIds(problem);
          isSound = false;
        },
      );
      if (isSound) return this.#coercion?.apply(checked) ?? checked;
    }
  }

  /** The id by which a callback refers to a schema. It uses that as it is, and never coerced. */
  idForCallback(schema: object): string {
    const { id } = this.of(schema);
    return this.#coercion?.originalOf(id) ?? id;
  }

  /** The schema behind the id of any definition that `read` has given. */
  get(id: string): NamedSchema {
    const origin = this.#coercion?.origins.get(id);
    if (origin === undefined) return this.byId.get(id) as NamedSchema;
    const { error } = this.byId.get(origin) ?? {};
    return { id, wanted: id.replace(/#\d+/, ''), ...(error && { error }) };
  }

  #add(wanted: string, rest: Partial<NamedSchema>): NamedSchema {
    const named = { id: `${wanted}#${this.byId.size}`, wanted, ...rest };
    this.byId.set(named.id, named);
    return named;
  }

  #nameOf(schema: object): string | undefined {
    const { holders, drizzle } = this.#project;
    return holders.of(schema)[0]?.name ?? drizzle.names.get(schema);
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

  #encode(named: NamedSchema): void {
    const column = this.#project.drizzle.typedColumns.get(named.schema);
    if (column) {
      named.node = { type: 'ref', name: this.of(column.base).id };
      return;
    }
    try {
      const document = this.#document(named, new Set());
      const fault = stubFault(this.#project, document);
      if (fault) throw fault;
      this.#adopt(named, document.definitions as Definition[]);
    } catch (error) {
      if (!(error instanceof BeliktoError)) throw error;
      named.error = blameStub(this.#project, named.schema as object, withoutIds(error));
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
      if (isOther && (this.#bySchema.has(value) || this.#nameOf(value))) {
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
        for (const [node, item] of nodes) this.#openVolatileArguments(node, item);
        return document;
      }
    } catch (error) {
      if (!(error instanceof BeliktoError) || error.code !== 'not_in_dictionary') throw error;
      for (const { getter } of seen) if (getter) opaque.add(getter);
      if (opaque.size === size) throw error;
    }
    return this.#document(named, opaque);
  }

  /**
   * Takes over a schema's own document: keys of other schemas become references, and parts get ids.
   */
  #adopt(named: NamedSchema, definitions: readonly Definition[]): void {
    const bodies = new Map(definitions.map(({ name, schema }) => [name, schema as LooseNode]));
    const references = new Map<string, [ref: LooseNode, parent?: LooseNode][]>();
    for (const body of bodies.values()) {
      forEachNode(body, (node, parent) => {
        const held = node.type === 'dictionary' ? this.held.get(node.key as string) : undefined;
        if (node.type === 'ref') {
          const name = node.name as string;
          if (!references.get(name)?.push([node, parent])) references.set(name, [[node, parent]]);
        } else if (held && !held.whole) {
          Object.assign(node, { type: 'ref', name: this.of(held.value as object).id });
          delete node.key;
          delete node.async;
        }
      });
    }
    const parts: [string, LooseNode][] = [];
    for (const [name, body] of bodies) {
      const uses = references.get(name) ?? [];
      const isName = body.type === 'ref' && !body.pipe && !body.pipeAsync;
      const isInGetters = uses.every(
        ([ref, parent]) => parent?.type === 'lazy' && parent.schema === ref && !ref.pipe,
      );
      if (name === named.id) named.node = body;
      // A getter keeps its schema inside it, where that may use files that are still loading.
      else if (isInGetters && (uses.length === 1 || isName)) {
        for (const [, parent] of uses) (parent as LooseNode).schema = body;
      } else parts.push([name, body]);
    }
    for (const [name, node] of parts) {
      // Until its parts have ids, a body's text does not tell it from another.
      const json = JSON.stringify(node);
      const text = /"type":"ref","name":"[^"#]*"/.test(json) ? `${named.id} ${name}` : json;
      const part = this.#parts.get(text) ?? this.#add(name, { node });
      this.#parts.set(text, part);
      for (const [ref] of references.get(name) ?? []) ref.name = part.id;
    }
  }
}
