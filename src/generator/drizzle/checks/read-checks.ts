import type { Column } from '../database/columns.ts';
import { classOf, type DrizzleColumn, marked } from '../entities.ts';
import { clausesOf } from './clauses.ts';
import { assumePresent, columnsIn, expressionOf } from './conditions.ts';
import { keyOf, readsOf } from './expressions.ts';
import type { Condition } from './model.ts';
import type { Syntax } from './syntax.ts';
import { Untranslatable } from './terms.ts';
import { type Requirement, type Table, Translation, textOfTemplate } from './translate.ts';

/** A CHECK as a table declares it. */
export interface Check {
  readonly name: string;
  readonly template: unknown;
}

/** A CHECK, or a part of one, that no rule says. */
export interface Unenforced {
  readonly name: string;
  readonly sql: string;
  readonly reason: string;
  /** Other parts of it are enforced. */
  readonly isPart: boolean;
}

/** What the third argument of a table declares. It is user code, so this may throw. */
export function constraintsOf(table: object): { checks: Check[]; keyNames: string[] } {
  const declare = marked(table, 'ExtraConfigBuilder') as ((columns: unknown) => object) | undefined;
  const declared = declare?.(marked(table, 'ExtraConfigColumns') ?? marked(table, 'Columns'));
  // Before 0.36 it gave an object, and an array of such objects still passes for one.
  const builders = Object.values(declared ?? {})
    .flat()
    .flatMap((one) => (!one || classOf(one) ? [one] : Object.values(one)));
  const ofClass = (ending: string) => builders.filter((one) => classOf(one)?.endsWith(ending));
  return {
    checks: ofClass('CheckBuilder').map(({ name, value }) => ({ name, template: value })),
    keyNames: ofClass('PrimaryKeyBuilder').flatMap(({ columns }) =>
      columns.map(({ name }: DrizzleColumn) => name),
    ),
  };
}

function conjunctsOf(syntax: Syntax): Syntax[] {
  return syntax.is === 'call' && syntax.name === 'and'
    ? syntax.args.flatMap(conjunctsOf)
    : [syntax];
}

function attempt<T>(work: () => T): T | Untranslatable {
  try {
    return work();
  } catch (error) {
    if (error instanceof Untranslatable) return error;
    throw error;
  }
}

/** drizzle has one dialect for MySQL and MariaDB, so a row has to suit both. */
function translate(syntax: Syntax, table: Table): Requirement[] {
  const fractions =
    table.dialect === 'mysql' ? (['truncates', 'rounds'] as const) : (['rounds'] as const);
  return fractions.flatMap((fraction) => {
    const translation = new Translation(table, fraction);
    const whole = { condition: translation.condition(syntax), message: undefined };
    return [whole, ...translation.requirements].flatMap(({ condition, message }) =>
      clausesOf(condition).map((clause) => ({ condition: clause, message })),
    );
  });
}

/** The columns of MySQL that are compared with text in a way that only suits listed options. */
function needingOptions(condition: Condition): Column[] {
  const reads = readsOf(expressionOf(condition));
  return reads.filter(({ needs }) => needs.includes('listedOptions')).map(({ column }) => column);
}

function listsOptions(condition: Condition): Column[] {
  const [column, ...others] = columnsIn(condition);
  const rest = column && !others.length ? assumePresent(condition, column) : undefined;
  const isList = (part: Condition): boolean =>
    part.is === 'pattern' && part.holds && needingOptions(part).length > 0;
  return rest && (rest.is === 'or' ? rest.parts : [rest]).every(isList) ? [column as Column] : [];
}

/** The conditions that a table's CHECKs come to, each once, and what is left out. */
export function translateChecks(
  checks: readonly Check[],
  table: Table,
): { clauses: Requirement[]; unenforced: Unenforced[] } {
  const read = checks.map(({ name, template }) => {
    const sql = textOfTemplate(template, table.dialect);
    const syntax = attempt(() => table.parse(sql, table.dialect));
    const parts =
      syntax instanceof Untranslatable
        ? [syntax]
        : conjunctsOf(syntax).map((part) => attempt(() => translate(part, table)));
    return { name, sql, parts };
  });
  const listed = new Set(
    read
      .flatMap(({ parts }) => parts.flat())
      .flatMap((one) => (one instanceof Untranslatable ? [] : listsOptions(one.condition))),
  );

  const clauses = new Map<string, Requirement>();
  const unenforced: Unenforced[] = [];
  for (const { name, sql, parts } of read) {
    const reasons = parts.flatMap((part) => {
      if (part instanceof Untranslatable) return [part.message];
      if (
        part.some(({ condition }) =>
          needingOptions(condition).some((column) => !listed.has(column)),
        )
      )
        return ['it compares text by a collation, which the table does not give'];
      for (const clause of part) clauses.set(keyOf(expressionOf(clause.condition)), clause);
      return [];
    });
    const [reason] = reasons;
    if (reason)
      unenforced.push({
        name,
        sql: sql.replace(/\s+/g, ' ').trim(),
        reason,
        isPart: reasons.length < parts.length,
      });
  }
  return { clauses: [...clauses.values()], unenforced };
}
