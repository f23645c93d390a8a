import { EXISTING_DAY } from '../database/text-forms.ts';
import type { Expression } from './expressions.ts';
import type { SqlType, Term, Translator, Translators } from './model.ts';
import { isNumeric, toFloat } from './numbers.ts';
import { computed, constant, count, isConstant, phrase, refuse } from './terms.ts';

export const DAY = 86_400_000;

const MILLISECONDS: Readonly<Record<string, number>> = {
  millisecond: 1,
  second: 1000,
  sec: 1000,
  minute: 60_000,
  min: 60_000,
  hour: 3_600_000,
  day: DAY,
  week: 7 * DAY,
};

const MONTHS: Readonly<Record<string, number>> = { mon: 1, month: 1, quarter: 3, year: 12 };

export function isInstant({ type }: Term): boolean {
  return type === 'date' || type === 'timestamp';
}

export function isTemporal(term: Term): boolean {
  return isInstant(term) || term.type === 'time' || term.type === 'interval';
}

function clockOf(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] =
    /^(\d+):(\d\d)(?::(\d\d(?:\.\d{1,3})?))?$/.exec(text) ?? [];
  return hours ? (+hours * 60 + Number(minutes)) * 60_000 + Math.round(+seconds * 1000) : undefined;
}

function intervalConstant(text: string): Term {
  let [months, milliseconds] = [0, 0];
  const rest = text.toLowerCase().replace(/([+-]?\d+) *([a-z]+?)s?\b/g, (part, amount, unit) => {
    if (Object.hasOwn(MONTHS, unit)) months += amount * (MONTHS[unit] as number);
    else if (Object.hasOwn(MILLISECONDS, unit))
      milliseconds += amount * (MILLISECONDS[unit] as number);
    else return part;
    return '';
  });
  const clock = /^[\s0]*$/.test(rest)
    ? 0
    : (clockOf(rest.trim()) ?? refuse(`belikto cannot read the interval '${text}'`));
  return constant('interval', milliseconds + clock, { held: 'number', months, label: text });
}

/** Quoted text as a date or a time. Without an offset it is in UTC. */
export function temporalConstant(type: SqlType, text: string, hasZone = true): Term {
  if (type === 'interval') return intervalConstant(text);
  const unreadable = (): never => refuse(`belikto cannot read the ${type} '${text}'`);
  if (type === 'time')
    return constant(type, clockOf(text) ?? unreadable(), { held: 'number', label: text });
  const [, day = '', clock = '00:00', hours = '+00', minutes = '00'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(?:Z|([+-]\d\d):?(\d\d)?)?)?$/.exec(text) ?? unreadable();
  const start = Date.parse(
    `${day}T00:00${type === 'timestamp' && hasZone ? `${hours}:${minutes}` : 'Z'}`,
  );
  if (Number.isNaN(start) || !EXISTING_DAY.test(day)) unreadable();
  const value = start + (type === 'date' ? 0 : (clockOf(clock) ?? unreadable()));
  return constant(type, value, { held: 'number', label: text });
}

/** A date or a time as milliseconds since 1970, or since midnight. */
function toMilliseconds({ type, held, expression }: Term): Expression {
  if (held === 'number') return expression;
  return ['epoch', type === 'time' ? ['concat', '1970-01-01 ', expression] : expression];
}

/** Rounds milliseconds down to a multiple of a step. */
export function flooredTo(step: number, milliseconds: Expression): Expression {
  return ['*', ['floor', ['/', milliseconds, step]], step];
}

/** Dates or times in one form: as they are where that compares rightly, and else as numbers. */
export function alignTimes(terms: readonly Term[]): [Expression[], Partial<Term>] {
  if (terms.some(({ months }) => months)) refuse('it compares an interval of months');
  const [{ type }] = terms as [Term];
  const shape = { type: terms.every((term) => term.type === type) ? type : 'timestamp' } as const;
  const fits = (held: Term['held']): boolean =>
    terms.every((term) => term.held === held || isConstant(term)) && !terms.every(isConstant);
  const written = (form: (date: Date) => unknown): Expression[] =>
    terms.map((term) =>
      isConstant(term) ? form(new Date(term.expression as number)) : term.expression,
    );
  if (fits('date')) return [written((date) => date), { ...shape, held: 'date' }];
  if (shape.type === 'date' && fits('text'))
    return [written((date) => date.toISOString().slice(0, 10)), { ...shape, held: 'text' }];
  return [terms.map(toMilliseconds), { ...shape, held: 'number' }];
}

function shifted(instant: Term, sign: number, interval: Term): Expression {
  const { months, expression } = interval;
  let start = toMilliseconds(instant);
  if (months) {
    if (instant.held === 'number' || (instant.held === 'text' && instant.type !== 'date'))
      refuse('it adds months to a timestamp that is not held as a date');
    start = ['epoch', ['shift', instant.expression, sign * months, 'months']];
  }
  return expression === 0 ? start : [sign > 0 ? '+' : '-', start, expression];
}

