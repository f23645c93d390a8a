import { escapeText, toPattern, toUnicodeMode } from '../../../types/mapping/regex.ts';
import { posixMembers, propertyMembers } from './foreign-classes.ts';

/** A pattern's regex, with a `doubt` if engines differ on a rare input, or why it has none. */
export type PatternReading =
  { readonly regex: RegExp; readonly doubt?: string | undefined } | { readonly fault: string };

const ESCAPE = String.raw`\\(?:Q[^]*?(?:\\E|$)|[pPxu]\{[^{}]*\}|[pP][A-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|c[A-Za-z]|k<\w+>|[^])`;
const GROUP = String.raw`\(\?(?:#[^()]*\)|P=\w+\)|P?<\w+>|<?[=!]|[a-zA-Z]*(?:-[a-zA-Z]+)?[:)])`;
const POSIX_CLASS = String.raw`\[(?::\^?\w+:|\.[^.[\]]+\.|=[^=[\]]+=)\]`;

/** One piece of a pattern outside a class, and one inside. */
const TOKEN = /* @__PURE__ */ new RegExp(String.raw`${ESCAPE}|${GROUP}|\{\d*,?\d*\}|[^]`, 'uy');
const MEMBER = /* @__PURE__ */ new RegExp(`${ESCAPE}|${POSIX_CLASS}|[^]`, 'uy');

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { '\\a': '\\x07', '\\e': '\\x1b' };

/** Syntax whose meaning depends on the engine. Its message is that syntax. */
class Uncertain extends Error {}

function refuse(syntax: string): never {
  throw new Uncertain(syntax);
}

/** Rewrites the syntax of Python, Java, Go, PCRE and POSIX as JavaScript's. */
class Respeller {
  /** Whether the whole pattern ignores case, so that a flag can say it. */
  readonly ignoresCase: boolean;
  doubt: string | undefined;
  readonly #source: string;
  #index = 0;
  /** The inline flags of each open group, the innermost last. */
  readonly #flags = [''];
  readonly #caseless = new Map<string, string | undefined>();

