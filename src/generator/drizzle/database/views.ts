import * as v from 'valibot';
import { classOf, columnsOf, isColumn, marked, type View, viewOf } from '../entities.ts';
import { type Dialect, describeColumn } from './columns.ts';
import type { Library, Schema } from './library.ts';
import { returnedValue } from './returned.ts';
import { chunksOf, quotedName, sqlText } from './sql-text.ts';

const NAME = '(?:"(?:[^"]|"")*"|`(?:[^`]|``)*`)';
const SOURCE = new RegExp(
  String.raw`\b(from|(?:left|right|full|inner|cross) join)(?: lateral)? (?:${NAME}\.)?(${NAME}|\[(?:outer)?\])(?: (${NAME}))?`,
  'g',
);
const OUTER_JOIN = /\b(?:left|right|full)(?: outer)? join\b/i;

function textOf(query: unknown, dialect: Dialect): string {
  return sqlText(query, { dialect, column: () => 'column', other: () => 'value' });
}

/** The quoted names of what a view selects from, where a row of it may be missing or hold nulls. */
function optionalSources({ query }: View, dialect: Dialect): Set<string> {
  const optional = new Set<string>();
  for (const chunk of chunksOf(query)) {
    const view = classOf(chunk) && !isColumn(chunk) ? viewOf(chunk as object) : undefined;
    if (view && optionalSources(view, dialect).size) optional.add(quotedName(view.name, dialect));
  }
  // Brackets hide what is in them, but for whether it has an outer join.
  let text = textOf(query, dialect).replace(/'(?:[^']|'')*'/g, "''");
  for (let before = ''; before !== text; ) {
    before = text;
    text = text.replace(/(?<!^|union |union all )\([^()]*\)/g, (inner) =>
      OUTER_JOIN.test(inner) || inner.includes('[outer]') ? '[outer]' : '[]',
    );
  }
  for (const [, name] of text.matchAll(new RegExp(`(${NAME}) as \\[outer\\]`, 'g')))
    optional.add(name as string);

  const earlier: string[] = [];
  for (const [, how = '', source = '', name = source] of text.matchAll(SOURCE)) {
    if (/^(?:left|full)/.test(how) || source === '[outer]') optional.add(name);
    if (/^(?:right|full)/.test(how)) for (const one of earlier) optional.add(one);
    earlier.push(name);
  }
  return optional;
}

/** A view's fields are behind a proxy that moves each column to the view. This looks past it. */
function fieldsOf(fields: object): [string, unknown][] {
  if (marked(fields, 'Columns')) return columnsOf(fields);
  const descriptors = Object.getOwnPropertyDescriptors(viewOf(fields)?.selectedFields ?? fields);
  return Object.entries(descriptors).map(([key, { value }]) => [key, value]);
}

/** The rows of a view. An outer join makes null of a column that its table has as NOT NULL. */
export function viewSchema(view: View, dialect: Dialect, library: Library): Schema {
  const optional = optionalSources(view, dialect);
  function fieldSchema(key: string, field: unknown): Schema {
    if (isColumn(field)) {
      const schema = returnedValue(describeColumn(key, field, dialect), library);
      const table = quotedName(`${marked(field.table, 'Name')}`, dialect);
      return field.notNull && !optional.has(table) ? schema : v.nullable(schema);
    }
    // What SQL computes has no type at run time.
    if (/^SQL(?:\.|$)|Subquery$/.test(classOf(field) ?? '')) return v.unknown();
    const fields = fieldsOf(field as object);
    return v.object(
      Object.fromEntries(fields.map(([name, one]) => [name, fieldSchema(name, one)])),
    );
  }
  return fieldSchema('', view.selectedFields);
}
