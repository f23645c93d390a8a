import { isDrizzleEntity } from './drizzle/adapter.ts';
import { exportsOf, type ProjectModule } from './load/project-module.ts';
import { isSchema } from './load/trace.ts';
import type { LoadedSource } from './project.ts';
import type { SchemaExport } from './source-exports.ts';
import type { Source } from './types.ts';

/** A source that has something to generate. */
export interface Job {
  readonly module: ProjectModule;
  readonly output: string;
  readonly exports: readonly SchemaExport[];
  /** The sources that it passes on whole, as `export * as name` does. */
  readonly namespaces?: Map<string, ProjectModule>;
}

/** By what a module exports as a whole: the jobs that pass that on, and under which name. */
function barrelsByNamespace(jobs: readonly Job[]): Map<unknown, [Job, string][]> {
  const barrels = new Map(
    jobs.map(({ module }): [unknown, [Job, string][]] => [module.exports, []]),
  );
  for (const job of jobs) {
    for (const [name, value] of exportsOf(job.module)) {
      // CommonJS is its own default export, and may be one schema or table.
      const isNamespace = name !== 'default' && !isSchema(value) && !isDrizzleEntity(value);
      if (isNamespace) barrels.get(value)?.push([job, name]);
    }
  }
  return barrels;
}

/** The sources that have schemas or, with `namespaces`, pass on another such source whole. */
export function jobsOf(
  sources: readonly Source[],
  loaded: readonly LoadedSource[],
  { namespaces }: { namespaces: boolean },
): Map<Source, Job> {
  const jobs = new Map<Source, Job>();
  for (const [index, source] of sources.entries()) {
    const { module, exports, errors } = loaded[index] as LoadedSource;
    if (module && !errors.length)
      jobs.set(source, { module, exports, output: source.output, namespaces: new Map() });
  }
  const barrels = barrelsByNamespace(namespaces ? [...jobs.values()] : []);
  const wanted = new Set([...jobs.values()].filter(({ exports }) => exports.length));
  for (const { module } of wanted) {
    for (const [barrel, name] of barrels.get(module.exports) ?? []) {
      barrel.namespaces?.set(name, module);
      wanted.add(barrel);
    }
  }
  return new Map([...jobs].filter(([, job]) => wanted.has(job)));
}
