import { mostCharactersOf } from '../database/column-schemas.ts';
import { not } from './conditions.ts';
import { type Expression, needing, Read } from './expressions.ts';
import type { Condition, Scope, Term, Translator, Translators } from './model.ts';
import { inClass, literally, regExp, type Translated } from './patterns.ts';
import { computed, constant, count, isConstant, phrase, refuse } from './terms.ts';

export function isText({ type }: Term): boolean {
  return type === 'text' || type === 'literal';
}

export function textOf(term: Term | undefined): string | undefined {
  return term && isText(term) && isConstant(term) ? (term.expression as string) : undefined;
}

function integerOf(term: Term | undefined): number | undefined {
  return term?.type === 'integer' && typeof term.expression === 'number'
    ? term.expression
    : undefined;
}

/** Text as a function gets it. SQLite's functions stop at a NUL. */
function operand(term: Term, { dialect }: Scope): Expression {
  if (term.unlike === 'jsonText')
    refuse('it works on the text of JSON, which the database rewrites');
  if (term.unlike) refuse('it works on text that the database spells in its own way');
  return dialect === 'sqlite' ? needing('noNul', term.expression) : term.expression;
}

export function matches(term: Term, translated: Translated): Condition {
  return { is: 'pattern', term, holds: true, ...translated };
}

/** The lookbehind keeps a long run of spaces from being scanned once for each. */
export function trimmed(expression: Expression, side: string, characters = ' '): Expression {
  const set = characters === ' ' ? ' ' : `[${[...characters].map(inClass).join('')}]`;
  const ends = [
    ...(side === 'end' ? [] : [`^${set}+`]),
    ...(side === 'start' ? [] : [`(?<!${set})${set}+$`]),
  ];
  return characters ? ['remove', expression, regExp(ends.join('|'))] : expression;
}

/** MySQL ignores case and accents unless told otherwise. */
export function isBinary({ collation }: Term): boolean {
  return /^(?:binary|c|posix|ucs_basic|pg_c_utf8)$|_bin$/.test(collation ?? '');
}

/** What a pattern is matched against. PostgreSQL pads `char` with spaces, which a pattern sees. */
export function subjectOfPattern(term: Term, scope: Scope): Term {
  const { column } = term;
  if (column?.type === 'char' && scope.dialect === 'postgresql' && mostCharactersOf(column))
    return { ...term, expression: new Read(column, ['value', 'fullLength']) };
  if (term.collation && !isBinary(term) && scope.dialect !== 'sqlite')
    refuse(`it matches text in the collation ${term.collation}`);
  return { ...term, expression: operand(term, scope) };
}

function bytesOf(term: Term, expression: Expression): Term {
  const label = phrase`the size of ${term}`;
  return count(['bytes', expression], term, { label, aspect: { is: 'bytes', of: term } });
}

const byteLength: Translator = ([term], scope) => {
  if (term.type === 'blob') return bytesOf(term, term.expression);
  return isText(term) ? bytesOf(term, subjectOfPattern(term, scope).expression) : undefined;
};

const characterLength: Translator = (operands, scope) => {
  const [term] = operands;
  if (!isText(term)) return byteLength(operands, scope);
  const rest = {
    label: phrase`the length of ${term}`,
    aspect: { is: 'length', of: term },
  } as const;
  return count(['codePoints', operand(term, scope)], term, rest);
};

const changeCase =
  (is: 'lower' | 'upper'): Translator =>
  ([term], scope) => {
    if (!isText(term)) return undefined;
    return computed('text', [is, operand(term, scope)], [term], {
      label: term.label && `${term.label} in ${is} case`,
      aspect: { is, of: term },
      collation: term.collation === 'citext' ? undefined : term.collation,
      unlike: scope.dialect === 'sqlite' ? 'asciiCase' : undefined,
    });
  };

const trim =
  (side: 'both' | 'start' | 'end'): Translator =>
  ([term, given], scope) => {
    const characters = given ? textOf(given) : ' ';
    // MySQL takes the characters as one piece of text, not as a set.
    if (
      !isText(term) ||
      characters === undefined ||
      (scope.dialect === 'mysql' && characters.length > 1)
    )
      return undefined;
    const { is, of } = term.aspect ?? {};
    if ((is === 'lower' || is === 'upper') && of && !/\p{L}/u.test(characters))
      return changeCase(is)([trim(side)(given ? [of, given] : [of], scope) as Term], scope);
    const part = constant('text', characters);
    return computed('text', trimmed(operand(term, scope), side, characters), [term], {
      label: term.label,
      collation: term.collation,
      aspect: side === 'both' && characters ? { is: 'trimmed', of: term, part } : undefined,
    });
  };

