import * as v from 'valibot';
import { actionsFor } from '../checks/actions.ts';
import { clausesOf } from '../checks/clauses.ts';
import { assumePresent, expressionOf } from '../checks/conditions.ts';
import type { Default } from '../checks/defaults.ts';
import { keyOf, type Need, readsOf } from '../checks/expressions.ts';
import { messageFor, oneOfWords } from '../checks/messages.ts';
import type { Condition } from '../checks/model.ts';
import { actionsForNeeds } from '../checks/needs.ts';
import { allows, columnRule } from '../checks/rules.ts';
import { narrowed } from './bounds.ts';
import { writtenArrays, writtenItem } from './column-schemas.ts';
import type { Column } from './columns.ts';
import { type Action, type Library, pipe, type Schema } from './library.ts';

/** Several CHECKs may ask the same. */
function distinct(actions: readonly Action[]): Action[] {
  const keyed = actions.map((action): [unknown, Action] => {
    const { type, requirement, expression } = action as Record<string, unknown>;
    return [`${type} ${keyOf(requirement ?? expression)}`, action];
  });
  return [...new Map(keyed).values()];
}

/** What may be written to a column, as its type and the table's CHECKs have it. */
export class WrittenColumn {
  readonly column: Column;
  takesNull: boolean;
  /** An insert may leave it out. */
  isOptional: boolean;
  readonly #actions: Action[] = [];
  readonly #needs = new Set<Need>();
  /** The values, or the items, that are left if there are few. */
  #options: readonly unknown[] | undefined;
  #isCompared = false;

  /** A column of a primary key is NOT NULL, whatever drizzle says. */
  constructor(column: Column, isInKey: boolean) {
    this.column = column;
    this.takesNull = !column.notNull && !isInKey;
    this.isOptional = this.takesNull || column.source.hasDefault;
  }

  /** Whether a CHECK has a say in its values. */
  get isChecked(): boolean {
    return Boolean(
      this.#actions.length || this.#options || actionsForNeeds(this.column, this.#needs).length,
    );
  }

  /** Takes on what a condition needs of this column, for a rule to be exact. */
  supply(condition: Condition, takesAnyValue = false): void {
    for (const { column, needs } of readsOf(expressionOf(condition))) {
      if (column !== this.column || !needs.length) continue;
      this.#isCompared = true;
      for (const need of takesAnyValue ? [] : needs) this.#needs.add(need);
    }
  }

  /** Adds a condition that reads only this column. */
  restrict(whole: Condition, given: string | undefined, fallback: Default): void {
    const { column } = this;
    if (this.takesNull && !allows(whole, null)) this.takesNull = false;
    if (this.isOptional && fallback.is === 'value' && !allows(whole, fallback.value))
      this.isOptional = false;
    const few = column.dimensions
      ? undefined
      : column.mode === 'boolean'
        ? [true, false]
        : column.options;
    for (const condition of clausesOf(assumePresent(whole, column))) {
      if (few) {
        const options = few.filter((option) => allows(condition, option));
        if (options.length < few.length) this.#keep(options);
        continue;
      }
      const message = given ?? messageFor(condition, column);
      const said = actionsFor(condition, column, message) ?? {
        actions: [columnRule(condition, message)],
      };
      if (said.options) this.#keep(said.options);
      this.#actions.push(...(said.actions ?? []));
      this.supply(condition, said.takesAnyValue);
    }
  }

  /** The schema of a value that is not null. */
  schema(library: Library): Schema {
    const { column } = this;
    const item = writtenItem(column, library, !this.#isCompared);
    const actions = distinct([...actionsForNeeds(column, this.#needs), ...this.#actions]);
    if (!this.#options) return narrowed(writtenArrays(column, item), actions);

    const whole = column.dimensions ? item : pipe(item, ...actions);
    const options = this.#options.filter((option) => v.is(whole, option)) as string[];
    const labels = options.map((option) =>
      typeof option === 'string' ? `"${option}"` : `${option}`,
    );
    const message = options.length ? `Must be ${oneOfWords(labels)}` : 'Must be left empty';
    const listed =
      column.mode === 'boolean' && options.length
        ? v.literal(options[0] as string, message)
        : v.picklist(options, message);
    return column.dimensions ? pipe(writtenArrays(column, listed), ...actions) : listed;
  }

  #keep(options: readonly unknown[]): void {
    this.#options = [...new Set(this.#options?.filter((one) => options.includes(one)) ?? options)];
  }
}