  constructor(source: string) {
    this.#source = source;
    this.ignoresCase = /^\^?\(\?[msx]*i[msx]*\)/.test(source) && !/\(\?[a-z]*-/.test(source);
  }

  respell(): string {
    let result = '';
    while (this.#index < this.#source.length) result += this.#token(this.#take(TOKEN));
    return result;
  }

  #take(syntax: RegExp): string {
    syntax.lastIndex = this.#index;
    const text = syntax.exec(this.#source)?.[0] ?? '';
    this.#index += text.length;
    return text;
  }

  #has(flag: string): boolean {
    return !!this.#flags.at(-1)?.includes(flag);
  }

  #token(token: string): string {
    if (token.startsWith('(')) return this.#group(token);
    if (token === ')' && this.#flags.length > 1) this.#flags.pop();
    if (this.#has('x') && /^[\s#]$/.test(token)) {
      if (token === '#') this.#take(/.*/y);
      return '';
    }
    if (token === '\\Z') {
      this.doubt =
        'has \\Z, which is read as the very end, as in Python. Java would also take a line break there. Write $ to say which.';
    }
    if (token === '\\A') return '^';
    if (token === '\\z' || token === '\\Z') return '$';
    if (token === '^' && this.#has('m')) return '(?<![^\\n])';
    if (token === '$' && this.#has('m')) return '(?![^\\n])';
    if (token === '.' && this.#has('s')) return '[\\s\\S]';
    // A count in Python, and plain text in Go.
    if (/^\{,\d/.test(token)) refuse(token);
    if (/^(?:[)|*+?^$.]|\{.*|\\[bB])$/.test(token)) return token;
    if (token === '[') return this.#atom(this.#class());
    return this.#atom(token.startsWith('\\') ? this.#escape(token, false) : token);
  }

  #group(token: string): string {
    if (token.startsWith('(?#')) return '';
    if (token.startsWith('(?P=')) return this.#atom(`\\k<${token.slice(4, -1)}>`);
    const outer = this.#flags.at(-1) as string;
    const [, on = '', off = '', end] = /^\(\?([a-zA-Z]*)(?:-(\w+))?([:)])$/.exec(token) ?? [];
    if (/[^imsx]/.test(on + off) || token === '(?)') refuse(token);
    const flags = [...new Set(outer + on)].filter((flag) => !off.includes(flag)).join('');
    if (end === ')') this.#flags.pop();
    this.#flags.push(flags);
    if (end) return end === ':' ? '(?:' : '';
    return token.replace('(?P<', '(?<');
  }

  /** Spells out both cases where only a part of the pattern ignores case. */
  #atom(atom: string): string {
    if (!this.#has('i') || this.ignoresCase) return atom;
    if (/^\\[1-9k]/.test(atom)) refuse(`${atom} under (?i)`);
    if (!this.#caseless.has(atom))
      this.#caseless.set(atom, toPattern(new RegExp(toUnicodeMode(atom), 'iu')));
    return this.#caseless.get(atom) ?? refuse(atom);
  }

  #escape(token: string, inClass: boolean): string {
    if (token.startsWith('\\Q')) {
      const text = escapeText(token.slice(2).replace(/\\E$/, ''));
      return inClass ? text.replaceAll('-', '\\-') : text;
    }
    const [, letter, caret, name] = /^\\([pP])\{?(\^?)([^}]+)/.exec(token) ?? [];
    if (name) {
      const members = propertyMembers(name);
      // Left in braces, it fails to compile.
      if (!members) return `\\${letter}{${name}}`;
      const isNegated = (letter === 'P') !== !!caret;
      if (/^\\p\{[^}]*\}$/.test(members)) return isNegated ? members.replace('p', 'P') : members;
      if (inClass) return isNegated ? refuse(`${token} inside a class`) : members;
      return `[${isNegated ? '^' : ''}${members}]`;
    }
    const code = /^\\(?:x\{|U)([\da-fA-F]+)/.exec(token)?.[1];
    if (code) return `\\u{${code}}`;
    // JavaScript would read any other letter as itself, which no author means.
    const isUnknown = /^\\(?![bdDfnrsStvwW])[a-zA-Z]$/.test(token);
    return CONTROL_ESCAPES[token] ?? (isUnknown ? refuse(token) : token);
  }

  /** Reads a class whose `[` has been taken. */
  #class(): string {
    let result = `[${this.#take(/\^/y)}`;
    // Elsewhere a leading `]` is a member. JavaScript's `[^]` has no second one to close it.
    if (this.#take(/\](?=(?:\\.|[^[\]\\])*\])/y)) result += '\\]';
    let holdsBracket = false;
    for (let member = this.#take(MEMBER); member !== ']'; member = this.#take(MEMBER)) {
      if (!member) return result;
      if (member === '[' && result.endsWith('&&')) refuse('&&[');
      if (this.#has('x') && /^[\s#]$/.test(member)) refuse('a space or # in a class under (?x)');
      holdsBracket ||= member === '[';
      result += this.#member(member);
    }
    // Java and .NET nest classes, where Python and Go would end at the first `]`.
    if (holdsBracket && this.#take(/(?:\\.|\[[^[\]]*\]|[^[\]\\])*\]/y))
      refuse('a class inside a class');
    return `${result}]`;
  }

  #member(member: string): string {
    if (member.startsWith('\\')) return this.#escape(member, true);
    if (!/^\[./.test(member)) return member;
    const members = (member[1] === ':' && posixMembers(member.slice(2, -2))) || refuse(member);
    // A hyphen after it must not start a range.
    return this.#take(/-/y) ? `${members}\\-` : members;
  }
}

function compile(source: string, flags: string): RegExp | SyntaxError {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    return error as SyntaxError;
  }
}

/** Compiles in Unicode mode, unless the syntax rules that out. */
function compileLoosely(source: string, flags: string): RegExp {
  const modern = compile(source, `${flags}u`);
  if (modern instanceof RegExp) return modern;
  // Outside Unicode mode `\p{L}` would match the letter p, so old syntax beside it is respelled.
  const needsUnicode = /(?<!\\)(?:\\\\)*\\[pPu]\{/.test(source);
  return needsUnicode ? new RegExp(toUnicodeMode(source), `${flags}u`) : new RegExp(source, flags);
}

/** Reads a pattern as ECMA-262 in Unicode mode or, failing that, in the syntax of other engines. */
export function readPattern(source: string): PatternReading {
  const standard = compile(source, 'u');
  // Only new engines know `(?i:…)`, and a document must load on all.
  const hasModifiers = /\(\?[ims-]+:/.test(source);
  if (standard instanceof RegExp && !hasModifiers) return { regex: standard };
  try {
    const respeller = new Respeller(source);
    const regex = compileLoosely(respeller.respell(), respeller.ignoresCase ? 'i' : '');
    return { regex, doubt: respeller.doubt };
  } catch (error) {
    const cause = (error as Error).message;
    return {
      fault:
        error instanceof Uncertain
          ? `has ${cause}, which JavaScript lacks or reads in another way. Write it in the syntax of ECMA-262.`
          : `is not a regular expression (${cause.split(': ').at(-1)}). Correct it.`,
    };
  }
}
