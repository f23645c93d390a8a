import * as v from 'valibot';
import * as oldest from 'valibot-v1.0';
import { afterEach, expect, test, vi } from 'vitest';
import { compile, toStandalone } from '../../src/compile/index.ts';
import { fromValibot, rule, toCode, toModule, toValibot } from '../../src/index.ts';
import { createLoader, rule as smallRule } from '../../src/loader.ts';
import { operationsOf, operators } from '../../src/types/operators.ts';
import {
  catalog,
  coerce,
  createNode,
  createSample,
  setAt,
  validateDocument,
  walk,
} from '../../src/utils.ts';
import { evaluateCode, evaluateModule } from '../support/behaviour.ts';
import { matchesFormat } from '../support/format-validator.ts';
import { expectExact, refusal } from '../support/round-trip.ts';
import { Booking, field, ruleCases } from '../support/rule-cases.ts';
import { SAME, typeErrors } from '../support/typescript.ts';

afterEach(() => vi.useRealTimers());

const booking = fromValibot(Booking);
const withExpression = (expression) =>
  setAt(booking, ['node', 'pipe', 0, 'expression'], expression, { draft: true });
const holds = (expression, input) => v.is(v.pipe(v.any(), rule(expression)), input);

test('a rule runs though another field fails, and its issue lands on its path', () => {
  const { issues } = v.safeParse(toValibot(booking), { from: 'soon', kind: 'firm' });
  expect(v.flatten(issues).nested).toEqual({ from: [expect.any(String)], tax: ['Required'] });
});

test('it prints as a person would write it', () => {
  const code = toModule(booking);
  expect(code).toContain('(input) => input.to === undefined || input.from < input.to');
  expect(code).toContain('(input) => input.kind !== "firm" || input.tax !== undefined');
  expect(code).not.toMatch(/belikto|function/);
});

test('it reads what a form was coerced to, and still prints plainly', () => {
  const document = coerce(booking, { from: 'form' });
  const posted = new URLSearchParams('from=2030-05-06&to=2030-05-01&kind=firm&tax=');
  for (const form of [toValibot(document), compile(document), evaluateCode(toCode(document))]) {
    const { nested } = v.flatten(v.safeParse(form, posted).issues);
    expect(nested).toEqual({ to: ['Must be after the start'], tax: ['Required'] });
  }
  expect(toModule(document)).toContain('input.from < input.to');
  expect(v.is(toValibot(document), createSample(document))).toBe(true);
});

test('printed rules run on the oldest Valibot', () => {
  for (const { schema, inputs } of ruleCases) {
    const printed = evaluateCode(toCode(fromValibot(schema)), undefined, oldest);
    expect(inputs.map((input) => oldest.is(printed, input))).toEqual(
      inputs.map((input) => v.is(schema, input)),
    );
  }
});

test('a pattern is stored though the dictionary has it', () => {
  const slug = /^[a-z]+$/;
  const schema = v.pipe(v.string(), rule(['matches', ['input'], slug]));
  expect(fromValibot(schema, { dictionary: { slug } })).toEqual(fromValibot(schema));
});

test("the loader's rule names what it lacks, and the full one can take its place", () => {
  const builders = { object: v.object, string: v.string, pipe: v.pipe };
  const withRule = (make, measure) =>
    v.pipe(v.object({ a: v.string() }), make(['<', [measure, field('a')], 2]));
  const [plain, converting] = ['length', 'bytes'].map((measure) =>
    fromValibot(withRule(rule, measure)),
  );
  const load = createLoader({ ...builders, rule: smallRule });
  expect(fromValibot(withRule(smallRule, 'length'))).toEqual(plain);
  expect(['é', 'ab'].map((a) => v.is(load(plain), { a }))).toEqual([true, false]);
  expect(refusal(() => load(converting)).message).toContain("or import rule from 'belikto'");
  expect(v.is(createLoader({ ...builders, rule })(converting), { a: 'é' })).toBe(false);
});

test('the cases use every operator', () => {
  const used = new Set();
  for (const { schema } of ruleCases) {
    walk(fromValibot(schema), ({ expression }) => {
      for (const [name] of expression ? operationsOf(expression) : []) used.add(name);
    });
  }
  expect(Object.keys(operators).filter((name) => !used.has(name))).toEqual([]);
});

test('at least 18 years old turns on the birthday, in the zone that is named', () => {
  const adult = (...zone) => ['<=', ['input'], ['shift', ['today', ...zone], -18, 'years']];
  vi.useFakeTimers({ now: new Date('2026-02-28T20:00Z'), toFake: ['Date'] });
  expect(['2008-02-28', '2008-02-29'].map((born) => holds(adult(), born))).toEqual([true, false]);
  expect(holds(adult('Asia/Tokyo'), '2008-03-01')).toBe(true);
  expect(holds(adult('America/Lima'), '2008-03-01')).toBe(false);
  expect(['2001-02-30', '1 May 1990', ''].map((born) => holds(adult(), born))).not.toContain(true);
});

