import { capitalize, counted, listed } from '../../../codegen/words.ts';
import type { Column } from '../database/columns.ts';
import { asMembership, columnsIn, mirrored, not } from './conditions.ts';
import { isInstant } from './dates.ts';
import type { Comparison, Condition, Term } from './model.ts';
import { instantOf, labelOf } from './read-column.ts';
import { isConstant } from './terms.ts';

/** A condition in words: who it is about, and what follows "must". */
interface Statement {
  readonly subject: Term;
  readonly demand: string;
}

/** Said of a pattern that has no better words, whether text has to match it or not. */
const FORMAT = 'be in the expected format';

/** A longer message would not be read. */
const LONGEST = 160;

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

/** `a % 5 = 0` and `end - start <= 30`, in words about `a` and `end`. */
function ofOperation({ operator, left, right }: Comparison): Statement | undefined {
  if (!left.operation || !isConstant(right)) return undefined;
  const { operator: applied, left: subject, right: other } = left.operation;
  if (!subject.column || !other.label) return undefined;
  const be = operator === '!=' ? 'not be' : 'be';
  if (applied === '%' && right.label === '0' && (operator === '==' || operator === '!='))
    return { subject, demand: `${be} a multiple of ${other.label}` };
  if (applied !== '-' || !isInstant(subject) || !isInstant(other)) return undefined;
  const span = left.type === 'integer' ? counted(Number(right.expression), 'day') : right.label;
  const bound = AMOUNTS[operator].replace('greater', 'more');
  return { subject, demand: `${be} ${bound}${span} after ${other.label}` };
}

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
  // "At least guests" would be no English.
  if (!isTime && !isConstant(right) && (operator === '<=' || operator === '>='))
    return {
      subject: left,
      demand: `not be ${AMOUNTS[operator === '<=' ? '>' : '<']}${right.label}`,
    };
  const verb = !isConstant(right) && (operator === '==' || operator === '!=') ? 'equal' : 'be';
  const label = instantOf(left, right)?.toISOString() ?? right.label;
  return {
    subject: left,
    demand: `${isNegative ? 'not ' : ''}${verb} ${(isTime ? TIMES : AMOUNTS)[operator]}${label}`,
  };
}

function statementOf(condition: Condition): Statement | undefined {
  if (condition.is === 'comparison') return ofOperation(condition) ?? ofComparison(condition);
  if (!('holds' in condition)) return undefined;
  const { term: subject, holds } = condition;
  const say = (demand: string): Statement => ({
    subject,
    demand: holds ? demand : `not ${demand}`.replace('not not ', ''),
  });
  if (condition.is === 'present') return say('be given');
  if (condition.is === 'pattern')
    return condition.wording ? say(condition.wording) : { subject, demand: FORMAT };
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
  if (statement?.demand === FORMAT) return undefined;
  return statement?.subject.label && `${statement.subject.label} ${asFact(statement.demand)}`;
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
    return `${capitalize(amount)} of ${names} must be given`;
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
    return subject.label && `${capitalize(subject.label)} must ${demand}`;
  return demand === 'be given'
    ? 'Is required'
    : demand === 'not be given'
      ? 'Must be left empty'
      : `Must ${demand}`;
}

/** "Must be at least 1" and "Must be at most 5" as "Must be at least 1 and at most 5". */
function joined(demands: readonly string[], joiner: string): string {
  const [first = '', ...others] = new Set(demands);
  const [start = 'Must '] = /^Must (?:be |have |contain |(?:start|end) with )?/.exec(first) ?? [];
  const shortened = (text: string): string =>
    text.startsWith(start)
      ? text.slice(start.length)
      : text.replace(/^Must /, '').replace(/^./, (letter) => letter.toLowerCase());
  return [first, ...others.map(shortened)].join(` ${joiner} `);
}

/** Whether a condition only looks at how one column's text is made up. */
function isFormat(condition: Condition, column: Column): boolean {
  return (
    columnsIn(condition).length === 1 &&
    /text|char/.test(column.type) &&
    column.mode === 'string' &&
    !column.dimensions
  );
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
  if (condition.is === 'and') {
    const demands = condition.parts.map((part) => demandOf(part, column));
    const isPlain = demands.length === 2 && demands.every((text) => text?.startsWith('Must '));
    if (isPlain) return joined(demands as string[], 'and');
    return isFormat(condition, column) ? `Must ${FORMAT}` : undefined;
  }
  if (condition.is !== 'or')
    return (
      countMessage(condition) ??
      demandOf(condition, column) ??
      (isFormat(condition, column) ? `Must ${FORMAT}` : undefined)
    );
  const own = condition.parts.filter((part) => columnsIn(part).includes(column));
  const demands = own.map((part) => wordingOf(part, column));
  if (demands.includes(undefined)) return undefined;
  const said = joined(demands as string[], 'or');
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
  if (condition.is === 'constant') return 'Must be left empty';
  if (!others.length)
    return isFormat(condition, column) ? `Must ${FORMAT}` : 'Is not an allowed value';
  return `Does not fit ${others.length > 4 ? 'the other fields' : listed(others.map(labelOf), 'and')}`;
}
