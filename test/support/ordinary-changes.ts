import * as v from 'valibot';
import { dictionary as d } from './dictionary.ts';

const { object, strictObject, looseObject, optional, nullable, union, literal, array, pipe } = v;
const [string, number] = [v.string(), v.number()];
const text = (...actions) => pipe(v.string(), ...actions);
const amount = (...actions) => pipe(v.number(), ...actions);
const tagged = (kind, entries = {}) => object({ kind: literal(kind), ...entries });
const checked = (schema) => pipe(schema, v.check(d.isShort));
export const slug = text(v.regex(/^[a-z]+(?:-[a-z]+)*$/), v.check(d.isShort));

function tree(value) {
  const node = object({ value, children: array(v.lazy(() => node)) });
  return node;
}

function mutual(value) {
  const user = object({ posts: optional(array(v.lazy(() => post))) });
  const post = object({ author: nullable(user), value });
  return user;
}

/** Each row is `[name, narrow, wide]`: `yes` one way and `no` the other. */
export const widenings = [
  ['a field becomes optional', object({ a: string }), object({ a: optional(string) })],
  ['a field gets a default', object({ a: string }), object({ a: optional(string, 'x') })],
  ['a default is a callback', object({ a: string }), object({ a: optional(string, d.makeText) })],
  [
    'a field may be undefined',
    object({ a: v.exactOptional(string) }),
    object({ a: optional(string) }),
  ],
  [
    'a field may be missing',
    object({ a: v.undefinedable(string) }),
    object({ a: optional(string) }),
  ],
  ['a field may be null', object({ a: optional(string) }), object({ a: v.nullish(string) })],
  ['a field is dropped', object({ a: string, b: number }), object({ a: string })],
  [
    'an optional field is dropped',
    object({ a: string, b: optional(number) }),
    object({ a: string }),
  ],
  [
    'a strict object gains a field',
    strictObject({ a: string }),
    strictObject({ a: string, b: optional(number) }),
  ],
  [
    'an empty strict object gains a name',
    strictObject({}),
    strictObject({ name: optional(string) }),
  ],
  ['strictness is dropped', strictObject({ a: string }), object({ a: string })],
  ['a rest is dropped', v.objectWithRest({ a: string }, number), looseObject({ a: string })],
  ['a rest is added', strictObject({ a: string }), v.objectWithRest({ a: string }, number)],
  ['an object becomes a record', strictObject({ a: number }), v.record(string, number)],
  [
    'a record gains a key',
    v.record(v.picklist(['a']), number),
    v.record(v.picklist(['a', 'b']), number),
  ],
  ['a record widens', v.record(string, number), v.record(string, nullable(number))],
  [
    'required is undone',
    v.required(object({ a: optional(string) })),
    object({ a: optional(string) }),
  ],
  ['nonNullable is dropped', v.nonNullable(nullable(string)), nullable(string)],
  ['a minimum length falls', text(v.minLength(3)), text(v.minLength(2))],
  ['a maximum length rises', text(v.email(), v.maxLength(254)), text(v.email(), v.maxLength(300))],
  [
    'a pattern keeps company',
    text(v.regex(/^[a-z]+$/), v.maxLength(20)),
    text(v.regex(/^[a-z]+$/), v.maxLength(30)),
  ],
  ['a length becomes a range', text(v.length(3)), text(v.minLength(1), v.maxLength(5))],
  ['a format is dropped', text(v.uuid()), text(v.nonEmpty())],
  ['a pattern is dropped', text(v.regex(/^[a-z]+$/)), string],
  ['a format widens', text(v.ipv4()), text(v.ip())],
  ['length is counted in code points', text(v.maxLength(3)), text(v.maxCodePoints(3))],
  ['a prefix shortens', text(v.startsWith('ab')), text(v.startsWith('a'))],
  ['a minimum falls', amount(v.minValue(18)), amount(v.minValue(16))],
  ['a bound closes', amount(v.gtValue(0)), amount(v.minValue(0))],
  ['a fraction is allowed', amount(v.integer()), amount(v.finite())],
  ['a step shrinks', amount(v.multipleOf(10)), amount(v.multipleOf(5))],
  [
    'a bigint bound rises',
    pipe(v.bigint(), v.maxValue(2n ** 63n)),
    pipe(v.bigint(), v.maxValue(2n ** 64n)),
  ],
  [
    'a date bound falls',
    pipe(v.date(), v.minValue(new Date(9))),
    pipe(v.date(), v.minValue(new Date(0))),
  ],
  ['a file may be larger', pipe(v.file(), v.maxSize(1e9)), pipe(v.file(), v.maxSize(2e9))],
  [
    'a file type is added',
    pipe(v.blob(), v.mimeType(['a/b'])),
    pipe(v.blob(), v.mimeType(['a/b', 'a/c'])),
  ],
  [
    'a list may be longer',
    pipe(array(slug), v.maxLength(500)),
    pipe(array(slug), v.maxLength(900)),
  ],
  [
    'the items of a bounded list widen',
    pipe(array(object({ a: string })), v.nonEmpty()),
    pipe(array(object({})), v.nonEmpty()),
  ],
  ['a set may be smaller', pipe(v.set(string), v.minSize(2)), pipe(v.set(string), v.minSize(1))],
  ['a map widens', v.map(string, number), v.map(string, nullable(number))],
  ['a tuple loosens', v.strictTuple([string]), v.tuple([string])],
  [
    'a tuple gains an optional item',
    v.strictTuple([string]),
    v.strictTuple([string, optional(number)]),
  ],
  ['a tuple becomes an array', v.strictTuple([string, string]), array(string)],
  ['an option is added', v.picklist(['a', 'b']), v.picklist(['c', 'b', 'a'])],
  ['an enum gains a member', v.enum({ A: 1 }), v.enum({ A: 1, B: 2 })],
  ['a picklist becomes a string', v.picklist(['a', 'b']), text(v.maxLength(1))],
  ['a literal becomes a boolean', literal(true), v.boolean()],
  ['a type becomes a union', string, union([number, string])],
  ['a union gains an option', union([string, number]), union([v.null(), number, string])],
  [
    'an option of a union widens',
    union([slug, object({ a: slug, b: number })]),
    union([object({ a: slug }), slug]),
  ],
  [
    'a variant gains an option',
    v.variant('kind', [tagged('a')]),
    v.variant('kind', [tagged('b', { b: slug }), tagged('a')]),
  ],
  [
    'an option of a variant widens',
    v.variant('kind', [tagged('a'), tagged('b', { slug, n: number })]),
    v.variant('kind', [tagged('a'), tagged('b', { slug, n: optional(number) })]),
  ],
  [
    'a part of an intersection widens',
    v.intersect([object({ slug }), object({ b: number })]),
    v.intersect([object({ slug }), object({ b: optional(number) })]),
  ],
  ['a tree widens', tree(amount(v.minValue(1))), tree(number)],
  ['mutual recursion widens', mutual(number), mutual(union([number, string]))],
  [
    'a field beside a callback widens',
    object({ slug, n: amount(v.maxValue(1)) }),
    object({ slug, n: number }),
  ],
  ['a bound after trim falls', text(v.trim(), v.minLength(3)), text(v.trim(), v.minLength(2))],
  [
    'a bound after toNumber falls',
    text(v.toNumber(), v.minValue(5)),
    text(v.toNumber(), v.minValue(1)),
  ],
  [
    'an optional field widens',
    object({ a: optional(text(v.trim(), v.maxLength(3))) }),
    object({ a: optional(text(v.trim())) }),
  ],
  ['a fallback is added', string, v.fallback(string, 'x')],
  ['anything goes', object({ a: string }), v.unknown()],
];

