import type { Column } from '../database/columns.ts';
import { counted } from '../database/library.ts';
import { asMembership, columnsIn, mirrored, not } from './conditions.ts';
import { isInstant } from './dates.ts';
import { readsOf } from './expressions.ts';
import type { Comparison, Condition, Term } from './model.ts';
import { labelOf } from './read-column.ts';
import { isConstant } from './terms.ts';

/** A condition in words: who it is about, and what follows "must". */
interface Statement {
  readonly subject: Term;
  readonly demand: string;
}

/** A longer message would not be read. */
const LONGEST = 160;

function listed(words: readonly string[], joiner: string): string {
  return words.length < 3
    ? words.join(` ${joiner} `)
    : `${words.slice(0, -1).join(', ')} ${joiner} ${words.at(-1)}`;
}

export function oneOfWords(labels: readonly string[]): string {
  const words = listed(labels, 'or');
  return words.length > 100 ? 'one of the listed values' : words;
}

const AMOUNTS = {
  '==': '',
  '!=': '',
  '<': 'less than ',
  '<=': 'at most ',
  '>': 'greater than ',
  '>=': 'at least ',
};
const TIMES = {
  '==': '',
  '!=': '',
  '<': 'before ',
  '<=': 'after ',
  '>': 'after ',
  '>=': 'before ',
};
const UNITS: Readonly<Record<string, string>> = {
  length: 'character',
  bytes: 'byte',
  items: 'item',
  itemsOrNull: 'item',
};

function ofComparison({ operator, left, right }: Comparison): Statement | undefined {
  const { is = '', of } = left.aspect ?? {};
  const unit = UNITS[is];
  if (unit && of && typeof right.expression === 'number') {
    const count = right.expression + (operator === '>' ? 1 : operator === '<' ? -1 : 0);
    const bound = { '<': 'at most ', '>': 'at least ', '=': 'exactly ', '!': '' }[
      operator[0] as '<'
    ];
    const isNotEmpty = bound === 'at least ' && count === 1;
    const demand = `${operator === '!=' ? 'not ' : ''}have ${bound}${counted(count, unit)}`;
    return {
      subject: of,
      demand: isNotEmpty ? `not be ${of.aspect?.is === 'trimmed' ? 'blank' : 'empty'}` : demand,
    };
  }
  if (!right.label) return undefined;
  const isTime = isInstant(left) || left.type === 'time' || left.column?.mode === 'date';
  const isNegative = operator === '!=' || (isTime && (operator === '<=' || operator === '>='));
  const verb = !isConstant(right) && (operator === '==' || operator === '!=') ? 'equal' : 'be';
  return {
    subject: left,
    demand: `${isNegative ? 'not ' : ''}${verb} ${(isTime ? TIMES : AMOUNTS)[operator]}${right.label}`,
  };
}

function statementOf(condition: Condition): Statement | undefined {
  if (condition.is === 'comparison') return ofComparison(condition);
  if (!('holds' in condition)) return undefined;
  const { term: subject, holds } = condition;
  const say = (demand: string): Statement => ({
    subject,
    demand: holds ? demand : `not ${demand}`.replace('not not ', ''),
  });
  if (condition.is === 'present') return say('be given');
  if (condition.is === 'pattern') return say(condition.wording);
  if (condition.is === 'true') return say(condition.wording ?? 'be true');
  const options = oneOfWords(
    condition.options.map(({ label }) => (label === '""' ? 'empty' : `${label}`)),
  );
  return say(condition.is === 'items' ? `hold only ${options}` : `be ${options}`);
}

/** "not be empty" as "is not empty", and "have 2 items" as "has 2 items". */
function asFact(demand: string): string {
  const [, negation, verb = '', rest] = /^(not )?(\w+)(.*)$/s.exec(demand) ?? [];
  if (verb === 'be') return `is${negation ? ' not' : ''}${rest}`;
  if (negation) return `does not ${verb}${rest}`;
  return `${verb === 'have' ? 'has' : verb === 'match' ? 'matches' : `${verb}s`}${rest}`;
}

