import * as v from 'valibot';
import { expect, test } from 'vitest';
import { compile, toStandalone } from '../../src/compile/index.ts';
import { fromValibot, toCode, toModule, toValibot } from '../../src/index.ts';
import { evaluateCode, evaluateModule, expectSameBehaviour } from '../support/behaviour.ts';
import { documentOf, entry, objectOf, ref, storedObject } from '../support/documents.ts';

const run = 'globalThis.hasRun=1';
const texts = [
  ...[
    '__proto__',
    'constructor',
    'prototype',
    'toString',
    'v',
    'dictionary',
    'default',
    'then',
    '',
  ],
  ...['"', "'", '`', '/', '*/', '\n', '\u2028', '\\', '\\"'].map((end) => `${end}+(${run})+${end}`),
  `\${${run}}`,
  `*/${run}/*`,
  `\n${run}//`,
  `a=(${run}),b`,
];

/** A document with one text in every place that takes one. */
function documentWith(text) {
  const source = new RegExp(text.replace(/[$()*+?[\\^{|}]/g, '\\$&')).source;
  const pipe = [
    { type: 'regex', requirement: { tagged: 'regexp', source, flags: '' }, message: text },
    { type: 'starts_with', requirement: text },
    { type: 'check', requirement: entry(text) },
    { type: 'description', description: text },
    { type: 'brand', name: text },
    { type: 'metadata', metadata: storedObject({ [text]: storedObject({ polluted: true }) }) },
  ];
  const tagged = objectOf({ [text]: { type: 'literal', literal: text } });
  const root = objectOf({
    named: ref(text),
    members: { type: 'enum', enum: [{ key: text, value: text }] },
    choice: { type: 'variant', key: text, options: [tagged] },
    filled: {
      type: 'optional',
      wrapped: { type: 'any' },
      default: storedObject({ [text]: storedObject({ polluted: true }) }),
    },
  });
  return documentOf(root, { [text]: { type: 'string', message: text, pipe } });
}

test.each(texts)('the text %j stays text', async (text) => {
  const document = documentWith(text);
  const dictionary = { [text]: () => true };
  const valid = { named: text, members: text, choice: { [text]: text } };
  const options = { module: 'cjs', dictionaryModule: './dictionary.cjs' };
  const schema = toValibot(document, { dictionary });
  const copies = [
    evaluateCode(toCode(document), dictionary),
    evaluateModule(toModule(document, options), dictionary).schema,
    compile(document, { dictionary }),
    toValibot(fromValibot(schema, { dictionary }), { dictionary }),
  ];
  await expectSameBehaviour(schema, copies, [valid, { ...valid, named: 1 }, {}]);
  expect(evaluateModule(toStandalone(document, options), dictionary).schema.is(valid)).toBe(true);

  const { filled } = v.parse(schema, valid);
  expect([Object.keys(filled), filled.polluted]).toEqual([[text], undefined]);
  expect([globalThis.hasRun, {}.polluted]).toEqual([undefined, undefined]);
});

test.each(['constructor', '__proto__', 'toString'])(
  'the key %s is not taken from a prototype',
  (key) => {
    const document = documentOf({ type: 'custom', check: entry(key) });
    expect(() => toValibot(document, { dictionary: {} })).toThrow('the document needs');
  },
);
