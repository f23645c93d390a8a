import { mostCharactersOf } from '../database/column-schemas.ts';
import { all, always, any, not } from './conditions.ts';
import { type Expression, keyOf, needing, Read } from './expressions.ts';
import type { Condition, Operator, Scope, Term } from './model.ts';
import { inClass, literally, regExp } from './patterns.ts';
import { refuse } from './terms.ts';
import { isBinary, matches, textOf, trimmed } from './text.ts';

const ASCII = /^[ -~]*$/;
const BY_COLLATION = 'it compares text by a collation, which the table does not give';

/** Text that equals itself trimmed, or in one case. */
function isUnchangedBy(changed: Term, term: Term, scope: Scope): Condition | undefined {
  const { is, of, part } = changed.aspect ?? {};
  // To MySQL, text equals itself in any case.
  if (!of || scope.dialect === 'mysql' || term.collation) return undefined;
  const isDirect = keyOf(of.expression) === keyOf(term.expression);
  if (is === 'trimmed' && isDirect) {
    const set = `[${[...(textOf(part) as string)].map(inClass).join('')}]`.replace('[ ]', ' ');
    const wording = `start or end with ${textOf(part)?.includes(' ') ? 'a space' : `one of ${part?.label}`}`;
    return not(matches(term, { pattern: regExp(`^${set}|${set}$`), wording }));
  }
  if (is !== 'lower' && is !== 'upper') return undefined;
  const inner = isDirect ? always(true) : isUnchangedBy(of, term, scope);
  const ascii = is === 'lower' ? /^[^A-Z]*$/ : /^[^a-z]*$/;
  const unicode =
    is === 'lower' ? /^\P{Changes_When_Lowercased}*$/u : /^\P{Changes_When_Uppercased}*$/u;
  const pattern = scope.dialect === 'sqlite' ? ascii : unicode;
  // The padding of `char` has no case.
  const subject =
    term.column?.type === 'char' ? { ...term, expression: new Read(term.column, ['value']) } : term;
  return inner && all([inner, matches(subject, { pattern, wording: `be in ${is} case` })]);
}

/** Without the flag `u`, `i` joins only the two cases of an ASCII letter. */
function inAnyCase(term: Term, options: readonly Term[]): Condition {
  const texts = options.map(textOf) as string[];
  const labels = options.map(({ label }) => label).join(', ');
  const pattern = new RegExp(`^(?:${texts.map(literally).join('|') || '(?!)'})$`, 'i');
  return matches(term, { pattern, wording: `be ${texts.length > 1 ? 'one of ' : ''}${labels}` });
}

function isNotBlank(term: Term, characters: string): Condition {
  const pattern = regExp(`[^${[...characters].map(inClass).join('')}]`);
  return matches(term, { pattern, wording: 'not be blank' });
}

function member(
  term: Term,
  options: readonly Term[],
  subject: Expression,
  values: readonly unknown[],
): Condition {
  return { is: 'member', term, options, operands: [subject, ...values], holds: true };
}

/**
 * MySQL's usual collations ignore case, and differ on accents and trailing spaces. They agree on
 * the options of an enum, and on those that another CHECK lists.
 */
function mysqlMember(term: Term, options: readonly Term[], texts: readonly string[]): Condition {
  const { column } = term;
  // As in MariaDB, spaces count as empty text. MySQL would let them pass for `<> ''`.
  if (texts.length === 1 && texts[0] === '' && !column?.options) {
    const isTrimmed = term.aspect?.is === 'trimmed' && textOf(term.aspect.part) === ' ';
    return not(isNotBlank(isTrimmed ? (term.aspect?.of as Term) : term, ' '));
  }
  const isPlain = (text: string): boolean => ASCII.test(text) && !text.endsWith(' ');
  if (!column || !texts.every(isPlain) || !(column.options ?? []).every(isPlain))
    refuse(BY_COLLATION);
  if (!column.options)
    return inAnyCase(
      { ...term, expression: new Read(column, ['value', 'listedOptions']) },
      options,
    );
  const lower = texts.map((text) => text.toLowerCase());
  const listed = column.options.filter((option) => lower.includes(option.toLowerCase()));
  return member(term, options, new Read(column, ['value']), listed.length ? listed : texts);
}

