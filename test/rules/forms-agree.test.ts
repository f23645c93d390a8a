import { inspect } from 'node:util';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { compile, toStandalone } from '../../src/compile/index.ts';
import { fromValibot, rule, toCode, toModule, toValibot } from '../../src/index.ts';
import { seeded } from '../support/arbitraries.ts';
import { evaluateCode, evaluateModule, throughStore } from '../support/behaviour.ts';
import { createRandom } from '../support/random.ts';
import { expectExact } from '../support/round-trip.ts';
import { ruleCases } from '../support/rule-cases.ts';
import { typeErrors } from '../support/typescript.ts';
import { bases, randomExpression, randomRow } from './arbitraries.ts';
import { evaluate, readPaths } from './reference.ts';

const PATHS = [undefined, ['n'], ['to'], ['inner', 's'], ['sure', 'n']];

function byHand(expression, { path, message }) {
  const holds = (input) => evaluate(expression, input) !== false;
  const paths = readPaths(expression);
  const check = paths.length ? v.partialCheck(paths, holds, message) : v.check(holds, message);
  return path ? v.forward(check, path) : check;
}

function randomRules(random, count) {
  return Array.from({ length: count }, (_, index) => [
    randomExpression(random, 'boolean', 1 + random.below(3)),
    { path: random.pick(PATHS), message: `rule ${index}` },
  ]);
}

const summary = ({ issues = [] }) =>
  issues.map(({ message, path }) => `${message} ${path?.map(({ key }) => key)}`);

test.each(ruleCases)('$name comes back exact', async ({ schema, inputs }) => {
  await expectExact(schema, inputs);
});

test('every form of a rule does what the manual says', () => {
  const { seed, numRuns } = seeded(120);
  const random = createRandom(seed);
  const verdicts = new Set();
  for (let run = 0; run < numRuns; run++) {
    const [base, rules] = [random.pick(bases), randomRules(random, 1 + random.below(5))];
    const oracle = v.pipe(base, ...rules.map((args) => byHand(...args)));
    const document = throughStore(fromValibot(v.pipe(base, ...rules.map((args) => rule(...args)))));
    const forms = {
      loaded: toValibot(document),
      printed: evaluateCode(toCode(document)),
      compiled: compile(document),
      standalone: evaluateModule(toStandalone(document, { module: 'cjs' })).schema,
    };
    for (const row of random.some(25, () => randomRow(random), 25)) {
      const expected = summary(oracle['~standard'].validate(row));
      verdicts.add(expected.length);
      for (const [name, form] of Object.entries(forms)) {
        const found = summary(form['~standard'].validate(row));
        const agrees =
          `${found}` === `${expected}` && (form.is?.(row) ?? !found.length) === !found.length;
        if (!agrees) expect.fail(inspect({ name, rules, row, found, expected }, { depth: 9 }));
      }
    }
  }
  expect(verdicts).toContain(0);
  expect(verdicts).toContain(3);
});

test('printed rules pass tsc', () => {
  const { seed, numRuns } = seeded(120);
  const random = createRandom(seed);
  const schemas = Array.from({ length: numRuns / 10 }, (_, index) =>
    v.pipe(bases[index % 6] ?? bases[0], ...randomRules(random, 15).map((args) => rule(...args))),
  );
  const documents = [...schemas, ...ruleCases.map(({ schema }) => schema)].map((one) =>
    fromValibot(one),
  );
  const modules = [
    ...documents.map((one) => toModule(one)),
    ...documents.slice(-9).map((one) => toStandalone(one)),
  ];
  expect(
    typeErrors(Object.fromEntries(modules.map((code, index) => [`${index}.ts`, code]))),
  ).toEqual([]);
});
