// Runs in Chromium. Fills in forms that are rendered from `toFields`, and asks the browser about them.
import * as v from 'valibot';
import { fromJsonSchema, fromValibot, toValibot } from '../../src/index.ts';
import { coerce, toFields } from '../../src/utils.ts';
import { createForms, schemaOf } from '../../test/support/forms.ts';
import { createRandom } from '../../test/support/random.ts';
import { renderFilled } from './render.ts';

/** Types into the control that has the focus. */
declare function typeText(text: string): Promise<void>;

const form = document.body.appendChild(document.createElement('form'));
const failures: string[] = [];
const tally = { valid: 0, caught: 0, patterns: 0, forms: 0 };
const show = (value) =>
  JSON.stringify(value, (_, one) => (typeof one === 'bigint' ? `${one}n` : one));

/** Fills in a form. What the schema takes from its `FormData`, the browser must take too. */
async function tryInput({ fields, posted }, input) {
  renderFilled(form, fields, { input });
  const result = v.safeParse(posted, new FormData(form));
  // Rules that ask for a field are applied as a page would, from the output so far.

  renderFilled(form, fields, { input, output: result.output });
  // A browser checks the length only of what a user has typed, and cuts off what is too long.
  let isCut = false;
  for (const control of form.querySelectorAll<HTMLInputElement>('[minlength], [maxlength]')) {
    const { value } = control;
    if (!value) continue;
    control.value = '';
    control.focus();
    await typeText(value);
    isCut ||= control.value !== value;
  }
  const isValid = form.checkValidity() && !isCut;
  if (result.success) tally.valid++;
  else if (!isValid) tally.caught++;
  if (result.success && !isValid)
    failures.push(`${show(input)} is rejected by ${form.querySelector(':invalid')?.outerHTML}`);
  return { passes: result.success, isValid, issue: result.issues && v.summarize(result.issues) };
}

const prepare = (stored) => ({
  fields: toFields(stored),
  posted: toValibot(coerce(stored, { from: 'form' })),
});
const text = (...actions) => v.pipe(v.string(), ...actions);
const amount = (...actions) => v.pipe(v.number(), ...actions);
const noon = new Date('2030-05-06T12:00:30Z');
const imported = (schema) =>
  fromJsonSchema({ type: 'object', properties: { a: schema }, required: ['a'] });

/** Each row is a field, values that must get through, and values that the browser must stop. */
const EDGES = [
  [text(v.trim(), v.minLength(2), v.maxLength(3)), ['  abc  '], ['a', '']],
  [text(v.maxCodePoints(2), v.minCodePoints(2)), ['😀😀', 'ab'], ['a']],
  [text(v.maxGraphemes(1)), ['👨‍👩‍👧'], []],
  [text(v.minBytes(6), v.maxBytes(6)), ['中中', 'abcdef'], ['a']],
  [text(v.trim(), v.regex(/^\d+$/)), [' 12 '], []],
  [text(v.toLowerCase(), v.regex(/^[a-z]+$/)), ['ABC'], []],
  [text(v.regex(/^abc$/i)), ['ABC'], []],
  [text(v.regex(/b/)), ['abc'], ['a']],
  [text(v.regex(/^a|b$/)), ['ax', 'xb'], ['x']],
  [text(v.regex(/^[\w.-]+$/u)), ['a-b.c'], ['a b']],
  [text(v.regex(/^\+?[\d ()/-]+$/)), ['+1 (2)/3-4'], ['a']],
  [text(v.regex(/^[a&&b]$/u)), ['a', '&'], ['c']],
  [text(v.regex(/^..$/)), ['😀', 'ab'], ['a']],
  [text(v.email()), [`a@${'b'.repeat(64)}.co`, 'a+b@c.de'], ['a']],
  [text(v.trim(), v.rfcEmail()), ['\u00a0a@b'], []],
  [text(v.rfcEmail()), ['a@b'], ['a@']],
  [text(v.url()), ['mailto:a@b.co', 'https://例え.example/a b'], ['a']],
  [text(v.trim(), v.url()), ['\u00a0https://a.example'], []],
  [text(v.digits()), ['007'], ['7a']],
  [
    text(v.isoDate(), v.minValue('2030-05-06'), v.maxValue('2030-06')),
    ['2030-05-06', '2030-05-31'],
    ['2030-05-05'],
  ],
  [text(v.isoTime(), v.minValue('09:00')), ['09:00', '23:59'], ['08:59']],
  [text(v.isoTimeSecond()), ['09:00:00'], []],
  [text(v.isoDateTime()), ['2030-05-06T07:08'], []],
  [text(v.isoWeek()), ['2030-W05'], []],
  [amount(v.minValue(0.5)), [0.5, 1, 1.234, 1e21], [0.4]],
  [amount(v.integer(), v.gtValue(0.5), v.ltValue(3)), [1, 2], [0, 1.5, 3]],
  [amount(v.multipleOf(5), v.minValue(-7)), [-5, 0, 5], [3, -10]],
  [amount(v.multipleOf(0.25), v.minValue(0.1)), [0.25, 1], [0]],
  [amount(v.toMinValue(5), v.minValue(5)), [1], []],
  [v.fallback(amount(v.maxValue(1)), 0), [5, undefined], []],
  [v.pipe(v.bigint(), v.maxValue(2n ** 64n)), [2n ** 64n], []],
  [v.pipe(v.date(), v.minValue(noon)), [new Date('2030-05-07')], [new Date('2030-05-06')]],
  [v.pipe(v.date(), v.maxValue(noon)), [new Date('2030-05-06')], [new Date('2030-05-07')]],
  [
    v.pipe(v.date(), v.minValue(noon), v.metadata({ control: 'datetime-local' })),
    [noon, new Date(+noon + 1500)],
    [new Date(+noon - 1000)],
  ],
  [v.boolean(), [true, false], []],
  [v.literal(true), [true], [false]],
  [v.pipe(v.boolean(), v.value(true)), [true], [false]],
  [v.optional(v.literal(true)), [true, undefined], []],
  [v.picklist(['', 'a']), ['', 'a'], []],
  [v.pipe(v.picklist([1, 2]), v.metadata({ control: 'radio' })), [2], [undefined]],
  [v.pipe(v.array(v.picklist(['a', 'b'])), v.nonEmpty()), [['b']], []],
  [v.nullable(v.number()), [null], []],
  [v.union([text(v.email()), v.literal('')]), [''], ['a']],
  [v.optional(v.object({ b: v.string(), c: v.number() })), [undefined], [{ b: 'b' }]],
  [
    v.array(v.object({ b: v.string(), c: v.array(v.number()) })),
    [[{ b: 'b', c: [1, 2] }, { b: 'c' }]],
    [[{ b: 'b' }, { c: [1] }]],
  ],
  [v.tuple([v.number(), v.optional(v.string())]), [[1]], [[undefined, 'a']]],
  [
    v.variant('on', [v.object({ on: v.literal(1), b: v.date() }), v.object({ on: v.literal(2) })]),
    [{ on: 2 }],
    [{ on: 1 }],
  ],
  [v.array(v.file()), [[new File(['a'], 'a'), new File(['b'], 'b')]], []],
  [imported({ type: 'number', multipleOf: 0.01, minimum: 0.07 }), [0.07, 19.99], [0.075]],
  [imported({ type: 'string', format: 'date' }), ['2030-05-06'], ['']],
  [imported({ type: 'string', pattern: '[(]', maxLength: 2 }), ['😀('], ['a']],
];

