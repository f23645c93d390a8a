import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { looksLikeDocument } from '../../src/document/formats.ts';
import { isSerializedSchema, migrate, toCode, toValibot } from '../../src/index.ts';
import { diff, fingerprint } from '../../src/utils.ts';
import { evaluateCode, expectSameBehaviour } from '../support/behaviour.ts';
import { dictionary } from '../support/dictionary.ts';
import { documentOf } from '../support/documents.ts';
import { generalInputs } from '../support/inputs.ts';
import { ast, change, check, format1, olderDocuments, schema } from '../support/older-documents.ts';
import { refusal } from '../support/round-trip.ts';

const inputs = [
  ...generalInputs,
  'abcdef12',
  { b: 4 },
  { b: 7 },
  { a: ['a', 1], b: new Set([false]) },
];
const piped = (type, ...pipe) => ast(schema(type, { pipe }));
const string = { type: 'string' };

describe('a document of an older format', () => {
  test.each(olderDocuments)('opens: %s', async (_, document, meant) => {
    const copies = [
      toValibot(document, { dictionary }),
      evaluateCode(toCode(document), dictionary),
    ];
    await expectSameBehaviour(meant, copies, inputs);
  });

  test.each(olderDocuments)('migrates, and is left as it was: %s', (_, document) => {
    const text = JSON.stringify(document);
    const migrated = migrate(document);
    expect(JSON.stringify(document)).toBe(text);
    expect(JSON.parse(JSON.stringify(migrated))).toEqual(migrated);
    expect([document, migrated].map((one) => isSerializedSchema(one))).toEqual([false, true]);
    expect(migrate(migrated)).toBe(migrated);
    expect(looksLikeDocument(document)).toBe(true);
    expect(fingerprint(document)).toBe(fingerprint(migrated));
    expect(diff(document, migrated)).toEqual({ compatible: 'yes', changes: [] });
  });

  test('keeps its annotations and its metadata, and lists its dictionary keys', () => {
    const info = { title: 'T', examples: ['a'], metadata: { rows: 2, __type: 'text' } };
    const node = schema('custom', { dictionaryKey: 'isText', info });
    const migrated = migrate(ast(node, { metadata: { by: 'forms' } }));
    expect(migrated).toMatchObject({ dictionary: ['isText'], metadata: { by: 'forms' } });
    const built = toValibot(migrated, { dictionary });
    expect([v.getTitle(built), v.getExamples(built), v.getMetadata(built)]).toEqual(
      Object.values(info),
    );
  });

  test.each([
    [
      piped('string', check('check')),
      'schema.pipe[0]: the callback of this check has no dictionary key',
    ],
    [piped('string', change('transform', { note: 'custom' })), 'the callback of this transform'],
    [
      ast(schema('array', { item: schema('any'), pipe: [change('sort_items')] })),
      'the callback of this sort_items',
    ],
    [ast(schema('lazy')), 'the callback of this lazy'],
    [ast(schema('instance', { class: 'Event' })), 'the callback of this instance'],
    [piped('string', check('raw_check')), 'the writer lost the action of this raw_check'],
    [piped('any', check('partial_check', { dictionaryKey: 'isText' })), 'lost the paths'],
    [piped('number', change('to_min_value')), 'lost the requirement'],
    [
      piped('number', check('max_value', { requirement: null })),
      'schema.pipe[0].requirement: JSON hides',
    ],
    [
      piped(
        'string',
        change('transform', { dictionaryKey: 'describe' }),
        check('min_value', { requirement: '2030-05-06T07:08:09.000Z' }),
      ),
      'JSON hides',
    ],
    [ast(schema('literal')), 'lost the literal'],
    [ast(schema('literal', { literal: null })), 'JSON could not hold'],
    [
      ast(schema('optional', { wrapped: schema('number'), default: null })),
      'could not hold this number',
    ],
    [
      ast(schema('optional', { wrapped: schema('set', { item: schema('any') }), default: {} })),
      'could not hold this set',
    ],
    [ast(schema('literal', { literal: null, expects: 'Infinity' })), 'JSON could not hold'],
    [
      ast(
        schema('array', {
          item: schema('number'),
          pipe: [check('includes', { requirement: null })],
        }),
      ),
      'schema.pipe[0].requirement: JSON could not hold this number',
    ],
    ...[
      '(issue)=>issue.received',
      'i=>t("a")',
      'function m(i) { return i.type }',
      '()=>"a"+b+"c"',
    ].map((message) => [
      ast(schema('string', { message })),
      'schema.message: the writer kept only the source',
    ]),
    [ast(schema('string', { fallback: 'x' })), 'schema.fallback: is not in a layout'],
    [ast(schema('string', { info: { hint: 'x' } })), 'schema.info.hint'],
    [piped('string', check('my_rule')), 'schema.pipe[0].type'],
    [piped('string', check('hash', { requirement: { source: '^x$', flags: '' } })), 'requirement'],
    [ast(schema('string'), { library: 'zod' }), 'library'],
    [ast(schema('string'), { version: '2.0.0' }), 'version'],
    [format1({ type: 'custom' }), 'node: the writer lost the check of this custom'],
    [format1({ type: 'lazy' }), 'lost'],
    [format1({ type: 'number', max: null }), 'node.max: JSON could not hold this number'],
    [format1({ ...string, shouting: true }), 'node.shouting: is not in a layout'],
    [format1({ ...string, email: 'yes' }), 'node.email'],
    [format1({ ...string, check: true }), 'node.check'],
    [format1({ ...string, pipe: [] }), 'node.pipe'],
    [format1({ ...string, transforms: ['constructor'] }), 'node.transforms[0]'],
    [format1({ ...string, transforms: ['transform'] }), 'node.transforms[0]'],
    [format1({ type: 'object', entries: {}, policy: 'strict', rest: string }), 'node.policy'],
    [
      format1({ type: 'object', entries: { a: string }, optionalKeys: ['a'] }),
      'node.optionalKeys[0]',
    ],
  ])('is refused where its writer lost something (%#)', (document, text) => {
    const error = refusal(() => migrate(document));
    expect(error.message).toContain(text);
    expect(error.code).toBe('unsupported_format');
  });

  test('opens with a default for each of very many entries', () => {
    const keys = Array.from({ length: 8000 }, (_, index) => `k${index}`);
    const each = (value) => Object.fromEntries(keys.map((key) => [key, value]));
    const wrapped = schema('object', { entries: each(schema('date')) });
    const document = ast(schema('optional', { wrapped, default: each(new Date(5).toJSON()) }));
    expect(v.parse(toValibot(document), undefined).k7999).toEqual(new Date(5));
  });

  test('is checked like any other', () => {
    const damaged = [
      format1({ ...string, pattern: '(' }),
      format1({ type: 'variant', key: 'k', options: [{ type: 'object', entries: {} }] }),
      ast(schema('array', { item: check('email') })),
      ast(schema('array', { item: schema('string', { async: true }) })),
    ];
    for (const document of damaged)
      expect(refusal(() => migrate(document)).code).toBe('invalid_document');
  });
});

test('a newer format says to upgrade', () => {
  const error = refusal(() => toValibot({ ...documentOf({ type: 'hologram' }), format: 3 }));
  expect(error).toMatchObject({ code: 'unsupported_format', path: ['format'] });
  expect(error.message).toContain('Upgrade belikto');
});
