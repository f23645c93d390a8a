import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { BeliktoError } from '../../document/errors.ts';
import { displayPath, realPath } from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import { readHeader } from '../header.ts';
import { removeOutput, writeOutput } from '../write.ts';
import { createPlan, findOrphans, type Job, noMatch } from './find-jobs.ts';
import { type Format, findFormatter } from './formatters.ts';
import { type Rendered, renderJobs } from './job-outputs.ts';
import type { FileStatus, GeneratedFile, RunListener, RunResult } from './result.ts';
import type { Settings } from './settings.ts';
import { findSharedPlace, findUnusedShared, importsShared } from './shared-module.ts';

/**
 * One run of the generator, in this process: finds the inputs, renders them and updates the
 * outputs.
 */
export async function runGenerator(
  settings: Settings,
  listener: RunListener = {},
): Promise<RunResult> {
  const { cwd, force } = settings;
  const dryRun = settings.check || settings.dryRun;
  const plan = createPlan(settings);
  const warnings = plan.unmatched.map((pattern) => noMatch(pattern, cwd).message);
  // A watcher waits for the files to appear, and still has to clear up after the last one.
  if (plan.unmatched[0] && !settings.watch) throw noMatch(plan.unmatched[0], cwd);
  const format = await findFormatter(settings.formatter, dirname(plan.jobs[0]?.output ?? cwd), cwd);

  const read = new Set<string>();
  const orphans = findOrphans(plan, settings);
  const sharedPlace = findSharedPlace(plan, orphans, settings);
  const findings = { ...listener, warnings, dependencies: read };
  const rendered = await renderJobs(plan.jobs, settings, findings, sharedPlace);
  const dependencies = [...read];
  const inputs = new Set(dependencies.filter((file) => !readHeader(file)).map(realPath));
  const writers = groupByOutput(rendered);

  let started = 0;
  const files = await mapConcurrently(rendered, async (job): Promise<GeneratedFile> => {
    if (job.errors.length) return outcome(job, 'failed', job.errors);
    if (job.text === undefined) return outcome(job, 'skipped');
    listener.onProgress?.({
      phase: 'write',
      file: job.output,
      done: started++,
      total: rendered.length,
    });
    try {
      checkSoleWriter(job, writers.get(job.output) ?? [], cwd);
      checkSoleJob(job, settings);
      const text = format
        ? await formatOutput(job.text, job.output, format, settings, warnings)
        : job.text;
      const outdated = writeOutput(job.output, text, { cwd, inputs, force, dryRun });
      return {
        ...outcome(job, !outdated ? 'unchanged' : dryRun ? 'stale' : 'written'),
        exports: job.exports,
      };
    } catch (error) {
      if (!(error instanceof BeliktoError)) throw error;
      return outcome(job, 'failed', [error]);
    }
  });

  // The earlier output of a failed file may still import what is obsolete.
  const keepsObsolete = files.some(
    ({ status, output }) => status === 'failed' && existsSync(output),
  );
  const emptied = files.filter(
    ({ status, source, output }) =>
      status === 'skipped' &&
      !writers.has(output) &&
      readHeader(output)?.source === source &&
      !settings.otherJobs?.planned.some((job) => job.source === source && job.output === output),
  );
  const obsolete = keepsObsolete ? [] : [...emptied, ...orphans];
  const done = [
    ...files.filter(({ status }) => status !== 'failed' && status !== 'skipped'),
    ...obsolete,
  ];
  const replaced = new Set(done.map(({ output }) => output));
  for (const output of findUnusedShared(plan, replaced, settings)) {
    if (!rendered.some((job) => importsShared(job.output, job.text ?? '', output)))
      obsolete.push({ source: dirname(output), output, named: false });
  }
  if (!dryRun) for (const { output } of obsolete) removeOutput(output, cwd);
  const all = [
    ...files.filter((file) => !obsolete.includes(file)),
    ...obsolete.map((job) => outcome(job, dryRun ? 'obsolete' : 'removed')),
  ];
  const faults: FileStatus[] = settings.check ? ['failed', 'stale', 'obsolete'] : ['failed'];
  return {
    ok: !all.some(({ status }) => faults.includes(status)),
    files: all,
    warnings,
    dependencies,
    schemaCount: countSchemas(rendered.filter((_, index) => files[index]?.status !== 'failed')),
  };
}

function countSchemas(outputs: readonly Rendered[]): number {
  const live = new Set(outputs.flatMap(({ schemas }) => schemas ?? []));
  return outputs.reduce((sum, job) => sum + (job.schemas ? 0 : job.exports.length), live.size);
}

function outcome(
  { source, output }: Pick<Job, 'source' | 'output'>,
  status: FileStatus,
  errors: readonly BeliktoError[] = [],
): GeneratedFile {
  return { source, output, status, exports: [], errors };
}

function groupByOutput(rendered: readonly Rendered[]): Map<string, Rendered[]> {
  const groups = new Map<string, Rendered[]>();
  for (const job of rendered) {
    if (job.text !== undefined || job.errors.length)
      groups.set(job.output, [...(groups.get(job.output) ?? []), job]);
  }
  return groups;
}

function checkSoleWriter(job: Rendered, writers: readonly Rendered[], cwd: string): void {
  const other = writers.find((writer) => writer !== job);
  if (!other) return;
  throw fileError(
    displayPath(job.source, cwd),
    `${displayPath(other.source, cwd)} has the same output, ${displayPath(job.output, cwd)}. Rename or exclude one of the two.`,
  );
}

function checkSoleJob({ source, output }: Job, { otherJobs, cwd }: Settings): void {
  const other = otherJobs?.generated.find((job) => job.output === output);
  if (!other) return;
  throw fileError(
    displayPath(source, cwd),
    `another job writes ${displayPath(output, cwd)}, from ${displayPath(other.source, cwd)}. Give one of the two another outDir.`,
  );
}

/** A formatter that nobody asked for must not stop the run. */
async function formatOutput(
  text: string,
  output: string,
  format: Format,
  settings: Settings,
  warnings: string[],
): Promise<string> {
  try {
    return await format(text, output);
  } catch (cause) {
    const error = fileError(
      displayPath(output, settings.cwd),
      `the formatter failed. Correct its settings, or pass --formatter none.\n${(cause as Error).message}`,
    );
    if (settings.formatter !== 'auto') throw error;
    if (!warnings.some((warning) => warning.includes('the formatter failed')))
      warnings.push(error.message);
    return text;
  }
}

/** Some formatters start a process for each file. */
async function mapConcurrently<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const loops = Array.from({ length: availableParallelism() }, async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  });
  await Promise.all(loops);
  return results;
}
