import { BeliktoError } from '../document/errors.ts';
import type { ProjectModule } from './load/project-module.ts';
import type { Project } from './project.ts';
import { type SchemaExport, schemaExportsOf } from './source-exports.ts';
import type { RenderOptions } from './types.ts';

/** A source that has been loaded. It has no module if that failed. */
export interface LoadedSource {
  readonly module: ProjectModule | undefined;
  readonly exports: readonly SchemaExport[];
  readonly errors: readonly BeliktoError[];
}

/** Loads files into a project, and finds the schemas that each exports. */
export async function loadSources(
  project: Project,
  files: readonly string[],
  onProgress?: RenderOptions['onProgress'],
): Promise<LoadedSource[]> {
  const sources: LoadedSource[] = [];
  for (const module of await project.load(files, onProgress)) {
    if (module instanceof BeliktoError)
      sources.push({ module: undefined, exports: [], errors: [module] });
    else sources.push({ module, ...(await schemaExportsOf(project, module)) });
  }
  project.drizzle.warnOfUncheckedColumns();
  return sources;
}
