import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'oxc-parser';
import { expect, test } from 'vitest';
import deno from '../../deno.json' with { type: 'json' };
import { pages, read } from '../support/manual.ts';

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links in %s lead somewhere', (page) => {
  const prose = read(page).replace(/```.*?```|`[^`\n]*`/gs, 'code');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README links to every page', () => {
  const readme = read('README.md');
  expect(pages.filter((page) => !readme.includes(`](${page})`))).toEqual(['README.md']);
});

test("the README's figures are those of docs/figures.md", () => {
  const numbersIn = (text) => text.match(/\d+(?:[.,]\d+)*x?/g);
  const [table] = /^## Figures.*?^## /ms.exec(read('README.md'));
  const measured = numbersIn(read('docs/figures.md'));
  expect(numbersIn(table).filter((number) => !measured.includes(number))).toEqual([]);
});

/** The names of the values and types that a module exports, but for its default export. */
function exportsOf(file) {
  return parseSync(file, read(file))
    .module.staticExports.flatMap(({ entries }) => entries)
    .flatMap(({ exportName, moduleRequest }) => {
      if (exportName.kind === 'None') return exportsOf(join(dirname(file), moduleRequest.value));
      return exportName.kind === 'Name' ? [exportName.name] : [];
    });
}

test.each(Object.entries(deno.exports))('docs/api.md lists the exports of %s', (name, file) => {
  const entry = `\`belikto${name.slice(1)}\``;
  const section = read('docs/api.md')
    .split(/^(?=#+ )/m)
    .find((text) => text.split('\n')[0].includes(entry));
  const cells = section.match(/^\|.*\|(?=[^|]*\|$)/gm).join();
  const listed = [...cells.matchAll(/`(\w+)`/g)].map(([, one]) => one);
  expect(listed.sort()).toEqual(exportsOf(file).sort());
});