/** The expression to compare. Some collations, and `char`, ignore trailing spaces. */
function compared(term: Term, collation: string | undefined, scope: Scope): Expression {
  const isPadded = scope.dialect === 'mysql' && /^(?!.*0900).*_bin$/.test(collation ?? '');
  const text = textOf(term);
  if (collation === 'citext') return text?.toLowerCase() ?? ['lower', term.expression];
  if (collation && !isBinary({ ...term, collation }))
    refuse(`it compares text in the collation ${collation}`);
  if (!isPadded) return term.expression;
  return text?.replace(/ +$/, '') ?? trimmed(term.expression, 'end');
}

/** Whether text equals one of some constants. */
export function textMember(term: Term, options: readonly Term[], scope: Scope): Condition {
  const texts = options.map(textOf) as string[];
  const { cases, aspect, unlike, column } = term;
  const collation = options.find((option) => option.collation)?.collation ?? term.collation;
  if (cases)
    return any(
      texts.map((text) => cases.get(text) ?? refuse(`belikto cannot tell the type '${text}'`)),
    );
  if (unlike === 'jsonText' && texts.some((text) => /^[[{]/.test(text)))
    refuse('it compares the text of JSON, which the database rewrites');
  if (unlike === 'asciiCase' || collation === 'nocase') {
    if (!texts.every((text) => ASCII.test(text))) refuse(BY_COLLATION);
    const cased = (text: string): string =>
      aspect?.is === 'lower' ? text.toLowerCase() : text.toUpperCase();
    const possible = options.filter(
      (option) => !unlike || cased(textOf(option) as string) === textOf(option),
    );
    return inAnyCase(
      unlike && aspect
        ? { ...aspect.of, expression: needing('noNul', aspect.of.expression) }
        : term,
      possible,
    );
  }
  if (scope.dialect === 'mysql' && !isBinary({ ...term, collation }))
    return mysqlMember(term, options, texts);
  if (aspect?.is === 'trimmed' && texts.length === 1 && !texts[0]) {
    const of =
      scope.dialect === 'sqlite'
        ? { ...aspect.of, expression: needing('noNul', aspect.of.expression) }
        : aspect.of;
    return not(isNotBlank(of, textOf(aspect.part) as string));
  }
  if (column?.type === 'char' && scope.dialect === 'postgresql') {
    const values = options.map(({ type, expression }) =>
      type === 'literal' ? `${expression}`.replace(/ +$/, '') : expression,
    );
    const isFull = values.every((text) => [...`${text}`].length === mostCharactersOf(column));
    return member(term, options, isFull ? new Read(column, ['value']) : term.expression, values);
  }
  const [subject, ...values] = [term, ...options].map((one) => compared(one, collation, scope));
  return member(term, options, subject, values);
}

/** A comparison of text other than `=` or `<>` with a constant. */
export function compareText(left: Term, operator: Operator, right: Term, scope: Scope): Condition {
  const collation = left.collation ?? right.collation;
  const isEquality = operator === '==' || operator === '!=';
  const unchanged =
    isEquality && (isUnchangedBy(right, left, scope) ?? isUnchangedBy(left, right, scope));
  if (unchanged) return operator === '==' ? unchanged : not(unchanged);
  if (textOf(right) === '' && (operator === '>' || operator === '<=')) {
    const isEmpty = textMember(left, [right], scope);
    return operator === '>' ? not(isEmpty) : isEmpty;
  }
  if (left.unlike || right.unlike)
    refuse('it compares text that the database spells in its own way');
  const isByBytes = isBinary({ ...left, collation }) || (scope.dialect === 'sqlite' && !collation);
  if (!isByBytes && (scope.dialect === 'mysql' || !isEquality)) refuse(BY_COLLATION);
  // JavaScript orders by UTF-16, which agrees with UTF-8 until both sides go beyond U+D7FF.
  const agrees =
    isEquality || [left, right].some((term) => /^[\0-\ud7ff]*$/.test(textOf(term) ?? '\uffff'));
  if (!agrees && textOf(right) !== undefined) refuse('it orders text against a rare character');
  const [a, b] = [left, right].map((term) => {
    const expression = compared(term, collation, scope);
    return agrees ? expression : needing('basicPlane', expression);
  });
  return { is: 'comparison', operator, left, right, operands: [a, b] };
}
