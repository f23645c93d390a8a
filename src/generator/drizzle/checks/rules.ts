import type { RuleExpression } from '../../../types/rule-expression.ts';
import { prepare } from '../../../valibot/evaluate.ts';
import { rule } from '../../../valibot/rule.ts';
import type { Column } from '../database/columns.ts';
import type { Action } from '../database/library.ts';
import { waitingRules } from '../waiting-rules.ts';
import { nullAwareReads, passesWithout } from './clauses.ts';
import { columnsIn, expressionOf } from './conditions.ts';
import type { Default } from './defaults.ts';
import { type Expression, mapReads, type Read, readsOf } from './expressions.ts';
import type { Condition } from './model.ts';

function ruleOf(expression: Expression, message?: string, column?: Column): Action {
  const whole: unknown = Array.isArray(expression) ? expression : ['and', expression];
  return rule(whole as RuleExpression, { message, path: column && [column.key] });
}

/** `coalesce(input, …)` is the input, where that is not null. */
function withoutFallbacks(expression: Expression): Expression {
  if (!Array.isArray(expression)) return expression;
  const [operator, first] = expression;
  const isInput = (part: Expression): boolean =>
    Array.isArray(part) && (part[0] === 'input' || (part[0] === 'length' && isInput(part[1])));
  return operator === 'coalesce' && isInput(first) ? first : expression.map(withoutFallbacks);
}

/** A rule for the pipe of the one column that a condition reads. */
export function columnRule(condition: Condition, message: string): Action {
  return ruleOf(withoutFallbacks(mapReads(expressionOf(condition), () => ['input'])), message);
}

/** Whether a condition on one column lets a value pass. */
export function allows(condition: Condition, value: unknown): boolean {
  return prepare(mapReads(expressionOf(condition), () => ['input']))(value) !== false;
}

const field = ({ key }: Column): Expression => ['field', key];

function given(operator: 'and' | 'or', columns: Iterable<Column>): Expression[] {
  const tests = [...new Set(columns)].map((column) => ['given', field(column)]);
  return tests.length > 1 ? [[operator, ...tests]] : tests;
}

function onlyIf(guards: readonly Expression[], expression: Expression): Expression {
  return guards.length
    ? ['if', guards.length > 1 ? ['and', ...guards] : guards[0], expression]
    : expression;
}

/**
 * A missing column makes a rule unknown, and so lets it pass. Where the rule would take it for
 * null instead, it has to wait.
 */
export function updateRule(
  condition: Condition,
  message: string,
  subject: Column | undefined,
): Action {
  const expression = expressionOf(condition);
  const awaited = nullAwareReads(expression).map(({ column }) => column);
  const action = ruleOf(
    onlyIf(
      given('and', awaited),
      mapReads(expression, ({ column }) => field(column)),
    ),
    message,
    subject,
  );
  const isAwaited = (column: Column): boolean =>
    awaited.includes(column) || passesWithout(expression, column);
  if (columnsIn(condition).every(isAwaited)) waitingRules.add(action);
  return action;
}

/** A default as an expression, if a rule can hold it. */
function expressionOfDefault(found: Default, { mode, dimensions }: Column): Expression {
  if (found.is !== 'value') return found.is === 'unknown' ? undefined : [found.is];
  const { value } = found;
  if (value === null || (!dimensions && mode !== 'json' && typeof value !== 'object')) return value;
  const isJson = mode === 'json' || (dimensions && (mode === 'string' || mode === 'number'));
  return isJson ? ['parseJson', JSON.stringify(value)] : undefined;
}

/** A missing column has its default. Where that is not known, the rule waits. */
export function insertRule(
  condition: Condition,
  message: string,
  subject: Column | undefined,
  defaultOf: (column: Column) => Default,
): Action {
  const expression = expressionOf(condition);
  const fallbackOf = (column: Column): Expression => expressionOfDefault(defaultOf(column), column);
  const isValue = ({ needs }: Read): boolean => needs.length > 0;
  const orDefault = (read: Read): Expression => {
    const { column } = read;
    const known = fallbackOf(column);
    // To a test for null, any default is as good as another.
    const fallback = isValue(read) || known === null ? known : true;
    if (fallback === null || fallback === undefined) return field(column);
    return column.notNull
      ? ['coalesce', field(column), fallback]
      : ['if', ['given', field(column)], field(column), fallback];
  };
  const withDefaults = (part: Condition): Expression => {
    if (part.is === 'and' || part.is === 'or') return [part.is, ...part.parts.map(withDefaults)];
    // A test that the default passes may as well be unknown without the column.
    const [only, ...others] = columnsIn(part);
    const found = only && !others.length ? defaultOf(only) : undefined;
    const own = expressionOf(part);
    const isSettled = found?.is === 'value' && allows(part, found.value) && allows(part, undefined);
    return mapReads(own, isSettled ? ({ column }) => field(column) : orDefault);
  };
  const columnsOf = (reads: Read[]): Column[] => [
    ...new Set(reads.filter(isValue).map(({ column }) => column)),
  ];
  const awaited = columnsOf(nullAwareReads(expression)).filter(
    (column) => fallbackOf(column) === undefined,
  );
  // The database gives them all one moment, where a rule would read the clock for each.
  const clocks = columnsOf(readsOf(expression)).filter((column) => defaultOf(column).is === 'now');
  const guards = [...given('and', awaited), ...(clocks.length > 1 ? given('or', clocks) : [])];
  return ruleOf(onlyIf(guards, withDefaults(condition)), message, subject);
}
