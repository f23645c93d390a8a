import { STRING } from '../analysis/value-types.ts';
import { and, type Code, call, equals, js, or, TRUE } from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';

// Many real patterns are plain text, such as `^x-`, and starting the regex engine costs more than
// comparing that text. A character here is printable ASCII that stands for itself.
const CHARACTER = /[\w !"#%&',:;<=>@`~-]|\\[$()*+./?[\\\]^{|}-]/.source;
const TEXT = `(?:${CHARACTER})*`;

const ONE_TEXT = /* @__PURE__ */ new RegExp(`^(\\^?)(\\.\\*)?(${TEXT})(?:(\\$)|\\.\\*)?$`);
const SOME_TEXTS = /* @__PURE__ */ new RegExp(
  `^\\^\\((?:\\?:)?(${TEXT}(?:\\|${TEXT}){0,7})\\)\\$$`,
);
const OPTION = /* @__PURE__ */ new RegExp(`(?:^|\\|)(${TEXT})`, 'g');

/** The start of a pattern with no options, up to the first character that may be left out. */
const PREFIX = /* @__PURE__ */ new RegExp(`^(?!.*\\|)\\^((?:(?:${CHARACTER})(?![*?{]))+)`);

const unescaped = (text: string): string => text.replace(/\\(.)/g, '$1');

/** Up to this many characters are compared one by one, which is quicker than a call. */
const LONGEST_PREFIX = 12;

/** A condition: a string starts with some text. */
function startsWith(text: Code, prefix: string, { program }: Emitter): Code {
  if (program.isPrinted || prefix.length > LONGEST_PREFIX)
    return call(js`${text}.startsWith`, js`${prefix}`);
  const units = prefix
    .split('')
    .map((unit, index) => equals(js`${text}.charCodeAt(${index})`, unit.charCodeAt(0)));
  return and(js`${text}.length >= ${prefix.length}`, ...units);
}

/** A condition without the regex engine that says just what a pattern says, if there is one. */
function asComparison(source: string, text: Code, emit: Emitter): Code | undefined {
  const options = SOME_TEXTS.exec(source)?.[1];
  if (options !== undefined && !options.startsWith('|')) {
    return or(
      ...Array.from(options.matchAll(OPTION), ([, option = '']) => equals(text, unescaped(option))),
    );
  }
  const [, atStart, skips, written, atEnd] = ONE_TEXT.exec(source) ?? [];
  // `^.*` stops at a line break, so it is no plain text.
  if (written === undefined || (atStart && skips)) return undefined;
  const literal = unescaped(written);
  if (atStart && atEnd) return equals(text, literal);
  if (!literal) return TRUE;
  // `startsWith` takes longer for each character than a pattern does.
  if (atStart) return literal.length > LONGEST_PREFIX ? undefined : startsWith(text, literal, emit);
  return call(js`${text}.${atEnd ? js`endsWith` : js`includes`}`, js`${literal}`);
}

/** A condition: the subject matches a pattern. */
export function testPattern(pattern: unknown, { code, types }: Subject, emit: Emitter): Code {
  const matches = (): Code => call(js`${emit.target.value(pattern)}.test`, code);
  if (types !== STRING || !(pattern instanceof RegExp) || !/^u?$/.test(pattern.flags))
    return matches();
  return asComparison(pattern.source, code, emit) ?? matches();
}

/** As `testPattern`, for a key. Most keys fail, and most of those at the first characters. */
export function testKeyPattern(pattern: unknown, key: Subject, emit: Emitter): Code {
  const test = testPattern(pattern, key, emit);
  const { source, flags } = pattern as RegExp;
  const prefix =
    /^u?$/.test(flags) && !asComparison(source, key.code, emit) && PREFIX.exec(source)?.[1];
  return prefix ? and(startsWith(key.code, unescaped(prefix).slice(0, 3), emit), test) : test;
}
