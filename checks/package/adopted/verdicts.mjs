// Uses what `belikto init`, a bare `belikto` and `belikto openapi` have written.
import assert from 'node:assert/strict';
import belikto from 'belikto/vite';
import * as v from 'valibot';
import * as byCommand from './api.mjs';
import * as byConfig from './src/generated/api/api.js';
import { rangesInsert } from './src/generated/db/schema.js';

assert.ok(v.is(rangesInsert, { low: 1, high: 2 }));
assert.ok(!v.is(rangesInsert, { low: 2, high: 1 }));
for (const { AddNoteBody } of [byCommand, byConfig])
  assert.deepEqual([v.is(AddNoteBody, { text: '' }), v.is(AddNoteBody, {})], [true, false]);

// The plugin's hooks as a build calls them. checks/vite.ts has Vite itself.
const log = [];
const plugin = belikto({ files: 'api.yaml', outDir: 'by-plugin', operations: true });
plugin.configResolved({ root: '.', command: 'build', logger: { info: (line) => log.push(line) } });
await plugin.buildStart.handler.call({ addWatchFile() {} });
assert.match(log.join(), /1 written/);