/** `+` and `-` with a date. A day is 24 hours, as it is in UTC. */
export function dateArithmetic(
  operator: string,
  left: Term,
  right: Term,
  isPostgres: boolean,
): Term | undefined {
  if (operator === '+' && isInstant(right) && !isInstant(left))
    return dateArithmetic(operator, right, left, isPostgres);
  const operands = [left, right];
  const label = operator === '+' ? phrase`${left} plus ${right}` : phrase`${left} minus ${right}`;
  const rest = { held: 'number', label, operation: { operator, left, right } } as const;
  if ((operator !== '+' && operator !== '-') || !isTemporal(left) || left.type === 'interval')
    return undefined;
  if (right.type === 'interval' && isInstant(left))
    return computed('timestamp', shifted(left, operator === '+' ? 1 : -1, right), operands, rest);
  // MySQL would calculate with the digits of the dates.
  if (!isPostgres) return undefined;
  if (left.type === 'date' && right.type === 'integer' && isConstant(right))
    return computed(
      'date',
      [operator, toMilliseconds(left), Number(right.expression) * DAY],
      operands,
      rest,
    );
  if (operator !== '-' || (isInstant(left) ? !isInstant(right) : right.type !== 'time'))
    return undefined;
  const difference = computed(
    'interval',
    ['-', toMilliseconds(left), toMilliseconds(right)],
    operands,
    rest,
  );
  if (left.type !== 'date' || right.type !== 'date') return difference;
  return count(['/', difference.expression, DAY], difference, {
    ...rest,
    range: [-4_000_000n, 4_000_000n],
  });
}

/** Where the parts of a date stand in its ISO text. */
const PLACES: Readonly<Record<string, [start: number, end: number]>> = {
  year: [0, 4],
  month: [5, 7],
  day: [8, 10],
};

function partOf(unit: string, term: Term): Term | undefined {
  const part = (expression: Expression): Term =>
    count(expression, term, {
      label: term.label && `the ${unit} of ${term.label}`,
      range: [0n, 9999n],
    });
  const cycle = (step: number, length: number, first = 0): Term => {
    const steps = ['floor', ['/', toMilliseconds(term), step]];
    return part(['%', ['+', ['%', steps, length], length + first], length]);
  };
  if (!isInstant(term) && term.type !== 'time') return undefined;
  if (unit === 'minute') return cycle(60_000, 60);
  if (!isInstant(term)) return undefined;
  if (unit === 'hour') return cycle(3_600_000, 24);
  // 1970 began on a Thursday.
  if (unit === 'dow') return cycle(DAY, 7, 4);
  if (unit === 'isodow') return part(['+', cycle(DAY, 7, 3).expression, 1]);
  if (!Object.hasOwn(PLACES, unit)) return undefined;
  const [start, end] = PLACES[unit] as [number, number];
  const text = isoTextOf(term);
  return text ? part(['number', ['slice', text, start, end]]) : undefined;
}

/** Text that starts with the day in UTC. Nothing for a time that is held as a number. */
function isoTextOf({ type, held, expression, source }: Term): Expression {
  if (held === 'text' && type === 'date') return expression;
  if (held === 'number') return source && ['text', source];
  return ['text', held === 'text' ? ['date', expression] : expression];
}

function truncated(unit: string, term: Term): Term | undefined {
  if (!isInstant(term)) return undefined;
  const rest = {
    held: 'number',
    label: term.label && `the start of the ${unit} of ${term.label}`,
  } as const;
  const step = Object.hasOwn(MILLISECONDS, unit) && unit !== 'week' && MILLISECONDS[unit];
  if (step) return computed('timestamp', flooredTo(step, toMilliseconds(term)), [term], rest);
  const text = isoTextOf(term);
  if (!text || (unit !== 'month' && unit !== 'year')) return undefined;
  const [length, start] = unit === 'month' ? [7, '-01'] : [4, '-01-01'];
  const day = ['concat', ['slice', text, 0, length], start];
  return computed('date', day, [term], { ...rest, held: 'text' });
}

export function toDate(term: Term): Term {
  if (term.type === 'date') return term;
  return computed('date', flooredTo(DAY, toMilliseconds(term)), [term], {
    held: 'number',
    label: phrase`the day of ${term}`,
  });
}

const unitOf = ({ type, expression }: Term): string =>
  type === 'literal' || type === 'text' ? `${expression}`.toLowerCase().replace(/s$/, '') : '';

const part =
  (unit: string): Translator =>
  ([term]) =>
    partOf(unit, term);

const now: Translator = () => computed('timestamp', ['now'], [], { held: 'date', label: 'now' });

export const dateFunctions: Translators = {
  now,
  current_timestamp: now,
  localtimestamp: now,
  clock_timestamp: now,
  transaction_timestamp: now,
  current_date: () => computed('date', ['today'], [], { held: 'date', label: 'today' }),
  interval([amount, unit]) {
    if (!isConstant(amount)) return undefined;
    const text = isNumeric(amount) ? toFloat(amount) : amount.expression;
    return intervalConstant(unit ? `${text} ${unit.expression}` : `${text}`);
  },
  date_part: ([unit, term]) => term && partOf(unitOf(unit), term),
  date_trunc: ([unit, term, zone]) =>
    term && (!zone || unitOf(zone) === 'utc') ? truncated(unitOf(unit), term) : undefined,
  timezone: ([zone, term]) =>
    unitOf(zone) === 'utc' && term?.type === 'timestamp' ? term : undefined,
  date: ([term]) => (isInstant(term) ? toDate(term) : undefined),
  year: part('year'),
  month: part('month'),
  day: part('day'),
  dayofmonth: part('day'),
  datediff: ([end, start]) =>
    start && isInstant(start) && isInstant(end)
      ? dateArithmetic('-', toDate(end), toDate(start), true)
      : undefined,
};
