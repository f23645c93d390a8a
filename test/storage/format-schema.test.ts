import { build } from 'esbuild';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromJsonSchema, fromValibot, serializedSchemaJson, toValibot } from '../../src/index.ts';
import { dictionary } from '../support/dictionary.ts';
import { documentOf } from '../support/documents.ts';
import { everyKind } from '../support/every-kind.ts';
import { matchesFormat } from '../support/format-validator.ts';

const documents = everyKind.map(({ schema }) => fromValibot(schema, { dictionary }));

test('serializedSchemaJson is JSON, and takes a document of every kind', () => {
  expect(JSON.parse(JSON.stringify(serializedSchemaJson))).toEqual(serializedSchemaJson);
  expect(documents.filter((document) => !matchesFormat(document))).toEqual([]);
});

test('it can be imported, and then describes its own document', () => {
  const imported = fromJsonSchema(serializedSchemaJson);
  const schema = toValibot(imported);
  expect([imported, ...documents].filter((document) => !v.is(schema, document))).toEqual([]);
  const damaged = [
    { type: 'email' },
    { type: 'array' },
    { type: 'string', pipe: [{ type: 'trim', x: 1 }] },
  ];
  expect(damaged.filter((node) => v.is(schema, documentOf(node)))).toEqual([]);
});

test('it stays out of a bundle that does not use it', async () => {
  const bundles = ['toValibot', 'serializedSchemaJson'].map(async (name) => {
    const stdin = {
      contents: `export { ${name} } from './src/index.ts';`,
      resolveDir: process.cwd(),
    };
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      write: false,
      packages: 'external',
      format: 'esm',
    });
    return outputFiles[0].text.includes(serializedSchemaJson.title);
  });
  expect(await Promise.all(bundles)).toEqual([false, true]);
});
