// Watches with the installed package, and edits an imported file as soon as the first run is over.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { generate } from 'belikto/cli';

const setLimit = (limit) => writeFileSync('limit.ts', `export const limit = ${limit};`);
const hasLimit = (limit) => readFileSync('watched.vs.ts', 'utf8').includes(`maxLength(${limit})`);

setLimit(1);
writeFileSync(
  'watched.ts',
  `import * as v from 'valibot';
import { limit } from './limit.ts';
export const Name = v.pipe(v.string(), v.maxLength(limit));`,
);
const watcher = await generate({ files: 'watched.ts', watch: true, quiet: true });
assert.ok(hasLimit(1));
setLimit(2);
const deadline = Date.now() + 60_000;
while (!hasLimit(2) && Date.now() < deadline) await setTimeout(50);
await watcher.close();
assert.ok(hasLimit(2));
