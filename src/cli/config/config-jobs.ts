import { dirname, isAbsolute, posix, resolve } from 'node:path';
import { BeliktoError } from '../../document/errors.ts';
import { realPath, relativePath, workingFolder } from '../../generator/paths.ts';
import { aboutFile } from '../../generator/place.ts';
import { isBareName, splitList } from '../globs.ts';
import { EXCLUSIVE, namesInputs, type Settings, toSettings } from '../jobs/settings.ts';
import { readConfigInWorker, type WorkerOptions } from '../jobs/spawn.ts';
import { type GenerateOptions, listOf } from '../options.ts';
import { UsageError } from '../usage-error.ts';
import { findConfig } from './find-config.ts';
import { jobName } from './load-config.ts';

/** The jobs to run, and the files that say so. */
export interface ConfigJobs {
  readonly jobs: readonly Settings[];
  readonly dependencies: readonly string[];
}

/** The config file that a command runs. One that names its own inputs runs none unasked. */
export function configFor(flags: GenerateOptions, named: string | undefined): string | undefined {
  if (named === undefined && namesInputs(flags)) return undefined;
  return findConfig(workingFolder(flags.cwd), named);
}

/** The jobs of a config file, with `flags` in place of what it says. */
export async function loadJobs(
  config: string,
  flags: GenerateOptions,
  worker?: WorkerOptions,
): Promise<ConfigJobs> {
  try {
    const { jobs, dependencies } = await readConfigInWorker(config, worker);
    if (jobs.length > 1 && namesInputs(flags)) {
      throw new UsageError(
        `The config file has ${jobs.length} jobs, so it is not clear whose inputs these are. Leave out the inputs, or --config.`,
      );
    }
    const settings: Settings[] = [];
    for (const [index, { options, hasHooks }] of jobs.entries()) {
      const cwd = realPath(resolve(dirname(config), options.cwd ?? ''));
      const checked = await aboutFile(jobName(config, index, jobs.length), () =>
        toSettings(withFlags({ ...options, cwd }, flags)),
      );
      settings.push({ ...checked, job: { config, index, total: jobs.length, hasHooks } });
    }
    return { jobs: settings, dependencies };
  } catch (error) {
    // A wrong option is wrong usage, wherever it is written.
    const isUsage = error instanceof BeliktoError && error.code === 'invalid_argument';
    throw isUsage ? new UsageError(error.message) : error;
  }
}

function withFlags(
  job: GenerateOptions & { cwd: string },
  flags: GenerateOptions,
): GenerateOptions {
  const merged = { ...job };
  if (namesInputs(flags)) Object.assign(merged, { files: undefined, include: undefined });
  for (const pair of EXCLUSIVE) {
    if (pair.some((name) => flags[name])) for (const name of pair) merged[name] = undefined;
  }
  for (const [name, value] of Object.entries(seenFrom(job.cwd, flags))) {
    const isGiven = value !== undefined && !(Array.isArray(value) && !value.length);
    if (isGiven) Object.assign(merged, { [name]: value });
  }
  if (!namesInputs(merged))
    throw new UsageError("no input is named. Add include: 'src/db/schema/*.ts'.");
  return { ...merged, cwd: job.cwd, limits: { ...job.limits, ...flags.limits } };
}

/** The flags, with their paths spelled from a job's folder instead of the current one. */
function seenFrom(folder: string, flags: GenerateOptions): GenerateOptions {
  const cwd = workingFolder(flags.cwd);
  const path = (text: string): string =>
    isAbsolute(text) ? text : posix.join(relativePath(folder, cwd), text);
  const excluded = (glob: string): string =>
    isBareName(glob) || glob.startsWith('**/') ? glob : resolve(cwd, glob);
  const included = (glob: string): string =>
    /^!(?!\()/.test(glob) ? `!${excluded(glob.slice(1))}` : path(glob);
  const globs = (option: GenerateOptions['include']): string[] => splitList(listOf(option), cwd);
  if (folder === cwd) return flags;
  return {
    ...flags,
    files: listOf(flags.files).map(path),
    include: globs(flags.include).map(included),
    exclude: globs(flags.exclude).map(excluded),
    schemas: globs(flags.schemas).map(path),
    stub: listOf(flags.stub).map((name) => (name.startsWith('.') ? resolve(cwd, name) : name)),
    outDir: flags.outDir && path(flags.outDir),
    dictionary: flags.dictionary && path(flags.dictionary),
  };
}
