import { classOf, type DrizzleColumn, isColumn, marked, viewOf } from '../entities.ts';
import type { Dialect } from './columns.ts';

/** How `sqlText` writes what is not plain SQL. */
export interface Spelling {
  readonly dialect: Dialect;
  column(column: DrizzleColumn): string;
  /** For a value that SQL has no literal for. */
  other(value: unknown): string;
}

export function quotedName(name: string, dialect: Dialect): string {
  const quote = dialect === 'mysql' ? '`' : '"';
  return quote + name.replaceAll(quote, quote + quote) + quote;
}

function literal(value: unknown, spelling: Spelling): string {
  if (value === null || ['number', 'boolean', 'bigint'].includes(typeof value)) {
    // A minus sign after another would start a comment.
    return `${value}`.replace(/^-.*/, '($&)');
  }
  if (typeof value !== 'string') return spelling.other(value);
  const escaped = spelling.dialect === 'mysql' ? value.replaceAll('\\', '\\\\') : value;
  return `'${escaped.replaceAll("'", "''")}'`;
}

/**
 * The text of a `sql` template, with its parameters written in, as a migration has it. drizzle's
 * own dialects cannot give this: they need the database's `casing`, and differ between versions.
 */
export function sqlText(chunk: unknown, spelling: Spelling): string {
  const text = (part: unknown): string => sqlText(part, spelling);
  if (chunk === undefined) return '';
  if (Array.isArray(chunk)) return `(${chunk.map(text).join(', ')})`;
  const kind = classOf(chunk);
  if (!kind) return literal(chunk, spelling);
  if (isColumn(chunk)) return spelling.column(chunk);

  const name = (known: unknown): string => quotedName(`${known}`, spelling.dialect);
  const table = marked(chunk as object, 'Name') ?? viewOf(chunk as object)?.name;
  // A subquery has a name too, in 1.0.
  if (table && !kind.endsWith('Subquery')) return name(table);
  const { value, queryChunks, encoder, fieldAlias, _, getSQL } = chunk as Record<string, never>;
  if (kind === 'StringChunk') return [value].flat().join('');
  if (kind === 'Name') return name(value);
  if (kind === 'SQL.Aliased') return name(fieldAlias);
  if (kind === 'Placeholder') return spelling.other(chunk);
  if (queryChunks) return (queryChunks as unknown[]).map(text).join('');
  if (kind === 'Param') {
    const isPlain = value !== null && !classOf(value);
    const { mapToDriverValue = (same: unknown) => same } = (encoder ?? {}) as DrizzleColumn;
    const sent = isPlain ? mapToDriverValue.call(encoder, value) : value;
    return Array.isArray(sent) ? spelling.other(sent) : text(sent);
  }
  if (kind.endsWith('Subquery')) {
    const { sql, alias, isWith } = _ as unknown as {
      sql: unknown;
      alias: string;
      isWith?: boolean;
    };
    return isWith ? name(alias) : `(${text(sql)}) ${name(alias)}`;
  }
  return getSQL ? `(${text((getSQL as () => unknown).call(chunk))})` : spelling.other(chunk);
}

/** Each piece of a template, and of the templates within it. */
export function chunksOf(sql: unknown): unknown[] {
  const chunks = [sql];
  for (const chunk of chunks) {
    if (!classOf(chunk) || isColumn(chunk) || viewOf(chunk as object)) continue;
    const { queryChunks, _ } = chunk as { queryChunks?: unknown[]; _?: { sql?: unknown } };
    chunks.push(...(queryChunks ?? [_?.sql].filter(Boolean)));
  }
  return chunks;
}
