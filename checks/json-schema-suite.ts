// Runs the official JSON Schema Test Suite. Every required test must pass, and most on formats.
// Usage: npx jiti checks/json-schema-suite.ts <folder with tests/ and remotes/>
import { join } from 'node:path';
import { type FromJsonSchemaOptions, fromJsonSchema } from '../src/index.ts';
import { faultsOf, waysOf } from '../test/support/imported-forms.ts';
import {
  DRAFT_FOLDERS,
  type Group,
  readFolder,
  readRemotes,
} from '../test/support/official-suite.ts';

const suite = process.argv[2] ?? '../shared/json-schema-test-suite';
/** The rest need Punycode, IDNA's tables, or e-mail addresses that no form takes. */
const FEWEST_FORMAT_PASSES = 720;

const schemas = readRemotes(suite);

/** One entry for each test in a file: empty if it passes. */
function runFile(file: string, groups: Group[], options: FromJsonSchemaOptions): string[] {
  return groups.flatMap(({ description, schema, tests }) => {
    const place = `${options.draft} ${file}: ${description}`;
    try {
      const ways = waysOf(fromJsonSchema(schema, { ...options, schemas, onWarning() {} }));
      return tests.map((test) => {
        const faults = faultsOf(ways, test.data, test.valid);
        return faults.length ? `${place}: ${test.description}: ${faults.join(', ')}` : '';
      });
    } catch (error) {
      return tests.map(() => `${place}: ${error}`);
    }
  });
}

function score(results: string[]): string {
  return `${results.filter((fault) => !fault).length} of ${results.length}`;
}

const formatFolder = join(suite, 'tests/draft2020-12/optional/format');
const formatResults = readFolder<Group[]>(formatFolder).flatMap(([file, groups]) => {
  const own = runFile(file, groups, {});
  console.log(`  ${file}: ${score(own)}`);
  return own;
});
console.log(`optional formats: ${score(formatResults)}`);

const results = Object.entries(DRAFT_FOLDERS).flatMap(([folder, draft]) => {
  // The suite takes `format` for an annotation, as the specification does by default.
  const own = readFolder<Group[]>(join(suite, folder)).flatMap(([file, groups]) =>
    runFile(file, groups, { draft, formats: 'ignore' }),
  );
  console.log(`${draft}: ${score(own)}`);
  return own;
});
const failures = results.filter(Boolean);
if (formatResults.filter((fault) => !fault).length < FEWEST_FORMAT_PASSES)
  failures.push(
    ...formatResults.filter(Boolean),
    `fewer than ${FEWEST_FORMAT_PASSES} format tests pass`,
  );
for (const failure of new Set(failures)) console.error(failure);
console.log(`${results.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length || !results.length ? 1 : 0;
