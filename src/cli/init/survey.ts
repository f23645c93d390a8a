import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { decodeText } from '../../generator/load/decode-text.ts';
import { isSourceModule } from '../../generator/paths.ts';
import { readHeader } from '../header.ts';

/** What a file of the project looks like. */
export type FileKind =
  | 'drizzle-config'
  | 'tables'
  | 'valibot'
  /** It only exports what other files do. */
  | 'barrel'
  | 'openapi'
  | 'json-schema'
  | 'other';

/** The project's files by absolute path, sorted. */
export type Survey = ReadonlyMap<string, FileKind>;

/** What a glob of the generator passes over too. */
const NO_INPUTS = [
  '**/node_modules/**',
  '**/__{tests,mocks}__/**',
  '**/*.{test,spec,test-d,bench,stories}.*',
  '**/*.d.{ts,mts,cts}',
];

/** Folders and files whose schemas are built, borrowed or made up. */
const SIDE_PATHS =
  /(^|\/)(dist|build|out|coverage|vendor|tmp|tests?|e2e|(__)?fixtures(__)?|examples?|templates?)\/|\.[\w-]*(test|spec)\.\w+$/;

/** Larger than the largest public API descriptions. */
const MOST_BYTES = 2 ** 26;

const DRIZZLE_CONFIG = /^drizzle([.-][\w.-]+)?\.config(\.[\w-]+)?\.([cm]?[jt]s|json)$/;
const TABLE =
  /(?:\bexport\s+(?:const|let|var)\s+|\bexports\.|^const\s+)[\w$]+\s*=\s*(?:[\w$]+\.)*(?:\w*Table|table|\w*View|view)(?:\.withRLS)?\s*\(\s*["'`]/m;
const DRIZZLE_IMPORT = /["'](npm:)?drizzle-orm(@[^/]+)?\/\w+-core["']/;
const VALIBOT_IMPORT =
  /["'](npm:|jsr:@valibot\/)?(valibot|drizzle-valibot|drizzle-orm\/valibot)["'@]/;
const VALIBOT_EXPORT =
  /\bexport\s+(?:default|const\s+[\w$]+(?:\s*:[^=]+)?\s*=)\s*(?:[\w$]+\.)?(?:(?:strictO|looseO|o)bject|pipe|union|variant|intersect|picklist|array|record|tuple|pick|omit|partial|string|number|create\w+Schema)(?:Async)?\s*\(/;
const REEXPORTS = /\/\/.*|\/\*[\s\S]*?\*\/|export\s[^'";=]*from\s*['"][^'"]+['"];?/g;
const OPENAPI = /(^|[{,]\s*)["']?(openapi|swagger)["']?\s*:\s*["']?[23]\.\d/m;
const INFO = /(^|")info["']?\s*:/m;

/** A file's text, or nothing if it is not text that can be read. */
export function textOf(file: string): string | undefined {
  try {
    return statSync(file).size > MOST_BYTES ? undefined : decodeText(readFileSync(file), file);
  } catch {
    return undefined;
  }
}

/** Looks at the text of the project's files. None is run. */
export function surveyProject(root: string): Survey {
  const names = globSync(
    ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json,yaml,yml}', '.config/drizzle*'],
    { cwd: root, ignore: NO_INPUTS, followSymbolicLinks: false },
  );
  const files = names.sort().map((name) => ({ name, file: join(root, name) }));
  return new Map(
    files
      .filter(({ file }) => !readHeader(file))
      .map(({ name, file }) => [file, SIDE_PATHS.test(name) ? 'other' : kindOf(file)]),
  );
}

function kindOf(file: string): FileKind {
  const name = basename(file);
  if (DRIZZLE_CONFIG.test(name)) return 'drizzle-config';
  const text = textOf(file) ?? '';
  if (!isSourceModule(file)) {
    if (OPENAPI.test(text) && INFO.test(text)) return 'openapi';
    return /\$schema["']?\s*:\s*["']?https?:\/\/json-schema\.org\//.test(text)
      ? 'json-schema'
      : 'other';
  }
  if (DRIZZLE_IMPORT.test(text) && TABLE.test(text)) return 'tables';
  // Components, settings and the environment's schema do more when they load than declare schemas.
  const isActive = /x$|\.config\.|(^|\.)env\./.test(name);
  if (!isActive && VALIBOT_IMPORT.test(text) && VALIBOT_EXPORT.test(text)) return 'valibot';
  return text.replace(REEXPORTS, '').trim() ? 'other' : 'barrel';
}
