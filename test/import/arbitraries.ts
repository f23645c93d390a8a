import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';

// Few keys and values, so that schemas and data meet often.
const KEYS = ['a', 'b', 'c', 'ab'];
const SCALARS = [null, true, false, 0, 1, 2, 1.5, -3, '', 'a', 'b', 'ab', '𝒳'];
const TYPES = [
  'object',
  'object',
  'object',
  'array',
  'array',
  'string',
  'number',
  'integer',
  'boolean',
  'null',
];

/** A source of choices from one seed, which keeps generation fast and failures reproducible. */
function chooser(seed) {
  let state = seed >>> 0;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const pick = (list) => list[below(list.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  return {
    below,
    pick,
    some,
    keyed: (keys, most, make) => Object.fromEntries(some(0, most, () => [pick(keys), make()])),
  };
}

function makeValue(random, depth) {
  const inner = () => makeValue(random, depth - 1);
  const kind = random.below(depth > 1 ? 5 : 8);
  if (depth > 0 && kind < 3) return random.keyed(KEYS, 4, inner);
  return depth > 0 && kind === 3 ? random.some(0, 3, inner) : random.pick(SCALARS);
}

function keywordMakers(random, same, part) {
  const { below, pick, some, keyed } = random;
  const keys = () => [...new Set(some(1, 2, () => pick(KEYS)))];
  const value = () => makeValue(random, below(3));
  const defaulted = () => {
    const schema = part();
    return typeof schema === 'object' && below(2)
      ? { ...schema, default: pick([{}, {}, value(), value(), 1, 'a']) }
      : schema;
  };
  const properties = () => ({ properties: keyed(KEYS, 3, defaulted) });
  const tagged = (tag) => ({
    ...(below(4) && { type: 'object' }),
    properties: { ...properties().properties, a: { const: tag } },
    ...(below(4) && { required: ['a'] }),
  });
  return [
    properties,
    properties,
    properties,
    properties,
    () => ({ required: keys() }),
    () => ({ additionalProperties: part() }),
    () => ({ patternProperties: keyed(['^a', 'b$', 'c'], 2, part) }),
    () => ({ propertyNames: pick([{ maxLength: 1 }, { enum: keys() }, { pattern: 'a' }, part()]) }),
    () => ({ [pick(['minProperties', 'maxProperties'])]: below(3) }),
    () => ({ dependentRequired: keyed(KEYS, 2, keys) }),
    () => ({ dependentSchemas: keyed(KEYS, 2, same) }),
    () => ({ unevaluatedProperties: below(2) ? false : part() }),
    () => ({ items: part() }),
    () => ({ prefixItems: some(1, 2, part) }),
    () => ({ contains: part(), ...keyed(['minContains', 'maxContains'], 1, () => below(3)) }),
    () => ({ [pick(['minItems', 'maxItems'])]: below(4) }),
    () => ({ uniqueItems: true }),
    () => ({ unevaluatedItems: below(2) ? false : part() }),
    () => ({ const: value() }),
    () => ({
      enum: [
        ...new Set(some(1, 4, () => pick(SCALARS))),
        ...some(0, 1, () => keyed(KEYS, 2, value)),
      ],
    }),
    () => ({ [pick(['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'])]: below(3) }),
    () => ({ multipleOf: pick([2, 0.5, 1.5]) }),
    () => pick([{ minLength: below(3) }, { maxLength: below(3) }, { pattern: pick(['^a', 'b']) }]),
    () => ({ allOf: some(1, 3, same) }),
    () => ({ anyOf: some(1, 3, same) }),
    () => ({ oneOf: some(1, 3, same) }),
    () => ({
      [pick(['oneOf', 'anyOf'])]: [tagged('a'), tagged(pick(['a', 'b', 1])), ...some(0, 1, same)],
    }),
    () => ({ not: pick([same(), same(), { required: keys() }, { enum: [pick(SCALARS), 7] }]) }),
    () => ({ if: same(), ...keyed(['then', 'else'], 3, same) }),
  ];
}

/** `names` are the definitions that it may refer to on the same value, which rules out endless loops. */
function makeSchema(random, depth, names, all) {
  const { below, pick, some } = random;
  if (!below(12)) return !below(3);
  const reference = names.length && !below(5) ? { $ref: pick(names) } : {};
  const type = below(2)
    ? {}
    : { type: below(4) ? pick(TYPES) : [...new Set(some(2, 3, () => pick(TYPES)))] };
  if (depth < 0) return reference.$ref ? reference : type;
  const makers = keywordMakers(
    random,
    () => makeSchema(random, depth - 1, names, all),
    () => makeSchema(random, depth - 1 - below(2), all, all),
  );
  return Object.assign(reference, type, ...some(0, depth + 2, () => pick(makers)()));
}

/** A draft 2020-12 schema that mixes keywords and may recur, and values to try on it. */
export function makeCase(seed) {
  const random = chooser(seed);
  const all = ['#/$defs/x', '#/$defs/y', '#'];
  const $defs = {
    x: makeSchema(random, 1, [], all),
    y: makeSchema(random, 1, all.slice(0, 1), all),
  };
  const schema = {
    ...Object(makeSchema(random, 1 + random.below(2), all.slice(0, 2), all)),
    $defs,
  };
  return { schema, values: random.some(30, 30, () => makeValue(random, 3)) };
}

export const jsonSchemaCase = fc.noBias(fc.integer()).map(makeCase);

/** Ajv's validator for the schema of a case. */
export function ajvFor(schema) {
  const options = { strict: false, meta: false, validateSchema: false, allErrors: true };
  return new Ajv2020(options).compile(schema);
}
