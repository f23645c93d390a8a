import { relativePath } from '../../generator/paths.ts';
import type { JobKind, PlannedJob } from './plan-jobs.ts';

const COERCE = [
  '// coerce lets the schemas also take data as it is sent, such as a date or a bigint as text:',
  "// 'json' for request bodies, 'form' for FormData, 'query' for query strings.",
  "// coerce: 'json',",
];

const IMPORT = [
  "// Code as a person would write it. With 'exact', it agrees with JSON Schema in every corner.",
  "style: 'plain',",
];

/** What each kind of job is called, and its best settings. */
export const JOB_KINDS: Record<JobKind, { title: string; settings: readonly string[] }> = {
  tables: {
    title: 'drizzle tables',
    settings: [
      "// Accept what the database accepts: the columns' SQL types and the CHECK constraints.",
      "// With 'adapter', the schemas are those of drizzle's own Valibot adapter.",
      "rules: 'database',",
      ...COERCE,
      '// Inputs are executed. Name any import of theirs that must not be loaded.',
      "// stub: ['./src/db/client.ts'],",
    ],
  },
  valibot: {
    title: 'Valibot schemas',
    settings: [
      "// The default is code that imports only Valibot. Or 'json-schema', 'standalone' or 'ast'.",
      "// emit: 'json-schema',",
      '// Write values that callbacks close over into the code. Check that none is a secret.',
      '// copyClosures: true,',
      ...COERCE,
    ],
  },
  openapi: {
    title: 'OpenAPI',
    settings: [
      "// Also each operation's parameters, body and responses.",
      'operations: true,',
      '// Read a sloppy description as it was meant, with a warning for each guess.',
      'lenient: true,',
      ...IMPORT,
    ],
  },
  'json-schema': { title: 'JSON Schemas', settings: [...IMPORT, ...COERCE] },
};

/** The text of a config file in `root`. */
export function printConfig(jobs: readonly PlannedJob[], root: string): string {
  const bodies = jobs.map((job) => linesOf(job, root));
  const [only = []] = bodies;
  const body =
    jobs.length === 1
      ? ['export default defineConfig({', ...indent(only), '});']
      : [
          'export default defineConfig([',
          ...indent(bodies.flatMap((lines) => ['{', ...indent(lines), '},'])),
          ']);',
        ];
  return [
    "import { defineConfig } from 'belikto/cli';",
    '',
    '// `belikto` runs this, `belikto --watch` on every change, and `belikto --check` in CI.',
    '// Each flag of `belikto --help` is an option here. Paths are relative to this file.',
    ...body,
    '',
  ].join('\n');
}

function linesOf({ kind, globs, outDir }: PlannedJob, root: string): string[] {
  const { title, settings } = JOB_KINDS[kind];
  const paths = globs.map((glob) => relativePath(root, glob));
  // `include` would split a path at its commas, and take a leading `!` for "not".
  const key = paths.some((path) => /^!|^[^{]*,/.test(path)) ? 'files' : 'include';
  const inputs =
    paths.length === 1
      ? [`${key}: ${quoted(paths[0] as string)},`]
      : [`${key}: [`, ...indent(paths.map((path) => `${quoted(path)},`)), '],'];
  return [`// ${title}`, ...inputs, `outDir: ${quoted(relativePath(root, outDir))},`, ...settings];
}

function quoted(text: string): string {
  const json = JSON.stringify(text);
  return /['"]/.test(text) ? json : `'${json.slice(1, -1)}'`;
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
