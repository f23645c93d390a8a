import * as v from 'valibot';
import { toIdentifierName } from '../../codegen/identifiers.ts';
import type { AnySchema } from '../../valibot/live.ts';
import { Refusal } from '../carry/pieces.ts';
import type { Site } from '../load/project-module.ts';
import type { Resolver } from '../load/resolve.ts';
import type { Tracer } from '../load/tracer.ts';
import type { LoadOptions } from '../types.ts';
import { Adapters } from './adapter.ts';
import type { Unenforced } from './checks/read-checks.ts';
import type { DatabaseRules } from './database/database-rules.ts';
import { pipe, type Schema } from './database/library.ts';
import { columnsOf, sqlNameOf, type Variant } from './entities.ts';
import { typeCallOf } from './type-calls.ts';

/** By key: the project's own schema for what is written to a JSON column, and for what is read. */
export type DeclaredSchemas = Map<string, { write: Schema; read: Schema | undefined }>;

type Refinements = Record<string, (base: AnySchema) => AnySchema>;

/** What a run needs of the project. */
interface Surroundings {
  readonly resolver: Resolver;
  readonly tracer: Tracer;
  readonly warnings: Set<string>;
  display(file: string): string;
}

function describeUnenforced({ name, sql, reason, isPart }: Unenforced): string {
  return `${isPart ? 'A part of the' : 'The'} CHECK ${name} is left to the database, as ${reason}: ${sql}`;
}

function someOf(names: readonly string[]): string {
  return names.slice(0, 5).join(', ') + (names.length > 5 ? `, and ${names.length - 5} more` : '');
}

/** Makes schemas of drizzle's tables, views and enums, by the adapter's rules or the database's. */
export class Drizzle {
  /** The schemas that get a constant of their own, such as the adapter's `jsonSchema`. */
  readonly names: Map<unknown, string> = new Map();
  /** For each of the adapter's JSON columns with `.$type<T>()`, its own copy of its schema, and that call. */
  readonly typedColumns: Map<unknown, { base: AnySchema; call: Site }> = new Map();
  /** The comments of the schemas that leave a CHECK out. */
  readonly comments: Map<unknown, string> = new Map();
  /** The `customType` columns that take any value, as `table.column`. */
  readonly #uncheckedColumns: string[] = [];
  readonly #variants = new Map<object, Variant[]>();
  readonly #project: Surroundings;
  readonly #rules: LoadOptions['rules'];
  readonly #adapters: Adapters;
  #database: DatabaseRules | undefined;

  constructor(project: Surroundings, rules: LoadOptions['rules']) {
    this.#project = project;
    this.#rules = rules;
    this.#adapters = new Adapters(project.resolver, this.names);
  }

  /**
   * `places` are the files from which to look for the adapter, the table's own first.
   * `findDeclared` is called only under the database's rules.
   */
  async variantsOf(
    entity: object,
    places: readonly string[],
    findDeclared: () => Promise<DeclaredSchemas>,
  ): Promise<Variant[]> {
    let variants = this.#variants.get(entity);
    if (variants) return variants;
    if (this.#rules === 'database')
      variants = await this.#byDatabase(entity, places[0] as string, await findDeclared());
    if (!variants) {
      variants = await this.#adapters.variantsOf(entity, places, this.#typedRefinements(entity));
      for (const [key, { baseColumn, dataType }] of columnsOf(entity)) {
        if (/^custom\b/.test(baseColumn?.dataType ?? dataType))
          this.#uncheckedColumns.push(`${sqlNameOf(entity)}.${key}`);
      }
    }
    this.#variants.set(entity, variants);
    return variants;
  }

  /** A schema with its comment as a description, for a document. */
  described(schema: AnySchema): AnySchema {
    const comment = this.comments.get(schema);
    return comment ? v.pipe(schema as Schema, v.description(comment)) : schema;
  }

  /** Says once what holds for many tables. */
  warnOfUncheckedColumns(): void {
    if (!this.#uncheckedColumns.length) return;
    const listed = someOf(this.#uncheckedColumns);
    this.#project.warnings.add(
      this.#rules === 'database'
        ? `customType columns that convert their values, or whose SQL type belikto does not know, accept any value: ${listed}.`
        : `customType columns accept any value, as they do in drizzle's adapter: ${listed}. To check them, export createInsertSchema(table, { column: schema }).`,
    );
  }

  async #byDatabase(
    entity: object,
    file: string,
    declared: DeclaredSchemas,
  ): Promise<Variant[] | undefined> {
    const { DatabaseRules } = await import('./database/database-rules.ts');
    this.#database ??= new DatabaseRules(this.names);
    const derived = await this.#database
      .derive(entity, ({ key }, schema, use) => {
        const own = declared.get(key)?.[use];
        // The database has to store what the project's schema gives. `any` joins their types.
        return own && use === 'write' ? pipe(own, v.any(), schema) : (own ?? schema);
      })
      .catch((error) => {
        throw new Refusal(
          `its columns and constraints cannot be read (${error}). Correct that, or pass --rules adapter.`,
        );
      });
    const name = sqlNameOf(entity);
    const warn = (text: string): void =>
      void this.#project.warnings.add(`${this.#project.display(file)}: ${name}: ${text}`);
    if (!derived) {
      warn(
        "--rules database knows PostgreSQL, MySQL and SQLite, so this follows drizzle's adapter.",
      );
      return undefined;
    }
    const { variants, unenforced = [], uncheckedColumns = [] } = derived;
    const notes = unenforced.map(describeUnenforced);
    notes.forEach(warn);
    for (const { suffix, schema } of variants)
      if (notes.length && suffix !== 'Select') this.comments.set(schema, notes.join('\n\n'));
    this.#uncheckedColumns.push(...uncheckedColumns.map(({ key }) => `${name}.${key}`));
    return variants;
  }

  /** Refinements that check nothing more, but give typed JSON columns schemas of their own. */
  #typedRefinements(entity: object): Refinements {
    const refinements: Refinements = Object.create(null);
    for (const [key, column] of columnsOf(entity)) {
      if (!/\bjson$/.test(column.dataType) || column.dimensions) continue;
      const call = typeCallOf(this.#project.tracer, column);
      if (!call) continue;
      const copies = new Map<AnySchema, AnySchema>();
      refinements[key] = (base) => {
        const own =
          copies.get(base) ??
          (Object.defineProperties({}, Object.getOwnPropertyDescriptors(base)) as AnySchema);
        copies.set(base, own);
        this.names.set(own, toIdentifierName(`${sqlNameOf(entity)} ${key}`.replaceAll('_', ' ')));
        this.typedColumns.set(own, { base, call });
        return own;
      };
    }
    return refinements;
  }
}
