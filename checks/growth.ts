// Measures how time and memory grow with a document's size, and how quickly limits refuse.
// It fails where ten times the nodes take about a hundred times as long.
// Usage: npx jiti checks/growth.ts [all | names of functions]
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { fromJsonSchema } from '../src/index.ts';
import { diff } from '../src/utils.ts';
import { documentOf, doubling, lazyRef, nest, objectOf, ref } from '../test/support/documents.ts';
import { format1 } from '../test/support/older-documents.ts';
import { attempt, readers } from '../test/support/readers.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Linear growth is 10, and more with the cost of a larger heap. Quadratic growth is 100. */
const MOST_GROWTH = 40;
/** Below this many milliseconds, a ratio says little. */
const NOISE = 10;

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const named = (count, make) =>
  Object.fromEntries(many(count, (index) => [`n${index}`, make(index)]));
const bounded = (most) => ({ type: 'string', pipe: [{ type: 'max_length', requirement: most }] });

/** Documents of about `nodes` nodes. A greater `slack` loosens every bound in them. */
const shapes = {
  tables: (nodes, slack) =>
    documentOf(
      objectOf(
        named(nodes / 40, (table) => objectOf(named(20, (at) => bounded(table + at + slack)))),
      ),
    ),
  'one object': (nodes, slack) =>
    documentOf(objectOf(named(nodes / 2, (at) => bounded(at + slack)))),
  variant: (nodes, slack) => {
    const option = (literal) =>
      objectOf({ kind: { type: 'literal', literal }, text: bounded(slack) });
    return documentOf({ type: 'variant', key: 'kind', options: many(nodes / 4, option) });
  },
  definitions: (nodes, slack) => {
    const part = (at) => objectOf({ text: bounded(at + slack), next: lazyRef(`n${at >> 1}`) });
    return documentOf(objectOf(named(nodes / 5, (at) => ref(`n${at}`))), named(nodes / 5, part));
  },
  'format 1': (nodes, slack) =>
    format1({
      type: 'object',
      entries: named(nodes / 2, (at) => ({ type: 'string', minLength: 1, maxLength: at + slack })),
    }),
};

const functions = {
  ...readers,
  diff: (document, _, looser) => diff(document, looser),
};

/** The least CPU time of a few runs in milliseconds, and the megabytes that the result holds. */
function measure(task, runs) {
  const times = [];
  // Every result stays alive to the end, as one that is freed during a run would be subtracted from it.
  const kept = [];
  let megabytes = 0;
  for (let run = 0; run < runs; run++) {
    collectGarbage();
    const [start, { heapUsed }] = [process.cpuUsage(), process.memoryUsage()];
    kept.push(task());
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
    collectGarbage();
    megabytes = Math.max(0, process.memoryUsage().heapUsed - heapUsed) / 1e6;
  }
  kept.length = 0;
  return { time: Math.min(...times), megabytes };
}

const show = ({ time, megabytes }) => `${time.toFixed(0)} ms, ${megabytes.toFixed(1)} MB`;
const asked = process.argv.slice(2);
const only = asked.length ? asked : ['migrate', 'toValibot', 'fingerprint'];
const chosen = Object.entries(functions).filter(
  ([name]) => only.includes(name) || only[0] === 'all',
);
const results = [];

for (const [shape, make] of Object.entries(shapes)) {
  const sizes = [10_000, 100_000].map((nodes) => [make(nodes, 1), undefined, make(nodes, 2)]);
  for (const [name, call] of chosen) {
    const [small, large] = sizes.map((args, index) => measure(() => call(...args), index ? 1 : 3));
    const isLinear =
      large.time < MOST_GROWTH * Math.max(small.time, NOISE) &&
      large.megabytes < MOST_GROWTH * Math.max(small.megabytes, 1);
    results.push(isLinear);
    console.log(
      `${shape}, ${name}: ${show(small)} -> ${show(large)}${isLinear ? '' : ' TOO STEEP'}`,
    );
  }
}

const twice = (next) => objectOf({ left: next, right: next });
const reused = [doubling(40, twice, bounded(1)), undefined, doubling(40, twice, bounded(2))];
for (const [name, call] of chosen) {
  console.log(`reused 2^40 times, ${name}: ${show(measure(() => call(...reused), 3))}`);
}

const hostile = [
  [
    'a document of 100,000 levels',
    readers.toValibot,
    documentOf(nest(100_000, (item) => ({ type: 'array', item }))),
  ],
  ['a JSON Schema of 100,000 levels', fromJsonSchema, nest(100_000, (items) => ({ items }))],
  ['one object shared 2^40 times', readers.toValibot, documentOf(nest(40, twice))],
];
for (const [name, call, input] of hostile) {
  results.push(attempt(() => call(input)).error?.code === 'limit_exceeded');
  console.log(`refusing ${name}: ${show(measure(() => void attempt(() => call(input)), 3))}`);
}

const failed = results.filter((passed) => !passed).length;
console.log(`${results.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
