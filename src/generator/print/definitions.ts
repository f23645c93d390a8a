import { createDocument, type Definition } from '../../document/envelope.ts';
import { BeliktoError } from '../../document/errors.ts';
import { resolveLimits } from '../../document/limits.ts';
import { type CheckedDocument, checkDocument } from '../../document/read.ts';
import type { SchemaNode } from '../../types/nodes.ts';
import { RunCoercion } from '../coerce.ts';
import { blameStub } from '../origin.ts';
import type { Project } from '../project.ts';
import type { Derivation } from '../source-exports.ts';
import type { CodeOptions } from '../types.ts';
import type { NamedSchema } from './named-schema.ts';
import { PartLinker } from './part-linker.ts';
import { type KeyedValue, SchemaEncoder } from './schema-encoder.ts';
import { arrangeColumns, enumNameOf } from './tables/columns.ts';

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

/**
 * The schemas of a run as one document. Each is encoded by itself, with the others as references,
 * so that a fault stays with its export and one file's output does not change with another's.
 */
export class Definitions {
  readonly byId: Map<string, NamedSchema> = new Map();
  readonly #bySchema = new Map<object, NamedSchema>();
  readonly #project: Project;
  readonly #encoder: SchemaEncoder;
  readonly #linker: PartLinker;
  readonly #coercion: RunCoercion | undefined;

  constructor(project: Project, { typescript, coerce }: CodeOptions) {
    this.#project = project;
    this.#encoder = new SchemaEncoder(project, typescript, {
      has: (schema) => this.#bySchema.has(schema) || !!this.#nameOf(schema),
      idOf: (schema) => this.of(schema).id,
    });
    this.#linker = new PartLinker(this.#add);
    this.#coercion = coerce && new RunCoercion(coerce, (key) => this.held.get(key)?.value);
  }

  /** What the dictionary keys stand for. */
  get held(): ReadonlyMap<string, KeyedValue> {
    return this.#encoder.held;
  }

  /** Gives a schema a name, unless it has one. It is encoded by the next `read`. */
  of(
    schema: object,
    wanted: string = this.#nameOf(schema) ?? 'schema',
    derivation?: Derivation,
  ): NamedSchema {
    let named = this.#bySchema.get(schema);
    if (!named) {
      const enumName = derivation && enumNameOf(derivation.entity);
      named = this.#add(wanted, { schema, derivation, enumName });
      this.#bySchema.set(schema, named);
    }
    return named;
  }

  /**
   * Encodes what is new, and checks the whole. A schema at fault gets an `error` and a stand-in.
   */
  read(): CheckedDocument {
    const fresh: NamedSchema[] = [];
    for (const named of this.byId.values()) {
      if (named.node || named.error) continue;
      this.#encode(named);
      fresh.push(named);
    }
    arrangeColumns(this.#project, fresh, this.#add);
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

  readonly #add = (wanted: string, rest: Partial<NamedSchema>): NamedSchema => {
    const named = { id: `${wanted}#${this.byId.size}`, wanted, ...rest };
    this.byId.set(named.id, named);
    return named;
  };

  #nameOf(schema: object): string | undefined {
    const { holders, drizzle } = this.#project;
    return holders.of(schema)[0]?.name ?? drizzle.names.get(schema);
  }

  #encode(named: NamedSchema): void {
    const column = this.#project.drizzle.typedColumns.get(named.schema);
    if (column) {
      named.node = { type: 'ref', name: this.of(column.base).id };
      return;
    }
    try {
      const { definitions } = this.#encoder.encode(named);
      this.#linker.link(named, definitions as Definition[], (key) => {
        const held = this.held.get(key);
        return held && !held.whole ? this.of(held.value as object).id : undefined;
      });
    } catch (error) {
      if (!(error instanceof BeliktoError)) throw error;
      named.error = blameStub(this.#project, named.schema as object, withoutIds(error));
    }
  }
}
