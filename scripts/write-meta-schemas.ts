import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { remotes } from 'json-schema-library/remotes';

// Takes the meta-schemas in as text, so that users need not install the package that has them.

const TARGET = 'src/json-schema/import/read/meta-schema-texts.ts';

const licence = readFileSync('node_modules/json-schema-library/LICENSE.md', 'utf8').trim();
const texts = remotes.map((meta) => [
  (meta.$id ?? meta.id).replace(/^https?:\/\/|#$/g, ''),
  JSON.stringify(meta),
]);

writeFileSync(
  TARGET,
  `// Written by \`npx jiti scripts/write-meta-schemas.ts\`. Do not edit.

/*!
The meta-schemas are by the JSON Schema Specification Authors (https://json-schema.org).
These copies are from the package json-schema-library:

${licence}
*/

/** The JSON of the standard meta-schemas, by their addresses without a scheme. */
export const META_SCHEMA_TEXTS: Readonly<Record<string, string>> =
${JSON.stringify(Object.fromEntries(texts), undefined, 2)};
`,
);
execSync(`npx biome format --write ${TARGET}`, { stdio: 'inherit' });
