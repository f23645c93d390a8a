import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromValibot, toValibot } from '../../src/index.ts';
import { fold, getAt, mapNodes, walk } from '../../src/utils.ts';
import { cases } from '../support/cases.ts';
import { dictionary } from '../support/dictionary.ts';
import { refusal } from '../support/round-trip.ts';
import { documentOf, doubling, frozen, post, typesIn } from './support.ts';

const countNodes = (_node, children) => children.reduce((sum, count) => sum + count, 1);

test('every node of every kind is visited once, at its path', () => {
  for (const { name, schema } of cases) {
    const document = frozen(fromValibot(schema, { dictionary }));
    const expected = JSON.stringify(document).match(/"type":/g).length;
    const paths = new Set();
    walk(document, (node, { path }) => {
      expect(getAt(document, path), name).toBe(node);
      paths.add(path.join());
    });
    expect(paths.size, name).toBe(expected);
    expect(JSON.stringify(mapNodes(document, (node) => node))).toBe(JSON.stringify(document));
    if (!document.definitions) expect(fold(document, countNodes), name).toBe(expected);
  }
});

test.each([walk, mapNodes, fold])('%o refuses a damaged document and a missing callback', (run) => {
  expect(refusal(() => run(documentOf({ type: 'array' }), () => {})).path).toEqual([
    'node',
    'item',
  ]);
  expect(refusal(() => run(post)).code).toBe('invalid_argument');
  expect(refusal(() => run(post, () => {}, { limits: { nodes: 3 } })).code).toBe('limit_exceeded');
});

describe('walk', () => {
  test('goes through the root and then the definitions, parents first', () => {
    expect(typesIn(post).join(' ')).toBe(
      'object string trim min_length ref object string non_empty array lazy ref',
    );
  });

  test('says where each node stands', () => {
    const seen = {};
    walk(post, (node, context) => {
      seen[node.type] = context;
    });
    expect(seen.trim).toMatchObject({
      path: ['node', 'entries', 0, 'schema', 'pipe', 0],
      parent: { type: 'string' },
      key: undefined,
      definition: undefined,
    });
    expect(seen.array).toMatchObject({ key: 'replies', definition: 'Comment' });
    expect(seen.object).toMatchObject({ path: ['definitions', 0, 'schema'], parent: undefined });
  });

  test.each([
    ['skip', 'object string ref object string array lazy ref'],
    ['stop', 'object string'],
  ])('can %s', (control, expected) => {
    const types = [];
    walk(post, (node, context) => {
      types.push(node.type);
      if (node.type === 'string') context[control]();
    });
    expect(types.join(' ')).toBe(expected);
  });

  test('reads an older format', () => {
    expect(typesIn({ ...documentOf({ type: 'string' }), format: 1 })).toEqual(['string']);
  });

  test('passes over what is malformed in a draft', () => {
    const entries = [
      null,
      { key: 5, schema: { type: 'date', pipe: 7 } },
      { schema: { type: 'x' } },
    ];
    const draft = documentOf({ type: 'object', entries }, { definitions: [null] });
    expect(typesIn(draft, { draft: true })).toEqual(['object', 'date']);
  });
});

describe('mapNodes', () => {
  test('replaces nodes in the root and in definitions', () => {
    const strict = mapNodes(post, (node) =>
      node.type === 'object' ? { ...node, type: 'strict_object' } : node,
    );
    const input = { title: 'abc', top: { text: 'a', replies: [{ text: 'b', replies: [], x: 1 }] } };
    expect(v.is(toValibot(post), input)).toBe(true);
    expect(v.is(toValibot(strict), input)).toBe(false);
  });

  test('does not visit a replacement again', () => {
    const partial = mapNodes(post, (node, { key }) =>
      key === undefined ? node : { type: 'optional', wrapped: node },
    );
    expect(typesIn(partial).filter((type) => type === 'optional')).toHaveLength(4);
    expect(v.is(toValibot(partial), { top: {} })).toBe(true);
  });

  test('hands out copies, also of a node that stands twice', () => {
    const text = { type: 'string', pipe: [{ type: 'trim' }] };
    const mapped = mapNodes(documentOf({ type: 'tuple', items: [text, text] }), (node) => {
      node.pipe?.push({ type: 'email' });
    });
    expect(typesIn(mapped).join(' ')).toBe('tuple string trim email string trim email');
  });

  test('keeps the list of dictionary keys right', () => {
    const checked = fromValibot(v.pipe(v.string(), v.check(dictionary.isShort)), { dictionary });
    const plain = mapNodes(checked, (node) => (node.type === 'check' ? { type: 'trim' } : node));
    expect([checked.dictionary, plain.dictionary]).toEqual([['isShort'], undefined]);
  });

  test('refuses a damaged result, unless it is a draft', () => {
    const rename = (node) => (node.type === 'ref' ? { ...node, name: 'Reply' } : node);
    expect(refusal(() => mapNodes(post, rename)).message).toContain('"Reply"');
    expect(mapNodes(post, rename, { draft: true }).node.entries[1].schema.name).toBe('Reply');
  });
});

describe('fold', () => {
  const print = (node, children) => `${node.type}${children.length ? `(${children})` : ''}`;
  const comment = 'object(string(non_empty),array(lazy(ref)))';

  test('goes through references, but not round a cycle', () => {
    expect(fold(post, print)).toBe(`object(string(trim,min_length),ref(${comment}))`);
    expect(fold(post, print, { definition: 'Comment' })).toBe(comment);
  });

  test('folds a definition once, however often it is used', () => {
    const strings = (node, children) =>
      node.type === 'string' ? 1 : countNodes(node, children) - 1;
    expect(fold(doubling(40), strings)).toBe(2 ** 40);
  });

  test('takes a chain of definitions that is longer than the call stack', () => {
    const depth = (_node, children) => 1 + Math.max(0, ...children);
    expect(fold(doubling(20_000), depth)).toBe(40_002);
  });
});