/** Each row is `[name, one, other]`: `yes` both ways. */
export const equivalents = [
  ['fields are reordered', object({ a: string, b: number }), object({ b: number, a: string })],
  ['unknown keys are kept', object({ a: string }), looseObject({ a: string })],
  ['options are reordered', union([string, number]), union([number, string])],
  ['a picklist is a union', v.picklist(['a', 'b']), union([literal('b'), literal('a')])],
  ['a boolean is a union', v.boolean(), union([literal(true), literal(false)])],
  ['nullable is a union', nullable(slug), union([slug, v.null()])],
  ['nullish is two wrappers', v.nullish(slug), optional(nullable(slug))],
  [
    'a variant is a union',
    v.variant('kind', [tagged('a'), tagged('b')]),
    union([tagged('b'), tagged('a')]),
  ],
  [
    'a variant is split',
    v.variant('kind', [object({ kind: v.picklist(['a', 'b']) })]),
    v.variant('kind', [tagged('a'), tagged('b')]),
  ],
  [
    'an intersection is merged',
    v.intersect([object({ a: string }), object({ b: number })]),
    object({ a: string, b: number }),
  ],
  ['a bound is restated', amount(v.integer(), v.gtValue(0)), amount(v.minValue(1), v.integer())],
  ['nonEmpty is a length', text(v.nonEmpty()), text(v.minLength(1))],
  [
    'only words change',
    checked(v.string('No')),
    pipe(v.message(checked(string), 'Yes'), v.title('T')),
  ],
  ['a default changes', optional(string, 'a'), optional(string, 'b')],
  ['text is trimmed last', text(v.minLength(1)), text(v.minLength(1), v.trim())],
  ['recursion is unrolled', tree(number), object({ value: number, children: array(tree(number)) })],
  ['it becomes async', object({ a: string }), v.objectAsync({ a: string })],
];

