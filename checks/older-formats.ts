// Opens sample documents of both older formats, and compares each with the schema that it means.
// Usage: npx jiti checks/older-formats.ts [folder with the three .jsonl files named below]
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { isSerializedSchema, migrate, toCode, toValibot } from '../src/index.ts';
import { configs, evaluateCode, outcome, throughStore } from '../test/support/behaviour.ts';
import { formatSamples, generalInputs } from '../test/support/inputs.ts';

const folder = process.argv[2] ?? '../shared';
const dictionary = {
  isEven: (input) => typeof input === 'number' && input % 2 === 0,
  double: (input) => input * 2,
  getText: () => v.string(),
  Date,
};
const inputs = [
  ...generalInputs,
  ...Object.values(formatSamples),
  ...['b', 'ABB', 'abz', 'A@Example.com', 'a b c d e', 'f'.repeat(32), 'e\u0301', 1n, 9, 10],
  ...[[1], [1, 2], [1, 2, 3, 4], { k: 'a' }, { k: 'b' }, { k: 'b', n: 1 }, { a: 'a', b: 1, c: 2 }],
  ...[new Set(), new Set([1, 2, 3]), new Map(), new File(['a'], 'a', { type: 'image/png' })],
];

/** Samples whose document holds no trace of the message, with what is left of each. */
const WITHOUT_MESSAGE = new Map([
  ['v.string("msg")', 'v.string()'],
  ['v.message(v.string(),"m")', 'v.string()'],
]);

/** Format 1 stores a union of literals as a picklist, so only the issue's type differs. */
function comparable({ issues, ...rest }, isPicklist) {
  // Node 20 takes no two invalid dates for equal.
  if (rest.output instanceof Date) rest.output = { time: rest.output.getTime() };
  return { ...rest, issues: isPicklist ? issues?.map(({ message }) => message) : issues };
}

function annotations(schema) {
  return [v.getTitle, v.getDescription, v.getExamples, v.getMetadata].map((get) => get(schema));
}

async function compare({ means, document }) {
  if (WITHOUT_MESSAGE.has(means)) assert.doesNotMatch(JSON.stringify(document), /message/);
  const meant = evaluateCode(WITHOUT_MESSAGE.get(means) ?? means, dictionary);
  const stored = throughStore(document);
  assert.ok(isSerializedSchema(migrate(stored)));
  for (const copy of [
    toValibot(document, { dictionary }),
    evaluateCode(toCode(document), dictionary),
  ]) {
    assert.equal(copy.async, meant.async);
    assert.deepEqual(annotations(copy), annotations(meant));
    const isPicklist = copy.type === 'picklist' && meant.type === 'union';
    for (const input of inputs) {
      for (const config of configs) {
        const [actual, expected] = [copy, meant].map((schema) => outcome(schema, input, config));
        assert.deepEqual(
          comparable(await actual, isPicklist),
          comparable(await expected, isPicklist),
        );
      }
    }
  }
  // The order of an object's entries is the one thing that a store can take from these formats.
  if (!/"(entries|enum|metadata)":/.test(JSON.stringify(document))) {
    assert.deepEqual(migrate(stored), migrate(document));
  }
}

let passed = 0;
let failed = 0;
for (const file of ['format-1.jsonl', 'valibot-ast.jsonl', 'valibot-ast-0.0.1.jsonl']) {
  for (const line of readFileSync(join(folder, file), 'utf8').trim().split('\n')) {
    const sample = JSON.parse(line);
    try {
      await compare(sample);
      passed++;
    } catch (error) {
      console.error(`${file}: ${sample.means}\n${error.message}`);
      failed++;
    }
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
