import assert from 'node:assert/strict';
import * as v from 'valibot';
import { fromJsonSchema, fromValibot, migrate, toJsonSchema, toValibot } from '../../src/index.ts';
import { kinds } from '../../src/types/table.ts';
import { diff, validateDocument } from '../../src/utils.ts';
import { evaluateCode } from './behaviour.ts';
import { dictionary as shared } from './dictionary.ts';
import { everyKind } from './every-kind.ts';
import { createGenerators, dictionary as own } from './evolution.ts';
import { matchesFormat } from './format-validator.ts';
import { generalInputs } from './inputs.ts';
import { olderDocuments } from './older-documents.ts';
import { createRandom, placesIn } from './random.ts';
import { attempt, readers } from './readers.ts';

const dictionary = { ...shared, ...own };
const documents = everyKind.map(({ schema }) => fromValibot(schema, { dictionary }));
const TYPES = [...kinds.keys()];
const NAMES = [
  ...new Set([...kinds.values()].flatMap((kind) => kind.schemaFields)),
  '__proto__',
  'tagged',
  'rest',
];
const ODD = [
  null,
  true,
  false,
  0,
  -1,
  1.5,
  1e308,
  '',
  '(',
  '__proto__',
  'constructor',
  '\0',
  '#',
  [],
  [null],
  {},
  { toString: 0, valueOf: 0 },
];

/** The refusals that a JSON Schema cannot express. */
const BEYOND_STRUCTURE =
  /earlier|no definition|leads back|is async|variant's option|would throw|needs itself|language tags|regular expression|Invalid flags|a timestamp|\.expression|no field/i;

function mutate(original, random, donor) {
  const { pick, some } = random;
  const json = structuredClone(original);
  const set = (owner, key, value) =>
    Object.defineProperty(owner, key, {
      value: structuredClone(value),
      enumerable: true,
      writable: true,
      configurable: true,
    });
  const graft = (key) => {
    const places = placesIn(donor);
    const alike = places.filter(([, name]) => name === key);
    const [owner, name] = pick(alike.length ? alike : places);
    return owner[name];
  };
  some(
    2,
    () => {
      // Most damage goes below the envelope, where there is more to go wrong.
      const places = placesIn(json);
      const inner = places.filter(([owner]) => owner !== json);
      if (!places.length) return;
      const [owner, key] = pick(inner.length && random.chance(0.95) ? inner : places);
      const name = pick(NAMES);
      pick([
        () => (Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key]),
        () =>
          Array.isArray(owner)
            ? owner.push(structuredClone(owner[key]))
            : set(owner, name, graft(name)),
        () => set(owner, key, pick(ODD)),
        () => set(owner, key, graft(key)),
        () => set(owner, key, graft(key)),
        () => owner.type && set(owner, 'type', pick(TYPES)),
      ])();
    },
    1,
  );
  return JSON.parse(JSON.stringify(json));
}

function verdicts(schema) {
  return Promise.all(
    generalInputs.map((input) =>
      v.safeParseAsync(schema, input).then(
        ({ success }) => success,
        () => 'throws',
      ),
    ),
  );
}

/** Actions, callbacks and an entry named `__proto__` can throw as they would if written by hand. */
function isInert(document) {
  return !/"pipe"|"dictionary"|"key":"__proto__"/.test(JSON.stringify(document));
}

async function tryDocument(document, original) {
  const { result, error } = attempt(() => migrate(document));
  const [problem] = validateDocument(document);
  if (error) assert.equal(problem?.message, error.message);
  else if (problem) assert.match(problem.reason, /would throw on every/);
  if (result) assert.ok(matchesFormat(result), 'The checker takes what the JSON Schema refuses.');
  if (error) {
    if (matchesFormat(document)) assert.match(error.message, BEYOND_STRUCTURE);
    attempt(() => readers.mapNodes(document));
    return false;
  }
  const read = Object.fromEntries(
    Object.entries(readers).map(([name, reader]) => [
      name,
      attempt(() => reader(document, { dictionary })).result,
    ]),
  );
  attempt(() => diff(original, document));
  if (!read.toValibot) return true;
  const expected = await verdicts(read.toValibot);
  if (isInert(result)) assert.ok(!expected.includes('throws'), 'Valibot throws.');
  assert.deepEqual(await verdicts(evaluateCode(read.toCode, dictionary)), expected);
  return true;
}

async function tryJsonSchema(json) {
  const { result } = attempt(() => fromJsonSchema(json));
  if (result) {
    const thrown = (await verdicts(toValibot(result))).includes('throws');
    assert.ok(!thrown, 'Valibot throws.');
  }
  return !!result;
}

/** Damages one document or JSON Schema, and tries every reader on it. Tells whether it opened. */
export async function fuzz(seed) {
  const random = createRandom(seed);
  const generate = createGenerators(random);
  const asJsonSchema = () =>
    attempt(() => toJsonSchema(generate.document(), { errorMode: 'ignore' })).result ?? {
      type: 'null',
    };
  const make = random.pick([
    () => random.pick(documents),
    generate.document,
    () => random.pick(olderDocuments)[1],
    asJsonSchema,
  ]);
  const original = make();
  const input = mutate(original, random, make());
  try {
    return await (make === asJsonSchema ? tryJsonSchema(input) : tryDocument(input, original));
  } catch (cause) {
    throw new Error(`Seed ${seed}: ${cause.message}\n${JSON.stringify(input)}`, { cause });
  }
}