test('a compiled rule reads the clock on each parse', () => {
  const schema = v.pipe(v.picklist(['2030-01-01']), rule(['>', ['input'], ['now']]));
  vi.useFakeTimers({ now: new Date('2029-01-01'), toFake: ['Date'] });
  const compiled = compile(v.object({ day: v.optional(schema, '2030-01-01') }));
  expect(compiled.is({})).toBe(true);
  vi.setSystemTime(new Date('2031-01-01'));
  expect(compiled.is({})).toBe(false);
});

test('only own keys are read, in every form', async () => {
  const keys = ['constructor', '__proto__', 'toString'];
  const rules = keys.map((key) => rule(['not', ['present', field(key)]], { message: key }));
  await expectExact(v.pipe(v.looseObject({}), ...rules), [{}, { toString: 1 }]);
  expect(holds(['present', field('a')], Object.create({ a: 1 }))).toBe(false);
  expect(holds(['present', field('constructor')], {})).toBe(false);
});

test('a rule with a path does not throw where the object is missing', async () => {
  const schema = v.pipe(
    v.nullish(v.object({ a: v.number() })),
    rule(['present', field('a')], { path: ['a'] }),
  );
  expect(v.safeParse(schema, null).issues).toMatchObject([{ path: [{ key: 'a' }] }]);
  await expectExact(schema);
});

test('a rule inside forward, a shared rule, and rules on references come back exact', async () => {
  const ordered = rule(['<', field('a'), field('b')], { path: ['b'] });
  const Pair = v.object({ a: v.number(), b: v.number() });
  const schema = v.object({
    one: v.pipe(Pair, ordered),
    two: v.pipe(Pair, v.forward(ordered, ['a'])),
    three: v.pipe(v.object({ a: v.optional(v.date()), b: v.string() }), ordered),
  });
  const inputs = [
    { one: { a: 1, b: 0 }, two: { a: 1, b: 0 }, three: { a: new Date(), b: '2000-01-01' } },
  ];
  await expectExact(schema, inputs);
  expect(v.flatten(v.safeParse(compile(schema), inputs[0]).issues)).toEqual(
    v.flatten(v.safeParse(schema, inputs[0]).issues),
  );
});

test.each([
  [['<', field('form'), field('to')], 'expression[1]: there is no field "form"'],
  [['present', field('tax', 'id')], 'expression[1]: there is no field "id"'],
  [['<', field('from'), 1], 'expression[2]: is of type number. Make it string or date'],
  [['==', field('tax'), null], 'expression[2]: nothing compares with null. Use present'],
  [['and', field('tax')], 'expression[1]: is of type string. Make it boolean'],
  [['length', field('tax')], 'expression: is of type number. Make it boolean'],
  [['not', true, false], 'expression: not has 2 operands. Give it 1'],
  [['in', field('kind'), ['firm', 'home']], 'expression[2]: "firm" is not an operator'],
  [['constructor'], '"constructor" is not an operator'],
  [[], 'undefined is not an operator'],
  [['present', ['field', ['input']]], 'expression[1][1]: is an array. Make it a key'],
  [['matches', field('tax'), '^a'], 'Make it a RegExp'],
  [['matches', field('tax'), { tagged: 'regexp', source: 'a', flags: 'g' }], 'without g and y'],
  [['<', field('from'), ['shift', ['now'], 1, 'year']], 'Make it one of years, months'],
  [['<', field('from'), ['today', 'Mars/Olympus']], 'Make it a time zone'],
  [['present', { tagged: 'dictionary', key: 'secret' }], 'Make it a plain value'],
])('%j is refused at its place', (expression, message) => {
  const document = withExpression(expression);
  const error = refusal(() => toValibot(document));
  expect(error.message).toContain(message);
  expect(error.path.slice(0, 4)).toEqual(['node', 'pipe', 0, 'expression']);
  expect(validateDocument(document)).toHaveLength(1);
});

test('mistakes in code are refused too', () => {
  const stored = (base, ...args) => refusal(() => fromValibot(v.pipe(base, rule(...args)))).message;
  const A = v.object({ a: v.number() });
  expect(stored(A, ['present', field('b')])).toContain('no field "b"');
  expect(stored(A, ['present', field('a')], { path: ['b'] })).toContain('path: there is no field');
  expect(refusal(() => rule(['=', 1, 1])).code).toBe('invalid_argument');
  for (const options of [
    'Required',
    { path: 'a' },
    { paths: [['a']] },
    { path: [{}] },
    { message: 1 },
  ]) {
    expect(refusal(() => rule(['present', ['input']], options)).path).toEqual(['options']);
  }
});

test('limits count a rule, and refuse its patterns', () => {
  const deep = Array.from({ length: 600 }).reduce((inner) => ['not', inner], true);
  const wide = ['or', ...Array(200).fill(true)];
  const matches = ['matches', field('tax'), { tagged: 'regexp', source: 'a', flags: '' }];
  for (const [expression, limits] of [
    [deep],
    [wide, { nodes: 200 }],
    [matches, { regex: false }],
  ]) {
    const document = {
      ...booking,
      node: { ...booking.node, pipe: [{ type: 'rule', expression }] },
    };
    expect(refusal(() => toValibot(document, { limits })).code).toBe('limit_exceeded');
  }
});

