import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromJsonSchema, toJsonSchema } from '../../src/index.ts';
import { actionOfPattern } from '../../src/json-schema/action-patterns.ts';
import { FORMAT_NAMES, formatKinds } from '../../src/types/formats.ts';
import { toPattern } from '../../src/types/mapping/regex.ts';
import { kindOf } from '../../src/types/table.ts';
import { seeded } from '../support/arbitraries.ts';
import { documentOf } from '../support/json-schema-export.ts';

const pieces =
  String.raw`a K s é ß . ^ $ | * +? {2} { } ] - \- \_ \/ \. \d \w \W \s \b \B \n \x41 \u00c9 \u{2} \p{Lu} \P{Ll} \k
  [a-c] [^a-c] [\w-.] [a-] [^-k] [\]\\] [^\W] [\_\-] [\0-\x7f] [^] [] (a|B) (?:k) (?<name>s) (?=a) (?<!A) \1`.split(
    /\s+/,
  );
const characters = fc.constantFrom(...'aAbBcCkK\u212asSſéÉßẞpu1_-.]{}\\/ \n');

test('a pattern matches what its regex does, whatever the flags', () => {
  const regexes = fc
    .tuple(
      fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }),
      fc.subarray([...'imsuy']),
    )
    .map(([parts, flags]) => {
      try {
        return new RegExp(parts.join(''), flags.join(''));
      } catch {
        return undefined;
      }
    })
    .filter(Boolean);
  const inputs = fc.array(fc.string({ unit: characters, maxLength: 3 }), {
    minLength: 60,
    maxLength: 60,
  });
  const refused = new Set();
  const property = fc.property(regexes, inputs, (regex, texts) => {
    const pattern = toPattern(regex);
    if (pattern === undefined) return void refused.add(regex.source);
    const matches = (one) => texts.filter((text) => text.search(one) >= 0);
    expect(matches(new RegExp(pattern, 'u')), pattern).toEqual(matches(regex));
  });
  fc.assert(property, seeded(1500));
  // Only a backreference or an octal escape, and a lookahead with a quantifier.
  expect([...refused].filter((source) => !/\\1|\(\?=a\)[*+{]/.test(source))).toEqual([]);
});

test.each([
  [/^[a-f\d]+$/i, '^[a-f\\dA-F]+$'],
  [/^ab$/gi, '^[aA][bB]$'],
  [/-[\w-.]{/, '-[\\w\\-.]\\{'],
  [/^[\u0080-\uffff]+$/, '^[\\u0080-\\uffff\\u{10000}-\\u{10FFFF}]+$'],
  [/^\p{Lu}😀+$/u, '^\\p{Lu}😀+$'],
  [/[a-z]/v, '[a-z]'],
  [/[\w--a]/v, undefined],
  [/😀+/, undefined],
])('writes %s readably, or not at all', (regex, pattern) => {
  expect(toPattern(regex)).toBe(pattern);
});

const formats = Object.keys(formatKinds)
  .filter((type) => type !== 'hash' && !FORMAT_NAMES[type])
  .map((type) => Reflect.get(v, kindOf({ type }).builder)())
  .filter(({ requirement }) => requirement instanceof RegExp);
const others = [
  v.hash(['sha1', 'md5']),
  v.startsWith('^a.'),
  v.endsWith('\\$'),
  v.includes('a*\n'),
  v.excludes(')'),
  v.trimmed(),
  v.nonTrimmed(),
];

test.each([...formats, ...others])('the pattern of $type comes back as that action', (action) => {
  const document = documentOf(v.pipe(v.string(), action));
  expect(fromJsonSchema(toJsonSchema(document)).node).toEqual(document.node);
});

test.each(['^a$', '^a.', 'a|b', '\\d', '', '^'])('the pattern %j is no action', (pattern) => {
  expect(actionOfPattern(pattern)).toBeUndefined();
});
