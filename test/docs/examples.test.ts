// Every TypeScript block of the manual is one of three things. CONTRIBUTING.md says how to write each.
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import deno from '../../deno.json' with { type: 'json' };
import { runHere } from '../cli/support/project.ts';
import { blocksOf, commandsOf, pages, read } from '../support/manual.ts';

const root = mkdtempSync(join(tmpdir(), 'belikto-examples-'));
symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
afterAll(() => rmSync(root, { recursive: true }));

const folderOf = (page) => join(root, page.replace(/\.md$/, ''));
const blocks = pages.flatMap((page) =>
  blocksOf(read(page)).map((block) => ({
    ...block,
    page,
    isTypeScript: /^(tsx?|typescript)$/.test(block.language),
    excerptOf: /^\/\/ From (\S+)\n/.exec(block.code)?.[1],
  })),
);
const excerpts = blocks.filter(({ excerptOf }) => excerptOf);
const sources = blocks.filter(({ isTypeScript, excerptOf }) => isTypeScript && !excerptOf);
const scripts = sources.filter(({ file }) => !file);

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** A block's file in its page's project. One that has no name, or a repeated one, goes by its line. */
function pathOf({ page, file, line, language }) {
  const isFirst = blocks.find((one) => one.page === page && one.file === file).line === line;
  return join(folderOf(page), file && isFirst ? file : `line-${line}.${language}`);
}

/** The commands whose output other blocks import or quote. checks/guides.ts runs all the others too. */
const GENERATES = /^npx belikto( init| openapi [^#]*?)?( +#.*)?$/;

beforeAll(async () => {
  for (const page of pages) write(join(folderOf(page), 'package.json'), '{ "type": "module" }');
  for (const block of blocks) {
    if (block.file || sources.includes(block)) write(pathOf(block), block.code);
    for (const { command } of commandsOf(block)) {
      const [generates, args = ''] = GENERATES.exec(command) ?? [];
      if (!generates) continue;
      const { status, stderr } = await runHere(folderOf(block.page), args.match(/\S+/g) ?? []);
      expect(status, `${block.page}: ${command}\n${stderr}`).toBe(0);
    }
  }
});

test('every example compiles under tsc --strict', () => {
  const entries = Object.entries(deno.exports);
  const files = sources.map(pathOf);
  // The build appends the element's global types to those of its entry.
  const program = ts.createProgram([...files, 'src/builder/globals.d.ts'], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    jsx: ts.JsxEmit.ReactJSX,
    types: ['node'],
    paths: Object.fromEntries(
      entries.map(([name, to]) => [`belikto${name.slice(1)}`, [resolve(to)]]),
    ),
  });
  // `npm run typecheck` has the library's own files.
  const problems = program
    .getSourceFiles()
    .filter(({ fileName }) => resolve(fileName).startsWith(root) && !/node_modules/.test(fileName))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(({ file, start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      const message = ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 500);
      return `${relative(root, file.fileName)}:${line + 1}: ${message}`;
    });
  expect(problems).toEqual([]);
  expect(files.filter((file) => !program.getSourceFile(file))).toEqual([]);
});

const squeeze = (text) => text.replace(/\s+/g, ' ').trim();
const uncomment = (lines) => lines.replace(/^\/\/ ?/gm, '');

/** Turns the results that comments give into assertions. */
function withAssertions(code) {
  const checked = code
    .replace(/^(.+); \/\/ => (.+)$/gm, 'expect($1).toEqual($2);')
    .replace(
      /^(.+);\n\/\/ => (.+\n(?:\/\/.*\n)*)/gm,
      (_, actual, lines) => `expect(${actual}).toEqual(${uncomment(lines)});\n`,
    )
    .replace(/^console\.log\((.+)\);\n((?:\/\/.*\n)+)/gm, (_, actual, lines) => {
      const text = JSON.stringify(squeeze(uncomment(lines)));
      return `expect((${actual}).replace(/\\s+/g, ' ')).toContain(${text});\n`;
    });
  expect(checked).not.toContain('// =>');
  return `import { expect } from 'vitest';\n${checked}`;
}

test.each(scripts)('the example at $page:$line gives what it says', async (block) => {
  const file = pathOf(block).replace(/\.\w+$/, '.checked$&');
  write(file, withAssertions(block.code));
  await expect(import(file)).resolves.toBeDefined();
});

test('a file that is only type-checked claims no result', () => {
  expect(sources.filter(({ file, code }) => file && code.includes('// =>'))).toEqual([]);
});

test.each(excerpts)('$page:$line quotes $excerptOf as it is', ({ page, excerptOf, code }) => {
  const generated = join(folderOf(page), excerptOf);
  const text = read(existsSync(generated) ? generated : excerptOf);
  expect(squeeze(text)).toContain(squeeze(code.replace(/.*/, '')));
});
