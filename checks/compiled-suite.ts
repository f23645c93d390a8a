// Holds compiled schemas and standalone modules to the official JSON Schema Test Suite: its verdicts,
// and the outputs and issues of the uncompiled schema. The modules must also pass `tsc --strict`.
// Usage: npx jiti checks/compiled-suite.ts <folder with tests/ and remotes/>
import { join } from 'node:path';
import { fromJsonSchema } from '../src/index.ts';
import { checkCompiled } from '../test/support/compiled-forms.ts';
import {
  DRAFT_FOLDERS,
  type Group,
  readFolder,
  readRemotes,
} from '../test/support/official-suite.ts';

const suite = process.argv[2] ?? '../shared/json-schema-test-suite';
const schemas = readRemotes(suite);

checkCompiled(
  Object.entries(DRAFT_FOLDERS).flatMap(([folder, draft]) =>
    readFolder<Group[]>(join(suite, folder)).flatMap(([file, groups]) =>
      groups.map(({ description, schema, tests }) => ({
        name: `${folder}/${file}: ${description}`,
        document: fromJsonSchema(schema, { draft, schemas, formats: 'ignore' }),
        tests,
      })),
    ),
  ),
);