test('printed code grows in step with an expression', () => {
  const a = field('a');
  const wrappers = [
    (inner) => ['==', inner, ['>', a, 0]],
    (inner) => ['if', inner, ['>', a, 1], ['<', a, 0]],
    (inner) => ['>', ['/', 1, ['if', inner, a, 2]], 0],
    (inner) => ['in', ['coalesce', ['or', inner, null], ['not', ['>', a, 0]]], ['>', a, 1], true],
  ];
  for (const wrap of wrappers) {
    const expression = Array.from({ length: 40 }).reduce(wrap, ['present', a]);
    const document = fromValibot(v.pipe(v.object({ a: v.optional(v.number()) }), rule(expression)));
    expect(toCode(document).length).toBeLessThan(15_000);
  }
});

test('its text stays text', () => {
  const text = `"\`\${(globalThis.broken = true)}\u2028</script>*/\0\x0e: any\\`;
  const schema = v.pipe(
    v.object({ [text]: v.optional(v.string()) }),
    rule(['==', field(text), text], { path: [text], message: text }),
  );
  const document = fromValibot(schema);
  const standalone = evaluateModule(toStandalone(document, { module: 'cjs' })).schema;
  for (const form of [evaluateCode(toCode(document)), compile(document), standalone]) {
    expect(form['~standard'].validate({ [text]: text }).issues).toBeUndefined();
    expect(form['~standard'].validate({ [text]: '' }).issues).toMatchObject([
      { message: text, path: [{ key: text }] },
    ]);
  }
  expect(toModule(document)).not.toContain('</script>');
  expect(globalThis.broken).toBeUndefined();
});

test('the catalog lists the operators, and the format knows their operands', () => {
  const [expression] = catalog.find(({ type }) => type === 'rule').args;
  expect(expression.operators.find(({ name }) => name === 'shift')).toMatchObject({
    operands: [
      { accepts: ['string', 'date'] },
      { accepts: ['number', 'bigint'] },
      { type: 'unit' },
    ],
    gives: ['date'],
  });
  expect(validateDocument(withExpression(createNode('rule').expression))).toEqual([]);
  expect(ruleCases.every(({ schema }) => matchesFormat(fromValibot(schema)))).toBe(true);
  for (const wrong of [['=', 1, 1], ['not'], ['not', true, true], ['not', ['field', true]]]) {
    expect(matchesFormat(withExpression(wrong))).toBe(false);
  }
});

test('operators, operands and paths are checked by the compiler', () => {
  const wrong = [
    "['=', ['field', 'n'], 1]",
    "['<', ['field', 'n']]",
    "['not', true, false]",
    "['present', ['field', 'm']]",
    "['present', ['field', 'inner', 'm']]",
    "['+', 1, 2]",
    "['<', ['lower', 1], 'a']",
    "['<', ['now'], ['shift', ['now'], 1, 'year']]",
    "['present', ['field', 'n']], { path: ['m'] }",
  ];
  const code = `import * as v from 'valibot';
    import { rule } from '../../../src/valibot/rule.ts';
    import type { RuleExpression } from '../../../src/types/rule-expression.ts';
    ${SAME}
    const Base = v.object({ n: v.number(), at: v.optional(v.date()), any: v.unknown(),
      inner: v.nullish(v.object({ s: v.string() })), list: v.array(v.object({ on: v.boolean() })) });
    const shared: RuleExpression<{ n: number }> = ['>', ['field', 'n'], 0];
    const Schema = v.pipe(Base,
      rule(shared),
      rule(['or', ['field', 'list', 0, 'on'], ['matches', ['field', 'inner', 's'], /a/]], { path: ['inner', 's'] }),
      rule(['<=', ['field', 'at'], ['shift', ['now'], -18, 'years']], { message: (issue) => issue.received }),
      rule(['present', ['field', 'any', 'deep']]));
    export const same: Same<v.InferOutput<typeof Schema>, v.InferOutput<typeof Base>> = true;
    const apart = rule<v.InferOutput<typeof Base>>(['present', ['field', 'at']], { path: ['at'] });
    v.pipe(Base, apart);
    const untyped = rule(['present', ['field', 'at']], { path: ['at'] });
    export const isUnknown: Same<v.InferOutput<typeof untyped>, unknown> = true;
    v.pipe(v.string(), rule(['>', ['length', ['input']], 1]));
    v.pipe(v.variant('k', [v.object({ k: v.literal(1), a: v.string() }), v.object({ k: v.literal(2) })]), rule(['present', ['field', 'a']]));
    v.pipeAsync(Base, rule(['present', ['field', 'at']]));
    ${wrong.map((args) => `// @ts-expect-error\nv.pipe(Base, rule(${args}));`).join('\n')}`;
  expect(typeErrors({ 'use.ts': code }, { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'] })).toEqual([]);
});