for (const [schema, passing, stopped] of EDGES) {
  const prepared = prepare(schema.format ? schema : fromValibot(v.object({ a: schema })));
  const control = show(prepared.fields[0].attributes);
  for (const a of passing)
    if (!(await tryInput(prepared, { a })).passes)
      failures.push(`${show(a)} does not get through ${control}`);
  for (const a of stopped)
    if ((await tryInput(prepared, { a })).isValid)
      failures.push(`${show(a)} is not stopped by ${control}`);
}

const random = createRandom(1);
const MEMBERS = [...'ab-&&()[{}/|.!~^$+*', '\\w', '\\d', '\\]', 'a-c', '!-/', '😀'];
const atom = () =>
  random.chance(0.6)
    ? `[${random.pick(['', '', '^'])}${random.some(4, () => random.pick(MEMBERS), 1).join('')}]`
    : random.word('a b . \\S \\. \\$ (a|b) (?!a). \\b.');
for (let run = 0; run < 1500; run++) {
  const pieces = random.some(3, () => atom() + random.pick(['', '', '+', '?', '|']), 1);
  let pattern: RegExp;
  try {
    pattern = new RegExp(
      `${random.pick(['', '^', '^'])}${pieces.join('')}${random.pick(['', '$', '$'])}`,
      random.pick(['', 'u']),
    );
  } catch {
    continue;
  }
  const [{ attributes }] = toFields(fromValibot(v.object({ a: text(v.regex(pattern)) })));
  if (!attributes.pattern) continue;
  tally.patterns++;
  const input = Object.assign(document.createElement('input'), { pattern: attributes.pattern });
  for (let left = 30; left; left--) {
    input.value = random.some(3, () => random.pick([...'abc-&()[]{/|.!~^$1 😀']), 1).join('');
    // A pattern that does not compile takes everything, so both verdicts are compared.
    const isWrong = pattern.test(input.value)
      ? !input.checkValidity()
      : input.checkValidity() && !input.value.includes('😀');
    if (isWrong) failures.push(`${pattern} and ${attributes.pattern} differ on ${input.value}`);
  }
}

const forms = createForms(random);
for (; tally.forms < 60; tally.forms++) {
  const made = forms.form();
  const schema = schemaOf(made);
  const prepared = prepare(fromValibot(schema));
  for (let left = 6; left; left--) {
    const input = forms.inputFor(made);
    // A form cannot send an empty text, leave out a checkbox, or tick one twice.
    const isSendable =
      !/""|\[\]|\{\}(,|\])|false|("\w"),\2/.test(show(input)) &&
      !show(made).includes('"flag","optional":true');
    const { passes, issue } = await tryInput(prepared, input);
    if (!passes && isSendable && v.is(schema, input))
      failures.push(`${issue} once this is posted: ${show(input)}`);
  }
}

export const report = { ...tally, edges: EDGES.length, failures };
