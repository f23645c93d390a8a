// Imports every schema of the official JSON Schema Test Suite, exports it to each target, and holds
// the export to the suite's verdicts: under Ajv, and imported once more.
// Usage: npx jiti checks/export-suite.ts <folder with tests/ and remotes/>
import { join } from 'node:path';
import * as v from 'valibot';
import {
  BeliktoError,
  fromJsonSchema,
  type JsonSchemaTarget,
  type SerializedSchema,
  toJsonSchema,
  toValibot,
} from '../src/index.ts';
import { ajvValidator, targets } from '../test/support/json-schema-export.ts';
import {
  DRAFT_FOLDERS,
  type Group,
  readFolder,
  readRemotes,
} from '../test/support/official-suite.ts';

type Outcome = 'exact' | 'refused' | 'misread by Ajv' | 'wrong';

const suite = process.argv[2] ?? '../shared/json-schema-test-suite';
const schemas = readRemotes(suite);
const withoutFormats = { formats: false };

function outcomes(
  { schema, tests }: Group,
  document: SerializedSchema,
  target: JsonSchemaTarget,
): Outcome[] {
  try {
    const json = toJsonSchema(document, { target });
    const underAjv = ajvValidator(json, target, withoutFormats);
    const imported = toValibot(fromJsonSchema(json, { draft: target, formats: 'ignore' }));
    return tests.map(({ data, valid }) => {
      if (v.is(imported, data) !== valid) return 'wrong';
      if (underAjv(data) === valid) return 'exact';
      // The export is not at fault if Ajv fails on the original too, as it does with `__proto__`.
      const { $schema, ...original } = schema as Record<string, unknown>;
      return ajvValidator(original, target, withoutFormats)(data) === valid
        ? 'wrong'
        : 'misread by Ajv';
    });
  } catch (error) {
    // Only the older targets lack keywords.
    const mayRefuse =
      target !== 'draft-2020-12' &&
      error instanceof BeliktoError &&
      error.code === 'not_convertible';
    if (!mayRefuse) console.error(`${error}`);
    return tests.map(() => (mayRefuse ? 'refused' : 'wrong'));
  }
}

const counts = new Map<string, number>();
const totals = { passed: 0, failed: 0, refused: 0 };
for (const [folder, draft] of Object.entries(DRAFT_FOLDERS)) {
  for (const group of readFolder<Group[]>(join(suite, folder)).flatMap(([, groups]) => groups)) {
    const document = fromJsonSchema(group.schema, { draft, schemas, formats: 'ignore' });
    for (const target of targets as JsonSchemaTarget[]) {
      for (const outcome of outcomes(group, document, target)) {
        counts.set(`${target}: ${outcome}`, (counts.get(`${target}: ${outcome}`) ?? 0) + 1);
        totals[outcome === 'wrong' ? 'failed' : outcome === 'refused' ? 'refused' : 'passed']++;
        if (outcome === 'wrong')
          console.error(`${folder}: ${group.description}: wrong in ${target}`);
      }
    }
  }
}
for (const [label, count] of [...counts].sort()) console.log(`${label}: ${count}`);
console.log(`${totals.refused} refused, as an older target cannot express them`);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed || !totals.passed ? 1 : 0;
