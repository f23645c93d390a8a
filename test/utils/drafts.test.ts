import { expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import {
  createNode,
  getAt,
  mapNodes,
  setAt,
  suggestActions,
  validateDocument,
  walk,
} from '../../src/utils.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';

const DRAFT = { draft: true };
const JUNK = [null, 5n, 'constructor', [null], {}, { type: 'object' }];

function pathsBelow(value, path) {
  if (typeof value !== 'object' || !value) return [];
  return Object.keys(value).flatMap((key) => {
    const step = Array.isArray(value) ? Number(key) : key;
    return [[...path, step], ...pathsBelow(value[key], [...path, step])];
  });
}

test('a draft with junk in any place can be read, changed and repaired', () => {
  let damaged = 0;
  for (const { name, schema } of cases.filter((one) => !one.name.endsWith('Async'))) {
    const document = fromValibot(schema, { dictionary });
    for (const [index, path] of pathsBelow(document.node, ['node']).entries()) {
      const draft = setAt(document, path, JUNK[(index + name.length) % JUNK.length], DRAFT);
      if (validateDocument(draft).length) damaged++;
      walk(draft, (node, context) => expect(getAt(draft, context.path, DRAFT)).toBe(node), DRAFT);
      expect(mapNodes(draft, (node) => node, DRAFT)).toEqual(draft);
      if (path.join() !== 'node,type') {
        expect(suggestActions(draft, ['node'], DRAFT).length).toBeGreaterThan(0);
      }
      for (const type of ['array', 'variant', 'string']) {
        expect(createNode(type, { from: draft.node }).type).toBe(type);
      }
      expect(setAt(draft, path, getAt(document, path), DRAFT)).toEqual(document);
    }
  }
  expect(damaged).toBeGreaterThan(1000);
});