function slice(term: Term, scope: Scope, ...bounds: number[]): Term | undefined {
  if (!isText(term)) return undefined;
  return computed('text', ['slice', operand(term, scope), ...bounds], [term], {
    collation: term.collation,
  });
}

const substring: Translator = ([term, from, length], scope) => {
  const [start = 0, size] = [integerOf(from), integerOf(length)];
  if (!length && (start > 0 || (start < 0 && scope.dialect === 'sqlite')))
    return slice(term, scope, start > 0 ? start - 1 : start);
  if (start === -1 && size === 1 && scope.dialect !== 'postgresql') return slice(term, scope, -1);
  return start > 0 && size !== undefined && size >= 0
    ? slice(term, scope, start - 1, start - 1 + size)
    : undefined;
};

/** Where some text first is in another, counted from 1. It is 0 if it is not there. */
const position: Translator = ([term, given], scope) => {
  const part = textOf(given);
  if (!isText(term) || !part || (scope.dialect === 'mysql' && /\p{L}/u.test(part)))
    return undefined;
  // Unlike SQLite's other functions, `instr` reads past a NUL.
  const text = term.unlike ? operand(term, scope) : term.expression;
  const before = ['remove', text, regExp(`${literally(part)}.*`)];
  const expression = [
    'if',
    ['includes', text, part],
    ['+', ['codePoints', before], 1],
    ['if', ['present', text], 0],
  ];
  return count(expression, term, { aspect: { is: 'position', of: term, part: given as Term } });
};

export function includes(term: Term, part: string, holds: boolean): Condition {
  const wording = `contain ${part === '\0' ? 'the character NUL' : `"${part}"`}`;
  const condition = matches(term, {
    pattern: regExp(literally(part)),
    wording,
    literal: ['includes', part],
  });
  return holds ? condition : not(condition);
}

export function concatenate(terms: readonly Term[], scope: Scope): Term | undefined {
  const texts = terms.map(textOf);
  if (!texts.includes(undefined)) return constant('text', texts.join(''));
  const parts = terms.map((term) => {
    if (term.type === 'integer' && term.held === 'number' && scope.dialect !== 'sqlite')
      return ['text', needing('safeInteger', term.expression)];
    return isText(term) || term.type === 'uuid' ? operand(term, scope) : undefined;
  });
  if (parts.includes(undefined)) return undefined;
  const flat = parts.flatMap((part) =>
    Array.isArray(part) && part[0] === 'concat' ? part.slice(1) : [part],
  );
  return computed('text', ['concat', ...flat], terms);
}

const character: Translator = (codes) => {
  const points = codes.map(integerOf);
  return points.includes(undefined)
    ? undefined
    : constant('text', String.fromCodePoint(...(points as number[])));
};

export const textFunctions: Translators = {
  length: (operands, scope) =>
    (scope.dialect === 'mysql' ? byteLength : characterLength)(operands, scope),
  char_length: characterLength,
  character_length: characterLength,
  octet_length: byteLength,
  lower: changeCase('lower'),
  upper: changeCase('upper'),
  btrim: trim('both'),
  ltrim: trim('start'),
  rtrim: trim('end'),
  substr: substring,
  left: ([term, length], scope) =>
    (integerOf(length) ?? -1) >= 0 ? slice(term, scope, 0, integerOf(length) as number) : undefined,
  right: ([term, length], scope) =>
    (integerOf(length) ?? 0) > 0 ? slice(term, scope, -(integerOf(length) as number)) : undefined,
  replace([term, from, to], scope) {
    const [old, text] = [textOf(from), textOf(to)];
    if (!isText(term) || !old || text !== '') return undefined;
    return computed('text', ['remove', operand(term, scope), regExp(literally(old))], [term]);
  },
  strpos: position,
  instr: position,
  char: (operands, scope) => (scope.dialect === 'sqlite' ? character(operands, scope) : undefined),
  chr: character,
  '||': concatenate,
  concat(terms, scope) {
    // MySQL alone makes null of the whole for one null part.
    const skipNull = (term: Term): Term =>
      term.isNullable && isText(term) && scope.dialect !== 'mysql'
        ? computed('text', ['coalesce', operand(term, scope), ''], [])
        : term;
    const parts = terms.map(skipNull);
    return scope.dialect !== 'mysql' && parts.some((part) => part.isNullable)
      ? undefined
      : concatenate(parts, scope);
  },
  collate: ([term, name]) => (isText(term) ? { ...term, collation: textOf(name) } : undefined),
};
