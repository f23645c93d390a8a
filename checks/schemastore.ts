// Imports real schemas, and holds them to their examples: parsed, printed, exported again and typed.
// Usage: npx jiti checks/schemastore.ts <folder of folders with schema.json, valid.jsonl, invalid.jsonl>
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { fromJsonSchema, type SerializedSchema, toJsonSchema, toModule } from '../src/index.ts';
import { faultsOf, waysOf } from '../test/support/imported-forms.ts';
import { typeErrors } from '../test/support/typescript.ts';

const store = process.argv[2] ?? '../shared/schemastore';
const names = readdirSync(store).filter((name) => existsSync(join(store, name, 'schema.json')));

function examplesOf(name: string): { label: string; data: unknown; valid: boolean }[] {
  return ['valid', 'invalid'].flatMap((kind) => {
    const file = join(store, name, `${kind}.jsonl`);
    const lines = existsSync(file)
      ? readFileSync(file, 'utf8')
          .split('\n')
          .filter((line) => line.trim())
      : [];
    return lines.map((line, index) => ({
      label: `${name}/${kind}.jsonl:${index + 1}`,
      data: JSON.parse(line),
      valid: kind === 'valid',
    }));
  });
}

/** Ajv's validators for the document, exported to each draft. */
function exportsOf(
  document: SerializedSchema,
): [name: string, validate: (data: unknown) => boolean][] {
  const options = { strict: false, validateFormats: false };
  return [
    ['draft-2020-12', new Ajv2020(options).compile(toJsonSchema(document))],
    ['draft-07', new Ajv(options).compile(toJsonSchema(document, { target: 'draft-07' }))],
  ];
}

const failures: string[] = [];
const modules: Record<string, string> = {};
let passed = 0;
const record = (label: string, faults: string[]): void => {
  if (faults.length) failures.push(`${label}: ${faults.join(', ')}`);
  else passed++;
};

for (const name of names) {
  const examples = examplesOf(name);
  try {
    const json = JSON.parse(readFileSync(join(store, name, 'schema.json'), 'utf8'));
    // The examples' verdicts hold with formats off. Types must hold with the default options.
    const document = fromJsonSchema(json, { formats: 'ignore' });
    modules[`${name}.ts`] = toModule(fromJsonSchema(json), { typescript: true });
    const [ways, exported] = [waysOf(document), exportsOf(document)];
    for (const { label, data, valid } of examples) {
      const differing = exported.filter(([, validate]) => validate(data) !== valid);
      record(label, [
        ...faultsOf(ways, data, valid),
        ...differing.map(([target]) => `Ajv differs on the export to ${target}`),
      ]);
    }
  } catch (error) {
    for (const _ of examples) record(name, [`${error}`]);
  }
}
console.log(`examples: ${passed} of ${passed + failures.length}`);

const problems: string[] = typeErrors(modules);
const files = Object.keys(modules);
for (const file of files)
  record(
    file,
    problems.filter((problem) => problem.startsWith(`${file}:`)),
  );
for (const problem of problems)
  if (!files.includes(problem.split(':')[0] as string)) record('tsc', [problem]);

for (const failure of new Set(failures)) console.error(failure);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length || !passed ? 1 : 0;
