import { termOf } from './conditions.ts';
import type { Scope, Term, Translator, Translators } from './model.ts';
import { fromGlob, fromLike, fromRegExp, fromSimilar, type Translated } from './patterns.ts';
import { refuse } from './terms.ts';
import { isBinary, isText, matches, subjectOfPattern, textOf } from './text.ts';

const pattern =
  (
    translate: (written: string, operands: readonly Term[], scope: Scope) => Translated | undefined,
  ): Translator =>
  (operands, scope) => {
    const [term, given] = operands;
    if (!isText(term) || !given) return undefined;
    const translated = translate(
      textOf(given) ?? refuse('its pattern is not a constant'),
      operands,
      scope,
    );
    return translated && termOf(matches(subjectOfPattern(term, scope), translated));
  };

const like = (isIlike: boolean): Translator =>
  pattern((written, operands, { dialect }) => {
    // `GLOB` is parsed as `ILIKE`, which SQLite lacks.
    if (dialect === 'sqlite' && isIlike) return fromGlob(written);
    const ignoresCase =
      isIlike || dialect === 'sqlite' || (dialect === 'mysql' && !operands.some(isBinary));
    const hasLetters = dialect === 'mysql' ? /\p{L}/u : /(?!\p{ASCII})\p{L}/u;
    if (ignoresCase && dialect !== 'postgresql' && hasLetters.test(written))
      refuse('which letters match its pattern depends on the collation');
    const escapeWith = operands[2] ? textOf(operands[2]) : dialect === 'sqlite' ? '' : '\\';
    return escapeWith === undefined ? undefined : fromLike(written, escapeWith, ignoresCase);
  });

const regexp = pattern((written, operands, { dialect }) => {
  const mode = operands[2] ? textOf(operands[2]) : '';
  if (dialect === 'sqlite' || mode === undefined || !/^[ci]?$/.test(mode)) return undefined;
  const byDefault = dialect === 'mysql' && !operands.some(isBinary);
  return fromRegExp(written, dialect, mode ? mode === 'i' : byDefault);
});

export const patternFunctions: Translators = {
  like: like(false),
  ilike: like(true),
  '~': pattern((written, _, { dialect }) => fromRegExp(written, dialect, false)),
  '~*': pattern((written, _, { dialect }) => fromRegExp(written, dialect, true)),
  'similar to': pattern((written) => fromSimilar(written)),
  regexp,
  regexp_like: regexp,
  starts_with: pattern((written) =>
    fromLike(`${written.replace(/[\\%_]/g, '\\$&')}%`, '\\', false),
  ),
};
