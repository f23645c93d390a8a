import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.ts';
import { ajvValidator, convert, targets } from '../support/json-schema-export.ts';
import { schemaWithJson } from './arbitraries.ts';

const withoutArrays =
  (build) =>
  (...args) => {
    const schema = build(...args);
    const run = (dataset, config) =>
      (Array.isArray(dataset.value) ? v.never() : schema)['~run'](dataset, config);
    return { ...schema, '~run': run };
  };

/** Valibot without the two documented gaps that the generated schemas would meet. */
const oracle = {
  ...v,
  ...Object.fromEntries(
    ['object', 'looseObject', 'strictObject', 'objectWithRest', 'record'].map((name) => [
      name,
      withoutArrays(Reflect.get(v, name)),
    ]),
  ),
  variant: (_, options) => v.union(options),
};

const build = (code, valibot) => new Function('v', `return ${code}`)(valibot);

function parse(schema, input) {
  try {
    return v.safeParse(schema, structuredClone(input));
  } catch {
    return { success: false };
  }
}

function convertUnlessRefused(schema, options) {
  try {
    return convert(schema, options);
  } catch (error) {
    if (error.code !== 'not_convertible') throw error;
    return undefined;
  }
}

/** Runs `check` on every generated schema that is not refused, and on enough of them. */
function forConverted(options, share, check) {
  const counts = { all: 0, converted: 0 };
  const property = fc.property(schemaWithJson, ({ code, inputs }) => {
    counts.all++;
    const json = convertUnlessRefused(build(code, v), options);
    if (!json) return;
    counts.converted++;
    const [validate, schema] = [ajvValidator(json, options.target), build(code, oracle)];
    for (const input of inputs) {
      check(
        validate,
        parse(schema, input),
        input,
        () => `${JSON.stringify(input)} with ${JSON.stringify(json)}`,
        code,
      );
    }
  });
  fc.assert(property, seeded(200));
  expect(counts.converted / counts.all).toBeGreaterThan(share);
}

test.each(targets)("under Ajv, %s gives Valibot's verdict", (target) => {
  forConverted({ target }, 0.6, (validate, { success }, input, show) => {
    if (validate(input) !== success) throw new Error(`Valibot says ${success} to ${show()}`);
  });
});

test('the input type takes every valid input, even with rules left out', () => {
  forConverted(
    { typeMode: 'input', errorMode: 'ignore' },
    0.99,
    (validate, { success }, input, show) => {
      if (success && !validate(input)) throw new Error(`Refuses ${show()}`);
    },
  );
});

function holdsUndefined(value) {
  return (
    value === undefined || (Object(value) === value && Object.values(value).some(holdsUndefined))
  );
}

/** Whether one of Ajv's errors is about other keys, or their count, in an option of an intersection. */
function limitsMergedKeys({ keyword, schemaPath }) {
  const aboutKeys = /\/(?:additionalProperties|propertyNames|m(?:in|ax)Properties)(?:\/|$)/;
  return schemaPath.includes('/allOf/') && (aboutKeys.test(schemaPath) || keyword === 'not');
}

test('the output type takes every output', () => {
  // An output counts as exempt only if it is refused, and for the reason named.
  const counts = { taken: 0, holdsUndefined: 0, limitsMergedKeys: 0 };
  forConverted({ typeMode: 'output' }, 0.9, (validate, { success, output }, _, show, code) => {
    if (!success) return;
    if (validate(output)) counts.taken++;
    else if (holdsUndefined(output)) counts.holdsUndefined++;
    else if (code.includes('v.intersect(') && validate.errors.some(limitsMergedKeys))
      counts.limitsMergedKeys++;
    else throw new Error(`Refuses ${JSON.stringify(output)} from ${show()}`);
  });
  expect(counts.holdsUndefined / counts.taken).toBeLessThan(0.01);
  expect(counts.limitsMergedKeys / counts.taken).toBeLessThan(0.01);
});
