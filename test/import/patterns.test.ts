import { expect, test } from 'vitest';
import { fromJsonSchema } from '../../src/index.ts';
import { expectEverywhere, expectVerdicts, text, warningsOf } from './support.ts';

const r = String.raw;

test.each([
  [r`\A[a-z]+\z`, ['abc'], ['Aabcz', 'abc\n', '1abc']],
  [r`\A\d\-\d\z`, ['1-2'], ['A1-2z']],
  [r`^a\\z\-`, [r`a\z-`], ['a']],
  ['(?i)^abc$', ['aBC'], ['abd']],
  ['^(?i)(yes|no)$', ['No'], ['maybe']],
  ['^a(?i)b[c-d]$', ['aBD', 'abc'], ['Abc']],
  ['^(?i:a)b$', ['Ab'], ['AB']],
  ['^((?i)a)b$', ['Ab'], ['AB']],
  ['(?i)^a(?-i)b$', ['Ab'], ['AB']],
  ['(?s)^a.b$', ['a\nb'], ['ab']],
  ['(?m)^b$', ['a\nb\nc'], ['ab']],
  [r`(?m)\Ab$`, ['b\nc'], ['a\nb']],
  ['(?x) ^ a \\  b # a comment\n $', ['a b'], ['ab']],
  ['^[[:alpha:]]+$', ['aZ'], ['a]', ':', 'é']],
  ['^[^[:space:][:digit:]]$', ['a'], [' ', '1']],
  ['^[[:word:]-.]+$', ['a-_.'], ['/']],
  ['^[[:punct:]]+$', ['!/:@[`{~'], ['a', '0']],
  [r`^\p{Alnum}+\P{Digit}$`, ['a1b'], ['a11', 'éb']],
  [r`^[\p{XDigit}\_]+$`, ['aF_0'], ['g']],
  [r`^\pL\p{IsAlphabetic}\p{Han}\p{^N}$`, ['éa丈-'], ['pL', 'éa丈1']],
  ['^(?P<x>[ab])(?#twice)(?P=x)$', ['aa'], ['ab']],
  [r`^\Qa.b\E+$`, ['a.bb'], ['axb']],
  [r`^\x{1F33F}\U0001F33F\e$`, ['🌿🌿\x1b'], ['e']],
  ['^[]a]+$', [']a'], ['b']],
  ['^[^]a]$', ['b'], [']', 'ba]']],
  // What is valid in ECMA-262 keeps its meaning.
  [r`^\p{Alpha}[^][[a]$`, ['é\n['], ['1\n[']],
  [r`^\_{a}[\w-.]$`, ['_{a}-'], ['_a-']],
])('%s', (pattern, valid, invalid) => {
  expectEverywhere({ ...text, pattern }, valid, invalid);
});

test.each([
  [r`\h+`, r`\h`],
  [r`a\R`, r`\R`],
  [r`\Ga`, r`\G`],
  [r`\i\c*`, r`\i`],
  [r`[\A]`, r`\A`],
  ['a{,3}', '{,3}'],
  ['[a-z&&[^b]]', '&&['],
  ['[a-z-[aeiou]]', 'a class inside a class'],
  ['[[:^alpha:]]', '[:^alpha:]'],
  ['[[=a=]]', '[=a=]'],
  [r`\p{IsGreek}`, 'is not a regular expression'],
  ['(?U)a+', '(?U)'],
  ['a++', 'is not a regular expression'],
  ['(?>a)', 'is not a regular expression'],
])('%s is refused', (pattern, cause) => {
  expect(() => fromJsonSchema({ pattern })).toThrow(cause);
  expect(() => fromJsonSchema({ pattern })).toThrow(/^#\/pattern: /);
});

test('\\Z is the end, with a warning, as engines differ on a last line break', () => {
  const json = { pattern: r`\Aa\Z` };
  expect(warningsOf(json)).toEqual(['foreign_pattern pattern']);
  expectVerdicts(json, ['a'], ['aZ', 'a\n'], { onWarning() {} });
});

test('the patterns of keys are respelled too', () => {
  const json = { patternProperties: { '(?i)\\Ax-': text }, additionalProperties: false };
  expectEverywhere(json, [{ 'X-a': '' }], [{ 'X-a': 1 }, { 'Ax-': '' }]);
});
