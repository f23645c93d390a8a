import type { Column, Dialect } from '../database/columns.ts';
import { quotedName, sqlText } from '../database/sql-text.ts';
import { classOf } from '../entities.ts';
import { numberFunctions } from './arithmetic.ts';
import { arrayFunctions } from './arrays.ts';
import { cast } from './casts.ts';
import { conditionOf } from './compare.ts';
import { all, any, isTrue, not, termOf } from './conditions.ts';
import { dateFunctions } from './dates.ts';
import { jsonFunctions } from './json.ts';
import type { Parser } from './load-parser.ts';
import { caseOf, logicFunctions } from './logic.ts';
import { patternFunctions } from './matching.ts';
import type { Condition, Scope, Term, Translator } from './model.ts';
import { numberConstant } from './numbers.ts';
import { type Fraction, labelOf, readColumn } from './read-column.ts';
import type { Syntax } from './syntax.ts';
import { constant, NULL, refuse } from './terms.ts';
import { textFunctions } from './text.ts';

const FUNCTIONS = new Map<string, Translator>(
  [
    logicFunctions,
    numberFunctions,
    textFunctions,
    patternFunctions,
    dateFunctions,
    jsonFunctions,
    arrayFunctions,
  ].flatMap(Object.entries),
);

/** The functions that take no operand. */
const CLOCKS = /^(?:now|current_\w+|localtimestamp|\w+_timestamp)$/;

/** A table, as the SQL in it sees it. */
export interface Table {
  readonly dialect: Dialect;
  readonly columns: readonly Column[];
  readonly parse: Parser;
}

/** A condition without which the database stops with an error. */
export interface Requirement {
  readonly condition: Condition;
  readonly message: string | undefined;
}

/** The text of a template of drizzle's, with each column by its name alone. */
export function textOfTemplate(template: unknown, dialect: Dialect): string {
  return sqlText(template, {
    dialect,
    column: ({ name }) => quotedName(name, dialect),
    other: (value) => (value instanceof Date && value.toJSON() ? `'${value.toJSON()}'` : '?'),
  });
}

const squeezed = (name: string): string => name.replaceAll('_', '').toLowerCase();

/** Turns the SQL of one table into terms. */
export class Translation implements Scope {
  readonly dialect: Dialect;
  readonly requirements: Requirement[] = [];
  readonly #table: Table;
  readonly #fraction: Fraction;
  /** The part that is being translated is not evaluated if one of these holds. */
  readonly #skippedIf: (() => readonly Condition[])[] = [];

  constructor(table: Table, fraction: Fraction) {
    this.dialect = table.dialect;
    this.#table = table;
    this.#fraction = fraction;
  }

  require(condition: Condition, message?: string): void {
    if (condition.is === 'constant' && condition.value) return;
    const skipped = this.#skippedIf.flatMap((conditions) => conditions());
    this.requirements.push({ condition: any([...skipped, condition]), message });
  }

  condition(syntax: Syntax): Condition {
    return conditionOf(this.term(syntax), this);
  }

  term(syntax: Syntax): Term {
    switch (syntax.is) {
      case 'number':
        return this.#number(syntax.text);
      case 'string':
        return constant('literal', syntax.text);
      case 'keyword':
        return syntax.text === 'null' ? NULL : constant('boolean', syntax.text === 'true');
      case 'name':
        return this.#column(syntax.name, syntax.isQuoted);
      case 'cast': {
        const term = this.term(syntax.value);
        const result = syntax.isSized ? undefined : cast(term, syntax.type, this);
        return (
          result ??
          refuse(
            `belikto does not know the cast from ${term.type} to ${syntax.type}${syntax.isSized ? '(…)' : ''}`,
          )
        );
      }
      default:
        return this.#call(syntax.name, syntax.args);
    }
  }

  /** SQLite has no decimals, and MySQL takes a number with an exponent for a float. */
  #number(text: string): Term {
    const term = numberConstant(text);
    const isFloat =
      this.dialect === 'sqlite'
        ? term.type === 'decimal'
        : this.dialect === 'mysql' && /e/i.test(text);
    return isFloat ? constant('float', Number(text), { held: 'number', label: text }) : term;
  }

  #column(name: string, isQuoted: boolean): Term {
    const { columns, parse } = this.#table;
    const column =
      columns.find(({ source }) => source.name === name) ??
      columns.find(({ source }) => source.name.toLowerCase() === name.toLowerCase()) ??
      // The database's `casing` may respell a name that the table leaves to the key.
      columns.find(({ source }) => source.keyAsName && squeezed(source.name) === squeezed(name));
    if (!column)
      return isQuoted && this.dialect === 'sqlite'
        ? constant('literal', name)
        : refuse(`the table has no column ${name}`);
    if (!column.isGenerated) return readColumn(column, this.#fraction);

    const { as } = column.source.generated ?? refuse(`the database picks the value of ${name}`);
    const template = typeof as === 'function' ? as() : as;
    const term = this.term(
      parse(
        classOf(template) ? textOfTemplate(template, this.dialect) : `${template}`,
        this.dialect,
      ),
    );
    const stored = readColumn(column, this.#fraction);
    const isKept =
      term.type === stored.type &&
      (term.scale ?? 0) <= (stored.scale ?? 0) &&
      stored.type !== 'float';
    return isKept
      ? { ...term, label: labelOf(column) }
      : refuse(`the database converts the value that it computes for ${name}`);
  }

  #unless<T>(skippedIf: () => readonly Condition[], translate: () => T): T {
    this.#skippedIf.push(skippedIf);
    const result = translate();
    this.#skippedIf.pop();
    return result;
  }

  /** The database stops at the first part that settles the whole. */
  #junction(isAnd: boolean, args: readonly Syntax[]): Term {
    const parts: Condition[] = [];
    const settled = (): Condition[] => parts.map((part) => isTrue(isAnd ? not(part) : part));
    for (const arg of args) {
      parts.push(this.#unless(settled, () => this.condition(arg)));
    }
    return termOf((isAnd ? all : any)(parts));
  }

  #case(args: readonly Syntax[]): Term {
    const tests: Condition[] = [];
    const results: Term[] = [];
    for (let at = 0; at < args.length; at += 2) {
      const [first, result] = args.slice(at, at + 2) as [Syntax, Syntax?];
      const skippedIf = tests.map(isTrue);
      if (result) {
        const test = this.#unless(
          () => skippedIf,
          () => this.condition(first),
        );
        tests.push(test);
        skippedIf.push(not(isTrue(test)));
      }
      results.push(
        this.#unless(
          () => skippedIf,
          () => this.term(result ?? first),
        ),
      );
    }
    return caseOf(tests, results, this);
  }

  #call(name: string, args: readonly Syntax[]): Term {
    if (name === 'and' || name === 'or') return this.#junction(name === 'and', args);
    if (name === 'case' || ((name === 'if' || name === 'iif') && args.length === 3))
      return this.#case(args);
    const written = /^\w+$/.test(name) ? `${name}()` : name.toUpperCase();
    const translator = FUNCTIONS.get(name) ?? refuse(`belikto does not know ${written}`);
    const operands = args.map((arg) => this.term(arg));
    const hasOperands = operands.length || name === 'array' || CLOCKS.test(name);
    const result = hasOperands ? translator(operands as [Term], this) : undefined;
    const types = operands.map(({ type }) => (type === 'literal' ? 'text' : type));
    return (
      result ??
      refuse(
        `belikto does not know ${written} with ${types.join(' and ').replaceAll('opaque', 'such a column') || 'no operand'}`,
      )
    );
  }
}
