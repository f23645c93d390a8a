import { BeliktoError } from '../document/errors.ts';
import { withoutStubRemedy } from './load/failure.ts';
import type { ProjectModule } from './load/project-module.ts';
import { placeOf } from './place.ts';
import { Project } from './project.ts';
import type { LoadOptions } from './types.ts';

/** A config file that has been run. */
export interface ConfigModule {
  /** Its default export. */
  readonly value: unknown;
  /** The `dictionary` option's entries: the very values that the config gets by importing them. */
  readonly dictionary: Map<string, unknown> | undefined;
  /** The project's files that were read. Absolute. */
  readonly dependencies: readonly string[];
}

/** Runs a config file as a source is run: in any module syntax, and with the project's aliases. */
export async function loadConfigModule(file: string, options: LoadOptions): Promise<ConfigModule> {
  const project = new Project(options);
  const [module] = (await project.load([file])) as [ProjectModule | BeliktoError];
  if (module instanceof BeliktoError)
    throw new BeliktoError(module.code, [], withoutStubRemedy(module.reason), placeOf(module));
  return {
    value: module.namespace?.default,
    dictionary: project.dictionary?.entries,
    dependencies: project.dependencies,
  };
}