/** Each row is `[name, before, after, verdict]`. */
export const others = [
  ['a type changes', object({ a: slug }), object({ a: number }), 'no'],
  ['a field is renamed', object({ a: string }), object({ b: string }), 'no'],
  ['a strict object loses a field', strictObject({ a: optional(string) }), strictObject({}), 'no'],
  ['trim comes before a bound', text(v.minLength(1)), text(v.trim(), v.minLength(1)), 'no'],
  ['trim is dropped before a bound', text(v.trim(), v.maxLength(1)), text(v.maxLength(1)), 'no'],
  [
    'a default is invalid',
    object({ a: optional(text(v.email())) }),
    object({ a: optional(text(v.email()), '') }),
    'no',
  ],
  [
    'an object becomes a union of few',
    object({}),
    union([strictObject({}), object({ a: string })]),
    'no',
  ],
  [
    'outputs stop merging',
    v.intersect([string, string]),
    v.intersect([string, text(v.trim())]),
    'no',
  ],
  [
    'an earlier option of a variant gets in the way',
    v.variant('kind', [tagged('a', { n: number })]),
    v.variant('kind', [tagged('a', { n: amount(v.minValue(5)) }), tagged('a', { n: number })]),
    'no',
  ],
  ['a map has a size', strictObject({}), strictObject({ size: optional(string) }), 'no'],
  [
    'a variant tests the key of an option that has a fallback',
    object({ kind: string }),
    v.variant('kind', [v.fallback(tagged('a'), {})]),
    'no',
  ],
  [
    'a callback comes to be awaited',
    text(v.check(d.isShortAsync)),
    v.pipeAsync(string, v.checkAsync(d.isShortAsync)),
    'unknown',
  ],
  ['a callback is dropped', checked(string), string, 'yes'],
  [
    'a bound falls before a callback',
    checked(object({ a: text(v.minLength(2)) })),
    checked(object({ a: string })),
    'yes',
  ],
  [
    'a bound falls after a callback',
    pipe(string, v.transform(d.describe), text(v.minLength(2))),
    pipe(string, v.transform(d.describe), string),
    'yes',
  ],
  ['a callback is added', string, checked(string), 'unknown'],
  ['a callback is replaced', text(v.check(d.isText)), checked(string), 'unknown'],
  [
    'a callback sees another default',
    checked(optional(string, 'a')),
    checked(optional(string, 'abcde')),
    'unknown',
  ],
  ['a callback sees more keys', checked(object({})), checked(looseObject({})), 'unknown'],
  ['a pattern is reworded', text(v.regex(/^a+$/)), text(v.regex(/^aa*$/)), 'unknown'],
];
