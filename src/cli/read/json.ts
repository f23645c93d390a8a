import { withinStack } from '../../document/limits.ts';
import { errorsIn } from '../../generator/place.ts';
import { type Bounds, checkDepth, LEVELS_PER_NODE, pastBound } from './bounds.ts';

/** jsonc-parser's error codes, in words. */
const CAUSES: Record<string, string> = {
  InvalidNumberFormat: 'this is not a JSON number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":" after the key',
  CommaExpected: 'expected "," before this',
  CloseBraceExpected: 'expected "}", but the input ends or goes on with something else',
  CloseBracketExpected: 'expected "]", but the input ends or goes on with something else',
  EndOfFileExpected: 'the value has ended, but more follows. One value a line needs a .jsonl file',
  UnexpectedEndOfComment: 'this comment has no closing */',
  UnexpectedEndOfString: 'this string has no closing quote on its line',
  UnexpectedEndOfNumber: 'this number is cut off',
  InvalidUnicode: 'this string has a \\u without four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape. Write a backslash as \\\\',
  InvalidCharacter: 'this string holds a control character. Write a tab as \\t',
};

/** Parses JSON, which may have comments and trailing commas. */
export async function parseJson(
  text: string,
  name: string,
  bounds: Bounds,
  firstLine?: number,
): Promise<unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = JSON.parse(await toPlainJson(text, name, bounds, firstLine));
  }
  checkDepth(value, name, bounds);
  return value;
}

/**
 * Checks the syntax, and drops comments and trailing commas. The value is left to `JSON.parse`,
 * because jsonc-parser's own `parse` lets a `__proto__` key set the prototype.
 */
async function toPlainJson(
  text: string,
  name: string,
  bounds: Bounds,
  firstLine?: number,
): Promise<string> {
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  const tokens: string[] = [];
  let depth = 0;
  const keep = (offset: number, length: number): void => {
    tokens.push(text.slice(offset, offset + length));
  };
  const keepValue = (_: unknown, offset: number, length: number): void => keep(offset, length);
  const open = (offset: number, length: number): void => {
    if (++depth > bounds.depth * LEVELS_PER_NODE) throw pastBound(name, bounds, 'depth');
    keep(offset, length);
  };
  const close = (offset: number, length: number): void => {
    depth--;
    if (tokens.at(-1) === ',') tokens.pop();
    keep(offset, length);
  };
  withinStack(() =>
    visit(
      text,
      {
        onObjectBegin: open,
        onArrayBegin: open,
        onObjectEnd: close,
        onArrayEnd: close,
        onObjectProperty: keepValue,
        onLiteralValue: keepValue,
        onSeparator: keepValue,
        onError(code, offset, length) {
          const cause =
            CAUSES[printParseErrorCode(code)] ?? strayText(text.slice(offset, offset + length));
          throw errorsIn(name, text, firstLine)(offset, `invalid JSON: ${cause}.`);
        },
      },
      { allowTrailingComma: true },
    ),
  );
  return tokens.join('');
}

/** Explains text that is no JSON token, naming characters that cannot be seen or told apart. */
function strayText(token: string): string {
  if (/^['‘’“”„]/.test(token)) {
    return `unexpected ${token[0]}. Keys and strings take straight double quotes (")`;
  }
  const unseen = /[\p{C}\p{Z}]/u.exec(token)?.[0].codePointAt(0);
  if (unseen !== undefined) {
    const point = unseen.toString(16).toUpperCase().padStart(4, '0');
    return `unexpected invisible character U+${point}. Remove it, or put a plain space there`;
  }
  return `unexpected ${JSON.stringify(token.slice(0, 40))}. Keys and strings take double quotes, and the only bare words are true, false and null`;
}
