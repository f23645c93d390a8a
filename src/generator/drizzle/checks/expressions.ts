import type { Column } from '../database/columns.ts';

/** What a column's values must be held to, for a rule to judge them as the database does. */
export type Need =
  | 'value'
  | 'fewPlaces'
  | 'safeInteger'
  | 'wholeNumber'
  | 'moderate'
  | 'fullLength'
  | 'noNul'
  | 'basicPlane'
  | 'listedOptions';

/** A column in an expression. It becomes `input`, a `field` or a default once its place is known. */
export class Read {
  readonly column: Column;
  readonly needs: readonly Need[];

  constructor(column: Column, needs: readonly Need[] = []) {
    this.column = column;
    this.needs = needs;
  }
}

/** The expression of a rule, with a `Read` for each column. */
export type Expression = unknown;

export function mapReads(expression: Expression, map: (read: Read) => Expression): Expression {
  if (expression instanceof Read) return map(expression);
  return Array.isArray(expression) ? expression.map((part) => mapReads(part, map)) : expression;
}

export function readsOf(expression: Expression, reads: Read[] = []): Read[] {
  if (expression instanceof Read) reads.push(expression);
  else if (Array.isArray(expression)) for (const part of expression) readsOf(part, reads);
  return reads;
}

/** Adds a need to the columns whose value an expression reads. */
export function needing(need: Need, expression: Expression): Expression {
  return mapReads(expression, (read) =>
    read.needs.length ? new Read(read.column, [...read.needs, need]) : read,
  );
}

/** Equal for expressions that are alike. */
export function keyOf(expression: Expression): string {
  if (expression instanceof Read) return `<${expression.column.key}>`;
  if (Array.isArray(expression)) return `[${expression.map(keyOf)}]`;
  if (expression instanceof Date) return expression.toISOString();
  return typeof expression === 'string' ? JSON.stringify(expression) : `${expression}`;
}
