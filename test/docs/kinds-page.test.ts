import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kindsPage } from '../../scripts/kinds-page.ts';
import { nodeTypes } from '../../scripts/node-types.ts';

test('docs/kinds.md is current; `npm run kinds` rewrites it', () => {
  expect(readFileSync('docs/kinds.md', 'utf8')).toBe(kindsPage());
});

test('the types of nodes are current; `npm run kinds` rewrites them', () => {
  expect(readFileSync('src/types/nodes.ts', 'utf8')).toBe(nodeTypes());
});
