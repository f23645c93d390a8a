import * as v from 'valibot';
import { toIdentifierName } from '../../../codegen/identifiers.ts';
import { columnsIn } from '../checks/conditions.ts';
import { type Default, defaultOf } from '../checks/defaults.ts';
import { loadParser, type Parser } from '../checks/load-parser.ts';
import { messageFor } from '../checks/messages.ts';
import { constraintsOf, translateChecks, type Unenforced } from '../checks/read-checks.ts';
import { insertRule, updateRule } from '../checks/rules.ts';
import { subjectOf } from '../checks/subjects.ts';
import type { Table } from '../checks/translate.ts';
import { classOf, columnsOf, marked, sqlNameOf, type Variant, viewOf } from '../entities.ts';
import { type Column, type Dialect, describeColumn, dialectOf } from './columns.ts';
import { type Action, Library, pipe, type Schema } from './library.ts';
import { returnedValue } from './returned.ts';
import { viewSchema } from './views.ts';
import { WrittenColumn } from './written-column.ts';

/** Has the last word on the schema of a column's value, before null and omission are allowed. */
export type Refine = (column: Column, schema: Schema, use: 'read' | 'write') => Schema;

/** The schemas of a table, a view or an enum, and what they leave to the database. */
export interface Derived {
  readonly variants: Variant[];
  readonly unenforced?: readonly Unenforced[];
  /** The `customType` columns that take any value. */
  readonly uncheckedColumns?: readonly Column[];
}

interface RowRules {
  readonly insert: Action[];
  readonly update: Action[];
  readonly unenforced: readonly Unenforced[];
}

/** Hands each clause to its column or, if it reads several, makes a rule on the row of it. */
function applyChecks(
  checks: Parameters<typeof translateChecks>[0],
  table: Table,
  written: ReadonlyMap<Column, WrittenColumn>,
): RowRules {
  const { clauses, unenforced } = translateChecks(checks, table);
  const defaults = new Map<Column, Default>();
  const fallbackOf = (column: Column): Default => {
    if (!written.get(column)?.isOptional) return { is: 'value', value: null };
    if (!defaults.has(column)) defaults.set(column, defaultOf(column, table));
    return defaults.get(column) as Default;
  };
  const onRows = clauses.filter(({ condition, message }) => {
    const [column, ...others] = columnsIn(condition);
    if (!column || others.length) return true;
    written.get(column)?.restrict(condition, message, fallbackOf(column));
    return false;
  });
  const rules: RowRules = { insert: [], update: [], unenforced };
  for (const { condition, message: given } of onRows) {
    for (const column of columnsIn(condition)) written.get(column)?.supply(condition);
    const subject = subjectOf(condition, table.columns);
    const message = given ?? (subject ? messageFor(condition, subject) : 'The table takes no rows');
    rules.insert.push(insertRule(condition, message, subject, fallbackOf));
    rules.update.push(updateRule(condition, message, subject));
  }
  return rules;
}

/** Makes schemas that agree with the database, from what drizzle's objects declare. */
export class DatabaseRules {
  readonly #library: Library;
  #parser: Promise<Parser> | undefined;

  /** `names` gets the names of the schemas that are worth a constant of their own. */
  constructor(names: Map<unknown, string>) {
    this.#library = new Library(names);
  }

  /** Nothing for a dialect whose rules are not known. */
  async derive(entity: object, refine: Refine): Promise<Derived | undefined> {
    const select = (schema: Schema): Derived => ({
      variants: [{ suffix: 'Select', side: 'output', schema }],
    });
    if (marked(entity, 'isPgEnum')) return select(v.picklist(Reflect.get(entity, 'enumValues')));
    const dialect = dialectOf(classOf(entity));
    if (!dialect) return undefined;
    const view = viewOf(entity);
    return view
      ? select(viewSchema(view, dialect, this.#library))
      : this.#table(entity, dialect, refine);
  }

  async #table(entity: object, dialect: Dialect, refine: Refine): Promise<Derived> {
    const library = this.#library;
    const columns = columnsOf(entity).map(([key, column]) => describeColumn(key, column, dialect));
    const { checks, keyNames } = constraintsOf(entity);
    const isInKey = ({ source }: Column): boolean =>
      dialect !== 'sqlite' && keyNames.includes(source.name);
    const written = new Map(
      columns
        .filter((column) => !column.isGenerated)
        .map((column) => [column, new WrittenColumn(column, isInKey(column))]),
    );
    if (checks.length) this.#parser ??= loadParser();
    const parse = checks.length ? await this.#parser : undefined;
    const rules = parse && applyChecks(checks, { dialect, columns, parse }, written);

    const selected = columns.map((column): [string, Schema] => {
      const schema = refine(column, returnedValue(column, library), 'read');
      return [column.key, column.notNull ? schema : v.nullable(schema)];
    });
    const values = [...written.values()].map((one) => {
      const { column, takesNull, isChecked, isOptional } = one;
      const plain = one.schema(library);
      if (isChecked)
        library.named(
          toIdentifierName(`${sqlNameOf(entity)} ${column.key}`.replaceAll('_', ' ')),
          plain,
        );
      const schema = refine(column, plain, 'write');
      const optional = (): Schema => (takesNull ? v.nullish(schema) : v.optional(schema));
      return {
        key: column.key,
        insert: isOptional ? optional() : takesNull ? v.nullable(schema) : schema,
        update: optional(),
      };
    });
    const writing = (use: 'insert' | 'update'): Schema =>
      pipe(
        v.object(Object.fromEntries(values.map((value) => [value.key, value[use]]))),
        ...(rules?.[use] ?? []),
      );
    return {
      variants: [
        { suffix: 'Select', side: 'output', schema: v.object(Object.fromEntries(selected)) },
        { suffix: 'Insert', side: 'input', schema: writing('insert') },
        { suffix: 'Update', side: 'input', schema: writing('update') },
      ],
      unenforced: rules?.unenforced ?? [],
      uncheckedColumns: columns.filter(({ mode }) => mode === 'unknown'),
    };
  }
}
