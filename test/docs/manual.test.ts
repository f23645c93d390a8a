import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const read = (page) => readFileSync(page, 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

// Inside the project, so that the examples' imports resolve.
mkdirSync('.scratch', { recursive: true });
const folder = mkdtempSync(resolve('.scratch/examples-'));
afterAll(() => rmSync(folder, { recursive: true }));

const examples = [
  'README.md',
  'docs/api.md',
  'docs/dictionary.md',
  'docs/rules.md',
  'docs/coerce.md',
  'docs/forms.md',
  'docs/tools.md',
].flatMap((page) =>
  [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    page,
    index,
    code,
  })),
);

test.each(examples)('example $index of $page gives what it says', async ({ page, index, code }) => {
  const checked = code.replace(/^(.+); \/\/ => (.+)$/gm, 'expect($1).toEqual($2);');
  const file = join(folder, `${page.replace(/\W/g, '-')}-${index}.ts`);
  writeFileSync(file, `import { expect } from 'vitest';\n${checked}`);
  await expect(import(file)).resolves.toBeDefined();
});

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
