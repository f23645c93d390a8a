import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { parseSync } from 'oxc-parser';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { postOrder } from '../../src/document/graph.ts';

const layers = [...readFileSync('CONTRIBUTING.md', 'utf8').matchAll(/^\| `src\/([\w-]+)`/gm)].map(
  ([, name]) => name,
);
const layerOf = (path) => layers.indexOf(join(path).split(sep)[1]);

const imports = globSync('src/*/**/*.{ts,tsx}').flatMap((file) => {
  const { staticImports, staticExports } = parseSync(file, readFileSync(file, 'utf8')).module;
  return [...staticImports, ...staticExports.flatMap(({ entries }) => entries)]
    .filter(({ moduleRequest }) => moduleRequest)
    .map(({ moduleRequest }) => ({ file, specifier: moduleRequest.value }));
});

test('imports point down the table in CONTRIBUTING.md', () => {
  const upward = imports.filter(
    ({ file, specifier }) =>
      /^\..*\.tsx?$/.test(specifier) &&
      (layerOf(file) < 0 || layerOf(join(dirname(file), specifier)) < layerOf(file)),
  );
  expect(upward).toEqual([]);
});

test("only the generator and the CLI import Node's modules", () => {
  const users = imports.filter(({ specifier }) => specifier.startsWith('node:'));
  expect(new Set(users.map(({ file }) => layers[layerOf(file)]))).toEqual(
    new Set(['cli', 'generator']),
  );
});

test('no file imports itself through others, not even for types', () => {
  const importsOf = (file) =>
    imports
      .filter((one) => join(one.file) === file && /^\..*\.tsx?$/.test(one.specifier))
      .map(({ specifier }) => join(dirname(file), specifier));
  const circles = [];
  const files = imports.map(({ file }) => join(file));
  postOrder(files, importsOf, (from, to) => circles.push(`${from} imports ${to}`));
  expect(circles).toEqual([]);
});