function factOf(condition: Condition): string | undefined {
  if (condition.is === 'and' || condition.is === 'or') {
    const facts = condition.parts.map((part) =>
      part.is === 'and' || part.is === 'or' ? undefined : factOf(part),
    );
    return facts.includes(undefined) ? undefined : listed(facts as string[], condition.is);
  }
  const statement = statementOf(condition);
  return statement?.subject.label && `${statement.subject.label} ${asFact(statement.demand)}`;
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `num_nonnulls(a, b) = 1`, however it is written. */
function countMessage(condition: Condition): string | undefined {
  const membership = asMembership(condition);
  const term = condition.is === 'comparison' ? condition.left : membership?.term;
  const labels = term?.counts?.map((one) =>
    one.is === 'present' && one.holds ? one.term.label : undefined,
  );
  if (!labels || labels.includes(undefined)) return undefined;
  const names = listed(labels as string[], 'and');
  const number = (value: unknown): string =>
    ['none', 'one', 'two', 'three'][Number(value)] ?? `${value}`;
  if (membership?.holds) {
    const counts = membership.options.map(({ expression }) =>
      expression === labels.length ? 'all' : number(expression),
    );
    const amount =
      counts.length === 1 && !/all|none/.test(`${counts}`)
        ? `exactly ${counts}`
        : listed(counts, 'or');
    return `${capitalized(amount)} of ${names} must be given`;
  }
  if (condition.is !== 'comparison' || !isConstant(condition.right) || membership) return undefined;
  const { operator, right } = condition;
  const count = Number(right.expression) + (operator === '>' ? 1 : operator === '<' ? -1 : 0);
  return `At ${operator.startsWith('<') ? 'most' : 'least'} ${number(count)} of ${names} ${operator.startsWith('<') ? 'may' : 'must'} be given`;
}

/** A message about a column says "Must …". One about anything else names that. */
function demandOf(condition: Condition, column: Column): string | undefined {
  const isAbout = (term: Term): boolean =>
    (term.aspect?.is === 'trimmed' ? term.aspect.of : term).column === column;
  const turned =
    condition.is === 'comparison' && isAbout(condition.right) ? mirrored(condition) : condition;
  const statement = statementOf(turned);
  if (!statement) return undefined;
  const { subject, demand } = statement;
  if (!isAbout(subject) && subject.label !== labelOf(column))
    return subject.label && `${capitalized(subject.label)} must ${demand}`;
  return demand === 'be given'
    ? 'Is required'
    : demand === 'not be given'
      ? 'Must be left empty'
      : `Must ${demand}`;
}

function wordingOf(condition: Condition, column: Column): string | undefined {
  if (condition.is === 'same') {
    const [own, other] = columnsIn(condition.parts[1]).includes(column)
      ? condition.parts.toReversed()
      : condition.parts;
    const isTurned = own?.is === 'present' && !own.holds;
    const [demand, fact] = [own, other].map((part) =>
      isTurned ? not(part as Condition) : (part as Condition),
    ) as [Condition, Condition];
    const [said, when] = [demandOf(demand, column), factOf(fact)];
    return said && when && `${said} when ${when}, and only then`;
  }
  if (condition.is !== 'or') return countMessage(condition) ?? demandOf(condition, column);
  const own = condition.parts.filter((part) => columnsIn(part).includes(column));
  const demands = own.map((part) => (part.is === 'and' ? undefined : wordingOf(part, column)));
  if (demands.includes(undefined)) return undefined;
  const said = (demands as string[])
    .map((text, index) =>
      index
        ? text.replace(/^Must |^./, (start) => (start.length > 1 ? '' : start.toLowerCase()))
        : text,
    )
    .join(' or ');
  const facts = condition.parts
    .filter((part) => !own.includes(part))
    .map((part) => factOf(not(part)));
  if (facts.includes(undefined)) return undefined;
  return facts.length ? `${said} when ${listed(facts as string[], 'and')}` : said;
}

/** What a form shows beside a column when a condition fails. */
export function messageFor(condition: Condition, column: Column): string {
  const message = wordingOf(condition, column);
  if (message && message.length <= LONGEST) return message;
  const others = columnsIn(condition).filter((other) => other !== column);
  if (!others.length) return 'Is not an allowed value';
  return `Does not fit ${others.length > 4 ? 'the other fields' : listed(others.map(labelOf), 'and')}`;
}

/** Whether a condition picks a case, as `kind = 'firm'` does, rather than demanding something. */
function picksCase(condition: Condition): boolean {
  if (condition.is === 'present') return !condition.holds;
  return condition.is === 'true' ? !condition.wording : Boolean(asMembership(condition));
}

/** The column that an issue lands on: the one that a user would most likely change. */
export function subjectOf(condition: Condition, order: readonly Column[]): Column | undefined {
  if (condition.is === 'or' || condition.is === 'same') {
    const isDemand = (part: Condition): boolean =>
      condition.is === 'same' ? part.is === 'present' : !picksCase(part);
    const parts = condition.parts.filter((part) => columnsIn(part).length);
    const part =
      parts.findLast(isDemand) ?? parts.findLast((one) => one.is === 'present') ?? parts.at(-1);
    return part && subjectOf(part, order);
  }
  if (condition.is === 'and') return subjectOf(condition.parts.at(-1) as Condition, order);
  if (condition.is === 'comparison' && condition.left.counts)
    return readsOf(condition.left.expression)[0]?.column;
  const columns = order.filter((column) => columnsIn(condition).includes(column));
  const sides =
    condition.is === 'comparison' ? [condition.left.column, condition.right.column] : [];
  const whole = columns.filter((column) => sides.includes(column));
  const candidates = whole.length ? whole : columns;
  // The database fills in a time such as `created at`.
  const isFilledIn = ({ source, type }: Column): boolean =>
    source.primary ||
    (source.hasDefault && (type === 'timestamp' || source.dataType.endsWith('date')));
  return candidates.findLast((column) => !isFilledIn(column)) ?? candidates.at(-1);
}
