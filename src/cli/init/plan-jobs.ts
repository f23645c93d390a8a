import { existsSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { append } from '../../document/graph.ts';
import { packageRootOf } from '../../generator/package-manager.ts';
import {
  ancestors,
  isFolder,
  isInside,
  isSourceModule,
  relativePath,
} from '../../generator/paths.ts';
import { ParseError } from '../../generator/syntax.ts';
import { matchPattern, parsePattern } from '../globs.ts';
import { schemaPathsIn } from './drizzle-config.ts';
import { type FileKind, type Survey, textOf } from './survey.ts';
import { toGlobs } from './to-globs.ts';

/** What a job reads. */
export type JobKind = Extract<FileKind, 'tables' | 'valibot' | 'openapi' | 'json-schema'>;

/** Inputs that belong in one job. Paths are absolute. */
interface Inputs {
  readonly kind: JobKind;
  readonly globs: readonly string[];
  readonly files: readonly string[];
  /** The drizzle config that names them. */
  readonly namedBy?: string;
}

/** A job for the config file. */
export interface PlannedJob extends Inputs {
  readonly outDir: string;
}

/** The jobs for a project, and what the user should know about the choice. */
export interface ProjectPlan {
  readonly jobs: readonly PlannedJob[];
  readonly notes: readonly string[];
}

const OUTPUT_NAMES: Record<JobKind, string> = {
  tables: 'db',
  valibot: 'schemas',
  openapi: 'api',
  'json-schema': 'json',
};

/** A path that says that its file is there for its schemas. */
const SCHEMA_PATH = /schema|valid|dto|model|contract/i;

/** Chooses the jobs: one for each drizzle config, and one for each other kind of input in a package. */
export function planJobs(survey: Survey, root: string): ProjectPlan {
  const notes: string[] = [];
  const show = (file: string): string => relativePath(root, file);
  const having = (kind: FileKind): string[] =>
    [...survey.keys()].filter((file) => survey.get(file) === kind);
  const homeOf = (file: string): string => {
    const home = packageRootOf(dirname(file));
    return home && isInside(root, home) ? home : root;
  };
  const byPackage = (kind: JobKind, files: readonly string[]): Inputs[] => {
    const groups = new Map<string, string[]>();
    for (const file of files) append(groups, homeOf(file), file);
    return [...groups.values()].map((files) => ({
      kind,
      files,
      globs: toGlobs(files, survey, root),
    }));
  };

  const named: Inputs[] = [];
  // The shortest name first: drizzle.config.ts before drizzle.prod.config.ts.
  for (const config of having('drizzle-config').sort((a, b) => a.length - b.length)) {
    const inputs = inputsNamedBy(config, root);
    const isNew = (file: string): boolean => !named.some(({ files }) => files.includes(file));
    if (!inputs.files.length)
      notes.push(`The text of ${show(config)} leads to no schema file, so tables were looked for.`);
    else if (inputs.files.some(isNew)) named.push(inputs);
  }
  const covered = new Set(
    named.flatMap(({ files, namedBy = '' }) => [namedBy, ...files].map(homeOf)),
  );
  const tables = having('tables').filter((file) => !covered.has(homeOf(file)));

  const valibot = having('valibot').filter(
    (file) => !named.some(({ files }) => files.includes(file)),
  );
  const telling = valibot.filter((file) => SCHEMA_PATH.test(show(file)));
  const schemas = telling.length || named.length || tables.length ? telling : valibot;
  const others = valibot.filter((file) => !schemas.includes(file));
  if (others.length) {
    notes.push(
      `Valibot schemas in files that seem to do more were left out, since inputs are executed: ${others.slice(0, 3).map(show).join(', ')}${others.length > 3 ? ` and ${others.length - 3} more` : ''}.`,
    );
  }

  const found = [
    ...named,
    ...byPackage('tables', tables),
    ...byPackage('valibot', schemas),
    ...byPackage('openapi', withoutCopies(having('openapi'))),
  ];
  // Beside other inputs, JSON Schemas mostly describe a tool's settings.
  const inputs = found.length ? found : byPackage('json-schema', having('json-schema'));
  const jobs: PlannedJob[] = [];
  const isFree = (folder: string): boolean =>
    !jobs.some(({ outDir }) => outDir === folder) &&
    ![...survey.keys()].some((file) => isInside(folder, file));
  for (const one of inputs) {
    const home = homeOf(one.files[0] as string);
    const wanted = join(sourceFolderOf(home), 'generated', OUTPUT_NAMES[one.kind]);
    let outDir = wanted;
    for (let number = 2; !isFree(outDir); number++) outDir = `${wanted}-${number}`;
    jobs.push({ ...one, outDir });
  }
  return { jobs, notes };
}

/** Not beside the tables: frameworks keep a folder such as `server` out of the browser. */
function sourceFolderOf(home: string): string {
  const usesLib = ['svelte.config.js', 'src/app.html', 'src/lib/server'].some((name) =>
    existsSync(join(home, name)),
  );
  const folders = [...(usesLib ? ['src/lib'] : []), 'src'].map((name) => join(home, name));
  return folders.find(isFolder) ?? home;
}

/** Of `api.json` and `api.yaml`, which would have one output, the second is usually the original. */
function withoutCopies(files: readonly string[]): string[] {
  return [...new Map(files.map((file) => [file.slice(0, -extname(file).length), file])).values()];
}

function inputsNamedBy(config: string, root: string): Inputs {
  let paths: string[] = [];
  try {
    paths = schemaPathsIn(config, textOf(config) ?? '');
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  // drizzle-kit starts from the current folder, which is the config's or one above it.
  const folders = ancestors(dirname(config)).filter((folder) => isInside(root, folder));
  const matches = paths.flatMap((path) => firstMatch(path.replaceAll('\\', '/'), folders) ?? []);
  return {
    kind: 'tables',
    globs: [...new Set(matches.map(({ glob }) => glob))],
    files: [...new Set(matches.flatMap(({ files }) => files))],
    namedBy: config,
  };
}

function firstMatch(
  path: string,
  folders: readonly string[],
): { glob: string; files: string[] } | undefined {
  // A config may name the built file, or leave out the ending as an import does.
  const source = path.replace(/\.([cm]?)js$/, '.$1ts');
  const spellings = [source.replace(/(^|\/)(dist|build)\//, '$1src/'), source, path, `${path}.ts`];
  for (const folder of folders) {
    for (const spelling of new Set(spellings)) {
      const pattern = parsePattern(spelling, folder);
      const files = matchPattern(pattern, folder).filter(isSourceModule);
      if (!files.length) continue;
      // drizzle-kit reads the files in a folder, but not the folders in it.
      const own = files.filter((file) => dirname(file) === pattern.base);
      if (!own[0] || !isFolder(resolve(folder, spelling)))
        return { glob: pattern.file ?? join(pattern.base, pattern.rest), files };
      const endings = [...new Set(own.map((file) => extname(file).slice(1)))];
      const ending = endings.length > 1 ? `{${endings.join(',')}}` : endings[0];
      return { glob: join(pattern.base, `*.${ending}`), files: own };
    }
  }
  return undefined;
}
