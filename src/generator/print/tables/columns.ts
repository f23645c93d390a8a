import { entriesOf } from '../../../analysis/entries.ts';
import { listedValues } from '../../../analysis/node-facts.ts';
import { SOURCE_COMMENT } from '../../../codegen/entry-comments.ts';
import { append } from '../../../document/graph.ts';
import { decodeText } from '../../../document/values.ts';
import type { LooseNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import { firstOf } from '../../carry/pieces.ts';
import {
  columnsOf,
  type DrizzleColumn,
  isColumn,
  isDrizzleEntity,
  marked,
  sqlNameOf,
  viewOf,
} from '../../drizzle/entities.ts';
import { hasIdentity } from '../../load/values.ts';
import type { Project } from '../../project.ts';
import type { AddPart, NamedSchema } from '../named-schema.ts';
import {
  nameOfBits,
  nameOfChecked,
  nameOfColumn,
  nameOfEnum,
  nameOfRange,
  type Use,
} from './column-names.ts';

/** The name that the database has for an enum. Nothing for any other value. */
export function enumNameOf(value: unknown): string | undefined {
  if (!hasIdentity(value) || !(marked(value, 'isPgEnum') || marked(value, 'isCockroachEnum')))
    return undefined;
  return [Reflect.get(value, 'schema'), sqlNameOf(value)].filter(Boolean).join('.');
}

function innermost(node: LooseNode): LooseNode {
  const inner = (node.wrapped ?? node.item) as LooseNode | undefined;
  return inner ? innermost(inner) : node;
}

function itemOf(column: DrizzleColumn): DrizzleColumn {
  return column.baseColumn ? itemOf(column.baseColumn) : column;
}

function usesIn(node: LooseNode, table: object): Use[] {
  const fields = viewOf(table)?.selectedFields ?? Object.fromEntries(columnsOf(table));
  return entriesOf(node).flatMap((entry) => {
    const key = decodeText(entry.key);
    const column = fields[key];
    return isColumn(column)
      ? [{ node: innermost(entry.schema), column: itemOf(column), table, key }]
      : [];
  });
}

/** The table of a schema that a source has made with the adapter, as in `createInsertSchema(users)`. */
function tableBehind({ tracer }: Project, { schema }: NamedSchema): object | undefined {
  const [site] = tracer.sitesOf(schema);
  const call = site?.module.compiled.text.slice(site.start, site.end) ?? '';
  const [, name] =
    /^create(?:Select|Insert|Update)Schema\(\s*([\w$]+(?:\.[\w$]+)*)\s*[,)]/.exec(call) ?? [];
  const table = name && firstOf([() => site?.read(name)]);
  return isDrizzleEntity(table) ? table : undefined;
}

function isWholeEnum({ node, column }: Use): boolean {
  if (kindOf(node).family !== 'literal' || node.pipe || node.message) return false;
  return (
    JSON.stringify(listedValues(node)?.toSorted()) ===
    JSON.stringify([...new Set(column.enumValues)].sort())
  );
}

function isRange({ node: { type, pipe = [] } }: Use): boolean {
  const actions = pipe.map((action) => (action.message ? '' : action.type)).join(' ');
  return (
    (type === 'number' || type === 'bigint') && /^min_value max_value( integer)?$/.test(actions)
  );
}

/** The schema that a column has to itself because of its CHECKs, if that is what it refers to. */
function checkedSchemaOf(
  { drizzle }: Project,
  use: Use,
  byId: ReadonlyMap<unknown, NamedSchema>,
): LooseNode | undefined {
  const { schema, node } =
    (use.node.type === 'ref' && !use.node.pipe && byId.get(use.node.name)) || {};
  const isOwn =
    drizzle.names.get(schema) === nameOfColumn(use) && !drizzle.typedColumns.has(schema);
  return isOwn ? node : undefined;
}

/** The comments stand once, on the schema that has every column. */
function copyComments({ tracer }: Project, node: LooseNode, table: object): void {
  const columns = new Map(columnsOf(table));
  for (const entry of entriesOf(node)) {
    const key = decodeText(entry.key);
    const column = columns.get(key);
    const comment = column && tracer.comments.ofColumn(column, key, [...columns.keys()]);
    if (comment) Reflect.set(entry, SOURCE_COMMENT, comment);
  }
}

/** Gives the columns of tables their comments, and declares the schemas that columns have in common once. */
export function arrangeColumns(
  project: Project,
  schemas: readonly NamedSchema[],
  add: AddPart,
): void {
  const exportedEnums = new Map<string, NamedSchema>();
  const alike = new Map<string, Use[]>();
  const byId = new Map(schemas.map((named) => [named.id, named]));
  for (const named of schemas) {
    const { node, derivation, enumName } = named;
    const table = node && (derivation?.entity ?? tableBehind(project, named));
    if (!node || !table) continue;
    if (enumName) exportedEnums.set(JSON.stringify([enumName, node]), named);
    if (derivation?.suffix === 'Select') copyComments(project, node, table);
    for (const use of usesIn(node, table)) {
      const ownName = enumNameOf(Reflect.get(use.column, 'enum'));
      // In the project's own schema, a range may be a refinement, which the SQL type would misname.
      const isCommon = isWholeEnum(use) || (isRange(use) && (derivation || nameOfBits(use)));
      const checked = derivation && checkedSchemaOf(project, use, byId);
      if (checked) append(alike, JSON.stringify(checked), use);
      else if (isCommon) append(alike, JSON.stringify([ownName, use.node]), use);
    }
  }
  for (const [text, uses] of alike) {
    const [first] = uses as [Use];
    const checked = checkedSchemaOf(project, first, byId);
    const enumName = checked ? undefined : enumNameOf(Reflect.get(first.column, 'enum'));
    const name = checked
      ? nameOfChecked(uses)
      : isRange(first)
        ? nameOfRange(first)
        : nameOfEnum(project.holders, uses);
    const { id } =
      exportedEnums.get(text) ?? add(name, { node: { ...(checked ?? first.node) }, enumName });
    for (const { node } of uses) {
      for (const field of Object.keys(node)) delete node[field];
      Object.assign(node, { type: 'ref', name: id });
    }
  }
}
