// Compares `belikto openapi` with the Valibot plugin of @hey-api/openapi-ts on some descriptions.
// Usage: npm run build; npm install --prefix bench; npx jiti bench/hey-api.ts <description…> [--declaration]
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { createClient } from '@hey-api/openapi-ts';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import * as v from 'valibot';
import { damaged, readExamples } from '../checks/descriptions/examples.ts';
import {
  convertDescription,
  loadExports,
  namesOf,
  outputFolder,
  typeCheck,
} from '../checks/descriptions/modules.ts';
import { printTable } from './report.ts';

/** A generated module. */
interface Output {
  readonly file: string;
  readonly exports: Record<string, v.GenericSchema>;
  /** The name of each export, by a name that both tools share. */
  readonly names: ReadonlyMap<string, string>;
}

/** So many schemas, evenly spread over those that both export, are each bundled alone. */
const BUNDLES = 5;

const files = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
const declaration = process.argv.includes('--declaration');
if (!files.length) throw new Error('Name one or more OpenAPI descriptions.');

function load(file: string, prefix: string): Output {
  const exports = loadExports(file);
  return { file, exports, names: namesOf(exports, prefix) };
}

async function generate(description: string): Promise<Output[]> {
  const folder = outputFolder(`hey-api/${basename(description)}`);
  const refusal = convertDescription(description, join(folder, 'belikto.ts'));
  if (refusal !== undefined) throw new Error(`belikto stops: ${refusal}`);
  const peer = join(folder, 'peer/valibot.gen.ts');
  // It takes a minute on a large description, so its output is kept.
  if (!existsSync(peer) || statSync(peer).mtime < statSync(description).mtime) {
    await createClient({
      input: description,
      output: { path: dirname(peer), postProcess: [] },
      plugins: ['valibot'],
      logs: { level: 'silent', file: false },
    }).catch(({ message }: Error) => {
      throw new Error(`hey-api stops: ${message}`);
    });
  }
  return [load(join(folder, 'belikto.ts'), ''), load(peer, 'v')];
}

/** The size of the code with its types, without comments or white space. */
function codeSize({ file }: Output): number {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.ES2022);
  return ts.createPrinter({ removeComments: true }).printFile(source).replace(/\s+/g, '').length;
}

/** The median size of a minified bundle of one schema, with what it needs of Valibot. */
function bundleSize({ file, names }: Output, shared: readonly string[]): number {
  const sizes = Array.from({ length: BUNDLES }, (_, index) => {
    const name = names.get(shared[Math.floor(((index + 0.5) * shared.length) / BUNDLES)] as string);
    const contents = `export { ${name} } from ${JSON.stringify(file)};`;
    const options = { bundle: true, minify: true, format: 'esm', write: false } as const;
    return (
      buildSync({ ...options, stdin: { contents, resolveDir: '.' } }).outputFiles[0]?.text.length ??
      0
    );
  });
  return sizes.sort((a, b) => a - b)[BUNDLES >> 1] as number;
}

function verdictOf({ exports, names }: Output, name: string, value: unknown): boolean {
  try {
    return v.is(exports[names.get(name) as string] as v.GenericSchema, value);
  } catch {
    // A conversion such as `BigInt(1.5)` throws, which no caller takes for a pass.
    return false;
  }
}

function timeTsc({ file }: Output): string {
  const { errors, seconds } = typeCheck(file, declaration);
  return `${seconds.toFixed(1)} s${errors.length ? `, ${errors.length} errors` : ''}`;
}

for (const file of files) {
  const outputs = await generate(resolve(file)).catch((error: Error) => {
    console.log(`\n${basename(file)}: ${error.message.slice(0, 200).split('\n')[0]}`);
  });
  if (!outputs) continue;
  const [ours, theirs] = outputs as [Output, Output];
  const shared = [...ours.names.keys()].filter((name) => theirs.names.has(name)).sort();
  const cases = (await readExamples(resolve(file)))
    .filter(({ name }) => shared.includes(name))
    .flatMap(({ name, value, judge }) =>
      [value, ...damaged(value)].map((data) => ({ name, data, valid: judge(data) })),
    );
  const row = (label: string, cell: (output: Output) => string | number): string[] => [
    label,
    ...outputs.map((output) => `${cell(output)}`),
  ];
  const wrongRow = (valid: boolean, label: string): string[] => {
    const judged = cases.filter((one) => one.valid === valid);
    return row(
      `${label}, of ${judged.length}`,
      (output) => judged.filter(({ name, data }) => verdictOf(output, name, data) !== valid).length,
    );
  };
  const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  printTable(
    basename(file),
    ['', 'belikto', 'hey-api'],
    [
      row('Schemas', ({ exports }) => Object.keys(exports).length),
      row('Code', (output) => kB(codeSize(output))),
      row('Bundle of one schema', (output) => kB(bundleSize(output, shared))),
      wrongRow(true, 'Valid values that fail'),
      wrongRow(false, 'Invalid values that pass'),
      row(`tsc --strict${declaration ? ' --declaration' : ''}`, timeTsc),
    ],
  );
  const wrong = cases.filter(
    ({ name, data, valid }) => verdictOf(ours, name, data) === !valid && valid !== undefined,
  );
  const places = new Set(wrong.map(({ name }) => ours.names.get(name)));
  if (places.size) console.log(`\nbelikto differs from Ajv at ${[...places].join(', ')}.`);
}
