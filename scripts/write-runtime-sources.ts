import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { extractRuntime } from './extract-runtime.ts';

const TABLES = [
  {
    target: 'src/codegen/runtime-sources.ts',
    folder: '',
    name: 'runtimeSources',
    comment: 'The declarations that printed code carries for the kinds that Valibot lacks.',
  },
  {
    target: 'src/codegen/plain/runtime-sources.ts',
    folder: 'plain',
    name: 'plainSources',
    comment: 'The declarations that plain code carries, in place of any others of the same names.',
  },
];

for (const { target, folder, name, comment } of TABLES) {
  writeFileSync(
    target,
    `// Written by \`npm run runtime-sources\` from ${posix.join('src/runtime', folder)}. Do not edit.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are source code

/** ${comment} */
export const ${name}: Record<string, { js: string; ts: string; needs: string[] }> =
${JSON.stringify(await extractRuntime(folder), undefined, 2)};
`,
  );
  execSync(`npx biome format --write ${target}`, { stdio: 'inherit' });
}
