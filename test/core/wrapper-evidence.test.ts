import * as v from 'valibot';
import { afterEach, describe, expect, test } from 'vitest';
import { compile } from '../../src/compile/index.ts';
import { fromValibot, toValibot } from '../../src/index.ts';
import { refusal } from '../support/round-trip.ts';
import { casesOf, isStatedLimit, judgeAll } from '../support/wrapper-matrix.ts';

// checks/wrappers.ts runs the whole matrix, in bundles and on other engines too.

const judge = (filter) =>
  judgeAll(v, { compile, fromValibot, toValibot }, casesOf(v).filter(filter));
const namesOf = (results) => results.map(({ layers }) => layers.join(' > '));
const isShort = ({ layers }) => layers.length <= 3 && /^(string|pipe|check)$/.test(layers.at(-1));

test('no short stack is stored or compiled wrong', async () => {
  const results = await judge(({ layers }) => layers.length <= 3);
  const wrong = results.filter(
    (one) => one.compilesWrong || (one.storesWrong && !isStatedLimit(one.layers)),
  );
  expect(namesOf(wrong)).toEqual([]);
  expect(results.filter(({ document }) => document).length).toBeGreaterThan(200);
});

describe('stack traces', () => {
  const { prepareStackTrace, stackTraceLimit } = Error;
  afterEach(() => {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  });

  test.each([
    ['that hide all calls', { prepareStackTrace: () => 'hidden' }],
    [
      "that hide the application's calls",
      { prepareStackTrace: (_, calls) => calls.filter((call) => !/matrix/.test(call)).join('\n') },
    ],
    ['of no length', { stackTraceLimit: 0 }],
  ])('%s change no result, and stay as they are', async (_, settings) => {
    const filter = (one) => isShort(one) && !isStatedLimit(one.layers);
    const expected = await judge(filter);
    Object.assign(Error, settings);
    expect(await judge(filter)).toEqual(expected);
    for (const [name, value] of Object.entries(settings)) expect(Error[name]).toBe(value);
  });
});

test('a getter among the settings is refused, and compiled exactly', () => {
  let lang = 'en';
  const schema = v.config(v.string(), {
    get lang() {
      return lang;
    },
  });
  expect(refusal(() => fromValibot(schema)).message).toContain('config() has a setting');
  const compiled = compile(schema);
  lang = 'de';
  expect(v.safeParse(compiled, 1).issues[0].lang).toBe('de');
});

test('so is one around an async object', () => {
  const settings = Object.defineProperty({}, 'lang', { enumerable: true, get: () => 'de' });
  const { message } = refusal(() => fromValibot(v.config(v.objectAsync({}), settings)));
  expect(message).toContain('config() has a setting');
});

test('partial of a wrapper is refused if the object that it runs cannot be reached', () => {
  const wrapped = v.fallback(Object.freeze(v.object({ a: v.string() })), 'spare');
  expect(fromValibot(wrapped).node.type).toBe('fallback');
  expect(refusal(() => fromValibot(v.partial(wrapped))).code).toBe('not_in_dictionary');
});

test('settings of any plain make are stored', () => {
  for (const settings of [
    Object.freeze({ lang: 'de' }),
    Object.assign(Object.create(null), { lang: 'de' }),
    new (class {
      lang = 'de';
    })(),
  ]) {
    expect(fromValibot(v.config(v.string(), settings)).node.config).toEqual({ lang: 'de' });
  }
});

test("of a user's wrapper and the schema inside it, both in the dictionary, the wrapper is stored", () => {
  const Name = v.pipe(v.string(), v.trim());
  const own = {
    ...Name,
    '~run': (dataset, config) => Name['~run']({ value: `${dataset.value}` }, config),
  };
  const { node } = fromValibot(v.message(own, 'No'), { dictionary: { Name, own } });
  expect(node.schema).toEqual({ type: 'dictionary', key: 'own' });
  expect(refusal(() => fromValibot(v.message(own, 'No'), { dictionary: { Name } })).code).toBe(
    'not_in_dictionary',
  );
});

test('a fallback property that no fallback() set is not taken for one', () => {
  const schema = v.message({ ...v.string(), fallback: 'a' }, 'No');
  expect(refusal(() => fromValibot(schema)).code).toBe('not_in_dictionary');
});
