import { columnsOf, type DrizzleColumn, viewOf } from '../../drizzle/entities.ts';
import type { Site } from '../../load/project-module.ts';
import type { Tracer } from '../../load/tracer.ts';

/** The kinds of data for which the schema of a column has the type that drizzle gives it. */
const PLAIN_DATA = /^(?:string|number|bigint|boolean|date|object date)\b/;

/** Whether a call starts with a function of drizzle's. A package's helper may hide a `$type`. */
function callsDrizzle({ module: { compiled }, start, end }: Site): boolean {
  const [callee = ''] = /^[\w$]+/.exec(compiled.text.slice(start, end)) ?? [];
  return /\bdrizzle-orm\b/.test(compiled.imports.get(callee)?.specifier ?? '');
}

function mentionsType({ module: { compiled }, start, end }: Site): boolean {
  return (
    compiled.text.slice(start, end).includes('$type') ||
    /^\s*as\b/.test(compiled.text.slice(end, end + 20))
  );
}

function isPlain(tracer: Tracer, column: DrizzleColumn): boolean {
  if (!PLAIN_DATA.test(column.dataType) || column.enumValues?.length || column.dimensions)
    return false;
  const sites = tracer.builderSitesOf(column);
  return sites[0] !== undefined && callsDrizzle(sites[0]) && !sites.some(mentionsType);
}

/** Whether the rows of a table or a view may have types that its schemas do not show. */
export function mayHaveOwnTypes(tracer: Tracer, entity: object): boolean {
  return (
    Boolean(viewOf(entity)) || !columnsOf(entity).every(([, column]) => isPlain(tracer, column))
  );
}

/**
 * The helpers that give a schema the types of its table. They work from outside the schema, so
 * that the compiler finds each column's type, however the source came by it.
 */
export const ROW_TYPE_HELPERS: Readonly<Record<string, { ts: string; needs: string[] }>> = {
  selectedFrom: {
    ts: `/** Gives a schema the type of a table's rows. It does nothing at run time. */
function selectedFrom<TTable>() {
  return <TSchema extends v.GenericSchema>(schema: TSchema) =>
    schema as unknown as RowSchema<TSchema, RowOf<TTable, TSchema>>;
}`,
    needs: ['RowSchema', 'RowOf'],
  },
  writtenTo: {
    ts: `/** Gives a schema the types that a table's columns take. It does nothing at run time. */
function writtenTo<TTable>() {
  return <TSchema extends v.GenericSchema>(schema: TSchema) =>
    schema as unknown as RowSchema<
      TSchema,
      WrittenRow<v.InferOutput<TSchema>, RowOf<TTable, TSchema>>
    >;
}`,
    needs: ['RowSchema', 'WrittenRow', 'RowOf'],
  },
  typedLike: {
    ts: `/** Gives a schema the types of the one that it was printed from. It does nothing at run time. */
function typedLike<TSource extends v.GenericSchema>() {
  return <TSchema extends v.GenericSchema>(schema: TSchema) =>
    schema as unknown as RowSchema<TSchema, v.InferOutput<TSource>>;
}`,
    needs: ['RowSchema'],
  },
  RowOf: {
    ts: `type RowOf<TTable, TSchema extends v.GenericSchema> = TTable extends { $inferSelect: infer TRow }
  ? TRow
  : v.InferOutput<TSchema>;`,
    needs: [],
  },
  FieldOf: {
    ts: 'type FieldOf<TRow, TKey> = TKey extends keyof TRow ? TRow[TKey] : unknown;',
    needs: [],
  },
  WrittenRow: {
    ts: `type WrittenRow<TChecked, TRow> = {
  [TKey in keyof TChecked]: WrittenField<TChecked[TKey], FieldOf<TRow, TKey>>;
} & {};`,
    needs: ['WrittenField', 'FieldOf'],
  },
  WrittenField: {
    ts: `/** What is checked, where the column takes that, and otherwise the column's own type. */
type WrittenField<TChecked, TColumn> = unknown extends TChecked
  ? TColumn
  : TChecked extends TColumn | undefined
    ? TChecked
    : NonNullable<TColumn>;`,
    needs: [],
  },
  InputField: {
    ts: `/** A field that the schema converts keeps its input type. Any other takes what it gives. */
type InputField<TInput, TChecked, TOutput> = [TInput, TChecked] extends [TChecked, TInput]
  ? TOutput
  : TInput;`,
    needs: [],
  },
  InputRow: {
    ts: `type InputRow<TInput, TChecked, TRow> = {
  [TKey in keyof TInput]: InputField<TInput[TKey], FieldOf<TChecked, TKey>, FieldOf<TRow, TKey>>;
} & {};`,
    needs: ['InputField', 'FieldOf'],
  },
  Retyped: {
    ts: `type Retyped<TSchema extends v.GenericSchema, TInput, TOutput> = Omit<
  TSchema,
  "entries" | "~run" | "~standard" | "~types"
> &
  Pick<v.BaseSchema<TInput, TOutput, v.InferIssue<TSchema>>, "~run" | "~standard" | "~types">;`,
    needs: [],
  },
  RowEntries: {
    ts: `type RowEntries<TEntries, TRow> = {
  [TKey in keyof TEntries]: TEntries[TKey] extends infer TEntry extends v.GenericSchema
    ? Retyped<
        TEntry,
        InputField<v.InferInput<TEntry>, v.InferOutput<TEntry>, FieldOf<TRow, TKey>>,
        FieldOf<TRow, TKey>
      >
    : never;
};`,
    needs: ['Retyped', 'InputField', 'FieldOf'],
  },
  RowSchema: {
    ts: `/** A schema that gives \`TRow\`. Its entries follow, for \`v.pick\` and the like. */
type RowSchema<TSchema extends v.GenericSchema, TRow> = Retyped<
  TSchema,
  InputRow<v.InferInput<TSchema>, v.InferOutput<TSchema>, TRow>,
  TRow
> &
  (TSchema extends { entries: infer TEntries }
    ? { readonly entries: RowEntries<TEntries, TRow> }
    : unknown);`,
    needs: ['Retyped', 'InputRow', 'RowEntries'],
  },
};
