// Holds the plain style to the official JSON Schema Test Suite and to SchemaStore's examples: no
// valid value fails, an invalid one passes only in a way that the manual lists, and modules compile.
// Usage: npx jiti checks/plain-style.ts <the suite's folder> <SchemaStore's folder>
import { join } from 'node:path';
import * as v from 'valibot';
import { readSamples } from '../bench/corpus.ts';
import { type FromJsonSchemaOptions, fromJsonSchema, toModule } from '../src/index.ts';
import {
  DRAFT_FOLDERS,
  type Group,
  readFolder,
  readRemotes,
} from '../test/support/official-suite.ts';
import { plainFaultsOf, plainWaysOf } from '../test/support/plain-forms.ts';
import { DECLARATIONS, typeErrors } from '../test/support/typescript.ts';

const [suite = '../shared/json-schema-test-suite', store = '../shared/schemastore'] =
  process.argv.slice(2);
/** The listed ways must stay rare. */
const MOST_PASSING = 0.06;

const plain = { style: 'plain', schemas: readRemotes(suite), onWarning() {} } as const;
const failures: string[] = [];

function run(
  label: string,
  groups: readonly (Group & { options?: FromJsonSchemaOptions })[],
): void {
  const counts = { valid: 0, invalid: 0, passing: 0 };
  for (const { description, schema, tests, options } of groups) {
    // The verdicts of both sets hold with formats off.
    const ways = plainWaysOf(fromJsonSchema(schema, { ...plain, ...options, formats: 'ignore' }));
    for (const test of tests) {
      const faults = plainFaultsOf(ways, { schema, ...test });
      if (faults.length) failures.push(`${description}: ${test.description}: ${faults.join(', ')}`);
      counts[test.valid ? 'valid' : 'invalid']++;
      if (!test.valid && ways.some(([, way]) => v.is(way, test.data))) counts.passing++;
    }
  }
  console.log(
    `${label}: ${counts.valid} valid values; ${counts.passing} of ${counts.invalid} invalid ones pass`,
  );
  if (!counts.valid || counts.passing > MOST_PASSING * counts.invalid)
    failures.push(`${label}: no values, or too many invalid ones pass`);
}

const groups = Object.entries(DRAFT_FOLDERS).flatMap(([folder, draft]) =>
  readFolder<Group[]>(join(suite, folder)).flatMap(([, own]) =>
    own.map((group) => ({ ...group, options: { draft } })),
  ),
);
const stored = readSamples(store).map(({ name, schema, valid, invalid }) => ({
  description: name,
  schema,
  tests: [...valid, ...invalid].map((data, index) => ({
    description: `${index + 1}`,
    data,
    valid: index < valid.length,
  })),
}));
run('JSON Schema Test Suite', groups);
run('SchemaStore', stored);

const latest = groups.filter(({ options }) => options.draft === 'draft-2020-12');
const modules = [...stored, ...latest].map(({ description, schema }, index) => [
  `${index} ${description.replace(/\W+/g, ' ')}.ts`,
  toModule(fromJsonSchema(schema, plain)),
]);
// Most of the suite's schemas give the same few modules.
const distinct = [...new Map(modules.map(([name, code]) => [code, [name, code]])).values()];
failures.push(...typeErrors(Object.fromEntries(distinct), DECLARATIONS));

for (const failure of new Set(failures)) console.error(failure);
console.log(`${distinct.length} modules type-checked, ${failures.length} failures`);
process.exitCode = failures.length ? 1 : 0;
