import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { append } from '../../document/graph.ts';
import { packageRootOf } from '../../generator/package-manager.ts';
import { isFolder, isInside, relativePath } from '../../generator/paths.ts';
import { inputsNamedBy, type Matches } from './drizzle-inputs.ts';
import type { FileKind, Survey } from './survey.ts';
import { toGlobs } from './to-globs.ts';

/** What a job reads. */
export type JobKind = Extract<FileKind, 'tables' | 'valibot' | 'openapi' | 'json-schema'>;

/** Inputs that belong in one job. */
interface Inputs extends Matches {
  readonly kind: JobKind;
  /** The drizzle config that names them. */
  readonly namedBy?: string;
}

/** A job for the config file. */
export interface PlannedJob extends Inputs {
  readonly outDir: string;
}

const OUTPUT_NAMES: Record<JobKind, string> = {
  tables: 'db',
  valibot: 'schemas',
  openapi: 'api',
  'json-schema': 'json',
};

/** A path that says that its file is there for its schemas. */
const SCHEMA_PATH = /schema|valid|dto|model|contract/i;

/** Chooses a project's jobs: one for each drizzle config, and one for each other kind in a package. */
export class JobPlanner {
  /** What the user should know about the choice. */
  readonly notes: string[] = [];
  readonly #survey: Survey;
  readonly #root: string;

  constructor(survey: Survey, root: string) {
    this.#survey = survey;
    this.#root = root;
  }

  plan(): PlannedJob[] {
    const tables = this.#tables();
    const found = [
      ...tables,
      ...this.#valibotSchemas(tables),
      ...this.#byPackage('openapi', withoutCopies(this.#having('openapi'))),
    ];
    // Beside other inputs, JSON Schemas mostly describe a tool's settings.
    const all = found.length ? found : this.#byPackage('json-schema', this.#having('json-schema'));
    const jobs: PlannedJob[] = [];
    for (const inputs of all) jobs.push({ ...inputs, outDir: this.#freeFolder(inputs, jobs) });
    return jobs;
  }

  #tables(): Inputs[] {
    const named: Inputs[] = [];
    // The shortest name first: drizzle.config.ts before drizzle.prod.config.ts.
    for (const config of this.#having('drizzle-config').sort((a, b) => a.length - b.length)) {
      const inputs = inputsNamedBy(config, this.#root);
      if ('fault' in inputs) {
        this.notes.push(`${this.#show(config)}: ${inputs.fault} Looked for tables instead.`);
        continue;
      }
      const { leftOut, ...matches } = inputs;
      for (const part of leftOut)
        this.notes.push(
          `${this.#show(config)}: left out ${part}. Add any tables that it stands for to the job's include.`,
        );
      if (matches.files.some((file) => !isAmong(file, named)))
        named.push({ ...matches, kind: 'tables', namedBy: config });
    }
    const known = named.flatMap(({ files, namedBy = '' }) => [namedBy, ...files]);
    const covered = new Set(known.map((file) => this.#packageOf(file)));
    const others = this.#having('tables').filter((file) => !covered.has(this.#packageOf(file)));
    return [...named, ...this.#byPackage('tables', others)];
  }

  #valibotSchemas(tables: readonly Inputs[]): Inputs[] {
    const all = this.#having('valibot').filter((file) => !isAmong(file, tables));
    const telling = all.filter((file) => SCHEMA_PATH.test(this.#show(file)));
    const chosen = telling.length || tables.length ? telling : all;
    const left = all.filter((file) => !chosen.includes(file)).map((file) => this.#show(file));
    if (left.length) {
      const more = left.length > 3 ? ` and ${left.length - 3} more` : '';
      this.notes.push(
        `Left out files that may do more than declare Valibot schemas, since inputs are executed: ${left.slice(0, 3).join(', ')}${more}.`,
      );
    }
    return this.#byPackage('valibot', chosen);
  }

  #byPackage(kind: JobKind, all: readonly string[]): Inputs[] {
    const groups = new Map<string, string[]>();
    for (const file of all) append(groups, this.#packageOf(file), file);
    return [...groups.values()].map((files) => ({
      kind,
      files,
      globs: toGlobs(files, this.#survey, this.#root),
    }));
  }

  /** A folder for the outputs that holds neither the user's files nor another job's. */
  #freeFolder({ kind, files: [first = ''] }: Inputs, jobs: readonly PlannedJob[]): string {
    const wanted = join(sourceFolderOf(this.#packageOf(first)), 'generated', OUTPUT_NAMES[kind]);
    const taken = [...this.#survey.keys(), ...jobs.map(({ outDir }) => outDir)];
    for (let number = 1; ; number++) {
      const folder = number > 1 ? `${wanted}-${number}` : wanted;
      if (!taken.some((path) => isInside(folder, path))) return folder;
    }
  }

  #having(kind: FileKind): string[] {
    return [...this.#survey.keys()].filter((file) => this.#survey.get(file) === kind);
  }

  #packageOf(file: string): string {
    const home = packageRootOf(dirname(file));
    return home && isInside(this.#root, home) ? home : this.#root;
  }

  #show(file: string): string {
    return relativePath(this.#root, file);
  }
}

function isAmong(file: string, inputs: readonly Inputs[]): boolean {
  return inputs.some(({ files }) => files.includes(file));
}

/** Not beside the tables: frameworks keep a folder such as `server` out of the browser. */
function sourceFolderOf(home: string): string {
  const signs = ['svelte.config.js', 'src/app.html', 'src/lib/server'];
  const usesLib = signs.some((name) => existsSync(join(home, name)));
  const folders = [...(usesLib ? ['src/lib'] : []), 'src'].map((name) => join(home, name));
  return folders.find(isFolder) ?? home;
}

/** Of `api.json` and `api.yaml`, which would have one output, the second is usually the original. */
function withoutCopies(files: readonly string[]): string[] {
  return [...new Map(files.map((file) => [file.slice(0, -extname(file).length), file])).values()];
}
