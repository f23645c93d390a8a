import type { Dialect } from '../database/columns.ts';
import { escapeRegExp } from './conditions.ts';
import type { Pattern } from './model.ts';
import { refuse } from './terms.ts';

/** A pattern of SQL as one of JavaScript. */
export type Translated = Pick<Pattern, 'pattern' | 'wording' | 'literal'>;

const ANY_CHARACTER = '.';

/** A character in brackets. */
export function inClass(character: string): string {
  return visible(character.replace(/[\\\][^-]/g, '\\$&'));
}

/** Writes control characters and unusual spaces as escapes. */
function visible(source: string): string {
  const named: Record<string, string> = { '\0': '\\x00', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
  return source.replace(
    /(?! )(?=[\0-\uffff])[\p{C}\p{Z}]/gu,
    (one) => named[one] ?? `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function literally(text: string): string {
  return visible(escapeRegExp(text));
}

/** With the flags that the source needs. Without `u`, only ASCII letters have a case for `i`. */
export function regExp(source: string, ignoresCase = false): RegExp {
  const plain = source.replace(/\\[^pP]/g, (found) => (/[DSW]/.test(found) ? '.' : 'e'));
  const atoms = plain.replace(/\[\^[^\]]*\]/g, '~.').replace(/\[[^\]]*\]/g, 'c');
  const countsCharacters = /\.(?![*+])|\\p/i.test(atoms) || /\\p|\P{ASCII}/iu.test(plain);
  const flags = `${ignoresCase ? 'i' : ''}${/(?<!~)\./.test(atoms) ? 's' : ''}${countsCharacters ? 'u' : ''}`;
  try {
    // The stricter syntax of `u` refuses what JavaScript would read in a way of its own.
    new RegExp(source, 'u');
    return new RegExp(source, flags);
  } catch {
    return refuse('its pattern has syntax that JavaScript lacks');
  }
}

/** A pattern of `LIKE` or `GLOB`: each part is a literal character, or the source of a wildcard. */
type Part = { readonly text: string } | { readonly source: string };

const ANY_TEXT = `${ANY_CHARACTER}*`;

/** `[0-9][0-9][0-9]`, which is how GLOB counts, as `[0-9]{3}`. */
function withCounts(sources: readonly string[]): string {
  const runs: [source: string, count: number][] = [];
  for (const source of sources) {
    const last = runs.at(-1);
    if (last?.[0] === source && source.startsWith('[')) last[1]++;
    else runs.push([source, 1]);
  }
  return runs.map(([source, count]) => (count > 1 ? `${source}{${count}}` : source)).join('');
}

function fromParts(parts: readonly Part[], ignoresCase: boolean): Translated {
  const isOpen = (part: Part | undefined): boolean =>
    !!part && 'source' in part && part.source === ANY_TEXT;
  const [opens, closes] = [isOpen(parts[0]), isOpen(parts.at(-1))];
  const inner = parts.slice(+opens, closes ? -1 : undefined);
  const sources = inner.map((part) => ('text' in part ? literally(part.text) : part.source));
  const source = withCounts(sources);
  const text = inner.every((part) => 'text' in part)
    ? inner.map((part) => (part as { text: string }).text).join('')
    : undefined;
  const isExact =
    !ignoresCase || !inner.some((part) => 'text' in part && /\p{Cased}/u.test(part.text));
  const pattern = regExp(`${opens ? '' : '^'}${source}${closes ? '' : '$'}`, !isExact);
  if (text === undefined || (!opens && !closes)) return { pattern };
  const [action, words] = !opens
    ? (['startsWith', 'start with'] as const)
    : closes
      ? (['includes', 'contain'] as const)
      : (['endsWith', 'end with'] as const);
  return { pattern, wording: `${words} "${text}"`, literal: isExact ? [action, text] : undefined };
}

export function fromLike(like: string, escapeWith: string, ignoresCase: boolean): Translated {
  const parts: Part[] = [];
  const rest = [...like];
  while (rest.length) {
    const text = rest.shift() as string;
    if (text === escapeWith)
      parts.push({ text: rest.shift() ?? refuse('its pattern ends in an escape') });
    else
      parts.push(
        text === '%' ? { source: ANY_TEXT } : text === '_' ? { source: ANY_CHARACTER } : { text },
      );
  }
  return fromParts(parts, ignoresCase);
}

export function fromGlob(glob: string): Translated {
  const parts = [...glob.matchAll(/\[(\^?)(\]?[^\]]*)\]|./gsu)].map(
    ([text, negation, set]): Part => {
      if (text === '[' || set === '') refuse('its pattern has an open bracket');
      if (text === '*' || text === '?') return { source: text === '*' ? ANY_TEXT : ANY_CHARACTER };
      if (set === undefined) return { text };
      const members = set.replace(/([^\]])-(.)|./gsu, (one, from, to) =>
        from ? `${inClass(from)}-${inClass(to)}` : inClass(one),
      );
      return { source: `[${negation}${members}]` };
    },
  );
  return fromParts(parts, false);
}

/** What the named classes hold in a UTF-8 locale. */
const SPACE = String.raw`\t-\r \x85\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;
const CLASSES: Readonly<Record<string, string>> = {
  digit: '0-9',
  xdigit: '0-9A-Fa-f',
  ascii: String.raw`\x00-\x7f`,
  space: SPACE,
  cntrl: String.raw`\p{Cc}\u2028\u2029`,
  upper: String.raw`\p{Uppercase}`,
  lower: String.raw`\p{Lowercase}`,
  alpha: String.raw`\p{Alphabetic}`,
  alnum: String.raw`\p{Alphabetic}\p{Nd}`,
  word: String.raw`\p{Alphabetic}\p{Nd}_`,
};

/** MySQL's patterns follow Unicode, not a locale. */
const MYSQL_CLASSES: Readonly<Record<string, string>> = {
  ...CLASSES,
  digit: String.raw`\p{Nd}`,
  space: String.raw`\p{White_Space}`,
  alpha: String.raw`\p{L}`,
  alnum: String.raw`\p{L}\p{Nd}`,
  word: String.raw`\p{L}\p{Nd}_`,
};

const SHORTHANDS: Readonly<Record<string, string>> = { d: 'digit', s: 'space', w: 'word' };
const ESCAPE = String.raw`\\(?:x[\da-fA-F]+|u[\da-fA-F]{4}|.)`;
const TOKEN = new RegExp(
  String.raw`\[(\^?)(\]?(?:\[:\w+:\]|${ESCAPE}|[^\]\\])*)\]|${ESCAPE}|\(\?(?:[:=!]|<[=!])|\{\d+(?:,\d*)?\}|.`,
  'gsu',
);

/** PostgreSQL's `~`, or MySQL's `REGEXP`. What has no certain equal in JavaScript is refused. */
export function fromRegExp(written: string, dialect: Dialect, ignoresCase: boolean): Translated {
  const isMysql = dialect === 'mysql';
  const unknown = (syntax: string): never => refuse(`belikto does not know ${syntax} in a pattern`);
  const classes = isMysql ? MYSQL_CLASSES : CLASSES;
  const named = (name: string): string =>
    Object.hasOwn(classes, name) ? (classes[name] as string) : unknown(`[:${name}:]`);
  function escaped(token: string, write: (character: string) => string): string {
    const rest = token.slice(1);
    if (/^[tnrf]$/.test(rest)) return token;
    if (/^(?:x[\da-f]{1,4}|u[\da-f]{4})$/i.test(rest) && (!isMysql || rest.length === 3))
      return write(String.fromCharCode(Number.parseInt(rest.slice(1), 16)));
    return /^[^\p{L}\p{N}]$/u.test(rest) ? write(rest) : unknown(token);
  }
  function member(token: string, at: number, set: string): string {
    if (token.startsWith('[:')) return named(token.slice(2, -2));
    if (token === '-') return at && at < set.length - 1 ? token : '\\-';
    if (token.length > 1 && token.startsWith('[')) return unknown(token);
    if (!token.startsWith('\\')) return inClass(token);
    const shorthand = SHORTHANDS[token.slice(1)];
    return shorthand ? named(shorthand) : escaped(token, inClass);
  }

  const body = written.replace(/^\(\?i\)/, '');
  const source = body.replace(TOKEN, (token, negation, set) => {
    if (set !== undefined)
      return `[${negation}${(set || unknown(token)).replace(new RegExp(`\\[:\\w+:\\]|\\[[.=]|${ESCAPE}|.`, 'gsu'), member)}]`;
    if (token.startsWith('\\')) {
      const shorthand = token.length === 2 && SHORTHANDS[token.slice(1).toLowerCase()];
      if (shorthand) return `[${/[A-Z]/.test(token) ? '^' : ''}${named(shorthand)}]`;
      if (token === '\\A') return '^';
      return token === (isMysql ? '\\z' : '\\Z') ? '$' : escaped(token, literally);
    }
    // In MySQL a dot stops at a line end, and `$` also matches before the last one.
    if (isMysql && (token === '.' || token === '$')) return token === '.' ? '[^\\n]' : '\\n?$';
    return token.length > 1 || '.^$|()*+?['.includes(token) ? visible(token) : literally(token);
  });
  if (/\(\?[^:=!<]/.test(source.replace(/\\./g, ''))) unknown('(?');
  return {
    pattern: regExp(source, ignoresCase || body !== written),
  };
}

/** `SIMILAR TO` is a regular expression for the whole text, with the wildcards of `LIKE`. */
export function fromSimilar(written: string): Translated {
  const wildcards: Record<string, string> = { '%': ANY_TEXT, _: ANY_CHARACTER, '(': '(?:' };
  const source = written.replace(/\[[^\]]*\]|\\.|[%_(.^$]/gs, (token) => {
    if (/^\[.*\[|^\[\^?\]|^\\"/s.test(token)) refuse(`belikto does not know ${token} in a pattern`);
    return token.length > 1 ? token : (wildcards[token] ?? `\\${token}`);
  });
  return fromRegExp(`^(?:${source})$`, 'postgresql', false);
}
