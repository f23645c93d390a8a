import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, expect } from 'vitest';
import { renderSources } from '../../src/generator/index.ts';
import { isValibotSchema } from '../../src/valibot/live.ts';
import { expectSameBehaviour } from '../support/behaviour.ts';
import { runCommonJs } from '../support/common-js.ts';

const installed = join(import.meta.dirname, '../../node_modules');
const root = realpathSync(mkdtempSync(join(tmpdir(), 'belikto-engine-')));
const typedOutputs = [];
let count = 0;

afterAll(() => rmSync(root, { recursive: true, force: true }));

export const V = "import * as v from 'valibot';\n";
export const DRIZZLE_0 = { 'drizzle-orm': 'drizzle-orm', 'drizzle-valibot': 'drizzle-valibot' };
export const DRIZZLE_1 = { 'drizzle-orm': 'drizzle-orm-v1' };

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/**
 * A project in a folder of its own. `packages` maps the names that it has installed to those in this
 * repository or, if they start with a dot, to its own folders.
 */
export function createProject(files, packages = {}) {
  const cwd = join(root, `${count++}`);
  const all = { 'package.json': '{ "type": "module" }', ...files };
  for (const [name, text] of Object.entries(all)) write(join(cwd, name), text);
  for (const [name, target] of Object.entries({ valibot: 'valibot', ...packages })) {
    if (!target) continue;
    const link = join(cwd, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(target.startsWith('.') ? cwd : installed, target), link, 'junction');
  }

  /** Generates from the files in src/ into out/deep/, and writes the outputs. */
  async function generate({ sources, ...given } = {}) {
    const options = { cwd, module: 'esm', typescript: true, emit: 'code', ...given };
    const extension = `.${options.module === 'cjs' ? 'c' : ''}${options.typescript ? 'ts' : 'js'}`;
    const names = sources ?? Object.keys(files).filter((name) => /^src\/.*[jt]sx?$/i.test(name));
    const result = await renderSources(
      names.toSorted().map((name) => ({
        file: join(cwd, name),
        output: join(cwd, name.replace(/^src/, 'out/deep').replace(/\.\w+$/, extension)),
      })),
      options,
    );
    const code = {};
    for (const file of result.files.filter((one) => one.code)) {
      write(file.output, file.code);
      code[relative(join(cwd, 'out/deep'), file.output)] = file.code;
      if (options.typescript) typedOutputs.push(file.output);
    }
    const errors = result.files.flatMap((file) => file.errors.map(({ message }) => message));
    return { ...result, code, errors };
  }

  /** Evaluates files with esbuild, which shares nothing with the generator's loader. */
  function evaluate(...names) {
    const contents = names.map((name, at) => `export * as m${at} from './${name}';`).join('\n');
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: cwd },
      ...{ bundle: true, write: false, format: 'cjs', platform: 'node', logLevel: 'silent' },
      ...{ keepNames: true, target: 'node20', external: ['valibot', 'drizzle-*'] },
    });
    const bundled = runCommonJs(outputFiles[0].text, createRequire(join(cwd, 'index.js')));
    return names.map((_, at) => bundled[`m${at}`]);
  }

  return {
    cwd,
    generate,
    evaluate,
    /** Runs an ES module in Node, and gives what it prints. */
    run: (code) =>
      execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd })
        .toString()
        .trim(),
    /** Has `expectTypesToCheck` check a file with assertions about the outputs' types. */
    assertTypes(code) {
      const equal =
        'type Equal<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;\nexport type Assert<T extends true> = T;\nexport type Same<A, B> = Equal<A, B>;\n';
      write(join(cwd, 'assertions.ts'), `${code}\n${equal}`);
      typedOutputs.push(join(cwd, 'assertions.ts'));
    },
  };
}

/** Every schema of `original` has a namesake in `generated` that behaves as it does. */
export async function expectSameSchemas(original, generated, inputs) {
  const schemas = Object.entries(original).filter(([, value]) => isValibotSchema(value));
  expect(schemas).not.toEqual([]);
  for (const [name, schema] of schemas) await expectSameBehaviour(schema, generated[name], inputs);
}

/** Type-checks all the TypeScript generated so far, without Node's types and with them. */
export function expectTypesToCheck({
  module = 'Preserve',
  typeSets = [[], ['node']],
  ...given
} = {}) {
  expect(typedOutputs).not.toEqual([]);
  const ts = createRequire(import.meta.url)('typescript');
  const names = typedOutputs.splice(0);
  const options = {
    ...{ strict: true, noEmit: true, skipLibCheck: true, allowImportingTsExtensions: true },
    ...{ lib: ['lib.es2023.d.ts', 'lib.webworker.d.ts'], resolveJsonModule: true },
    typeRoots: [join(installed, '@types')],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind[module],
    ...given,
  };
  // Both programs share the parsed files.
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  const parsed = new Map();
  host.getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);
  for (const types of typeSets) {
    const program = ts.createProgram(names, { ...options, types }, host);
    const hasNode = program
      .getSourceFiles()
      .some(({ fileName }) => /@types\/node\//.test(fileName));
    if (types.length) expect(hasNode).toBe(true);
    const problems = names
      .map((name) => program.getSourceFile(name))
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ])
      .map(({ file, start, messageText }) => {
        const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
        return `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')} in ${line}`;
      });
    expect({ types, problems }).toEqual({ types, problems: [] });
  }
}
