// This runs in the worker, so that each run sees the config file afresh.
import { basename, dirname } from 'node:path';
import { BeliktoError, describe } from '../../document/errors.ts';
import type { ConfigModule } from '../../generator/load-config.ts';
import { aboutFile, fileError } from '../../generator/place.ts';
import type { LoadOptions } from '../../generator/types.ts';
import type { SubschemaContext } from '../../json-schema/import/position.ts';
import type { ConfigContents } from '../jobs/messages.ts';
import type { RunListener } from '../jobs/result.ts';
import { checkOption, type Settings } from '../jobs/settings.ts';
import { loadGenerator } from '../load-generator.ts';
import type { ImportHooks } from '../read/import.ts';
import { UsageError } from '../usage-error.ts';
import { type ConfigJob, defineConfig, HOOK_NAMES, type Hooks } from './define-config.ts';

/** `belikto/cli` and its alias, also as Deno spells them. */
const OWN_ENTRY = /^(npm:|jsr:@belikto\/)?belikto(@[^/]+)?\/(cli|belikto)$/;

const EXAMPLE = "export default defineConfig({ include: 'src/db/schema.ts' })";

/** Runs a config file, and gives its jobs as plain data. */
export async function readConfig(file: string, { onRead }: RunListener): Promise<ConfigContents> {
  const { value, dependencies } = await runConfig(file, { cwd: dirname(file), onRead });
  const jobs = await jobsIn(value, file);
  return {
    jobs: jobs.map(({ preprocess, override, ...options }) => ({
      options,
      hasHooks: !!(preprocess ?? override),
    })),
    dependencies,
  };
}

/** The hooks of the job that is running. Functions cannot be sent, so its config file runs again. */
export async function loadHooks({ job, cwd, dictionary }: Settings): Promise<ImportHooks> {
  if (!job?.hasHooks) return {};
  const loaded = await runConfig(job.config, { cwd, dictionary });
  const { preprocess, override } = (await jobsIn(loaded.value, job.config))[job.index] ?? {};
  const name = basename(job.config);
  return {
    preprocess: preprocess && guarded(preprocess, `preprocess in ${name}`),
    override: override && guarded(override, `override in ${name}`),
    dictionary: loaded.dictionary,
  };
}

/** How messages name a job. A config's only job needs no number. */
export function jobName(file: string, index: number, total: number): string {
  return total > 1 ? `${basename(file)}: job ${index + 1}` : basename(file);
}

async function runConfig(file: string, options: LoadOptions): Promise<ConfigModule> {
  const { loadConfigModule } = await loadGenerator();
  // Under npx, belikto is not installed where the config file would find it.
  const provide = (specifier: string) => (OWN_ENTRY.test(specifier) ? { defineConfig } : undefined);
  return loadConfigModule(file, { ...options, provide });
}

async function jobsIn(config: unknown, file: string): Promise<ConfigJob[]> {
  const jobs: unknown[] = [config].flat();
  if (!jobs.length) throw new UsageError(`${basename(file)} has no job. Write ${EXAMPLE}.`);
  for (const [index, job] of jobs.entries())
    await aboutFile(jobName(file, index, jobs.length), () => checkJob(job));
  return jobs as ConfigJob[];
}

function checkJob(job: unknown): void {
  if (typeof job !== 'object' || !job || Array.isArray(job) || job instanceof Promise) {
    const found = job instanceof Promise ? 'a promise, which it must await' : describe(job);
    throw new UsageError(
      `expected a job or a list of jobs as the default export, but found ${found}. Write ${EXAMPLE}.`,
    );
  }
  if ('jobs' in job) throw new UsageError('several jobs are a list: defineConfig([{ … }, { … }]).');
  for (const [name, value] of Object.entries(job)) {
    if (!HOOK_NAMES.some((hook) => hook === name)) checkOption(name, value, HOOK_NAMES);
    else if (value !== undefined && typeof value !== 'function')
      throw new UsageError(`${name} takes a function, not ${describe(value)}.`);
  }
}

/** A hook whose faults fail one file. A promise would be read as the schema that takes anything. */
function guarded<THook extends NonNullable<Hooks[keyof Hooks]>>(hook: THook, name: string): THook {
  return ((schema, context: SubschemaContext) => {
    let result: unknown;
    try {
      result = hook(schema, context);
    } catch (error) {
      if (error instanceof BeliktoError) throw error;
      throw fileError(context.pointer, `${name} threw ${error}. Correct the hook.`);
    }
    if (!(result instanceof Promise)) return result;
    throw fileError(context.pointer, `${name} returned a promise. Make it synchronous.`);
  }) as THook;
}
